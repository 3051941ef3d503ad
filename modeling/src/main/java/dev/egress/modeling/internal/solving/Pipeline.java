package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Capability;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.internal.conic.Cones;
import java.util.function.Supplier;

/** Solves programs on one backend, with the same meaning on all. */
public final class Pipeline implements AutoCloseable {
    private final Backend backend;
    private final EngineStage engines;
    private final Stage top;

    /** A raw pipeline does not remove the known triggers of wrong answers. */
    public Pipeline(Backend backend, boolean raw) {
        this.backend = backend;
        this.engines = new EngineStage(backend);
        Stage checking = new CheckingStage(backend, engines);
        Stage checked = raw ? checking : new IntegralityStage(checking);
        Stage linear = new BranchingStage(backend, new PolishingStage(new StartStage(backend, checked)));
        this.top = new SeparationStage(backend, new ConicStage(backend, linear, engines));
    }

    public Outcome solve(Program program, Task task) {
        refuseWhatCannotBeDone(program, task);
        return top.solve(program, task);
    }

    private void refuseWhatCannotBeDone(Program program, Task task) {
        Control control = task.control();
        int integer = program.columns().firstInteger();
        if (integer >= 0) {
            require(
                    Capability.INTEGER_VARIABLES,
                    () -> "solves linear programs only, and " + control.columnName(integer)
                            + " is integer; choose highs or scip, or solve the relaxation");
        }
        if (Cones.occurIn(program)
                && (backend.isFirstOrder() || !backend.capabilities().contains(Capability.CONTINUOUS_VARIABLES))) {
            throw new UnsupportedFeatureException(backend.name() + " takes no quadratic terms or cones, which need "
                    + (backend.isFirstOrder() ? "more accuracy than it has" : "continuous variables")
                    + "; choose highs or scip");
        }
        int continuous = program.columns().firstContinuous();
        if (continuous >= 0) {
            require(
                    Capability.CONTINUOUS_VARIABLES,
                    () -> "takes integer variables only, and " + control.columnName(continuous)
                            + " is continuous; make it integer, or choose highs or scip");
        }
        if (control.options().nodeLimit() < Long.MAX_VALUE
                && !Cones.without(program).isLinear()) {
            require(Capability.NODE_LIMIT, () -> "has no node limit; use a time limit, or choose highs or scip");
        }
        if (!task.nativeOptions().isEmpty()) {
            require(
                    Capability.NATIVE_OPTIONS,
                    () -> "takes no native options, so it cannot apply "
                            + task.nativeOptions().get(0));
        }
        if (control.options().progress().isPresent()
                && !program.isLinear()
                && !backend.capabilities().contains(Capability.PROGRESS)) {
            control.emulated("progress only at the end of a solve");
        }
    }

    private void require(Capability capability, Supplier<String> otherwise) {
        if (!backend.capabilities().contains(capability)) {
            throw new UnsupportedFeatureException(backend.name() + " " + otherwise.get());
        }
    }

    @Override
    public void close() {
        engines.close();
    }
}
