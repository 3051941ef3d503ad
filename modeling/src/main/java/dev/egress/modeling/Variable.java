package dev.egress.modeling;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** A decision variable. Two handles on the same variable are equal. */
public final class Variable extends Expression {
    private final int id;

    Variable(Model model, int id) {
        super(model, 1);
        this.id = id;
    }

    public String name() {
        return model().variableStore().name(id);
    }

    public Domain domain() {
        return model().variableStore().domain(id);
    }

    /** The coefficient in the objective. */
    public double cost() {
        return model().variableStore().cost(id);
    }

    public void setCost(double cost) {
        model().ownership().requireOwn(this);
        if (!Numbers.isUsable(cost)) {
            throw new IllegalArgumentException(
                    "cannot set the cost of " + this + " to " + cost + ": " + Numbers.USABLE_RULE);
        }
        model().variableStore().setCost(id, cost);
    }

    /** Changes the bounds; for a semi-continuous variable, those of its non-zero range. */
    public void setBounds(double lower, double upper) {
        model().ownership().requireOwn(this);
        Domain domain;
        try {
            domain = domain().withBounds(lower, upper);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("variable " + this + ": " + e.getMessage(), e);
        }
        if (!domain.isBinary() && model().constraintStore().isTrigger(id)) {
            throw new IllegalArgumentException(
                    this + " switches an indicator constraint, so it must stay within [0, 1]");
        }
        model().variableStore().setDomain(id, domain);
    }

    public void fix(double value) {
        setBounds(value, value);
    }

    /** Lets an integer variable take any value within its bounds. */
    public void relax() {
        model().ownership().requireOwn(this);
        if (model().constraintStore().isTrigger(id)) {
            throw new IllegalArgumentException(this + " switches an indicator constraint, so it must stay binary");
        }
        model().variableStore().relax(id);
    }

    int id() {
        return id;
    }

    Model model() {
        return requireNonNull(owner);
    }

    @Override
    void addTo(TermBuffer buffer, double factor) {
        buffer.addTerm(id, factor);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable variable && variable.owner == owner && variable.id == id;
    }

    @Override
    public int hashCode() {
        return id;
    }

    @Override
    public String toString() {
        return name();
    }
}
