package dev.egress.decomposition.internal.blocks;

import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Decision;
import dev.egress.decomposition.pricing.Family;
import dev.egress.decomposition.pricing.Prices;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.UnsupportedFeatureException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prices one kind of block: by its own algorithm if it has one, or else by a short search, and last by the backend's. */
final class BlockPricer implements AutoCloseable {
    /** About as many boxes take as long as the backend needs to start a search of its own. */
    private static final int MOST_LINEAR_BOXES = 100;

    private static final int MOST_SPECIAL_BOXES = 5_000;
    private static final int HEURISTIC_BOXES = 30;
    private static final int MOST_COLUMNS = 5;
    private static final int LONGEST_PAUSE = 64;

    private final Kind kind;
    private final List<Constraint> linking;
    private final int sign;
    private final Solver solver;
    private final SolveTracker tracker;
    private final Box bounds;
    private final @Nullable BlockSolver special;
    private final IntFunction<String> name;
    private @Nullable LinearBlock linear;
    private @Nullable MixedIntegerBlock mixedInteger;
    /** After the short search fails, it is left out for so many calls, and twice as many after each further failure. */
    private int pause;

    private int pauseLeft;

    /** {@code linking} are the master's rows, {@code sign} is its sense's, and {@code name} gives that of the variable at a place. */
    BlockPricer(
            Kind kind,
            List<Constraint> linking,
            int sign,
            IntFunction<String> name,
            Solver solver,
            SolveTracker tracker) {
        this.kind = kind;
        this.linking = linking;
        this.sign = sign;
        this.name = name;
        this.solver = solver;
        this.tracker = tracker;
        this.bounds = kind.shape().box();
        this.special = specialSolver(kind.shape()).orElse(null);
    }

    static Optional<BlockSolver> specialSolver(Shape shape) {
        return KnapsackBlock.recognise(shape)
                .<BlockSolver>map(knapsack -> knapsack)
                .or(() -> PathBlock.recognise(shape));
    }

    Optional<BlockSolver> special() {
        return Optional.ofNullable(special).filter(algorithm -> !algorithm.hasGivenUp());
    }

    /** Whether exact pricing may take a mixed-integer search. */
    boolean isGeneral() {
        return special().isEmpty() && IntStream.range(0, kind.shape().size()).anyMatch(kind.shape()::isInteger);
    }

    Family<BlockPoint> family(List<double[]> seeds) {
        Family<BlockPoint> family = Family.exactly(kind.copies().size(), this::exactly)
                .withInitial(seeds.stream().map(this::column).toList());
        return isGeneral() ? family.withHeuristic(this::heuristically) : family;
    }

    private List<Column<BlockPoint>> heuristically(Prices<BlockPoint> prices) {
        BoxSearch.Objective objective = objective(prices);
        BoxSearch search = search(objective, prices.familyPrice(), prices);
        search.run(box(prices), HEURISTIC_BOXES);
        return best(search.points(), objective);
    }

    private List<Column<BlockPoint>> exactly(Prices<BlockPoint> prices) {
        BoxSearch.Objective objective = objective(prices);
        // The family's price is the same for every point, so there is no column if none is returned.
        prices.familyPrice();
        Box box = box(prices);
        BoxSearch search = search(objective, Double.POSITIVE_INFINITY, prices);
        if (pauseLeft-- <= 0) {
            boolean complete = search.run(box, special().isEmpty() ? MOST_LINEAR_BOXES : MOST_SPECIAL_BOXES);
            pause = complete ? 0 : Math.min(LONGEST_PAUSE, 2 * pause + 1);
            pauseLeft = pause;
            if (complete) {
                return best(search.points(), objective);
            }
        }
        if (mixedInteger == null) {
            mixedInteger = new MixedIntegerBlock(kind.shape(), solver, tracker);
        }
        List<double[]> points = new ArrayList<>(search.points());
        if (mixedInteger.minimise(objective, box, prices.limits(), points).status() == Status.UNBOUNDED) {
            int open = IntStream.range(0, kind.shape().size())
                    .filter(place -> Double.isInfinite(box.upper()[place] - box.lower()[place]))
                    .findFirst()
                    .orElse(0);
            throw new UnsupportedFeatureException(
                    "the block of " + name.apply(open) + " is unbounded by itself; give its variables bounds");
        }
        return best(points, objective);
    }

    private BoxSearch search(BoxSearch.Objective objective, double cutoff, Prices<BlockPoint> prices) {
        Countdown clock = new Countdown(prices.limits().build());
        return new BoxSearch(kind.shape(), objective, cutoff, (costs, box) -> {
            Optional<List<double[]>> found = special().flatMap(algorithm -> algorithm.minimise(costs, box));
            if (found.isPresent()) {
                return found;
            } else if (linear == null) {
                linear = new LinearBlock(kind.shape(), solver, tracker);
            }
            return linear.minimise(costs, box, clock.remaining().build());
        });
    }

    private BoxSearch.Objective objective(Prices<BlockPoint> prices) {
        double weight = sign * prices.costWeight();
        double[] costs = new double[kind.shape().size()];
        for (int place = 0; place < costs.length; place++) {
            Shape.Trait trait = kind.shape().variables().get(place);
            costs[place] = weight * trait.cost();
            for (Shape.Term entry : trait.linking()) {
                costs[place] -= prices.of(linking.get(entry.at())) * entry.value();
            }
        }
        List<BoxSearch.Charge> charges = new ArrayList<>();
        prices.extraRows().forEach((row, price) -> {
            if (row instanceof BlockBranching.Count count && count.kind() == kind.number() && price != 0) {
                charges.add(new BoxSearch.Charge(count.bounds(), -price));
            }
        });
        for (Decision.Restriction<BlockPoint> restriction : prices.restrictions()) {
            if (restriction instanceof PairBranching.Pair pair) {
                pair.excluded(kind.number())
                        .forEach(excluded -> charges.add(new BoxSearch.Charge(excluded, Double.POSITIVE_INFINITY)));
            }
        }
        return new BoxSearch.Objective(costs, charges);
    }

    private Box box(Prices<BlockPoint> prices) {
        Box box = bounds.copy();
        for (Decision.Restriction<BlockPoint> restriction : prices.restrictions()) {
            if (restriction instanceof BlockBranching.Bound bound && bound.kind() == kind.number()) {
                box.narrow(bound);
            }
        }
        return box;
    }

    private List<Column<BlockPoint>> best(List<double[]> points, BoxSearch.Objective objective) {
        return points.stream()
                .sorted(Comparator.comparingDouble(objective::at))
                .limit(MOST_COLUMNS)
                .map(this::column)
                .toList();
    }

    private Column<BlockPoint> column(double[] point) {
        Map<Constraint, Double> entries = new LinkedHashMap<>();
        double cost = 0;
        for (int place = 0; place < point.length; place++) {
            if (point[place] != 0) {
                Shape.Trait trait = kind.shape().variables().get(place);
                cost += point[place] * trait.cost();
                for (Shape.Term entry : trait.linking()) {
                    entries.merge(linking.get(entry.at()), point[place] * entry.value(), Double::sum);
                }
            }
        }
        return new Column<>(new BlockPoint(kind.number(), point), sign * cost, entries);
    }

    @Override
    public void close() {
        if (linear != null) {
            linear.close();
        }
        if (mixedInteger != null) {
            mixedInteger.close();
        }
    }
}
