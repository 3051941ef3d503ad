package dev.egress.cli;

import dev.egress.experiments.internal.Reproduction;
import dev.egress.modeling.InputException;
import dev.egress.plugin.Problems;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reproduce",
        description = "Runs a paper's experiment, and prints our figures beside the published ones.",
        sortOptions = false)
final class ReproduceCommand implements Callable<Integer> {
    private final CampaignDriver driver;

    @Parameters(paramLabel = "PAPER", description = "The paper; 'egress list' shows them.")
    String name = "";

    @Option(names = "--full", description = "The paper's sizes and limits. Default: a version of at most five minutes.")
    boolean full;

    @Option(names = "--data", paramLabel = "DIR", description = "The authors' files. Default: generated instances.")
    @Nullable
    Path data;

    @Option(names = "--solvers", split = ",", paramLabel = "NAME", description = "Default: the study's own choice.")
    List<String> solvers = new ArrayList<>();

    @Mixin
    RunOptions options = new RunOptions();

    ReproduceCommand(CampaignDriver driver) {
        this.driver = driver;
    }

    @Override
    public Integer call() {
        Paper paper = Problems.paper(name);
        if (data != null && !Files.isDirectory(data)) {
            throw new InputException(data + ": there is no such folder for --data");
        }
        Study study = paper.study().apply(new Paper.Request(full, Optional.ofNullable(data)));
        Experiment experiment =
                solvers.isEmpty() ? study.experiment() : study.experiment().withSolvers(Choice.all(solvers));
        Path folder = Objects.requireNonNullElse(
                options.out,
                Path.of(paper.name() + (full ? "-full" : "") + (data == null ? "" : "-data") + "-results"));
        return driver.drive(
                new CampaignDriver.Order(
                        () -> experiment,
                        entry -> "",
                        folder,
                        false,
                        findings -> Optional.of(Reproduction.of(paper, study, findings))),
                options);
    }
}
