package dev.egress.models.robustbep;

import static dev.egress.models.FormulationContract.assertHolds;
import static dev.egress.models.FormulationContract.assertProves;
import static dev.egress.models.FormulationContract.assertSolutionIsAPlan;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.robustbep.BusSchedule;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.RobustEvacuation;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.models.Abridged;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.core.TripCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@Abridged
class RobustBepFormulationTest {
    private static final Solver HIGHS = Solvers.named("highs");
    private static final List<List<Integer>> TIMES = List.of(List.of(5, 6), List.of(2, 3));

    /** Some have no uncertainty, and in some the nominal scenario lacks a bus. The limits leave room for spare trips. */
    private static RobustEvacuation roomy(Random random) {
        List<Conditions> scenarios =
                List.of(new Conditions(3, List.of(2, 1), TIMES), new Conditions(2, List.of(1, 2), TIMES));
        List<Integer> capacities = random.nextBoolean() ? null : List.of(3, 4);
        return random.nextInt(3) == 0
                ? new RobustEvacuation(2, List.of(1, 1), capacities, TIMES, null, null, null, null)
                : new RobustEvacuation(
                        2 + random.nextInt(2), List.of(1, 1), capacities, TIMES, null, scenarios, 25.0, 30.0);
    }

    /** Random trips on random buses, some of them empty. */
    private static BusSchedule wasteful(RobustEvacuation town, Random random) {
        List<List<BusSchedule.Trips>> buses = new ArrayList<>();
        List<BusSchedule.Trips> loaded = new ArrayList<>();
        for (int bus = 0; bus < town.mostBuses(); bus++) {
            List<BusSchedule.Trips> own = random.ints(random.nextInt(3), 0, 4)
                    .distinct()
                    .mapToObj(pair -> new BusSchedule.Trips(pair / 2, pair % 2, 1 + random.nextInt(3)))
                    .toList();
            buses.add(own);
            own.forEach(made ->
                    loaded.add(new BusSchedule.Trips(made.source(), made.sink(), made.count() - random.nextInt(2))));
        }
        return new BusSchedule(buses, loaded);
    }

    /** The checker also counts the distance of a repair that works nowhere, for which the model has no variables. */
    private static boolean worksSomewhere(RobustEvacuation town, BusSchedule repair) {
        Town indexed = Town.of(town);
        return town.listed().stream()
                .anyMatch(scenario -> TripCounts.of(indexed, repair).worksIn(scenario, indexed.worstLimit()));
    }

    @Property(tries = 60, seed = "1")
    void everyPlanIsASolution(@ForAll long seed) {
        Random random = new Random(seed);
        RobustEvacuation town = roomy(random);
        RobustPlan plan = Stream.generate(() -> new RobustPlan(
                        wasteful(town, random),
                        Stream.generate(() -> wasteful(town, random))
                                .filter(repair -> worksSomewhere(town, repair))
                                .limit(town.hasUncertainty() ? 2 : 0)
                                .toList(),
                        null))
                .filter(drawn -> new RobustBepProblem().check(town, drawn).passed())
                .findFirst()
                .orElseThrow();
        assertHolds(RobustBepFormulation.of(town, 3), plan);
    }

    @Property(tries = 40, seed = "2")
    void everySolutionIsAPlan(@ForAll long seed) {
        Random random = new Random(seed);
        RobustEvacuation town = random.nextBoolean() ? roomy(random) : TwoByTwo.draw(seed);
        assertSolutionIsAPlan(RobustBepFormulation.of(town), random)
                .ifPresent(plan -> assertHolds(RobustBepFormulation.of(town), plan));
    }

    @Property(tries = 15, seed = "3")
    void limitingASinkInEveryStageIsLikeEditingItsCapacity(@ForAll long seed) {
        RobustEvacuation edited = TwoByTwo.draw(seed);
        List<Integer> room = Objects.requireNonNull(edited.capacities());
        RobustBepFormulation robust = RobustBepFormulation.of(new RobustEvacuation(
                2,
                edited.loads(),
                List.of(9, room.get(1)),
                edited.times(),
                edited.uncertainty(),
                null,
                edited.nominalLimit(),
                edited.worstLimit()));
        Stream.concat(Stream.of(robust.schedule()), robust.repairs().stream().map(RobustBepFormulation.Repair::stage))
                .forEach(stage -> robust.model()
                        .add(
                                "small",
                                stage.loaded().groupedBy(Trip::sink).sum(0).le(room.get(0))));
        assertProves(
                robust,
                HIGHS,
                DoubleStream.of(new TwoByTwo(edited).optimum())
                        .filter(Double::isFinite)
                        .findFirst());
    }

    /** An order of the buses by their times, or a ban on spare trips, would make this infeasible. */
    @Test
    void theLastBusMayDoAllTheWorkAndMore() {
        RobustEvacuation town = new RobustEvacuation(2, List.of(4, 2), null, TIMES, null, null, null, null);
        RobustBepFormulation nominal = RobustBepFormulation.of(town);
        nominal.model().add("idle", nominal.schedule().made().sumOverSecond(0).eq(0));
        nominal.model()
                .add("patrol", nominal.schedule().made().get(1, new Trip(1, 1)).ge(3));
        RobustPlan plan = assertProves(nominal, HIGHS, OptionalDouble.of(4 * 5 + 3 * 3))
                .plan()
                .orElseThrow();

        assertThatThrownBy(() -> RobustBepFormulation.of(town, 3).startOf(plan))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("x(1,0,0) = 4, beyond the model's rounds");
    }
}
