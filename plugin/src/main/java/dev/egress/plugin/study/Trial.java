package dev.egress.plugin.study;

import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.plugin.Setting;
import dev.egress.plugin.Statistic;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A finished run of an experiment.
 *
 * @param instance the file's name or the generator's, without the variation
 * @param variation the overrides of the instance's fields, or the generator's parameters and then its seed
 * @param options those of the method that the experiment set
 * @param summary empty if the run failed, or if another run refutes it
 * @param experiment the name of the one that it is a part of
 */
public record Trial(
        String instance,
        List<Setting> variation,
        String method,
        List<Setting> options,
        String solver,
        int seed,
        Optional<Summary> summary,
        List<Statistic> statistics,
        String experiment,
        double timeLimit) {
    public Trial {
        variation = List.copyOf(variation);
        options = List.copyOf(options);
        statistics = List.copyOf(statistics);
    }

    public Trial(
            String instance,
            List<Setting> variation,
            String method,
            List<Setting> options,
            String solver,
            int seed,
            Optional<Summary> summary,
            List<Statistic> statistics) {
        this(
                instance,
                variation,
                method,
                options,
                solver,
                seed,
                summary,
                statistics,
                "",
                RunLimits.DEFAULTS.timeLimit());
    }

    public OptionalDouble statistic(String name) {
        return statistics.stream()
                .filter(statistic -> statistic.name().equals(name))
                .mapToDouble(Statistic::value)
                .findFirst();
    }

    public boolean isProved() {
        return summary.filter(known -> known.status() == Status.OPTIMAL).isPresent();
    }

    /** Without the time of second opinions, which the papers' runs did not have. */
    public OptionalDouble seconds() {
        return summary.stream().mapToDouble(Summary::searchSeconds).findFirst();
    }

    public OptionalDouble objective() {
        return summary.map(Summary::objective).orElse(OptionalDouble.empty());
    }

    public OptionalDouble bound() {
        return summary.map(Summary::bound).orElse(OptionalDouble.empty());
    }
}
