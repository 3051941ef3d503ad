package dev.egress.experiments.internal;

import dev.egress.modeling.InputException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * How a campaign is submitted. Each task's memory, processors and time follow from the campaign's limits.
 *
 * @param concurrency the most runs at once, over all arrays
 * @param mostQueued the most tasks of the campaign that may wait or run at once; the other runs stay missing
 * @param runsPerTask how many runs one task does in turn
 * @param extra further arguments of {@code sbatch}, such as {@code --qos=long}
 */
public record SlurmOptions(
        Optional<String> partition,
        Optional<String> account,
        OptionalInt concurrency,
        OptionalInt mostQueued,
        int runsPerTask,
        List<String> extra) {
    public SlurmOptions {
        extra = List.copyOf(extra);
        if (concurrency.orElse(1) < 1) {
            throw new InputException("the concurrency must be at least 1, not " + concurrency.getAsInt());
        }
        if (mostQueued.orElse(1) < 1 || runsPerTask < 1) {
            throw new InputException("--max-queued and --runs-per-task must be at least 1");
        }
        for (String argument : extra) {
            if (!argument.startsWith("--") || argument.matches("--(array|job-name|wrap)(=.*)?")) {
                throw new InputException(
                        "'" + argument + "' cannot be passed to sbatch; give a long option such as --qos=long,"
                                + " other than --array, --job-name and --wrap");
            }
        }
    }

    /** The clusters that the user has chosen, as sbatch takes them, by an option or in the environment. */
    String clusters() {
        return extra.stream()
                .filter(SlurmOptions::namesClusters)
                .map(argument -> argument.substring(argument.indexOf('=') + 1))
                .reduce((earlier, later) -> later)
                .or(() -> Stream.of("SBATCH_CLUSTERS", "SLURM_CLUSTERS")
                        .flatMap(name -> Stream.ofNullable(System.getenv(name)))
                        .findFirst())
                .orElse(SlurmQueue.LOCAL);
    }

    static boolean namesClusters(String argument) {
        return argument.matches("--clusters?=.*");
    }

    /** Slurm takes only one way of asking for memory. */
    boolean asksForMemory() {
        return extra.stream().anyMatch(argument -> argument.matches("--mem(-per-[a-z]+)?=.*"));
    }
}
