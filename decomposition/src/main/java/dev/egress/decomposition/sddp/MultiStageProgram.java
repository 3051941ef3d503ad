package dev.egress.decomposition.sddp;

import dev.egress.decomposition.internal.QuadraticTerms;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Sense;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Decisions in stages, each made once the chain's state for it is known. The state may enter any number of a stage's model.
 *
 * @param <S> a state of the chain
 * @param <D> what a simulation reports of a stage's decision
 */
public final class MultiStageProgram<S, D> {
    private static final double SMALL_COST = 1.0 / 64;

    private final String name;
    private final MarkovChain<S> chain;
    private final Stages<S, D> stages;
    private final RiskMeasure<? super S> risk;
    private final OptionalDouble futureBound;
    private final Stage first;

    /** Writes the stages. Several threads may call it at once. */
    @FunctionalInterface
    public interface Stages<S, D> {
        /** Fills an empty stage, the same way for the same arguments, and returns how to read its decision from a solution. */
        Function<Point, D> write(Stage stage, S state);
    }

    /** A stage as it was written, with its objective as a cost. */
    record Written<D>(Model model, List<Stage.Declared> states, Expression cost, Function<Point, D> reader) {
        /** Bounds the incoming state by the box, and returns this. */
        Written<D> within(List<Domain> box) {
            for (int at = 0; at < box.size(); at++) {
                states.get(at).in().setBounds(box.get(at).lower(), box.get(at).upper());
            }
            return this;
        }
    }

    private MultiStageProgram(
            String name,
            MarkovChain<S> chain,
            Stages<S, D> stages,
            RiskMeasure<? super S> risk,
            OptionalDouble futureBound,
            Stage first) {
        this.name = name;
        this.chain = chain;
        this.stages = stages;
        this.risk = risk;
        this.futureBound = futureBound;
        this.first = first;
    }

    /** A program that optimises the expected sum of the stages' objectives. */
    public static <S, D> MultiStageProgram<S, D> of(String name, MarkovChain<S> chain, Stages<S, D> stages) {
        Stage first = new Stage(0, name);
        Objects.requireNonNull(
                stages.write(first, chain.origin().state()), "a stage must return how to read its decision");
        return new MultiStageProgram<>(name, chain, stages, Risk.EXPECTATION, OptionalDouble.empty(), first);
    }

    public MultiStageProgram<S, D> withRisk(Risk chosen) {
        return withRiskMeasure(chosen);
    }

    /** Applies the measure anew at every stage. A discount multiplies the risk that it gives. */
    public MultiStageProgram<S, D> withRiskMeasure(RiskMeasure<? super S> chosen) {
        return new MultiStageProgram<>(name, chain, stages, chosen, futureBound, first);
    }

    /**
     * Promises that, after any stage, the stages still to come cannot together do better than this. It is used, with a warning, only if
     * linear programs find no such bound. A promise that does not hold can make the bound of a training wrong.
     */
    public MultiStageProgram<S, D> withFutureBound(double bound) {
        if (!Double.isFinite(bound)) {
            throw new InputException("the bound on the future must be a number, not " + bound);
        }
        return new MultiStageProgram<>(name, chain, stages, risk, OptionalDouble.of(bound), first);
    }

    /**
     * The same program, with each integer state variable handed over as binary digits, so that Lagrangian cuts can close the gap. A
     * variable is expanded if it is integer in all stages, and must then have bounds and start at a whole number.
     */
    public MultiStageProgram<S, D> withBinaryExpansion() {
        MultiStageProgram<S, D> expanded = of(name, chain, BinaryExpansion.of(this, stages));
        return new MultiStageProgram<>(name, chain, expanded.stages, risk, futureBound, expanded.first);
    }

    public String name() {
        return name;
    }

    public MarkovChain<S> chain() {
        return chain;
    }

    public Sense sense() {
        return first.model().sense();
    }

    /** The risk measure, which must be a {@link Risk}. */
    public Risk risk() {
        if (risk instanceof Risk mix) {
            return mix;
        }
        throw new IllegalStateException("the risk measure of '" + name + "' is not a Risk; use riskMeasure()");
    }

