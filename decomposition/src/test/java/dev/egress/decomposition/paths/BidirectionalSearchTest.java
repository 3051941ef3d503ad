package dev.egress.decomposition.paths;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.decomposition.paths.RandomGraph.Arc;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The search with the prices of subset-row cuts, and arc fixing, against enumeration. */
class BidirectionalSearchTest {
    private static final int INNER = 6;

    @Property(tries = 500, seed = "1")
    void cutsArePaidForAndExactlyTheDearArcsAreFixed(@ForAll long seed) {
        Random random = new Random(seed);
        RandomGraph drawn = new RandomGraph(random, INNER, 0.7);
        drawn.elementary.addAll(drawn.inner);
        PathGraph<Arc> graph = drawn.graph();
        Network network = graph.network;
        int[] elementOf = new int[network.nodes()];
        Arrays.fill(elementOf, Neighbourhoods.NONE);
        drawn.arcs.stream()
                .filter(arc -> drawn.inner.contains(arc.to()))
                .forEach(arc -> elementOf[network.heads()[arc.number()]] = arc.to() - 1);
        Neighbourhoods neighbourhoods = new Neighbourhoods(elementOf);
        drawn.inner.stream()
                .map(node -> node - 1)
                .filter(element -> Arrays.stream(elementOf).anyMatch(other -> other == element))
                .forEach(element -> neighbourhoods.forbidCycles(IntStream.concat(
                                IntStream.of(element),
                                IntStream.concat(
                                        Arrays.stream(elementOf).filter(other -> other >= 0 && other != element),
                                        IntStream.of(element)))
                        .toArray()));
        Map<SubsetRow, Double> cuts = cuts(random);
        double[] costs = drawn.arcs.stream()
                .mapToDouble(arc -> arc.cost() - random.nextInt(14))
                .toArray();
        Map<List<Arc>, Double> totals = new HashMap<>();
        drawn.paths(true)
                .forEach(path ->
                        totals.put(path, drawn.costOf(path, arc -> costs[arc.number()]) + penalty(path, cuts)));
        double least =
                totals.values().stream().mapToDouble(total -> total).min().orElse(Double.POSITIVE_INFINITY);
        Query query = new Query(
                costs,
                graph.usable,
                network.windows().size(),
                network.rules(),
                neighbourhoods,
                new CutPenalties(cuts, INNER),
                true);
        BidirectionalSearch<Arc> search = new BidirectionalSearch<>(graph);

        assertThat(search.cheapest(query, 1, Double.POSITIVE_INFINITY, false).bound())
                .isEqualTo(least);
        if (network.rules().isEmpty()) {
            double most = least + random.nextInt(10) + 0.5;
            assertThat(graph.arcsAt(search.arcsWithin(query, most).stream().toArray()))
                    .hasSameElementsAs(totals.keySet().stream()
                            .filter(path -> totals.get(path) < most)
                            .flatMap(List::stream)
                            .toList());
        }
    }

    /** Sometimes more than a word of them. */
    private static Map<SubsetRow, Double> cuts(Random random) {
        Map<SubsetRow, Double> cuts = new LinkedHashMap<>();
        for (int left = random.nextInt(8) == 0 ? 120 : random.nextInt(6); left > 0; left--) {
            List<Integer> rows =
                    random.ints(0, INNER).distinct().limit(3).boxed().toList();
            BitSet memory = BitSet.valueOf(new long[] {random.nextInt(1 << INNER)});
            rows.forEach(memory::set);
            cuts.put(new SubsetRow(rows, memory), left > 6 ? 0.125 : 1.0 + random.nextInt(8));
        }
        return cuts;
    }

    /** Half the visits, rounded down, of each stretch within the memory. */
    private static double penalty(List<Arc> path, Map<SubsetRow, Double> cuts) {
        double total = 0;
        for (Map.Entry<SubsetRow, Double> cut : cuts.entrySet()) {
            String stretches = path.subList(0, path.size() - 1).stream()
                    .map(arc -> arc.to() - 1)
                    .map(element -> cut.getKey().rows().contains(element)
                            ? "x"
                            : cut.getKey().memory().get(element) ? "" : " ")
                    .collect(Collectors.joining());
            total += cut.getValue()
                    * Arrays.stream(stretches.split(" ", -1))
                            .mapToInt(stretch -> stretch.length() / 2)
                            .sum();
        }
        return total;
    }
}
