package dev.egress.decomposition.sddp;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Finds a lower bound on each cost-to-go function that holds in every state, so that a stage is bounded before it has cuts. */
final class LowerBounds<S, D> {
    private final StageProblem.Setup<S, D> setup;
    private final MultiStageProgram<S, D> program;

    private LowerBounds(StageProblem.Setup<S, D> setup) {
        this.setup = setup;
        this.program = setup.program();
    }

    static <S, D> void establish(StageProblem.Setup<S, D> setup) {
        if (setup.policy().costsToGo().stream().anyMatch(costToGo -> !Double.isFinite(costToGo.lowerBound()))) {
            new LowerBounds<>(setup).derive();
        }
    }

    /** The state variables' own bounds mostly do. Only if they fail is each one's range worked out, at two programs a node. */
    private void derive() {
        if (firstUnbounded(StateRanges.declared(program)).isPresent()) {
            firstUnbounded(new StateRanges<>(program, this::rangeOf))
                    .ifPresent(node -> setup.policy()
                            .restOn(program.sense().sign()
                                    * program.futureBound()
                                            .orElseThrow(() ->
                                                    new InputException("no bound could be found on the objective of "
                                                            + program.place(node.stage(), node.state())
                                                            + "; bound the state variables, or give a bound on"
                                                            + " the future"))));
        }
    }

    /** Sets the lower bounds, unless a node's own cost has none. */
    private Optional<MarkovNode<S>> firstUnbounded(StateRanges<S, D> ranges) {
        Map<MarkovNode<S>, Double> ownCosts = new HashMap<>();
        List<CostToGo<S>> lastFirst = new ArrayList<>(setup.policy().costsToGo());
        Collections.reverse(lastFirst);
        for (CostToGo<S> costToGo : lastFirst) {
            for (MarkovNode<S> next : costToGo.successors()) {
                if (ownCosts.computeIfAbsent(next, node -> leastCost(ranges.write(node))) == Double.NEGATIVE_INFINITY) {
                    return Optional.of(next);
                }
            }
        }
        ToDoubleFunction<MarkovNode<S>> ownCost = node -> requireNonNull(ownCosts.get(node));
        if (program.chain().isCyclic()) {
            double discount = program.chain().nodes(0).get(0).discount();
            double perStage = lastFirst.stream()
                    .mapToDouble(costToGo -> riskOf(costToGo, ownCost))
                    .reduce(0, Math::min);
            double forever = discount * perStage / (1 - discount);
            lastFirst.forEach(costToGo ->
                    costToGo.setLowerBound(costToGo.node().discount() * (riskOf(costToGo, ownCost) + forever)));
        } else {
            lastFirst.forEach(costToGo ->
                    costToGo.setLowerBound(riskOf(costToGo, node -> ownCost.applyAsDouble(node) + boundAfter(node))));
        }
        return Optional.empty();
    }

    private double riskOf(CostToGo<S> costToGo, ToDoubleFunction<MarkovNode<S>> cost) {
        return program.riskAfter(
                costToGo.node(),
                costToGo.successors().stream().map(cost::applyAsDouble).toList());
    }

    private double boundAfter(MarkovNode<S> node) {
        CostToGo<S> costToGo = setup.policy().costToGoOf(node);
        return costToGo == null ? 0 : costToGo.lowerBound();
    }

    private double leastCost(MultiStageProgram.Written<D> stage) {
        return minimum(stage.model(), stage.cost().times(setup.policy().costScale()))
                / setup.policy().costScale();
    }

    private Domain rangeOf(Model model, Variable out) {
        return Domain.continuous(minimum(model, out), -minimum(model, out.negate()));
    }

    /** Any number bounds a stage that has no solution, and training reports that stage when it gets there. */
    private double minimum(Model model, Expression objective) {
        model.minimize(objective);
        Result result = solve(model, true);
        if (result.status() == Status.UNBOUNDED && !model.program().structures().isEmpty()) {
            result = solve(model, false);
        }
        return result.status() == Status.INFEASIBLE
                ? 0
                : result.status() == Status.UNBOUNDED ? Double.NEGATIVE_INFINITY : result.bound();
    }

    private Result solve(Model model, boolean relaxed) {
        return Halt.unlessConclusive(setup.solver()
                .solve(
                        model,
                        setup.tracker().remaining().seed(0).relaxed(relaxed).build()));
    }
}
