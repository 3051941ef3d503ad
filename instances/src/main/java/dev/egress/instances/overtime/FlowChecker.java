package dev.egress.instances.overtime;

import dev.egress.instances.internal.FlowReplay;
import dev.egress.networks.ArrivalCurve;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** Replays a flow over time in exact arithmetic. */
public final class FlowChecker {
    private FlowChecker() {}

    /** The objective is the horizon, or the amount if the horizon is given. */
    public static FlowAudit check(QuickestFlowInstance instance, TimedFlow plan) {
        NamedNetwork network = NamedNetwork.of(instance.arcs());
        Long amount = instance.amount();
        if (amount != null) {
            return meeting(
                    network,
                    instance.time(),
                    List.of(new NodeAmount(instance.source(), amount)),
                    List.of(new NodeAmount(instance.sink(), amount)),
                    plan);
        }
        FlowAudit audit = within(
                network,
                instance.time(),
                instance.source(),
                instance.sink(),
                Objects.requireNonNull(instance.horizon()),
                plan);
        return with(audit, audit.arrivals().total(), List.of());
    }

    /** The objective is the horizon. */
    public static FlowAudit check(TransshipmentInstance instance, TimedFlow plan) {
        return meeting(
                NamedNetwork.of(instance.arcs()), instance.time(), instance.supplies(), instance.demands(), plan);
    }

    /**
     * With supplies, the objective is the sum of all arrival times. With a horizon, it is the area under the arrival curve, which in
     * discrete time is the sum over the steps of what has arrived by each. Only an earliest arrival flow is best by either.
     */
    public static FlowAudit check(EarliestArrivalInstance instance, ArrivalPlan plan) {
        NamedNetwork network = instance.toNetwork();
        List<NodeAmount> supplies = instance.supplies();
        if (supplies != null) {
            NodeAmount demand = new NodeAmount(
                    instance.sink(),
                    supplies.stream().mapToLong(NodeAmount::amount).sum());
            FlowAudit audit = meeting(network, instance.time(), supplies, List.of(demand), plan.flow());
            return with(
                    audit,
                    arrivalTimes(audit.arrivals(), instance.time()),
                    plan.cut() == null ? List.of() : List.of("a flow from supplies has no dynamic cut"));
        }
        long stated = Objects.requireNonNull(instance.horizon());
        String source = Objects.requireNonNull(instance.source());
        Horizon horizon = instance.time().horizon(stated);
        FlowAudit audit = within(network, instance.time(), source, instance.sink(), stated, plan.flow());
        List<ArrivalPlan.Side> cut = plan.cut();
        return with(
                audit,
                audit.arrivals()
                        .total()
                        .multiply(horizon.duration())
                        .subtract(arrivalTimes(audit.arrivals(), instance.time())),
                cut == null
                        ? List.of()
                        : DynamicCut.violations(
                                network,
                                source,
                                instance.sink(),
                                horizon,
                                cut,
                                audit.arrivals().total()));
    }

    /** What arrives evenly during step t counts as arriving at t. */
    private static BigFraction arrivalTimes(ArrivalCurve arrivals, TimeModel time) {
        return arrivals.totalTime()
                .subtract(time == TimeModel.DISCRETE ? arrivals.total().divide(2) : BigFraction.ZERO);
    }

    private static FlowAudit with(FlowAudit audit, BigFraction value, List<String> more) {
        return new FlowAudit(
                value,
                Stream.concat(audit.violations().stream(), more.stream()).toList(),
                audit.horizon(),
                audit.arrivals());
    }

    private static FlowAudit within(
            NamedNetwork network, TimeModel time, String source, String sink, long stated, TimedFlow plan) {
        FlowAudit audit = of(
                FlowReplay.of(
                        network,
                        time,
                        Set.of(network.node("source", source)),
                        Set.of(network.node("sink", sink)),
                        plan.toParts()),
                time);
        return with(
                audit,
                audit.objective(),
                audit.horizon().compareTo(time.horizon(stated)) > 0
                        ? List.of("the flow lasts until " + Fractions.text(audit.objective()) + ", but the horizon is "
                                + stated)
                        : List.of());
    }

    private static FlowAudit meeting(
            NamedNetwork network, TimeModel time, List<NodeAmount> supplies, List<NodeAmount> demands, TimedFlow plan) {
        Function<List<NodeAmount>, Set<Integer>> nodes = amounts ->
                amounts.stream().map(each -> network.node("node", each.node())).collect(Collectors.toSet());
        FlowReplay replay = FlowReplay.of(network, time, nodes.apply(supplies), nodes.apply(demands), plan.toParts());
        List<String> unmet = new ArrayList<>();
        for (NodeAmount terminal :
                Stream.concat(supplies.stream(), demands.stream()).toList()) {
            BigFraction moved =
                    replay.sentFrom(network.node("node", terminal.node())).abs();
            if (!moved.equals(new BigFraction(terminal.amount()))) {
                unmet.add(
                        "node '" + terminal.node() + "' moves " + Fractions.text(moved) + ", not " + terminal.amount());
            }
        }
        FlowAudit audit = of(replay, time);
        return with(audit, audit.objective(), unmet);
    }

    private static FlowAudit of(FlowReplay replay, TimeModel time) {
        return new FlowAudit(time.stated(replay.horizon()), replay.violations(), replay.horizon(), replay.arrivals());
    }
}
