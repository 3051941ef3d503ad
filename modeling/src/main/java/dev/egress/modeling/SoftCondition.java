package dev.egress.modeling;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.backend.AffineFunction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A constraint or a bound that {@link Penalties} allow to be violated. It speaks of the user's model. */
sealed interface SoftCondition {
    String name();

    /** What is to hold. For an indicator constraint, it is to hold only where that is switched on. */
    Relation relation();

    double weight();

    record OfConstraint(Constraint constraint, Relation relation, double weight) implements SoftCondition {
        /** The names of the rows that {@link Definitions} adds beside a nonlinear constraint. */
        private static final Pattern PART_OF_DEFINITION = Pattern.compile("(.*)\\.(operand\\d+|range)");

        @Override
        public String name() {
            return constraint.name();
        }
    }

    record OfBound(Conflict.Bound bound, Relation relation, double weight) implements SoftCondition {
        @Override
        public String name() {
            return bound.variable() + (bound.kind() == Conflict.Kind.LOWER ? ".lower" : ".upper");
        }
    }

    /** The constraints and then the bounds, each in the model's order. */
    static List<SoftCondition> allOf(Model model, Penalties penalties) {
        penalties.constraints.keySet().forEach(model.ownership()::requireOwn);
        penalties.bounds.keySet().forEach(bound -> model.ownership().requireOwn(bound.variable()));
        List<SoftCondition> soft = new ArrayList<>();
        addConstraints(model, penalties, soft);
        Set<Conflict.Bound> needed = neededForConvexity(model);
        for (Variable variable : model.variables()) {
            Checkpoint.count(Model.WORK_PER_ITEM);
            for (Conflict.Kind kind : List.of(Conflict.Kind.LOWER, Conflict.Kind.UPPER)) {
                Conflict.Bound bound = new Conflict.Bound(variable, kind);
                if (!needed.contains(bound) || penalties.bounds.containsKey(bound)) {
                    addBound(bound, penalties, soft);
                }
            }
        }
        return soft;
    }

    /** The bounds that keep the objective's products, and the factors of a cone, from being negative. */
    private static Set<Conflict.Bound> neededForConvexity(Model model) {
        Set<Conflict.Bound> needed = new HashSet<>();
        model.objectiveStore()
                .epigraph()
                .ifPresent(products -> needed.add(new Conflict.Bound(products.variable(), Conflict.Kind.LOWER)));
        for (int id : model.constraintStore().nonlinear().keySet()) {
            ConicForm form = model.constraintStore().conicForm(id);
            if (form != null && form.restsOnBounds()) {
                for (AffineFunction factor : List.of(form.first(), form.second())) {
                    for (int k = 0; k < factor.columns().length; k++) {
                        Conflict.Kind kind = factor.values()[k] > 0 ? Conflict.Kind.LOWER : Conflict.Kind.UPPER;
                        needed.add(new Conflict.Bound(new Variable(model, factor.columns()[k]), kind));
                    }
                }
            }
        }
        return needed;
    }

    private static void addConstraints(Model model, Penalties penalties, List<SoftCondition> soft) {
        Set<String> nonlinear = model.constraints().stream()
                .filter(constraint -> !constraint.isLinear())
                .map(Constraint::name)
                .collect(Collectors.toSet());
        for (Constraint constraint : model.constraints()) {
            Matcher part = OfConstraint.PART_OF_DEFINITION.matcher(constraint.name());
            boolean defines = part.matches() && nonlinear.contains(part.group(1));
            double weight = penalties.constraints.getOrDefault(
                    constraint, defines ? Penalties.HARD : penalties.constraintWeight);
            if (weight == Penalties.HARD) {
                continue;
            }
            Condition condition = constraint.condition();
            if (condition instanceof Relation relation) {
                soft.add(new OfConstraint(constraint, relation, weight));
            } else if (condition instanceof Condition.Indicator indicator) {
                soft.add(new OfConstraint(constraint, indicator.relation(), weight));
            } else if (penalties.constraints.containsKey(constraint)) {
                throw new UnsupportedFeatureException(
                        constraint.name() + " cannot give, because it is neither linear nor an indicator constraint");
            }
        }
    }

    private static void addBound(Conflict.Bound bound, Penalties penalties, List<SoftCondition> soft) {
        Variable variable = bound.variable();
        Domain domain = variable.domain();
        double weight = penalties.bounds.getOrDefault(bound, domain.orZero() ? Penalties.HARD : penalties.boundWeight);
        if (weight == Penalties.HARD) {
            return;
        }
        if (domain.orZero()) {
            throw new UnsupportedFeatureException(
                    "the bounds of " + variable + " cannot give, because it is semi-continuous");
        }
        Domain widest = widest(domain);
        if (bound.kind() == Conflict.Kind.LOWER && domain.lower() > widest.lower()) {
            soft.add(new OfBound(bound, variable.ge(domain.lower()), weight));
        } else if (bound.kind() == Conflict.Kind.UPPER && domain.upper() < widest.upper()) {
            soft.add(new OfBound(bound, variable.le(domain.upper()), weight));
        }
    }

    /** What is left of a domain when both bounds have given. */
    static Domain widest(Domain domain) {
        return domain.isBinary() ? Domain.binary() : Domain.free();
    }
}
