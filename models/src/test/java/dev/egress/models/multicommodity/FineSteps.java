package dev.egress.models.multicommodity;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.multicommodity.Commodity;
import dev.egress.instances.multicommodity.SharedNetwork;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** An independent formulation, in running totals on equal steps that divide the unit of time. */
final class FineSteps {
    private final SharedNetwork instance;
    private final int perUnit;
    private final int steps;
    private final Model model = new Model("fine");
    private final Variables<Total> entered;

    /** What has entered an arc in the steps before this one. */
    private record Total(Commodity commodity, int arc, int step) {}

    private FineSteps(SharedNetwork instance, int perUnit, int steps) {
        this.instance = instance;
        this.perUnit = perUnit;
        this.steps = steps;
        List<Total> totals = new ArrayList<>();
        for (Commodity commodity : instance.commodities()) {
            arcs().forEach(arc ->
                    IntStream.rangeClosed(1, steps).forEach(step -> totals.add(new Total(commodity, arc, step))));
        }
        entered = model.nonNegatives("entered", totals);
        model.forAll(
                "rising",
                totals,
                total -> during(total.commodity(), total.arc(), total.step()).ge(0));
        model.forAll(
                "capacity",
                arcs(),
                Indices.upTo(steps + 1),
                (arc, step) -> sum(instance.commodities(), commodity -> during(commodity, arc, step))
                        .le((double) instance.arcs().get(arc).capacity() / perUnit));
        model.forAll(
                "stock",
                instance.commodities(),
                instance.named().names(),
                (commodity, node) -> stock(commodity, node, steps).ge(0));
        for (Commodity commodity : instance.commodities()) {
            model.forAll(
                    "waits",
                    instance.named().names(),
                    Indices.upTo(steps),
                    (node, step) -> instance.storage()
                                    || amount(commodity.sources(), node) + amount(commodity.sinks(), node) > 0
                            ? stock(commodity, node, step).ge(0)
                            : stock(commodity, node, step).eq(0));
        }
    }

    static boolean suffice(SharedNetwork instance, int perUnit, long steps) {
        FineSteps fine = new FineSteps(instance, perUnit, (int) steps);
        for (Commodity commodity : instance.commodities()) {
            fine.model.forAll(
                    "met",
                    commodity.sinks(),
                    sink -> fine.stock(commodity, sink.node(), fine.steps).ge((double) sink.amount()));
            Optional.ofNullable(commodity.budget())
                    .ifPresent(
                            most -> fine.model.add("own", fine.cost(commodity).le((double) most)));
        }
        Optional.ofNullable(instance.budget())
                .ifPresent(most -> fine.model.add(
                        "all", sum(instance.commodities(), fine::cost).le((double) most)));
        return Runs.SOLVER.solve(fine.model).status() != Status.INFEASIBLE;
    }

    /** For one commodity with one sink. */
    static double mostArrivals(SharedNetwork instance, int perUnit, int steps) {
        FineSteps fine = new FineSteps(instance, perUnit, steps);
        Commodity only = instance.commodities().get(0);
        fine.model.maximize(fine.stock(only, only.sinks().get(0).node(), steps));
        return Runs.SOLVER.solve(fine.model).objective();
    }

    private List<Integer> arcs() {
        return Indices.upTo(instance.arcs().size());
    }

    private Expression before(Commodity commodity, int arc, long step) {
        return entered.getOrZero(new Total(commodity, arc, (int) step));
    }

    private Expression during(Commodity commodity, int arc, int step) {
        return before(commodity, arc, step).minus(before(commodity, arc, step - 1L));
    }

    private Expression cost(Commodity commodity) {
        return sum(arcs(), arc -> before(commodity, arc, steps).times((double) instance.cost(commodity, arc)));
    }

    private Expression stock(Commodity commodity, String node, int step) {
        return sum(arcs(), number -> {
                    SharedNetwork.Arc arc = instance.arcs().get(number);
                    return before(commodity, number, step - arc.time() * perUnit)
                            .times(arc.to().equals(node) ? 1 : 0)
                            .minus(before(commodity, number, step)
                                    .times(arc.from().equals(node) ? 1 : 0));
                })
                .plus((double) amount(commodity.sources(), node));
    }

    private static long amount(List<Commodity.Terminal> terminals, String node) {
        return terminals.stream()
                .filter(terminal -> terminal.node().equals(node))
                .mapToLong(Commodity.Terminal::amount)
                .sum();
    }
}
