package dev.egress.decomposition.sddp;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.UnsupportedFeatureException;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * A convex risk measure, by which each stage values its uncertain future. It is given in its dual form: the risk of costs c is the largest
 * {@code q · c - penalty(q)} over a set of distributions q. Neither that set nor the penalty may depend on the costs, or the cuts are
 * wrong. Costs are always to be minimised, so a program that maximises passes its objectives negated.
 *
 * @param <S> a state of the chain
 */
@FunctionalInterface
public interface RiskMeasure<S> {
    /**
     * A distribution over the outcomes, in their order.
     *
     * @param penalty the measure's convex conjugate at this distribution, which is zero for a coherent measure
     */
    record Adjustment(List<Double> probabilities, double penalty) {
        public Adjustment {
            probabilities = List.copyOf(probabilities);
            double total =
                    probabilities.stream().mapToDouble(Double::doubleValue).sum();
            if (!(Math.abs(total - 1) <= 1e-9)
                    || probabilities.stream().anyMatch(probability -> probability < -1e-12)) {
                throw new InputException(
                        "a risk measure must give probabilities that are at least 0 and add up to 1, not "
                                + probabilities);
            }
            if (!Double.isFinite(penalty)) {
                throw new InputException("a risk measure must give a finite penalty, not " + penalty);
            }
        }
    }

    /** The distribution that attains the risk of these costs, one for each outcome. Several threads may call it at once. */
    Adjustment adjust(List<? extends Outlook<? extends S>> outcomes, List<Double> costs);

    /**
     * Writes the measure into an extensive form, and returns an expression whose minimum is the risk. SDDP does not need it.
     *
     * @param tag ends the names of the new variables and constraints
     */
    default Expression formulate(
            Model model, String tag, List<? extends Outlook<? extends S>> outcomes, List<Expression> costs) {
        throw new UnsupportedFeatureException(
                "this risk measure has no linear formulation, and so no extensive form; use SDDP");
    }

    /** The largest cost of any outcome. */
    static <S> RiskMeasure<S> worstCase() {
        return new WorstCaseRisk<>();
    }

    /**
     * {@code log(E[exp(aversion · cost)]) / aversion}, which goes from the expectation to the worst case as the aversion grows. It has no
     * extensive form.
     */
    static <S> RiskMeasure<S> entropic(double aversion) {
        return new EntropicRisk<>(aversion);
    }

    /**
     * The largest expectation over the distributions on the same outcomes that lie within this Wasserstein distance of order 1.
     *
     * @param distance the cost of moving a unit of probability from one state to another
     */
    static <S> RiskMeasure<S> wasserstein(double radius, ToDoubleBiFunction<? super S, ? super S> distance) {
        return new WassersteinRisk<>(radius, distance);
    }
}
