package dev.egress.models.zepp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import dev.egress.instances.zepp.Scenario.Arc;
import dev.egress.instances.zepp.Scenario.Zone;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Constraints2;
import dev.egress.modeling.Constraints3;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Triples;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.modeling.Variables3;
import dev.egress.models.internal.Edits;
import dev.egress.models.zepp.internal.core.Lanes;
import dev.egress.models.zepp.internal.core.PlanMapping;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.TimeWindows;
import dev.egress.models.zepp.internal.paper.VariantBenders;
import dev.egress.plugin.Formulation;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The compact model (2)-(11) of Hasan and Van Hentenryck, repaired with their own (15), (28) and (30). Where routes converge, all
 * zones are one {@link Commodity}, which gives (38) with (43)-(47).
 *
 * <p>The letters are the paper's: k is a commodity, e an arc, i a node and t a step. There are no variables for the arcs and steps
 * from which a vehicle could not get to safety, so use {@code getOrZero} or the sums that this class offers.
 */
public final class ZeppFormulation implements Formulation<Scenario, Plan> {
    private final Scenario scenario;
    private final Roads roads;
    private final TimeWindows windows;
    private final Model model = new Model("zepp");

    private final Variables2<Commodity, Arc> uses;
    private final Variables<Arc> keeps;
    private final Variables3<Commodity, Arc, Integer> flow;
    private final Variables2<Zone, Integer> departures;
    private final Variables<Integer> underWay;

    private final Constraints2<Commodity, String> oneExit;
    private final Constraints<Arc> oneDirection;
    private final Constraints<Zone> demand;
    private final Constraints3<Commodity, String, Integer> conservation;
    private final Constraints3<Commodity, Arc, Integer> onRoute;
    private final Constraints2<Arc, Integer> capacity;
    private final Constraints2<Commodity, String> continuity;
    private final Edits edits;

    private ZeppFormulation(Scenario scenario) {
        this.scenario = scenario;
        this.roads = new Roads(scenario);
        this.windows = TimeWindows.of(roads);
        windows.requireRoom();
        boolean forks = !scenario.convergent();
        Pairs<Commodity, String> junctions = windows.junctions();

        uses = model.binaries("uses", windows.usableArcs());
        keeps = model.binaries(
                "keeps",
                scenario.arcs().stream()
                        .filter(e -> roads.opposite(e).isPresent())
                        .toList());
        flow = model.variables(
                "flow", Triples.of(uses.index(), windows::entrySteps), (k, e, t) -> Domain.integer(0, widest(e)));
        departures = model.variables(
                "leave",
                Pairs.of(scenario.zones(), windows::departureSteps),
                (z, t) -> Domain.integer(0, z.vehicles()));
        underWay =
                model.binaries("underWay", Indices.rangeClosed(1, scenario.seeksClearance() ? scenario.horizon() : 0));

        // (2), or (98) for the clearance time.
        model.setObjective(problem().sense(scenario), objective());
        // (3), (15)
        oneExit = model.forAll(
                "oneExit", junctions, (k, i) -> used(k, roads.leaving(i)).le(1));
        // (9)
        oneDirection = model.forAll(
                "oneDirection",
                Lanes.oneOfEachRoad(keeps),
                e -> keeps.get(e).plus(keeps.get(opposite(e))).ge(1));
        // (28)
        demand = model.forAll(
                "demand",
                scenario.zones(),
                z -> scenario.seeksClearance() ? saved(z).eq(z.vehicles()) : saved(z).le(z.vehicles()));
        // (5)
        conservation = model.forAll(
                "conserve",
                Triples.of(junctions, windows::stepsAt),
                (k, i, t) -> sum(roads.entering(i), e -> flow.getOrZero(k, e, t - e.time()))
                        .plus(windows.zoneAt(k, i)
                                .map(z -> departures.getOrZero(z, t))
                                .orElse(sum()))
                        .eq(sum(roads.leaving(i), e -> flow.getOrZero(k, e, t))));
        // (8), (30)
        onRoute = model.forAll(
                "onRoute",
                flow.index(),
                (k, e, t) -> flow.get(k, e, t).le(uses.get(k, e).times(widest(e))));
        // (6), (7)
        Lanes lanes = new Lanes(roads, keeps);
        capacity = model.forAll(
                "capacity",
                Pairs.of(
                        roads.arcs().stream()
                                .filter(e -> forks || lanes.isContested(e))
                                .toList(),
                        windows::entrySteps),
                (e, t) -> flow.sumOverFirst(e, t).le(lanes.capacity(e)));
        // (4)
        continuity = model.forAll(
                "continuity",
                Pairs.of(forks ? commodities() : List.of(), k -> transitNodes(k, junctions)),
                (k, i) -> used(k, roads.entering(i)).eq(used(k, roads.leaving(i))));
        defineClearanceTime();

        Stream.of(uses, keeps, underWay).forEach(model::decideFirst);
        edits = new Edits(model);
    }

    /** @throws InputException if the scenario is {@code nonPreemptive}, for which the paper has no compact model */
    public static ZeppFormulation of(Scenario scenario) {
        if (scenario.nonPreemptive()) {
            throw new InputException("the compact model lets departures pause, which nonPreemptive forbids");
        }
        return new ZeppFormulation(scenario);
    }

