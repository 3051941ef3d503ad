package dev.egress.solvers.internal.scip;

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

/** SCIP. It searches on one thread. */
public final class ScipBackend implements Backend {
    private static final Set<Capability> CAPABILITIES = Collections.unmodifiableSet(EnumSet.complementOf(
            EnumSet.of(Capability.MIN_MAX, Capability.PIECEWISE_LINEAR, Capability.QUADRATIC_OBJECTIVE)));

    public ScipBackend() {}

    @Override
    public String name() {
        return "scip";
    }

    @Override
    public String version() {
        ScipApi.load();
        return ScipApi.version();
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
        return CAPABILITIES.contains(structure.capability());
    }

    @Override
    public boolean givesSecondOpinions() {
        return true;
    }

    @Override
    public Engine load(Program program) {
        ScipApi.load();
        return new ScipEngine(program);
    }
}
