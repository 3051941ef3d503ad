package dev.egress.modeling;

import org.jspecify.annotations.Nullable;

/** A named condition of a model. Two handles on the same constraint are equal. */
public final class Constraint {
    private final Model model;
    private final int id;

    Constraint(Model model, int id) {
        this.model = model;
        this.id = id;
    }

    public String name() {
        return model.constraintStore().name(id);
    }

    /** What it states now. A relation has its constant moved to the sides. */
    public Condition condition() {
        model.ownership().requireOwn(this);
        return model.constraintStore().condition(id);
    }

    /** Whether its condition is a {@link Relation}. */
    public boolean isLinear() {
        return model.constraintStore().isLinear(id);
    }

    /** Changes the sides of a linear constraint, as {@link #condition()} shows them. */
    public void setBounds(double lower, double upper) {
        requireLinear();
        Relation sides;
        try {
            sides = Expressions.ZERO.between(lower, upper);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("cannot keep " + name() + " between " + lower + " and " + upper, e);
        }
        model.constraintStore().setSides(id, sides.lower(), sides.upper());
    }

    /** Sets a coefficient of a linear constraint. For a variable added after it, this takes constant time. */
    public void setCoefficient(Variable variable, double coefficient) {
        requireLinear();
        model.ownership().requireOwn(variable);
        model.ownership().requireUsable(variable.id(), coefficient);
        model.constraintStore().setCoefficient(id, variable.id(), coefficient);
    }

    private void requireLinear() {
        model.ownership().requireOwn(this);
        if (!isLinear()) {
            throw new IllegalStateException(name() + " is not a linear constraint; remove it and add another instead");
        }
    }

    int id() {
        return id;
    }

    Model owner() {
        return model;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Constraint constraint && constraint.model == model && constraint.id == id;
    }

    @Override
    public int hashCode() {
        return id;
    }

    @Override
    public String toString() {
        return name() + ": " + (model.constraintStore().isRemoved(id) ? "removed" : condition());
    }
}
