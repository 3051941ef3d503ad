package dev.egress.solvers.internal.scip;

import com.sun.jna.Pointer;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Structure;
import dev.egress.solvers.internal.NativeValues;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A program's variables and constraints inside SCIP. */
final class ScipProblem {
    private final Pointer scip;
    private final long[] variables;
    private int constraintCount;

    ScipProblem(Pointer scip, Program program) {
        this.scip = scip;
        ScipApi.check(ScipApi.SCIPcreateProbBasic(scip, "egress"), "create the problem");
        ScipApi.check(ScipApi.SCIPaddOrigObjoffset(scip, program.offset()), "take the objective's constant");
        variables = IntStream.range(0, program.columns().size())
                .mapToLong(column -> addVariable(program.columns(), column))
                .toArray();
        for (int row = 0; row < program.rows().size(); row++) {
            addLinear(program.rows().row(row), variables);
        }
        program.structures().forEach(this::addStructure);
    }

    private long addVariable(Columns columns, int column) {
        double lower = side(columns.lower()[column]);
        double upper = side(columns.upper()[column]);
        int integerType = lower >= 0 && upper <= 1 ? ScipApi.BINARY : ScipApi.INTEGER;
        int type = columns.integer()[column] ? integerType : ScipApi.CONTINUOUS;
        Pointer variable = ScipApi.create(
                "create a variable",
                made -> ScipApi.SCIPcreateVarBasic(scip, made, null, lower, upper, columns.cost()[column], type));
        ScipApi.check(ScipApi.SCIPaddVar(scip, variable), "add a variable");
        // The problem now holds the variable, and keeps it for as long as it is used here.
        ScipApi.check(ScipApi.SCIPreleaseVar(scip, ScipApi.reference(variable)), "release a variable");
        return Pointer.nativeValue(variable);
    }

    /** Adds a row over the original or the transformed variables. */
    void addLinear(Row row, long[] over) {
        addConstraint(made -> ScipApi.SCIPcreateConsBasicLinear(
                scip,
                made,
                nextName(),
                row.columns().length,
                pick(over, row.columns()),
                row.values(),
                side(row.lower()),
                side(row.upper())));
    }

    private void addStructure(Structure structure) {
        if (structure instanceof Structure.Indicator indicator) {
            Pointer plain = new Pointer(variables[indicator.trigger()]);
            Pointer trigger = indicator.onOne()
                    ? plain
                    : ScipApi.create("negate a variable", made -> ScipApi.SCIPgetNegatedVar(scip, plain, made));
            for (Row side : indicator.row().upperSides()) {
                addConstraint(made -> ScipApi.SCIPcreateConsBasicIndicator(
                        scip,
                        made,
                        nextName(),
                        trigger,
                        side.columns().length,
                        pick(variables, side.columns()),
                        side.values(),
                        side.upper()));
            }
        } else if (structure instanceof Structure.Sos sos) {
            addSos(sos);
        } else if (structure instanceof Structure.Square square) {
            addSquare(square);
        } else {
            addSemiContinuous((Structure.SemiContinuous) structure);
        }
    }

    private void addSquare(Structure.Square square) {
        long operand = variables[square.operand()];
        long first = variables[square.first()];
        boolean isProduct = square.second() >= 0;
        addConstraint(made -> ScipApi.SCIPcreateConsBasicQuadraticNonlinear(
                scip,
                made,
                nextName(),
                isProduct ? 0 : 1,
                new long[] {first},
                new double[] {-1},
                isProduct ? 2 : 1,
                new long[] {operand, first},
                new long[] {operand, isProduct ? variables[square.second()] : first},
                new double[] {1, -1},
                -ScipApi.INFINITY,
                0));
    }

    private void addSos(Structure.Sos sos) {
        long[] members = pick(variables, sos.columns());
        double[] weights =
                IntStream.rangeClosed(1, members.length).asDoubleStream().toArray();
        if (members.length > sos.type()) {
            addConstraint(made -> sos.type() == 1
                    ? ScipApi.SCIPcreateConsBasicSOS1(scip, made, nextName(), members.length, members, weights)
                    : ScipApi.SCIPcreateConsBasicSOS2(scip, made, nextName(), members.length, members, weights));
        }
    }

    /** The variable's own bounds close the two rays of the disjunction. */
    private void addSemiContinuous(Structure.SemiContinuous semi) {
        long[] twice = {variables[semi.column()], variables[semi.column()]};
        double[] bounds = semi.lower() > 0 ? new double[] {0, semi.lower()} : new double[] {semi.upper(), 0};
        int[] types = {ScipApi.UPPER_BOUND, ScipApi.LOWER_BOUND};
        addConstraint(
                made -> ScipApi.SCIPcreateConsBasicBounddisjunction(scip, made, nextName(), 2, twice, types, bounds));
    }

    private void addConstraint(ToIntFunction<long[]> creation) {
        Pointer constraint = ScipApi.create("create a constraint", creation);
        ScipApi.check(ScipApi.SCIPaddCons(scip, constraint), "add a constraint");
        ScipApi.check(ScipApi.SCIPreleaseCons(scip, ScipApi.reference(constraint)), "release a constraint");
    }

    private String nextName() {
        return "c" + constraintCount++;
    }

    void addStart(double[] values) {
        ScipApi.check(ScipApi.SCIPaddSolFree(scip, solution(values), new int[1]), "take the start");
    }

    /** Lets SCIP check and keep a solution during its search, unless that lacks the columns of a reformulation. */
    void trySolution(double[] values) {
        if (values.length == variables.length) {
            ScipApi.check(ScipApi.SCIPtrySolFree(scip, solution(values), 0, 0, 1, 1, 1, new int[1]), "try a solution");
        }
    }

    private long[] solution(double[] values) {
        Pointer solution = ScipApi.create("create a solution", made -> ScipApi.SCIPcreateOrigSol(scip, made, null));
        ScipApi.check(ScipApi.SCIPsetSolVals(scip, solution, variables.length, variables, values), "fill a solution");
        return ScipApi.reference(solution);
    }

    /** A solution's values, or for null those of the current relaxation. */
    double[] values(@Nullable Pointer solution) {
        double[] values = new double[variables.length];
        ScipApi.check(ScipApi.SCIPgetSolVals(scip, solution, variables.length, variables, values), "give a solution");
        return values;
    }

    long[] transformedVariables() {
        long[] transformed = new long[variables.length];
        ScipApi.check(
                ScipApi.SCIPgetTransformedVars(scip, variables.length, variables, transformed), "give its variables");
        return transformed;
    }

    static long[] pick(long[] variables, int[] columns) {
        return Arrays.stream(columns).mapToLong(column -> variables[column]).toArray();
    }

    static double side(double value) {
        return NativeValues.clamp(value, ScipApi.INFINITY);
    }
}
