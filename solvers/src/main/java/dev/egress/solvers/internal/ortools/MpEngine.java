package dev.egress.solvers.internal.ortools;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.linearsolver.MPVariableProto;
import dev.egress.modeling.BasisStatus;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Engine;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.ProgramChange;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.Run;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.backend.Verdict;
import dev.egress.solvers.internal.NativeOutput;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One program in OR-Tools' {@code MPSolver}. */
final class MpEngine implements Engine {
    /** CBC keeps the state of its command interpreter in global variables. */
    private static final ReentrantLock CBC_LOCK = new ReentrantLock();

    private static final ProcessorShare CBC_SHARE = new ProcessorShare();

    private final Dialect dialect;
    private final MPSolver solver;
    private Program program;
    private boolean warm;

    MpEngine(Dialect dialect, Program program) {
        this.dialect = dialect;
        this.program = program;
        MPModelProto model = toProto(program);
        this.solver = new MPSolver("egress", dialect.type);
        String error = solver.loadModelFromProto(model);
        if (!error.isEmpty()) {
            solver.delete();
            throw new SolverException("OR-Tools failed to load the model: " + error);
        }
        IntStream.range(0, program.rows().size())
                .filter(row -> isFree(program.rows(), row))
                .forEach(row -> solver.constraint(row).setLb(Double.NEGATIVE_INFINITY));
    }

    private static MPModelProto toProto(Program program) {
        Columns columns = program.columns();
        Rows rows = program.rows();
        MPModelProto.Builder model = MPModelProto.newBuilder().setObjectiveOffset(program.offset());
        for (int column = 0; column < columns.size(); column++) {
            model.addVariable(MPVariableProto.newBuilder()
                    .setLowerBound(columns.lower()[column])
                    .setUpperBound(columns.upper()[column])
                    .setObjectiveCoefficient(columns.cost()[column])
                    .setIsInteger(columns.integer()[column]));
        }
        for (int row = 0; row < rows.size(); row++) {
            var constraint = MPConstraintProto.newBuilder()
                    .setLowerBound(isFree(rows, row) ? 0 : rows.lower()[row])
                    .setUpperBound(rows.upper()[row]);
            for (int at = rows.matrix().start(row); at < rows.matrix().end(row); at++) {
                constraint
                        .addVarIndex(rows.matrix().indices()[at])
                        .addCoefficient(rows.matrix().values()[at]);
            }

            model.addConstraint(constraint);
        }
        return model.build();
    }

    /** Loading would skip such a row and shift the others, so it is loaded with a side and then freed. */
    private static boolean isFree(Rows rows, int row) {
        return Double.isInfinite(rows.lower()[row]) && Double.isInfinite(rows.upper()[row]);
    }

    /** {@code MPSolver} cannot remove anything. */
    @Override
    public boolean update(ProgramChange change) {
        if (!dialect.isSimplex()
                || !change.target().isLinear()
                || change.removedColumns().length + change.removedRows().length > 0) {
            return false;
        }
        program = change.target();
        Columns columns = program.columns();
        Rows rows = program.rows();
        for (int column : change.changedBounds()) {
            solver.variable(column).setBounds(columns.lower()[column], columns.upper()[column]);
        }
        for (int column : change.changedCosts()) {
            solver.objective().setCoefficient(solver.variable(column), columns.cost()[column]);
        }
        for (int row : change.changedSides()) {
            solver.constraint(row).setBounds(rows.lower()[row], rows.upper()[row]);
        }
        SparseMatrix entries = change.newColumnEntries();
        for (int column : change.newColumns()) {
            MPVariable variable = solver.makeNumVar(columns.lower()[column], columns.upper()[column], "");
            solver.objective().setCoefficient(variable, columns.cost()[column]);
            int line = column - change.firstNewColumn();
            for (int at = entries.start(line); at < entries.end(line); at++) {
                solver.constraint(entries.indices()[at]).setCoefficient(variable, entries.values()[at]);
            }
        }
        for (int position : change.newRows()) {
            Row row = rows.row(position);
            MPConstraint constraint = solver.makeConstraint(row.lower(), row.upper());
            for (int k = 0; k < row.columns().length; k++) {
                constraint.setCoefficient(solver.variable(row.columns()[k]), row.values()[k]);
            }
        }
        solver.objective().setOffset(program.offset());
        return true;
    }

    @Override
    public Outcome solve(Run run) {
        if (dialect != Dialect.CBC) {
            return solveAlone(run);
        }
        while (!CBC_LOCK.tryLock()) {
            if (run.shouldStop() || run.secondsLeft() <= 0) {
                return Outcome.of(run.shouldStop() ? Verdict.INTERRUPTED : Verdict.TIME_LIMIT);
            }
            LockSupport.parkNanos(1_000_000);
        }
        try {
            return solveAlone(run);
        } finally {
            CBC_LOCK.unlock();
        }
    }

