package dev.egress.decomposition.benders;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.Workers;
import dev.egress.modeling.Indices;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All the subproblems, and who may run beside whom. Many that differ only in their sides share a few loaded models, and at first
 * are solved in cells: one solve for the mean of each, as in the adaptive partitions of Song and Luedtke.
 */
final class Subproblems implements AutoCloseable {
    /** Fewer subproblems that are alike keep a model each, which stays warm. */
    private static final int LEAST_TO_SHARE = 48;
    /** The models for one sort. It does not depend on the threads, so that the outcome does not. */
    private static final int MODELS = 8;
    /** The rows from which a cold start, or a proof of infeasibility, is worth avoiding. */
    private static final int LARGE = 1000;
    /** A refinement cuts a cell into at most so many. */
    private static final int MOST_PARTS = 10;

    final List<Recourse> all = new ArrayList<>();

    private final Workers workers;
    private final SolveTracker tracker;
    /** By subproblem, the number of the first one with its model. Those with the same number must take turns. */
    private final int[] lanes;

    private int lastFailed;
    /** The subproblems' numbers. A cell with several holds linear ones that are alike. */
    private List<List<Integer>> cells = new ArrayList<>();

    Subproblems(Split split, List<Recourse> oracles, Workers workers, SolveTracker tracker) {
        this.workers = workers;
        this.tracker = tracker;
        this.lanes = IntStream.range(0, oracles.size() + split.blocks.size()).toArray();
        all.addAll(oracles);
        IntStream.range(0, oracles.size()).forEach(number -> cells.add(List.of(number)));
    }

    /** Makes the subproblems of the blocks. Call it once, and close this object even if it throws. */
    void load(Split split, Coordinates coordinates, Solver solver, boolean aggregating) {
        int first = all.size();
        Map<Integer, Subproblem> byNumber = new TreeMap<>();
        try {
            for (List<Integer> sort : Lookalikes.of(split)) {
                List<Split.Block> blocks = sort.stream().map(split.blocks::get).toList();
                boolean shared = sort.size() >= LEAST_TO_SHARE;
                int[] varying = shared ? Lookalikes.varyingRows(split, blocks) : new int[0];
                int perModel = shared ? (sort.size() + MODELS - 1) / MODELS : 1;
                for (int from = 0; from < sort.size(); from += perModel) {
                    Halt.ifStopped(tracker);
                    Coordinates.Links links = coordinates.linksOf(blocks.get(from));
                    BlockModel loaded = new BlockModel(split, blocks.get(from), coordinates, links, solver, tracker);
                    for (int at = from; at < Math.min(sort.size(), from + perModel); at++) {
                        double factor = BlockModel.largestCost(split, blocks.get(at))
                                / BlockModel.largestCost(split, blocks.get(from));
                        byNumber.put(
                                sort.get(at),
                                new Subproblem(
                                        split,
                                        blocks.get(at),
                                        coordinates,
                                        links.positions(),
                                        loaded,
                                        varying,
                                        factor));
                        lanes[first + sort.get(at)] = first + sort.get(from);
                    }
                }
                List<Integer> numbers =
                        sort.stream().map(number -> first + number).toList();
                cells.addAll(
                        shared && aggregating && blocks.get(0).linear()
                                ? List.of(numbers)
                                : numbers.stream().map(List::of).toList());
            }
        } finally {
            all.addAll(byNumber.values());
        }
        // Cells give no solutions, which is not worth it if most of the work is in the other subproblems.
        ToLongFunction<Integer> rowsOf =
                number -> number < first ? 0 : split.blocks.get(number - first).rows().length;
        if (2
                        * cells.stream()
                                .mapToLong(cell -> rowsOf.applyAsLong(cell.get(0)))
                                .sum()
                > Indices.upTo(all.size()).stream().mapToLong(rowsOf).sum()) {
            refine(true);
        }
    }

    boolean areConvex() {
        return all.stream().allMatch(Recourse::isConvex);
    }

    boolean areAggregated() {
        return cells.size() < all.size();
    }

    List<Double> lowerBounds() {
        lead(Recourse::lowerBound);
        return byCell(Subproblem::lowerBounds, Recourse::lowerBound);
    }

    /** Does the job on one large subproblem of each size, whose basis then spares the others most of a cold start. */
    void lead(Consumer<Recourse> job) {
        Map<List<Integer>, List<Subproblem>> bySize = IntStream.range(0, all.size())
                .filter(number -> lanes[number] == number && all.get(number) instanceof Subproblem)
                .mapToObj(number -> (Subproblem) all.get(number))
                .filter(subproblem -> subproblem.block.rows().length >= LARGE
                        && subproblem.block.nonlinear().isEmpty())
                .collect(Collectors.groupingBy(
                        subproblem -> List.of(
                                subproblem.block.rows().length,
                                subproblem.block.columns().length,
                                subproblem.positions.length),
                        LinkedHashMap::new,
                        Collectors.toList()));
        bySize.values().removeIf(alike -> alike.size() == 1);
        tracker.timed(
                "subproblems",
                () -> workers.map(List.copyOf(bySize.values()), alike -> {
                    job.accept(alike.get(0));
                    alike.stream().skip(1).forEach(follower -> follower.loaded.follow(alike.get(0).loaded));
                    return alike;
                }));
    }

