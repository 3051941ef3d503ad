package dev.egress.decomposition.internal;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.List;
import java.util.function.Function;

/** A model of its own, made of copies of some variables and constraints of another. */
public final class Fragment {
    private final Model model;
    private final Variables<Variable> copies;
    private final Substitution copying;

    public Fragment(String name, List<Variable> originals, Function<Variable, Domain> domain) {
        model = new Model(name);
        copies = model.variables(name, originals, domain);
        copying = new Substitution(copies::get);
    }

    public Model model() {
        return model;
    }

    public Variable copy(Variable original) {
        return copies.get(original);
    }

    public Expression copy(Expression original) {
        return copying.in(original);
    }

    public Constraints<Constraint> add(List<Constraint> originals) {
        return model.forAll(model.name(), originals, original -> copying.in(original.condition()));
    }

    /** The range of a domain, with zero if that is allowed, and without integrality. */
    public static Domain hull(Domain domain) {
        return domain.orZero()
                ? Domain.continuous(Math.min(0, domain.lower()), Math.max(0, domain.upper()))
                : Domain.continuous(domain.lower(), domain.upper());
    }
}
