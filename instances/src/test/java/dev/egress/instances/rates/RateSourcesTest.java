package dev.egress.instances.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.DataFile;
import dev.egress.instances.zepp.Plan;
import dev.egress.instances.zepp.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateSourcesTest {
    private static final Scenario TOWN = new Scenario(
            12,
            false,
            true,
            List.of(new Scenario.Zone("a", 9, null), new Scenario.Zone("b", 6, 4)),
            List.of("safe"),
            List.of(
                    new Scenario.Arc("a", "join", 1, 3, 7, false),
                    new Scenario.Arc("b", "join", 3, 3, null, false),
                    new Scenario.Arc("join", "safe", 2, 2, null, true),
                    new Scenario.Arc("safe", "join", 2, 2, null, true),
                    new Scenario.Arc("join", "round", 1, 1, null, false),
                    new Scenario.Arc("round", "safe", 1, 1, null, false)));

    private static RateInstance read(String lines) {
        return AuthorsFile.read(new DataFile("in.txt", lines.replace("/", "\r\n")));
    }

    private static Plan plan(String... routeOfB) {
        return new Plan(
                List.of(
                        new Plan.Order("a", List.of("a", "join", "safe"), List.of(new Plan.Departure(0, 3))),
                        new Plan.Order("b", List.of(routeOfB), List.of(new Plan.Departure(0, 1)))),
                List.of(new Plan.Reversal("safe", "join")));
    }

    @Test
    void theTextFormatIsRead() {
        assertThat(read("2/2/500 0 50/2 0 1 //280 30 120/1 1 /20/25/"))
                .isEqualTo(new RateInstance(
                        List.of(new RateInstance.Resource("0", 20), new RateInstance.Resource("1", 25)),
                        List.of(
                                new RateInstance.Activity("0", 500, 0, 50, List.of("0", "1")),
                                new RateInstance.Activity("1", 280, 30, 120, List.of("1")))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0/1 | line 1: the number of activities must be at least 1",
                "1/1/5 0/1 0/2 | line 3: expected the work, release and deadline",
                "1/1/5 x 9/1 0/2 | line 3: the release must be a number",
                "1/1/5 9 9/1 0/2 | line 3: the deadline 9.0 must be after",
                "1/1/5 0 9/2 0/2 | line 4: the count is 2, but 1",
                "1/1/5 0 9/1 1/2 | line 4: there is no resource 1",
                "1/1/5 0 9/2 0 0/2 | line 4: resource 0 is listed twice",
                "1/1/5 0 9/0/2 | line 3: the activity needs a resource",
                "1/1/5 0 9/1 0/0 | line 5: capacity must be",
                "1/1/5 0 9/1 0 | ends before the capacity of resource 0",
                "1/1/5 0 9/1 0/2/2 | line 6: there is text after"
            })
    void aFaultNamesItsLine(String lines, String message) {
        assertThatThrownBy(() -> read(lines)).hasMessageStartingWith("in.txt").hasMessageContaining(message);
    }

    @Test
    void namesMustBeKnownAndDistinct() {
        var activity = new RateInstance.Activity("a", 1, 0, 1, List.of("road"));
        assertThatThrownBy(() -> new RateInstance(List.of(), List.of(activity)))
                .hasMessage("activities[0]: there is no resource 'road'");
        assertThatThrownBy(() ->
                        new RateInstance(List.of(new RateInstance.Resource("road", 1)), List.of(activity, activity)))
                .hasMessage("activities[1]: 'a' is there twice");
    }

    @Test
    void theRecipeKeepsToItsRangesAndItsSeed() {
        RateRecipe recipe = new RateRecipe(25, 5, 2);
        assertThat(recipe.draw(1)).isEqualTo(recipe.draw(1)).isNotEqualTo(recipe.draw(2));
        assertThat(recipe.draw(1).resources())
                .allMatch(resource -> resource.capacity() >= 50 && resource.capacity() <= 100);
        assertThat(recipe.draw(1).activities())
                .allMatch(activity -> activity.release() <= 200 && activity.work() >= 1000 && activity.work() <= 4000);
    }

    @Test
    void routesBecomeWindowsOfArrival() {
        RateInstance instance =
                ConvergentRoutes.toInstance(TOWN, plan("b", "join", "safe"), new ConvergentRoutes.Options(true, 0));
        // The last departures are steps 6 and 4: before a's road closes, and at b's deadline.
        assertThat(instance.activities())
                .containsExactly(
                        new RateInstance.Activity("a", 9, 3, 10, List.of("a->join", "join->safe")),
                        new RateInstance.Activity("b", 6, 5, 10, List.of("b->join", "join->safe")));
        assertThat(instance.resources()).contains(new RateInstance.Resource("join->safe", 4));
        assertThat(ConvergentRoutes.toInstance(TOWN, plan("b", "join", "safe"), new ConvergentRoutes.Options(false, 0))
                        .activities())
                .extracting(RateInstance.Activity::work)
                .containsExactly(3.0, 1.0);
    }

    @Test
    void routesThatForkAreRefused() {
        assertThatThrownBy(() -> ConvergentRoutes.toInstance(
                        TOWN, plan("b", "join", "round", "safe"), new ConvergentRoutes.Options(false, 0)))
                .hasMessageContaining("do not converge: zone b takes join->round");
    }
}
