package dev.egress.modeling;

import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.internal.conic.Cones;
import dev.egress.modeling.internal.ranging.Ranging;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a solve found. It describes the model as it was solved, and later edits do not change it.
 *
 * <p>Its solution has been checked against the model's own constraints, and its integer values are exactly whole.
 * Asking for something that the solve did not yield throws an {@link IllegalStateException} that says how it ended.
 */
public final class Result implements Point {
    private final Snapshot snapshot;
    private final Summary summary;
    private final Outcome outcome;

    /** Whether a backend solved the snapshot's rows and bounds, and nothing else. */
    private final boolean solvedAsLinear;

    private volatile @Nullable Sensitivity sensitivity;

    Result(Snapshot snapshot, Summary summary, Outcome outcome) {
        this(snapshot, summary, outcome, false);
    }

    Result(Snapshot snapshot, Summary summary, Outcome outcome, boolean solvedAsLinear) {
        this.solvedAsLinear = solvedAsLinear;
        this.snapshot = snapshot;
        this.summary = summary;
        this.outcome = outcome;
    }

    public Summary summary() {
        return summary;
    }

    public Status status() {
        return summary.status();
    }

    public StopReason stopReason() {
        return summary.stopReason();
    }

    /** What the bound rests on, or the finding that the model is infeasible or unbounded. */
    public Evidence evidence() {
        return summary.evidence();
    }

    public boolean hasSolution() {
        return summary.objective().isPresent();
    }

    public double objective() {
        return summary.objective().orElseThrow(() -> missing("an objective value", "a solution"));
    }

    /** No solution is better than this. It is infinite if nothing is known, or if there is no solution at all. */
    public double bound() {
        double none = status() == Status.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        return summary.bound().orElse(snapshot.inModelSense(none));
    }

