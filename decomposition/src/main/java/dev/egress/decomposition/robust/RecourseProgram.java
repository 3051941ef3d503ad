package dev.egress.decomposition.robust;

import static dev.egress.modeling.Expressions.constant;
import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.QuadraticTerms;
import dev.egress.decomposition.robust.ParameterUnits.Axis;
import dev.egress.decomposition.robust.ScaledPolytope.Limit;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameter;
import dev.egress.modeling.robust.UncertaintySet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Splits a two-stage robust model into a master and a linear program that minimises, with parameters in its sides alone.
 *
 * <p>Where parameters multiply the recourse in the objective, and are independent of those in the rows, the minimax theorem lets the
 * recourse move before them. Their worst values are then a linear program, whose dual joins the recourse.
 */
final class RecourseProgram {
    private static final String OBJECTIVE = "the objective";
    private static final double ORDINARY_SIZE = 1e5;
    private static final double LARGEST_NUMBER = 1e18;

    /** The excess, in the user's variables, must be at most zero. */
    record Requirement(String name, UncertainExpression excess) {}

    /**
     * A sum that is the cost, or must be at most zero.
     *
     * @param recourse coefficients by column
     * @param rest in the master's variables
     */
    record Row(String name, Map<Integer, Double> recourse, UncertainExpression rest) {
        Expression recourseIn(List<Expression> columns) {
            return sum(recourse.entrySet(), term -> columns.get(term.getKey()).times(term.getValue()));
        }
    }

    record Column(String name, Domain domain) {}

    /** @param firstRow the first of the two inequalities whose multipliers give the price's coordinate */
    private record Price(UncertainParameter parameter, Axis axis, int firstRow) {}

    private final Model master;
    private final UncertaintySet set;
    private final Map<Variable, Integer> columnOf = new HashMap<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Price> prices = new ArrayList<>();
    private final Row cost;
    private final Expression firstStageCost;
    private final Variable worstCost;

    RecourseProgram(
            Model model,
            List<Variable> recourse,
            List<Requirement> requirements,
            UncertainExpression uncertainObjective,
            UncertaintySet set,
            Function<List<UncertainExpression>, ScaledPolytope> scaling) {
        QuadraticTerms.refuse("a two-stage robust model", model);
        this.master = model.copy();
        this.set = set;
        addColumns(model, recourse);
        model.constraints().forEach(this::moveIfRecourse);
        for (Requirement requirement : requirements) {
            // This refuses a parameter that the set lacks while the relation's name is at hand.
            set.limitsOn(requirement.name(), requirement.excess());
            rows.add(rowOf(requirement.name(), requirement.excess()));
        }
        int sign = model.sense().sign();
        Row whole = costOf(uncertainObjective.plus(model.objective()).times(sign), scaling);
        firstStageCost = whole.rest().certain();
        cost = new Row(whole.name(), whole.recourse(), whole.rest().minus(firstStageCost));
        recourse.forEach(variable -> master.remove(master.counterpart(variable)));
        worstCost = master.variable("worst_cost", Domain.free());
        master.setObjective(model.sense(), firstStageCost.plus(worstCost).times(sign));
    }

    private void addColumns(Model model, List<Variable> recourse) {
        if (model.hasLazyConstraints()) {
            throw new UnsupportedFeatureException("the two-stage robust model '" + model.name()
                    + "' has lazy constraints, which could bind the recourse unseen; state them as rows");
        }
        Set<Variable> own = new HashSet<>(model.variables());
        for (Variable variable : recourse) {
            Domain domain = variable.domain();
            if (!own.contains(variable)) {
                throw new InputException(
                        "the recourse variable " + variable + " is not in the model '" + model.name() + "'");
            } else if (domain.isInteger() || domain.orZero()) {
                throw new UnsupportedFeatureException("the recourse variable " + variable + " is "
                        + (domain.isInteger() ? "integer" : "semi-continuous")
                        + ", but the worst case can be derived only for continuous recourse;"
                        + " decide it first, or give ScenarioGeneration an adversary of your own");
            }
            columnOf.put(variable, columns.size());
            columns.add(new Column(variable.name(), domain));
        }
    }

