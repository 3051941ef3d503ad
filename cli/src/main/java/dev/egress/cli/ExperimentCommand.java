package dev.egress.cli;

import dev.egress.experiments.internal.ExperimentFile;
import dev.egress.modeling.io.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "experiment",
        description = "Runs a campaign, here or on Slurm. The same command resumes it.",
        sortOptions = false)
final class ExperimentCommand implements Callable<Integer> {
    private final CampaignDriver driver;

    @Parameters(
            paramLabel = "FILE",
            description = "The experiment in YAML or JSON. For --status and --cancel, its folder will do.")
    Path file = Path.of("");

    @Mixin
    RunOptions options = new RunOptions();

    private @Nullable ExperimentFile read;

    ExperimentCommand(CampaignDriver driver) {
        this.driver = driver;
    }

    @Override
    public Integer call() {
        Path folder = options.onlyLooks() && Files.isDirectory(file)
                ? file
                : file.resolveSibling(TextFiles.stem(file) + "-results");
        var order = new CampaignDriver.Order(
                () -> List.of(read().experiment()),
                entry -> read().placeOf(entry),
                Objects.requireNonNullElse(options.out, folder),
                false,
                false,
                findings -> Optional.empty());
        return driver.drive(order, options);
    }

    private ExperimentFile read() {
        if (read == null) {
            read = ExperimentFile.read(file);
        }
        return read;
    }
}