    /** With one solve for each cell. */
    List<Recourse.Reply> coarselyAt(double[] point) {
        return byCell((first, members) -> first.relaxedTogether(members, point), single -> single.relaxedAt(point));
    }

    private <R> List<R> byCell(
            BiFunction<Subproblem, List<Subproblem>, List<R>> together, Function<Recourse, R> alone) {
        List<List<R>> answers = inLanes(cells, cell -> cell.get(0), cell -> {
            Recourse first = all.get(cell.get(0));
            return cell.size() == 1 ? List.of(alone.apply(first)) : together.apply((Subproblem) first, members(cell));
        });
        Map<Integer, R> byNumber = new TreeMap<>();
        for (int at = 0; at < cells.size(); at++) {
            Iterator<R> answer = answers.get(at).iterator();
            cells.get(at).forEach(number -> byNumber.put(number, answer.next()));
        }
        return List.copyOf(byNumber.values());
    }

    private List<Subproblem> members(List<Integer> cell) {
        return cell.stream().map(number -> (Subproblem) all.get(number)).toList();
    }

    /** After each has been solved alone, parts those with different duals. If that parts none, or if asked to, each gets a cell. */
    void refine(boolean fully) {
        List<List<Integer>> finer = new ArrayList<>();
        for (List<Integer> cell : fully ? List.<List<Integer>>of() : cells) {
            Collection<List<Integer>> byDuals = cell.size() == 1
                    ? List.of(cell)
                    : cell.stream()
                            .collect(Collectors.groupingBy(
                                    number -> ((Subproblem) all.get(number)).dualHash(),
                                    LinkedHashMap::new,
                                    Collectors.toList()))
                            .values();
            int perPart = (cell.size() + MOST_PARTS - 1) / MOST_PARTS;
            List<Integer> part = new ArrayList<>();
            for (List<Integer> same : byDuals) {
                part.addAll(same);
                if (part.size() >= perPart || byDuals.size() <= MOST_PARTS) {
                    finer.add(part);
                    part = new ArrayList<>();
                }
            }
            finer.addAll(part.isEmpty() ? List.of() : List.of(part));
        }
        cells = finer.size() > cells.size()
                ? finer
                : Indices.upTo(all.size()).stream().map(List::of).toList();
    }

    <R> List<R> onEach(Function<Recourse, R> job) {
        return onSome(Indices.upTo(all.size()), number -> job.apply(all.get(number)));
    }

    /**
     * The same, except that large subproblems take turns in growing batches, and the first failure stands for all those that are left.
     * It takes long to prove one infeasible, and the next mostly fails for the same reason. The last to fail goes first.
     */
    <R> List<R> onEachUnless(Predicate<R> fails, Function<Recourse, R> job) {
        List<Integer> large = new ArrayList<>(Indices.upTo(all.size()));
        large.removeIf(number -> !(all.get(number) instanceof Subproblem own && own.block.rows().length >= LARGE));
        if (large.isEmpty()) {
            return onEach(job);
        }
        Collections.rotate(large, -Math.max(0, large.indexOf(lastFailed)));
        List<Integer> order = Stream.concat(large.stream(), Indices.upTo(all.size()).stream())
                .distinct()
                .toList();
        Map<Integer, R> results = new TreeMap<>();
        for (int from = 0, size = 1; from < order.size(); from += size, size *= 2) {
            List<Integer> batch = order.subList(from, Math.min(order.size(), from + size));
            Iterator<R> result =
                    onSome(batch, number -> job.apply(all.get(number))).iterator();
            batch.forEach(number -> results.put(number, result.next()));
            Optional<Integer> failed = batch.stream()
                    .filter(number -> fails.test(requireNonNull(results.get(number))))
                    .findFirst();
            if (failed.isPresent()) {
                lastFailed = failed.get();
                order.forEach(number -> results.putIfAbsent(number, requireNonNull(results.get(lastFailed))));
                break;
            }
        }
        return List.copyOf(results.values());
    }

    <R> List<R> onSome(List<Integer> numbers, Function<Integer, R> job) {
        return inLanes(numbers, number -> number, job);
    }

    /** The numbers in an order in which neighbours can run side by side. */
    List<Integer> interleaved() {
        return Indices.upTo(all.size()).stream()
                .sorted(Comparator.comparingInt(number -> number - lanes[number]))
                .toList();
    }

    private <T, R> List<R> inLanes(List<T> items, ToIntFunction<T> numberOf, Function<T, R> job) {
        Map<Integer, List<Integer>> byLane = Indices.upTo(items.size()).stream()
                .collect(Collectors.groupingBy(
                        at -> lanes[numberOf.applyAsInt(items.get(at))], TreeMap::new, Collectors.toList()));
        var results = new AtomicReferenceArray<R>(items.size());
        return tracker.timed("subproblems", () -> {
            workers.forEach(
                    List.copyOf(byLane.values()),
                    lane -> lane.forEach(at -> results.set(at, job.apply(items.get(at)))));
            return IntStream.range(0, items.size()).mapToObj(results::get).toList();
        });
    }

    @Override
    public void close() {
        all.forEach(Recourse::close);
    }
}
