package dev.egress.modeling.objectives;

import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;

/**
 * The front of a model that is not a linear program. Each point takes two solves: the least cost within a limit on the level, and
 * the lowest level at that cost. A few bisections give the outline, and then each limit is set just below a known point, which
 * yields its neighbour. If the solution merely slides along with the limit, the front has a segment there, and is sampled.
 */
final class EpsilonConstraint {
    private static final int OUTLINE_PARTS = 8;
    /** A hair under 32, so that rounding leaves no sliver of a part of the outline. */
    private static final double SAMPLED_PARTS = 31.99;

    private final FrontEnds ends;
    private final Series series;
    private final Cost cost;
    private final Cost level;
    private final double step;
    private final double range;
    private final boolean alwaysSamples;
    private final double spacing;
    private final Staircase<Optional<Solution>> staircase;
    private final NavigableSet<Double> sampledLimits = new TreeSet<>();
    private double widestLeft;

    /** {@code resolution} is in the level's own units. Without one, only segments are sampled. */
    EpsilonConstraint(FrontEnds ends, OptionalDouble resolution, Series series) {
        this.ends = ends;
        this.series = series;
        this.cost = ends.cost();
        this.level = ends.level();
        this.step = ends.levelStep();
        this.range = level.at(ends.cheapest()) - level.at(ends.lowest());
        this.alwaysSamples = resolution.isPresent();
        double wanted = alwaysSamples ? resolution.getAsDouble() / level.unit() : range / SAMPLED_PARTS;
        this.spacing = Math.max(step, level.isWhole() ? Math.floor(wanted) + 1 : wanted);
        this.staircase = ends.staircase();
        this.widestLeft = step;
    }

    /** The points by rising level. */
    List<Solution> search() {
        staircase.search(
                level.at(ends.lowest()), level.at(ends.cheapest()), this::probe, this::nextLimit, series::isOver);
        return FrontEnds.cornersOf(staircase);
    }

    /** The widest stretch of levels that was left unsearched on purpose. */
    double widestLeft() {
        return widestLeft;
    }

    boolean hasSampled() {
        return widestLeft > step;
    }

    private OptionalDouble nextLimit(double low, double high) {
        double width = high - low;
        if (fits(width, step)) {
            return OptionalDouble.empty();
        } else if (!fits(width, Math.max(2 * (alwaysSamples ? spacing : step), range / OUTLINE_PARTS))) {
            double middle = (low + high) / 2;
            return OptionalDouble.of(level.isWhole() ? Math.floor(middle) : middle);
        } else if (!alwaysSamples && !slidesBelow(high)) {
            return OptionalDouble.of(high - step);
        } else if (fits(width, spacing)) {
            widestLeft = Math.max(widestLeft, Math.min(width, spacing));
            return OptionalDouble.empty();
        }
        sampledLimits.add(high - spacing);
        return OptionalDouble.of(high - spacing);
    }

    private static boolean fits(double width, double room) {
        return width <= room * (1 + 1e-9);
    }

    /** Whether a segment leads down from the point at this level. If none does, the solve that showed so is kept. */
    private boolean slidesBelow(double high) {
        if (level.isDiscrete() || cost.isDiscrete()) {
            return false;
        } else if (!sampledLimits.subSet(high - step, high + step).isEmpty()) {
            return true;
        }
        Staircase.Probe<Optional<Solution>> next = probe(high - step);
        Optional<Solution> above = staircase.atOrBelow(high).outcome();
        boolean isNew = !next.equals(staircase.atOrBelow(high - step));
        // On a curve, the tolerance on the cost carries the level further than the limit asked.
        boolean slides = isNew
                && !series.isOver()
                && (high - next.level() < 2 * step
                        || (high - next.level() < spacing
                                && shareIntegers(
                                        above.orElseThrow(), next.outcome().orElseThrow())));
        if (!slides) {
            staircase.add(high - step, next);
        }
        return slides;
    }

    private static boolean shareIntegers(Solution one, Solution other) {
        return one.values().keySet().stream()
                .filter(variable -> variable.domain().isInteger())
                .allMatch(variable -> one.value(variable) == other.value(variable));
    }

    private Staircase.Probe<Optional<Solution>> probe(double limit) {
        Staircase.Probe<Optional<Solution>> below = staircase.atOrBelow(limit);
        Optional<Solution> found = series.minimizeFeasible(cost, List.of(new Series.Limit(level, limit)));
        if (found.isEmpty()) {
            return below;
        } else if (!staircase.isBelow(cost.at(found.get()), below.cost())) {
            series.betterOf(below.outcome().orElseThrow(), found, cost);
            return below;
        }
        Solution point = series.breakTie(found.get(), cost, level);
        if (level.at(point) > limit + step / 2) {
            series.contradicted("the solver cannot keep '" + level.objective() + "' apart from a neighbouring value");
        } else if (staircase.refutes(level.at(point), cost.at(point) + ends.costStep())) {
            series.contradicted("a later solution is better than one that was called optimal");
        }
        return ends.probe(point);
    }
}
