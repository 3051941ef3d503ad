package dev.egress.decomposition.sddp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The worst expectation in a Wasserstein ball. Finding it is a continuous multiple-choice knapsack problem, in which each outcome chooses
 * where its probability goes and the radius is the capacity, so the greedy algorithm is exact.
 */
record WassersteinRisk<S>(double radius, ToDoubleBiFunction<? super S, ? super S> distance) implements RiskMeasure<S> {
    /** Takes one outcome's probability on to a dearer outcome, which uses {@code length} of the radius for each unit. */
    private record Move(int from, int to, double probability, double length, double gainPerLength) {}

    WassersteinRisk {
        if (!(radius >= 0 && Double.isFinite(radius))) {
            throw new InputException("the Wasserstein risk needs a finite radius of at least 0, not " + radius);
        }
    }

    @Override
    public Adjustment adjust(List<? extends Outlook<? extends S>> outcomes, List<Double> costs) {
        List<Move> moves = IntStream.range(0, costs.size())
                .mapToObj(source -> movesOf(source, outcomes, costs))
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(move -> -move.gainPerLength()))
                .toList();
        double[] probabilities =
                outcomes.stream().mapToDouble(Outlook::probability).toArray();
        double left = radius;
        for (Move move : moves) {
            boolean fits = move.probability() * move.length() <= left;
            double moved = fits ? move.probability() : left / move.length();
            probabilities[move.from()] -= moved;
            probabilities[move.to()] += moved;
            if (!fits) {
                break;
            }
            left -= moved * move.length();
        }
        return new Adjustment(DoubleStream.of(probabilities).boxed().toList(), 0);
    }

    /** The steps along the upper concave hull of cost over distance from the source. */
    private List<Move> movesOf(int source, List<? extends Outlook<? extends S>> outcomes, List<Double> costs) {
        double[] distances = distancesFrom(source, outcomes);
        List<Move> moves = new ArrayList<>();
        int from = source;
        double steepest = Double.POSITIVE_INFINITY;
        while (true) {
            Move best = null;
            for (int to = 0; to < distances.length; to++) {
                double gain = costs.get(to) - costs.get(from);
                double length = Math.max(0, distances[to] - distances[from]);
                if (gain > 0 && (best == null || gain / length > best.gainPerLength())) {
                    best = new Move(from, to, outcomes.get(source).probability(), length, gain / length);
                }
            }
            if (best == null) {
                return moves;
            }
            // Round-off must not let a step overtake the one before it.
            steepest = Math.min(steepest, best.gainPerLength());
            moves.add(new Move(from, best.to(), best.probability(), best.length(), steepest));
            from = best.to();
        }
    }

    private double[] distancesFrom(int source, List<? extends Outlook<? extends S>> outcomes) {
        S origin = outcomes.get(source).scenario();
        double[] distances = new double[outcomes.size()];
        for (int to = 0; to < distances.length; to++) {
            S target = outcomes.get(to).scenario();
            distances[to] = to == source ? 0 : distance.applyAsDouble(origin, target);
            if (!(distances[to] >= 0 && Double.isFinite(distances[to]))) {
                throw new InputException("the distance from state " + origin + " to " + target + " is " + distances[to]
                        + ", but must be finite and at least 0");
            }
        }
        return distances;
    }

    /** The dual of the transport problem. */
    @Override
    public Expression formulate(
            Model model, String tag, List<? extends Outlook<? extends S>> outcomes, List<Expression> costs) {
        List<Integer> numbers = IntStream.range(0, costs.size()).boxed().toList();
        Variable price = model.nonNegative("radiusPrice" + tag);
        Variables<Integer> worst = model.variables("worstMove" + tag, numbers, source -> Domain.free());
        for (int source : numbers) {
            double[] distances = distancesFrom(source, outcomes);
            model.forAll(
                    "move" + source + tag,
                    numbers,
                    to -> worst.get(source).ge(costs.get(to).minus(price.times(distances[to]))));
        }
        return price.times(radius)
                .plus(sum(
                        numbers,
                        source -> worst.get(source).times(outcomes.get(source).probability())));
    }
}
