package dev.egress.tests.verdicts;

import dev.egress.modeling.Capability;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Engine;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Run;
import dev.egress.modeling.backend.Verdict;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** HiGHS on linear programs, with a vice on mixed-integer ones. */
final class Unreliable implements Backend {
    enum Vice {
        SAYS_INFEASIBLE,
        /** As a faulty presolve does, it cuts off the optimum and proves the best of what is left. */
        LOSES_THE_OPTIMUM,
        GIVES_UP,
        THROWS,
        STALLS,
        /** It reports a poor solution, and then neither speaks nor listens for a minute. */
        HANGS
    }

    private final Vice vice;
    private final Backend highs = Solvers.backends().stream()
            .filter(backend -> backend.name().equals("highs"))
            .findFirst()
            .orElseThrow();

    Unreliable(Vice vice) {
        this.vice = vice;
    }

    @Override
    public String name() {
        return "unreliable";
    }

    @Override
    public String version() {
        return "0";
    }

    @Override
    public Set<Capability> capabilities() {
        return highs.capabilities();
    }

    @Override
    public Engine load(Program program) {
        return program.isLinear()
                ? highs.load(program)
                : new Engine() {
                    @Override
                    public Outcome solve(Run run) {
                        return misbehave(program, run);
                    }

                    @Override
                    public void close() {}
                };
    }

    private Outcome misbehave(Program program, Run run) {
        return switch (vice) {
            case SAYS_INFEASIBLE -> Outcome.of(Verdict.INFEASIBLE);
            case LOSES_THE_OPTIMUM -> withoutOptimum(program, run);
            case GIVES_UP -> Outcome.of(Verdict.NUMERICAL_TROUBLE);
            case THROWS -> throw new SolverException("out of luck");
            case HANGS -> {
                run.report(0, Double.NEGATIVE_INFINITY, 0);
                run.report(0, Double.NEGATIVE_INFINITY, 0);
                LockSupport.parkNanos(TimeUnit.MINUTES.toNanos(1));
                yield Outcome.of(Verdict.INTERRUPTED);
            }
            case STALLS -> {
                while (!run.shouldStop() && run.secondsLeft() > 0) {
                    LockSupport.parkNanos(1_000_000);
                }
                yield Outcome.of(run.shouldStop() ? Verdict.INTERRUPTED : Verdict.TIME_LIMIT);
            }
        };
    }

    private Outcome withoutOptimum(Program program, Run run) {
        Outcome honest = honestly(program, run);
        double[] optimum = honest.values();
        for (int column = 0; optimum != null && column < optimum.length; column++) {
            if (program.columns().integer()[column]
                    && optimum[column] > program.columns().lower()[column] + 0.5) {
                double[] upper = program.columns().upper().clone();
                upper[column] = Math.rint(optimum[column]) - 1;
                return honestly(program.withBounds(program.columns().lower(), upper), run);
            }
        }
        return honest;
    }

    private Outcome honestly(Program program, Run run) {
        try (Engine engine = highs.load(program)) {
            return engine.solve(run);
        }
    }
}