    public RiskMeasure<? super S> riskMeasure() {
        return risk;
    }

    boolean isRiskNeutral() {
        return risk instanceof Risk mix && mix.isNeutral();
    }

    RiskMeasure.Adjustment adjust(MarkovNode<S> node, List<Double> costs) {
        RiskMeasure.Adjustment adjustment = risk.adjust(node.outcomes(), costs);
        if (adjustment.probabilities().size() != costs.size()) {
            throw new InputException(
                    "the risk measure gave " + adjustment.probabilities().size() + " probabilities for the "
                            + costs.size() + " outcomes after " + place(node.stage(), node.state()));
        }
        return adjustment;
    }

    /** The risk of these costs of the node's successors, before any discount. */
    double riskAfter(MarkovNode<S> node, List<Double> costs) {
        if (costs.isEmpty()) {
            return 0;
        }
        RiskMeasure.Adjustment adjustment = adjust(node, costs);
        return IntStream.range(0, costs.size())
                        .mapToDouble(at -> adjustment.probabilities().get(at) * costs.get(at))
                        .sum()
                - adjustment.penalty();
    }

    /** Unrolls the chain into one model, in which any stage may have integer variables. */
    public ExtensiveForm<S, D> extensiveForm() {
        return extensiveForm(() -> {});
    }

    /** The same, with a call for each history, which may throw to end a long build. */
    public ExtensiveForm<S, D> extensiveForm(Runnable whileBuilding) {
        return new ExtensiveForm<>(this, whileBuilding);
    }

    /**
     * A power of two by which the stages' costs are multiplied inside a solver. Small ones would be lost in its tolerance, though they may
     * be paid on large amounts.
     */
    double costScale() {
        double[] costs = IntStream.range(0, chain.stages())
                .mapToObj(stage ->
                        write(stage, chain.nodes(stage).get(0).state()).cost().terms())
                .flatMap(List::stream)
                .mapToDouble(term -> Math.abs(term.coefficient()))
                .sorted()
                .toArray();
        double low = costs.length == 0 ? 1 : Math.min(costs[costs.length / 4], 1024 * costs[0]);
        // The largest must stay within what a solver can handle beside it.
        return low >= SMALL_COST
                ? 1
                : Math.scalb(1.0, Math.max(0, -Math.getExponent(Math.max(low, 1e-12 * costs[costs.length - 1]))));
    }

    OptionalDouble futureBound() {
        return futureBound;
    }

    List<String> stateNames() {
        return first.declared().stream().map(Stage.Declared::name).toList();
    }

    double[] initialState() {
        return first.declared().stream().mapToDouble(Stage.Declared::initial).toArray();
    }

    Written<D> write(int number, S state) {
        Stage stage = new Stage(number, name);
        Function<Point, D> reader = number == MarkovNode.BEFORE_START ? writeStart(stage) : stages.write(stage, state);
        List<String> names = stage.declared().stream().map(Stage.Declared::name).toList();
        if (!names.equals(stateNames())) {
            throw new InputException(place(number, state) + " has the state variables " + names
                    + ", but the first stage has " + stateNames());
        }
        QuadraticTerms.refuse("a multi-stage program", stage.model());
        Expression objective = stage.model().objective();
        if (stage.model().sense() != sense() && (!objective.terms().isEmpty() || objective.constant() != 0)) {
            throw new InputException(
                    place(number, state) + " and the first stage differ in whether they minimise or maximise");
        }
        return new Written<>(stage.model(), stage.declared(), objective.times(sense().sign()), reader);
    }

    private Function<Point, D> writeStart(Stage stage) {
        first.declared()
                .forEach(state -> stage.state(
                        state.name(), state.initial(), Domain.continuous(state.initial(), state.initial())));
        return solution -> {
            throw new IllegalStateException("nothing is decided before a random start");
        };
    }

    String place(int number, S state) {
        return number == MarkovNode.BEFORE_START
                ? "the start of '" + name + "'"
                : "stage " + number + " of '" + name + "' in state " + state;
    }
}
