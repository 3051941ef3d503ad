package dev.egress.decomposition.benders;

import dev.egress.modeling.Indices;
import dev.egress.modeling.SolveTracker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves the subproblems at a point, offers any solution that they complete, and makes the cuts. */
final class CutGenerator {
    /** A cut that is violated by less is no reason for another round. */
    static final double VIOLATION = 1e-8;
    /** Integer subproblems are solved so many at a time, until the point is seen to be no better than the incumbent. */
    private static final int BATCH = 8;

    final Subproblems subproblems;
    final Logic logic;

    private final Split split;
    private final Coordinates coordinates;
    private final int groups;
    private final CutSelection selection;
    private final boolean coreMoves;
    private final SolveTracker tracker;
    private final Affine firstCost;
    private double[] core = new double[0];
    /** Whether the links have been fixed yet, which moves every subproblem far from where its floor left it. */
    private boolean hasMoved;

    /** {@code cost} is the point's with the subproblems relaxed, or infinity if one of them has no solution. */
    record Round(List<Cut> cuts, double cost) {
        boolean cutsOff(Master.Solution solution, double tolerance) {
            return cuts.stream().anyMatch(cut -> cut.isViolatedAt(solution, tolerance));
        }
    }

    CutGenerator(
            Split split,
            Coordinates coordinates,
            Subproblems subproblems,
            Logic logic,
            Settings settings,
            SolveTracker tracker) {
        this.split = split;
        this.coordinates = coordinates;
        this.subproblems = subproblems;
        this.logic = logic;
        this.groups = Math.min(settings.estimates(), subproblems.all.size());
        this.selection = settings.cuts();
        this.coreMoves =
                selection.equals(Benders.Cuts.PAPADAKOS) || settings.corePoint().isEmpty();
        this.tracker = tracker;
        this.firstCost = split.firstCost().plus(split.program.offset());
    }

    /** A lower bound for each group, or empty if a subproblem has no solution anywhere. */
    Optional<double[]> floors() {
        List<Double> bounds = subproblems.lowerBounds();
        if (bounds.contains(Double.POSITIVE_INFINITY)) {
            return Optional.empty();
        }
        return Optional.of(IntStream.range(0, groups)
                .mapToDouble(group -> members(bounds, group).stream()
                        .mapToDouble(Double::doubleValue)
                        .sum())
                .toArray());
    }

    void setCore(double[] point) {
        core = point.clone();
    }

    /** The cuts of the subproblems' relaxations at any point, from their cells while they are aggregated. */
    Round relaxedAt(double[] point) {
        if (!subproblems.areAggregated()) {
            return singlyAt(point);
        }
        List<Recourse.Reply> replies = subproblems.coarselyAt(point);
        return new Round(cuts(replies), cost(point, replies));
    }

    /** The same with each subproblem solved by itself. */
    Round singlyAt(double[] point) {
        record Choice(Recourse.Reply plain, List<SubproblemCut> cuts) {}
        if (!hasMoved) {
            subproblems.lead(subproblem -> subproblem.relaxedAt(point));
            hasMoved = true;
        }
        MasterPoint at = new MasterPoint(coordinates, point);
        MasterPoint inside = new MasterPoint(coordinates, core);
        List<Choice> choices =
                subproblems.onEachUnless(choice -> choice.plain() instanceof Recourse.Unsolvable, subproblem -> {
                    SubproblemCut plain = new SubproblemCut(subproblem.relaxedAt(point));
                    List<SubproblemCut> chosen = selection.select(
                            plain, at, inside, other -> new SubproblemCut(subproblem.relaxedAt(other.values)));
                    boolean suffices = chosen.stream().anyMatch(cut -> cut.matches(plain, at));
                    return new Choice(
                            plain.reply,
                            suffices
                                    ? chosen
                                    : Stream.concat(Stream.of(plain), chosen.stream())
                                            .toList());
                });
        List<Recourse.Reply> replies = choices.stream().map(Choice::plain).toList();
        if (subproblems.areConvex()) {
            offer(point, replies);
        }
        // A group's cut takes one of each member's, so those that match the plain ones go first, and together.
        List<List<SubproblemCut>> ordered = choices.stream()
                .map(choice -> choice.cuts().stream()
                        .sorted(Comparator.comparing(cut -> !cut.matches(new SubproblemCut(choice.plain()), at)))
                        .toList())
                .toList();
        List<Cut> cuts = new ArrayList<>();
        for (int rank : Indices.upTo(ordered.stream().mapToInt(List::size).max().orElse(0))) {
            cuts.addAll(cuts(ordered.stream()
                    .map(own -> own.get(Math.min(rank, own.size() - 1)).reply)
                    .toList()));
        }
        if (coreMoves) {
            core = between(core, point, 0.5);
        }
        return new Round(cuts, cost(point, replies));
    }

