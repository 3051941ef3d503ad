package dev.egress.models.hurricane;

import static dev.egress.modeling.Expressions.sum;
import static dev.egress.models.FormulationContract.assertHolds;
import static dev.egress.models.FormulationContract.assertProves;
import static dev.egress.models.FormulationContract.assertSolutionIsAPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.decomposition.benders.Benders;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.instances.internal.hurricane.Weather;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HurricaneFormulationTest {
    private static final Solver HIGHS = Solvers.named("highs");

    private static Hurricane tiny(long seed) {
        Hurricane.Planning planning = seed % 2 == 0 ? Hurricane.Planning.TWO_STAGE : Hurricane.Planning.MULTI_STAGE;
        // The copy has four scenarios in place of a hundred.
        Hurricane drawn = HurricaneMethodsTest.seeded(seed, planning);
        return with(drawn, drawn.shelters());
    }

    private static Hurricane with(Hurricane base, List<Hurricane.Shelter> shelters) {
        return new Hurricane(
                base.periods(),
                base.model(),
                base.need(),
                base.purchase(),
                base.penalty(),
                base.setupFactor(),
                base.upkeepFactor(),
                base.holdingFactor(),
                base.hostingFactor(),
                base.emergencyFactor(),
                base.salvageFactor(),
                base.demandPoints(),
                shelters,
                base.evacuationCost(),
                base.transferCost(),
                null,
                base.chain(),
                null,
                4);
    }

    /** A tenth of those who want to leave go to shelter 1. It lives on emergency items, and hoards others that go round by shelter 0. */
    private static List<HurricanePlan.Period> wasteful(Hurricane hurricane, List<List<Double>> demands, double hoard) {
        List<HurricanePlan.Period> periods = new ArrayList<>();
        double remaining = hurricane.demandPoints().get(0).population();
        double hosted = 0;
        for (List<Double> demand : demands) {
            double moved = Math.min(
                    0.1 * demand.get(0) * remaining, hurricane.shelters().get(1).capacity() / 10);
            remaining -= moved;
            hosted += moved;
            periods.add(new HurricanePlan.Period(
                    List.of(new HurricanePlan.Move(0, 1, moved)),
                    List.of(new HurricanePlan.Move(0, 1, hoard / 2)),
                    List.of(new HurricanePlan.Supply(1, hoard)),
                    List.of(
                            new HurricanePlan.Supply(1, hosted * hurricane.need()),
                            new HurricanePlan.Supply(0, hoard / 2)),
                    List.of(new HurricanePlan.Supply(1, hoard / 2))));
        }
        return periods;
    }

    private static HurricanePlan wasteful(Hurricane hurricane, double hoard) {
        Weather weather = new Weather(hurricane);
        List<HurricanePlan.Run> runs = hurricane.planning() == Hurricane.Planning.TWO_STAGE
                ? IntStream.range(0, weather.scenarios().size())
                        .mapToObj(at -> new HurricanePlan.Run(
                                null,
                                at,
                                wasteful(hurricane, weather.scenarios().get(at).demand(), hoard)))
                        .toList()
                : weather.chain().ways(List.of(), 100).orElseThrow().stream()
                        .map(way -> new HurricanePlan.Run(
                                way.storm().stream()
                                        .map(seen -> ((Sighting.OnChain) seen).state())
                                        .toList(),
                                null,
                                wasteful(
                                        hurricane,
                                        way.storm().stream()
                                                .map(Sighting::demand)
                                                .toList(),
                                        hoard)))
                        .toList();
        return new HurricanePlan(List.of(0, 1), runs, null, null, null);
    }

    /** The shelters are so large that the hoard is more than everybody could use up. */
    @Property(tries = 20, seed = "1")
    void everyPlanIsASolution(@ForAll long seed) {
        Hurricane base = tiny(seed);
        Hurricane roomy =
                with(base, Collections.nCopies(3, new Hurricane.Shelter("hall", 100 * base.population(), 0.3, null)));
        assertHolds(HurricaneFormulation.of(roomy), wasteful(roomy, 8 * base.population()));
        assertHolds(HurricaneFormulation.of(base), wasteful(base, 1));
    }

    @Property(tries = 20, seed = "2")
    void everySolutionIsAPlan(@ForAll long seed) {
        HurricanePlan plan = assertSolutionIsAPlan(HurricaneFormulation.of(tiny(seed)), new Random(seed))
                .orElseThrow();
        assertHolds(HurricaneFormulation.of(tiny(seed)), plan);
    }

    @Property(tries = 10, seed = "4")
    void theStormsCostsAddUpToTheObjective(@ForAll long seed) {
        Hurricane hurricane = tiny(seed);
        HurricaneFormulation formulation = HurricaneFormulation.of(hurricane);
        Expression expected = sum(formulation.storms(), storm -> storm.cost().times(storm.probability()))
                .plus(sum(Indices.upTo(3), j -> formulation.open().get(j).times(hurricane.openingCost(j))));
        assertThat(expected.minus(formulation.objective()).terms())
                .allMatch(term -> Math.abs(term.coefficient()) < 1e-9);
    }

    @Property(tries = 10, seed = "3")
    void closingAShelterIsLikeTakingItsCapacity(@ForAll long seed) {
        Hurricane hurricane = tiny(seed);
        int closed = HurricaneFormulation.of(hurricane).solve(HIGHS).plan().orElseThrow().open().stream()
                .findFirst()
                .orElse(0);
        List<Hurricane.Shelter> shelters = new ArrayList<>(hurricane.shelters());
        shelters.set(closed, new Hurricane.Shelter("closed", 0, 1, null));
        HurricaneProblem problem = new HurricaneProblem();
        OptionalDouble optimum = problem.solve(
                        with(hurricane, shelters), problem.method("extensive"), HIGHS, SolveOptions.DEFAULTS)
                .summary()
                .objective();

        for (Solver solver : List.of(HIGHS, Benders.on(HIGHS))) {
            HurricaneFormulation changed = HurricaneFormulation.of(hurricane);
            changed.model().add("closed", changed.open().get(closed).le(0));
            assertProves(changed, solver, optimum);
        }
    }

    /** Planning for the storm costs 685 in it. No plan costs less there, so that is the least worst case. */
    @ParameterizedTest
    @EnumSource(Hurricane.Planning.class)
    void theWorstStormGivesBothObjectives(Hurricane.Planning planning) {
        Hurricane town = HurricaneMethodsTest.town(planning, 1, 1, 1);
        HurricaneFormulation robust = HurricaneFormulation.of(town);
        Variable worst = robust.model().nonNegative("worst");
        robust.model().decideFirst(List.of(worst));
        robust.storms()
                .forEach(storm -> robust.model().add("worst", storm.cost().le(worst)));
        robust.model().minimize(worst.plus(robust.open().get(0).times(town.openingCost(0))));
        for (Solver solver : List.of(HIGHS, Benders.on(HIGHS))) {
            assertThat(assertProves(robust, solver, OptionalDouble.of(685))
                            .originalObjective()
                            .orElseThrow())
                    .isBetween(434.999, 685.001);
        }
    }

    @Test
    void aPeriodHasTheNamesOfItsCopy() {
        HurricanePeriod history = HurricaneFormulation.of(
                        HurricaneMethodsTest.town(Hurricane.Planning.MULTI_STAGE, 1, 1, 1))
                .storms()
                .get(1)
                .periods()
                .get(2);
        assertThat(history.unmet(0).name()).isEqualTo("unmet(0)@4");
        assertThat(Stream.of(
                                history.demand(0),
                                history.leave(0),
                                history.arrive(0),
                                history.room(0),
                                history.storage(0),
                                history.spare(0),
                                history.send(0),
                                history.balance(0))
                        .map(Constraint::name))
                .containsExactly(
                        "demand(0)@4",
                        "leave(0)@4",
                        "arrive(0)@4",
                        "room(0)@4",
                        "storage(0)@4",
                        "spare(0)@4",
                        "send(0)@4",
                        "balance(0)@4");
        assertThat(Stream.of(history.remaining(0), history.hosted(0), history.stock(0))
                        .map(Expression::toString))
                .containsExactly("remaining(0)@4", "hosted(0)@4", "stock(0)@4");
        HurricanePeriod scenario = HurricaneFormulation.of(
                        HurricaneMethodsTest.town(Hurricane.Planning.TWO_STAGE, 1, 1, 1))
                .storms()
                .get(1)
                .periods()
                .get(2);
        assertThat(scenario.evacuated(0, 0).name()).isEqualTo("evacuated_2@1(0,0)");
        assertThat(scenario.storage(0).name()).isEqualTo("storage_2(0)");
    }

    @Test
    void aPlaceThatIsNotThereIsNamed() {
        HurricanePeriod period =
                HurricaneFormulation.of(tiny(1)).storms().get(0).periods().get(0);
        assertThatThrownBy(() -> period.hosted(3)).hasMessage("the shelter must be from 0 to 2, not 3");
        assertThatThrownBy(() -> period.storage(3)).hasMessage("the shelter must be from 0 to 2, not 3");
        assertThatThrownBy(() -> period.remaining(-1)).hasMessageStartingWith("the demand point must be from 0");
    }
}
