package dev.egress.modeling;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.internal.Numbers;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes models and their parts as algebra for people. */
final class ModelPrinter {
    private static final int MEMBERS_SHOWN = 3;

    private ModelPrinter() {}

    /** Shows at most {@code limit} constraints, variables, and terms of a sum. */
    static String model(Model model, int limit) {
        var text = new StringBuilder("model ").append(model.name()).append('\n');
        text.append(model.sense() == Sense.MINIMIZE ? "minimize" : "maximize").append("\n  ");
        text.append(expression(model.objective(), limit)).append("\nsubject to\n");
        appendLines(
                text,
                model.constraints(),
                limit,
                constraint -> constraint.name() + ": " + condition(constraint.condition(), limit));
        if (model.hasLazyConstraints()) {
            text.append("  and lazy constraints\n");
        }
        text.append("where\n");
        appendLines(text, model.variables(), limit, variable -> variable + " " + variable.domain());
        return text.toString();
    }

    private static <T> void appendLines(StringBuilder text, List<T> items, int limit, Function<T, String> line) {
        items.stream()
                .limit(limit)
                .forEach(item -> text.append("  ").append(line.apply(item)).append('\n'));
        if (items.size() > limit) {
            text.append("  ... and ").append(items.size() - limit).append(" more\n");
        }
    }

    static String condition(Condition condition, int limit) {
        if (condition instanceof Relation relation) {
            return relation(relation, limit);
        } else if (condition instanceof Condition.Cone cone) {
            return norm(cone.norm(), limit) + " <= " + expression(cone.limit(), limit);
        } else if (condition instanceof Condition.QuadraticInequality inequality) {
            double constant = inequality.function().linear().constant();
            return quadratic(inequality.function().minus(constant), limit) + " <= " + Numbers.format(-constant);
        }
        return condition.toString();
    }

    static String norm(Norm norm, int limit) {
        int more = norm.members().size() - limit;
        return norm.members().stream()
                .limit(limit)
                .map(member -> expression(member, limit))
                .collect(Collectors.joining(", ", "norm(", more > 0 ? ", ... (" + more + " more))" : ")"));
    }

    static String quadratic(Quadratic function, int limit) {
        var text = new StringBuilder();
        List<Quadratic.Product> products = function.products();
        for (Quadratic.Product product : products.subList(0, Math.min(limit, products.size()))) {
            appendCoefficient(text, product.coefficient());
            text.append(factor(product.first(), limit))
                    .append(product.isSquare() ? "^2" : " * " + factor(product.second(), limit));
        }
        if (products.size() > limit) {
            text.append(" + ... (").append(products.size() - limit).append(" more products)");
        }
        return appendTerms(text, function.linear(), limit);
    }

    private static String factor(Expression factor, int limit) {
        return factor instanceof Variable variable ? variable.name() : "(" + expression(factor, limit) + ")";
    }

    static String relation(Relation relation, int limit) {
        Relation normal = relation.normalized();
        String terms = expression(normal.expression(), limit);
        if (normal.lower() == normal.upper()) {
            return terms + " = " + Numbers.format(normal.upper());
        } else if (normal.lower() == Double.NEGATIVE_INFINITY) {
            return terms + " <= " + Numbers.format(normal.upper());
        } else if (normal.upper() == Double.POSITIVE_INFINITY) {
            return terms + " >= " + Numbers.format(normal.lower());
        }
        return Numbers.format(normal.lower()) + " <= " + terms + " <= " + Numbers.format(normal.upper());
    }

    static String expression(Expression expression, int limit) {
        return appendTerms(new StringBuilder(), expression, limit);
    }

    private static String appendTerms(StringBuilder text, Expression expression, int limit) {
        Expression.Flat flat = expression.flatten();
        for (int k = 0; k < Math.min(limit, flat.ids.length); k++) {
            appendCoefficient(text, flat.coefficients[k]);
            text.append(requireNonNull(flat.owner).variableStore().name(flat.ids[k]));
        }
        if (flat.ids.length > limit) {
            text.append(" + ... (").append(flat.ids.length - limit).append(" more terms)");
        }
        if (flat.constant != 0 || text.isEmpty()) {
            appendSign(text, flat.constant);
            text.append(Numbers.format(Math.abs(flat.constant)));
        }
        return text.toString();
    }

    private static void appendCoefficient(StringBuilder text, double value) {
        appendSign(text, value);
        text.append(Math.abs(value) == 1 ? "" : Numbers.format(Math.abs(value)) + " ");
    }

    private static void appendSign(StringBuilder text, double value) {
        if (text.isEmpty()) {
            text.append(value < 0 ? "-" : "");
        } else {
            text.append(value < 0 ? " - " : " + ");
        }
    }

    static String list(List<Variable> variables) {
        return variables.stream().map(Variable::name).collect(Collectors.joining(", "));
    }

    /** A family by its size and its first few members. */
    static String family(String name, int size, String kind, IntFunction<String> member) {
        String first = IntStream.range(0, Math.min(size, MEMBERS_SHOWN))
                .mapToObj(member)
                .collect(Collectors.joining(", "));
        return name + ": " + size + " " + kind + (size == 1 ? "" : "s")
                + (size == 0 ? "" : " [" + first + (size > MEMBERS_SHOWN ? ", ...]" : "]"));
    }
}