    private void moveIfRecourse(Constraint constraint) {
        Optional<Variable> waiting = constraint.condition().variables().stream()
                .filter(columnOf::containsKey)
                .findFirst();
        if (waiting.isEmpty()) {
            return;
        }
        if (!(constraint.condition() instanceof Relation relation)) {
            throw new UnsupportedFeatureException(constraint.name() + " is not linear and has the recourse variable "
                    + waiting.get() + ", but the worst case can be derived only for linear recourse");
        }
        UncertainExpression activity = UncertainExpression.of(relation.expression());
        if (Double.isFinite(relation.upper())) {
            rows.add(rowOf(constraint.name(), activity.minus(relation.upper())));
        }
        if (Double.isFinite(relation.lower())) {
            rows.add(rowOf(constraint.name(), activity.negate().plus(relation.lower())));
        }
        master.remove(master.counterpart(constraint));
    }

    private Row rowOf(String name, UncertainExpression expression) {
        UncertainExpression uncertain =
                UncertainExpression.sumOf(expression.coefficients().entrySet(), term -> {
                    recourseIn(term.getValue()).ifPresent(variable -> {
                        throw new UnsupportedFeatureException(
                                name + ": the parameter " + term.getKey()
                                        + " multiplies the recourse variable " + variable
                                        + ", but the worst case can be derived only where the recourse's coefficients are certain");
                    });
                    return term.getKey().times(master.counterpart(term.getValue()));
                });
        Map<Integer, Double> recourse = new LinkedHashMap<>();
        List<Expression> first =
                new ArrayList<>(List.of(constant(expression.certain().constant())));
        for (Expression.Term term : expression.certain().terms()) {
            Integer column = columnOf.get(term.variable());
            if (column == null) {
                first.add(master.counterpart(term.variable()).times(term.coefficient()));
            } else {
                recourse.put(column, term.coefficient());
            }
        }
        return new Row(name, recourse, uncertain.plus(sum(first)));
    }

    private Optional<Variable> recourseIn(Expression expression) {
        return expression.terms().stream()
                .map(Expression.Term::variable)
                .filter(columnOf::containsKey)
                .findFirst();
    }

    private Row costOf(UncertainExpression objective, Function<List<UncertainExpression>, ScaledPolytope> scaling) {
        Map<UncertainParameter, Expression> terms = objective.coefficients();
        List<UncertainParameter> onRecourse = terms.entrySet().stream()
                .filter(term -> recourseIn(term.getValue()).isPresent())
                .map(Map.Entry::getKey)
                .toList();
        List<UncertainExpression> priceLimits =
                set.limitsOn(OBJECTIVE, UncertainExpression.sumOf(onRecourse, price -> price));
        List<UncertainParameter> dualised = ScaledPolytope.parametersOf(priceLimits);
        requireAbsentFromRows(dualised);
        UncertainExpression others = UncertainExpression.sumOf(
                terms.entrySet().stream()
                        .filter(term -> !dualised.contains(term.getKey()))
                        .toList(),
                term -> term.getKey().times(term.getValue()));

        // In the set's scaled coordinates the duals are amounts of the objective, whatever the prices' units.
        try (ScaledPolytope polytope = scaling.apply(priceLimits)) {
            List<Expression> certain = new ArrayList<>(List.of(objective.certain()));
            for (int at = 0; at < dualised.size(); at++) {
                Axis axis = polytope.axes().get(at);
                Expression amount = terms.getOrDefault(dualised.get(at), constant(0));
                certain.add(amount.times(axis.origin()));
                prices.add(new Price(dualised.get(at), axis, rows.size()));
                addDualEquation("worst " + dualised.get(at), amount.times(axis.unit()), polytope.limits(), at);
            }
            Row plain = rowOf(OBJECTIVE, others.plus(sum(certain)));
            Map<Integer, Double> costs = new LinkedHashMap<>(plain.recourse());
            for (Limit limit : polytope.limits()) {
                if (Math.abs(limit.side()) > ScaledPolytope.ROUND_OFF) {
                    costs.put(columns.size(), limit.side());
                }
                columns.add(new Column("price_dual", Domain.nonNegative()));
            }
            return new Row(OBJECTIVE, costs, plain.rest());
        }
    }

