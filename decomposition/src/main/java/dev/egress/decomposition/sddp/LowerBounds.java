package dev.egress.decomposition.sddp;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Fragment;
import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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
        if (firstUnbounded(ranges(false)).isPresent()) {
            firstUnbounded(ranges(true))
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

    /** Sets the lower bounds from the last stage to the first, until a node has none. */
    private Optional<MarkovNode<S>> firstUnbounded(List<List<Domain>> incoming) {
        Map<MarkovNode<S>, Double> least = new HashMap<>();
        List<CostToGo<S>> costsToGo = setup.policy().costsToGo();
        for (int at = costsToGo.size() - 1; at >= 0; at--) {
            CostToGo<S> costToGo = costsToGo.get(at);
            for (MarkovNode<S> next : costToGo.successors()) {
                if (least.computeIfAbsent(next, node -> leastFrom(node, incoming.get(node.stage())))
                        == Double.NEGATIVE_INFINITY) {
                    return Optional.of(next);
                }
            }
            costToGo.setLowerBound(program.risk()
                    .of(
                            CostToGo.chances(costToGo.node()),
                            costToGo.successors().stream()
                                    .mapToDouble(next -> requireNonNull(least.get(next)))
                                    .toArray()));
        }
        return Optional.empty();
    }

    private double leastFrom(MarkovNode<S> node, List<Domain> incoming) {
        MultiStageProgram.Written<D> stage = within(node, incoming);
        CostToGo<S> costToGo = setup.policy().costToGoOf(node);
        return minimum(stage.model(), stage.cost().times(setup.policy().costScale()))
                        / setup.policy().costScale()
                + (costToGo == null ? 0 : costToGo.lowerBound());
    }

    /** For each stage, ranges that hold whatever may come into it. */
    private List<List<Domain>> ranges(boolean solving) {
        List<List<Domain>> ranges = new ArrayList<>(List.of(DoubleStream.of(program.initialState())
                .mapToObj(value -> Domain.continuous(value, value))
                .toList()));
        for (int stage = 0; stage + 1 < program.chain().stages(); stage++) {
            List<Domain> incoming = ranges.get(stage);
            ranges.add(program.chain().nodes(stage).stream()
                    .filter(node -> !node.isAbsorbing())
                    .map(node -> outgoing(within(node, incoming), solving))
                    .reduce(LowerBounds::union)
                    .orElseThrow());
        }
        return ranges;
    }

    private List<Domain> outgoing(MultiStageProgram.Written<D> stage, boolean solving) {
        return stage.states().stream()
                .map(Stage.Declared::out)
                .map(out -> solving
                        ? Domain.continuous(minimum(stage.model(), out), -minimum(stage.model(), out.negate()))
                        : Fragment.hull(out.domain()))
                .toList();
    }

    private static List<Domain> union(List<Domain> some, List<Domain> others) {
        return IntStream.range(0, some.size())
                .mapToObj(at -> Domain.continuous(
                        Math.min(some.get(at).lower(), others.get(at).lower()),
                        Math.max(some.get(at).upper(), others.get(at).upper())))
                .toList();
    }

    private MultiStageProgram.Written<D> within(MarkovNode<S> node, List<Domain> incoming) {
        MultiStageProgram.Written<D> stage = program.write(node.stage(), node.state());
        for (int at = 0; at < incoming.size(); at++) {
            stage.states()
                    .get(at)
                    .in()
                    .setBounds(incoming.get(at).lower(), incoming.get(at).upper());
        }
        return stage;
    }

    /** Any number bounds a stage that has no solution, and training reports that stage when it gets there. */
    private double minimum(Model model, Expression objective) {
        model.minimize(objective);
        Result result = Halt.unlessConclusive(setup.solver()
                .solve(model, setup.tracker().remaining().seed(0).relaxed(true).build()));
        return result.status() == Status.INFEASIBLE
                ? 0
                : result.status() == Status.UNBOUNDED ? Double.NEGATIVE_INFINITY : result.bound();
    }
}
