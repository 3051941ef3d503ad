package dev.egress.solvers.internal.highs;

import com.sun.jna.Pointer;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Engine;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.ProgramChange;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.Run;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.backend.Verdict;
import dev.egress.solvers.internal.NativeOutput;
import dev.egress.solvers.internal.NativeValues;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** One HiGHS instance. */
final class HighsEngine implements Engine {
    private final Pointer highs = HighsApi.Highs_create();
    private final HighsOptions options = new HighsOptions(highs);

    /** Held here so that it is not collected while HiGHS can call it. */
    private final HighsEvents events = new HighsEvents();

    private Program program;
    private boolean hasOptimalBasis;
    private boolean primalSimplex;

    HighsEngine(Program program) {
        this.program = program;
        try {
            options.prepareForLoading();
            pass();
            events.register(highs);
        } catch (RuntimeException e) {
            HighsScheduler.destroy(highs);
            throw e;
        }
    }

    private void pass() {
        Columns columns = program.columns();
        Rows rows = program.rows();
        double[] lower = program.structures().isEmpty()
                ? columns.lower()
                : columns.lower().clone();
        double[] upper = program.structures().isEmpty()
                ? columns.upper()
                : columns.upper().clone();
        int[] types = null;
        if (!program.isLinear() && hessian() == null) {
            types = new int[columns.size()];
            Arrays.setAll(types, column -> columns.integer()[column] ? HighsApi.INTEGER : 0);
            for (Structure structure : program.structures()) {
                var semi = (Structure.SemiContinuous) structure;
                int column = semi.column();
                double least = columns.integer()[column] ? Math.ceil(semi.lower()) : semi.lower();
                if (lower[column] > 0) {
                    lower[column] = Math.max(lower[column], least);
                } else if (least <= upper[column]) {
                    types[column] = columns.integer()[column] ? HighsApi.SEMI_INTEGER : HighsApi.SEMI_CONTINUOUS;
                    lower[column] = least;
                } else {
                    // Its range holds no value that it can take, which leaves zero.
                    upper[column] = 0;
                }
            }
        }
        SparseMatrix matrix = rows.matrix();
        check(
                HighsApi.Highs_passMip(
                        highs,
                        columns.size(),
                        rows.size(),
                        matrix.entries(),
                        HighsApi.ROW_WISE,
                        HighsApi.MINIMIZE,
                        program.offset(),
                        columns.cost(),
                        lower,
                        upper,
                        rows.lower(),
                        rows.upper(),
                        matrix.starts(),
                        matrix.indices(),
                        matrix.values(),
                        types),
                "load the model");
        SparseMatrix hessian = hessian();
        if (hessian != null) {
            // The rows of an upper triangle are the columns of the lower one, which HiGHS asks for.
            check(
                    HighsApi.Highs_passHessian(
                            highs,
                            columns.size(),
                            hessian.entries(),
                            HighsApi.TRIANGULAR,
                            hessian.starts(),
                            hessian.indices(),
                            hessian.values()),
                    "load the objective");
            options.prepareForQuadratic(columns.size() + rows.size());
        }
    }

    private @Nullable SparseMatrix hessian() {
        return !program.structures().isEmpty() && program.structures().get(0) instanceof Structure.QuadraticCost cost
                ? cost.hessian()
                : null;
    }

    /** A mixed-integer search starts afresh anyway, so only linear programs are edited in place. */
    @Override
    public boolean update(ProgramChange change) {
        boolean inPlace = program.isLinear() && change.target().isLinear();
        program = change.target();
        primalSimplex = inPlace && hasOptimalBasis && change.favoursPrimalSimplex();
        if (inPlace) {
            editColumnsAndRows(change);
        } else {
            pass();
        }
        return true;
    }

