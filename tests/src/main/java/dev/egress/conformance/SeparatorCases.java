package dev.egress.conformance;

import static dev.egress.modeling.Capability.CONTINUOUS_VARIABLES;
import static dev.egress.modeling.Capability.INTEGER_VARIABLES;
import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Capability;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Model;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.Separator;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;

/** Lazy constraints and user cuts. */
final class SeparatorCases {
    private SeparatorCases() {}

    static void addTo(Suite suite) {
        suite.addSeeded("lazy subtour constraints give the shortest tour", 5, SeparatorCases::tour, INTEGER_VARIABLES);
        suite.addSeeded(
                "lazy rows that are all the model has are respected",
                30,
                (solver, random) -> hiddenRows(solver, Enumerable.linear(random)),
                INTEGER_VARIABLES);
        suite.addSeeded(
                "lazy rows are respected beside conditions that are not linear",
                10,
                (solver, random) -> hiddenRows(solver, Enumerable.nonlinear(random, false)),
                INTEGER_VARIABLES);
        suite.add("an offered solution outlasts an interruption", SeparatorCases::goodOffer, INTEGER_VARIABLES);
        suite.add("an offer that breaks any constraint is no solution", SeparatorCases::badOffers, INTEGER_VARIABLES);
        suite.add("lazy constraints work in a linear program", SeparatorCases::disc, CONTINUOUS_VARIABLES);
        suite.add(
                "user cuts see fractional points and keep the optimum",
                SeparatorCases::userCuts,
                INTEGER_VARIABLES,
                CONTINUOUS_VARIABLES);
        suite.add("a start that breaks a lazy constraint is no solution", SeparatorCases::lazyStart, INTEGER_VARIABLES);
        suite.add("an exception in a separator reaches the caller", SeparatorCases::throwing, INTEGER_VARIABLES);
        suite.add("a separator may solve another model", SeparatorCases::nested, INTEGER_VARIABLES);
    }

    private static void tour(Solver solver, Random random) {
        Tour tour = new Tour(random);
        assertThat(solver.solve(tour.model).objective()).isLessThan(tour.optimum());
        tour.model.lazyConstraints(tour::subtours);
        List<Progress> events = new CopyOnWriteArrayList<>();

        Result result = solver.solve(
                tour.model, SolveOptions.builder().onProgress(events::add).build());

        Suite.assertOptimum(result, tour.optimum());
        assertThat(events).allMatch(event -> event.best().orElse(Double.MAX_VALUE) >= result.objective() - 1e-4);
        assertThat(result.summary().emulations().stream().anyMatch(note -> note.contains("lazy")))
                .isEqualTo(!solver.capabilities().contains(Capability.CUT_CALLBACKS));
    }

    /** Dual reductions and symmetry handling go wrong here, if they take the listed rows for all. */
    private static void hiddenRows(Solver solver, Enumerable sample) {
        List<Relation> hidden = new ArrayList<>();
        for (Constraint constraint : sample.model.constraints()) {
            if (constraint.name().startsWith("row")) {
                hidden.add((Relation) constraint.condition());
                sample.model.remove(constraint);
            }
        }
        sample.model.lazyConstraints(point -> hidden);
        sample.assertSolvedBy(solver);
    }

    /** The solve is cancelled as soon as a solution as good as the offer is announced. It runs on a copy of the model. */
    private static void goodOffer(Solver solver) {
        Tour tour = new Tour(new Random(1));
        Map<Variable, Double> offer = tour.inOrder();
        assertThat(tour.lengthInOrder()).isGreaterThan(tour.optimum());
        tour.model.lazyConstraints(Separator.offering((point, offers) -> {
            offers.accept(offer);
            return tour.subtours(point);
        }));
        Cancellation cancellation = new Cancellation();
        SolveOptions options = SolveOptions.builder()
                .cancellation(cancellation)
                .onProgress(event -> {
                    if (event.best().orElse(Double.MAX_VALUE) <= tour.lengthInOrder()) {
                        cancellation.cancel();
                    }
                })
                .build();

        Result result = solver.solve(tour.model.copy(), options);

        assertThat(result.stopReason()).isEqualTo(StopReason.INTERRUPTED);
        Suite.assertClose(result.objective(), tour.lengthInOrder());
    }

