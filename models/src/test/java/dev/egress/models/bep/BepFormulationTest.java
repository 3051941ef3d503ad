package dev.egress.models.bep;

import static dev.egress.models.FormulationContract.assertHolds;
import static dev.egress.models.FormulationContract.assertProves;
import static dev.egress.models.FormulationContract.assertSolutionIsAPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.bep.BusPlan;
import dev.egress.instances.bep.BusPlanChecker;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.models.Abridged;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@Abridged
class BepFormulationTest {
    private static final Solver HIGHS = Solvers.named("highs");

    /** Without the times that stand for "no road", which need a horizon. */
    private static BusEvacuation town(long seed) {
        return LongStream.iterate(seed, next -> next + 1)
                .mapToObj(TinyTowns::draw)
                .filter(town -> Stream.concat(
                                town.distances().stream(), town.fleet().stream().map(BusEvacuation.Depot::start))
                        .flatMap(List::stream)
                        .allMatch(time -> time < 100))
                .findFirst()
                .orElseThrow();
    }

    /** Each load goes to any sink by any bus, in any order. */
    private static BusPlan randomPlan(BusEvacuation town, Random random) {
        List<BusPlan.Trip> trips = new ArrayList<>();
        for (int source = 0; source < town.waiting().size(); source++) {
            for (int left = town.waiting().get(source); left > 0; left -= town.fullLoad()) {
                trips.add(new BusPlan.Trip(
                        source, random.nextInt(town.capacities().size()), Math.min(left, town.fullLoad())));
            }
        }
        Collections.shuffle(trips, random);
        List<Integer> depots = Indices.upTo(town.fleet().size()).stream()
                .flatMap(depot -> Collections.nCopies(town.fleet().get(depot).buses(), depot).stream())
                .toList();
        Map<Integer, List<BusPlan.Trip>> byBus =
                trips.stream().collect(Collectors.groupingBy(trip -> random.nextInt(depots.size())));
        return new BusPlan(Indices.upTo(depots.size()).stream()
                .map(bus -> new BusPlan.Route(depots.get(bus), byBus.getOrDefault(bus, List.of())))
                .toList());
    }

    @Property(tries = 150, seed = "1")
    void everyPlanIsASolutionAlsoWithinItsOwnTime(@ForAll long seed) {
        BusEvacuation town = town(seed);
        Random random = new Random(seed);
        Stream.generate(() -> randomPlan(town, random))
                .limit(50)
                .filter(plan -> BusPlanChecker.check(town, plan).violations().isEmpty())
                .findFirst()
                .ifPresent(plan -> {
                    assertHolds(BepFormulation.of(town), plan);
                    assertHolds(
                            BepFormulation.of(
                                    town, BusPlanChecker.check(town, plan).objective()),
                            plan);
                });
    }

    @Property(tries = 80, seed = "2")
    void everySolutionIsAPlan(@ForAll long seed) {
        assertSolutionIsAPlan(BepFormulation.of(town(seed)), new Random(seed));
    }

    @Property(tries = 60, seed = "3")
    void closingASinkIsLikeEnumeratingWithoutIt(@ForAll long seed) {
        BusEvacuation town = town(seed);
        List<Integer> capacities = new ArrayList<>(town.capacities());
        int closed = Math.floorMod(seed, capacities.size());
        capacities.set(closed, 0);
        BusEvacuation edited =
                BusEvacuation.ofPeople(town.fleet(), town.waiting(), town.fullLoad(), capacities, town.distances());
        BepFormulation bep = BepFormulation.of(town);
        bep.model().add("closed", bep.sheltered(closed).eq(0));
        assertProves(
                bep,
                HIGHS,
                DoubleStream.of(TinyTowns.optimum(edited))
                        .filter(Double::isFinite)
                        .findFirst());
    }

    @Test
    void theExportedModelHoldsPlansThatAreWorseThanAHeuristicOne() {
        BusEvacuation town = BusEvacuation.of(
                List.of(new BusEvacuation.Depot(1, List.of(1.0))),
                List.of(1),
                List.of(1, 1),
                List.of(List.of(1.0, 5.0)));
        Model model =
                new BepProblem().method("rounds").formulation().orElseThrow().apply(town);
        model.variableNamed("x(0,0,Tour[lot=0, sink=0])").fix(0);
        assertThat(HIGHS.solve(model).objective()).isEqualTo(6);
    }

    @Test
    void aPlanBeyondTheHorizonIsNoStart() {
        BusEvacuation town = BusEvacuation.of(
                List.of(new BusEvacuation.Depot(1, List.of(1.0))),
                List.of(1),
                List.of(1, 1),
                List.of(List.of(1.0, 1e12)));
        BepFormulation bep = BepFormulation.of(town, 4);
        assertProves(bep, HIGHS, OptionalDouble.of(2));
        BusPlan far = new BusPlan(List.of(new BusPlan.Route(0, List.of(new BusPlan.Trip(0, 1)))));
        assertThatThrownBy(() -> bep.startOf(far))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("after the horizon of 4");
    }

    @Test
    void roundOffDoesNotTakeAPlanPastTheHorizon() {
        BusEvacuation town = BusEvacuation.of(
                List.of(new BusEvacuation.Depot(1, List.of(0.1))), List.of(1), List.of(1), List.of(List.of(0.2)));
        assertHolds(
                BepFormulation.of(town, 0.3),
                new BusPlan(List.of(new BusPlan.Route(0, List.of(new BusPlan.Trip(0, 0))))));
    }
}
