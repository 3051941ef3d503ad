package dev.egress.tests.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variables;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameters;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded model with two decisions, on one backend, whose parameters and costs are in one unit. References are in unit 1. */
final class ConicTrial {
    static final List<Integer> TWO = List.of(0, 1);
    private static final int SEEDS = Integer.getInteger("seeds", 1);

    final Solver solver;
    final double unit;
    final Random random;
    final Model model = new Model("trial");
    private final int seed;

    private ConicTrial(String backend, double unit, int seed) {
        this.solver = Solvers.named(backend);
        this.unit = unit;
        this.seed = seed;
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    /** Variances of 1, 1e-4 and 1e-8 on both backends, each with a seed of its own. */
    static Stream<ConicTrial> all() {
        double[] units = {1, 1e-2, 1e-4};
        return IntStream.range(0, 6 * SEEDS)
                .mapToObj(at -> new ConicTrial(at % 2 == 0 ? "highs" : "scip", units[at % 3], at + 1));
    }

    static UncertainParameters<Integer> parameters(int count) {
        return new UncertainParameters<>("p", Indices.upTo(count));
    }

    Variables<Integer> integerDecisions() {
        return model.variables("x", TWO, key -> Domain.integer(-2, 2));
    }

    static double leastOverIntegerDecisions(ToDoubleFunction<double[]> cost) {
        return RandomCosts.grid(2, -2, 2, 1).stream().mapToDouble(cost).min().orElseThrow();
    }

    Variables<Integer> decisionsFixedAt(double[] values) {
        return model.variables("x", TWO, key -> Domain.continuous(values[key], values[key]));
    }

    UncertainExpression inUnit(
            RandomCosts cost, UncertainParameters<Integer> parameters, Variables<Integer> decisions) {
        UncertainExpression plain = cost.of(parameters, decisions);
        return plain.minus(plain.certain().times(1 - unit));
    }

    /** Random factors, each with a value for each parameter. With fewer factors than parameters, the covariance is singular. */
    double[][] factors(int count, int parameters) {
        return Stream.generate(() -> random.doubles(parameters, -1, 1).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    static double covariance(double[][] factors, int first, int second) {
        return Stream.of(factors)
                .mapToDouble(factor -> factor[first] * factor[second])
                .sum();
    }

    static double deviation(RandomCosts cost, double[][] factors, double[] decisions) {
        return Stream.of(factors)
                .mapToDouble(factor -> cost.at(factor, decisions) - cost.at(new double[factor.length], decisions))
                .reduce(0, Math::hypot);
    }

    Result solve() {
        Result result = solver.solve(model);
        assertThat(result.status()).as("%s: %s", this, result.summary()).isEqualTo(Status.OPTIMAL);
        return result;
    }

    /** In unit 1. */
    double minimum(Expression cost) {
        model.minimize(cost);
        return solve().objective() / unit;
    }

    void assertClose(double actual, double expected) {
        assertThat(actual).as("%s", this).isCloseTo(expected, within(1e-5 * Math.max(1, Math.abs(expected))));
    }

    /** A search among finitely many worst cases can only fall short. */
    void assertJustAbove(double actual, double sampled, double shortfall) {
        assertThat(actual)
                .as("%s", this)
                .isBetween(sampled - 1e-5 * Math.max(1, Math.abs(sampled)), sampled + shortfall);
    }

    @Override
    public String toString() {
        return solver.name() + ", unit " + unit + ", seed " + seed;
    }
}