    /** The integer L-shaped and no-good cuts at a solution of the master. */
    List<Cut> exactlyAt(double[] point) {
        List<Recourse.Reply> replies = new ArrayList<>(subproblems.onEach(subproblem -> subproblem.relaxedAt(point)));
        List<Integer> left = subproblems.interleaved().stream()
                .filter(number -> !subproblems.all.get(number).isConvex())
                .toList();
        while (!left.isEmpty() && canImprove(point, replies)) {
            List<Integer> batch = left.subList(0, Math.min(BATCH, left.size()));
            Iterator<Recourse.Reply> exact = subproblems
                    .onSome(batch, number -> subproblems.all.get(number).exactlyAt(point))
                    .iterator();
            batch.forEach(number -> replies.set(number, exact.next()));
            left = left.subList(batch.size(), left.size());
        }
        if (left.isEmpty()) {
            offer(point, replies);
        }
        return cuts(replies);
    }

    /** Solves the subproblems at a whole point only for the solution that it may give. */
    void evaluate(double[] point) {
        if (subproblems.areConvex()) {
            offer(point, subproblems.onEach(subproblem -> subproblem.relaxedAt(point)));
        } else {
            exactlyAt(point);
        }
    }

    /** By the supports, since it is their cuts that must keep the master from returning. */
    private boolean canImprove(double[] point, List<Recourse.Reply> replies) {
        double bound = firstCost.at(point);
        for (Recourse.Reply reply : replies) {
            bound += reply instanceof Recourse.Solved solved ? solved.support().at(point) : Double.POSITIVE_INFINITY;
        }
        return bound < tracker.best();
    }

    boolean bindsContinuous(Cut cut) {
        return Arrays.stream(cut.function().positions())
                .anyMatch(at -> !coordinates.domain(at).isInteger());
    }

    static double[] between(double[] from, double[] to, double share) {
        return IntStream.range(0, from.length)
                .mapToDouble(at -> from[at] + share * (to[at] - from[at]))
                .toArray();
    }

    List<Cut> cuts(List<Recourse.Reply> replies) {
        List<Cut> cuts = new ArrayList<>();
        Set<Affine> excesses = new HashSet<>();
        for (int group = 0; group < groups; group++) {
            List<Affine> supports = new ArrayList<>();
            for (Recourse.Reply reply : members(replies, group)) {
                if (reply instanceof Recourse.Solved solved) {
                    supports.add(solved.support());
                } else if (reply instanceof Recourse.Unsolvable unsolvable && excesses.add(unsolvable.excess())) {
                    cuts.add(new Cut(Cut.FEASIBILITY, unsolvable.excess()));
                }
            }
            if (supports.size() == members(replies, group).size()) {
                cuts.add(new Cut(group, Affine.total(supports)));
            }
        }
        return cuts;
    }

    double cost(double[] point, List<Recourse.Reply> replies) {
        return firstCost.at(point)
                + replies.stream()
                        .mapToDouble(reply ->
                                reply instanceof Recourse.Solved solved ? solved.cost() : Double.POSITIVE_INFINITY)
                        .sum();
    }

    /** The replies are exact. */
    void offer(double[] point, List<Recourse.Reply> replies) {
        if (coordinates.isWhole(point)
                && cost(point, replies) < tracker.best()
                && logic.violatedAt(point).isEmpty()) {
            double[] values = allValues(point, replies);
            tracker.offer(variable -> values[split.column(variable)]);
        }
    }

    /** By column, from replies that all have a solution. */
    double[] allValues(double[] point, List<Recourse.Reply> replies) {
        double[] values = new double[split.variables.size()];
        Arrays.setAll(values, column -> split.positionOf(column) < 0 ? 0 : point[split.positionOf(column)]);
        replies.forEach(reply -> OwnValues.write(((Recourse.Solved) reply).solution(), split, values));
        return values;
    }

    private <T> List<T> members(List<T> all, int group) {
        return all.subList(
                (int) ((long) all.size() * group / groups), (int) ((long) all.size() * (group + 1) / groups));
    }
}
