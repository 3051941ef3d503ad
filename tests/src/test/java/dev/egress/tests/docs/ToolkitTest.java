package dev.egress.tests.docs;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.DataFile;
import dev.egress.instances.Place;
import dev.egress.instances.RoadFiles;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Solvers;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Horizon;
import dev.egress.networks.overtime.FlowsOverTime;
import dev.egress.networks.overtime.TimeExpandedNetwork;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The road readers and the time expansion, as the author of a plug-in sees them. */
class ToolkitTest {
    @Test
    void tntpFilesBecomeRecords() {
        String network = """
                <NUMBER OF ZONES> 2
                <FIRST THRU NODE> 3
                <NUMBER OF LINKS> 2
                1 3 900 7 2.5 ;
                3 2 400 8 4 ;
                """;
        assertThat(RoadFiles.tntpNetwork(new DataFile("net", network)))
                .isEqualTo(new RoadFiles.Network(
                        2, 3, List.of(new RoadFiles.Road("1", "3", 900, 2.5), new RoadFiles.Road("3", "2", 400, 4))));
        assertThat(RoadFiles.tntpTrips(new DataFile("trips", "Origin 1\n2 : 30.5;\n")))
                .containsExactly(new RoadFiles.Trip("1", "2", 30.5));
        assertThat(RoadFiles.coordinates(new DataFile("nodes", "node x y ;\n1 10 20 ;\n")))
                .containsExactly(new Place("1", 10, 20));
        assertThatThrownBy(() -> RoadFiles.tntpNetwork(new DataFile("net", network.replace("400", "many"))))
                .hasMessageContaining("net, line 5: the capacity");
    }

    @Test
    void aTableOfRoadsGivesEachDirection() {
        String table = "from,to,minutes,capacity,twoWay\nquay,hill,3,60,yes\nhill,camp,5,40,no\n";
        assertThat(RoadFiles.csvRoads(new DataFile("roads.csv", table)))
                .containsExactly(
                        new RoadFiles.Road("quay", "hill", 60, 3),
                        new RoadFiles.Road("hill", "quay", 60, 3),
                        new RoadFiles.Road("hill", "camp", 40, 5));
        assertThatThrownBy(() -> RoadFiles.csvRoads(new DataFile("roads.csv", table.replace("twoWay", "oneWay"))))
                .hasMessageContaining("'oneWay' is not read");
        assertThatThrownBy(() -> RoadFiles.csvRoads(new DataFile("roads.csv", table.replace("\nhill", "\nHill"))))
                .hasMessageContaining("line 3");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void aModelOnTheExpansionSendsWhatFordAndFulkersonDo(long seed) {
        Random random = new Random(seed);
        DynamicNetwork.Builder roads = DynamicNetwork.builder(5);
        for (int arc = 0; arc < 16; arc++) {
            int tail = random.nextInt(5);
            roads.addArc(tail, (tail + 1 + random.nextInt(4)) % 5, random.nextInt(4), random.nextInt(4));
        }
        DynamicNetwork network = roads.build();
        Horizon horizon = Horizon.throughStep(7);

        var expanded = new TimeExpandedNetwork(network, horizon);
        Model model = new Model("most");
        var flow = model.variables(
                "flow",
                Pairs.of(Indices.upTo(network.arcCount()), expanded::entrySteps),
                (arc, step) -> Domain.continuous(0, (double) network.capacity(arc, step)));
        BiFunction<Integer, Integer, Expression> gain =
                (node, step) -> sum(expanded.entering(node, step), copy -> flow.get(copy.arc(), copy.step()))
                        .minus(sum(expanded.leaving(node, step), copy -> flow.get(copy.arc(), copy.step())));
        model.forAll(
                "conserve",
                List.of(1, 2, 3),
                expanded.steps(),
                (node, step) -> gain.apply(node, step).eq(0));
        model.maximize(sum(expanded.steps(), step -> gain.apply(4, step)));

        FlowOverTime most = FlowsOverTime.maximumFlow(network, 0, 4, horizon);
        double arrived = IntStream.of(network.graph().inArcs(4))
                .boxed()
                .flatMap(arc -> most.pieces(arc).stream())
                .mapToDouble(piece -> piece.amount().doubleValue())
                .sum();
        assertThat(Solvers.named("highs").solve(model).objective()).isCloseTo(arrived, within(1e-6));
    }
}
