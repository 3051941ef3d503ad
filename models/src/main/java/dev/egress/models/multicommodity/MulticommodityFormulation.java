package dev.egress.models.multicommodity;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.instances.multicommodity.Commodity;
import dev.egress.instances.multicommodity.SharedFlow;
import dev.egress.instances.multicommodity.SharedNetwork;
import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Constraints2;
import dev.egress.modeling.Constraints3;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Triples;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables3;
import dev.egress.models.multicommodity.internal.core.PlanMapping;
import dev.egress.networks.Horizon;
import dev.egress.networks.overtime.TimeExpandedNetwork;
import dev.egress.plugin.Formulation;
import dev.egress.plugin.Heap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The time-expanded program of section 4.1 of Fleischer and Skutella, for an instance in discrete time and a horizon that the caller
 * states. The paper searches over horizons. One model needs a binary for each step in place of that search.
 *
 * <p>The letters are the paper's: i is a commodity and v a node, each by its name, e an arc by its number from 0, and t a step.
 * There is no flow variable for an arc without capacity, or for a step from which it leads beyond the horizon.
 */
public final class MulticommodityFormulation implements Formulation<SharedNetwork, SharedFlow> {
    private static final long BYTES_PER_COPY = 1000;

    private final SharedNetwork instance;
    private final int lastStep;
    private final Map<String, Commodity> commodities = new LinkedHashMap<>();
    private final Model model = new Model("multicommodity");
    private final Variables3<String, Integer, Integer> flow;
    private final Variables3<String, String, Integer> held;
    private final Variables<Integer> underWay;
    private final Constraints3<String, String, Integer> conservation;
    private final Constraints2<Integer, Integer> capacity;
    private final Constraints<String> budget;
    private final Optional<Constraint> overallBudget;
    private final Expression objective;
    private final PlanMapping mapping;

    private MulticommodityFormulation(SharedNetwork instance, int lastStep) {
        this.instance = instance;
        this.lastStep = lastStep;
        instance.commodities().forEach(commodity -> commodities.put(commodity.name(), commodity));
        NamedNetwork named = instance.named();
        long copies = (lastStep + 1L)
                * commodities.size()
                * (named.names().size() + instance.arcs().size());
        Heap.require(
                copies, BYTES_PER_COPY, "the time expansion has " + copies + " variables", "state a shorter horizon");
        TimeExpandedNetwork expanded = new TimeExpandedNetwork(named.network(), Horizon.throughStep(lastStep));
        List<Integer> arcs = Indices.upTo(instance.arcs().size());
        List<Integer> steps = expanded.steps();
        Pairs<String, String> stays = Pairs.product(commodities.keySet(), named.names());

        flow = model.nonNegatives(
                "flow", Triples.of(Pairs.product(commodities.keySet(), arcs), (i, e) -> expanded.entrySteps(e)));
        held = model.nonNegatives("held", Triples.of(stays, (i, v) -> Indices.upTo(mayWait(i, v) ? lastStep : 0)));
        underWay = model.binaries("underWay", Indices.rangeClosed(1, lastStep));
        objective = underWay.sum();
        model.minimize(objective);

        // (2), (3)
        Map<String, Integer> numbers = new HashMap<>();
        named.names().forEach(v -> numbers.put(v, numbers.size()));
        conservation = model.forAll("conservation", Triples.of(stays, (i, v) -> steps), (i, v, t) -> {
            int node = requireNonNull(numbers.get(v));
            return carried(i, expanded.leaving(node, t))
                    .plus(held.getOrZero(i, v, t))
                    .minus(carried(i, expanded.entering(node, t)))
                    .minus(held.getOrZero(i, v, t - 1))
                    .eq(supply(i, v, t));
        });
        // Section 2.3
        capacity = model.forAll(
                "capacity",
                Pairs.of(arcs, expanded::entrySteps),
                (e, t) -> flow.sumOverFirst(e, t).le(widest(e)));
        // (4)
        budget = model.forAll(
                "budget",
                commodities.keySet().stream()
                        .filter(i -> commodity(i).budget() != null)
                        .toList(),
                i -> cost(i).le(requireNonNull(commodity(i).budget()).doubleValue()));
        overallBudget = Optional.ofNullable(instance.budget())
                .map(most -> model.add(
                        "overallBudget", sum(commodities.keySet(), this::cost).le(most.doubleValue())));
        mapping = new PlanMapping(
                instance,
                flow,
                held,
                model.constraints().stream()
                        .map(row -> (Relation) row.condition())
                        .toList());

        model.forAll(
                "arrival",
                Pairs.of(
                        arcs,
                        e -> expanded.entrySteps(e).stream()
                                .filter(t -> arrival(e, t) > 0)
                                .toList()),
                (e, t) -> flow.sumOverFirst(e, t).le(underWay.get(arrival(e, t)).times(widest(e))));
        model.forAll(
                "stillUnderWay", underWay.keys(), t -> underWay.getOrZero(t + 1).le(underWay.get(t)));
        model.decideFirst(underWay);
    }

