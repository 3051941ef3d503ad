package dev.egress.solvers.internal.scip;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Run;
import dev.egress.modeling.backend.Verdict;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of SCIP's main solver. */
final class ScipSearch implements AutoCloseable {
    private static final long EVENTS =
            ScipApi.BEST_SOLUTION_EVENT | ScipApi.DUAL_BOUND_IMPROVED_EVENT | ScipApi.NODE_BRANCHED_EVENT;

    private final Pointer scip = ScipApi.create("start", ScipApi::SCIPcreate);

    // SCIP calls these until it is freed, so they must stay reachable as long.
    private final List<Callback> callbacks = new ArrayList<>();
    private @Nullable ScipSeparation separation;

    /** Freeing an unfinished tree cuts off its nodes, and SCIP announces each rise of the bound as if it were proved. */
    private boolean ended;

    private double bestKept = Double.POSITIVE_INFINITY;

    Outcome solve(Program program, Run run) {
        ScipApi.SCIPsetMessagehdlrQuiet(scip, 1);
        ScipApi.check(ScipApi.SCIPincludeDefaultPlugins(scip), "load its plug-ins");
        ScipProblem problem = new ScipProblem(scip, program);
        if (run.lazyConstraints() != null || run.userCuts() != null) {
            separation = new ScipSeparation(scip, problem, run);
            separation.register();
        }
        listen(problem, run);
        double[] start = run.start();
        if (start != null) {
            problem.addStart(start);
        }
        new ScipParameters(scip).apply(run);
        int code;
        try (Run.Watch ignored = run.watch(() -> ScipApi.SCIPinterruptSolve(scip))) {
            code = ScipApi.SCIPsolve(scip);
        } finally {
            ended = true;
        }
        if (code == ScipApi.LP_ERROR) {
            return Outcome.of(run.shouldStop() ? Verdict.INTERRUPTED : Verdict.NUMERICAL_TROUBLE)
                    .withValues(bestValues(problem));
        }
        ScipApi.check(code, "solve");
        boolean searched = ScipApi.SCIPgetStage(scip) >= ScipApi.STAGE_SOLVING;
        return Outcome.of(verdict(ScipApi.SCIPgetStatus(scip)))
                .withValues(bestValues(problem))
                .withBound(figure(ScipApi.SCIPgetDualbound(scip)))
                .withEffort(ScipApi.SCIPgetNTotalNodes(scip), searched ? ScipApi.SCIPgetNLPIterations(scip) : 0);
    }

    private void listen(ScipProblem problem, Run run) {
        ScipApi.EventCallback onEvent = (s, handler, event, data) -> {
            if (ended) {
                return ScipApi.OKAY;
            }
            try {
                report(problem, run);
            } catch (Throwable thrown) {
                run.fail(thrown);
            }
            return run.shouldStop() ? ScipApi.SCIPinterruptSolve(scip) : ScipApi.OKAY;
        };
        ScipApi.InitCallback subscribe = (s, handler) -> ScipApi.SCIPcatchEvent(scip, EVENTS, handler, null, null);
        callbacks.addAll(List.of(onEvent, subscribe));
        Pointer handler = ScipApi.create(
                "add an event handler",
                made -> ScipApi.SCIPincludeEventhdlrBasic(scip, made, "egress", "progress", onEvent, null));
        ScipApi.check(ScipApi.SCIPsetEventhdlrInit(scip, handler, subscribe), "add an event handler");
    }

    private void report(ScipProblem problem, Run run) {
        if (ScipApi.SCIPgetStage(scip) != ScipApi.STAGE_SOLVING) {
            return;
        }
        Pointer solution = ScipApi.SCIPgetBestSol(scip);
        double best = solution == null ? Double.POSITIVE_INFINITY : ScipApi.SCIPgetSolOrigObj(scip, solution);
        if (best < bestKept) {
            bestKept = best;
            run.keep(problem.values(solution));
        }
        run.report(best, figure(ScipApi.SCIPgetDualbound(scip)), ScipApi.SCIPgetNTotalNodes(scip));
    }

    private double @Nullable [] bestValues(ScipProblem problem) {
        Pointer best = ScipApi.SCIPgetBestSol(scip);
        return best == null ? null : problem.values(best);
    }

    private static double figure(double value) {
        return Math.abs(value) >= ScipApi.INFINITY ? Math.copySign(Double.POSITIVE_INFINITY, value) : value;
    }

    private static Verdict verdict(int status) {
        return switch (status) {
            case ScipApi.OPTIMAL, ScipApi.GAP_LIMIT -> Verdict.SOLVED;
            case ScipApi.INFEASIBLE -> Verdict.INFEASIBLE;
            case ScipApi.UNBOUNDED, ScipApi.INFEASIBLE_OR_UNBOUNDED -> Verdict.UNBOUNDED;
            case ScipApi.USER_INTERRUPT -> Verdict.INTERRUPTED;
            case ScipApi.TIME_LIMIT -> Verdict.TIME_LIMIT;
            case ScipApi.TOTAL_NODE_LIMIT -> Verdict.NODE_LIMIT;
            case 0 -> Verdict.NUMERICAL_TROUBLE;
            default -> Verdict.OTHER_LIMIT;
        };
    }

    @Override
    public void close() {
        try {
            ScipApi.check(ScipApi.SCIPfree(ScipApi.reference(scip)), "free its memory");
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
