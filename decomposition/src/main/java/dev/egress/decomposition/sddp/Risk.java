package dev.egress.decomposition.sddp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How each stage values its uncertain future: a mix of the expectation and the conditional value at risk. Both apply anew at every
 * stage, so the measure is nested. It suits a chain with any type of state.
 *
 * @param weight of the conditional value at risk, from 0 to 1
 * @param tail the share of worst outcomes that it averages, above 0 and at most 1
 */
public record Risk(double weight, double tail) implements RiskMeasure<Object> {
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

    @Override
    public Adjustment adjust(List<? extends Outlook<?>> outcomes, List<Double> costs) {
        double[] adjusted = outcomes.stream().mapToDouble(Outlook::probability).toArray();
        if (!isNeutral()) {
            double left = tail;
            for (int at : IntStream.range(0, costs.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(outcome -> -costs.get(outcome)))
                    .toList()) {
                double inTail = Math.min(left, adjusted[at]);
                left -= inTail;
                adjusted[at] = (1 - weight) * adjusted[at] + weight * inTail / tail;
            }
        }
        return new Adjustment(DoubleStream.of(adjusted).boxed().toList(), 0);
    }

    /** The conditional value at risk is written as Rockafellar and Uryasev's minimum. */
    @Override
    public Expression formulate(Model model, String tag, List<? extends Outlook<?>> outcomes, List<Expression> costs) {
        List<Integer> numbers = IntStream.range(0, costs.size()).boxed().toList();
        Expression expected =
                sum(numbers, at -> costs.get(at).times(outcomes.get(at).probability()));
        if (isNeutral()) {
            return expected;
        }
        Variable threshold = model.variable("valueAtRisk" + tag, Domain.free());
        Variables<Integer> excess = model.nonNegatives("excess" + tag, numbers);
        model.forAll(
                "tail" + tag, numbers, at -> excess.get(at).ge(costs.get(at).minus(threshold)));
        Expression tailMean = threshold.plus(sum(
                numbers, at -> excess.get(at).times(outcomes.get(at).probability() / tail)));
        return expected.times(1 - weight).plus(tailMean.times(weight));
    }
}
