package dev.egress.modeling;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.internal.Numbers;

/** Checks that what a model is handed is its own, is still present, and has numbers that it can use. */
final class Ownership {
    private final Model model;

    Ownership(Model model) {
        this.model = model;
    }

    /** Collects an expression's terms, and checks that the model can use them. */
    Expression.Flat collect(Expression expression) {
        return collect(expression, new TermBuffer(0)).toFlat();
    }

    Quadratic collect(Quadratic function) {
        for (Quadratic.Product product : function.products()) {
            if (!Numbers.isUsable(product.coefficient())) {
                throw new IllegalArgumentException(
                        "the coefficient of a product is " + product.coefficient() + ": " + Numbers.USABLE_RULE);
            }
        }
        return function.map(factor -> {
            if (factor instanceof Variable variable) {
                requireOwn(variable);
                return variable;
            }
            return collect(factor);
        });
    }

    TermBuffer collect(Expression expression, TermBuffer terms) {
        Expression.commonOwner(model, expression);
        terms.add(expression);
        terms.simplify();
        for (int k = 0; k < terms.size(); k++) {
            requirePresent(terms.ids()[k]);
            requireUsable(terms.ids()[k], terms.coefficients()[k]);
        }
        if (!Numbers.isUsable(terms.constant())) {
            throw new IllegalArgumentException(
                    "the constant comes to " + terms.constant() + ": " + Numbers.USABLE_RULE);
        }
        return terms;
    }

    void requireUsable(int variableId, double coefficient) {
        if (!Numbers.isUsable(coefficient)) {
            throw new IllegalArgumentException("the coefficient of "
                    + model.variableStore().name(variableId) + " is " + coefficient + ": " + Numbers.USABLE_RULE);
        }
    }

    void requireOwn(Variable variable) {
        Expression.commonOwner(model, variable);
        requirePresent(variable.id());
    }

    void requireOwn(Constraint constraint) {
        if (constraint.owner() != model) {
            throw foreign(constraint.name(), constraint.owner());
        }
        if (model.constraintStore().isRemoved(constraint.id())) {
            throw new IllegalArgumentException(
                    constraint.name() + " has been removed from model '" + model.name() + "'");
        }
    }

    private void requirePresent(int variableId) {
        if (model.variableStore().isRemoved(variableId)) {
            throw new IllegalArgumentException(
                    model.variableStore().name(variableId) + " has been removed from model '" + model.name() + "'");
        }
    }

    IllegalArgumentException foreign(Expression expression) {
        return foreign(expression.brief(), requireNonNull(expression.owner));
    }

    IllegalArgumentException foreign(String what, Model other) {
        return new IllegalArgumentException(
                what + " belongs to another model ('" + other.name() + "'), not to '" + model.name() + "'");
    }
}
