package dev.egress.decomposition.benders;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Picks the points at which to cut the master's relaxation, near the best one so far. */
final class Stabiliser implements AutoCloseable {
    /** The share of the gap that the level method asks to keep, as Lemaréchal, Nemirovskii and Nesterov advise. */
    private static final double LEVEL = 0.2929;

    private final Benders.Stabilisation kind;
    private final double innerWeight;
    private final SolveTracker tracker;

    /** A second master, with the distance to the centre as a further quantity. */
    private @Nullable Master twin;

    private final Supplier<Master> twinMaker;

    private final List<Constraint> offsets = new ArrayList<>();
    private Expression distance = Expressions.constant(0);
    private double[] centre = new double[0];
    private double centreCost = Double.POSITIVE_INFINITY;
    private double radius = Double.NaN;

    Stabiliser(Settings settings, Supplier<Master> twinMaker, SolveTracker tracker) {
        this.kind = settings.stabilisation();
        this.innerWeight = settings.innerWeight();
        this.twinMaker = twinMaker;
        this.tracker = tracker;
    }

    private Master twin() {
        if (twin == null) {
            twin = twinMaker.get();
        }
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
        if (kind == Benders.Stabilisation.LEVEL || kind == Benders.Stabilisation.TRUST_REGION) {
            twin().add(cut);
        }
    }

    /** The cost of the best point so far, with the subproblems relaxed. */
    double centreCost() {
        return centreCost;
    }

    /** Where to cut instead of the master's optimum, if anywhere. */
    Optional<double[]> trialPoint(double[] optimum, double bound) {
        if (kind == Benders.Stabilisation.IN_OUT) {
            return Optional.of(CutGenerator.between(centre, optimum, 1 - innerWeight));
        } else if (kind == Benders.Stabilisation.NONE || Double.isInfinite(centreCost)) {
            return Optional.empty();
        }
        measureFromCentre();
        if (Double.isNaN(radius)) {
            radius = IntStream.range(0, centre.length)
                            .mapToDouble(at -> Math.abs(optimum[at] - centre[at]))
                            .sum()
                    / 4;
        }
        boolean level = kind == Benders.Stabilisation.LEVEL;
        Constraint limit = twin().model()
                .add("limit", level ? twin().cost().le(bound + LEVEL * (centreCost - bound)) : distance.le(radius));
        Optional<double[]> trial = solveTwin(level ? distance : twin().cost());
        twin().model().remove(limit);
        return trial;
    }

    /** Learns what a point of the master's relaxation costs. */
    void observe(double[] point, double cost) {
        if (cost < centreCost) {
            centre = point;
            centreCost = cost;
            radius *= 1.5;
        } else {
            radius *= 0.7;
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
        twin().model().minimize(objective);
        Result result = tracker.timed(
                "master",
                () -> tracker.absorb(
                        twin().solve(tracker.remaining().relaxed(true).build())));
        Halt.ifStopped(tracker);
        return result.hasSolution() ? Optional.of(twin().read(result).point()) : Optional.empty();
    }

    @Override
    public void close() {
        if (twin != null) {
            twin.close();
        }
    }
}
