package dev.egress.instances.multicommodity;

import dev.egress.instances.internal.FlowReplay;
import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.networks.ArrivalCurve;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import dev.egress.networks.StepProfile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Replays each commodity under the true transit times, and then holds them together against capacities and budgets. All is exact. */
public final class SharedFlowChecker {
    private final SharedNetwork instance;
    private final NamedNetwork named;
    private final List<String> violations = new ArrayList<>();
    private final List<Delivery> deliveries = new ArrayList<>();

    /** What became of one commodity. */
    public record Delivery(Commodity commodity, Horizon horizon, BigFraction cost, ArrivalCurve arrivals) {}

    private SharedFlowChecker(SharedNetwork instance) {
        this.instance = instance;
        this.named = instance.storage() ? instance.named() : withoutStorage(instance.named());
    }

    public static SharedFlowChecker replay(SharedNetwork instance, SharedFlow plan) {
        SharedFlowChecker checker = new SharedFlowChecker(instance);
        Map<String, List<TimedFlow.Rate>> rates = new LinkedHashMap<>();
        plan.commodities()
                .forEach(shipment -> rates.computeIfAbsent(shipment.name(), name -> new ArrayList<>())
                        .addAll(shipment.rates()));
        checker.checkCapacities(
                TimedFlow.flowOf(rates.values().stream().flatMap(List::stream).toList()));
        for (Commodity commodity : instance.commodities()) {
            checker.deliver(commodity, TimedFlow.flowOf(rates.getOrDefault(commodity.name(), List.of())));
            rates.remove(commodity.name());
        }
        rates.keySet().forEach(name -> checker.violations.add("there is no commodity '" + name + "'"));
        checker.checkBudget("the plan", checker.cost(), instance.budget());
        return checker;
    }

    public List<String> violations() {
        return List.copyOf(violations);
    }

    public List<Delivery> deliveries() {
        return List.copyOf(deliveries);
    }

    public Horizon horizon() {
        return Collections.max(deliveries.stream().map(Delivery::horizon).toList());
    }

    public BigFraction cost() {
        return deliveries.stream().map(Delivery::cost).reduce(BigFraction.ZERO, BigFraction::add);
    }

    private static NamedNetwork withoutStorage(NamedNetwork named) {
        DynamicNetwork.Builder builder = named.network().toBuilder();
        IntStream.range(0, named.names().size()).forEach(node -> builder.limitStorage(node, StepProfile.of(0)));
        return new NamedNetwork(builder.build(), named.names());
    }

    private void deliver(Commodity commodity, FlowOverTime flow) {
        String name = "commodity '" + commodity.name() + "'";
        FlowReplay replay = FlowReplay.of(
                named,
                instance.time(),
                nodes(commodity.sources()),
                nodes(commodity.sinks()),
                List.of(new FlowOverTime.Part(BigFraction.ONE, flow)));
        replay.violations().forEach(violation -> violations.add(name + ": " + violation));
        commodity.sources().forEach(source -> checkAmount(name, source, "sends", replay.sentFrom(node(source))));
        commodity
                .sinks()
                .forEach(sink -> checkAmount(
                        name, sink, "gets", replay.sentFrom(node(sink)).negate()));
        BigFraction cost = BigFraction.ZERO;
        for (int arc : knownArcs(flow)) {
            for (FlowOverTime.Piece piece : flow.pieces(arc)) {
                cost = cost.add(piece.amount().multiply(instance.cost(commodity, arc)));
            }
        }
        checkBudget(name, cost, commodity.budget());
        deliveries.add(new Delivery(commodity, replay.horizon(), cost, replay.arrivals()));
    }

    private void checkAmount(String name, Commodity.Terminal terminal, String verb, BigFraction found) {
        if (!found.equals(new BigFraction(terminal.amount()))) {
            violations.add(name + ": node '" + terminal.node() + "' " + verb + " " + Fractions.text(found) + ", not "
                    + terminal.amount());
        }
    }

    private void checkCapacities(FlowOverTime together) {
        for (int arc : knownArcs(together)) {
            long capacity = named.network().capacity(arc);
            together.pieces(arc).stream()
                    .filter(piece -> piece.rate().compareTo(new BigFraction(capacity)) > 0)
                    .findFirst()
                    .ifPresent(piece -> violations.add("together the commodities enter " + named.arcName(arc)
                            + " at a rate of " + Fractions.text(piece.rate()) + " at time "
                            + Fractions.text(piece.from()) + ", but its capacity is " + capacity));
        }
    }

    private void checkBudget(String spender, BigFraction cost, @Nullable Long budget) {
        if (budget != null && cost.compareTo(new BigFraction(budget)) > 0) {
            violations.add(spender + " costs " + Fractions.text(cost) + ", but its budget is " + budget);
        }
    }

    /** The replay reports the others. */
    private List<Integer> knownArcs(FlowOverTime flow) {
        return flow.arcs().stream()
                .filter(arc -> arc >= 0 && arc < instance.arcs().size())
                .toList();
    }

    private Set<Integer> nodes(List<Commodity.Terminal> terminals) {
        return terminals.stream().map(this::node).collect(Collectors.toSet());
    }

    private int node(Commodity.Terminal terminal) {
        return named.node("commodities", terminal.node());
    }
}
