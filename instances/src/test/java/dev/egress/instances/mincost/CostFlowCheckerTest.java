package dev.egress.instances.mincost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.Audit;
import dev.egress.instances.DataFile;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostFlowCheckerTest {
    private static final String FILE = """
  c Four units, of which the cheap way takes three.
  p min 3 3
  n 1 4
  n 3 -4
  a 1 2 0 3 1
  a 2 3 1 9 -2
  a 1 3 0 2 5
  """;

    private static CostNetwork read(String text) {
        return CostNetwork.of(Dimacs.read(new DataFile("a.min", text)));
    }

    private static List<String> faults(long[] flows, long[] potentials) {
        return CostFlowChecker.check(read(FILE), new CostFlow(flows, null, potentials, null))
                .violations();
    }

    private static List<String> faultsOfCut(String text, int... nodes) {
        return CostFlowChecker.check(read(text), new CostFlow(null, null, null, nodes))
                .violations();
    }

    @Test
    void potentialsProveOnlyAnOptimum() {
        long[] potentials = {0, 7, 5};
        assertThat(CostFlowChecker.check(read(FILE), new CostFlow(new long[] {3, 3, 1}, 2L, potentials, null)))
                .isEqualTo(new Audit(2, List.of()));
        assertThat(faults(new long[] {2, 2, 2}, null)).isEmpty();
        assertThat(faults(new long[] {2, 2, 2}, potentials))
                .containsExactly("arc 1 (1->2) carries 2, but its reduced cost is -6");
        assertThat(faults(new long[] {3, 3, 1}, new long[] {Long.MAX_VALUE, Long.MIN_VALUE + 6, Long.MIN_VALUE + 4}))
                .as("which would pass in 64 bits")
                .hasSize(2);
    }

    @Test
    void flowsKeepToBoundsSuppliesAndTheStatedCost() {
        assertThat(faults(new long[] {4, 4, 0}, null))
                .singleElement()
                .asString()
                .contains("bounds are 0 and 3");
        assertThat(faults(new long[] {0, 0, 4}, null))
                .hasSize(2)
                .first()
                .asString()
                .contains("bounds are 1 and 9");
        assertThat(faults(new long[] {3, 2, 1}, null))
                .containsExactly("node 2 is out of balance by 1", "node 3 is out of balance by -1");
        assertThat(faults(new long[] {3, 3}, null)).singleElement().asString().contains("3 flows");
        assertThat(CostFlowChecker.check(read(FILE), new CostFlow(new long[] {3, 3, 1}, 1L, null, null))
                        .violations())
                .containsExactly("the cost is given as 1, but it is 2");
    }

    @Test
    void anArcWithoutALimitIsNeverFull() {
        CostNetwork loop = read("p min 1 1\na 1 1 0 " + Long.MAX_VALUE + " -1\n");
        assertThat(CostFlowChecker.check(
                                loop, CostFlow.optimal(new long[] {Long.MAX_VALUE}, -Long.MAX_VALUE, new long[1]))
                        .violations())
                .singleElement()
                .asString()
                .contains("reduced cost is -1");
    }

    @Test
    void aCutMustBeOverfullOrStarved() {
        String tooMuch = FILE.replace(" 4", " 6").replace("-4", "-6");
        assertThat(faultsOfCut(tooMuch, 1)).isEmpty();
        assertThat(faultsOfCut(tooMuch, 2, 3)).isEmpty();
        assertThat(faultsOfCut(tooMuch, 1, 2)).singleElement().asString().contains("proves nothing");
        assertThat(faultsOfCut(FILE.replace(" 4", " 5").replace("-4", "-5"), 1, 1))
                .hasSize(1);
        assertThat(faultsOfCut(FILE.replace("1 9 -2", "4 9 -2"), 2)).isEmpty();
        assertThat(faultsOfCut(FILE)).hasSize(1);
        assertThat(faultsOfCut(FILE, 4)).singleElement().asString().contains("from 1 to 3");
    }

    @Test
    void aFileIsWrittenAsItWasRead() throws IOException {
        StringBuilder written = new StringBuilder();
        Dimacs.write(read(FILE).toNetwork(), written);
        assertThat(written).hasToString(FILE.substring(FILE.indexOf("p min")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
  p min 3 3   | p max 3 3                     | line 2: the problem must be 'min'
  p min 3 3   | p min 3 4                     | line 7: the file announces 4 arcs, but has 3
  p min 3 3   | c                             | line 3: expected 'p min NODES ARCS'
  n 3 -4      | n 1 -4                        | line 4: node 1 already has a supply
  a 1 3 0 2 5 | a 1 4 0 2 5                   | line 7: nodes are from 1 to 3, not 4
  a 1 3 0 2 5 | a 1 3 0 -1 5                  | line 7: the lower bound 0 is above the upper bound -1
  a 1 3 0 2 5 | a 1 3 0 2 5.5                 | line 7: expected a whole number
  a 1 3 0 2 5 | a 1 3 0 2 9223372036854775808 | line 7: expected a whole number of up to 64 bits
  a 1 3 0 2 5 | a 1 3 0 2                     | line 7: expected 'a TAIL HEAD LOWER UPPER COST'
  """)
    void aBadFileIsRefusedAtItsLine(String good, String bad, String message) {
        assertThatThrownBy(() -> read(FILE.replace(good, bad))).hasMessageContaining("a.min, " + message);
    }
}
