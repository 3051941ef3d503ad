package dev.egress.decomposition.sddp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.internal.Fragment;
import dev.egress.modeling.Domain;
import dev.egress.modeling.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Hands integer state variables over as binary digits, on which Lagrangian cuts are tight (Zou, Ahmed and Sun, 2019). */
final class BinaryExpansion {
    /** With more, a digit that is whole within the solver's tolerance could change the number. */
    private static final int MOST_DIGITS = 18;

    private BinaryExpansion() {}

    /** The program's stages, with each state variable expanded that is integer and bounded wherever it is handed over. */
    static <S, D> MultiStageProgram.Stages<S, D> of(
            MultiStageProgram<S, D> program, MultiStageProgram.Stages<S, D> stages) {
        List<Domain> ranges = rangesOf(program);
        return (stage, state) -> {
            var reader = stages.write(stage, state);
            List<Stage.Declared> original = stage.withdrawStates();
            for (int at = 0; at < original.size(); at++) {
                if (ranges.get(at).isInteger()) {
                    expand(stage, original.get(at), ranges.get(at));
                } else {
                    stage.declare(original.get(at));
                }
            }
            return reader;
        };
    }

    /** Each range holds the initial value and all that any stage may end with. It is integer if the variable is to be expanded. */
    private static <S, D> List<Domain> rangesOf(MultiStageProgram<S, D> program) {
        List<List<Domain>> domains = new ArrayList<>();
        program.stateNames().forEach(name -> domains.add(new ArrayList<>()));
        for (MarkovNode<S> node : program.chain().allNodes()) {
            if (node.stage() != MarkovNode.BEFORE_START) {
                List<Stage.Declared> states =
                        program.write(node.stage(), node.state()).states();
                IntStream.range(0, states.size())
                        .forEach(at -> domains.get(at).add(states.get(at).out().domain()));
            }
        }
        double[] initial = program.initialState();
        return IntStream.range(0, initial.length)
                .mapToObj(at -> rangeOf(program.stateNames().get(at), initial[at], domains.get(at)))
                .toList();
    }

    private static Domain rangeOf(String name, double initial, List<Domain> domains) {
        if (!domains.stream().allMatch(Domain::isInteger)) {
            return Domain.free();
        }
        List<Domain> hulls = domains.stream().map(Fragment::hull).toList();
        double lower =
                hulls.stream().mapToDouble(hull -> Math.ceil(hull.lower())).reduce(initial, Math::min);
        double upper =
                hulls.stream().mapToDouble(hull -> Math.floor(hull.upper())).reduce(initial, Math::max);
        if (initial != Math.rint(initial) || upper - lower >= 1 << MOST_DIGITS) {
            throw new InputException("the integer state variable " + name + " starts at " + initial
                    + " and ranges from "
                    + lower + " to " + upper + ", but to be expanded it must start at a whole number and have at most "
                    + (1 << MOST_DIGITS) + " values");
        }
        return upper - lower > 1 ? Domain.integer(lower, upper) : Domain.free();
    }

    private static void expand(Stage stage, Stage.Declared whole, Domain range) {
        int count = Math.getExponent(range.upper() - range.lower()) + 1;
        int initial = (int) (whole.initial() - range.lower());
        List<Integer> places = IntStream.range(0, count).boxed().toList();
        List<StateVariable> digits = places.stream()
                .map(place -> stage.state(whole.name() + "_digit" + place, (initial >> place) & 1, Domain.binary()))
                .toList();
        stage.model()
                .add(
                        whole.name() + "_digits_in",
                        whole.in()
                                .eq(sum(places, place -> digits.get(place).in().times(1 << place))
                                        .plus(range.lower())));
        stage.model()
                .add(
                        whole.name() + "_digits_out",
                        whole.out()
                                .eq(sum(places, place -> digits.get(place).out().times(1 << place))
                                        .plus(range.lower())));
        // The digits can spell numbers that no stage hands over, at which this one need not be bounded.
        whole.in().setBounds(range.lower(), range.upper());
    }
}
