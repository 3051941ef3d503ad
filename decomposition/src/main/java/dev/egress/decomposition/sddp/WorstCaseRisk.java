package dev.egress.decomposition.sddp;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** All probability goes to the dearest outcome. */
record WorstCaseRisk<S>() implements RiskMeasure<S> {
    @Override
    public Adjustment adjust(List<? extends Outlook<? extends S>> outcomes, List<Double> costs) {
        List<Double> probabilities = new ArrayList<>(Collections.nCopies(costs.size(), 0.0));
        probabilities.set(costs.indexOf(Collections.max(costs)), 1.0);
        return new Adjustment(probabilities, 0);
    }

    @Override
    public Expression formulate(
            Model model, String tag, List<? extends Outlook<? extends S>> outcomes, List<Expression> costs) {
        Variable worst = model.variable("worstCase" + tag, Domain.free());
        model.forAll("worst" + tag, IntStream.range(0, costs.size()).boxed().toList(), at -> worst.ge(costs.get(at)));
        return worst;
    }
}
