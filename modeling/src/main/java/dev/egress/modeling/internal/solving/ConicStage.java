package dev.egress.modeling.internal.solving;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Capability;
import dev.egress.modeling.NativeOption;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.conic.Cones;
import dev.egress.modeling.internal.conic.OuterApproximation;
import dev.egress.modeling.internal.conic.QuadraticProgram;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Solves programs with convex quadratics and cones. Every bound comes from an {@link OuterApproximation}, and every solution is
 * checked against the cones themselves. What a backend can do natively speeds that up, and is not relied on.
 */
final class ConicStage implements Stage {
    static final String EMULATION = "quadratic and cone constraints by outer approximation";

    /** The native options that hold a value of the objective. A cutoff in the wrong unit makes any start look optimal. */
    private static final Set<String> IN_OBJECTIVE_UNITS = Set.of(
            "objective_bound",
            "objective_target",
            "mip_abs_gap",
            "limits/primal",
            "limits/dual",
            "limits/absgap",
            "objective_lower_limit",
            "objective_upper_limit");

    private final Backend backend;
    private final Stage next;
    private final EngineStage engines;

    ConicStage(Backend backend, Stage next, EngineStage engines) {
        this.backend = backend;
        this.next = next;
        this.engines = engines;
    }

    @Override
    public Outcome solve(Program program, Task given) {
        if (!Cones.occurIn(program)) {
            return next.solve(program, given);
        }
        for (NativeOption option : given.nativeOptions()) {
            if (IN_OBJECTIVE_UNITS.contains(option.name())) {
                throw new UnsupportedFeatureException(backend.name() + " cannot apply the option " + option.name()
                        + " to a model with quadratic terms or cones, because it gets the objective in changing units;"
                        + " use the option gap, or a constraint on the objective");
            }
        }
        // The watch would take our own rounds for the backend's silence.
        Task task = given.withAttempt(given.attempt().withStallWatch(StallWatch.NEVER));
        return Checkpoint.stoppable(() -> task.stop().isPresent(), () -> new ConvexSolve(program, next, this, task))
                .map(convex -> Cones.without(program).isLinear()
                        ? solveContinuous(program, convex, task)
                        : new ConicSearch(backend, program, convex, next, task).run())
                .orElseGet(() -> Outcome.of(task.stop().orElseThrow()));
    }

    private Outcome solveContinuous(Program program, ConvexSolve convex, Task task) {
        double[] start = task.start();
        if (start != null && !convex.incumbent.offer(start)) {
            task.control().warn(StartStage.UNUSED);
        }
        double[] natively =
                minimiseNatively(program, task).filter(convex.incumbent::offer).orElse(null);
        if (natively != null) {
            convex.approximation.fit(natively);
            convex.approximation.touch(natively);
        }
        double known = convex.incumbent.objective();
        Outcome outcome = convex.solveWhole();
        if (natively == null || convex.incumbent.objective() < known) {
            task.control().emulated(EMULATION);
        }
        return outcome;
    }

    private Optional<double[]> minimiseNatively(Program program, Task task) {
        if (!backend.capabilities().contains(Capability.QUADRATIC_OBJECTIVE)) {
            return Optional.empty();
        }
        Task halfTheTime = task.auxiliary()
                .strict()
                .withAttempt(task.attempt().withDeadline(task.control().seconds() + task.secondsLeft() / 2));
        return Checkpoint.stoppable(() -> task.stop().isPresent(), () -> QuadraticProgram.of(program))
                .flatMap(Function.identity())
                .filter(quadratic -> backend.accepts(quadratic.structures().get(0)))
                .map(quadratic -> engines.solve(quadratic, halfTheTime))
                .filter(outcome -> outcome.verdict() == Verdict.SOLVED)
                .map(Outcome::values);
    }
}
