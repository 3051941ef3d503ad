package dev.egress.models.zepp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.instances.Audit;
import dev.egress.instances.zepp.FloodPlain;
import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.PlanChecker;
import dev.egress.instances.zepp.Scenario;
import dev.egress.instances.zepp.Scenario.Arc;
import dev.egress.instances.zepp.Scenario.Zone;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.models.Abridged;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Setting;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@Abridged
class CompactModelTest {
    private static final ZeppProblem PROBLEM = new ZeppProblem();

    private static Answer<Plan> solve(Scenario scenario, String solver, boolean greedyStart, SolveOptions options) {
        Answer<Plan> answer = PROBLEM.methods().stream()
                .filter(method -> method.name().equals("mip"))
                .findFirst()
                .orElseThrow()
                .with(List.of(new Setting("greedyStart", Boolean.toString(greedyStart))))
                .solve(scenario, Solvers.named(solver), options);
        assertThat(answer.summary().warnings()).isEmpty();
        assertThat(PlanChecker.check(scenario, answer.plan().orElseThrow()))
                .isEqualTo(new Audit(answer.summary().objective().orElseThrow(), List.of()));
        return answer;
    }

    private static double optimum(Scenario scenario) {
        Summary summary = solve(scenario, "highs", false, SolveOptions.DEFAULTS).summary();
        assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
        return summary.objective().orElseThrow();
    }

    @Property(tries = 200, seed = "1")
    void matchesAChoiceAmongAllRoutes(@ForAll long seed, @ForAll boolean convergent, @ForAll boolean contraflow) {
        Random random = new Random(seed);
        Scenario scenario = TinyScenarios.awkward(random, convergent, contraflow);
        String solver = List.of("highs", "scip", "cbc", "cp-sat").get(random.nextInt(4));
        Summary summary = solve(scenario, solver, random.nextBoolean(), SolveOptions.DEFAULTS)
                .summary();
        assertThat(summary.status()).isEqualTo(Status.OPTIMAL);
        assertThat(summary.objective()).hasValue(RouteEnumeration.optimum(scenario));
    }

    @Test
    void aRouteCannotForkThroughACycle() {
        // With the paper's (3) and (4) alone, z-a-b-s and the cycle a-c-b-a would together use both ways from a to b.
        List<Arc> arcs = List.of(
                new Arc("z", "a", 1, 9, null, false),
                new Arc("a", "b", 2, 1, null, false),
                new Arc("a", "c", 1, 2, null, false),
                new Arc("c", "b", 1, 2, null, false),
                new Arc("b", "a", 1, 9, null, false),
                new Arc("b", "s", 1, 9, null, false));
        assertThat(optimum(new Scenario(8, false, false, List.of(new Zone("z", 99, null)), List.of("s"), arcs)))
                .isEqualTo(5 * 2);
    }

    @Test
    void oneZoneMayFillBothDirectionsOfARoad() {
        // The paper's (8) would hold the zone to 3 a step, and without (28) it would send 70.
        List<Arc> arcs = List.of(new Arc("z", "s", 1, 3, null, true), new Arc("s", "z", 1, 4, null, true));
        assertThat(optimum(new Scenario(10, false, true, List.of(new Zone("z", 65, null)), List.of("s"), arcs)))
                .isEqualTo(65);
    }

    @Test
    void withoutTimeTheGreedyPlanIsTheAnswer() {
        Summary summary = solve(
                        FloodPlain.SMALL.draw(1),
                        "highs",
                        true,
                        SolveOptions.builder().timeLimit(0).build())
                .summary();
        assertThat(summary.status()).isEqualTo(Status.FEASIBLE);
        assertThat(summary.objective().orElseThrow()).isPositive();
    }

    @Test
    void thePlannerReadsRoutesDeparturesAndWhoStays() {
        List<Arc> arcs = List.of(
                new Arc("mill", "ford", 1, 500, 3, true), new Arc("ford", "mill", 1, 100, null, true),
                new Arc("ford", "hill", 2, 900, null, false), new Arc("farm", "ford", 4, 900, null, false));
        Scenario scenario = new Scenario(
                9,
                false,
                true,
                List.of(new Zone("mill", 2000, null), new Zone("farm", 1000, null)),
                List.of("hill"),
                arcs);

        Plan plan = solve(scenario, "highs", true, SolveOptions.DEFAULTS).plan().orElseThrow();

        assertThat(String.join("\n", PROBLEM.describe(scenario, plan))).isEqualTo("""
                2,800 of 3,000 vehicles are safe by step 9.

                Zone mill: 1,800 of 2,000 vehicles leave
                  route       mill -> ford -> hill (3 steps)
                  departures  600 a step at 0-2

                Zone farm: 1,000 of 1,000 vehicles leave
                  route       farm -> ford -> hill (6 steps)
                  departures  900 at step 0, 100 at step 1

                Shut and reversed: ford -> mill
                Left behind: 200 in zone mill""");
    }
}
