package dev.egress.decomposition.internal.blocks;

import dev.egress.decomposition.internal.blocks.BlockBranching.Bound;
import dev.egress.decomposition.internal.blocks.BlockBranching.Candidate;
import dev.egress.decomposition.pricing.BranchingRule.Branching;
import dev.egress.decomposition.pricing.Decision;
import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Branches on whether two set partitioning rows of the master are covered by the same block, as Ryan and Foster do. Where blocks
 * are alike, that splits the search far more evenly than one variable does, whose place another block would take.
 */
final class PairBranching {
    private static final int ABSENT = -1;

    /** For each such row and each kind, the place of the kind's one variable in it. */
    private final List<int[]> places = new ArrayList<>();
    /** For each kind and place, the rows that the variable covers. */
    private final List<List<List<Integer>>> rowsOf = new ArrayList<>();

    /** A block covers both rows or neither if {@code together}, and otherwise not both. */
    record Pair(PairBranching rows, int first, int second, boolean together)
            implements Decision.Restriction<BlockPoint> {
        @Override
        public boolean admits(BlockPoint point) {
            boolean one = rows.covers(point, first);
            boolean other = rows.covers(point, second);
            return together ? one == other : !(one && other);
        }

        /** A point of the kind may not satisfy all the bounds of any of these lists. */
        List<List<Bound>> excluded(int kind) {
            List<Bound> present = IntStream.of(first, second)
                    .map(row -> rows.places.get(row)[kind])
                    .filter(place -> place != ABSENT)
                    .mapToObj(place -> new Bound(kind, place, 1, true))
                    .toList();
            if (present.size() < 2) {
                return together && !present.isEmpty() ? List.of(present) : List.of();
            }
            return together
                    ? List.of(
                            List.of(present.get(0), present.get(1).opposite()),
                            List.of(present.get(1), present.get(0).opposite()))
                    : List.of(present);
        }
    }

    /** Takes the rows that say that exactly one of some binaries is 1, of which no block has two. */
    PairBranching(List<Kind> kinds, Rows masterRows) {

        Map<Integer, int[]> byRow = new TreeMap<>();
        SparseMatrix own = masterRows.matrix();
        for (int row = 0; row < masterRows.size(); row++) {
            if (masterRows.lower()[row] == 1 && masterRows.upper()[row] == 1 && own.start(row) == own.end(row)) {
                byRow.put(
                        row,
                        IntStream.generate(() -> ABSENT).limit(kinds.size()).toArray());
            }
        }
        for (Kind kind : kinds) {
            rowsOf.add(Stream.<List<Integer>>generate(ArrayList::new)
                    .limit(kind.shape().size())
                    .toList());
            for (int place = 0; place < kind.shape().size(); place++) {
                for (Shape.Term entry : kind.shape().variables().get(place).linking()) {
                    int[] known = byRow.get(entry.at());
                    if (known != null
                            && known[kind.number()] == ABSENT
                            && entry.value() == 1
                            && kind.shape().isBinary(place)) {
                        known[kind.number()] = place;
                    } else {
                        byRow.remove(entry.at());
                    }
                }
            }
        }
        places.addAll(byRow.values());
        for (int row = 0; row < places.size(); row++) {
            for (int kind = 0; kind < kinds.size(); kind++) {
                if (places.get(row)[kind] != ABSENT) {
                    rowsOf.get(kind).get(places.get(row)[kind]).add(row);
                }
            }
        }
    }

    private boolean covers(BlockPoint point, int row) {
        int place = places.get(row)[point.kind];
        return place != ABSENT && point.values[place] > 0.5;
    }

    private int[] coveredBy(BlockPoint point) {
        return IntStream.range(0, point.values.length)
                .filter(place -> point.values[place] > 0.5)
                .flatMap(place -> rowsOf.get(point.kind).get(place).stream().mapToInt(Integer::intValue))
                .sorted()
                .toArray();
    }

    List<Candidate> candidates(MasterSolution<BlockPoint> solution) {
        Map<Pair, Double> shared = new LinkedHashMap<>();
        for (MasterSolution.Use<BlockPoint> use : solution.columns()) {
            int[] rows = coveredBy(use.column().content());
            Checkpoint.count(20L * rows.length * rows.length);
            for (int first = 0; first < rows.length; first++) {
                for (int second = first + 1; second < rows.length; second++) {
                    shared.merge(new Pair(this, rows[first], rows[second], true), use.value(), Double::sum);
                }
            }
        }
        List<Candidate> candidates = new ArrayList<>();
        shared.forEach((pair, weight) -> {
            if (MasterSolution.fraction(weight) > 0) {
                Pair apart = new Pair(this, pair.first(), pair.second(), false);
                candidates.add(new Candidate(new Branching<>(List.of(pair, apart)), MasterSolution.fraction(weight)));
            }
        });
        return candidates;
    }
}