    private Outcome solveAlone(Run run) {
        double seconds = run.secondsLeft();
        boolean limited = seconds < 1e9;
        double processorTimeBefore = limited && dialect.isCoin() ? processorSeconds() : 0;
        // COIN-OR counts processor time, which passes more slowly than the clock on a busy machine.
        double share = limited && dialect == Dialect.CBC && seconds > 1 ? CBC_SHARE.forSolveOf(seconds) : 1;
        double granted = share * run.secondsLeft();
        solver.setTimeLimit(limited ? Math.max(1, (long) Math.ceil(granted * 1000)) : 0);
        if (run.verbose()) {
            solver.enableOutput();
        } else {
            solver.suppressOutput();
        }
        MPSolverParameters common = new MPSolverParameters();
        MPSolver.ResultStatus status;
        try (Run.Watch ignored = run.watch(dialect.isCoin() ? () -> {} : solver::interruptSolve);
                NativeOutput output = NativeOutput.openIf(run.verbose())) {
            if (!program.isLinear()) {
                common.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, run.gap());
            }
            dialect.configure(solver, common, run, warm);
            status = solver.solve(common);
        } finally {
            common.delete();
        }
        boolean presolved = !warm;
        warm = dialect.isSimplex();
        if (dialect == Dialect.CLP && presolved && status == MPSolver.ResultStatus.OPTIMAL && !isSquare(basis())) {
            // CLP's presolver may leave too many basic members. A run without it mends that.
            return solveAlone(run);
        }
        boolean outOfTime = limited
                && (run.secondsLeft() <= 0.02 * seconds
                        || (dialect.isCoin() && processorSeconds() - processorTimeBefore >= 0.98 * granted));
        return outcome(status, run, outOfTime);
    }

    private Outcome outcome(MPSolver.ResultStatus status, Run run, boolean outOfTime) {
        boolean hasPoint = status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE;
        // When its time ends inside a relaxation, CBC takes that relaxation for infeasible, and may call its search
        // complete.
        boolean falselyComplete = dialect == Dialect.CBC && outOfTime && status != MPSolver.ResultStatus.FEASIBLE;
        Outcome outcome = Outcome.of(falselyComplete ? Verdict.TIME_LIMIT : verdict(status, run, outOfTime));
        if (!hasPoint) {
            return outcome;
        }
        MPSolutionResponse response = solver.createSolutionResponseProto();
        outcome = outcome.withValues(IntStream.range(0, program.columns().size())
                .mapToDouble(response::getVariableValue)
                .toArray());
        if (!program.isLinear()) {
            double bound = solver.objective().bestBound();
            if (dialect == Dialect.CBC && status == MPSolver.ResultStatus.OPTIMAL) {
                // A search that ends at the root leaves the relaxation's value as its bound.
                double objective = response.getObjectiveValue();
                bound = Math.max(bound, objective - Math.abs(objective) * run.gap() / (1 - run.gap()));
            }
            return outcome.withBound(falselyComplete || Math.abs(bound) >= 1e20 ? Double.NEGATIVE_INFINITY : bound)
                    .withEffort(Math.max(0, solver.nodes()), Math.max(0, solver.iterations()));
        }
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            return outcome;
        }
        return outcome.withDuals(IntStream.range(0, program.rows().size())
                        .mapToDouble(response::getDualValue)
                        .toArray())
                .withBasis(dialect.isSimplex() ? basis() : null)
                .withEffort(0, Math.max(0, solver.iterations()));
    }

    private Verdict verdict(MPSolver.ResultStatus status, Run run, boolean outOfTime) {
        if (status == MPSolver.ResultStatus.OPTIMAL) {
            return Verdict.SOLVED;
        } else if (run.shouldStop()) {
            return Verdict.INTERRUPTED;
        } else if (outOfTime) {
            return Verdict.TIME_LIMIT;
        }
        return switch (status) {
            case INFEASIBLE -> Verdict.INFEASIBLE;
            case UNBOUNDED -> Verdict.UNBOUNDED;
            case FEASIBLE, NOT_SOLVED -> unexplainedStop(run);
            default -> Verdict.NUMERICAL_TROUBLE;
        };
    }

    private Verdict unexplainedStop(Run run) {
        if (!run.nativeOptions().isEmpty()) {
            return Verdict.OTHER_LIMIT;
        } else if (dialect == Dialect.PDLP) {
            // MPSolver has no status for PDLP's iteration limit, nor for its proof that the dual is infeasible.
            return Verdict.UNBOUNDED;
        }
        return Double.isFinite(run.secondsLeft()) ? Verdict.TIME_LIMIT : Verdict.NUMERICAL_TROUBLE;
    }

    private SimplexBasis basis() {
        return new SimplexBasis(
                Arrays.stream(solver.variables())
                        .map(variable -> status(variable.basisStatus()))
                        .toArray(BasisStatus[]::new),
                Arrays.stream(solver.constraints())
                        .map(constraint -> status(constraint.basisStatus()))
                        .toArray(BasisStatus[]::new));
    }

    private static boolean isSquare(SimplexBasis basis) {
        return Stream.of(basis.columns(), basis.rows())
                        .flatMap(Arrays::stream)
                        .filter(BasisStatus.BASIC::equals)
                        .count()
                == basis.rows().length;
    }

    /** The framework works out the side of a member that is not basic. */
    private static BasisStatus status(MPSolver.BasisStatus status) {
        return status == MPSolver.BasisStatus.BASIC ? BasisStatus.BASIC : BasisStatus.AT_LOWER;
    }

    private static double processorSeconds() {
        return ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElse(Duration.ZERO)
                        .toNanos()
                / 1e9;
    }

    @Override
    public void close() {
        solver.delete();
    }
}
