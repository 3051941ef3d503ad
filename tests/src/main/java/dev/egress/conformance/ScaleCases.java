package dev.egress.conformance;

import static dev.egress.modeling.Capability.BASIS;
import static dev.egress.modeling.Capability.CONTINUOUS_VARIABLES;
import static dev.egress.modeling.Capability.INTEGER_VARIABLES;
import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;

/** A model's optimum does not depend on the units of its amounts, even where unit costs fall below the tolerances. */
final class ScaleCases {
    private static final double HUGE_UNIT = 1e8;
    private static final List<Integer> DEPOTS = List.of(0, 1, 2);
    private static final List<Integer> TOWNS = List.of(0, 1, 2, 3, 4);

    private enum Depots {
        FREE,
        /** A share of each is paid for, and gives that share of its room. */
        RENTED,
        /** Each is opened or not. */
        OPENED,
        /** Their room is free, and some must be staffed. */
        STAFFED
    }

    private enum Objective {
        DIRECT,
        /** The tiny costs are in a row, which bounds a variable of the objective. */
        THROUGH_A_VARIABLE,
        /** The tiny costs are added to a price of 1, whose total is taken off again. */
        AS_MARGINS
    }

    private ScaleCases() {}

    static void addTo(Suite suite) {
        for (Depots depots : Depots.values()) {
            boolean isLinear = depots == Depots.FREE || depots == Depots.RENTED;
            for (Objective objective : Objective.values()) {
                suite.addSeeded(
                        "tiny unit costs on huge amounts give no false optimum: " + depots + ", " + objective,
                        4,
                        (solver, random) -> agreesWithSaneUnits(solver, random.nextLong(), depots, objective),
                        CONTINUOUS_VARIABLES,
                        isLinear ? CONTINUOUS_VARIABLES : INTEGER_VARIABLES);
            }
        }
        suite.add("tiny duals are in the model's units", ScaleCases::tinyDuals, CONTINUOUS_VARIABLES, BASIS);
        suite.add("a tiny gain without end is no optimum", ScaleCases::endlessTinyGain, CONTINUOUS_VARIABLES);
        suite.add(
                "tiny costs are seen, and progress is in the model's units",
                ScaleCases::progress,
                CONTINUOUS_VARIABLES,
                INTEGER_VARIABLES);
        suite.add(
                "an amount that doubles cannot hold to the tolerance voids the bound",
                ScaleCases::beyondDoubles,
                CONTINUOUS_VARIABLES,
                INTEGER_VARIABLES);
        suite.add(
                "a cost that no scale makes visible weakens the bound",
                ScaleCases::beyondScaling,
                CONTINUOUS_VARIABLES,
                INTEGER_VARIABLES);
    }

