package dev.egress.modeling.io;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Variable;
import dev.egress.modeling.internal.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model's parts with the names that they have in a file. */
final class Listing {
    final Map<Variable, String> variables = new LinkedHashMap<>();
    final String objectiveName;
    final List<Quadratic.Product> objectiveProducts;

    /** Linear and quadratic constraints, and indicators. */
    final List<Row> rows = new ArrayList<>();

    final Map<String, Condition.Sos> sets = new LinkedHashMap<>();
    final Map<String, Condition> definitions = new LinkedHashMap<>();
    private final FileNames rowNames = new FileNames();

    /** The products, which are of variables, are added to the relation's sum. */
    record Row(
            String name,
            Relation relation,
            List<Quadratic.Product> products,
            Condition.@Nullable Indicator indicator) {}

    Listing(Model original) {
        objectiveName = rowNames.unique("objective");
        PlainProducts plain = new PlainProducts(original);
        objectiveProducts = plain.objective();
        for (Constraint constraint : plain.model().constraints()) {
            add(constraint, plain);
        }
        FileNames variableNames = new FileNames();
        plain.model().variables().forEach(variable -> variables.put(variable, variableNames.unique(variable.name())));
    }

    private void add(Constraint constraint, PlainProducts plain) {
        String name = rowNames.unique(constraint.name());
        Condition condition = constraint.condition();
        Quadratic atMostZero = plain.inequality(constraint);
        if (atMostZero != null) {
            Expression linear = atMostZero.linear();
            rows.add(
                    new Row(name, linear.minus(linear.constant()).le(-linear.constant()), atMostZero.products(), null));
        } else if (condition instanceof Relation relation) {
            rows.add(new Row(name, relation, List.of(), null));
        } else if (condition instanceof Condition.Indicator indicator) {
            rows.add(new Row(name, indicator.relation(), List.of(), indicator));
        } else if (condition instanceof Condition.Sos sos) {
            sets.put(name, sos);
        } else {
            definitions.put(name, condition);
        }
    }

    String name(Variable variable) {
        return requireNonNull(variables.get(variable));
    }

    String firstName(Quadratic.Product product) {
        return name((Variable) product.first());
    }

    String secondName(Quadratic.Product product) {
        return name((Variable) product.second());
    }

    /** Writes infinity as the huge number that every reader takes for it. */
    static String number(double value) {
        return Numbers.format(Math.max(-1e30, Math.min(1e30, value)));
    }
}