    private void editColumnsAndRows(ProgramChange change) {
        Columns columns = program.columns();
        Rows rows = program.rows();
        edit(change.removedRows(), set -> HighsApi.Highs_deleteRowsBySet(highs, set.length, set));
        edit(change.removedColumns(), set -> HighsApi.Highs_deleteColsBySet(highs, set.length, set));
        edit(
                change.changedBounds(),
                set -> HighsApi.Highs_changeColsBoundsBySet(
                        highs, set.length, set, pick(columns.lower(), set), pick(columns.upper(), set)));
        edit(
                change.changedCosts(),
                set -> HighsApi.Highs_changeColsCostBySet(highs, set.length, set, pick(columns.cost(), set)));
        edit(
                change.changedSides(),
                set -> HighsApi.Highs_changeRowsBoundsBySet(
                        highs, set.length, set, pick(rows.lower(), set), pick(rows.upper(), set)));
        edit(change.newColumns(), set -> {
            SparseMatrix entries = change.newColumnEntries();
            return HighsApi.Highs_addCols(
                    highs,
                    set.length,
                    pick(columns.cost(), set),
                    pick(columns.lower(), set),
                    pick(columns.upper(), set),
                    entries.entries(),
                    entries.starts(),
                    entries.indices(),
                    entries.values());
        });
        edit(change.newRows(), set -> {
            SparseMatrix entries = rows.matrix().select(set);
            return HighsApi.Highs_addRows(
                    highs,
                    set.length,
                    pick(rows.lower(), set),
                    pick(rows.upper(), set),
                    entries.entries(),
                    entries.starts(),
                    entries.indices(),
                    entries.values());
        });
        check(HighsApi.Highs_changeObjectiveOffset(highs, program.offset()), "edit the model");
    }

    private static void edit(int[] positions, ToIntFunction<int[]> call) {
        if (positions.length > 0) {
            check(call.applyAsInt(positions), "edit the model");
        }
    }

    private static double[] pick(double[] values, int[] positions) {
        return NativeValues.pick(values, positions, Double.POSITIVE_INFINITY);
    }

    @Override
    public Outcome solve(Run run) {
        SimplexBasis basis = run.startBasis();
        int threads = options.apply(run, program.isLinear(), primalSimplex && basis == null);
        if (basis != null) {
            check(
                    HighsApi.Highs_setBasis(
                            highs, NativeValues.basisCodes(basis.columns()), NativeValues.basisCodes(basis.rows())),
                    "take the basis");
        }
        double[] start = run.start();
        if (start != null) {
            check(HighsApi.Highs_setSolution(highs, start, null, null, null), "take the start");
        }
        // The time limit counts from the instance's first run.
        check(HighsApi.Highs_zeroAllClocks(highs), "reset its clocks");
        events.attach(run);
        int status;
        try (NativeOutput ignored =
                program.isLinear() ? NativeOutput.openIf(run.verbose()) : NativeOutput.mutedUnless(run.verbose())) {
            status = HighsScheduler.run(highs, threads);
        }
        events.attach(null);
        Verdict verdict = verdict(run);
        hasOptimalBasis = verdict == Verdict.SOLVED;
        if (!hasOptimalBasis && verdict != Verdict.INFEASIBLE) {
            // HiGHS changes options while it runs, and a run that is cut short is not trusted to restore them.
            options.forget();
        }
        if (status == HighsApi.ERROR) {
            return Outcome.of(Verdict.NUMERICAL_TROUBLE);
        }
        return program.isLinear() ? linearOutcome(verdict) : mixedIntegerOutcome(verdict);
    }

