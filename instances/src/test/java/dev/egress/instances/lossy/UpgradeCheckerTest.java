package dev.egress.instances.lossy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.Audit;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpgradeCheckerTest {
    private static final List<LossyNetwork.Node> NODES =
            List.of(new LossyNetwork.Node("a", 0.2, 0.8, 0.2, 1), new LossyNetwork.Node("b", 0.5, 0.6, 0.25, 1));
    private static final List<LossyNetwork.Arc> ARCS = List.of(
            new LossyNetwork.Arc("s", "a", 60),
            new LossyNetwork.Arc("s", "b", 60),
            new LossyNetwork.Arc("a", "t", 100),
            new LossyNetwork.Arc("b", "t", 100),
            new LossyNetwork.Arc("t", "b", 100));
    private static final LossyNetwork DIAMOND = new LossyNetwork("s", "t", 100, 1, 1, NODES, ARCS, null, null);

    private static UpgradePlan plan(String upgraded, String bad, String flows, String prices) {
        Function<String, List<String>> words = text -> Pattern.compile("\\S+")
                .matcher(text)
                .results()
                .map(found -> found.group())
                .toList();
        return new UpgradePlan(
                words.apply(upgraded),
                words.apply(bad),
                null,
                words.apply(flows).stream().map(Double::valueOf).toList(),
                words.apply(prices).stream().map(Double::valueOf).toList(),
                false);
    }

    @Test
    void aLargestFlowWithItsPricesPasses() {
        Audit audit = UpgradeChecker.check(DIAMOND, plan("b", "a", "40 60 8 51 0", "1 1 0.2"));
        assertThat(audit.violations()).isEmpty();
        assertThat(audit.objective()).isEqualTo(59);
    }

    @ParameterizedTest
    @CsvSource({
        "a b, a, 40 60 8 51 0, 1 1 0.2, the upgrades cost 2.0",
        "t, a, 40 60 8 51 0, 1 1 0.2, must be nodes between",
        "b, a a, 40 60 8 51 0, 1 1 0.2, each at most once",
        "b, a b, 40 60 8 45 0, 1 1 0.2, at most 1 bad nodes",
        "b, a, 40 60 9 51 0, 1 1 0.2, more leaves 'a'",
        "'', a, 40 60 8 51 0, 1 1 0.2, more leaves 'b'",
        "b, a, 50 60 10 51 0, 1 1 0.2, 110.0 leaves the source",
        "b, a, 20 80 4 68 0, 1 1 0.2, arcs[1] carries 80.0",
        "b, a, 40 60 8 59.5 10, 1 1 0.2, arcs[4] carries 10.0",
        "b, a, 60 40 12 34 0, 1 1 0.2, do not prove that 46.0 is the most",
        "b, a, 40 60 8 51 0, 1 1 0, the prices allow a flow of 63",
        "b, a, 40 60 8 51 0, 1 1 -1, a price of at least 0",
        "b, a, 40 60 8 51, 1 1 0.2, a flow for each arc"
    })
    void aBrokenPlanIsNamed(String upgraded, String bad, String flows, String prices, String violation) {
        assertThat(UpgradeChecker.check(DIAMOND, plan(upgraded, bad, flows, prices))
                        .violations())
                .anyMatch(found -> found.contains(violation));
    }

    @Test
    void aListedScenarioIsNamedByItsNumber() {
        LossyNetwork listed = new LossyNetwork("s", "t", 100, 1, null, NODES, ARCS, List.of(List.of(0.2, 0.6)), null);
        assertThat(UpgradeChecker.check(listed, plan("b", "a", "40 60 8 51 0", "1 1 0.2"))
                        .violations())
                .containsExactly("the scenario must be a number from 0 to 0, without bad nodes");
    }

    @Test
    void badInstancesNameThePlace() {
        assertThatThrownBy(() -> new LossyNetwork.Node("a", 0.2, 0.9, 0.2, 1))
                .hasMessageContaining("high + upgrade <= 1");
        assertThatThrownBy(() -> new LossyNetwork("s", "u", 1, 1, 1, NODES, ARCS, null, null))
                .hasMessageContaining("arcs[2]: 't' is not a node");
        assertThatThrownBy(() -> new LossyNetwork("s", "t", 1, 1, null, NODES, ARCS, List.of(List.of(0.1, 0.6)), null))
                .hasMessageContaining("scenarios[0]: the share of 'a' is 0.1");
    }
}
