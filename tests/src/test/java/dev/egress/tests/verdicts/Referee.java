package dev.egress.tests.verdicts;

import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Violations;
import java.util.Optional;

/** Holds results for one small model against its {@link Enumeration}. */
public final class Referee {
    private static final int REACH = 12;

    private final Model model;
    private final double enumerated;

    public Referee(Model model) {
        this.model = model;
        this.enumerated = Enumeration.leastCost(model, REACH);
    }

    /** What is wrong with the result, if anything. A solution may beat the enumeration only from beyond its reach. */
    public Optional<String> objection(Result result) {
        boolean right =
                switch (result.status()) {
                    case OPTIMAL -> isOptimum(result);
                    case INFEASIBLE -> enumerated == Double.POSITIVE_INFINITY;
                    case UNBOUNDED -> enumerated == Double.NEGATIVE_INFINITY || hasUnboundedInteger();
                    case FEASIBLE, UNKNOWN -> false;
                };
        return right
                ? Optional.empty()
                : Optional.of(result + ", but enumeration gives "
                        + model.sense().sign() * enumerated + " for\n" + model.toFullString());
    }

    private boolean isOptimum(Result result) {
        double cost = model.sense().sign() * result.objective();
        boolean beyondReach = model.variables().stream()
                .anyMatch(variable -> variable.domain().isInteger() && Math.abs(result.value(variable)) > REACH);
        // A solution may gain a little from the feasibility tolerance.
        double tolerance = (cost < enumerated ? 100 : 2) * Tolerances.GAP;
        return Violations.of(model, result.values()).isEmpty()
                && (Tolerances.gap(cost, enumerated) <= tolerance
                        || (cost < enumerated && beyondReach && hasUnboundedInteger()));
    }

    private boolean hasUnboundedInteger() {
        return model.variables().stream()
                .map(variable -> variable.domain())
                .anyMatch(domain -> domain.isInteger() && Double.isInfinite(domain.upper() - domain.lower()));
    }
}
