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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's networks, by its generator. */
public final class PaperNetworks {
    static final String STEP = "stepSeconds";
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

    /** Those of the 144 that have so many grid points. Each has a seed of its own, from 1 on. */
    public static List<Instances.Generated> between(int leastPoints, int mostPoints) {
        List<Instances.Generated> chosen = new ArrayList<>();
        long seed = 1;
        for (List<Integer> size : SIZES) {
            int points = size.get(0) * size.get(1);
            Grid shapes = sized(size.get(0), size.get(1))
                    .with("topology", TOPOLOGIES.toArray(String[]::new))
                    .with("layout", "aside", "surrounding")
                    .with("distance", "3", size.equals(List.of(6, 6)) ? "4" : "5");
            for (List<Setting> shape : shapes.combinations()) {
                if (leastPoints <= points && points <= mostPoints) {
                    chosen.add(network(shape, seed));
                }
                seed++;
            }
        }
        return chosen;
    }

    /** Smaller than the paper's, and with a distance that fits. Topologies and then layouts take turns, with seeds from 1 on. */
    public static List<Instances.Generated> small(int height, int width, int distance, int count) {
        List<List<Setting>> shapes = sized(height, width)
                .with("distance", Integer.toString(distance))
                .with("layout", "aside", "surrounding")
                .with("topology", TOPOLOGIES.toArray(String[]::new))
                .combinations();
        return IntStream.range(0, count)
                .mapToObj(at -> network(shapes.get(at % shapes.size()), at + 1L))
                .toList();
    }

    /** A sample that goes through all topologies, layouts and distances, since three does not divide their numbers. */
    static List<Instances.Generated> everyThird(List<Instances.Generated> networks) {
        return IntStream.iterate(0, at -> at < networks.size(), at -> at + 3)
                .mapToObj(networks::get)
                .toList();
    }

    /** Each network once for each value of a further parameter. */
    static List<Instances.Generated> with(List<Instances.Generated> networks, String key, List<String> values) {
        return networks.stream()
                .map(network -> new Instances.Generated(
                        network.problem(),
                        network.parameters().with(key, values.toArray(String[]::new)),
                        network.seeds()))
                .toList();
    }

    static List<Instances.Generated> withStep(List<Instances.Generated> networks, String seconds) {
        return with(networks, STEP, List.of(seconds));
    }

    private static Instances.Generated network(List<Setting> shape, long seed) {
        Grid one = Grid.NONE;
        for (Setting setting : shape) {
            one = one.with(setting.key(), setting.value());
        }
        return new Instances.Generated("endpptc", one, List.of(seed));
    }

    private static Grid sized(int height, int width) {
        return Grid.NONE.with("height", Integer.toString(height)).with("width", Integer.toString(width));
    }
}