    private void requireAbsentFromRows(List<UncertainParameter> dualised) {
        for (Row row : rows) {
            for (UncertainParameter parameter : row.rest().coefficients().keySet()) {
                if (dualised.contains(parameter)) {
                    throw new UnsupportedFeatureException(row.name() + ": the parameter " + parameter
                            + " is a cost of the recourse, or the set ties it to one, so the worst case need not be at a vertex;"
                            + " give the costs a set of their own, and join the two with UncertaintySet.and");
                }
            }
        }
    }

    /** The limits' duals are the columns that will be added next. */
    private void addDualEquation(String name, Expression amount, List<Limit> limits, int axis) {
        for (int sign : List.of(1, -1)) {
            Row bought = rowOf(name, UncertainExpression.of(amount.times(sign)));
            Map<Integer, Double> recourse = new LinkedHashMap<>(bought.recourse());
            for (int at = 0; at < limits.size(); at++) {
                double weight = limits.get(at).normal().get(axis);
                if (weight != 0) {
                    recourse.put(columns.size() + at, -sign * weight);
                }
            }
            rows.add(new Row(name, recourse, bought.rest()));
        }
    }

    /** The first stage, with no scenario yet. */
    Model master() {
        return master;
    }

    /** A copy of the recourse, in the user's units whatever those of the new variables are. */
    List<Expression> addColumnsTo(Model model) {
        DoubleSummaryStatistics[] entries = new DoubleSummaryStatistics[columns.size()];
        Arrays.setAll(entries, column -> new DoubleSummaryStatistics());
        Stream.concat(rows.stream(), Stream.of(cost))
                .forEach(row -> row.recourse().forEach((column, entry) -> entries[column].accept(Math.abs(entry))));
        List<Expression> copy = new ArrayList<>();
        for (int at = 0; at < columns.size(); at++) {
            Column column = columns.get(at);
            Domain domain = column.domain();
            double unit = unitFor(entries[at], domain);
            copy.add(model.continuous(column.name(), domain.lower() / unit, domain.upper() / unit)
                    .times(unit));
        }
        return copy;
    }

    /** A backend drops a tiny coefficient, and a huge one magnifies its tolerance on a bound. A power of two centres them exactly. */
    private static double unitFor(DoubleSummaryStatistics entries, Domain domain) {
        if (entries.getMin() >= 1 / ORDINARY_SIZE && entries.getMax() <= ORDINARY_SIZE) {
            return 1;
        }
        double smallest = Math.max(entries.getMin(), ScaledPolytope.ROUND_OFF * entries.getMax());
        double unit = Math.scalb(1.0, -Math.getExponent(smallest * entries.getMax()) / 2);
        boolean fits = DoubleStream.of(domain.lower() / unit, domain.upper() / unit, unit)
                .filter(Double::isFinite)
                .allMatch(number -> Math.abs(number) < LARGEST_NUMBER);
        return fits ? unit : 1;
    }

    List<Column> columns() {
        return columns;
    }

    Optional<Integer> columnOf(Variable usersVariable) {
        return Optional.ofNullable(columnOf.get(usersVariable));
    }

    List<Row> rows() {
        return rows;
    }

    /** The cost less the first stage's certain part. */
    Row cost() {
        return cost;
    }

    Expression firstStageCost() {
        return firstStageCost;
    }

    Variable worstCost() {
        return worstCost;
    }

    /** The limits on the parameters that are left in the rows and the cost. */
    List<UncertainExpression> limits() {
        return set.limitsOn(
                OBJECTIVE, UncertainExpression.sumOf(rows, Row::rest).plus(cost.rest()));
    }

    /** A scenario's values with the prices that are worst in it, given the rows' multipliers, and without auxiliary parameters. */
    Map<UncertainParameter, Double> withWorstPrices(
            Map<UncertainParameter, Double> scenario, List<Double> multipliers) {
        Map<UncertainParameter, Double> values = new LinkedHashMap<>(scenario);
        for (Price price : prices) {
            double coordinate = multipliers.get(price.firstRow()) - multipliers.get(price.firstRow() + 1);
            values.put(price.parameter(), price.axis().at(coordinate));
        }
        values.keySet().retainAll(new HashSet<>(set.parameters()));
        return values;
    }
}
