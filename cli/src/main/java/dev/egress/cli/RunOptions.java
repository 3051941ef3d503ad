package dev.egress.cli;

import dev.egress.experiments.internal.SlurmOptions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.RunLimits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments that say where and how a campaign's runs are carried out. */
final class RunOptions {
    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "Where the runs, tables and page are kept. The same command resumes there.")
    @Nullable
    Path out;

    @Option(names = "--report", paramLabel = "PAGE", description = "Saves the HTML page here too.")
    @Nullable
    Path report;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "Runs at a time on this machine. Default: 1, for undisturbed times.")
    @Nullable
    Integer jobs;

    @Option(
            names = "--memory",
            paramLabel = "AMOUNT",
            description = "The most memory for each run, such as 8G. Default: 4G.")
    @Nullable
    String memory;

    @Option(names = "--retry-failed", description = "Runs again what crashed, hung or ran out of memory.")
    boolean retryFailed;

    @Option(names = "--slurm", description = "Submits the missing runs as job arrays, and does not wait for them.")
    boolean slurm;

    @Option(names = "--partition", paramLabel = "NAME", description = "Slurm's partition.")
    @Nullable
    String partition;

    @Option(names = "--account", paramLabel = "NAME", description = "Slurm's account.")
    @Nullable
    String account;

    @Option(names = "--concurrency", paramLabel = "N", description = "The most runs at a time on Slurm.")
    @Nullable
    Integer concurrency;

    @Option(
            names = "--max-queued",
            paramLabel = "N",
            description = "The most tasks in Slurm's queue. The same command submits more later.")
    @Nullable
    Integer mostQueued;

    @Option(
            names = "--runs-per-task",
            paramLabel = "N",
            description = "Packs so many runs into one Slurm task. Default: 1.")
    @Nullable
    Integer runsPerTask;

    @Option(
            names = "--sbatch-option",
            paramLabel = "OPTION",
            description = "A further option for sbatch, such as --sbatch-option=--qos=long.")
    List<String> sbatchOptions = new ArrayList<>();

    @Option(
            names = "--status",
            description = "Runs nothing; says how far the campaign is, and reports on the finished runs.")
    boolean status;

    @Option(names = "--cancel", description = "Ends the campaign's tasks on Slurm. Finished runs stay.")
    boolean cancel;

    boolean onlyLooks() {
        return status || cancel;
    }

    /** Refuses arguments that would have no effect. */
    void validate() {
        if (status && cancel) {
            throw new InputException("give --status or --cancel, not both");
        } else if (onlyLooks() && retryFailed) {
            throw new InputException("--retry-failed needs a command that runs something, not --status or --cancel");
        } else if (!slurm
                && (partition != null
                        || account != null
                        || concurrency != null
                        || mostQueued != null
                        || runsPerTask != null
                        || !sbatchOptions.isEmpty())) {
            throw new InputException(
                    "--partition, --account, --concurrency, --max-queued, --runs-per-task and --sbatch-option need --slurm");
        } else if (jobs != null && (slurm || jobs < 1)) {
            throw new InputException(
                    slurm
                            ? "--jobs is for this machine; on Slurm use --concurrency"
                            : "--jobs must be at least 1, not " + jobs);
        }
        if (report != null) {
            TextFiles.requireWritable(report);
        }
    }

    Experiment applyTo(Experiment experiment) {
        return memory == null
                ? experiment
                : experiment.withLimits(experiment.limits().withMegabytes(RunLimits.megabytes(memory)));
    }

    SlurmOptions slurmOptions() {
        return new SlurmOptions(
                Optional.ofNullable(partition),
                Optional.ofNullable(account),
                concurrency == null ? OptionalInt.empty() : OptionalInt.of(concurrency),
                mostQueued == null ? OptionalInt.empty() : OptionalInt.of(mostQueued),
                runsPerTask == null ? 1 : runsPerTask,
                sbatchOptions);
    }
}
