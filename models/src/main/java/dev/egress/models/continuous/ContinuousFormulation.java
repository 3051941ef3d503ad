package dev.egress.models.continuous;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.ContinuousPlan;
import dev.egress.instances.continuous.Profile;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.Constraints2;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.models.continuous.internal.core.Expansion;
import dev.egress.models.continuous.internal.core.Partition;
import dev.egress.models.continuous.internal.core.PlanMapping;
import dev.egress.networks.Digraph;
import dev.egress.plugin.Formulation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * The program DDNFP of section 1.1 of Hashemi, Nasrabadi and Skutella, for an instance in discrete time.
 *
 * <p>Arcs and nodes are their numbers in the instance, from 0, and t is a step. There is no flow variable for a step from which the arc
 * leads beyond the horizon. The paper does not number these equations.
 */
public final class ContinuousFormulation implements Formulation<ContinuousNetwork, ContinuousPlan> {
    private final ContinuousNetwork network;
    private final int lastStep;
    private final Model model = new Model("DDNFP");
    private final Variables2<Integer, Integer> flow;
    private final Variables2<Integer, Integer> stored;
    private final Constraints2<Integer, Integer> conservation;
    private final Expression objective;
    private final PlanMapping mapping;

    private ContinuousFormulation(ContinuousNetwork network) {
        this.network = network;
        Expansion.requireRoom(network, network.span().lastStep() + 1);
        lastStep = (int) network.span().lastStep();
        List<Integer> steps = Indices.rangeClosed(0, lastStep);
        Pairs<Integer, Integer> entries =
                Pairs.where(Indices.upTo(network.arcs().size()), steps, (a, t) -> arrival(a, t) <= lastStep);
        Pairs<Integer, Integer> stays =
                Pairs.product(Indices.upTo(network.nodes().size()), steps);
        Digraph graph = network.graph();

        flow = model.variables("x", entries, (a, t) -> Domain.continuous(0, at(arc(a).capacity(), t)));
        stored = model.variables(
                "y",
                stays,
                (i, t) -> Domain.continuous(
                        t == lastStep ? node(i).requiredOrZero().doubleValue() : 0, room(i, t + 1)));
        Map<Partition.Stay, List<Variable>> arriving = new HashMap<>();
        for (int t : steps) {
            for (int a = 0; a < graph.arcCount(); a++) {
                if (entries.contains(a, t)) {
                    arriving.computeIfAbsent(
                                    new Partition.Stay(graph.head(a), (int) arrival(a, t)), key -> new ArrayList<>())
                            .add(flow.get(a, t));
                }
            }
        }
        conservation = model.forAll(
                "conservation",
                stays,
                (i, t) -> sum(IntStream.of(graph.outArcs(i)).boxed().toList(), a -> flow.getOrZero(a, t))
                        .minus(sum(arriving.getOrDefault(new Partition.Stay(i, t), List.of())))
                        .plus(stored.get(i, t))
                        .minus(stored.getOrZero(i, t - 1))
                        .eq(PlanMapping.supply(node(i), t).doubleValue()));
        objective = sum(entries, (a, t) -> flow.get(a, t).times(at(arc(a).cost(), t)))
                .plus(sum(stays, (i, t) -> storedBefore(i, t).times(at(node(i).storageCostOrZero(), t))));
        model.minimize(objective);
        mapping = new PlanMapping(
                network,
                flow,
                stored,
                stays.map((i, t) -> ((Relation) conservation.get(i, t).condition()).expression()));
    }

    /** @throws InputException if the instance is in continuous time, where no fixed intervals hold every plan */
    public static ContinuousFormulation of(ContinuousNetwork network) {
        if (network.time() != TimeModel.DISCRETE) {
            throw new InputException(
                    "no model on fixed intervals holds every plan in continuous time; set time to discrete");
        }
        return new ContinuousFormulation(network);
    }

    private ContinuousNetwork.Arc arc(int a) {
        return network.arcs().get(a);
    }

    private ContinuousNetwork.Node node(int i) {
        return network.nodes().get(i);
    }

    private static double at(Profile profile, int t) {
        return profile.at(new BigFraction(t)).doubleValue();
    }

    /** t + λ(t). */
    private double arrival(int a, int t) {
        return t + at(arc(a).transit(), t);
    }

    /** b(t). */
    private double room(int i, int t) {
        Profile room = node(i).storageCapacity();
        return room == null ? Double.POSITIVE_INFINITY : at(room, t);
    }

    /** The paper's y(t), of which y(0) is given. */
    private Expression storedBefore(int i, int t) {
        return t == 0 ? Expressions.constant(node(i).initialOrZero().doubleValue()) : stored.get(i, t - 1);
    }

    /** x(t): what enters the arc in the step. Its bound is the capacity a(t). */
    public Variables2<Integer, Integer> flow() {
        return flow;
    }

    /** y(t + 1): what the node holds when step t ends. Its bounds are the storage capacity and, at the end, what is required. */
    public Variables2<Integer, Integer> stored() {
        return stored;
    }

    /** What leaves a node in a step or is added to its storage, less what arrives, is its supply r(t). */
    public Constraints2<Integer, Integer> conservation() {
        return conservation;
    }

    @Override
    public ContinuousProblem problem() {
        return new ContinuousProblem();
    }

    @Override
    public ContinuousNetwork instance() {
        return network;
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
    public ContinuousPlan planOf(Point solution) {
        return mapping.planOf(solution);
    }

    @Override
    public Map<Variable, Double> startOf(ContinuousPlan plan) {
        return mapping.valuesOf(requireValid(plan).flow());
    }
}
