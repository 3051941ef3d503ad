package dev.egress.decomposition.sddp;

import dev.egress.decomposition.internal.Fragment;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** For each stage, a box that holds whatever state may come into it. */
final class StateRanges<S, D> {
    private final MultiStageProgram<S, D> program;
    private final List<List<Domain>> incoming = new ArrayList<>();

    /** {@code rangeOf} gives the range of an outgoing state variable in a stage's model. */
    StateRanges(MultiStageProgram<S, D> program, BiFunction<Model, Variable, Domain> rangeOf) {
        this.program = program;
        MarkovChain<S> chain = program.chain();
        int last = chain.stages() - 1;
        for (int stage = 0; stage <= last; stage++) {
            List<Domain> box = stage == 0
                    ? DoubleStream.of(program.initialState())
                            .mapToObj(value -> Domain.continuous(value, value))
                            .toList()
                    : outgoing(stage - 1, incoming.get(stage - 1), rangeOf);
            // Nothing is known yet of what comes into the last stage.
            incoming.add(chain.stageAfter(last) == stage ? union(box, outgoing(last, List.of(), rangeOf)) : box);
        }
    }

    /** From the bounds of the state variables alone. */
    static <S, D> StateRanges<S, D> declared(MultiStageProgram<S, D> program) {
        return new StateRanges<>(program, (model, out) -> Fragment.hull(out.domain()));
    }

    List<Domain> into(int stage) {
        return incoming.get(stage);
    }

    /** The node's stage, free to choose its incoming state in the box. */
    MultiStageProgram.Written<D> write(MarkovNode<S> node) {
        return program.write(node.stage(), node.state()).within(into(node.stage()));
    }

    private List<Domain> outgoing(int stage, List<Domain> box, BiFunction<Model, Variable, Domain> rangeOf) {
        return program.chain().nodes(stage).stream()
                .filter(node -> !node.isAbsorbing())
                .map(node -> program.write(stage, node.state()).within(box))
                .map(written -> written.states().stream()
                        .map(state -> rangeOf.apply(written.model(), state.out()))
                        .toList())
                .reduce(StateRanges::union)
                .orElseThrow();
    }

    private static List<Domain> union(List<Domain> some, List<Domain> others) {
        return IntStream.range(0, some.size())
                .mapToObj(at -> Domain.continuous(
                        Math.min(some.get(at).lower(), others.get(at).lower()),
                        Math.max(some.get(at).upper(), others.get(at).upper())))
                .toList();
    }
}
