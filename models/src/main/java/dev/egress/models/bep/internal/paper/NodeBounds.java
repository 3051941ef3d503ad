package dev.egress.models.bep.internal.paper;

import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.SearchState;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A node's bounds: the chosen ones, or the best of a kind that is compared. A comparison keeps each bound's quality as a statistic. */
public final class NodeBounds {
    private final SearchState state;
    private final SearchOptions options;
    private final Random random;
    private final List<String> qualities;
    private final double[] sumsOfQuality;
    private long comparisons;

    NodeBounds(SearchState state, SearchOptions options) {
        this.state = state;
        this.options = options;
        this.random = new Random(state.options().seed());
        this.qualities = (options.compare() == SearchOptions.Compared.UPPER
                        ? Stream.of(UpperBound.values()).map(UpperBound::toString)
                        : Stream.of(LowerBound.values()).map(LowerBound::toString))
                .map(NodeBounds::qualityOf)
                .toList();
        this.sumsOfQuality = new double[qualities.size()];
    }

    /** The name of the statistic for a bound such as {@code lb2}: the mean over the nodes of its value over the largest of its kind. */
    public static String qualityOf(String bound) {
        return bound + " over the largest";
    }

    long lower(PartialPlan plan) {
        int[] open = plan.open();
        if (options.compare() != SearchOptions.Compared.LOWER) {
            return options.lower().of(plan.schedule(), open);
        }
        long[] bounds = Stream.of(LowerBound.values())
                .mapToLong(bound -> bound.of(plan.schedule(), open))
                .toArray();
        compare(plan, bounds);
        return LongStream.of(bounds).max().orElseThrow();
    }

    Optional<BusSchedule> completion(PartialPlan plan) {
        if (options.compare() != SearchOptions.Compared.UPPER) {
            return options.upper().complete(plan.schedule(), random);
        }
        List<BusSchedule> completions = Stream.of(UpperBound.values())
                .flatMap(rule -> rule.complete(plan.schedule(), random).stream())
                .toList();
        compare(plan, completions.stream().mapToLong(BusSchedule::makespan).toArray());
        return completions.stream().min(Comparator.comparingLong(BusSchedule::makespan));
    }

    /** Only a node with loads left, and with a finite value of every bound, tells the bounds apart. */
    private void compare(PartialPlan plan, long[] bounds) {
        long largest = LongStream.of(bounds).max().orElse(0);
        if (plan.schedule().left() == 0
                || bounds.length < qualities.size()
                || largest == 0
                || largest == LowerBound.NONE) {
            return;
        }
        comparisons++;
        for (int at = 0; at < bounds.length; at++) {
            sumsOfQuality[at] += (double) bounds[at] / (double) largest;
            state.count(qualities.get(at), sumsOfQuality[at] / (double) comparisons);
        }
    }
}
