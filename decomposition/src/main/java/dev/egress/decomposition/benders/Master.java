package dev.egress.decomposition.benders;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Fragment;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Variable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The master: the first decisions, an estimate for each group of subproblems, and the cuts. It minimises cost. */
final class Master implements MasterView, AutoCloseable {
    /** Backends drop or refuse smaller coefficients. */
    private static final double SMALLEST_SLOPE = 1e-11;

    private static final double STEEPEST_SLOPE = 1024;

    private final Fragment fragment;
    private final Sense sense;
    private final List<Variable> decisions;
    private final List<Variable> estimates;
    private final Expression cost;
    private final Session session;
    private final Map<Constraint, Cut> cuts = new LinkedHashMap<>();

    record Solution(double[] point, double[] estimates) {}

    Master(Split split, Coordinates coordinates, Model original, double[] floors, Settings settings) {
        fragment = new Fragment("master", split.masterVariables, Variable::domain);
        fragment.add(split.masterConstraints);
        sense = original.sense();
        decisions = IntStream.range(0, coordinates.size())
                .mapToObj(at -> at < split.masterVariables.size()
                        ? fragment.copy(split.masterVariables.get(at))
                        : model().variable("link", coordinates.domain(at)))
                .toList();
        coordinates.ties.forEach(
                tie -> model().add("link", tie.over(decisions::get).eq(0)));
        estimates = Arrays.stream(floors)
                .mapToObj(floor -> model().continuous("estimate", floor, Double.POSITIVE_INFINITY))
                .toList();
        cost = sum(split.masterVariables, variable -> fragment.copy(variable).times(sense.sign() * variable.cost()))
                .plus(sum(estimates))
                .plus(split.program.offset());
        settings.additions().forEach(addition -> addition.accept(this));
        model().minimize(cost);
        session = settings.solver().open(model());
    }

    @Override
    public Model model() {
        return fragment.model();
    }

    @Override
    public Expression copy(Expression original) {
        return fragment.copy(original);
    }

    @Override
    public Expression estimate() {
        return sum(estimates).times(sense.sign());
    }

    List<Variable> decisions() {
        return decisions;
    }

    Expression cost() {
        return cost;
    }

    Result solve(SolveOptions options) {
        return session.solve(options);
    }

    Solution read(Point values) {
        return new Solution(
                decisions.stream().mapToDouble(values::value).toArray(),
                estimates.stream().mapToDouble(values::value).toArray());
    }

    void add(Cut cut) {
        cuts.put(model().add("cut", relation(cut)), cut);
    }

    Relation relation(Cut cut) {
        Affine function = cut.function();
        // With slopes in the millions, a backend's absolute tolerance asks for more digits than a double has.
        double steepest = Arrays.stream(function.slopes()).map(Math::abs).max().orElse(0);
        double scale = Math.scalb(1.0, -Math.max(0, Math.min(20, Math.getExponent(steepest / STEEPEST_SLOPE))));
        Expression terms = sum(
                IntStream.range(0, function.slopes().length)
                        .filter(k -> scale * Math.abs(function.slopes()[k]) > SMALLEST_SLOPE)
                        .boxed()
                        .toList(),
                k -> decisions.get(function.positions()[k]).times(function.slopes()[k]));
        return (cut.group() == Cut.FEASIBILITY ? terms : terms.minus(estimates.get(cut.group())))
                .times(scale)
                .le(-scale * function.constant());
    }

    int cutCount() {
        return cuts.size();
    }

    /** Removes the optimality cuts that are slack at the relaxation's optimum, which leaves its bound as it is. */
    void removeSlackCuts(Result relaxation) {
        for (Constraint row : List.copyOf(cuts.keySet())) {
            if (requireNonNull(cuts.get(row)).group() != Cut.FEASIBILITY && relaxation.dual(row) == 0) {
                model().remove(row);
                cuts.remove(row);
            }
        }
    }

    @Override
    public void close() {
        session.close();
    }
}
