package dev.egress.models.endpptc.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Triples;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.models.endpptc.internal.core.Choices;
import dev.egress.models.endpptc.internal.core.DesignVariables;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** The models of Appendix C, which know no periods: the congestion-free one, and the one with the Bureau of Public Roads' function. */
public final class StaticModel {
    private static final double ALPHA = 0.15;
    private static final double BETA = 4;
    private static final int SEGMENTS = 20;

    private final Model model = new Model("evacuation without periods");
    private final RoadNetwork network;
    private final DesignVariables design;
    private final Variables2<Link, Integer> flow;

    /** Only the rules of flow and design. A link carries at most {@code perLane} for each lane. */
    private StaticModel(Choices choices, ToDoubleFunction<Link> perLane) {
        this.network = choices.network();
        this.design = new DesignVariables(model, choices);
        this.flow = model.nonNegatives("X", Pairs.of(choices.links(), choices::lanesOf));
        Variables<RoadNetwork.Shelter> sheltered = model.nonNegatives("sheltered", network.shelters());
        // Beyond all vehicles, a link needs to carry only the loops that fill other links.
        double most =
                network.vehicles() + network.minLinkFlow() * network.roads().size();
        model.forAll(
                "capacity",
                flow.index(),
                (link, lanes) -> flow.get(link, lanes)
                        .le(design.runs(link, lanes).times(Math.min(most, lanes * perLane.applyAsDouble(link)))));
        Map<String, Expression> gained = new LinkedHashMap<>();
        network.sources().forEach(source -> gained.put(source.node(), Expressions.constant(source.vehicles())));
        network.shelters()
                .forEach(shelter ->
                        gained.put(shelter.node(), sheltered.get(shelter).negate()));
        for (Link link : choices.links()) {
            gained.merge(link.from(), flow.sumOverSecond(link).negate(), Expression::plus);
            gained.merge(link.to(), flow.sumOverSecond(link), Expression::plus);
        }
        gained.forEach((node, gain) -> model.add("balance(" + node + ")", gain.eq(0)));
        design.requireFlows(flow::sumOverSecond, sheltered::get);
    }

    /** It is feasible whenever some horizon is long enough. */
    static StaticModel rulesAlone(Choices choices) {
        return new StaticModel(choices, link -> Double.POSITIVE_INFINITY);
    }

    public static StaticModel congestionFree(RoadNetwork network) {
        StaticModel free = new StaticModel(Choices.all(network), link -> hourly(network, link));
        free.minimize(sum(
                free.flow.index(), (link, lanes) -> free.flow.get(link, lanes).times(link.cells())));
        return free;
    }

    /** The total time on a link is convex in its flow, and is replaced by its secants. */
    public static StaticModel bpr(RoadNetwork network) {
        StaticModel bpr = new StaticModel(Choices.all(network), link -> hourly(network, link));
        var periods = bpr.model.nonNegatives("time", bpr.flow.index());
        bpr.model.forAll(
                "secant",
                Triples.of(bpr.flow.index(), (link, lanes) -> Indices.upTo(SEGMENTS)),
                (link, lanes, segment) -> {
                    double capacity = lanes * hourly(network, link);
                    double width = Math.min(capacity, network.vehicles()) / SEGMENTS;
                    DoubleUnaryOperator total =
                            vehicles -> link.cells() * vehicles * (1 + ALPHA * Math.pow(vehicles / capacity, BETA));
                    double start = segment * width;
                    double slope = (total.applyAsDouble(start + width) - total.applyAsDouble(start)) / width;
                    return periods.get(link, lanes)
                            .ge(bpr.flow
                                    .get(link, lanes)
                                    .times(slope)
                                    .plus(total.applyAsDouble(start) - slope * start));
                });
        bpr.minimize(periods.sum());
        return bpr;
    }

    public Model model() {
        return model;
    }

    /** Without what is open but unused, which the objective does not forbid. */
    public Choices design(Point point) {
        Choices opened = design.design(point);
        Map<Link, Integer> lanes = new LinkedHashMap<>();
        opened.links().stream()
                .filter(link -> point.value(flow.sumOverSecond(link)) > 1e-9)
                .forEach(link -> lanes.put(link, opened.mostLanes(link)));
        return Choices.fixed(network, lanes, opened.shelters());
    }

    /** (A1) counts one period on the link into the sink. */
    private void minimize(Expression periodsOnLinks) {
        model.minimize(periodsOnLinks.plus(network.vehicles()).times(network.stepSeconds()));
    }

    private static double hourly(RoadNetwork network, Link link) {
        return network.roads().get(link.road()).capacityPerLane();
    }
}
