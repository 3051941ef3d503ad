package dev.egress.modeling;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model's objective. Its costs are kept with the variables. The products of a quadratic one get a variable of their own, and a
 * constraint that keeps it above them, so that code which reads the costs and the constraints cannot overlook them.
 */
final class ObjectiveStore {
    static final String PRODUCTS = "objective.quadratic";

    private final Model model;
    private Sense sense = Sense.MINIMIZE;
    private double constant;
    private @Nullable Epigraph epigraph;

    /** The constraint says that {@code convex} is at most the variable. */
    record Epigraph(Variable variable, Constraint constraint, Quadratic convex) {}

    ObjectiveStore(Model model) {
        this.model = model;
    }

    void copyFrom(ObjectiveStore original) {
        sense = original.sense;
        constant = original.constant;
        epigraph = original.epigraph()
                .map(old -> new Epigraph(
                        model.counterpart(old.variable()),
                        model.counterpart(old.constraint()),
                        old.convex().map(new Replacement(model::counterpart)::in)))
                .orElse(null);
    }

    Sense sense() {
        return sense;
    }

    double constant() {
        return constant;
    }

    Optional<Epigraph> epigraph() {
        return Optional.ofNullable(epigraph)
                .filter(present ->
                        !model.constraintStore().isRemoved(present.constraint().id()));
    }

    Expression linear() {
        return Expressions.sum(model.variables(), variable -> variable.times(variable.cost()))
                .plus(constant);
    }

    Quadratic quadratic() {
        return epigraph()
                .map(present -> present.convex()
                        .minus(present.variable())
                        .times(present.variable().cost()))
                .orElse(Quadratic.of(Expressions.ZERO))
                .plus(linear());
    }

    void set(Sense newSense, Expression objective) {
        TermBuffer terms = model.ownership().collect(objective, new TermBuffer(0));
        sense = requireNonNull(newSense, "sense");
        constant = terms.constant();
        VariableStore variables = model.variableStore();
        for (int id = 0; id < variables.size(); id++) {
            variables.setCost(id, 0);
        }
        for (int k = 0; k < terms.size(); k++) {
            variables.setCost(terms.ids()[k], terms.coefficients()[k]);
        }
        epigraph().filter(this::isUnused).ifPresent(unused -> {
            model.remove(unused.constraint());
            model.remove(unused.variable());
        });
    }

    private boolean isUnused(Epigraph old) {
        return old.variable().cost() == 0
                && model.constraints().stream()
                        .noneMatch(other -> !other.equals(old.constraint())
                                && other.condition().variables().contains(old.variable()));
    }

    void set(Sense newSense, Quadratic objective) {
        Quadratic stated = ConicForm.stated(objective.times(newSense.sign()));
        Expression linear = model.ownership().collect(stated.linear());
        Quadratic convex = Quadratic.sum(stated.products(), Quadratic::of);
        if (convex.products().isEmpty()) {
            set(newSense, linear.times(newSense.sign()));
            return;
        }
        model.constraintStore().requireIdle();
        Variable variable = model.nonNegative(PRODUCTS);
        Constraint constraint;
        try {
            constraint = model.add(PRODUCTS, convex.le(variable));
        } catch (IllegalArgumentException refusal) {
            model.remove(variable);
            throw refusal.getCause() instanceof ConstraintStore.NotConvex ? notConvex(newSense) : refusal;
        }
        set(newSense, linear.plus(variable).times(newSense.sign()));
        epigraph = new Epigraph(variable, constraint, convex);
    }

    private static IllegalArgumentException notConvex(Sense sense) {
        return new IllegalArgumentException(
                sense == Sense.MINIMIZE
                        ? "the objective is not convex: to be minimised, the matrix of its products must be positive semidefinite"
                        : "the objective is not concave, so maximising it is not convex: the matrix of its products must be"
                                + " negative semidefinite");
    }

    /** The variable equals the products only while nothing gains from its being larger. */
    void requireConvexUse(Program program, Snapshot snapshot) {
        Epigraph present = epigraph().orElse(null);
        if (present == null) {
            return;
        }
        int column = snapshot.column(present.variable());
        if (program.columns().cost()[column] < 0 || program.columns().lower()[column] > 0) {
            throw pushedUp("the objective");
        }
        Rows rows = program.rows();
        SparseMatrix matrix = rows.matrix();
        for (int row = 0; row < rows.size(); row++) {
            for (int at = matrix.start(row); at < matrix.end(row); at++) {
                if (matrix.indices()[at] == column
                        && Double.isFinite((matrix.values()[at] > 0 ? rows.lower() : rows.upper())[row])) {
                    throw pushedUp("constraint " + model.constraintStore().name(rows.ids()[row]));
                }
            }
        }
        model.constraintStore().nonlinear().forEach((id, condition) -> {
            if (id != present.constraint().id() && condition.variables().contains(present.variable())) {
                throw new InputException(
                        "constraint " + model.constraintStore().name(id) + " may not be convex: only linear constraints"
                                + " can hold " + PRODUCTS + ", which stands for the products in the objective");
            }
        });
    }

    private static InputException pushedUp(String place) {
        return new InputException(
                place + " is not convex: it asks more of " + PRODUCTS + ", which stands for a convex quadratic");
    }
}
