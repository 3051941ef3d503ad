package dev.egress.decomposition.sddp;

import dev.egress.modeling.InputException;
import java.util.List;
import java.util.stream.IntStream;

/** A stage has no solution for a state that the stage before it can hand over. */
public final class NoRecourseException extends InputException {
    private final int stage;
    private final List<Value> incoming;

    /** A state variable as it came in. */
    public record Value(String name, double value) {
        @Override
        public String toString() {
            return name + " = " + value;
        }
    }

    NoRecourseException(String place, int stage, List<Value> incoming) {
        super(place + " has no solution for the incoming state " + incoming
                + "; add a slack at a cost, or keep the stage before from handing that over");
        this.stage = stage;
        this.incoming = List.copyOf(incoming);
    }

    static <S> NoRecourseException at(MultiStageProgram<S, ?> program, int stage, S state, double[] incoming) {
        List<String> names = program.stateNames();
        return new NoRecourseException(
                program.place(stage, state),
                stage,
                IntStream.range(0, incoming.length)
                        .mapToObj(at -> new Value(names.get(at), incoming[at]))
                        .toList());
    }

    public int stage() {
        return stage;
    }

    public List<Value> incoming() {
        return incoming;
    }
}
