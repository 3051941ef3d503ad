package dev.egress.models.endpptc.internal.core;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** The binaries Z and L with their rules (1m)-(1p). What the choices have settled is a constant. */
public final class DesignVariables {
    private final Model model;
    private final Choices choices;
    private final Variables<RoadNetwork.Shelter> opens;
    private final Variables2<Link, Integer> runs;

    public DesignVariables(Model model, Choices choices) {
        this.model = model;
        this.choices = choices;
        RoadNetwork network = choices.network();
        List<Link> links = choices.links();
        this.opens = model.binaries(
                "Z",
                choices.shelters().stream()
                        .filter(shelter -> !choices.neededShelters().contains(shelter))
                        .toList());
        this.runs = model.binaries("L", Pairs.of(links, link -> isSettled(link) ? List.of() : choices.lanesOf(link)));
        model.add("shelters", sum(choices.shelters(), this::isOpen).le(network.maxShelters()));
        model.forAll(
                "one_direction",
                links.stream()
                        .filter(link -> !link.reversed()
                                || choices.lanesOf(choices.opposite(link)).isEmpty())
                        .toList(),
                link -> isOpen(link)
                        .plus(isOpen(choices.opposite(link)))
                        .between(choices.neededLinks().contains(link) ? 1 : 0, 1));
        model.add(
                "contraflow",
                sum(links, link -> weighted(link, lanes -> lanes > link.lanes() ? 1 : 0))
                        .le(network.maxContraflowLinks()));
    }

    public Choices choices() {
        return choices;
    }

    public List<Variable> binaries() {
        List<Variable> all = new ArrayList<>();
        opens.forEach(all::add);
        runs.forEach(all::add);
        return all;
    }

    public Expression isOpen(RoadNetwork.Shelter shelter) {
        return choices.neededShelters().contains(shelter) ? Expressions.constant(1) : opens.getOrZero(shelter);
    }

    public Expression isOpen(Link link) {
        return weighted(link, lanes -> 1);
    }

    public Expression runs(Link link, int lanes) {
        return weighted(link, count -> count == lanes ? 1 : 0);
    }

    Expression lanes(Link link) {
        return weighted(link, lanes -> lanes);
    }

    boolean isSettled(Link link) {
        return choices.neededLinks().contains(link) && choices.lanesOf(link).size() == 1;
    }

    /** (1j)-(1l): what each link and shelter must and may get in all. */
    public void requireFlows(Function<Link, Expression> carried, Function<RoadNetwork.Shelter, Expression> sheltered) {
        RoadNetwork network = choices.network();
        if (network.minLinkFlow() > 0) {
            model.forAll(
                    "link_minimum",
                    choices.links(),
                    link -> carried.apply(link).ge(isOpen(link).times(network.minLinkFlow())));
        }
        model.forAll(
                "shelter_room",
                network.shelters(),
                shelter -> sheltered.apply(shelter).le(isOpen(shelter).times(choices.room(shelter))));
        model.forAll(
                "shelter_minimum",
                choices.shelters(),
                shelter -> sheltered.apply(shelter).ge(isOpen(shelter).times(network.minShelterFlow())));
    }

    public Choices design(Point point) {
        return choices.fixedAt(link -> point.value(lanes(link)), shelter -> point.value(isOpen(shelter)) > 0.5);
    }

    /** The binaries' values in a design, in the order of {@link #binaries}. */
    Map<Variable, Double> valuesIn(Choices design) {
        Map<Variable, Double> values = new LinkedHashMap<>();
        opens.keys()
                .forEach(shelter ->
                        values.put(opens.get(shelter), design.shelters().contains(shelter) ? 1.0 : 0.0));
        choices.links()
                .forEach(link -> runs.index()
                        .secondsOf(link)
                        .forEach(lanes ->
                                values.put(runs.get(link, lanes), design.mostLanes(link) == lanes ? 1.0 : 0.0)));
        return values;
    }

    private Expression weighted(Link link, IntToDoubleFunction weight) {
        return isSettled(link)
                ? Expressions.constant(weight.applyAsDouble(choices.mostLanes(link)))
                : sum(choices.lanesOf(link), lanes -> runs.get(link, lanes).times(weight.applyAsDouble(lanes)));
    }
}
