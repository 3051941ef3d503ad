package dev.egress.solvers.internal.highs;

import dev.egress.modeling.Capability;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Engine;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Structure;
import dev.egress.solvers.internal.NativeBundle;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** HiGHS: the default backend. */
public final class HighsBackend implements Backend {
    /** HiGHS silently cuts a semi-continuous variable's range off here. */
    private static final double LARGEST_SEMI_CONTINUOUS = 1e5;

    private static final Set<Capability> CAPABILITIES = Collections.unmodifiableSet(EnumSet.complementOf(EnumSet.of(
            Capability.INDICATORS,
            Capability.SOS,
            Capability.MIN_MAX,
            Capability.PIECEWISE_LINEAR,
            Capability.CUT_CALLBACKS,
            Capability.CONES)));

    public HighsBackend() {}

    @Override
    public String name() {
        return "highs";
    }

    @Override
    public String version() {
        HighsApi.load();
        return HighsApi.Highs_version();
    }

    @Override
    public Set<Capability> capabilities() {
        return CAPABILITIES;
    }

    @Override
    public Optional<String> unavailable() {
        return NativeBundle.unavailable();
    }

    @Override
    public boolean accepts(Structure structure) {
        return structure instanceof Structure.QuadraticCost
                || (structure instanceof Structure.SemiContinuous semi
                        && semi.lower() > 0
                        && semi.lower() <= semi.upper()
                        && semi.upper() <= LARGEST_SEMI_CONTINUOUS);
    }

    @Override
    public boolean givesSecondOpinions() {
        return true;
    }

    @Override
    public Engine load(Program program) {
        HighsApi.load();
        return new HighsEngine(program);
    }
}
