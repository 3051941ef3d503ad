package dev.egress.decomposition.robust;

import static dev.egress.modeling.Expressions.constant;
import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.modeling.robust.Realisation;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameter;
import dev.egress.modeling.robust.UncertainParameters;
import dev.egress.modeling.robust.UncertainRelation;
import dev.egress.modeling.robust.UncertaintySet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A random model in whole numbers. It can be stated in other units, or as one program over all vertices of its set. */
final class RandomTwoStage {
    private static final List<Integer> AXES = List.of(0, 1, 2);
    private static final List<Integer> FIRST = List.of(0, 1, 2);
    private static final List<Integer> LATER = List.of(0, 1, 2, 3, 4);
    private static final List<Domain> DOMAINS =
            List.of(Domain.nonNegative(), Domain.free(), Domain.continuous(-4, 9), Domain.continuous(0, 1e9));

    /** The sum of {@code later · y} and of {@code (1, u) · first · (1, x)}. */
    private record Form(int[] later, int[][] first) {}

    private final Random random;
    private final int sign;
    private final boolean twoWayBudget;

    /** Each is three coefficients and a side. */
    private final List<int[]> limits = new ArrayList<>();

    private final List<Domain> domains = new ArrayList<>();
    private final List<Form> inequalities = new ArrayList<>();
    private final List<Form> equations = new ArrayList<>();
    private final Form cost;

    /** What a price between -1 and 2 multiplies. */
    private final int[] priced;

    final UncertainParameters<Integer> parameters = new UncertainParameters<>("u", AXES);
    final UncertainParameter price = new UncertainParameter("price");
    final Model model = new Model("random");
    final List<Variable> first = new ArrayList<>();
    private final double[] parameterUnits = new double[AXES.size()];
    private final double[] firstUnits = new double[FIRST.size()];

    RandomTwoStage(long seed) {
        random = new Random(seed);
        sign = random.nextBoolean() ? 1 : -1;
        twoWayBudget = random.nextInt(4) == 0;
        drawLimits();
        LATER.forEach(column -> domains.add(DOMAINS.get(random.nextInt(DOMAINS.size()))));
        for (int row = 0; row < 5; row++) {
            (row == 0 && random.nextBoolean() ? equations : inequalities).add(drawForm(-random.nextInt(9)));
        }
        cost = drawForm(7);
        priced = random.nextInt(3) == 0 ? sparse(LATER.size()) : new int[LATER.size()];
        if (random.nextInt(3) == 0) {
            makeFirstColumnAPenalty();
        }
        // Certain rows keep the recourse bounded, whatever its domains.
        for (int column : LATER) {
            for (int direction : List.of(1, -1)) {
                Form within = new Form(new int[LATER.size()], new int[AXES.size() + 1][FIRST.size() + 1]);
                within.later()[column] = direction;
                within.first()[0][0] = -10;
                within.first()[0][1 + column % FIRST.size()] = -1;
                inequalities.add(within);
            }
        }
    }

    private void makeFirstColumnAPenalty() {
        domains.set(0, Domain.nonNegative());
        inequalities.forEach(form -> form.later()[0] = -1);
        cost.later()[0] = 1_000_000;
    }

    private void drawLimits() {
        for (int axis : AXES) {
            for (int direction : List.of(1, -1)) {
                int[] limit = {0, 0, 0, 2};
                limit[axis] = direction;
                limits.add(limit);
            }
        }
        if (twoWayBudget) {
            for (int signs = 0; signs < 8; signs++) {
                limits.add(new int[] {(signs & 1) * 2 - 1, (signs & 2) - 1, (signs & 4) / 2 - 1, 3});
            }
            return;
        }
        for (int extra = random.nextInt(4); extra > 0; extra--) {
            int[] limit = random.ints(4, -3, 4).toArray();
            limit[3] = Math.abs(limit[3]);
            limits.add(limit);
        }
        if (random.nextInt(4) == 0) {
            limits.addAll(List.of(new int[] {1, 2, -1, 0}, new int[] {-1, -2, 1, 0}));
        }
    }

    private int[] sparse(int length) {
        return random.ints(length, -4, 5)
                .map(value -> random.nextInt(3) == 0 ? 0 : value)
                .toArray();
    }

    private Form drawForm(int constant) {
        int[][] entries = new int[AXES.size() + 1][FIRST.size() + 1];
        entries[0] = sparse(FIRST.size() + 1);
        entries[0][0] = constant;
        for (int axis : AXES) {
            entries[axis + 1][random.nextInt(3) == 0 ? 1 + random.nextInt(FIRST.size()) : 0] = random.nextInt(7) - 3;
        }
        return new Form(sparse(LATER.size()), entries);
    }

    /** By Cramer's rule on every three limits, in whole numbers. */
    List<double[]> vertices() {
        List<double[]> vertices = new ArrayList<>();
        for (int a = 0; a < limits.size(); a++) {
            for (int b = 0; b < a; b++) {
                for (int c = 0; c < b; c++) {
                    int[][] basis = {limits.get(a), limits.get(b), limits.get(c)};
                    int divisor = determinant(basis, 0, 1, 2);
                    int[] point = {determinant(basis, 3, 1, 2), determinant(basis, 0, 3, 2), determinant(basis, 0, 1, 3)
                    };
                    double[] vertex = Arrays.stream(point)
                            .mapToDouble(entry -> entry == 0 ? 0 : entry / (double) divisor)
                            .toArray();
                    if (divisor != 0
                            && contains(vertex)
                            && vertices.stream().noneMatch(known -> Arrays.equals(known, vertex))) {
                        vertices.add(vertex);
                    }
                }
            }
        }
        return vertices;
    }

