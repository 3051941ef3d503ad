package dev.egress.modeling.internal.vipr;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Variable;
import dev.egress.modeling.internal.Numbers;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.hipparchus.fraction.BigFraction;

/** A linear model in the terms of a certificate, which must state exactly its bounds and constraints, in any order. */
final class StatedModel {
    private final Model model;
    private final Map<Variable, Integer> indices = new HashMap<>();
    private final List<Variable> inOrder;
    private final Map<Statement, Supplier<String>> inequalities = new LinkedHashMap<>();
    private final Set<Statement> found = new HashSet<>();

    /** The certificate's variables are matched by name if it has the model's names, and otherwise by position. */
    StatedModel(Model model, List<String> names) {
        this.model = model;
        Map<String, Variable> byName = new HashMap<>();
        model.variables().forEach(variable -> byName.put(variable.name(), variable));
        boolean sameNames = byName.size() == names.size() && byName.keySet().equals(new HashSet<>(names));
        this.inOrder = sameNames ? names.stream().map(byName::get).toList() : model.variables();
        inOrder.forEach(variable -> indices.put(variable, indices.size()));
        for (Variable variable : inOrder) {
            Domain domain = variable.domain();
            expect(variable, domain.lower(), domain.upper(), () -> "a bound of " + variable.name());
        }
        for (Constraint constraint : model.constraints()) {
            Relation relation = (Relation) constraint.condition();
            expect(relation.expression(), relation.lower(), relation.upper(), () -> "constraint " + constraint.name());
        }
    }

    private void expect(Expression expression, double lower, double upper, Supplier<String> name) {
        LinearForm form = formOf(expression);
        BigFraction constant = exactly(expression.constant());
        if (Double.isFinite(lower)) {
            inequalities.put(
                    new Statement(form, Statement.AT_LEAST, exactly(lower).subtract(constant)), name);
        }
        if (Double.isFinite(upper)) {
            inequalities.put(
                    new Statement(form, Statement.AT_MOST, exactly(upper).subtract(constant)), name);
        }
    }

    private LinearForm formOf(Expression expression) {
        SortedMap<Integer, BigFraction> coefficients = new TreeMap<>();
        expression
                .terms()
                .forEach(term -> coefficients.merge(
                        indices.get(term.variable()), exactly(term.coefficient()), BigFraction::add));
        return LinearForm.of(coefficients);
    }

    private static BigFraction exactly(double value) {
        return Ratio.of(Numbers.exactly(value)).reduced();
    }

    Variable variable(int index) {
        return inOrder.get(index);
    }

    /** Without its constant, for which the format has no place. */
    LinearForm objective() {
        return formOf(model.objective());
    }

    BigFraction objectiveConstant() {
        return exactly(model.objective().constant());
    }

    /** Whether the model has this constraint of the certificate. */
    boolean tickOff(Statement statement) {
        found.addAll(statement.inequalities());
        return statement.inequalities().stream().allMatch(inequalities::containsKey);
    }

    /** The name of a bound or constraint that has not been ticked off. */
    Optional<String> missing() {
        return inequalities.entrySet().stream()
                .filter(entry -> !found.contains(entry.getKey()))
                .findFirst()
                .map(entry -> entry.getValue().get());
    }
}
