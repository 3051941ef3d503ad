package dev.egress.decomposition.pricing;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Fragment;
import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Basis;
import dev.egress.modeling.Capability;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The master's relaxation over the columns so far, for one node at a time. It minimises cost. Its rows are the user's,
 * then one for each family, then the extra ones.
 */
final class RestrictedMaster<P> implements AutoCloseable {
    /** A column that has been useless in this many solves goes back to the pool. */
    private static final int OLD_AGE = 40;
    /** With more columns than this beyond twice the rows, the dearer half goes back too. */
    private static final int ROOM = 300;
    /** A unit by which a soft row is missed costs this many times the dearest column. */
    private static final double PENALTY = 2;

    final ColumnPool<P> pool;
    final ExtraRows<P> extra;

    private final Model original;
    private final Fragment fragment;
    /** The rows and the master's own variables, before any column. */
    private final Program ownPart;

    private final Session session;
    private final boolean takesBasis;
    private final SolveTracker tracker;
    private final List<Variable> ownVariables;
    private final List<Constraint> fixedRows = new ArrayList<>();
    private final List<PooledColumn<P>> active = new ArrayList<>();
    private final List<Variable> artificials = new ArrayList<>();
    private @Nullable Basis nextBasis;

    RestrictedMaster(Formulation<P> formulation, Solver solver, SolveTracker tracker) {
        this.original = formulation.master();
        this.tracker = tracker;
        this.pool = new ColumnPool<>(original);
        this.ownVariables = original.variables();
        this.fragment = new Fragment("master", ownVariables, variable -> Fragment.hull(variable.domain()));
        fragment.add(original.constraints()).forEach(fixedRows::add);
        for (Family<P> family : formulation.families()) {
            double least = family.least() > 0 ? family.least() : Double.NEGATIVE_INFINITY;
            fixedRows.add(fragment.model().add("family", Expressions.constant(0).between(least, family.most())));
        }
        fragment.model()
                .minimize(fragment.copy(original.objective())
                        .times(original.sense().sign()));
        this.extra = new ExtraRows<>(fixedRows.size());
        this.ownPart = fragment.model().program();
        this.takesBasis = solver.capabilities().contains(Capability.START_BASIS);
        this.session = solver.open(fragment.model());
    }

    int fixedRowCount() {
        return fixedRows.size();
    }

    int rowCount() {
        return fixedRows.size() + extra.size();
    }

    private Constraint constraintAt(int row) {
        return row < fixedRows.size() ? fixedRows.get(row) : extra.constraintAt(row);
    }

    private double lower(int row) {
        return row < fixedRows.size()
                ? ownPart.rows().lower()[row]
                : extra.rowAt(row).lower();
    }

    private double upper(int row) {
        return row < fixedRows.size()
                ? ownPart.rows().upper()[row]
                : extra.rowAt(row).upper();
    }

    List<PooledColumn<P>> activeColumns() {
        return active;
    }

    /** Puts a column into the linear program. False if it is there already. */
    boolean activate(PooledColumn<P> column) {
        if (column.isActive()) {
            return false;
        }
        Variable variable = fragment.model().nonNegative("column");
        variable.setCost(column.cost);
        column.in(extra);
        for (int at = 0; at < column.rows().length; at++) {
            constraintAt(column.rows()[at]).setCoefficient(variable, column.values()[at]);
        }
        column.age = 0;
        column.variable = variable;
        active.add(column);
        return true;
    }

    /** Makes exactly these decisions and cuts hold, and frees what a dive has fixed. */
    void enter(List<Decision<P>> decisions, @Nullable Basis basis) {
        List<Decision.Restriction<P>> restrictions = new ArrayList<>();
        Set<Decision.Row<P>> rows = new LinkedHashSet<>();
        ownVariables.forEach(own ->
                fragment.copy(own).setBounds(own.domain().lower(), own.domain().upper()));
        for (Decision<P> decision : decisions) {
            if (decision instanceof Decision.Restriction<P> restriction) {
                restrictions.add(restriction);
            } else if (decision instanceof Decision.Row<P> row) {
                rows.add(row);
            } else if (decision instanceof Decision.Range<P> range) {
                Variable copy = fragment.copy(range.variable());
                copy.setBounds(
                        Math.max(range.lower(), copy.domain().lower()),
                        Math.min(range.upper(), copy.domain().upper()));
            }
        }
        pool.restrictTo(restrictions);
        active.forEach(column -> require(column, 0));
        extra.become(rows, this::addRow, fragment.model()::remove);
        nextBasis = takesBasis ? basis : null;
    }

