package dev.egress.models.qmcksfp.internal.study;

import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Generated instances in the shapes of the papers' test sets. Each network has its own seed, counted from 1.
 *
 * @param sizes in words, for a {@link Setup}
 */
record Testbed(List<Instances> instances, String sizes) {
    /** The free-flow optimum of every grid. */
    static final int FREE_FLOW = 24;

    static final List<Integer> EVERY_K = upTo(6);

    static List<Integer> upTo(int last) {
        return from(1, last);
    }

    static List<Integer> from(int first, int last) {
        return IntStream.rangeClosed(first, last).boxed().toList();
    }

    /** So many networks for each number of arcs. */
    static Testbed carbin(int networks, int nodes, List<Integer> arcs, List<Integer> commodities, List<Integer> ks) {
        Grid family =
                with(with(Grid.NONE.with("family", "carbin"), "nodes", List.of(nodes)), "commodities", commodities);
        return of(
                arcs.stream()
                        .flatMap(count -> upTo(networks).stream().map(network -> with(family, "arcs", List.of(count)))),
                ks,
                nodes + " nodes; " + words(arcs) + " arcs; " + words(commodities) + " commodities");
    }

    static Testbed dense(List<Integer> nodes, int commodities, List<Integer> ks) {
        Grid family = with(Grid.NONE.with("family", "dense"), "commodities", List.of(commodities));
        return of(
                nodes.stream().map(count -> with(family, "nodes", List.of(count))),
                ks,
                words(nodes) + " nodes; " + commodities + " commodities");
    }

    /** A network for each number of layers and each level, which is the number of commodities for a pair of layers. */
    static Testbed grids(int side, List<Integer> layers, List<Integer> levels, List<Integer> ks) {
        Grid family =
                with(with(Grid.NONE.with("family", "grid"), "side", List.of(side)), "freeFlow", List.of(FREE_FLOW));
        return of(
                layers.stream()
                        .flatMap(count -> levels.stream()
                                .map(level -> with(
                                        with(family, "layers", List.of(count)),
                                        "commodities",
                                        List.of(level * (count - 1))))),
                ks,
                words(layers) + " layers of " + side + " by " + side + "; " + words(levels)
                        + " commodities for each pair of layers");
    }

    /** The user's files, once for each k, or as they are if none is given. */
    static Testbed files(Path folder, List<Integer> ks) {
        Grid overrides = ks.isEmpty() ? Grid.NONE : with(Grid.NONE, "k", ks);
        return new Testbed(List.of(new Instances.Matching(folder, "*.json", "qmcksfp", overrides)), "the given files");
    }

    private static Testbed of(Stream<Grid> networks, List<Integer> ks, String sizes) {
        List<Instances> instances = new ArrayList<>();
        for (Grid network : networks.toList()) {
            instances.add(new Instances.Generated("qmcksfp", with(network, "k", ks), List.of(instances.size() + 1L)));
        }
        return new Testbed(instances, sizes + "; k = " + words(ks) + "; networks: " + instances.size());
    }

    private static Grid with(Grid grid, String key, List<Integer> values) {
        return grid.with(key, values.stream().map(String::valueOf).toArray(String[]::new));
    }

    private static String words(List<Integer> values) {
        List<String> distinct = values.stream().distinct().map(String::valueOf).toList();
        return distinct.size() > 4
                ? distinct.get(0) + " to " + distinct.get(distinct.size() - 1)
                : String.join(", ", distinct);
    }

    /** An experiment on these instances. */
    Part run(String name, double seconds, Part.Theirs theirs, Choice... methods) {
        return new Part(
                Experiment.of(name, instances)
                        .withMethods(List.of(methods))
                        .withLimits(RunLimits.DEFAULTS.withTimeLimit(seconds)),
                new Setup(name, sizes, theirs.sizes(), theirs.instances(), theirs.limit(), theirs.solver()));
    }
}