    private static int determinant(int[][] rows, int i, int j, int k) {
        return IntStream.range(0, 3)
                .map(at -> rows[at][i]
                        * (rows[(at + 1) % 3][j] * rows[(at + 2) % 3][k]
                                - rows[(at + 1) % 3][k] * rows[(at + 2) % 3][j]))
                .sum();
    }

    boolean contains(double[] point) {
        return limits.stream()
                .allMatch(limit -> limit[0] * point[0] + limit[1] * point[1] + limit[2] * point[2] <= limit[3] + 1e-7);
    }

    double[] inPlainUnits(Realisation values) {
        return AXES.stream()
                .mapToDouble(axis -> values.of(parameters.get(axis)) / parameterUnits[axis])
                .toArray();
    }

    /** One recourse for each scenario, which must serve all the prices. The first stage is fixed unless no values are given. */
    Model extensiveForm(List<double[]> scenarios, List<Double> prices, List<Double> firstValues) {
        Model whole = new Model("all vertices");
        List<Variable> x = FIRST.stream()
                .map(at -> whole.variable("x", at == 0 ? Domain.integer(0, 4) : Domain.continuous(0, 6)))
                .toList();
        for (int at = 0; at < firstValues.size(); at++) {
            x.get(at).fix(firstValues.get(at) / firstUnits[at]);
        }
        Variable worst = whole.variable("worst", Domain.free());
        for (double[] u : scenarios) {
            List<Variable> y =
                    domains.stream().map(domain -> whole.variable("y", domain)).toList();
            inequalities.forEach(form -> whole.add("row", at(form, u, x, y).le(0)));
            equations.forEach(form -> whole.add("equation", at(form, u, x, y).eq(0)));
            for (double each : prices) {
                whole.add("cost", worst.ge(at(cost, u, x, y).plus(dot(priced, y).times(each))));
            }
        }
        whole.setObjective(sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE, worst.times(sign));
        return whole;
    }

    boolean hasPrice() {
        return Arrays.stream(priced).anyMatch(entry -> entry != 0);
    }

    private static Expression dot(int[] weights, List<? extends Expression> values) {
        return sum(LATER, column -> values.get(column).times(weights[column]));
    }

    private static Expression affine(int[] weights, List<? extends Expression> x) {
        return sum(FIRST, at -> x.get(at).times(weights[at + 1])).plus(weights[0]);
    }

    private static Expression at(Form form, double[] u, List<Variable> x, List<Variable> y) {
        return sum(AXES, axis -> affine(form.first()[axis + 1], x).times(u[axis]))
                .plus(affine(form.first()[0], x))
                .plus(dot(form.later(), y));
    }

    /** Each row and continuous variable gets a unit within so many powers of ten from 1, and each parameter within three times as many. */
    TwoStageRobustModel stated(int decades, Solver solver) {
        Arrays.setAll(parameterUnits, axis -> unit(3 * decades));
        Arrays.setAll(firstUnits, at -> at == 0 ? 1 : unit(decades));
        List<Expression> x = new ArrayList<>();
        for (int at : FIRST) {
            first.add(at == 0 ? model.integer("x", 0, 4) : model.continuous("x", 0, 6 * firstUnits[at]));
            x.add(first.get(at).times(1 / firstUnits[at]));
        }
        TwoStageRobustModel robust =
                TwoStageRobustModel.of(model, set(solver).and(UncertaintySet.interval(price, -1, 2)));
        List<Expression> y = new ArrayList<>();
        for (Domain domain : domains) {
            double unit = unit(decades);
            Variable variable = model.continuous("y", domain.lower() * unit, domain.upper() * unit);
            robust.decideLater(List.of(variable));
            y.add(variable.times(1 / unit));
        }
        inequalities.forEach(form ->
                robust.require("row", uncertain(form, x, y).times(unit(decades)).le(0)));
        equations.forEach(form -> robust.require(
                "equation", uncertain(form, x, y).times(unit(decades)).eq(0)));
        model.setObjective(sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE, constant(0));
        robust.addToObjective(
                uncertain(cost, x, y).plus(price.times(dot(priced, y))).times(sign));
        return robust;
    }

    private double unit(int decades) {
        return Math.pow(10, random.nextInt(2 * decades + 1) - decades);
    }

    private UncertainExpression plain(int axis) {
        return parameters.get(axis).times(1 / parameterUnits[axis]);
    }

    private UncertaintySet set(Solver solver) {
        if (twoWayBudget) {
            return UncertaintySet.budget(parameters, axis -> 0, axis -> 2 * parameterUnits[axis], 1.5);
        }
        List<UncertainRelation> relations = limits.stream()
                .map(limit -> UncertainExpression.sumOf(
                                AXES, axis -> plain(axis).times(limit[axis]))
                        .le(limit[3]))
                .toList();
        return UncertaintySet.polyhedron(relations, solver);
    }

    private UncertainExpression uncertain(Form form, List<Expression> x, List<Expression> y) {
        return UncertainExpression.sumOf(AXES, axis -> plain(axis).times(affine(form.first()[axis + 1], x)))
                .plus(affine(form.first()[0], x))
                .plus(dot(form.later(), y));
    }
}