    private Constraint addRow(Decision.Row<P> row) {
        Expression activity = sum(active, column -> variableOf(column).times(row.coefficient(column.column.content())));
        return fragment.model().add("extra", activity.between(row.lower(), row.upper()));
    }

    private static <P> Variable variableOf(PooledColumn<P> column) {
        return requireNonNull(column.variable);
    }

    void require(PooledColumn<P> column, double atLeast) {
        column.required = atLeast;
        variableOf(column).setBounds(atLeast, column.isAdmitted() ? Double.POSITIVE_INFINITY : 0);
    }

    /**
     * Lets the rows that need columns be missed at a price. The duals then lead to a solution in far fewer rounds than Farkas
     * rays do.
     */
    void soften() {
        for (int row = 0; row < rowCount(); row++) {
            if (lower(row) > 0 || upper(row) < 0) {
                Variable artificial = fragment.model().nonNegative("artificial");
                artificial.setCost(PENALTY * Math.max(1, pool.dearest()));
                constraintAt(row).setCoefficient(artificial, lower(row) > 0 ? 1 : -1);
                artificials.add(artificial);
            }
        }
    }

    void harden() {
        artificials.forEach(fragment.model()::remove);
        artificials.clear();
    }

    boolean isSoft() {
        return !artificials.isEmpty();
    }

    boolean missesRows(Result result) {
        return artificials.stream().anyMatch(artificial -> result.value(artificial) > 1e-9);
    }

    Result solve() {
        SolveOptions.Builder options = tracker.remaining();
        if (nextBasis != null) {
            options.startBasis(nextBasis);
            nextBasis = null;
        }
        return Halt.unlessConclusive(tracker.timed("master", () -> tracker.absorb(session.solve(options.build()))));
    }

    /** Ages the columns, and once many are old takes them out, so that the linear program stays small. */
    void retire(Result optimum) {
        int old = 0;
        for (PooledColumn<P> column : active) {
            Variable variable = variableOf(column);
            boolean useful =
                    optimum.value(variable) > 0 || (column.isAdmitted() && optimum.reducedCost(variable) < 1e-9);
            column.age = useful ? 0 : column.age + 1;
            old += column.age > OLD_AGE ? 1 : 0;
        }
        if (old > 100 + fixedRows.size()) {
            deactivate(column -> column.age > OLD_AGE);
        }
        int room = ROOM + 2 * rowCount();
        if (active.size() > room) {
            double[] reduced = active.stream()
                    .mapToDouble(column ->
                            column.isAdmitted() ? optimum.reducedCost(variableOf(column)) : Double.POSITIVE_INFINITY)
                    .sorted()
                    .toArray();
            double median = reduced[reduced.length / 2];
            deactivate(column ->
                    column.age > 0 && (!column.isAdmitted() || optimum.reducedCost(variableOf(column)) > median));
        }
    }

    private void deactivate(Predicate<PooledColumn<P>> leaves) {
        for (PooledColumn<P> column : active) {
            if (leaves.test(column)) {
                fragment.model().remove(variableOf(column));
                column.variable = null;
            }
        }
        active.removeIf(column -> !column.isActive());
    }

    /** The duals, or the Farkas ray if the result is infeasible. */
    double[] prices(Result result) {
        if (!result.hasDuals() && !result.hasFarkasRay()) {
            throw new Halt(StopReason.NUMERICAL_TROUBLE);
        }
        double[] prices = new double[rowCount()];
        Arrays.setAll(
                prices,
                row -> result.hasDuals() ? result.dual(constraintAt(row)) : result.farkasMultiplier(constraintAt(row)));
        return prices;
    }

    /** The user's duals as prices, with zero for every other row. */
    double[] prices(Map<Constraint, Double> duals) {
        double[] prices = new double[rowCount()];
        duals.forEach(
                (row, dual) -> prices[pool.rowNumber(row)] = original.sense().sign() * dual);
        return prices;
    }

