package dev.egress.decomposition.sddp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.FarkasCut;
import dev.egress.decomposition.internal.Fragment;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stage's model with a variable for its cost-to-go, and the cuts on it that have been added so far. */
final class StageModel<S, D> {
    private final MultiStageProgram.Written<D> written;
    private final List<Variable> outgoing;
    private final double scale;
    private final boolean decides;
    /** Stands for the cost-to-go, as θ does in the literature. */
    private final Variable theta;

    private final Map<Cut, Constraint> rows = new LinkedHashMap<>();

    /** Without a cost-to-go function, that variable is zero. */
    StageModel(Policy<S, D> policy, int stage, S state, @Nullable CostToGo<S> costToGo) {
        MultiStageProgram<S, D> program = policy.program();
        scale = policy.costScale();
        written = program.write(stage, state);
        outgoing = written.states().stream().map(Stage.Declared::out).toList();
        theta = costToGo == null
                ? model().continuous("future", 0, 0)
                : model().continuous("future", scale * costToGo.lowerBound(), Double.POSITIVE_INFINITY);
        model().minimize(written.cost().times(scale).plus(theta));
        decides = stage != MarkovNode.BEFORE_START;
    }

    Model model() {
        return written.model();
    }

    boolean isLinear() {
        return model().program().isLinear() && !model().hasLazyConstraints();
    }

    List<Stage.Declared> states() {
        return written.states();
    }

    Map<Cut, Constraint> rows() {
        return rows;
    }

    void receive(double[] incoming) {
        for (int at = 0; at < incoming.length; at++) {
            written.states().get(at).in().fix(incoming[at]);
        }
    }

    /** Solves with the incoming state free in the box and paid for by the multipliers. Empty if there is no optimum. */
    Optional<LagrangianDual.Evaluation> priced(List<Domain> box, double[] multipliers, Supplier<Result> solve) {
        Result result = solveWithin(
                box, model().objective().minus(overIncoming(multipliers).times(scale)), solve);
        if (result.status() != Status.OPTIMAL) {
            return Optional.empty();
        }
        double[] chosen = incoming(result);
        return Optional.of(new LagrangianDual.Evaluation(
                new Cut(bound(result), multipliers, false),
                chosen,
                result.objective() / scale + new Cut(0, multipliers, false).at(chosen)));
    }

    /** The incoming state with a solution that lies farthest in this direction, and the feasibility cut that touches it. */
    Optional<LagrangianDual.Evaluation> farthest(List<Domain> box, double[] direction, Supplier<Result> solve) {
        Result result = solveWithin(box, overIncoming(direction).negate(), solve);
        double[] zeros = new double[direction.length];
        return switch (result.status()) {
            case OPTIMAL ->
                Optional.of(
                        new LagrangianDual.Evaluation(new Cut(result.bound(), direction, true), incoming(result), 0));
            case INFEASIBLE -> Optional.of(new LagrangianDual.Evaluation(new Cut(1, zeros, true), zeros, 0));
            default -> Optional.empty();
        };
    }

    private Result solveWithin(List<Domain> box, Expression cost, Supplier<Result> solve) {
        Expression objective = model().objective();
        written.within(box);
        model().minimize(cost);
        try {
            return solve.get();
        } finally {
            model().minimize(objective);
        }
    }

    private Expression overIncoming(double[] factors) {
        return sum(
                IntStream.range(0, factors.length).boxed().toList(),
                at -> states().get(at).in().times(factors[at]));
    }

    private double[] incoming(Point solution) {
        return states().stream()
                .mapToDouble(state -> solution.value(state.in()))
                .toArray();
    }

    Relation relationOf(Cut cut) {
        return cut.isFeasibilityCut() ? cut.over(outgoing, 1).le(0) : theta.ge(cut.over(outgoing, scale));
    }

    void add(Cut cut) {
        rows.computeIfAbsent(cut, key -> model().add("cut", relationOf(cut)));
    }

    /** The cuts that are not rows and that the solution breaks, the worst first. */
    List<Cut> broken(List<Cut> cuts, Point solution) {
        double[] state = outgoing(solution);
        double assumed = solution.value(theta) / scale;
        return cuts.stream()
                .filter(cut ->
                        CostToGo.exceeds(cut.at(state), cut.isFeasibilityCut() ? 0 : assumed) && !rows.containsKey(cut))
                .sorted(Comparator.<Cut, Boolean>comparing(cut -> !cut.isFeasibilityCut())
                        .thenComparingDouble(cut -> -cut.at(state)))
                .toList();
    }

    /** What a proof that this stage has no solution says of the incoming state. */
    Cut feasibilityCutFrom(Result proof) {
        List<Variable> incoming = states().stream().map(Stage.Declared::in).toList();
        return Cut.feasibility(FarkasCut.of(proof, model().constraints(), Set.copyOf(incoming)), incoming);
    }

    /** Kept within the bounds, since round-off could leave the next stage without a solution. */
    double[] outgoing(Point solution) {
        return outgoing.stream()
                .mapToDouble(variable -> {
                    Domain range = Fragment.hull(variable.domain());
                    return Math.max(range.lower(), Math.min(range.upper(), solution.value(variable)));
                })
                .toArray();
    }

    /** On the cost from this stage on. */
    double bound(Result result) {
        return result.bound() / scale;
    }

    /** Lies below the cost from this stage on, as a function of the incoming state. */
    Cut tangentFrom(Result optimum, double[] incoming) {
        return Cut.through(
                incoming,
                bound(optimum),
                states().stream()
                        .mapToDouble(state -> optimum.reducedCost(state.in()) / scale)
                        .toArray());
    }

    double ownCost(Point solution) {
        return solution.value(written.cost());
    }

    /** Empty before a random start. */
    Optional<D> decision(Point solution) {
        return decides ? Optional.of(written.reader().apply(solution)) : Optional.empty();
    }
}
