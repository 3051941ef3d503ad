package dev.egress.models.robustbep;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.internal.Shapes;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.RobustEvacuation;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Constraints2;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.models.robustbep.internal.core.PlanMapping;
import dev.egress.models.robustbep.internal.core.ScenarioEnumeration;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.plugin.Formulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The model RP, (9)-(30), of Goerigk, Deghdak and T'Kindt, or without uncertainty their model P, (1)-(7). The order of a bus's trips
 * plays no part, so it counts them where the paper has a binary for each round, and needs no (3), (11) or (15).
 *
 * <p>Of a set given by ranges it has the scenarios that no other is harsher than, since their repairs serve the others too. Buses,
 * sources and sinks are numbered from zero, as in the instance.
 */
public final class RobustBepFormulation implements Formulation<RobustEvacuation, RobustPlan> {
    private final Town town;
    private final int rounds;
    private final Model model;
    private final Variable objective;
    private final Stage schedule;
    private final List<Repair> repairs = new ArrayList<>();

    /**
     * A schedule that works in one scenario. Two equation numbers are those of the first stage and of a repair.
     *
     * @param made x(b, i, j): how often the bus makes the trip
     * @param loaded z(i, j): how many of all buses' trips carry a load
     * @param drives δ(b): whether the bus may drive. It exists only if the scenario lacks some buses
     * @param loadedIfMade (25), (26): only a trip that is made is loaded
     * @param fetch (12), (16), and (4) in P: each source's loads are fetched
     * @param room (13), (17), and (5) in P: each sink keeps to its capacity, if the instance has any
     * @param fleet (20), (21): no more buses drive than the scenario has, if it lacks some
     * @param madeIfDriving (18), (19): the other buses make no trip
     * @param time (10), (14), and (2) in P: each bus ends within the limit
     */
    public record Stage(
            Conditions scenario,
            Variables2<Integer, Trip> made,
            Variables<Trip> loaded,
            Variables<Integer> drives,
            Constraints<Trip> loadedIfMade,
            Constraints<Integer> fetch,
            Constraints<Integer> room,
            Optional<Constraint> fleet,
            Constraints2<Integer, Trip> madeIfDriving,
            Constraints<Integer> time) {}

    /**
     * The second stage of one scenario.
     *
     * @param added with {@code dropped}, the two signs of y(b, i, j)
     * @param change (22): the repair is the schedule with trips added and dropped
     * @param distance (23): these are at most Δ
     */
    public record Repair(
            Stage stage,
            Variables2<Integer, Trip> added,
            Variables2<Integer, Trip> dropped,
            Constraints2<Integer, Trip> change,
            Constraint distance) {}

    private RobustBepFormulation(Town town, int rounds) {
        this.town = town;
        this.rounds = rounds;
        boolean robust = instance().hasUncertainty();
        model = new Model(robust ? "recoverable robust bus evacuation" : "nominal bus evacuation");
        // (9) and (30), or (1) and (7).
        objective = model.integer(robust ? "Delta" : "C_max", 0, Double.POSITIVE_INFINITY);
        model.minimize(objective);
        schedule = stage("", instance().nominal(), robust ? Expressions.constant(town.nominalLimit()) : objective);
        if (robust) {
            ScenarioEnumeration.harshest(town).forEach(this::addRepair);
        }
    }

    /**
     * With the paper's R, raised to the most loads that each source can have, added up.
     *
     * @throws InputException if the instance's ranges hold more than 200,000 scenarios
     */
    public static RobustBepFormulation of(RobustEvacuation evacuation) {
        return of(evacuation, (int)
                Math.max(1, Shapes.total(Town.of(evacuation).harshest().loads())));
    }

    /** Holds the plans in which no bus makes one and the same trip more than {@code rounds} times. */
    public static RobustBepFormulation of(RobustEvacuation evacuation, int rounds) {
        if (rounds < 1) {
            throw new InputException("rounds must be at least 1, not " + rounds);
        }
        return new RobustBepFormulation(Town.of(evacuation), rounds);
    }