    /** For each of the user's rows, how much more the columns can put in beside those that a dive has fixed. */
    double[] roomInRows() {
        double[] room = new double[rowCount()];
        active.stream()
                .filter(column -> column.required > 0)
                .forEach(column -> column.in(extra).addTo(room, -column.required));
        SparseMatrix own = ownPart.rows().matrix();
        for (int row = 0; row < room.length; row++) {
            boolean onlyFills =
                    row < pool.familyRow(0) && own.start(row) == own.end(row) && !pool.hasNegativeEntry(row);
            room[row] = onlyFills ? room[row] + upper(row) : Double.POSITIVE_INFINITY;
        }
        return room;
    }

    /** Takes out the columns that enter any of these rows, except those that a dive has fixed. */
    void dropColumnsIn(int[] rows) {
        BitSet shut = new BitSet();
        Arrays.stream(rows).forEach(shut::set);
        deactivate(column -> column.required == 0
                && rows.length > 0
                && Arrays.stream(column.rows()).anyMatch(shut::get));
    }

    /** Puts these columns back into the linear program, and frees all. */
    void restore(List<PooledColumn<P>> columns) {
        columns.forEach(this::activate);
        active.forEach(column -> require(column, 0));
    }

    double value(PooledColumn<P> column, Point result) {
        return result.value(variableOf(column));
    }

    MasterSolution<P> solution(Point result) {
        return new MasterSolution<>(
                active.stream()
                        .filter(column -> value(column, result) > 1e-9)
                        .map(column -> new MasterSolution.Use<>(column.family, column.column, value(column, result)))
                        .toList(),
                expression -> result.value(fragment.copy(expression)),
                pool.restrictions());
    }

    /** What the priced sides and the master's own variables add to the Lagrangian bound, and to its slope. */
    double lagrangianOfOwnPart(double[] prices, double[] slope) {
        double[] reduced = ownPart.columns().cost().clone();
        double bound = ownPart.offset();
        for (int row = 0; row < prices.length; row++) {
            double lower = lower(row);
            double upper = upper(row);
            bound += least(prices[row], lower, upper);
            slope[row] = Double.isFinite(lower) && (prices[row] >= 0 || Double.isInfinite(upper))
                    ? lower
                    : Double.isFinite(upper) ? upper : 0;
        }
        SparseMatrix matrix = ownPart.rows().matrix();
        for (int row = 0; row < fixedRows.size(); row++) {
            for (int at = matrix.start(row); at < matrix.end(row); at++) {
                reduced[matrix.indices()[at]] -= prices[row] * matrix.values()[at];
            }
        }
        for (int own = 0; own < reduced.length; own++) {
            Domain range = fragment.copy(ownVariables.get(own)).domain();
            bound += least(reduced[own], range.lower(), range.upper());
        }
        return bound;
    }

    /** The prices are mixed from checked duals, so a tiny one that lacks its bound is round-off. */
    private static double least(double price, double lower, double upper) {
        double side = price > 0 ? lower : upper;
        return Double.isInfinite(side) && Math.abs(price) <= Tolerances.FEASIBILITY ? 0 : price * side;
    }

    /** Searches for a whole solution among the columns in the linear program. */
    Optional<MasterSolution<P>> solveWhole(Solver solver, SolveOptions limits) {
        Model linear = fragment.model();
        Set<Variable> continuous = ownVariables.stream()
                .filter(own -> !own.domain().isInteger())
                .map(fragment::copy)
                .collect(Collectors.toSet());
        Fragment whole = new Fragment(
                "whole",
                linear.variables(),
                variable -> new Domain(
                        variable.domain().lower(), variable.domain().upper(), !continuous.contains(variable), false));
        whole.add(linear.constraints());
        whole.model().minimize(whole.copy(linear.objective()));
        Result result = tracker.timed("master heuristic", () -> solver.solve(whole.model(), limits));
        return result.hasSolution()
                ? Optional.of(solution(expression -> result.value(whole.copy(expression))))
                : Optional.empty();
    }

    @Override
    public void close() {
        session.close();
    }
}
