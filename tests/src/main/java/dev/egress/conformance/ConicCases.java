package dev.egress.conformance;

import static dev.egress.modeling.Capability.CONTINUOUS_VARIABLES;
import static dev.egress.modeling.Capability.INTEGER_VARIABLES;
import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Norm;
import dev.egress.modeling.Point;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Violations;
import dev.egress.modeling.backend.Backend;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Convex quadratics and second-order cones, against closed forms and enumeration. */
final class ConicCases {
    private static final double[] UNITS = {1, 1e-4, 1e-8, 1e6};

    private ConicCases() {}

    static void addTo(Suite suite, Backend backend) {
        if (backend.isFirstOrder() || !suite.has(CONTINUOUS_VARIABLES)) {
            suite.add("quadratic terms are refused by name", ConicCases::refusal);
            return;
        }
        suite.addSeeded("a quadratic objective reaches a planted optimum, in any unit", 8, ConicCases::planted);
        suite.addSeeded(
                "a linear objective over an ellipsoid has its closed form, in any unit", 8, ConicCases::ellipsoid);
        suite.add("cones may be written with products", ConicCases::products);
        suite.add("a curve bounds what the rows do not", ConicCases::farOptimum);
        suite.add("discs that do not meet are infeasible, and are named", ConicCases::disjoint);
        suite.add("a direction inside the cones is unbounded", ConicCases::unbounded);
        suite.addSeeded(
                "integer points in an ellipsoid agree with enumeration", 8, ConicCases::lattice, INTEGER_VARIABLES);
        suite.addSeeded(
                "a limit on holdings agrees with enumeration, in any unit", 6, ConicCases::holdings, INTEGER_VARIABLES);
    }

    /** The gradient at the chosen point is a multiple of the row, plus something that pushes against each bound that it is at. */
    private static void planted(Solver solver, Random random) {
        double unit = UNITS[random.nextInt(UNITS.length)];
        int sign = random.nextBoolean() ? 1 : -1;
        List<Integer> items = Indices.upTo(5);
        double[][] matrix = covariance(items.size(), random);
        double[] best = {0, 0, 1 + random.nextDouble(), 1 + random.nextDouble(), random.nextDouble() + 0.5};
        double price = 1 + random.nextDouble();
        Model model = new Model("planted");
        Variables<Integer> x = model.nonNegatives("x", items);
        Constraint total = model.add("total", x.sum().eq(Arrays.stream(best).sum()));
        Quadratic cost = Quadratic.sum(
                        items, items, (i, j) -> x.get(i).times(x.get(j)).times(matrix[i][j]))
                .plus(sum(items, i -> x.get(i).times(price + (best[i] == 0 ? 1 : 0) - 2 * dot(matrix[i], best))));
        model.setObjective(sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE, cost.times(sign * unit));
        double optimum = price * Arrays.stream(best).sum()
                - items.stream()
                        .mapToDouble(i -> best[i] * dot(matrix[i], best))
                        .sum();

        Result result = solver.solve(model);

        assertRelativeOptimum(model, result, sign * unit * optimum);
        items.forEach(i -> assertThat(result.value(x.get(i))).isCloseTo(best[i], within(2e-3)));
        if (solver.capabilities().contains(Capability.DUALS)) {
            assertThat(result.dual(total)).isCloseTo(sign * unit * price, withinPercentage(0.1));
        }
        assertThat(result.summary().emulations().stream().anyMatch(note -> note.contains("outer approximation")))
                .isEqualTo(!solver.capabilities().contains(Capability.QUADRATIC_OBJECTIVE));
    }

    private static void ellipsoid(Solver solver, Random random) {
        double unit = UNITS[random.nextInt(UNITS.length)];
        List<Integer> items = Indices.upTo(4);
        double[] axes = random.doubles(4, 0.2, 5).toArray();
        double[] centre = random.doubles(4, -3, 3).toArray();
        double[] gains = random.doubles(4, -2, 2).toArray();
        Model model = new Model("ellipsoid");
        Variables<Integer> x = model.variables("x", items, i -> Domain.free());
        Function<Integer, Expression> offset = i -> x.get(i).minus(centre[i]).times(Math.sqrt(unit) / axes[i]);
        Quadratic squares = Quadratic.sum(items, i -> offset.apply(i).squared());
        model.add(
                "inside",
                switch (random.nextInt(3)) {
                    case 0 -> Norm.of(items, offset).le(Math.sqrt(unit));
                    case 1 -> squares.le(unit);
                    default -> squares.expanded().le(unit);
                });
        model.maximize(sum(items, i -> x.get(i).times(gains[i])).plus(100));
        double reach = Math.sqrt(
                items.stream().mapToDouble(i -> Math.pow(gains[i] * axes[i], 2)).sum());

        assertRelativeOptimum(model, solver.solve(model), 100 + dot(gains, centre) + reach);
    }

    private static void products(Solver solver) {
        Model model = new Model("products");
        Variable x = model.continuous("x", 3, 5);
        Variable y = model.nonNegative("y");
        Variable z = model.nonNegative("z");
        Variable t = model.nonNegative("t");
        model.add("rotated", x.squared().le(y.times(z)));
        model.add("plain", x.squared().plus(16).le(t.squared()));
        model.minimize(y.plus(z.times(4)).plus(t));

        assertRelativeOptimum(model, solver.solve(model), 12 + 5);
    }

    private static void farOptimum(Solver solver) {
        Model model = new Model("far");
        Variable x = model.variable("x", Domain.free());
        Variable y = model.variable("y", Domain.free());
        model.add("parabola", x.squared().le(y));
        model.minimize(y.minus(x.times(2000)));

        assertRelativeOptimum(model, solver.solve(model), -1e6);
    }

