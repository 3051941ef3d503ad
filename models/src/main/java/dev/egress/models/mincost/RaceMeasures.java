package dev.egress.models.mincost;

import dev.egress.models.mincost.Races.Entrant;
import dev.egress.models.mincost.Races.Series;
import dev.egress.plugin.study.Measure;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The figures behind the claims about {@link Races}. The networks of one seed share their random numbers, so each seed counts once. */
record RaceMeasures(Races races) {
    /** How the ratios at the sizes of a series become one. */
    enum Sizes {
        ALL("over the sizes"),
        LARGEST("at the largest size"),
        GROWTH("at the largest size relative to the smallest");

        private final String words;

        Sizes(String words) {
            this.words = words;
        }

        private OptionalDouble of(List<Double> ratios) {
            if (ratios.size() < (this == GROWTH ? 2 : 1)) {
                return OptionalDouble.empty();
            }
            double last = ratios.get(ratios.size() - 1);
            return OptionalDouble.of(
                    switch (this) {
                        case ALL ->
                            Math.exp(ratios.stream().mapToDouble(Math::log).sum() / ratios.size());
                        case LARGEST -> last;
                        case GROWTH -> last / ratios.get(0);
                    });
        }
    }

    /** How many times as long as the favourite its closest rival takes, in the series where that is least. */
    Measure lead(Entrant favourite, List<Entrant> rivals, Sizes sizes, Series... series) {
        return lead("time", Trials::ratioOfTimes, favourite, rivals, sizes, List.of(series));
    }

    /** The same for the sum of some counts of operations. */
    Measure saving(List<String> counts, Entrant favourite, List<Entrant> rivals, Series... series) {
        Function<Trial, OptionalDouble> sum = trial -> trial.isProved()
                ? OptionalDouble.of(counts.stream()
                        .mapToDouble(count -> trial.statistic(count).orElseThrow())
                        .sum())
                : OptionalDouble.empty();
        return lead(
                String.join(" and ", counts),
                (rival, own) -> ratio(sum.apply(rival), sum.apply(own)),
                favourite,
                rivals,
                Sizes.ALL,
                List.of(series));
    }

    private Measure lead(
            String figure,
            BiFunction<Trial, Trial, OptionalDouble> ratio,
            Entrant favourite,
            List<Entrant> rivals,
            Sizes sizes,
            List<Series> series) {
        String what =
                "the " + figure + " of " + rivals.stream().map(Entrant::label).collect(Collectors.joining(" or "))
                        + " over that of " + favourite.label() + " on "
                        + series.stream().map(Series::name).collect(Collectors.joining(" or "))
                        + ", " + sizes.words + (rivals.size() * series.size() > 1 ? ", whichever is least," : ",");
        return Measure.geometricMean(
                what,
                trials -> perSeed(trials, runs -> {
                    List<OptionalDouble> leads = series.stream()
                            .flatMap(family -> rivals.stream()
                                    .map(rival -> sizes.of(races.bySize(family, runs).values().stream()
                                            .flatMap(sized -> Trials.paired(
                                                    Trials.runsOf(rival.choice(), sized),
                                                    Trials.runsOf(favourite.choice(), sized),
                                                    ratio)
                                                    .stream())
                                            .toList())))
                            .toList();
                    return leads.contains(OptionalDouble.empty())
                            ? OptionalDouble.empty()
                            : leads.stream()
                                    .mapToDouble(OptionalDouble::orElseThrow)
                                    .min();
                }));
    }

    /** One entrant's time on a series over that on another. Both must end at the same number of nodes. */
    Measure across(Entrant entrant, Series one, Series other) {
        BiFunction<Series, List<Trial>, OptionalDouble> seconds =
                (series, runs) -> races.bySize(series, runs).values().stream()
                        .flatMap(sized -> Trials.runsOf(entrant.choice(), sized).stream())
                        .reduce((smaller, larger) -> larger)
                        .filter(Trial::isProved)
                        .map(Races::seconds)
                        .orElse(OptionalDouble.empty());
        return Measure.geometricMean(
                "the time of " + entrant.label() + " on " + one.name() + " over that on " + other.name()
                        + ", at the largest size,",
                trials -> perSeed(trials, runs -> ratio(seconds.apply(one, runs), seconds.apply(other, runs))));
    }

    /** Over all of an entrant's runs. */
    static Measure meanCount(String count, Entrant entrant) {
        return Measure.mean(
                "the " + count + " of " + entrant.label(),
                "",
                trials -> perSeed(
                        Trials.runsOf(entrant.choice(), trials),
                        runs -> Trials.mean(runs, run -> run.statistic(count))));
    }

    private static OptionalDouble ratio(OptionalDouble one, OptionalDouble other) {
        return Stream.of(one, other).allMatch(figure -> figure.orElse(0) > 0)
                ? OptionalDouble.of(one.orElseThrow() / other.orElseThrow())
                : OptionalDouble.empty();
    }

    private static List<Double> perSeed(List<Trial> trials, Function<List<Trial>, OptionalDouble> figure) {
        return Trials.bySeed(trials).stream()
                .flatMap(runs -> figure.apply(runs).stream().boxed())
                .toList();
    }
}
