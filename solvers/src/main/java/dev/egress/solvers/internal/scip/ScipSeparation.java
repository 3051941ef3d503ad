package dev.egress.solvers.internal.scip;

import static java.util.Objects.requireNonNull;

import com.sun.jna.Pointer;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.RowSeparator;
import dev.egress.modeling.backend.Run;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A constraint handler that asks the run's separators for lazy constraints and user cuts. */
final class ScipSeparation {
    /** After every other handler, so that the separator sees only points that they accept. */
    private static final int LAST = -9_999_999;

    private final Pointer scip;
    private final ScipProblem problem;
    private final Run run;
    private final Set<Row> added = new HashSet<>();
    private boolean failed;

    /** The best offer that SCIP has not seen. It waits, because SCIP takes no solution while it checks another. */
    private double @Nullable [] offer;

    // Fields, so that the callbacks are not collected while SCIP can call them.
    private final ScipApi.EnforceLpCallback enforceLp;
    private final ScipApi.EnforcePseudoCallback enforcePseudo;
    private final ScipApi.CheckCallback check;
    private final ScipApi.LockCallback lock;
    private final ScipApi.SeparateCallback separate;

    ScipSeparation(Pointer scip, ScipProblem problem, Run run) {
        this.scip = scip;
        this.problem = problem;
        this.run = run;
        enforceLp = (s, handler, constraints, count, useful, infeasible, result) ->
                answer(result, ScipApi.RESULT_CUTOFF, this::enforce);
        enforcePseudo = (s, handler, constraints, count, useful, infeasible, objectiveInfeasible, result) ->
                answer(result, ScipApi.RESULT_CUTOFF, this::enforce);
        check = (s, handler, constraints, count, solution, integrality, rows, reason, completely, result) -> answer(
                result,
                ScipApi.RESULT_INFEASIBLE,
                () -> lazyRows(solution).isEmpty() ? ScipApi.RESULT_FEASIBLE : ScipApi.RESULT_INFEASIBLE);
        lock = (s, handler, constraint, type, positive, negative) -> lockAll(type, positive + negative);
        separate = (s, handler, constraints, count, useful, result) ->
                answer(result, ScipApi.RESULT_DID_NOT_FIND, () -> addCuts(handler));
    }

    void register() {
        Pointer handler = ScipApi.create(
                "add a constraint handler",
                made -> ScipApi.SCIPincludeConshdlrBasic(
                        scip,
                        made,
                        "egress",
                        "the model's separators",
                        LAST,
                        LAST,
                        -1,
                        0,
                        enforceLp,
                        enforcePseudo,
                        check,
                        lock,
                        null));
        if (run.userCuts() != null) {
            ScipApi.check(ScipApi.SCIPsetConshdlrSepa(scip, handler, separate, null, 1, 0, 0), "add a separator");
        }
    }

    /** After a failure the result is thrown away, so any answer that ends the search will do. */
    private int answer(Pointer result, int afterFailure, Supplier<Integer> work) {
        result.setInt(0, afterFailure);
        try {
            if (!failed) {
                result.setInt(0, work.get());
            }
        } catch (Throwable thrown) {
            failed = true;
            run.fail(thrown);
            ScipApi.SCIPinterruptSolve(scip);
        }
        return ScipApi.OKAY;
    }

    private List<Row> lazyRows(@Nullable Pointer solution) {
        RowSeparator lazy = run.lazyConstraints();
        return lazy == null ? List.of() : lazy.separate(problem.values(solution), this::keepOffer);
    }

    private void keepOffer(double[] solution) {
        offer = solution;
    }

    private void passOfferOn() {
        double[] solution = offer;
        offer = null;
        if (solution != null) {
            problem.trySolution(solution);
        }
    }

    /** A row that SCIP has already accepted within its tolerance is not added again, which would never end. */
    private int enforce() {
        List<Row> fresh = lazyRows(null).stream().filter(added::add).toList();
        passOfferOn();
        if (fresh.isEmpty()) {
            return ScipApi.RESULT_FEASIBLE;
        }
        long[] transformed = problem.transformedVariables();
        fresh.forEach(row -> problem.addLinear(row, transformed));
        return ScipApi.RESULT_CONSTRAINT_ADDED;
    }

    private int addCuts(Pointer handler) {
        List<Row> cuts = requireNonNull(run.userCuts()).separate(problem.values(null), this::keepOffer);
        passOfferOn();
        long[] transformed = problem.transformedVariables();
        int[] infeasible = new int[1];
        for (Row cut : cuts) {
            Pointer row = ScipApi.create(
                    "create a cut",
                    made -> ScipApi.SCIPcreateEmptyRowConshdlr(
                            scip,
                            made,
                            handler,
                            "cut",
                            ScipProblem.side(cut.lower()),
                            ScipProblem.side(cut.upper()),
                            0,
                            0,
                            1));
            ScipApi.check(
                    ScipApi.SCIPaddVarsToRow(
                            scip,
                            row,
                            cut.columns().length,
                            ScipProblem.pick(transformed, cut.columns()),
                            cut.values()),
                    "fill a cut");
            ScipApi.check(ScipApi.SCIPaddRow(scip, row, 0, infeasible), "add a cut");
            ScipApi.check(ScipApi.SCIPreleaseRow(scip, ScipApi.reference(row)), "release a cut");
            if (infeasible[0] != 0) {
                return ScipApi.RESULT_CUTOFF;
            }
        }
        return cuts.isEmpty() ? ScipApi.RESULT_DID_NOT_FIND : ScipApi.RESULT_SEPARATED;
    }

    /** A lazy constraint may object to a move of any variable in either direction. */
    private int lockAll(int type, int count) {
        try {
            if (run.lazyConstraints() != null) {
                for (long variable : problem.transformedVariables()) {
                    ScipApi.check(
                            ScipApi.SCIPaddVarLocksType(scip, new Pointer(variable), type, count, count),
                            "lock a variable");
                }
            }
        } catch (Throwable thrown) {
            run.fail(thrown);
        }
        return ScipApi.OKAY;
    }
}