    private static void disjoint(Solver solver) {
        Model model = new Model("discs");
        Variable x = model.variable("x", Domain.free());
        Variable y = model.variable("y", Domain.free());
        Constraint one = model.add("one", Norm.of(x, y).le(1));
        model.add("wide", x.squared().le(100));
        Constraint other = model.add(
                "other", x.minus(1.5).squared().plus(y.minus(1.5).squared()).le(1));

        assertThat(solver.solve(model).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solver.explain(model).orElseThrow().constraints()).containsExactly(one, other);
    }

    private static void unbounded(Solver solver) {
        Model model = new Model("open");
        Variable x = model.variable("x", Domain.free());
        Variable y = model.variable("y", Domain.free());
        Variable t = model.variable("t", Domain.free());
        model.add("cone", Norm.of(x, y).le(t));
        model.minimize(t.times(1.4).minus(x).minus(y));
        assertThat(solver.solve(model).status()).isEqualTo(Status.UNBOUNDED);

        model.minimize(t.times(1.5).minus(x).minus(y));
        Suite.assertOptimum(solver.solve(model), 0);

        model.minimize(x.minus(y).squared().minus(x));
        assertThat(solver.solve(model).status()).isEqualTo(Status.UNBOUNDED);
    }

    private static void lattice(Solver solver, Random random) {
        List<Integer> items = Indices.upTo(3);
        double[][] matrix = covariance(3, random);
        double[] target = random.doubles(3, -4, 4).toArray();
        double[] centre = random.doubles(3, -1, 1).toArray();
        double radius = 0.4 + 2 * random.nextDouble();
        Model model = new Model("lattice");
        Variables<Integer> x = model.variables("x", items, i -> Domain.integer(-4, 4));
        Norm distance = Norm.of(items, i -> x.get(i).minus(centre[i]));
        model.add("near", distance.le(radius));
        Quadratic cost = Quadratic.sum(
                items,
                items,
                (i, j) -> x.get(i)
                        .minus(target[i])
                        .times(x.get(j).minus(target[j]))
                        .times(matrix[i][j]));
        model.minimize(cost);
        OptionalDouble optimum = IntStream.range(0, 9 * 9 * 9)
                .mapToObj(code -> Map.of(
                        x.get(0),
                        code % 9 - 4.0,
                        x.get(1),
                        code / 9 % 9 - 4.0,
                        x.get(2),
                        Math.floorDiv(code, 81) - 4.0))
                .<Point>map(values -> expression -> Violations.evaluate(expression, values))
                .filter(point -> distance.valueAt(point) <= radius)
                .mapToDouble(cost::valueAt)
                .min();

        Result result = solver.solve(model);

        if (optimum.isEmpty()) {
            assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        } else {
            assertRelativeOptimum(model, result, optimum.getAsDouble());
        }
    }

    /** Any two assets have a closed form for their least variance. */
    private static void holdings(Solver solver, Random random) {
        double unit = UNITS[random.nextInt(UNITS.length)];
        List<Integer> assets = Indices.upTo(6);
        double[][] matrix = covariance(assets.size(), random);
        Model model = new Model("holdings");
        Variables<Integer> weight = model.nonNegatives("weight", assets);
        Variables<Integer> held = model.binaries("held", assets);
        boolean byIndicators = random.nextBoolean();
        model.forAll(
                "only if held",
                assets,
                a -> byIndicators
                        ? weight.get(a).le(0).unless(held.get(a))
                        : weight.get(a).le(held.get(a)));
        model.add("two", held.sum().le(2));
        model.add("all", weight.sum().eq(1));
        model.minimize(Quadratic.sum(
                assets, assets, (a, b) -> weight.get(a).times(weight.get(b)).times(unit * matrix[a][b])));
        double optimum = Double.POSITIVE_INFINITY;
        for (int a : assets) {
            for (int b : Indices.upTo(a)) {
                double spread = matrix[a][a] - 2 * matrix[a][b] + matrix[b][b];
                double share = Math.max(0, Math.min(1, (matrix[b][b] - matrix[a][b]) / spread));
                optimum = Math.min(
                        optimum, share * share * spread + 2 * share * (matrix[a][b] - matrix[b][b]) + matrix[b][b]);
            }
        }

        assertRelativeOptimum(model, solver.solve(model), unit * optimum);
    }

    private static void refusal(Solver solver) {
        Model model = new Model("refused");
        boolean whole = !solver.capabilities().contains(CONTINUOUS_VARIABLES);
        model.minimize(
                model.variable("x", new Domain(0, 3, whole, false)).minus(1).squared());

        assertThatThrownBy(() -> solver.solve(model))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContainingAll(solver.name().split(":", -1)[0], "quadratic");
    }

    private static double[][] covariance(int order, Random random) {
        double[][] factors = Stream.generate(() -> random.doubles(order, -1, 1).toArray())
                .limit(order)
                .toArray(double[][]::new);
        double[][] matrix = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                matrix[i][j] = dot(factors[i], factors[j]) + (i == j ? 0.5 : 0);
            }
        }
        return matrix;
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(k -> one[k] * other[k])
                .sum();
    }

    private static void assertRelativeOptimum(Model model, Result result, double expected) {
        assertThat(result.status()).as("%s", result).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(expected, withinPercentage(2e-4));
        assertThat(result.bound()).isCloseTo(expected, withinPercentage(2e-4));
        assertThat(model.quadraticObjective().valueAt(result)).isCloseTo(expected, withinPercentage(2e-4));
        assertThat(Violations.of(model, result.values())).isEmpty();
    }
}
