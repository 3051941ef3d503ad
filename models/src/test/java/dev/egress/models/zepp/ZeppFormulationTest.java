package dev.egress.models.zepp;

import static dev.egress.modeling.Expressions.sum;
import static dev.egress.models.FormulationContract.assertHolds;
import static dev.egress.models.FormulationContract.assertProves;
import static dev.egress.models.FormulationContract.assertSolutionIsAPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.PlanChecker;
import dev.egress.instances.zepp.Scenario;
import dev.egress.instances.zepp.Scenario.Arc;
import dev.egress.instances.zepp.Scenario.Zone;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.models.Abridged;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@Abridged
class ZeppFormulationTest {
    private static final Solver HIGHS = Solvers.named("highs");

    /** Two zones share a bridge, which passes ten vehicles before the horizon. */
    private static final Scenario BRIDGE = new Scenario(
            6,
            false,
            false,
            List.of(new Zone("large", 30, null), new Zone("small", 10, null)),
            List.of("hill"),
            List.of(
                    new Arc("large", "bridge", 1, 9, null, false),
                    new Arc("small", "bridge", 1, 9, null, false),
                    new Arc("bridge", "hill", 1, 2, null, false)));

    private static Scenario tiny(Random random) {
        return TinyScenarios.awkward(random, random.nextBoolean(), random.nextBoolean());
    }

    private static void assertBothProve(Supplier<ZeppFormulation> changed, OptionalDouble optimum) {
        assertProves(changed.get(), HIGHS, optimum);
        ZeppFormulation split = changed.get();
        assertProves(split, split.benders(HIGHS), optimum);
    }

    /** Random walks for routes and random reversals, and then random departures for as long as the checker accepts them. */
    private static Optional<Plan> poorPlan(Scenario scenario, Random random) {
        List<Plan.Order> orders = new ArrayList<>();
        for (Zone zone : scenario.zones()) {
            List<String> route = new ArrayList<>(List.of(zone.node()));
            while (!scenario.safe().contains(route.get(route.size() - 1))) {
                List<String> next = scenario.arcs().stream()
                        .filter(arc -> arc.from().equals(route.get(route.size() - 1)) && !route.contains(arc.to()))
                        .map(Arc::to)
                        .toList();
                if (next.isEmpty()) {
                    return Optional.empty();
                }
                route.add(next.get(random.nextInt(next.size())));
            }
            orders.add(new Plan.Order(zone.node(), route, List.of()));
        }
        List<Plan.Reversal> reversed = scenario.arcs().stream()
                .filter(arc -> scenario.contraflow() && arc.reversible() && random.nextInt(3) == 0)
                .map(arc -> new Plan.Reversal(arc.from(), arc.to()))
                .toList();
        for (int attempt = 0; attempt < 40; attempt++) {
            int zone = random.nextInt(orders.size());
            Plan.Order before = orders.get(zone);
            var more = new Plan.Departure(random.nextInt(scenario.horizon()), random.nextInt(4));
            orders.set(
                    zone,
                    new Plan.Order(
                            before.zone(),
                            before.route(),
                            Stream.concat(before.departures().stream(), Stream.of(more))
                                    .toList()));
            if (!PlanChecker.check(scenario, new Plan(orders, reversed))
                    .violations()
                    .isEmpty()) {
                orders.set(zone, before);
            }
        }
        return Optional.of(new Plan(orders, reversed))
                .filter(plan -> PlanChecker.check(scenario, plan).violations().isEmpty());
    }

    @Property(tries = 150, seed = "1")
    void everyPlanIsASolution(@ForAll long seed) {
        Random random = new Random(seed);
        Scenario scenario = TinyScenarios.any(random);
        Stream.generate(() -> poorPlan(scenario, random))
                .limit(200)
                .flatMap(Optional::stream)
                .findFirst()
                .ifPresent(plan -> assertHolds(ZeppFormulation.of(scenario), plan));
    }

    @Property(tries = 100, seed = "2")
    void everySolutionIsAPlan(@ForAll long seed) {
        Random random = new Random(seed);
        Scenario scenario = random.nextInt(4) == 0 ? TinyScenarios.clearable(random) : tiny(random);
        assertSolutionIsAPlan(ZeppFormulation.of(scenario), random)
                .ifPresent(plan -> assertHolds(ZeppFormulation.of(scenario), plan));
    }

    @Property(tries = 40, seed = "3")
    void closingAnArcAndAZoneEarlyIsLikeEditingTheScenario(@ForAll long seed) {
        Random random = new Random(seed);
        Scenario scenario = tiny(random);
        Arc closed = scenario.arcs().get(random.nextInt(scenario.arcs().size()));
        Zone hurried = scenario.zones().get(0);
        Scenario edited = new Scenario(
                scenario.horizon(),
                scenario.convergent(),
                scenario.contraflow(),
                scenario.zones().stream()
                        .map(zone -> zone.equals(hurried) ? new Zone(zone.node(), zone.vehicles(), 0) : zone)
                        .toList(),
                scenario.safe(),
                scenario.arcs().stream()
                        .map(arc -> arc.equals(closed)
                                ? new Arc(
                                        arc.from(),
                                        arc.to(),
                                        scenario.horizon() + 1,
                                        arc.capacity(),
                                        null,
                                        arc.reversible())
                                : arc)
                        .toList());
        assertBothProve(
                () -> {
                    ZeppFormulation zepp = ZeppFormulation.of(scenario);
                    zepp.model().add("closed", zepp.entering(closed).le(0));
                    zepp.model()
                            .forAll(
                                    "deadline",
                                    Indices.rangeClosed(1, scenario.horizon()),
                                    step -> zepp.departures()
                                            .getOrZero(hurried, step)
                                            .le(0));
                    return zepp;
                },
                OptionalDouble.of(RouteEnumeration.optimum(edited)));
    }