    private Verdict verdict(Run run) {
        return switch (HighsApi.Highs_getModelStatus(highs)) {
            case HighsApi.OPTIMAL -> Verdict.SOLVED;
            case HighsApi.INFEASIBLE -> Verdict.INFEASIBLE;
            case HighsApi.UNBOUNDED, HighsApi.UNBOUNDED_OR_INFEASIBLE -> Verdict.UNBOUNDED;
            case HighsApi.TIME_LIMIT -> Verdict.TIME_LIMIT;
            case HighsApi.INTERRUPT -> Verdict.INTERRUPTED;
            case HighsApi.SOLUTION_LIMIT -> nodes() >= run.nodeLimit() ? Verdict.NODE_LIMIT : Verdict.OTHER_LIMIT;
            case HighsApi.ITERATION_LIMIT, HighsApi.OBJECTIVE_BOUND, HighsApi.OBJECTIVE_TARGET -> Verdict.OTHER_LIMIT;
            default -> Verdict.NUMERICAL_TROUBLE;
        };
    }

    private Outcome linearOutcome(Verdict verdict) {
        Outcome outcome =
                Outcome.of(verdict).withEffort(0, count("simplex_iteration_count") + count("ipm_iteration_count"));
        if (verdict == Verdict.INFEASIBLE) {
            return outcome.withRay(knownRay());
        }
        if (verdict != Verdict.SOLVED || count("primal_solution_status") == 0) {
            return outcome.withValues(values());
        }
        double[] values = new double[program.columns().size()];
        double[] duals = new double[program.rows().size()];
        check(HighsApi.Highs_getSolution(highs, values, null, null, duals), "give the solution");
        return outcome.withValues(values).withDuals(duals).withBasis(basis());
    }

    private Outcome mixedIntegerOutcome(Verdict verdict) {
        double[] bound = {Double.NEGATIVE_INFINITY};
        // A run that ends in presolve has not set the bound.
        boolean known = HighsApi.Highs_getDoubleInfoValue(highs, "mip_dual_bound", bound) == 0 && nodes() >= 0;
        return Outcome.of(verdict)
                .withValues(values())
                .withBound(known ? bound[0] : Double.NEGATIVE_INFINITY)
                .withEffort(Math.max(0, nodes()), count("simplex_iteration_count"));
    }

    private double @Nullable [] values() {
        if (count("primal_solution_status") == 0) {
            return null;
        }
        double[] values = new double[program.columns().size()];
        check(HighsApi.Highs_getSolution(highs, values, null, null, null), "give the solution");
        return program.isLinear() || count("primal_solution_status") == HighsApi.FEASIBLE_SOLUTION ? values : null;
    }

    private @Nullable SimplexBasis basis() {
        if (count("basis_validity") != HighsApi.VALID_BASIS) {
            return null;
        }
        int[] columns = new int[program.columns().size()];
        int[] rows = new int[program.rows().size()];
        check(HighsApi.Highs_getBasis(highs, columns, rows), "give the basis");
        return new SimplexBasis(NativeValues.basisStatuses(columns), NativeValues.basisStatuses(rows));
    }

    /** Asks only for a ray that HiGHS has: for any other it would solve again, outside the scheduler's guard. */
    private double @Nullable [] knownRay() {
        int[] hasRay = new int[1];
        double[] ray = new double[program.rows().size()];
        boolean known = HighsApi.Highs_getDualRay(highs, hasRay, null) == 0
                && hasRay[0] != 0
                && count("basis_validity") == HighsApi.VALID_BASIS;
        return known && HighsApi.Highs_getDualRay(highs, hasRay, ray) == 0 ? ray : null;
    }

    /** A whole-numbered piece of information, or zero if HiGHS has none. */
    private int count(String name) {
        int[] value = new int[1];
        return HighsApi.Highs_getIntInfoValue(highs, HighsApi.ascii(name), value) == 0 ? Math.max(0, value[0]) : 0;
    }

    private long nodes() {
        long[] value = new long[1];
        return HighsApi.Highs_getInt64InfoValue(highs, "mip_node_count", value) == 0 ? value[0] : -1;
    }

    static void check(int status, String action) {
        if (status == HighsApi.ERROR) {
            throw new SolverException("HiGHS failed to " + action);
        }
    }

    @Override
    public void close() {
        HighsScheduler.destroy(highs);
    }
}
