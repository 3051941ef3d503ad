package dev.egress.decomposition.cuts;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.Separator;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Convex constraints {@code ceiling >= f(x)} in a linear or mixed-integer model, which holds some of their tangents and gains more
 * where a solution needs them. The model is always a relaxation: its bound is valid, and its solution may lie a little below a curve.
 */
public final class TangentCuts {
    /** How far a point may lie below a curve, relative to the larger of 1 and the curve's value. */
    private static final double PRECISION = 1e-10;

    private final Model model;
    private final List<Curve> curves = new ArrayList<>();

    public TangentCuts(Model model) {
        this.model = model;
    }

    /** One convex constraint. */
    public final class Curve {
        private final String name;
        private final Expression ceiling;
        private final ConvexFunction function;
        private final Variable x;
        private final Domain range;
        private final List<Tangent> tangents = new ArrayList<>();

        private Curve(String name, Expression ceiling, ConvexFunction function, Variable x) {
            this.name = name;
            this.ceiling = ceiling;
            this.function = function;
            this.x = x;
            this.range = x.domain();
        }

        /** Adds the tangent at this value of x, unless the model is exact there already. Returns whether it did. */
        public boolean touch(double at) {
            Tangent tangent = tangentAt(at);
            for (Tangent known : tangents) {
                requireBelow(known, tangent);
                requireBelow(tangent, known);
            }
            if (!tangents.stream().allMatch(known -> tangent.isAbove(known.valueAt(tangent.at())))) {
                return false;
            }
            model.add(name, relation(tangent));
            tangents.add(tangent);
            return true;
        }

        private void requireBelow(Tangent line, Tangent point) {
            double size = Math.max(1, Math.max(Math.abs(line.value()), Math.abs(point.value())));
            if (line.valueAt(point.at()) > point.value() + Tolerances.FEASIBILITY * size) {
                throw new IllegalArgumentException(
                        name + ": the function is not convex, or its slope is wrong: the tangent at " + line.at()
                                + " lies above it at " + point.at());
            }
        }

        private Tangent tangentAt(double wanted) {
            double at = Math.max(range.lower(), Math.min(range.upper(), wanted));
            Tangent tangent = new Tangent(at, function.value(at), function.slope(at));
            if (!Double.isFinite(tangent.value()) || !Double.isFinite(tangent.slope())) {
                throw new IllegalArgumentException(
                        name + ": the function has no tangent at " + at + "; narrow the bounds of " + x);
            }
            return tangent;
        }

        private Relation relation(Tangent tangent) {
            return ceiling.minus(x.times(tangent.slope())).ge(tangent.valueAt(0));
        }

        private Optional<Tangent> violatedBy(Point point) {
            return Optional.of(tangentAt(point.value(x))).filter(tangent -> tangent.isAbove(point.value(ceiling)));
        }
    }

    private record Tangent(double at, double value, double slope) {
        double valueAt(double x) {
            return value + slope * (x - at);
        }

        boolean isAbove(double height) {
            return value - height > PRECISION * Math.max(1, Math.abs(value));
        }
    }

    /**
     * States that {@code ceiling >= function(x)}, and adds the tangents at the ends of so many equal pieces of x's range.
     *
     * @param x has finite bounds, between which the function is convex. They may be narrowed later, but not widened
     */
    public Curve add(String name, Expression ceiling, ConvexFunction function, Variable x, int pieces) {
        Domain range = x.domain();
        if (!Double.isFinite(range.upper() - range.lower()) || range.orZero()) {
            throw new IllegalArgumentException(name + ": " + x + " needs one range with finite bounds, not " + range);
        } else if (pieces < 1) {
            throw new IllegalArgumentException(name + ": pieces must be at least 1, not " + pieces);
        }
        Curve curve = new Curve(name, ceiling, function, x);
        for (int piece = 0; piece <= pieces; piece++) {
            curve.touch(range.lower() + (range.upper() - range.lower()) * piece / pieces);
        }
        curves.add(curve);
        return curve;
    }

    /** Also separates tangents inside a mixed-integer search, as lazy constraints and user cuts, to the usual tolerance. */
    public void separateInTree() {
        Separator violated = point -> curves.stream()
                .flatMap(curve -> curve.violatedBy(point).map(curve::relation).stream())
                .toList();
        model.lazyConstraints(violated);
        model.userCuts(violated);
    }

    /** Solves and adds tangents until the solution lies on or above every curve, as nearly as the backend can tell. */
    public Result solve(Session session, SolveOptions options) {
        return solve(session, options, result -> false);
    }

    /**
     * The same, but it ends as soon as the caller has enough. The limits hold for all rounds together. Where they end the solve, the
     * result is not optimal, and its solution may lie far below a curve.
     *
     * @param enough sees each round's result that has a solution, and may {@link Curve#touch} curves
     * @return the last round's result
     */
    public Result solve(Session session, SolveOptions options, Predicate<Result> enough) {
        long startedAt = System.nanoTime();
        long nodesLeft = options.nodeLimit();
        while (true) {
            double secondsLeft = Math.max(0, options.timeLimit() - (double) (System.nanoTime() - startedAt) / 1e9);
            Result result = session.solve(options.toBuilder()
                    .timeLimit(secondsLeft)
                    .nodeLimit(nodesLeft)
                    .build());
            if (nodesLeft < Long.MAX_VALUE) {
                nodesLeft = Math.max(0, nodesLeft - result.summary().nodes());
            }
            int known = size();
            boolean finished =
                    result.stopReason() == StopReason.COMPLETED || result.stopReason() == StopReason.GAP_LIMIT;
            if (!result.hasSolution() || enough.test(result) || !finished) {
                return result;
            }
            curves.forEach(curve -> curve.violatedBy(result).ifPresent(tangent -> curve.touch(tangent.at())));
            if (size() == known) {
                return result;
            }
        }
    }

    /** How many tangents the model holds. */
    public int size() {
        return curves.stream().mapToInt(curve -> curve.tangents.size()).sum();
    }
}
