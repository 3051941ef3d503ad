package dev.egress.models.continuous.internal.core;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.Profile;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Slices;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.models.continuous.internal.core.Partition.Leg;
import dev.egress.models.continuous.internal.core.Partition.Stay;
import dev.egress.networks.Digraph;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.fraction.BigFraction;

/** A time-expanded network with exact data, and its linear program. The variables are amounts, not rates. */
public final class Expansion {
    private final ContinuousNetwork network;
    private final Digraph graph;
    private final Partition grid;
    private final Pricing pricing;
    private final List<Leg> legs;
    private final List<Stay> stays;
    /** The legs, and then what is stored at the end of each stay. */
    private final List<ExactFlow.Link> links = new ArrayList<>();

    private final List<BigFraction> supplies;
    private final Model model;
    private final List<Variable> variables = new ArrayList<>();
    private final Constraints<Stay> conservation;

    private enum Pricing {
        DISCRETE,
        UPPER,
        LOWER
    }

    private Expansion(String name, Partition grid, Pricing pricing) {
        this.network = grid.network();
        this.graph = network.graph();
        this.grid = grid;
        this.pricing = pricing;
        requireRoom(network, grid.size());
        this.legs = grid.legs();
        this.stays = grid.stays();
        this.supplies = stays.stream().map(this::supply).toList();
        BigFraction everything =
                supplies.stream().filter(supply -> supply.signum() > 0).reduce(BigFraction.ZERO, BigFraction::add);
        legs.forEach(leg -> links.add(transit(leg)));
        stays.forEach(stay -> links.add(holdover(stay, everything)));

        this.model = new Model(name);
        Variables<Leg> sent = model.variables("x", legs, leg -> domain(transit(leg)));
        Variables<Stay> stored =
                model.variables("y", stays, stay -> domain(links.get(legs.size() + grid.indexOf(stay))));
        Slices<Stay, Leg> leaving = sent.groupedBy(this::tail);
        Slices<Stay, Leg> entering = sent.groupedBy(this::head);
        this.conservation = model.forAll(
                "conservation",
                stays,
                stay -> leaving.sum(stay)
                        .minus(entering.sum(stay))
                        .plus(stored.get(stay))
                        .minus(stored.getOrZero(new Stay(stay.node(), stay.interval() - 1)))
                        .eq(supplies.get(grid.indexOf(stay)).doubleValue()));
        legs.forEach(leg -> variables.add(sent.get(leg)));
        stays.forEach(stay -> variables.add(stored.get(stay)));
        model.minimize(sum(
                        Indices.upTo(links.size()),
                        link -> variables.get(link).times(links.get(link).cost().doubleValue()))
                .plus(costOfInitialStorage().doubleValue()));
    }

    public static long mostIntervals(ContinuousNetwork network) {
        return Heap.mostOf(bytesPerInterval(network));
    }

    public static void requireRoom(ContinuousNetwork network, long intervals) {
        Heap.require(
                intervals,
                bytesPerInterval(network),
                "a time expansion of " + intervals + " intervals or more",
                "lower maxIntervals or split, round the times to a coarser unit");
    }

    private static long bytesPerInterval(ContinuousNetwork network) {
        return 2000L * Math.max(1, network.nodes().size() + network.arcs().size());
    }

    /** DP(P), the best flow that is constant on each interval. In discrete time it is the problem itself. */
    public static Expansion upper(Partition partition) {
        return partition.network().time() == TimeModel.DISCRETE
                ? new Expansion("DDNFP", partition, Pricing.DISCRETE)
                : new Expansion("DP", partition, Pricing.UPPER);
    }

    /** AP(P), whose optimum no flow undercuts. Interval k of the partition is intervals 2k and 2k + 1 here. */
    public static Expansion lower(Partition partition) {
        return new Expansion("AP", partition.split(2), Pricing.LOWER);
    }

    public Model model() {
        return model;
    }

    /** An optimum in exact numbers. */
    public record Optimum(BigFraction value, FlowOverTime flow) {}

    /** Starts the exact solve from whatever the backend found. */
    public ExactFlow exactFrom(Result result) {
        double[] amounts = variables.stream()
                .mapToDouble(variable -> result.hasSolution() ? result.value(variable) : 0)
                .toArray();
        double[] duals = stays.stream()
                .mapToDouble(stay -> result.hasDuals() ? result.dual(conservation.get(stay)) : 0)
                .toArray();
        return new ExactFlow(links, supplies, amounts, duals);
    }