    @Property(tries = 20, seed = "4")
    void theClearanceTimeIsThatOfEnumeration(@ForAll long seed) {
        Scenario scenario = TinyScenarios.clearable(new Random(seed));
        assertBothProve(
                () -> ZeppFormulation.of(scenario),
                RouteEnumeration.clearance(scenario).stream().asDoubleStream().findFirst());
    }

    @Property(tries = 25, seed = "5")
    void bendersAgreesWithADirectSolveOnAnotherObjective(@ForAll long seed) {
        Scenario scenario = tiny(new Random(seed));
        boolean byStep = seed % 2 == 0;
        Supplier<ZeppFormulation> changed = () -> {
            ZeppFormulation zepp = ZeppFormulation.of(scenario);
            Variables<Zone> helped = zepp.model().binaries("helped", scenario.zones());
            zepp.model()
                    .forAll(
                            "help",
                            scenario.zones(),
                            zone -> zepp.saved(zone).le(helped.get(zone).times(zone.vehicles())));
            Expression worth = byStep
                    ? sum(
                            zepp.departures().index(),
                            (zone, step) -> zepp.departures().get(zone, step).times(9 - step))
                    : zepp.objective().times(2);
            zepp.model().minimize(helped.sum().times(5).minus(worth));
            return zepp;
        };
        assertBothProve(
                changed, changed.get().solve(Solvers.named("scip")).summary().objective());
    }

    @Test
    void fairnessGivesBothObjectives() {
        ZeppFormulation zepp = ZeppFormulation.of(BRIDGE);
        Variable share = zepp.model().continuous("share", 0, 1);
        zepp.model().forAll("fair", BRIDGE.zones(), zone -> zepp.saved(zone).ge(share.times(zone.vehicles())));
        zepp.model().maximize(share.plus(zepp.objective()));
        // Of ten whole vehicles, 7 of 30 and 3 of 10 is the fairest split.
        for (Solver solver : List.of(HIGHS, zepp.benders(HIGHS))) {
            assertThat(assertProves(zepp, solver, OptionalDouble.of(10 + 7 / 30.0))
                            .originalObjective())
                    .hasValue(10);
        }
    }

    @Test
    void aLoosenedRowIsHonouredAndItsPlanRefused() {
        ZeppFormulation zepp = ZeppFormulation.of(BRIDGE);
        zepp.capacity().forEach(zepp.model()::remove);
        Result split = zepp.benders(HIGHS).solve(zepp.model());
        assertThat(split.objective()).isEqualTo(20);
        assertThatThrownBy(() -> zepp.answerOf(split))
                .isInstanceOf(SolverException.class)
                .hasMessageContaining("enter bridge->hill");
    }

    @Test
    void whatCannotBeHonouredIsRefusedByName() {
        ZeppFormulation zepp = ZeppFormulation.of(BRIDGE);
        Zone small = BRIDGE.zones().get(1);
        zepp.model()
                .add(
                        "convoy",
                        zepp.saved(small)
                                .ge(5)
                                .when(zepp.uses()
                                        .get(
                                                zepp.commodityOf(small),
                                                BRIDGE.arcs().get(1))));
        assertThatThrownBy(() -> zepp.solve(zepp.benders(HIGHS)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("convoy");
        assertThatThrownBy(() -> zepp.benders(HIGHS).solve(zepp.model().copy())).hasMessageContaining("not for a copy");
        assertThatThrownBy(() -> ZeppFormulation.of(BRIDGE.withNonPreemptive(true)))
                .hasMessageContaining("nonPreemptive");
        assertThatThrownBy(() -> zepp.startOf(new Plan(List.of(), List.of())))
                .hasMessageContaining("zone large has no route");
    }

    @Property(tries = 40, seed = "6")
    void keepingEveryDirectionIsLikeForbiddingContraflow(@ForAll long seed, @ForAll boolean convergent) {
        Scenario scenario = TinyScenarios.awkward(new Random(seed), convergent, true);
        assertBothProve(
                () -> {
                    ZeppFormulation zepp = ZeppFormulation.of(scenario);
                    zepp.model()
                            .add(
                                    "no reversal",
                                    zepp.keeps().sum().eq(zepp.keeps().keys().size()));
                    return zepp;
                },
                OptionalDouble.of(
                        RouteEnumeration.optimum(TinyScenarios.awkward(new Random(seed), convergent, false))));
    }

    @Test
    void aSolveLeavesNoTraceThatWouldHinderTheNext() {
        ZeppFormulation zepp = ZeppFormulation.of(BRIDGE);
        Variable share = zepp.model().continuous("share", 0, 1);
        assertProves(zepp, zepp.benders(HIGHS), OptionalDouble.of(10));
        zepp.model().forAll("fair", BRIDGE.zones(), zone -> zepp.saved(zone).ge(share.times(zone.vehicles())));
        zepp.model().maximize(share);
        assertProves(zepp, zepp.benders(HIGHS), OptionalDouble.of(7 / 30.0));
    }
}
