package dev.egress.decomposition.internal;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Model;
import dev.egress.modeling.UnsupportedFeatureException;

/** The cuts and prices of the decompositions come from linear programs, which do not show a model's quadratics and cones. */
public final class QuadraticTerms {
    private QuadraticTerms() {}

    /** @throws UnsupportedFeatureException that names the method and the first such constraint, if there is one */
    public static void refuse(String method, Model model) {
        for (Constraint constraint : model.constraints()) {
            if (!constraint.isLinear()
                    && (constraint.condition() instanceof Condition.QuadraticInequality
                            || constraint.condition() instanceof Condition.Cone)) {
                throw new UnsupportedFeatureException(method + " takes no quadratic terms or cones, and "
                        + constraint.name() + " of '" + model.name() + "' has them; solve the model directly");
            }
        }
    }
}
