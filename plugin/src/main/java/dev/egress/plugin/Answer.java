package dev.egress.plugin;

import dev.egress.modeling.Result;
import dev.egress.modeling.Summary;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a method returns. The tools check the plan before they believe the summary.
 *
 * @param notes lines for the user, such as why the instance is infeasible
 * @param statistics for a result file and a paper's tables
 */
public record Answer<P>(Summary summary, Optional<P> plan, List<String> notes, List<Statistic> statistics) {
    public Answer {
        notes = List.copyOf(notes);
        statistics = List.copyOf(statistics);
    }

    public Answer(Summary summary, Optional<P> plan, List<String> notes) {
        this(summary, plan, notes, List.of());
    }

    Answer<P> after(Summary earlier) {
        return new Answer<>(summary.after(earlier), plan, notes, statistics);
    }

    public Answer<P> withStatistics(List<Statistic> kept) {
        return new Answer<>(summary, plan, notes, kept);
    }

    /** The answer of one solve, whose solution, if it has one, the function turns into a plan. */
    public static <P> Answer<P> of(Result result, Function<Result, P> toPlan) {
        return new Answer<>(
                result.summary(),
                result.hasSolution() ? Optional.of(toPlan.apply(result)) : Optional.empty(),
                List.of());
    }

    public Answer<P> withNotes(List<String> more) {
        return new Answer<>(
                summary, plan, Stream.concat(notes.stream(), more.stream()).toList(), statistics);
    }
}
