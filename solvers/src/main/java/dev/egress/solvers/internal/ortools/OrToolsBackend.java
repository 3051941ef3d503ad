package dev.egress.solvers.internal.ortools;

import com.google.ortools.init.OrToolsVersion;
import com.google.ortools.linearsolver.MPSolver;
import dev.egress.modeling.Capability;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Engine;
import dev.egress.modeling.backend.Program;
import dev.egress.solvers.internal.NativeBundle;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;

/** The backends in OR-Tools. {@link ServiceLoader} needs a class for each. */
public abstract class OrToolsBackend implements Backend {
    private final String name;
    private final Set<Capability> capabilities;

    private OrToolsBackend(String name, Capability... capabilities) {
        this.name = name;
        this.capabilities = Set.of(capabilities);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String version() {
        NativeBundle.loadOrTools();
        return "OR-Tools " + OrToolsVersion.getVersionString();
    }

    @Override
    public final Set<Capability> capabilities() {
        return capabilities;
    }

    @Override
    public Optional<String> unavailable() {
        return NativeBundle.unavailable();
    }

    @Override
    public final Engine load(Program program) {
        NativeBundle.loadOrTools();
        return engine(program);
    }

    abstract Engine engine(Program program);

    public static final class Glop extends OrToolsBackend {
        public Glop() {
            super(
                    "glop",
                    Capability.CONTINUOUS_VARIABLES,
                    Capability.UNBOUNDED_VARIABLES,
                    Capability.DUALS,
                    Capability.BASIS,
                    Capability.LIVE_EDITS,
                    Capability.SEED,
                    Capability.NATIVE_OPTIONS,
                    Capability.INTERRUPTION);
        }

        @Override
        Engine engine(Program program) {
            return new MpEngine(Dialect.GLOP, program);
        }
    }

    public static final class Clp extends OrToolsBackend {
        public Clp() {
            super(
                    "clp",
                    Capability.CONTINUOUS_VARIABLES,
                    Capability.UNBOUNDED_VARIABLES,
                    Capability.DUALS,
                    Capability.BASIS,
                    Capability.LIVE_EDITS);
        }

        @Override
        Engine engine(Program program) {
            return new MpEngine(Dialect.CLP, program);
        }
    }

    public static final class Pdlp extends OrToolsBackend {
        public Pdlp() {
            super(
                    "pdlp",
                    Capability.CONTINUOUS_VARIABLES,
                    Capability.UNBOUNDED_VARIABLES,
                    Capability.DUALS,
                    Capability.NATIVE_OPTIONS,
                    Capability.INTERRUPTION);
        }

        @Override
        Engine engine(Program program) {
            return new MpEngine(Dialect.PDLP, program);
        }

        @Override
        public boolean isFirstOrder() {
            return true;
        }
    }

    /** Its linear programs go straight to CLP, its own LP solver, which is the way to their duals. */
    public static final class Cbc extends OrToolsBackend {
        public Cbc() {
            super(
                    "cbc",
                    Capability.CONTINUOUS_VARIABLES,
                    Capability.INTEGER_VARIABLES,
                    Capability.UNBOUNDED_VARIABLES,
                    Capability.DUALS,
                    Capability.BASIS,
                    Capability.LIVE_EDITS);
        }

        @Override
        Engine engine(Program program) {
            return new MpEngine(program.isLinear() ? Dialect.CLP : Dialect.CBC, program);
        }
    }

    public static final class CpSat extends OrToolsBackend {
        public CpSat() {
            super(
                    "cp-sat",
                    Capability.INTEGER_VARIABLES,
                    Capability.INDICATORS,
                    Capability.MIN_MAX,
                    Capability.SEMI_CONTINUOUS,
                    Capability.MIP_STARTS,
                    Capability.SEED,
                    Capability.NATIVE_OPTIONS,
                    Capability.PROGRESS,
                    Capability.INTERRUPTION);
        }

        @Override
        Engine engine(Program program) {
            return new CpSatEngine(program);
        }
    }

    /** A commercial solver that OR-Tools loads if the user has installed it. */
    abstract static class Licensed extends OrToolsBackend {
        private final String homeVariable;

        private Licensed(String name, String homeVariable) {
            super(
                    name,
                    Capability.CONTINUOUS_VARIABLES,
                    Capability.INTEGER_VARIABLES,
                    Capability.UNBOUNDED_VARIABLES,
                    Capability.DUALS);
            this.homeVariable = homeVariable;
        }

        abstract Dialect dialect(boolean linear);

        @Override
        public final Optional<String> unavailable() {
            // OR-Tools prints warnings when it looks in vain, so it is asked only if there is reason to.
            if (System.getenv(homeVariable) == null) {
                return Optional.of("it needs a licensed installation, with " + homeVariable + " pointing to it");
            }
            return super.unavailable().or(() -> {
                NativeBundle.loadOrTools();
                return MPSolver.supportsProblemType(dialect(false).type)
                        ? Optional.empty()
                        : Optional.of("OR-Tools finds no licensed installation of it");
            });
        }

        @Override
        final Engine engine(Program program) {
            return new MpEngine(dialect(program.isLinear()), program);
        }
    }

    public static final class Gurobi extends Licensed {
        public Gurobi() {
            super("gurobi", "GUROBI_HOME");
        }

        @Override
        Dialect dialect(boolean linear) {
            return linear ? Dialect.GUROBI_LINEAR : Dialect.GUROBI;
        }
    }

    public static final class Xpress extends Licensed {
        public Xpress() {
            super("xpress", "XPRESSDIR");
        }

        @Override
        Dialect dialect(boolean linear) {
            return linear ? Dialect.XPRESS_LINEAR : Dialect.XPRESS;
        }
    }
}