    private static void beyondDoubles(Solver solver) {
        Model model = new Model("grains");
        Variable grains = model.continuous("grains", 3e11, 4e11);
        Variable permit = model.integer("permit", 1, 2);
        model.add("some", grains.plus(permit).ge(3e11));
        model.minimize(grains.plus(permit));
        Result result = solver.solve(model);

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.summary().bound()).isEmpty();
        assertThat(result.summary().warnings()).anyMatch(warning -> warning.contains("grains is 1e10 or more"));
    }

    /** A backend may fail to prove such an optimum, but what it does claim must be true. */
    private static void agreesWithSaneUnits(Solver solver, long seed, Depots depots, Objective objective) {
        Result sane = solver.solve(deliveries(new Random(seed), 1, depots, objective));
        assertThat(sane.status()).isEqualTo(Status.OPTIMAL);
        Result huge = solver.solve(
                deliveries(new Random(seed), HUGE_UNIT, depots, objective),
                SolveOptions.builder()
                        .timeLimit(solver.capabilities().contains(BASIS) ? 60 : 0.3)
                        .build());

        assertThat(huge.status()).isNotIn(Status.INFEASIBLE, Status.UNBOUNDED);
        huge.summary().bound().ifPresent(bound -> assertThat(bound).isLessThan(sane.objective() * (1 + 1e-5)));
        if (huge.status() == Status.OPTIMAL) {
            assertThat(huge.objective()).isCloseTo(sane.objective(), withinPercentage(1e-3));
        }
    }

    private static Model deliveries(Random random, double unit, Depots depots, Objective objective) {
        Model model = new Model("deliveries");
        Variables2<Integer, Integer> sent = model.nonNegatives("sent", DEPOTS, TOWNS);
        double[] demand = random.ints(TOWNS.size(), 1, 4)
                .mapToDouble(units -> units * unit)
                .toArray();
        model.forAll(
                "demand",
                TOWNS,
                town -> sum(DEPOTS, depot -> sent.get(depot, town)).eq(demand[town]));

        boolean isWhole = depots == Depots.OPENED || depots == Depots.STAFFED;
        Expression fixedCost = Expressions.constant(0);
        Expression used = Expressions.constant(0);
        for (int depot : DEPOTS) {
            Expression room = Expressions.constant((6 + random.nextInt(6)) * unit);
            if (depots != Depots.FREE) {
                Variable use = isWhole ? model.binary("use") : model.continuous("use", 0, 1);
                fixedCost = fixedCost.plus(use.times(3 + random.nextInt(12)));
                used = used.plus(use);
                room = depots == Depots.STAFFED ? room : use.times((6 + random.nextInt(6)) * unit);
            }
            model.add("room", sum(TOWNS, town -> sent.get(depot, town)).le(room));
        }
        if (depots == Depots.STAFFED) {
            model.add("staff", used.ge(1.5));
        }

        double price = objective == Objective.AS_MARGINS ? 1 : 0;
        Expression transport = sum(
                        DEPOTS,
                        depot ->
                                sum(TOWNS, town -> sent.get(depot, town).times(price + (1 + random.nextInt(9)) / unit)))
                .minus(price * Arrays.stream(demand).sum());
        if (objective == Objective.THROUGH_A_VARIABLE) {
            Variable bill = model.nonNegative("bill");
            model.add("bill", bill.ge(transport));
            transport = bill;
        }
        model.minimize(transport.plus(fixedCost));
        return model;
    }

    private static void tinyDuals(Solver solver) {
        Model model = new Model("mix");
        Variable dear = model.nonNegative("dear");
        Variable fair = model.nonNegative("fair");
        Variable cheap = model.continuous("cheap", 0, 1e9);
        Constraint demand = model.add("demand", dear.plus(fair).plus(cheap).eq(3e9));
        model.add("order", dear.minus(fair).le(5e9));
        model.maximize(dear.times(-7e-10).minus(fair.times(4e-10)).minus(cheap.times(1e-10)));
        Result result = solver.solve(model);

        Suite.assertOptimum(result, -0.9);
        Suite.assertClose(result.dual(demand) * 1e10, -4);
        Suite.assertClose(result.reducedCost(dear) * 1e10, -3);
        Suite.assertClose(result.reducedCost(cheap) * 1e10, 3);
    }

    private static void endlessTinyGain(Solver solver) {
        Model model = new Model("drip");
        Variable drip = model.nonNegative("drip");
        Variable tap = model.nonNegative("tap");
        model.add("some", drip.plus(tap).ge(1));
        model.minimize(tap.minus(drip.times(1e-8)));

        Result result = solver.solve(model, SolveOptions.builder().timeLimit(2).build());
        assertThat(result.status()).isNotIn(Status.OPTIMAL, Status.INFEASIBLE);
    }

    private static void progress(Solver solver) {
        long seed = 5;
        double optimum = solver.solve(deliveries(new Random(seed), 1, Depots.OPENED, Objective.DIRECT))
                .objective();
        List<Progress> events = new CopyOnWriteArrayList<>();
        Result result = solver.solve(
                deliveries(new Random(seed), HUGE_UNIT, Depots.OPENED, Objective.DIRECT),
                SolveOptions.builder().onProgress(events::add).build());

        Suite.assertOptimum(result, optimum);
        assertThat(events).isNotEmpty().allSatisfy(event -> {
            assertThat(event.bound().orElse(0)).isLessThan(optimum * (1 + 1e-5));
            // No solution costs more than all the depots and the dearest routes.
            assertThat(event.best().orElse(optimum)).isBetween(optimum * (1 - 1e-5), 3 * 14 + 5 * 3 * 9.0);
        });
    }

    private static void beyondScaling(Solver solver) {
        Model model = new Model("extremes");
        Variable bulk = model.continuous("bulk", 0, 1e9);
        Variable fine = model.binary("fine");
        Variable permit = model.binary("permit");
        model.add("choice", fine.plus(permit).ge(1));
        model.minimize(fine.times(1e9).plus(permit.times(2.5)).minus(bulk.times(1e-9)));
        Result result = solver.solve(model);

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.bound()).isLessThanOrEqualTo(1.5);
        assertThat(result.summary().warnings()).anyMatch(warning -> warning.contains("a unit of bulk"));
    }
}
