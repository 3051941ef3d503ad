package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.models.qmcksfp.internal.core.SearchState;
import java.util.EnumMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Stream;

/** What method {@code bp} counts, under the names of the paper's tables. Pricers may count at once. */
public final class Effort {
    public enum Count {
        PRICER_CALLS("Pr. calls"),
        PATHS("Pr. paths"),
        VARIABLES("Pr. added vars"),
        ARRIVAL_BRANCHINGS("Br. Y branchings"),
        PATH_BRANCHINGS("Br. K branchings"),
        NODES_TRACKED("Node-set it"),
        PATHS_TRACKED("Forbidden path it");

        public final String label;

        Count(String label) {
            this.label = label;
        }
    }

    public static final String MOST_LABELS = "Max labels";
    public static final String MEAN_LABELS = "Mean labels";

    private final Map<Count, Long> counts = new EnumMap<>(Count.class);
    private final LongSummaryStatistics labels = new LongSummaryStatistics();

    synchronized void add(Count count, long times) {
        counts.merge(count, times, Long::sum);
    }

    synchronized void labelled(long made) {
        labels.accept(made);
    }

    synchronized void handTo(SearchState state) {
        Stream.of(Count.values())
                .forEach(count ->
                        state.count(count.label, counts.getOrDefault(count, 0L).doubleValue()));
        state.count(MOST_LABELS, (double) Math.max(0, labels.getMax()));
        state.count(MEAN_LABELS, labels.getAverage());
    }
}
