package dev.egress.tests.docs;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Family;
import dev.egress.decomposition.pricing.Pricer;
import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Method;
import dev.egress.plugin.Problem;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Timeline;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Cuts ordered pieces from as few rolls as possible. */
public final class CuttingStock implements Problem<CuttingStock.Orders, CuttingStock.Plan> {
    public record Order(int width, int count) {}

    public record Orders(int roll, List<Order> orders) {
        public Orders {
            if (orders.stream().anyMatch(order -> order.width() < 1 || order.width() > roll || order.count() < 1)) {
                throw new IllegalArgumentException("each order needs a count, and a width from 1 to " + roll);
            }
        }
    }

    /** So many rolls are each cut into these widths. */
    public record Pattern(int rolls, List<Integer> widths) {}

    public record Plan(List<Pattern> patterns) {}

    public record Options(boolean smoothing) {}

    public record Recipe(int widths, int roll) {}

    @Override
    public String name() {
        return "cutting-stock";
    }

    @Override
    public String description() {
        return "cut ordered pieces from as few rolls as possible";
    }

    @Override
    public Class<Orders> instanceType() {
        return Orders.class;
    }

    @Override
    public Class<Plan> planType() {
        return Plan.class;
    }

    @Override
    public Sense sense(Orders orders) {
        return Sense.MINIMIZE;
    }

    @Override
    public List<Method<Orders, Plan>> methods() {
        return List.of(Method.of("patterns", "column generation with dives", new Options(true), CuttingStock::solve));
    }

    private static Answer<Plan> solve(Orders instance, Options options, Solver solver, SolveOptions limits) {
        Map<Integer, Integer> wanted = new TreeMap<>();
        instance.orders().forEach(order -> wanted.merge(order.width(), order.count(), Integer::sum));
        var master = new Model("rolls");
        var ordered = master.forAll(
                "ordered", wanted.keySet(), w -> Expressions.constant(0).ge(wanted.get(w)));
        Pricer<List<Integer>> bestPattern = prices -> {
            var roll = new Model("pattern");
            var pieces = roll.variables("pieces", wanted.keySet(), w -> Domain.integer(0, instance.roll()));
            roll.add("fits", sum(pieces.keys(), w -> pieces.get(w).times(w)).le(instance.roll()));
            roll.maximize(sum(pieces.keys(), w -> pieces.get(w).times(prices.of(ordered.get(w)))));
            Result best = solver.solve(roll);
            List<Integer> widths = new ArrayList<>();
            Map<Constraint, Double> entries = new LinkedHashMap<>();
            for (int width : pieces.keys()) {
                widths.addAll(Collections.nCopies((int) best.value(pieces.get(width)), width));
                entries.put(ordered.get(width), best.value(pieces.get(width)));
            }
            var pattern = new Column<>(widths, 1, entries);
            return prices.reducedCost(pattern) < 0 ? List.of(pattern) : List.of();
        };
        var solved = BranchAndPrice.<List<Integer>>builder(master)
                .family(Family.atMost(
                        instance.orders().stream().mapToInt(Order::count).sum(), bestPattern))
                .options(PricingOptions.DEFAULTS.withSmoothing(options.smoothing()))
                .wholeObjective()
                .build()
                .solve(solver, limits);
        List<Pattern> patterns = solved.columns().stream()
                .map(use -> new Pattern((int) use.value(), use.column().content()))
                .toList();
        return Answer.of(solved.result(), result -> new Plan(patterns));
    }

    @Override
    public Check check(Orders instance, Plan plan) {
        List<String> violations = new ArrayList<>();
        Map<Integer, Long> missing = new TreeMap<>();
        instance.orders().forEach(order -> missing.merge(order.width(), (long) order.count(), Long::sum));
        for (Pattern pattern : plan.patterns()) {
            if (pattern.rolls() < 0
                    || pattern.widths().stream().mapToLong(Math::abs).sum() > instance.roll()) {
                violations.add(pattern + " cannot be cut");
            }
            pattern.widths().forEach(width -> missing.merge(width, (long) -pattern.rolls(), Long::sum));
        }
        missing.values().removeIf(count -> count <= 0);
        missing.forEach((width, count) -> violations.add(count + " pieces of width " + width + " are missing"));
        return new Check(plan.patterns().stream().mapToLong(Pattern::rolls).sum(), violations);
    }

    @Override
    public List<String> describe(Orders instance, Plan plan) {
        return plan.patterns().stream()
                .map(pattern -> pattern.rolls() + " rolls as " + pattern.widths())
                .toList();
    }

    @Override
    public List<Panel> picture(Orders instance, Plan plan) {
        List<Timeline.Lane> lanes = new ArrayList<>();
        for (Pattern pattern : plan.patterns()) {
            List<Timeline.Bar> pieces = new ArrayList<>();
            int used = 0;
            for (int width : pattern.widths()) {
                pieces.add(new Timeline.Bar(Integer.toString(width), used, used + width));
                used += width;
            }
            lanes.add(new Timeline.Lane(pattern.rolls() + " rolls", pieces));
        }
        return List.of(new Timeline("Patterns", "position on the roll", lanes));
    }

    @Override
    public Optional<Generator<Orders>> generator() {
        return Optional.of(Generator.of(new Recipe(6, 100), (recipe, seed) -> {
            Random random = new Random(seed);
            Stream<Order> orders =
                    Stream.generate(() -> new Order(1 + random.nextInt(recipe.roll() / 2), 1 + random.nextInt(50)));
            return new Orders(recipe.roll(), orders.limit(recipe.widths()).toList());
        }));
    }

    @Override
    public List<Paper> papers() {
        var book =
                new Orders(100, List.of(new Order(45, 97), new Order(36, 610), new Order(31, 395), new Order(14, 211)));
        var rolls = new Study.Published(
                "rolls",
                453,
                trials -> trials.stream()
                        .flatMapToDouble(trial -> trial.objective().stream())
                        .min());
        return List.of(new Paper("chvatal", "Chvátal, Linear Programming, 1983", request -> {
            var experiment = Experiment.of("The textbook's example", List.of(Instances.of("example", this, book)));
            return new Study(experiment, Study.Origin.AUTHORS, List.of(), List.of(rolls), trials -> List.of());
        }));
    }
}
