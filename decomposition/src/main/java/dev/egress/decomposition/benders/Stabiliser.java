package dev.egress.decomposition.benders;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps the best point so far, and answers a {@link StabilisationRule} on a second master. */
final class Stabiliser implements AutoCloseable {
    private final StabilisationRule rule;
    private final Coordinates coordinates;
    private final SolveTracker tracker;
    private final Supplier<Master> twinMaker;
    /** The cuts that the second master does not have yet. Most rules never need it to. */
    private final List<Cut> pending = new ArrayList<>();

    private final List<Constraint> offsets = new ArrayList<>();
    private final List<Boolean> successes = new ArrayList<>();
    /** A second master, with the distance to the centre as a further quantity. */
    private @Nullable Master twin;

    private Expression distance = Expressions.constant(0);
    private double[] centre;
    private double centreCost = Double.POSITIVE_INFINITY;
    private double firstDistance = Double.NaN;

    Stabiliser(StabilisationRule rule, Coordinates coordinates, Supplier<Master> twinMaker, SolveTracker tracker) {
        this.rule = rule;
        this.coordinates = coordinates;
        this.twinMaker = twinMaker;
        this.tracker = tracker;
        this.centre = new double[coordinates.size()];
    }

    private Master twin() {
        if (twin == null) {
            twin = twinMaker.get();
        }
        pending.forEach(twin::add);
        pending.clear();
        return twin;
    }

    /** Starts from, and returns, the middle of the vertices at which the bounded variables are least and greatest. */
    Optional<double[]> findCore() {
        Expression total = sum(
                twin().decisions(),
                variable -> variable.times(
                        Double.isFinite(variable.domain().upper()
                                        - variable.domain().lower())
                                ? 1
                                : 0));
        Optional<double[]> core = solveTwin(total)
                .flatMap(least -> solveTwin(total.negate()).map(most -> CutGenerator.between(least, most, 0.5)));
        core.ifPresent(point -> centre = point);
        return core;
    }

    void add(Cut cut) {
        pending.add(cut);
    }

    double[] centre() {
        return centre;
    }

    /** The cost of the best point so far, with the subproblems relaxed. */
    double centreCost() {
        return centreCost;
    }

    /** Where to cut instead of the master's optimum, if anywhere. */
    Optional<double[]> trialPoint(double[] optimum, double bound) {
        if (Double.isNaN(firstDistance) && Double.isFinite(centreCost)) {
            firstDistance = IntStream.range(0, centre.length)
                    .mapToDouble(at -> Math.abs(optimum[at] - centre[at]))
                    .sum();
        }
        return rule.trialPoint(new Round(new MasterPoint(coordinates, optimum), bound))
                .map(point -> point.values);
    }

    /** Learns what a point of the master's relaxation costs. */
    void observe(double[] point, double cost) {
        if (!Double.isNaN(firstDistance)) {
            successes.add(cost < centreCost);
        }
        if (cost < centreCost) {
            recentre(point, cost);
        }
    }

    /** Takes the point whatever it costs, since the last centre's cost was only an estimate. */
    void recentre(double[] point, double cost) {
        centre = point;
        centreCost = cost;
    }

    /** The best point with these integer values that satisfies the cuts so far. */
    Optional<Master.Solution> complete(double[] whole) {
        Master master = twin();
        IntStream.range(0, whole.length)
                .filter(at -> coordinates.domain(at).isInteger())
                .forEach(at -> master.decisions().get(at).fix(Math.rint(whole[at])));
        Optional<Master.Solution> completed = solve(master.cost());
        IntStream.range(0, whole.length)
                .filter(at -> coordinates.domain(at).isInteger())
                .forEach(at -> master.decisions()
                        .get(at)
                        .setBounds(
                                coordinates.domain(at).lower(),
                                coordinates.domain(at).upper()));
        return completed;
    }

    private final class Round implements StabilisationRule.State {
        private final MasterPoint optimum;
        private final double bound;

        Round(MasterPoint optimum, double bound) {
            this.optimum = optimum;
            this.bound = bound;
        }

        @Override
        public MasterPoint optimum() {
            return optimum;
        }

        @Override
        public double bound() {
            return bound;
        }

        @Override
        public MasterPoint centre() {
            return new MasterPoint(coordinates, centre);
        }

        @Override
        public double centreCost() {
            return centreCost;
        }

        @Override
        public List<Boolean> successes() {
            return Collections.unmodifiableList(successes);
        }

        @Override
        public double firstDistance() {
            return firstDistance;
        }

        @Override
        public Optional<MasterPoint> nearestCostingAtMost(double level) {
            measureFromCentre();
            return best(distance, twin().cost().le(level));
        }

        @Override
        public Optional<MasterPoint> bestWithin(double radius) {
            measureFromCentre();
            return best(twin().cost(), distance.le(radius));
        }

        private Optional<MasterPoint> best(Expression objective, Relation condition) {
            Constraint limit = twin().model().add("limit", condition);
            Optional<double[]> point = solveTwin(objective);
            twin().model().remove(limit);
            return point.map(values -> new MasterPoint(coordinates, values));
        }
    }

    private void measureFromCentre() {
        if (offsets.isEmpty()) {
            List<Expression> parts = new ArrayList<>();
            for (Variable decision : twin().decisions()) {
                Variable above = twin().model().nonNegative("above");
                Variable below = twin().model().nonNegative("below");
                offsets.add(twin().model()
                        .add("offset", decision.minus(above).plus(below).eq(0)));
                parts.add(above.plus(below));
            }
            distance = sum(parts);
        }
        for (int at = 0; at < centre.length; at++) {
            offsets.get(at).setBounds(centre[at], centre[at]);
        }
    }

    private Optional<double[]> solveTwin(Expression objective) {
        return solve(objective).map(Master.Solution::point);
    }

    private Optional<Master.Solution> solve(Expression objective) {
        twin().model().minimize(objective);
        Result result = tracker.timed(
                "master",
                () -> tracker.absorb(
                        twin().solve(tracker.remaining().relaxed(true).build())));
        Halt.ifStopped(tracker);
        return result.hasSolution() ? Optional.of(twin().read(result)) : Optional.empty();
    }

    @Override
    public void close() {
        if (twin != null) {
            twin.close();
        }
    }
}
