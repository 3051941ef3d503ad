package dev.egress.decomposition.internal.blocks;

import dev.egress.decomposition.pricing.BranchingRule;
import dev.egress.decomposition.pricing.Decision;
import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.modeling.backend.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Branches on the variables of blocks. A single block gets a bound on one variable. Identical blocks have no variable of
 * their own, so there it is on how many of them lie within some bounds, as in Vanderbeck's generic scheme. Pairs of
 * set partitioning rows compete with the first, and come before the second.
 */
public final class BlockBranching implements BranchingRule<BlockPoint> {
    private final List<Kind> kinds;
    private final PairBranching pairs;

    /** The integer variable at a place of a block is at least the threshold, or else below it. */
    public record Bound(int kind, int place, double threshold, boolean atLeast)
            implements Decision.Restriction<BlockPoint> {
        @Override
        public boolean admits(BlockPoint point) {
            return point.kind != kind || holdsAt(point.values);
        }

        boolean holdsAt(double[] values) {
            return (values[place] > threshold - 0.5) == atLeast;
        }

        public Bound opposite() {
            return new Bound(kind, place, threshold, !atLeast);
        }
    }

    /** Limits the number of blocks of a kind that satisfy all the bounds. */
    record Count(int kind, List<Bound> bounds, double lower, double upper) implements Decision.Row<BlockPoint> {
        @Override
        public double coefficient(BlockPoint point) {
            return point.kind == kind && bounds.stream().allMatch(bound -> bound.admits(point)) ? 1 : 0;
        }
    }

    record Candidate(Branching<BlockPoint> branching, double fraction) {}

    BlockBranching(List<Kind> kinds, Rows masterRows) {
        this.pairs = new PairBranching(kinds, masterRows);
        this.kinds = kinds;
    }

    @Override
    public List<Branching<BlockPoint>> candidates(MasterSolution<BlockPoint> solution) {
        List<Branching<BlockPoint>> onPairs = mostFractionalFirst(pairs.candidates(solution));
        List<Candidate> others = new ArrayList<>();
        for (Kind kind : kinds) {
            if (kind.copies().size() == 1) {
                others.addAll(onVariables(kind, kind.usesIn(solution)));
            } else if (onPairs.isEmpty()) {
                others.addAll(onCounts(kind, kind.usesIn(solution), List.of()));
            }
        }
        return inTurn(mostFractionalFirst(others), onPairs);
    }

    private static List<Branching<BlockPoint>> mostFractionalFirst(List<Candidate> candidates) {
        return candidates.stream()
                .sorted(Comparator.comparingDouble(candidate -> -candidate.fraction()))
                .map(Candidate::branching)
                .toList();
    }

    /** So that strong branching tries both sorts. */
    private static <T> List<T> inTurn(List<T> one, List<T> other) {
        List<T> both = new ArrayList<>();
        for (int at = 0; at < Math.max(one.size(), other.size()); at++) {
            for (List<T> list : List.of(one, other)) {
                if (at < list.size()) {
                    both.add(list.get(at));
                }
            }
        }
        return both;
    }

    private static List<Candidate> onVariables(Kind kind, List<MasterSolution.Use<BlockPoint>> uses) {
        List<Candidate> candidates = new ArrayList<>();
        double[] totals = Blocks.totals(kind, uses);
        for (int place = 0; place < totals.length; place++) {
            double fraction = MasterSolution.fraction(totals[place]);
            if (kind.shape().isInteger(place) && fraction > 0) {
                Bound up = new Bound(kind.number(), place, Math.ceil(totals[place]), true);
                candidates.add(new Candidate(new Branching<>(List.of(up, up.opposite())), fraction));
            }
        }
        return candidates;
    }

    /** The columns, which are those within the bounds, have a whole weight. Finds one more bound that splits it unevenly. */
    private static List<Candidate> onCounts(Kind kind, List<MasterSolution.Use<BlockPoint>> uses, List<Bound> within) {
        List<Bound> splits = IntStream.range(0, kind.shape().size())
                .filter(kind.shape()::isInteger)
                .boxed()
                .flatMap(place -> uses.stream()
                        .map(use -> use.column().content().values[place])
                        .distinct()
                        .sorted()
                        .skip(1)
                        .map(threshold -> new Bound(kind.number(), place, threshold, true)))
                .toList();
        List<Candidate> candidates = new ArrayList<>();
        for (Bound split : splits) {
            double weight = Blocks.weight(admitted(uses, split));
            if (MasterSolution.fraction(weight) > 0) {
                List<Bound> bounds = with(within, split);
                candidates.add(new Candidate(
                        new Branching<>(List.of(
                                new Count(kind.number(), bounds, Math.ceil(weight), Double.POSITIVE_INFINITY),
                                new Count(kind.number(), bounds, Double.NEGATIVE_INFINITY, Math.floor(weight)))),
                        MasterSolution.fraction(weight)));
            }
        }
        if (candidates.isEmpty() && !splits.isEmpty()) {
            // A bound that few blocks satisfy, but on a fractional column, leads to short lists of bounds such as Ryan
            // and Foster's.
            Bound narrowest = Collections.min(splits, Comparator.comparingDouble(split -> {
                List<MasterSolution.Use<BlockPoint>> inside = admitted(uses, split);
                boolean fractional = inside.stream().anyMatch(use -> MasterSolution.fraction(use.value()) > 0);
                return fractional ? Math.rint(Blocks.weight(inside)) : Double.POSITIVE_INFINITY;
            }));
            for (Bound half : List.of(narrowest, narrowest.opposite())) {
                candidates.addAll(
                        candidates.isEmpty() ? onCounts(kind, admitted(uses, half), with(within, half)) : List.of());
            }
        }
        return candidates;
    }

    private static List<MasterSolution.Use<BlockPoint>> admitted(
            List<MasterSolution.Use<BlockPoint>> uses, Bound bound) {
        return uses.stream().filter(use -> bound.admits(use.column().content())).toList();
    }

    private static List<Bound> with(List<Bound> bounds, Bound another) {
        return Stream.concat(bounds.stream(), Stream.of(another)).toList();
    }
}
