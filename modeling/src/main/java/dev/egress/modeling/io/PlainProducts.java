package dev.egress.modeling.io;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Quadratic.Product;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.AffineFunction;
import dev.egress.modeling.backend.Structure;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model's quadratics and cones as products of variables, which is all that a file can hold. What is squared gets a helper
 * variable and a defining row. Multiplied out, a square of n terms would have n² products, {@code (x - 1e8)²} would lose all its
 * digits, and a cone would no longer look like one.
 */
final class PlainProducts {
    private final Model model;
    private final Map<Constraint, Quadratic> inequalities = new HashMap<>();
    private List<Product> objective = List.of();

    PlainProducts(Model original) {
        // This also refuses a model that edits have made nonconvex.
        Iterator<Structure.Cone> structures = original.program().structures().stream()
                .filter(Structure.Cone.class::isInstance)
                .map(Structure.Cone.class::cast)
                .iterator();
        if (!structures.hasNext()) {
            model = original;
            return;
        }
        model = original.copy();
        List<Variable> columns = model.variables();
        Map<Constraint, Structure.Cone> forms = new HashMap<>();
        model.constraints().stream()
                .filter(PlainProducts::isConic)
                .forEach(constraint -> forms.put(constraint, structures.next()));
        takeProductsFromObjective();
        for (Constraint constraint : model.constraints()) {
            Structure.Cone form = forms.get(constraint);
            if (form != null) {
                inequalities.put(constraint, restated(constraint, form, columns).expanded());
            }
        }
    }

    private static boolean isConic(Constraint constraint) {
        Condition condition = constraint.condition();
        return condition instanceof Condition.QuadraticInequality || condition instanceof Condition.Cone;
    }

    /** The model itself if it has no products, and else a copy with the helpers. */
    Model model() {
        return model;
    }

    /** What is added to the costs of the {@linkplain #model model}. */
    List<Product> objective() {
        return objective;
    }

    /** The function that a constraint keeps at most zero, or null if it is neither quadratic nor a cone. */
    @Nullable
    Quadratic inequality(Constraint constraint) {
        return inequalities.get(constraint);
    }

    /** A linear objective drops the variable that stood for the products, unless other constraints use it. A bound needs it too. */
    private void takeProductsFromObjective() {
        Quadratic whole = model.quadraticObjective();
        if (model.objective().minus(whole.linear()).terms().stream()
                .allMatch(standIn -> standIn.variable().domain().equals(Domain.nonNegative()))) {
            model.setObjective(model.sense(), whole.linear());
            objective = withHelpers("objective", whole.products()).expanded().products();
        }
    }

    private Quadratic restated(Constraint constraint, Structure.Cone form, List<Variable> columns) {
        String name = constraint.name();
        if (constraint.condition() instanceof Condition.Cone cone) {
            Variable limit = nonNegative(name + ".limit", cone.limit());
            return cone(name, cone.norm().members(), limit, limit);
        }
        Quadratic function = ((Condition.QuadraticInequality) constraint.condition()).function();
        List<Product> products = function.products();
        if (products.stream().allMatch(product -> product.isSquare() && product.coefficient() > 0)) {
            return withHelpers(name, products).plus(function.linear());
        }
        boolean isPlain = products.stream()
                .allMatch(product -> asVariable(product.first()).isPresent()
                        && asVariable(product.second()).isPresent());
        if (isPlain || form.first().isConstant() || form.second().isConstant()) {
            return function;
        }
        return cone(
                name,
                form.squares().stream()
                        .map(member -> expression(member, columns))
                        .toList(),
                nonNegative(name + ".limit(1)", expression(form.first(), columns)),
                nonNegative(name + ".limit(2)", expression(form.second(), columns)));
    }

    private Quadratic withHelpers(String name, List<Product> products) {
        return Quadratic.sum(Indices.upTo(products.size()), k -> {
            Product product = products.get(k);
            Quadratic plain = product.isSquare()
                    ? asVariable(product.first())
                            .orElseGet(() -> term(name, k, product.first()))
                            .squared()
                    : product.first().times(product.second());
            return plain.times(product.coefficient());
        });
    }

    /** Solvers recognise a cone only if no variable is on both of its sides. */
    private Quadratic cone(String name, List<Expression> members, Variable first, Variable second) {
        return Quadratic.sum(
                        Indices.upTo(members.size()),
                        k -> asVariable(members.get(k))
                                .filter(member -> !member.equals(first) && !member.equals(second))
                                .orElseGet(() -> term(name, k, members.get(k)))
                                .squared())
                .minus(first.times(second));
    }

    private Variable term(String name, int position, Expression value) {
        return helper(name + ".term(" + (position + 1) + ")", Double.NEGATIVE_INFINITY, value);
    }

    private Variable nonNegative(String name, Expression value) {
        return asVariable(value)
                .filter(variable -> variable.domain().lower() >= 0)
                .orElseGet(() -> helper(name, 0, value));
    }

    private Variable helper(String name, double lower, Expression value) {
        Variable helper = model.continuous(name, lower, Double.POSITIVE_INFINITY);
        model.add(name, helper.eq(value));
        return helper;
    }

    private static Optional<Variable> asVariable(Expression expression) {
        List<Expression.Term> terms = expression.terms();
        return terms.size() == 1 && terms.get(0).coefficient() == 1 && expression.constant() == 0
                ? Optional.of(terms.get(0).variable())
                : Optional.empty();
    }

    private static Expression expression(AffineFunction function, List<Variable> columns) {
        return Expressions.sum(
                        Indices.upTo(function.columns().length),
                        k -> columns.get(function.columns()[k]).times(function.values()[k]))
                .plus(function.constant());
    }
}
