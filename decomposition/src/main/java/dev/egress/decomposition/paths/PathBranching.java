package dev.egress.decomposition.paths;

import dev.egress.decomposition.pricing.BranchingRule;
import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.limits.Checkpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Branches on the number of paths and on the flow between two nodes, then on single arcs, and last on the number of paths with a
 * given beginning. Only the last can split every fractional solution, but it makes pricing much harder.
 */
final class PathBranching<A> implements BranchingRule<PathColumn<A>> {
    /** For each arc, a key that it shares with the equal arcs of other families. */
    private final int[] arcKeys;
    /** For each arc, a key that it also shares with all arcs between the same two nodes, in either direction. */
    private final int[] edgeKeys;

    /** The arcs that a path may be able to repeat without end. */
    private final BitSet unlimited = new BitSet();

    private final List<BitSet> firstArcs = new ArrayList<>();

    /** {@code elements} has, for each family, the element of each node. */
    PathBranching(List<ArcTable<A>> tables, List<int[]> elements) {
        int arcs = tables.stream().mapToInt(table -> table.costs.length).sum();
        arcKeys = new int[arcs];
        edgeKeys = new int[arcs];
        Map<A, Integer> firstEqual = new HashMap<>();
        BitSet allFirstArcs = new BitSet();
        for (ArcTable<A> table : tables) {
            Map<List<Integer>, Integer> edges = new HashMap<>();
            BitSet leavingSource = new BitSet();
            int[] elementOf = elements.get(firstArcs.size());
            List<Window> rising =
                    table.network.windows().stream().filter(Window::neverFalls).toList();
            for (int arc = 0; arc < table.costs.length; arc++) {
                int number = table.firstArc + arc;
                int equal = firstEqual.computeIfAbsent(table.family.graph().arcs.get(arc), key -> number);
                // Source and sink count as one node, since a route and its reverse are often equally good.
                int tail = Math.max(Network.SINK, table.network.tails()[arc]);
                int head = Math.max(Network.SINK, table.network.heads()[arc]);
                Checkpoint.count(100);
                unlimited.set(number, isFree(tail, elementOf) && isFree(head, elementOf) && !usesUp(rising, arc, head));
                arcKeys[number] = equal;
                edgeKeys[number] = equal < number
                        ? edgeKeys[equal]
                        : edges.computeIfAbsent(List.of(Math.min(tail, head), Math.max(tail, head)), key -> number);
                leavingSource.set(number, table.network.tails()[arc] == Network.SOURCE);
            }
            firstArcs.add(leavingSource);
            allFirstArcs.or(leavingSource);
        }
        if (tables.size() > 1) {
            firstArcs.add(0, allFirstArcs);
        }
    }

    private static boolean isFree(int node, int[] elementOf) {
        return node > Network.SINK && elementOf[node] == Neighbourhoods.NONE;
    }

    private static boolean usesUp(List<Window> rising, int arc, int head) {
        return rising.stream().anyMatch(window -> window.use()[arc] > 0 && Double.isFinite(window.latest()[head]));
    }

    @Override
    public List<Branching<PathColumn<A>>> candidates(MasterSolution<PathColumn<A>> solution) {
        double[] flows = new double[arcKeys.length];
        solution.columns()
                .forEach(
                        use -> Arrays.stream(use.column().content().numbers).forEach(arc -> flows[arc] += use.value()));
        List<Branching<PathColumn<A>>> candidates = new ArrayList<>();
        firstArcs.forEach(arcs -> onFlow(arcs, flows).ifPresent(candidates::add));
        candidates.addAll(onGroups(arc -> edgeKeys[arc], flows));
        for (IntUnaryOperator keyOf : List.<IntUnaryOperator>of(arc -> arcKeys[arc], arc -> arc)) {
            candidates.addAll(candidates.isEmpty() ? onGroups(keyOf, flows) : List.of());
        }
        return candidates.isEmpty() ? onPrefix(solution).stream().toList() : candidates;
    }

    /** The most fractional first, and last those that make pricing harder. */
    private List<Branching<PathColumn<A>>> onGroups(IntUnaryOperator keyOf, double[] flows) {
        double[] byKey = new double[flows.length];
        IntStream.range(0, flows.length).forEach(arc -> byKey[keyOf.applyAsInt(arc)] += flows[arc]);
        Map<Integer, BitSet> groups = new TreeMap<>();
        IntStream.range(0, flows.length)
                .filter(arc -> MasterSolution.fraction(byKey[keyOf.applyAsInt(arc)]) > 0)
                .forEach(arc -> groups.computeIfAbsent(keyOf.applyAsInt(arc), key -> new BitSet())
                        .set(arc));
        return groups.entrySet().stream()
                .sorted(Comparator.<Map.Entry<Integer, BitSet>, Boolean>comparing(
                                group -> group.getValue().intersects(unlimited))
                        .thenComparingDouble(group -> -MasterSolution.fraction(byKey[group.getKey()])))
                .flatMap(group -> onFlow(group.getValue(), flows).stream())
                .toList();
    }

    private Optional<Branching<PathColumn<A>>> onFlow(BitSet arcs, double[] flows) {
        double flow = arcs.stream().mapToDouble(arc -> flows[arc]).sum();
        if (MasterSolution.fraction(flow) == 0) {
            return Optional.empty();
        }
        return Optional.of(new Branching<>(List.of(
                arcs.intersects(unlimited)
                        ? new PathDecisions.CappedFlow<>(arcs, Math.ceil(flow))
                        : new PathDecisions.Flow<>(arcs, Math.ceil(flow), Double.POSITIVE_INFINITY),
                flow < 1
                        ? new PathDecisions.Closed<>(arcs)
                        : new PathDecisions.Flow<>(arcs, Double.NEGATIVE_INFINITY, Math.floor(flow)))));
    }

    private Optional<Branching<PathColumn<A>>> onPrefix(MasterSolution<PathColumn<A>> solution) {
        Map<List<Integer>, Double> counts = new LinkedHashMap<>();
        for (MasterSolution.Use<PathColumn<A>> use : solution.columns()) {
            List<Integer> arcs =
                    Arrays.stream(use.column().content().numbers).boxed().toList();
            IntStream.rangeClosed(1, arcs.size())
                    .forEach(length -> counts.merge(arcs.subList(0, length), use.value(), Double::sum));
        }
        return counts.entrySet().stream()
                .filter(count -> MasterSolution.fraction(count.getValue()) > 0)
                .min(Comparator.comparingInt(count -> count.getKey().size()))
                .map(count -> new Branching<>(List.of(
                        new PathDecisions.Prefix<>(
                                count.getKey(), Math.ceil(count.getValue()), Double.POSITIVE_INFINITY),
                        new PathDecisions.Prefix<>(
                                count.getKey(), Double.NEGATIVE_INFINITY, Math.floor(count.getValue())))));
    }
}
