package dev.egress.modeling;

import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model at one moment, as a {@link Program}, with the way from its variables and constraints to positions. */
final class Snapshot {
    private final Model model;
    private final int sign;
    private final int[] columnOf;
    private final Program program;
    private final long matrixEdits;

    Snapshot(Model model) {
        this(model, null);
    }

    /** Shares the matrix with an earlier snapshot of the model, if that has not changed. */
    Snapshot(Model model, @Nullable Snapshot earlier) {
        this.model = model;
        this.sign = model.sense().sign();
        Columns columns = model.variableStore().toColumns(sign);
        columnOf = new int[model.variableStore().size()];
        Arrays.fill(columnOf, -1);
        for (int column = 0; column < columns.size(); column++) {
            columnOf[columns.ids()[column]] = column;
        }
        List<Structure> structures = new ArrayList<>();
        model.variableStore().semiContinuousIds().forEach(id -> {
            Domain domain = model.variableStore().domain(id);
            if (domain.lower() > 0 || domain.upper() < 0) {
                structures.add(new Structure.SemiContinuous(columnOf[id], domain.lower(), domain.upper()));
            }
        });
        model.constraintStore().nonlinear().forEach((id, condition) -> structures.add(structure(id, condition)));
        matrixEdits = model.constraintStore().matrixEdits();
        Rows rows = earlier != null && earlier.matrixEdits == matrixEdits && Arrays.equals(earlier.columnOf, columnOf)
                ? model.constraintStore().withPresentSides(earlier.program.rows())
                : model.constraintStore().toRows(columnOf);
        program = new Program(
                columns, rows, structures, sign * model.objectiveStore().constant());
        model.objectiveStore().requireConvexUse(program, this);
    }

    private Structure structure(int id, Condition condition) {
        ConicForm conic = model.constraintStore().conicForm(id);
        if (conic != null) {
            if (!conic.isConvexWithin(model.variableStore())) {
                throw new InputException("constraint " + model.constraintStore().name(id)
                        + " is not convex any more: the bounds now let the factors on its larger side be negative");
            }
            return conic.asStructure(id, this::columnOfId);
        } else if (condition instanceof Condition.Indicator indicator) {
            return new Structure.Indicator(
                    id, column(indicator.trigger()), indicator.onOne(), row(indicator.relation()));
        } else if (condition instanceof Condition.Sos sos) {
            return new Structure.Sos(id, sos.type(), columns(sos.variables()));
        } else if (condition instanceof Condition.Extremum extremum) {
            int[] signs = new int[extremum.operands().size()];
            Arrays.fill(signs, 1);
            return new Structure.Extremum(
                    id, column(extremum.result()), extremum.isMax(), columns(extremum.operands()), signs);
        } else if (condition instanceof Condition.Absolute absolute) {
            int operand = column(absolute.operand());
            return new Structure.Extremum(
                    id, column(absolute.result()), true, new int[] {operand, operand}, new int[] {1, -1});
        }
        var piecewise = (Condition.Piecewise) condition;
        return new Structure.Piecewise(
                id, column(piecewise.result()), column(piecewise.operand()), piecewise.function());
    }

    Model model() {
        return model;
    }

    Program program() {
        return program;
    }

    /** Turns an objective value, bound or dual of the program, which minimises, into the model's. */
    double inModelSense(double value) {
        return sign * value + 0.0;
    }

    boolean holds(Variable variable) {
        Expression.commonOwner(model, variable);
        return variable.id() < columnOf.length && columnOf[variable.id()] >= 0;
    }

    int column(Variable variable) {
        Expression.commonOwner(model, variable);
        return columnOfId(variable.id());
    }

    private int columnOfId(int id) {
        if (id >= columnOf.length || columnOf[id] < 0) {
            throw absent(model.variableStore().name(id), id >= columnOf.length);
        }
        return columnOf[id];
    }

    private int[] columns(List<Variable> variables) {
        return variables.stream().mapToInt(this::column).toArray();
    }

    int row(Constraint constraint) {
        if (constraint.owner() != model) {
            throw model.ownership().foreign(constraint.name(), constraint.owner());
        }
        int row = Arrays.binarySearch(program.rows().ids(), constraint.id());
        if (row >= 0) {
            return row;
        }
        if (!model.constraintStore().isLinear(constraint.id())) {
            throw new IllegalArgumentException(constraint.name() + " is not a linear constraint");
        }
        throw absent(constraint.name(), !model.constraintStore().isRemoved(constraint.id()));
    }

    private static IllegalArgumentException absent(String name, boolean addedLater) {
        return new IllegalArgumentException(name
                + (addedLater ? " was added after the solve began; solve again" : " has been removed from the model"));
    }

    Row row(Relation relation) {
        Expression.Flat flat = model.ownership().collect(relation.expression());
        int[] columns = Arrays.stream(flat.ids).map(this::columnOfId).toArray();
        return new Row(columns, flat.coefficients, relation.lower() - flat.constant, relation.upper() - flat.constant);
    }

    double value(Expression expression, double[] values) {
        if (expression instanceof Variable variable) {
            return values[column(variable)];
        }
        Expression.commonOwner(model, expression);
        Expression.Flat flat = expression.flatten();
        double value = flat.constant;
        for (int k = 0; k < flat.ids.length; k++) {
            value += flat.coefficients[k] * values[columnOfId(flat.ids[k])];
        }
        return value;
    }

    Variable variable(int column) {
        return new Variable(model, program.columns().ids()[column]);
    }

    /** Names a column for a message, also one that a reformulation added. */
    String columnName(int column) {
        return column < program.columns().size() ? variable(column).name() : "an auxiliary variable";
    }
}
