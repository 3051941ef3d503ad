package dev.egress.decomposition.sddp;

import dev.egress.modeling.InputException;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How each stage values its uncertain future: a mix of the expectation and the conditional value at risk. Both apply anew at every
 * stage, so the measure is nested.
 *
 * @param weight of the conditional value at risk, from 0 to 1
 * @param tail the share of worst outcomes that it averages, above 0 and at most 1
 */
public record Risk(double weight, double tail) {
    public static final Risk EXPECTATION = new Risk(0, 1);

    public Risk {
        if (!(weight >= 0 && weight <= 1 && tail > 0 && tail <= 1)) {
            throw new InputException("a risk needs a weight from 0 to 1 and a tail above 0 and at most 1, not " + weight
                    + " and " + tail);
        }
    }

    /** The mean of this share of worst outcomes. */
    public static Risk cvar(double tail) {
        return new Risk(1, tail);
    }

    public boolean isNeutral() {
        return weight == 0 || tail == 1;
    }

    /** The probabilities under which the expectation of these costs is their risk. */
    double[] adjusted(double[] chances, double[] costs) {
        if (isNeutral()) {
            return chances;
        }
        double[] adjusted = new double[chances.length];
        double left = tail;
        for (int at : IntStream.range(0, costs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(outcome -> -costs[outcome]))
                .toList()) {
            double inTail = Math.min(left, chances[at]);
            left -= inTail;
            adjusted[at] = (1 - weight) * chances[at] + weight * inTail / tail;
        }
        return adjusted;
    }

    double of(double[] chances, double[] costs) {
        double[] adjusted = adjusted(chances, costs);
        return IntStream.range(0, costs.length)
                .mapToDouble(at -> adjusted[at] * costs[at])
                .sum();
    }
}
