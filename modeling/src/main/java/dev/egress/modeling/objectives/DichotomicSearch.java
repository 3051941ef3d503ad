package dev.egress.modeling.objectives;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Expression;
import dev.egress.modeling.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The breakpoints of a linear program's front. For two neighbouring points it minimises the weighted sum in which they tie. That
 * gives a point between them, or proves that the line from one to the other is part of the front: about two solves for each
 * breakpoint, and no added row.
 */
final class DichotomicSearch {
    private static final double CANCELLATION = 1e-12;

    private final FrontEnds ends;
    private final Series series;
    private final Cost cost;
    private final Cost level;

    /** The line between two points, of which the first has the lower level and the higher cost. */
    private record Chord(Solution lower, Solution cheaper) {}

    DichotomicSearch(FrontEnds ends, Series series) {
        this.ends = ends;
        this.series = series;
        this.cost = ends.cost();
        this.level = ends.level();
    }

    /** The breakpoints by rising level. */
    List<Solution> search() {
        Staircase<Optional<Solution>> points = ends.staircase();
        Deque<Chord> open = new ArrayDeque<>(List.of(new Chord(ends.lowest(), ends.cheapest())));
        while (!open.isEmpty() && !series.isOver()) {
            Chord chord = open.remove();
            if (costFall(chord) < ends.costStep() / 2 || levelRise(chord) < ends.levelStep() / 2) {
                continue;
            }
            series.minimizeFeasible(weightedSum(chord), List.of()).ifPresent(found -> {
                double depth = depthBelow(chord, found);
                if (depth > 0.25) {
                    points.add(level.at(found), ends.probe(found));
                    open.add(new Chord(chord.lower(), found));
                    open.add(new Chord(found, chord.cheaper()));
                }
                if (found.isProved() && (depth < -1 || (depth > 1 && isBeyond(chord, found)))) {
                    series.contradicted("the optima of two weighted sums contradict each other");
                }
            });
        }
        return withoutInnerPoints(FrontEnds.cornersOf(points));
    }

    private double costFall(Chord chord) {
        return cost.at(chord.lower()) - cost.at(chord.cheaper());
    }

    private double levelRise(Chord chord) {
        return level.at(chord.cheaper()) - level.at(chord.lower());
    }

    private boolean isBeyond(Chord chord, Solution point) {
        return cost.at(point) < cost.at(chord.cheaper()) - ends.costStep()
                || level.at(point) < level.at(chord.lower()) - ends.levelStep();
    }

    /** How far the point is on the good side of the line. At 1, it is a step better in both objectives than a point on the line. */
    private double depthBelow(Chord chord, Solution point) {
        double gain = levelRise(chord) * (cost.at(chord.lower()) - cost.at(point))
                + costFall(chord) * (level.at(chord.lower()) - level.at(point));
        return gain / (levelRise(chord) * ends.costStep() + costFall(chord) * ends.levelStep());
    }

    private Cost weightedSum(Chord chord) {
        Map<Variable, Double> weights = new LinkedHashMap<>();
        for (Expression.Term term : cost.expression().terms()) {
            weights.put(term.variable(), levelRise(chord) * term.coefficient());
        }
        for (Expression.Term term : level.expression().terms()) {
            // What is left when two coefficients cancel is rounding error, which a change of unit would blow up.
            weights.merge(
                    term.variable(),
                    costFall(chord) * term.coefficient(),
                    (one, other) -> Math.abs(one + other) < CANCELLATION * Math.abs(one) ? 0 : one + other);
        }
        double larger = Math.max(levelRise(chord), costFall(chord));
        return series.costOf(Objective.minimize(
                "a weighted sum of " + cost.objective() + " and " + level.objective(),
                sum(weights.entrySet(), weight -> weight.getKey().times(weight.getValue() / larger))));
    }

    /** A weighted sum that is parallel to a segment can have its optimum anywhere on that segment. */
    private List<Solution> withoutInnerPoints(List<Solution> points) {
        List<Solution> kept = new ArrayList<>();
        for (Solution point : points) {
            while (kept.size() > 1
                    && depthBelow(new Chord(kept.get(kept.size() - 2), point), kept.get(kept.size() - 1)) < 0.01) {
                kept.remove(kept.size() - 1);
            }
            kept.add(point);
        }
        return kept;
    }
}
