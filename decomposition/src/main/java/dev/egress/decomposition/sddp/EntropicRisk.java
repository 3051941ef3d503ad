package dev.egress.decomposition.sddp;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The entropic measure, with the cuts of Dowson, Morton and Pagnoncelli. The probabilities are tilted by {@code exp(aversion · cost)}, and
 * the penalty is their relative entropy over the aversion.
 */
record EntropicRisk<S>(double aversion) implements RiskMeasure<S> {
    EntropicRisk {
        if (!(aversion > 0 && Double.isFinite(aversion))) {
            throw new InputException("the entropic risk needs a finite aversion above 0, not " + aversion);
        }
    }

    /** Costs are counted from the largest, so that nothing overflows. */
    @Override
    public Adjustment adjust(List<? extends Outlook<? extends S>> outcomes, List<Double> costs) {
        double largest = Collections.max(costs);
        double total = 0;
        double totalLessOne = 0;
        for (int at = 0; at < costs.size(); at++) {
            double exponent = aversion * (costs.get(at) - largest);
            total += outcomes.get(at).probability() * StrictMath.exp(exponent);
            totalLessOne += outcomes.get(at).probability() * StrictMath.expm1(exponent);
        }
        // A small aversion would magnify the round-off of a total near 1.
        double penalty = -(total > 0.5 ? StrictMath.log1p(totalLessOne) : StrictMath.log(total)) / aversion;
        List<Double> tilted = new ArrayList<>();
        for (int at = 0; at < costs.size(); at++) {
            double excess = costs.get(at) - largest;
            tilted.add(outcomes.get(at).probability() * StrictMath.exp(aversion * excess) / total);
            penalty += tilted.get(at) * excess;
        }
        return new Adjustment(tilted, penalty);
    }
}
