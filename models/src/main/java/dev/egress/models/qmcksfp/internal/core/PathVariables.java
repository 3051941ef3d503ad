package dev.egress.models.qmcksfp.internal.core;

import dev.egress.instances.qmcksfp.ShippingPlan;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Variable;
import dev.egress.models.internal.Edits;
import dev.egress.models.qmcksfp.QmcksfpFormulation;
import dev.egress.models.qmcksfp.ShippingPath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The variables of each of a formulation's paths, whether it was listed or came from pricing, and the way between them and a plan. */
public final class PathVariables {
    private final QmcksfpFormulation formulation;
    private final PathListing listing;
    private final Map<FlowPath, OfPath> byPath = new LinkedHashMap<>();
    private final List<Constraint> addedLinks = new ArrayList<>();
    private Edits edits;

    /** {@code departures} are by step. */
    private record OfPath(Variable picked, List<Variable> departures) {}

    public PathVariables(QmcksfpFormulation formulation, PathListing listing) {
        this.formulation = formulation;
        this.listing = listing;
        for (ShippingPath path : listing.paths()) {
            byPath.put(
                    listing.pathOf(path),
                    new OfPath(
                            formulation.picked().get(path),
                            listing.departureSteps(path).stream()
                                    .map(step -> formulation.departures().get(path, step))
                                    .toList()));
        }
        this.edits = new Edits(formulation.model());
    }

    public QmcksfpFormulation formulation() {
        return formulation;
    }

    public PathListing listing() {
        return listing;
    }

    /** Since the last path was added, with all of the user's own constraints. */
    public Edits edits() {
        return edits;
    }

    public List<Variable> variables() {
        return byPath.values().stream()
                .flatMap(own -> Stream.concat(Stream.of(own.picked()), own.departures().stream()))
                .toList();
    }

    /** The rows that hold them. */
    public List<Constraint> rows() {
        List<Constraint> rows = new ArrayList<>(addedLinks);
        Stream.of(formulation.pathLimit(), formulation.demand(), formulation.onPath(), formulation.carry())
                .forEach(family -> family.forEach(rows::add));
        return rows;
    }

    /** Gives the model those of these paths that it lacks. */
    public void add(List<FlowPath> paths) {
        List<Constraint> addedByUser = edits.addedConstraints();
        paths.stream().filter(path -> !byPath.containsKey(path)).toList().forEach(this::add);
        edits = new Edits(formulation.model(), addedByUser);
    }

    private void add(FlowPath path) {
        Model model = formulation.model();
        Variable picked = model.binary("picked(" + path + ")");
        formulation.pathLimit().get(path.commodity()).setCoefficient(picked, 1);
        List<Variable> departures = new ArrayList<>();
        for (int step : path.departures(listing.horizon())) {
            Variable leaving = model.continuous("leave(" + path + "," + step + ")", 0, listing.mostPerStep(path));
            formulation.demand().get(path.commodity()).setCoefficient(leaving, 1);
            IntStream.range(0, path.legs())
                    .forEach(leg -> formulation
                            .carry()
                            .get(path.commodity(), path.arc(leg), step + path.offset(leg))
                            .setCoefficient(leaving, 1));
            addedLinks.add(model.add(
                    "onPath(" + path + "," + step + ")", leaving.le(picked.times(listing.mostPerStep(path)))));
            departures.add(leaving);
        }
        byPath.put(path, new OfPath(picked, departures));
    }

    /** A path that is not picked, or a step after the makespan, may still carry a solver's round-off. */
    public Flows flowsOf(Point solution) {
        Flows flows = new Flows(listing.network());
        long makespan = Math.round(solution.value(formulation.makespan()));
        byPath.forEach((path, own) -> {
            if (isPicked(own, solution)) {
                path.departures((int) Math.min(makespan, listing.horizon()))
                        .forEach(step -> flows.add(
                                path,
                                step,
                                listing.network()
                                        .scaled(solution.value(own.departures().get(step)))));
            }
        });
        return flows;
    }

    /** A result from before the path was added does not know it. */
    private static boolean isPicked(OfPath own, Point solution) {
        return (!(solution instanceof Result result) || result.hasValue(own.picked())) && solution.isOne(own.picked());
    }

    /** For a plan that has passed its check. */
    public Map<Variable, Double> valuesOf(ShippingPlan plan) {
        Map<Variable, Double> values = new LinkedHashMap<>();
        Stream.of(variables(), formulation.flow())
                .forEach(family -> family.forEach(variable -> values.put(variable, 0.0)));
        int makespan = 0;
        for (ShippingPlan.PathFlow used : plan.paths()) {
            FlowPath path = FlowPath.given(listing.network(), "the plan", used.commodity(), used.arcs());
            for (ShippingPlan.Departure departure : used.departures()) {
                if (departure.amount() > 0) {
                    send(path, departure, values);
                    makespan = Math.max(makespan, departure.step() + path.length());
                }
            }
        }
        endAt(makespan, values);
        return values;
    }

    public void endAt(int makespan, Map<Variable, Double> values) {
        values.put(formulation.makespan(), (double) makespan);
        for (int commodity : listing.network().commodities()) {
            formulation
                    .arrives()
                    .index()
                    .secondsOf(commodity)
                    .forEach(step ->
                            values.put(formulation.arrives().get(commodity, step), step <= makespan ? 1.0 : 0.0));
        }
    }

    private void send(FlowPath path, ShippingPlan.Departure departure, Map<Variable, Double> values) {
        OfPath own = byPath.get(path);
        if (departure.step() + path.length() > listing.horizon()) {
            throw new InputException("the plan is no start, because it ends after the horizon of " + listing.horizon());
        } else if (own == null) {
            throw new InputException("the plan is no start, because the model does not list its path " + path);
        }
        values.put(own.picked(), 1.0);
        values.merge(own.departures().get(departure.step()), departure.amount(), Double::sum);
        IntStream.range(0, path.legs())
                .forEach(leg -> values.merge(
                        formulation.flow().get(path.commodity(), path.arc(leg), departure.step() + path.offset(leg)),
                        departure.amount(),
                        Double::sum));
    }
}