    private static void badOffers(Solver solver) {
        Tour tour = new Tour(new Random(1));
        Map<Variable, Double> subtours = solver.solve(tour.model).values();
        Map<Variable, Double> noLegs = new HashMap<>(subtours);
        noLegs.replaceAll((leg, value) -> 0.0);
        tour.model.lazyConstraints(Separator.offering((point, offers) -> {
            offers.accept(subtours);
            offers.accept(noLegs);
            offers.accept(Map.of(tour.model.variables().get(0), Double.NaN));
            return tour.subtours(point);
        }));

        Result result = solver.solve(tour.model);

        Suite.assertOptimum(result, tour.optimum());
        assertThat(result.summary().warnings()).anyMatch(warning -> warning.contains("offered"));
    }

    private static void disc(Solver solver) {
        Model model = new Model("disc");
        Variable x = model.continuous("x", -10, 10);
        Variable y = model.continuous("y", -10, 10);
        model.maximize(x.times(3).plus(y.times(4)));
        model.lazyConstraints(point -> {
            double length = Math.hypot(point.value(x), point.value(y));
            return List.of(x.times(point.value(x) / length)
                    .plus(y.times(point.value(y) / length))
                    .le(2));
        });
        Suite.assertOptimum(solver.solve(model), 10);
    }

    private static void userCuts(Solver solver) {
        var knapsack = Samples.Knapsack.of(new Random(3), 30);
        Model model = knapsack.model();
        // A second dimension keeps presolving from solving the knapsack outright.
        model.add(
                "volume",
                sum(knapsack.take().keys(), item -> knapsack.take().get(item).times(11 + item * 7 % 23))
                        .le(290));
        double optimum = solver.solve(model).objective();
        AtomicBoolean sawFraction = new AtomicBoolean();
        model.userCuts(point -> {
            if (model.variables().stream().anyMatch(take -> Math.abs(point.value(take) - 0.5) < 0.49)) {
                sawFraction.set(true);
            }
            return List.of(model.objective().le(optimum));
        });

        Suite.assertOptimum(solver.solve(model), optimum);
        assertThat(sawFraction).isTrue();
    }

    private static void lazyStart(Solver solver) {
        Tour tour = new Tour(new Random(1));
        Map<Variable, Double> subtours = solver.solve(tour.model).values();
        tour.model.lazyConstraints(tour::subtours);
        assertThat(solver.solve(
                                tour.model,
                                SolveOptions.builder()
                                        .start(subtours)
                                        .timeLimit(0)
                                        .build())
                        .status())
                .isEqualTo(Status.UNKNOWN);
        Suite.assertOptimum(
                solver.solve(tour.model, SolveOptions.builder().start(subtours).build()), tour.optimum());
    }

    private static void throwing(Solver solver) {
        Tour tour = new Tour(new Random(1));
        var failure = new ArithmeticException("thrown in a callback");
        AtomicBoolean armed = new AtomicBoolean(true);
        tour.model.lazyConstraints(point -> {
            if (armed.get()) {
                throw failure;
            }
            return tour.subtours(point);
        });
        try (Session session = solver.open(tour.model)) {
            assertThatThrownBy(session::solve).isSameAs(failure);
            armed.set(false);
            Suite.assertOptimum(session.solve(), tour.optimum());
        }
    }

    private static void nested(Solver solver) {
        Tour tour = new Tour(new Random(2));
        var inner = Samples.Knapsack.of(new Random(1), 8);
        tour.model.lazyConstraints(point -> {
            Suite.assertOptimum(solver.solve(inner.model()), inner.optimum());
            return tour.subtours(point);
        });
        Suite.assertOptimum(solver.solve(tour.model), tour.optimum());
    }
}
