package dev.egress.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.bep.BusPlan;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficPlan;
import dev.egress.instances.qmcksfp.NetworkRecipe;
import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.instances.qmcksfp.ShippingPlan;
import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.instances.relief.ReliefRecipe;
import dev.egress.instances.zepp.FloodPlain;
import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import dev.egress.models.bep.BepFormulation;
import dev.egress.models.bep.BepProblem;
import dev.egress.models.endpptc.EndpptcFormulation;
import dev.egress.models.endpptc.EndpptcProblem;
import dev.egress.models.qmcksfp.QmcksfpFormulation;
import dev.egress.models.qmcksfp.QmcksfpProblem;
import dev.egress.models.relief.ReliefFormulation;
import dev.egress.models.relief.ReliefProblem;
import dev.egress.models.zepp.ZeppFormulation;
import dev.egress.models.zepp.ZeppProblem;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Problem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each tutorial agrees with a direct solve, and with the default method on edited instances. The manual shows the code that runs here. */
class FormulationTutorialsTest {
    private static final Solver HIGHS = Solvers.named("highs");

    private static <I, P> OptionalDouble optimum(Problem<I, P> problem, I instance) {
        Summary summary = problem.solve(instance, problem.methods().get(0), HIGHS, SolveOptions.DEFAULTS)
                .summary();
        assertThat(summary.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
        return summary.objective();
    }

    private static void assertOptimal(double expected, Answer<?>... answers) {
        for (Answer<?> answer : answers) {
            assertThat(answer.summary().status()).isEqualTo(Status.OPTIMAL);
            assertThat(answer.summary().objective().orElseThrow())
                    .isCloseTo(expected, within(2e-6 * Math.max(1, expected)));
        }
    }

    @Test
    void fairZones() {
        // tutorial begins
        Scenario region = new FloodPlain(2, 4, 3, 2, 12, 0.6, 1.2, true, false).draw(1);
        var zepp = ZeppFormulation.of(region);
        Variable share = zepp.model().continuous("share", 0, 1);
        zepp.model().forAll("fair", region.zones(), zone -> zepp.saved(zone).ge(share.times(zone.vehicles())));
        zepp.model().maximize(share);

        Answer<Plan> fair = zepp.solve(zepp.benders(Solvers.named("highs")));
        double percent = 100 * fair.summary().objective().orElseThrow();
        long saved = Math.round(fair.originalObjective().orElseThrow());
        System.out.println(
                fair.summary().status() + ": " + Math.round(percent) + "% of each zone, " + saved + " vehicles");
        // tutorial ends

        assertOptimal(percent / 100, fair, zepp.solve(HIGHS));
        assertThat(canSaveOfEachZone(region, percent / 100 - 1e-5)).isTrue();
        assertThat(canSaveOfEachZone(region, percent / 100 + 1e-5)).isFalse();
    }

    private static boolean canSaveOfEachZone(Scenario region, double share) {
        List<Scenario.Zone> fewer = region.zones().stream()
                .map(zone -> new Scenario.Zone(zone.node(), (int) Math.ceil(share * zone.vehicles()), zone.deadline()))
                .toList();
        Scenario edited = new Scenario(
                region.horizon(), region.convergent(), region.contraflow(), fewer, region.safe(), region.arcs());
        return optimum(new ZeppProblem(), edited).orElseThrow() == (double) edited.vehicles();
    }

    @Test
    void slowArcs() {
        // tutorial begins
        Shipping network = new NetworkRecipe(NetworkRecipe.Family.CARBIN, 2, 2, 2, 5, 12, 0, 24).draw(1);
        var flows = QmcksfpFormulation.forPricing(network.withHorizon(45));
        List<Integer> shortArcs = Indices.upTo(network.arcs().size()).stream()
                .filter(arc -> network.arcs().get(arc).time() <= 3)
                .toList();
        var entries = Pairs.product(shortArcs, Indices.rangeClosed(0, flows.horizon()));
        Model model = flows.model();
        model.forAll("quiet", entries, (arc, step) -> flows.entering(arc, step).le(2));

        Answer<ShippingPlan> quiet = flows.solve(flows.branchAndPrice(Solvers.named("highs")));
        System.out.println(quiet.summary().status() + ": done at step "
                + Math.round(quiet.originalObjective().orElseThrow()));
        // tutorial ends

        List<Shipping.Arc> narrowed = network.arcs().stream()
                .map(arc -> arc.time() > 3
                        ? arc
                        : new Shipping.Arc(arc.from(), arc.to(), arc.time(), Math.min(2, arc.capacity())))
                .toList();
        double expected = optimum(new QmcksfpProblem(), new Shipping(network.k(), narrowed, network.commodities()))
                .orElseThrow();
        var listed = QmcksfpFormulation.of(network.withHorizon((int) expected + 1));
        listed.model()
                .forAll(
                        "quiet",
                        entries,
                        (arc, step) -> listed.entering(arc, step).le(2));
        assertOptimal(expected, quiet, listed.solve(HIGHS));
        assertThat(expected)
                .isGreaterThan(optimum(new QmcksfpProblem(), network).orElseThrow());
    }

    @Test
    void twoShelters() {
        // tutorial begins
        var depot = new BusEvacuation.Depot(3, List.of(3.0, 1.0, 4.0));
        var times = List.of(List.of(1.0, 6.0, 7.0), List.of(5.0, 2.0, 6.0), List.of(8.0, 5.0, 1.0));
        var town = BusEvacuation.of(List.of(depot), List.of(2, 2, 2), List.of(3, 3, 3), times);
        var bep = BepFormulation.of(town);
        List<Integer> sinks = Indices.upTo(3);
        var open = bep.model().binaries("open", sinks);
        bep.model()
                .forAll(
                        "only if open",
                        sinks,
                        sink -> bep.sheltered(sink)
                                .le(open.get(sink).times(town.capacities().get(sink))));
        bep.model().add("at most two", open.sum().le(2));

        Result result = Solvers.named("highs").solve(bep.model());
        Answer<BusPlan> two = bep.answerOf(result);
        System.out.println(result.status() + ": done at "
                + two.originalObjective().orElseThrow() + " with " + result.values(open));
        // tutorial ends

        double best = Stream.of(List.of(0, 3, 3), List.of(3, 0, 3), List.of(3, 3, 0))
                .mapToDouble(
                        room -> optimum(new BepProblem(), BusEvacuation.of(town.fleet(), town.waiting(), room, times))
                                .orElseThrow())
                .min()
                .orElseThrow();
        assertOptimal(best, two);
        assertThat(best).isGreaterThan(optimum(new BepProblem(), town).orElseThrow());
    }

    @Test
    void uncrowdedShelters() {
        // tutorial begins
        var sources = List.of(new RoadNetwork.Source("town", 200));
        var shelters = List.of(new RoadNetwork.Shelter("school", 200), new RoadNetwork.Shelter("camp", 200));
        var roads = List.of(
                new RoadNetwork.Road("town", "school", 0.5, 30, 1800, 2, 1, false),
                new RoadNetwork.Road("town", "camp", 3, 30, 1200, 1, 1, false));
        var network = new RoadNetwork(60, 20, 180, 0.3, 2, 1, 10, 20, sources, shelters, roads, null);
        var design = EndpptcFormulation.of(network);
        design.model()
                .forAll(
                        "crowding",
                        shelters,
                        shelter -> design.sheltered(shelter).le(0.6 * network.vehicles()));

        Answer<TrafficPlan> spread = design.solve(design.benders(Solvers.named("highs")));
        long minutes = Math.round(spread.originalObjective().orElseThrow() / 60);
        System.out.println(spread.summary().status() + ": " + minutes + " vehicle-minutes");
        // tutorial ends

        var smaller = shelters.stream()
                .map(shelter -> new RoadNetwork.Shelter(shelter.node(), 120))
                .toList();
        double expected = optimum(
                        new EndpptcProblem(),
                        new RoadNetwork(60, 20, 180, 0.3, 2, 1, 10, 20, sources, smaller, roads, null))
                .orElseThrow();
        assertOptimal(expected, spread, design.solve(HIGHS));
        assertThat(expected)
                .isGreaterThan(optimum(new EndpptcProblem(), network).orElseThrow());
    }

    @Test
    void nobodyLeft() {
        // tutorial begins
        ReliefNetwork network = ReliefRecipe.sized(6, 5, 4, 1).draw(1);
        var relief = ReliefFormulation.of(network);
        relief.model().add("nobody left", relief.left().sum().eq(0));

        Answer<ReliefPlan> all = relief.solve(relief.benders(Solvers.named("highs")));
        long cost = Math.round(all.originalObjective().orElseThrow());
        System.out.println(all.summary().status() + ": a cost of " + cost);
        // tutorial ends

        List<ReliefNetwork.Area> stricter = network.areas().stream()
                .map(area -> new ReliefNetwork.Area(
                        area.injured(), area.rate().stream().map(rate -> 1.0).toList(), area.penalty()))
                .toList();
        ReliefNetwork edited = new ReliefNetwork(
                network.periods(),
                network.maxDistance(),
                network.rateUncertainty(),
                network.demand(),
                network.centres(),
                network.shelters(),
                stricter,
                network.transportCost(),
                network.distance(),
                network.arcCapacity(),
                network.evacuationCost(),
                network.model());
        double expected = optimum(new ReliefProblem(), edited).orElseThrow();
        assertOptimal(expected, all, relief.solve(HIGHS));
        assertThat(expected)
                .isGreaterThan(1.0001 * optimum(new ReliefProblem(), network).orElseThrow());
    }

    @Test
    void theManualShowsTheseTutorials() throws IOException {
        List<String> snippets = Manual.tutorialsIn("FormulationTutorialsTest");
        assertThat(snippets)
                .hasSize(5)
                .allSatisfy(snippet -> assertThat(snippet.lines()).hasSizeLessThanOrEqualTo(30));
        assertThat(Manual.DOCS.resolve("formulation-tutorials.md"))
                .content(StandardCharsets.UTF_8)
                .contains(snippets);
    }
}