    public Optimum optimumOf(ExactFlow solved) {
        FlowOverTime.Builder flow = FlowOverTime.builder();
        for (int link = 0; link < legs.size(); link++) {
            int entry = legs.get(link).entry();
            if (solved.amount(link).signum() != 0) {
                flow.add(
                        legs.get(link).arc(),
                        grid.start(entry),
                        grid.end(entry),
                        solved.amount(link).divide(grid.length(entry)));
            }
        }
        return new Optimum(solved.cost().add(costOfInitialStorage()), flow.build());
    }

    private Stay tail(Leg leg) {
        return new Stay(graph.tail(leg.arc()), leg.entry());
    }

    private Stay head(Leg leg) {
        return new Stay(graph.head(leg.arc()), leg.exit());
    }

    private BigFraction supply(Stay stay) {
        ContinuousNetwork.Node node = network.nodes().get(stay.node());
        BigFraction amount = node.supplyOrZero().at(grid.start(stay.interval())).multiply(grid.length(stay.interval()));
        return stay.interval() == 0 ? amount.add(node.initialOrZero()) : amount;
    }

    private ExactFlow.Link transit(Leg leg) {
        ContinuousNetwork.Arc arc = network.arcs().get(leg.arc());
        BigFraction start = grid.start(leg.entry());
        BigFraction pricedAt =
                switch (pricing) {
                    case DISCRETE -> start;
                    case UPPER -> grid.middle(leg.entry());
                    case LOWER -> leg.entry() % 2 == 0 ? start : grid.end(leg.entry());
                };
        return new ExactFlow.Link(
                grid.indexOf(tail(leg)),
                grid.indexOf(head(leg)),
                BigFraction.ZERO,
                arc.capacity().at(start).multiply(grid.length(leg.entry())),
                arc.cost().after(start).at(pricedAt));
    }

    /** No node can hold more than {@code everything}, so that stands in where there is no limit. */
    private ExactFlow.Link holdover(Stay stay, BigFraction everything) {
        ContinuousNetwork.Node node = network.nodes().get(stay.node());
        int next = stay.interval() + 1;
        boolean last = next == grid.size();
        BigFraction least = last ? node.requiredOrZero() : BigFraction.ZERO;
        Profile room = node.storageCapacity();
        return new ExactFlow.Link(
                grid.indexOf(stay),
                last ? stays.size() : grid.indexOf(new Stay(stay.node(), next)),
                least,
                room == null ? Fractions.max(least, everything) : limit(room, next),
                storagePrice(node, next));
    }

    /** In continuous time the storage cannot jump, so where its limit does, the lower side holds. */
    private BigFraction limit(Profile room, int point) {
        BigFraction moment = grid.points().get(point);
        if (pricing == Pricing.DISCRETE) {
            return room.at(moment);
        }
        BigFraction before = room.before(moment).at(moment);
        return point == grid.size() ? before : Fractions.min(before, room.at(moment));
    }

    /** Of a unit that is stored at this breakpoint. */
    private BigFraction storagePrice(ContinuousNetwork.Node node, int point) {
        BigFraction both = storageCost(node, point - 1).add(storageCost(node, point));
        return switch (pricing) {
            case DISCRETE -> storageCost(node, point);
            case UPPER -> both.divide(2);
            case LOWER -> point % 2 == 1 ? both : BigFraction.ZERO;
        };
    }

    private BigFraction storageCost(ContinuousNetwork.Node node, int interval) {
        return interval < 0 || interval == grid.size()
                ? BigFraction.ZERO
                : node.storageCostOrZero().at(grid.start(interval)).multiply(grid.length(interval));
    }

    private BigFraction costOfInitialStorage() {
        return network.nodes().stream()
                .map(node -> storagePrice(node, 0).multiply(node.initialOrZero()))
                .reduce(BigFraction.ZERO, BigFraction::add);
    }

    private static Domain domain(ExactFlow.Link link) {
        return Domain.continuous(link.least().doubleValue(), link.most().doubleValue());
    }
}