    private Stage stage(String tag, Conditions scenario, Expression limit) {
        List<Integer> optional = scenario.buses() < buses().size() ? buses() : List.of();
        List<Integer> capacities = Objects.requireNonNullElse(instance().capacities(), List.of());
        var x = model.variables("x" + tag, Pairs.product(buses(), trips()), (b, trip) -> Domain.integer(0, rounds));
        var z = model.variables("z" + tag, trips(), trip -> Domain.integer(0, (double) rounds * buses().size()));
        var delta = model.binaries("delta" + tag, optional);

        // (25), (26)
        var loadedIfMade =
                model.forAll("loaded" + tag, trips(), trip -> z.get(trip).le(x.sumOverFirst(trip)));
        // (12), (16)
        var from = z.groupedBy(Trip::source);
        var fetch = model.forAll(
                "fetch" + tag,
                town.sources(),
                i -> from.sum(i).ge(scenario.loads().get(i)));
        // (13), (17)
        var to = z.groupedBy(Trip::sink);
        var room = model.forAll(
                "room" + tag, Indices.upTo(capacities.size()), j -> to.sum(j).le(capacities.get(j)));
        // (20), (21)
        Optional<Constraint> fleet = optional.isEmpty()
                ? Optional.empty()
                : Optional.of(model.add("fleet" + tag, delta.sum().le(scenario.buses())));
        // (18), (19)
        var madeIfDriving = model.forAll(
                "drives" + tag,
                optional,
                trips(),
                (b, trip) -> x.get(b, trip).le(delta.get(b).times(rounds)));
        // (10), (14)
        var time = model.forAll(
                "time" + tag,
                buses(),
                b -> sum(trips(), trip -> x.get(b, trip).times(trip.time(scenario)))
                        .le(limit));
        return new Stage(scenario, x, z, delta, loadedIfMade, fetch, room, fleet, madeIfDriving, time);
    }

    private void addRepair(Conditions scenario) {
        String tag = "_" + (repairs.size() + 1);
        Stage repair = stage(tag, scenario, Expressions.constant(town.worstLimit()));
        Variables2<Integer, Trip> x = schedule.made();
        var added = model.nonNegatives("added" + tag, x.index());
        var dropped = model.nonNegatives("dropped" + tag, x.index());
        // (22)
        var change = model.forAll(
                "change" + tag,
                x.index(),
                (b, trip) -> repair.made()
                        .get(b, trip)
                        .eq(x.get(b, trip).plus(added.get(b, trip)).minus(dropped.get(b, trip))));
        // (23)
        var distance =
                model.add("distance" + tag, added.sum().plus(dropped.sum()).le(objective));
        repairs.add(new Repair(repair, added, dropped, change, distance));
    }

    /** Those of the scenario with the most. */
    public List<Integer> buses() {
        return town.buses();
    }

    /** One for each source and sink. */
    public List<Trip> trips() {
        return town.trips();
    }

    /** The first stage, which works in the nominal scenario. */
    public Stage schedule() {
        return schedule;
    }

    /** One for each scenario, and none without uncertainty. */
    public List<Repair> repairs() {
        return List.copyOf(repairs);
    }

    @Override
    public RobustBepProblem problem() {
        return new RobustBepProblem();
    }

    @Override
    public RobustEvacuation instance() {
        return town.evacuation();
    }

    @Override
    public Model model() {
        return model;
    }

    /** Δ, which no repair's distance exceeds, or without uncertainty C_max, which no bus's time exceeds. */
    @Override
    public Variable objective() {
        return objective;
    }

    @Override
    public RobustPlan planOf(Point solution) {
        return new PlanMapping(this, town).planOf(solution);
    }

    @Override
    public Map<Variable, Double> startOf(RobustPlan plan) {
        return new PlanMapping(this, town).valuesOf(requireValid(plan));
    }
}
