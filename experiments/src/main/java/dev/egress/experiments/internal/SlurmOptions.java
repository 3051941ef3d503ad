package dev.egress.experiments.internal;

import dev.egress.modeling.InputException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How a campaign is submitted. Each task's memory, processors and time follow from the campaign's limits.
 *
 * @param concurrency the most runs at once, over all arrays
 * @param extra further arguments of {@code sbatch}, such as {@code --qos=long}
 */
public record SlurmOptions(
        Optional<String> partition, Optional<String> account, OptionalInt concurrency, List<String> extra) {
    public SlurmOptions {
        extra = List.copyOf(extra);
        if (concurrency.orElse(1) < 1) {
            throw new InputException("the concurrency must be at least 1, not " + concurrency.getAsInt());
        }
        for (String argument : extra) {
            if (!argument.startsWith("--") || argument.matches("--(array|job-name|wrap)(=.*)?")) {
                throw new InputException(
                        "'" + argument + "' cannot be passed to sbatch; give a long option such as --qos=long,"
                                + " other than --array, --job-name and --wrap");
            }
        }
    }
}
