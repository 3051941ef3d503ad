package dev.egress.models.robustbep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.robustbep.BusSchedule;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.Ranges;
import dev.egress.instances.robustbep.RobustEvacuation;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.models.Abridged;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.core.TripCounts;
import dev.egress.models.robustbep.internal.paper.SeparationModel;
import dev.egress.models.robustbep.internal.study.TownRecipe;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Check;
import dev.egress.plugin.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@Abridged
class RobustBepMethodsTest {
    private static final RobustBepProblem PROBLEM = new RobustBepProblem();
    private static final List<List<Integer>> TIMES = List.of(List.of(5, 6), List.of(2, 3));
    private static final List<String> EXACT = List.of(
            "widening",
            "widening master=loc",
            "oracle",
            "oracle master=loc",
            "iterative",
            "iterative master=loc",
            "iterative keepAll=true",
            "extensive");

    /** The paper's second example. Its figure is not in our copy, so the scenarios are substitutes that fit its text. */
    private static RobustEvacuation example(double nominalLimit) {
        List<Conditions> scenarios = List.of(
                new Conditions(2, List.of(3, 1), List.of(List.of(10, 3), List.of(5, 2))),
                new Conditions(2, List.of(5, 4), List.of(List.of(3, 4), List.of(2, 2))));
        return new RobustEvacuation(2, List.of(4, 2), null, TIMES, null, scenarios, nominalLimit, 20.0);
    }

    /** The command is a method's name and its settings. The plan is checked. */
    private static Answer<RobustPlan> solve(String command, String solver, RobustEvacuation town) {
        List<String> words = List.of(command.split(" ", -1));
        Answer<RobustPlan> answer = PROBLEM.methods().stream()
                .filter(method -> method.name().equals(words.get(0)))
                .findFirst()
                .orElseThrow()
                .with(words.stream().skip(1).map(Setting::parse).toList())
                .solve(town, Solvers.named(solver), SolveOptions.DEFAULTS);
        answer.plan()
                .ifPresent(plan -> assertThat(PROBLEM.check(town, plan))
                        .as(command)
                        .isEqualTo(new Check(answer.summary().objective().orElseThrow(), List.of())));
        return answer;
    }

    private static double proved(String command, String solver, RobustEvacuation town) {
        Summary summary = solve(command, solver, town).summary();
        assertThat(summary.status()).as(command).isIn(Status.OPTIMAL, Status.INFEASIBLE);
        return summary.objective().orElse(Double.POSITIVE_INFINITY);
    }

    /** Both buses make these trips, by (source, sink) in the order 00, 01, 10, 11. */
    private static String evaluate(int... counts) {
        String bus = IntStream.range(0, 4)
                .mapToObj(pair ->
                        "{\"source\":" + pair / 2 + ",\"sink\":" + pair % 2 + ",\"count\":" + counts[pair] + "}")
                .collect(Collectors.joining(",", "[", "]"));
        return "evaluate schedule=[" + bus + "," + bus + "]";
    }

    @Test
    void theNominalExampleTakes12() {
        assertThat(proved(
                        "widening",
                        "highs",
                        new RobustEvacuation(2, List.of(4, 2), null, TIMES, null, null, null, null)))
                .isEqualTo(12);
    }

    @Test
    void theRobustExampleNeedsThreeChangesOrWithMoreTimeOne() {
        for (String command : EXACT) {
            assertThat(proved(command, "highs", example(12))).as(command).isEqualTo(3);
            assertThat(proved(command, "highs", example(16))).as(command).isEqualTo(1);
        }
    }

    @Test
    void thePapersSchedulesAreEvaluated() {
        assertThat(solve(evaluate(2, 0, 1, 0), "highs", example(16)).summary().objective())
                .hasValue(3);
        assertThat(solve(evaluate(1, 1, 1, 1), "highs", example(16)).summary().objective())
                .hasValue(1);
        assertThat(solve("nominal", "highs", example(16)).summary().status()).isEqualTo(Status.FEASIBLE);
        assertThatThrownBy(() -> solve(evaluate(1, 0, 1, 0), "highs", example(16)))
                .hasMessageContaining("source 0 has 4 loads, but the buses fetch 2");
    }

