package dev.egress.plugin;

import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Summary;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a method returns. The tools check the plan before they believe the summary.
 *
 * @param notes lines for the user, such as why the instance is infeasible
 * @param statistics for a result file and a paper's tables
 * @param variant present if the summary's figures are those of a changed {@link Formulation}
 */
public record Answer<P>(
        Summary summary, Optional<P> plan, List<String> notes, List<Statistic> statistics, Optional<Variant> variant) {
    /**
     * What sets a changed formulation's answer apart.
     *
     * @param sense of the changed model
     * @param originalObjective the worth of the plan, if there is one, by the problem's own objective
     */
    public record Variant(Sense sense, OptionalDouble originalObjective) {}

    public Answer {
        notes = List.copyOf(notes);
        statistics = List.copyOf(statistics);
    }

    public Answer(Summary summary, Optional<P> plan, List<String> notes, List<Statistic> statistics) {
        this(summary, plan, notes, statistics, Optional.empty());
    }

    /** For the plan of a changed formulation, its worth by the problem's own objective. */
    public OptionalDouble originalObjective() {
        return variant.map(Variant::originalObjective).orElse(OptionalDouble.empty());
    }

    public Answer(Summary summary, Optional<P> plan, List<String> notes) {
        this(summary, plan, notes, List.of());
    }

    Answer<P> after(Summary earlier) {
        return with(summary.after(earlier));
    }

    Answer<P> with(Summary other) {
        return new Answer<>(other, plan, notes, statistics, variant);
    }

    public Answer<P> withStatistics(List<Statistic> kept) {
        return new Answer<>(summary, plan, notes, kept, variant);
    }

    /** The answer of one solve, whose solution, if it has one, the function turns into a plan. */
    public static <P> Answer<P> of(Result result, Function<Result, P> toPlan) {
        return new Answer<>(
                result.summary(),
                result.hasSolution() ? Optional.of(toPlan.apply(result)) : Optional.empty(),
                List.of());
    }

    static <I, P> Answer<P> ofVariant(Formulation<I, P> formulation, Result result) {
        Optional<P> plan = Optional.of(result).filter(Result::hasSolution).map(formulation::planOf);
        OptionalDouble original = plan.stream()
                .mapToDouble(found -> formulation
                        .problem()
                        .check(formulation.instance(), found)
                        .objective())
                .findFirst();
        return new Answer<>(
                result.summary(),
                plan,
                List.of(),
                List.of(),
                Optional.of(new Variant(formulation.model().sense(), original)));
    }

    public Answer<P> withNotes(List<String> more) {
        return new Answer<>(
                summary, plan, Stream.concat(notes.stream(), more.stream()).toList(), statistics, variant);
    }
}