    /** The {@link Tolerances#gap} between objective and bound, or infinity. */
    public double gap() {
        return summary.gap().orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public double value(Expression expression) {
        double[] values = outcome.values();
        if (values == null || !hasSolution()) {
            throw missing("the value of " + expression.brief(), "a solution");
        }
        return snapshot.value(expression, values);
    }

    /** Whether there is a solution, and the variable was in the model when it was solved. */
    public boolean hasValue(Variable variable) {
        return hasSolution() && snapshot.holds(variable);
    }

    /** Every variable's value, oldest first. It can serve as the start of another solve. */
    public Map<Variable, Double> values() {
        if (!hasSolution()) {
            throw missing("the values", "a solution");
        }
        Map<Variable, Double> values = new LinkedHashMap<>();
        for (int column = 0; column < snapshot.program().columns().size(); column++) {
            Variable variable = snapshot.variable(column);
            values.put(variable, value(variable));
        }
        return values;
    }

    /** The values of a family, in the order of its keys. */
    public <K> Map<K, Double> values(Variables<K> family) {
        Map<K, Double> values = new LinkedHashMap<>();
        family.keys().forEach(key -> values.put(key, value(family.get(key))));
        return values;
    }

    /** The values of a family, by its first key and then its second. */
    public <A, B> Map<A, Map<B, Double>> values(Variables2<A, B> family) {
        Map<A, Map<B, Double>> values = new LinkedHashMap<>();
        Pairs<A, B> index = family.index();
        for (int at = 0; at < index.size(); at++) {
            values.computeIfAbsent(index.first(at), key -> new LinkedHashMap<>())
                    .put(index.second(at), value(family.get(index.first(at), index.second(at))));
        }
        return values;
    }

    public <A, B, C> Map<A, Map<B, Map<C, Double>>> values(Variables3<A, B, C> family) {
        Map<A, Map<B, Map<C, Double>>> values = new LinkedHashMap<>();
        Triples<A, B, C> index = family.index();
        for (int at = 0; at < index.size(); at++) {
            values.computeIfAbsent(index.first(at), key -> new LinkedHashMap<>())
                    .computeIfAbsent(index.second(at), key -> new LinkedHashMap<>())
                    .put(index.third(at), value(family.get(index.first(at), index.second(at), index.third(at))));
        }
        return values;
    }

    /** Whether duals and reduced costs are known, as they are at the optimum of a linear program. */
    public boolean hasDuals() {
        return outcome.duals() != null && hasSolution();
    }

    /** How the objective changes per unit that the constraint's binding side rises, whether it is minimised or not. */
    public double dual(Constraint constraint) {
        return snapshot.inModelSense(
                dualValues(outcome.duals(), () -> "the dual of " + constraint.name())[snapshot.row(constraint)]);
    }

    /** The variable's cost less the duals times its coefficients. */
    public double reducedCost(Variable variable) {
        return snapshot.inModelSense(
                dualValues(outcome.reducedCosts(), () -> "the reduced cost of " + variable)[snapshot.column(variable)]);
    }

    private double[] dualValues(double @Nullable [] values, Supplier<String> wanted) {
        if (values == null || !hasDuals()) {
            throw missing(wanted.get(), "the optimum of a linear program (the option relaxed drops integrality)");
        }
        return values;
    }

    public boolean hasBasis() {
        return outcome.basis() != null && hasSolution();
    }

    public Basis basis() {
        SimplexBasis basis = outcome.basis();
        if (basis == null || !hasBasis()) {
            throw missing("a basis", "the optimum of a linear program, on a backend that reports bases");
        }
        return new Basis(snapshot, basis);
    }

    /** Whether there is an optimal basis of a linear program, without lazy constraints, to take ranges from. */
    public boolean hasSensitivity() {
        return solvedAsLinear && hasBasis() && status() == Status.OPTIMAL;
    }

    /**
     * The ranges of costs, sides and bounds over which the basis stays optimal. The first call factors the basis.
     *
     * @throws SolverException if the backend's basis turns out not to be an optimal one
     */
    public Sensitivity sensitivity() {
        SimplexBasis basis = outcome.basis();
        double[] values = outcome.values();
        if (basis == null || values == null || !hasSensitivity()) {
            throw missing("ranges", neededForRanges());
        }
        Sensitivity known = sensitivity;
        if (known == null) {
            try {
                known = new Sensitivity(snapshot, new Ranging(snapshot.program().relaxation(), basis, values));
            } catch (SolverException fault) {
                throw new SolverException(
                        "cannot give ranges for model '" + snapshot.model().name() + "' from " + summary.solver()
                                + ", because " + fault.getMessage() + "; try another backend",
                        fault);
            }
            sensitivity = known;
        }
        return known;
    }

    private String neededForRanges() {
        if (Cones.occurIn(snapshot.program())) {
            return "a linear program, and this model has quadratic terms or cones";
        }
        if (!solvedAsLinear && !snapshot.program().isLinear()) {
            return "a linear program (the option relaxed drops integrality and other conditions)";
        }
        if (!solvedAsLinear && snapshot.model().hasLazyConstraints()) {
            return "all the constraints, since a lazy one that was never stated may end a range";
        }
        return status() == Status.OPTIMAL ? "a basis, which takes a direct solve by the simplex method" : "an optimum";
    }

    public boolean hasFarkasRay() {
        return outcome.ray() != null && status() == Status.INFEASIBLE;
    }

    /**
     * The constraint's multiplier in a checked proof that a linear program is infeasible. A positive one applies to the
     * lower side and a negative one to the upper, whatever the objective's sense. Added up, the constraints give
     * {@code a * x >= b}, which no point within the variables' bounds satisfies.
     */
    public double farkasMultiplier(Constraint constraint) {
        double[] ray = outcome.ray();
        if (ray == null || !hasFarkasRay()) {
            throw missing("the Farkas multiplier of " + constraint.name(), "an infeasible linear program");
        }
        return ray[snapshot.row(constraint)];
    }

    /** This result for a run that followed another: see {@link Summary#after}. */
    public Result after(Summary earlier) {
        return withSummary(summary.after(earlier));
    }

    Result withSummary(Summary other) {
        return new Result(snapshot, other, outcome, solvedAsLinear);
    }

    private IllegalStateException missing(String wanted, String needed) {
        return new IllegalStateException("cannot give " + wanted + " without " + needed + ": model '"
                + snapshot.model().name() + "' ended " + summary);
    }

    @Override
    public String toString() {
        return summary.toString();
    }
}