    @Test
    void theFrontHasEveryStepOfASweep() {
        List<RobustPlan.TradeOff> front = Objects.requireNonNull(
                solve("front upTo=2", "highs", example(16)).plan().orElseThrow().front());
        List<Double> steps = new ArrayList<>();
        double fewest = Double.POSITIVE_INFINITY;
        for (int limit = 12; limit <= 24; limit++) {
            double changes = proved("extensive", "highs", example(16).withLimits(limit, limit + 4));
            if (changes < fewest) {
                steps.add((double) limit);
                fewest = changes;
            }
        }
        assertThat(front)
                .hasSizeGreaterThan(1)
                .allMatch(RobustPlan.TradeOff::proved)
                .extracting(RobustPlan.TradeOff::nominalLimit)
                .isEqualTo(steps);
    }

    @Test
    void anImpossibleScenarioIsNamed() {
        for (String command : List.of("widening", "iterative master=loc", "nominal")) {
            Answer<RobustPlan> answer = solve(command, "highs", example(12).withLimits(12, 11));
            assertThat(answer.summary().status()).isEqualTo(Status.INFEASIBLE);
            assertThat(answer.notes())
                    .anyMatch(note -> note.startsWith("No schedule works with 2 buses, loads [4, 2]"));
        }
    }

    /** The paper's example 7: all four schedules fail in a scenario only if it is a set cover. */
    @Test
    void theWorstCaseSolvesSetCover() {
        for (int budget : new int[] {1, 2}) {
            Conditions still = new Conditions(3, List.of(1), List.of(List.of(0, 0, 0)));
            Ranges ranges =
                    new Ranges(still, new Conditions(3, List.of(1), List.of(List.of(1, 1, 1))), budget / 9.0 + 1e-9);
            Town town = Town.of(new RobustEvacuation(3, List.of(1), null, still.times(), ranges, null, 0.5, 0.5));
            SeparationModel model = new SeparationModel(town, ranges, 5);
            for (Set<Integer> sinks : List.of(Set.of(0, 1), Set.of(0, 2), Set.of(1, 2), Set.of(2))) {
                model.requireViolationOf(TripCounts.of(
                        town,
                        (bus, trip) -> bus == trip.sink() && sinks.contains(bus) ? 1 : 0,
                        trip -> sinks.contains(trip.sink()) ? 1 : 0));
            }
            Result result = Solvers.named("highs").solve(model.model());
            assertThat(result.hasSolution()).isEqualTo(budget == 2);
            if (result.hasSolution()) {
                assertThat(model.scenario(result).times().get(0)).isIn(List.of(0, 1, 1), List.of(1, 0, 1));
            }
        }
    }

    @Property(tries = 25, seed = "1")
    void everyExactMethodEqualsEnumeration(@ForAll long seed, @ForAll boolean onScip) {
        RobustEvacuation town = TwoByTwo.draw(seed);
        double optimum = new TwoByTwo(town).optimum();
        for (String command : EXACT) {
            assertThat(proved(command, onScip ? "scip" : "highs", town))
                    .as(command + " on " + town)
                    .isEqualTo(optimum);
        }
    }

    @Property(tries = 40, seed = "2")
    void theCheckerMissesARepairExactlyWhenAScenarioDoes(@ForAll long seed) {
        RobustEvacuation evacuation = TwoByTwo.draw(seed);
        Town town = Town.of(evacuation);
        solve("oracle", "highs", evacuation)
                .plan()
                .ifPresent(plan -> plan.repairs().forEach(dropped -> {
                    List<BusSchedule> kept = plan.repairs().stream()
                            .filter(repair -> !repair.equals(dropped))
                            .toList();
                    boolean covered = new TwoByTwo(evacuation)
                            .scenarios().stream()
                                    .allMatch(scenario -> Stream.concat(Stream.of(plan.schedule()), kept.stream())
                                            .anyMatch(repair ->
                                                    TripCounts.of(town, repair).worksIn(scenario, town.worstLimit())));
                    assertThat(PROBLEM.check(evacuation, new RobustPlan(plan.schedule(), kept, null))
                                    .passed())
                            .isEqualTo(covered);
                }));
    }

    @Test
    void aTownOfThePapersSizeIsProved() {
        RobustEvacuation town = TownRecipe.PAPER.draw(1);
        assertThat(proved("widening", "highs", town)).isEqualTo(proved("iterative", "scip", town));
    }
}
