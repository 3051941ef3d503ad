package dev.egress.models.endpptc.internal.study;

import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.RoadRecipe;
import dev.egress.models.endpptc.internal.core.Choices;
import dev.egress.models.endpptc.internal.core.TimeGraph;
import dev.egress.models.endpptc.internal.screening.OpenFlow;
import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The paper's networks, by its generator. */
public final class PaperNetworks {
    static final List<String> TOPOLOGIES =
            Stream.of(RoadRecipe.Topology.values()).map(String::valueOf).toList();

    private static final List<List<Integer>> SIZES = List.of(
            List.of(3, 12),
            List.of(4, 9),
            List.of(6, 6),
            List.of(4, 15),
            List.of(5, 12),
            List.of(6, 10),
            List.of(6, 20),
            List.of(8, 15),
            List.of(10, 12));

    private PaperNetworks() {}

    /** The paper chose its horizons so that all can be evacuated. Where a draw needs more, it gets half hours until the flows fit. */
    public static RoadNetwork generate(RoadRecipe recipe, long seed) {
        RoadNetwork network = recipe.draw(seed);
        int horizon = network.periods();
        int last;
        do {
            horizon *= 2;
            last = new OpenFlow(
                            new TimeGraph(
                                    Choices.undominated(network.withPeriods(2 * horizon)),
                                    horizon,
                                    TimeGraph.Kind.TRIAL),
                            () -> false)
                    .solve()
                    .orElseThrow()
                    .lastArrival();
        } while (last > horizon);
        int periods = network.periods();
        while (periods < last + last / 20 + 2) {
            periods += (int) Math.ceil(1800 / network.stepSeconds());
        }
        return network.withPeriods(periods);
    }

    /** All 144, with seeds from 1 on, once for each step. */
    public static List<Instances> all(String... steps) {
        List<Instances> all = new ArrayList<>();
        for (List<Integer> size : SIZES) {
            Grid shapes = Grid.NONE
                    .with("topology", TOPOLOGIES.toArray(String[]::new))
                    .with("layout", "aside", "surrounding")
                    .with("distance", "3", size.equals(List.of(6, 6)) ? "4" : "5");
            for (List<Setting> shape : shapes.combinations()) {
                Grid one = sized(size.get(0), size.get(1), steps);
                for (Setting setting : shape) {
                    one = one.with(setting.key(), setting.value());
                }
                all.add(new Instances.Generated("endpptc", one, List.of(all.size() + 1L)));
            }
        }
        return all;
    }

    /** One small network of each topology. It is too small for the paper's distances. */
    public static List<Instances> small(int height, int width, String... steps) {
        return List.of(new Instances.Generated(
                "endpptc",
                sized(height, width, steps)
                        .with("topology", TOPOLOGIES.toArray(String[]::new))
                        .with("distance", "2"),
                List.of(1L)));
    }

    private static Grid sized(int height, int width, String... steps) {
        return Grid.NONE
                .with("height", Integer.toString(height))
                .with("width", Integer.toString(width))
                .with("stepSeconds", steps);
    }
}