    /** The paper finds the clearance time by a search over horizons. One model needs these two rows in its place. */
    private void defineClearanceTime() {
        List<Integer> steps = underWay.keys();
        double most = Math.min(
                (double) scenario.vehicles(),
                roads.arcsIntoSafety().stream().mapToDouble(this::widest).sum());
        model.forAll("arrival", steps, t -> arriving(t).le(underWay.get(t).times(most)));
        model.forAll("stillUnderWay", steps, t -> underWay.getOrZero(t + 1).le(underWay.get(t)));
    }

    private List<String> transitNodes(Commodity k, Pairs<Commodity, String> junctions) {
        return junctions.secondsOf(k).stream()
                .filter(i -> windows.zoneAt(k, i).isEmpty())
                .toList();
    }

    private Expression used(Commodity k, List<Arc> arcs) {
        return sum(arcs, e -> uses.getOrZero(k, e));
    }

    private List<Commodity> usersOf(Arc e) {
        return roads.isSafe(e.from()) ? List.of() : uses.index().firstsOf(e);
    }

    private double widest(Arc e) {
        return (double) roads.widestCapacity(e);
    }

    private Arc opposite(Arc e) {
        return roads.opposite(e).orElseThrow();
    }

    /** K: one for each zone, or a single one where routes converge. */
    public List<Commodity> commodities() {
        return windows.commodities();
    }

    public Commodity commodityOf(Zone zone) {
        return windows.commodityOf(zone);
    }

    /**
     * x(e, k): whether the commodity may use the arc. At zero it closes the arc, but at one it does not make anyone drive there: for
     * that, constrain the {@link #flow}. A zone that sends nobody need use no arc, and gets its route in the plan.
     */
    public Variables2<Commodity, Arc> uses() {
        return uses;
    }

    /** y(e): whether the arc keeps its direction. It exists for each reversible arc, if the scenario allows contraflow. */
    public Variables<Arc> keeps() {
        return keeps;
    }

    /** φ(e, t, k): the commodity's vehicles that enter the arc in the step. */
    public Variables3<Commodity, Arc, Integer> flow() {
        return flow;
    }

    /** The vehicles that leave the zone in the step. */
    public Variables2<Zone, Integer> departures() {
        return departures;
    }

    /** Whether a vehicle may become safe in this step or later. It exists only for the objective {@code clearance}. */
    public Variables<Integer> underWay() {
        return underWay;
    }

    /** The zone's vehicles that get to safety. */
    public Expression saved(Zone zone) {
        return departures.sumOverSecond(zone);
    }

    /** The vehicles of all zones that enter the arc in the step. */
    public Expression entering(Arc arc, int step) {
        return sum(usersOf(arc), k -> flow.getOrZero(k, arc, step));
    }

    /** The same over all steps. */
    public Expression entering(Arc arc) {
        return sum(usersOf(arc), k -> flow.sumOverThird(k, arc));
    }

    /** The vehicles that become safe in the step. */
    public Expression arriving(int step) {
        return sum(roads.arcsIntoSafety(), e -> entering(e, step - e.time()));
    }

    /** (3) and (15): a commodity leaves a node by at most one arc. */
    public Constraints2<Commodity, String> oneExit() {
        return oneExit;
    }

    /** (4): a zone's route leaves each node that it enters. Where routes converge the paper has no such rule, and the family is empty. */
    public Constraints2<Commodity, String> continuity() {
        return continuity;
    }

    /** (5): what reaches a node, or starts there, goes on in the same step. */
    public Constraints3<Commodity, String, Integer> conservation() {
        return conservation;
    }

    /** (6) and (7): the zones share an arc's lanes. Where routes converge, {@link #onRoute} says it of an arc that is not reversible. */
    public Constraints2<Arc, Integer> capacity() {
        return capacity;
    }

    /** (8) and (30): flow keeps to the route. */
    public Constraints3<Commodity, Arc, Integer> onRoute() {
        return onRoute;
    }

    /** (9): a road keeps at least one of its directions. Its key is the arc whose start comes first by name. */
    public Constraints<Arc> oneDirection() {
        return oneDirection;
    }

    /** (28): a zone sends at most its vehicles, and for the clearance time all of them. */
    public Constraints<Zone> demand() {
        return demand;
    }

    /**
     * The Benders decomposition of section 5, for the model as it is when it is solved. The master picks arcs and directions, and
     * any binaries that you have added. Vehicles stay whole, so its optimum is that of a direct solve.
     */
    public Solver benders(Solver backend) {
        return edits.benders(backend, first -> new VariantBenders(this, windows, edits, first).on(backend));
    }

    @Override
    public ZeppProblem problem() {
        return new ZeppProblem();
    }

    @Override
    public Scenario instance() {
        return scenario;
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Expression objective() {
        return scenario.seeksClearance() ? underWay.sum() : departures.sum();
    }

    @Override
    public Plan planOf(Point solution) {
        return new PlanMapping(this, windows).planOf(solution);
    }

    @Override
    public Map<Variable, Double> startOf(Plan plan) {
        return new PlanMapping(this, windows).valuesOf(requireValid(plan));
    }
}
