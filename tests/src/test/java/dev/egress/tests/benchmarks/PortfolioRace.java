package dev.egress.tests.benchmarks;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Norm;
import dev.egress.modeling.Point;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Violations;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times portfolio models with cones and quadratics on one backend, one run for each seed. */
public final class PortfolioRace {
    private static final int ASSETS = 30;
    private static final int HOLDINGS = 8;

    private PortfolioRace() {}

    /** How the covariances are drawn. Daily returns vary by about 1%. */
    enum Market {
        /** Three common factors, and as much variance of each asset's own. */
        FACTORS,
        /** Nearly independent assets of nearly equal variance, for which the plain relaxation is weakest. */
        INDEPENDENT,
        /** The sample covariance of 60 days of a market with one factor. */
        SAMPLED
    }

    /** How mean and variance are traded. */
    enum Goal {
        LEAST_VARIANCE,
        UTILITY,
        MOST_RETURN
    }

    /** Takes a solver, a number of seeds and, to run only some models, a pattern for their names. */
    public static void main(String[] arguments) {
        Solver solver = Solvers.named(arguments[0]);
        List<Model> models = new ArrayList<>(List.of(ellipsoid()));
        for (Market market : Market.values()) {
            for (Goal goal : Goal.values()) {
                Indices.rangeClosed(1, Integer.parseInt(arguments[1]))
                        .forEach(seed -> models.add(meanVariance(market, goal, seed)));
            }
        }
        for (Model model : models) {
            if (arguments.length < 3 || model.name().matches(arguments[2])) {
                Result result =
                        solver.solve(model, SolveOptions.builder().timeLimit(60).build());
                System.out.printf(
                        Locale.ROOT,
                        "%-30s %6.2f s  %s, %s%n",
                        model.name(),
                        result.summary().seconds(),
                        result,
                        result.summary().warnings());
            }
        }
    }

    /** The 150 assets of Bertsimas and Sim (2004, section 6.3), in the ellipsoid of Ben-Tal and Nemirovski. The optimum is 1.15. */
    private static Model ellipsoid() {
        List<Integer> assets = Indices.rangeClosed(1, 150);
        Model model = new Model("ellipsoid");
        Variables<Integer> weight = model.nonNegatives("weight", assets);
        Variable risk = model.nonNegative("risk");
        model.add("all", weight.sum().eq(1));
        model.add(
                "risk",
                Norm.of(assets, i -> weight.get(i).times(0.05 / 450 * Math.sqrt(2.0 * i * 150 * 151)))
                        .le(risk));
        model.maximize(sum(assets, i -> weight.get(i).times(1.15 + i * 0.05 / 150))
                .minus(risk.times(1.5)));
        return model;
    }

    private static Model meanVariance(Market market, Goal goal, int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        List<Integer> assets = Indices.upTo(ASSETS);
        double[][] shocks = Stream.iterate(0, asset -> asset + 1)
                .limit(ASSETS)
                .map(asset -> shocks(market, asset, seed, random))
                .toArray(double[][]::new);
        double[] means = random.doubles(ASSETS, 2e-4, 1e-3).toArray();
        Model model = new Model(market + " " + goal + " " + seed);
        Variables<Integer> weight = model.nonNegatives("weight", assets);
        Variables<Integer> held = model.binaries("held", assets);
        model.forAll("only if held", assets, a -> weight.get(a).le(held.get(a)));
        model.add("holdings", held.sum().le(HOLDINGS));
        model.add("all", weight.sum().eq(1));
        Expression mean = sum(assets, a -> weight.get(a).times(means[a]));
        Quadratic variance = Quadratic.sum(
                assets, assets, (a, b) -> weight.get(a).times(weight.get(b)).times(dot(shocks[a], shocks[b])));
        switch (goal) {
            case LEAST_VARIANCE -> {
                model.add("mean", mean.ge(6e-4));
                model.minimize(variance);
            }
            case UTILITY -> model.maximize(mean.minus(variance.times(50)));
            case MOST_RETURN -> {
                Point firstEight = expression -> Violations.evaluate(
                        expression,
                        Indices.upTo(HOLDINGS).stream().collect(Collectors.toMap(weight::get, a -> 1.0 / HOLDINGS)));
                model.add("variance", variance.le(variance.valueAt(firstEight)));
                model.maximize(mean);
            }
        }
        return model;
    }

    /** An asset's exposures to independent shocks of variance 1. */
    private static double[] shocks(Market market, int asset, int seed, Random random) {
        if (market == Market.SAMPLED) {
            Random common = new Random(seed);
            double beta = 0.3 + 0.7 * random.nextDouble();
            return DoubleStream.generate(
                            () -> 0.01 * (beta * common.nextGaussian() + random.nextGaussian()) / Math.sqrt(60))
                    .limit(60)
                    .toArray();
        }
        double[] exposures = new double[ASSETS + 3];
        exposures[asset] =
                market == Market.FACTORS ? random.nextDouble(0.005, 0.015) : random.nextDouble(0.0095, 0.0105);
        for (int factor = 0; factor < 3; factor++) {
            exposures[ASSETS + factor] = (market == Market.FACTORS ? 0.006 : 0.002) * random.nextGaussian();
        }
        return exposures;
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(k -> one[k] * other[k])
                .sum();
    }
}
