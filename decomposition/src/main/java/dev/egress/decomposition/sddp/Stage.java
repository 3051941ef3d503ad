package dev.egress.decomposition.sddp;

import dev.egress.modeling.Domain;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** One stage of a {@link MultiStageProgram} while it is being written. */
public final class Stage {
    private final int number;
    private final Model model;
    private final List<Declared> states = new ArrayList<>();

    record Declared(String name, double initial, Variable in, Variable out) {}

    Stage(int number, String name) {
        this.number = number;
        this.model = new Model(name);
    }

    /** Counted from zero. */
    public int number() {
        return number;
    }

    /** The stage's own model. Its objective is this stage's alone, and has the same sense in all stages. */
    public Model model() {
        return model;
    }

    /**
     * Adds a state variable. All stages add the same ones in the same order.
     *
     * @param initial what comes into the first stage
     * @param domain of what goes out of this stage
     */
    public StateVariable state(String name, double initial, Domain domain) {
        StateVariable state =
                new StateVariable(model.variable(name + "_in", Domain.free()), model.variable(name, domain));
        declare(initial, state.in(), state.out());
        return state;
    }

    /** Adds a state variable for each key. */
    public <K> StateVariables<K> states(
            String name, Iterable<K> keys, ToDoubleFunction<? super K> initial, Function<? super K, Domain> domain) {
        Variables<K> in = model.variables(name + "_in", keys, key -> Domain.free());
        Variables<K> out = model.variables(name, in.keys(), domain);
        in.keys().forEach(key -> declare(initial.applyAsDouble(key), in.get(key), out.get(key)));
        return new StateVariables<>(in, out);
    }

    private void declare(double initial, Variable in, Variable out) {
        if (!Double.isFinite(initial)) {
            throw new InputException(
                    "the state variable " + out.name() + " starts at " + initial + ", but must start at a number");
        }
        states.add(new Declared(out.name(), initial, in, out));
    }

    void declare(Declared state) {
        states.add(state);
    }

    /** Leaves the state variables in the model as ordinary ones. */
    List<Declared> withdrawStates() {
        List<Declared> withdrawn = List.copyOf(states);
        states.clear();
        return withdrawn;
    }

    List<Declared> declared() {
        return states;
    }
}