    /**
     * The model of all plans that end by this step, counted from 0.
     *
     * @throws InputException if the instance is in continuous time, where no fixed steps hold every plan
     */
    public static MulticommodityFormulation of(SharedNetwork instance, int lastStep) {
        if (instance.time() != TimeModel.DISCRETE) {
            throw new InputException(
                    "no model on fixed steps holds every plan in continuous time; set time to discrete");
        } else if (lastStep < 0) {
            throw new InputException("the last step must be 0 or more, not " + lastStep);
        }
        return new MulticommodityFormulation(instance, lastStep);
    }

    private Commodity commodity(String i) {
        Commodity commodity = commodities.get(i);
        if (commodity == null) {
            throw InputException.unknown("commodity", i, List.copyOf(commodities.keySet()));
        }
        return commodity;
    }

    private boolean mayWait(String i, String v) {
        return instance.storage()
                || amountAt(v, commodity(i).sources())
                                + amountAt(v, commodity(i).sinks())
                        > 0;
    }

    /** D(v, i): a source has its supply from the first step, and a sink holds its demand after the last. */
    private double supply(String i, String v, int t) {
        return (t == 0 ? amountAt(v, commodity(i).sources()) : 0)
                - (t == lastStep ? amountAt(v, commodity(i).sinks()) : 0);
    }

    private static double amountAt(String v, List<Commodity.Terminal> terminals) {
        return terminals.stream()
                .filter(terminal -> terminal.node().equals(v))
                .mapToDouble(Commodity.Terminal::amount)
                .sum();
    }

    private Expression carried(String i, List<TimeExpandedNetwork.ArcCopy> copies) {
        return sum(copies, copy -> flow.get(i, copy.arc(), copy.step()));
    }

    private int arrival(int e, int t) {
        return t + (int) instance.arcs().get(e).time();
    }

    /** u(e). An arc that takes time cannot be entered twice in a step, so no more than all amounts together enter it. */
    private double widest(int e) {
        SharedNetwork.Arc arc = instance.arcs().get(e);
        long everything =
                instance.commodities().stream().mapToLong(Commodity::amount).sum();
        return (double) (arc.time() > 0 ? Math.min(arc.capacity(), everything) : arc.capacity());
    }

    /** f(e, i): the commodity's amount that enters the arc in the step. */
    public Variables3<String, Integer, Integer> flow() {
        return flow;
    }

    /** The amount that waits at the node from the step to the next. Without storage, it exists only at the commodity's own terminals. */
    public Variables3<String, String, Integer> held() {
        return held;
    }

    /** Whether flow may leave an arc in this step or later. The sum is the last step. */
    public Variables<Integer> underWay() {
        return underWay;
    }

    /** (4): what the commodity's flow costs. */
    public Expression cost(String commodity) {
        return sum(
                Indices.upTo(instance.arcs().size()),
                e -> flow.sumOverThird(commodity, e).times((double) instance.cost(commodity(commodity), e)));
    }

    /** (2) and (3): what reaches a node goes on or waits, and the terminals send and get their amounts. */
    public Constraints3<String, String, Integer> conservation() {
        return conservation;
    }

    /** The commodities share an arc's capacity in each step. */
    public Constraints2<Integer, Integer> capacity() {
        return capacity;
    }

    /** (4), for each commodity that has a budget of its own. */
    public Constraints<String> budget() {
        return budget;
    }

    /** (4) for all commodities together, if the instance has a budget. */
    public Optional<Constraint> overallBudget() {
        return overallBudget;
    }

    @Override
    public MulticommodityProblem problem() {
        return new MulticommodityProblem();
    }

    @Override
    public SharedNetwork instance() {
        return instance;
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Expression objective() {
        return objective;
    }

    /** The solver's round-off is taken out, because the checker counts in exact fractions. */
    @Override
    public SharedFlow planOf(Point solution) {
        return mapping.planOf(solution);
    }

    @Override
    public Map<Variable, Double> startOf(SharedFlow plan) {
        double end = problem().check(instance, requireValid(plan)).objective();
        if (end > lastStep) {
            throw new InputException("the plan is no start, because it ends after step " + lastStep);
        }
        Map<Variable, Double> values = mapping.valuesOf(plan);
        underWay.keys().forEach(t -> values.put(underWay.get(t), t <= end ? 1.0 : 0.0));
        return values;
    }
}
