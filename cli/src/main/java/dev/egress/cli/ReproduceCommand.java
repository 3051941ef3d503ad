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
        description = "Runs a paper's experiment, and says of each of its claims whether it holds.",
        sortOptions = false)
final class ReproduceCommand implements Callable<Integer> {
    private final CampaignDriver driver;

    @Parameters(paramLabel = "PAPER", description = "The paper; 'egress list' shows them.")
    String name = "";

    @Option(names = "--full", description = "The paper's sizes and limits. Default: a version of at most five minutes.")
    boolean full;

    @Option(names = "--hour", description = "The best evidence that an hour can give, with two runs at a time.")
    boolean hour;

    @Option(names = "--plan", description = "Runs nothing; says how many runs there are, and their most time.")
    boolean plan;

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
        if (hour && full) {
            throw new InputException("give --hour or --full, not both");
        }
        Paper.Tier tier = full ? Paper.Tier.FULL : hour ? Paper.Tier.HOUR : Paper.Tier.QUICK;
        Study study = study(paper, tier);
        if (hour && study.experiments().equals(study(paper, Paper.Tier.QUICK).experiments())) {
            throw new InputException(
                    "'" + paper.name() + "' has no larger version for an hour; leave out --hour, or give --full");
        }
        if (hour && options.jobs == null && !options.slurm) {
            options.jobs = study.experiments().stream()
                            .allMatch(experiment -> experiment.limits().threads() == 1)
                    ? 2
                    : 1;
        }
        List<Experiment> experiments = study.experiments().stream()
                .map(experiment -> solvers.isEmpty() ? experiment : experiment.withSolvers(Choice.all(solvers)))
                .toList();
        if (plan) {
            return driver.announce(experiments, options);
        }
        String ending = (full ? "-full" : hour ? "-hour" : "") + (data == null ? "" : "-data") + "-results";
        Path folder = Objects.requireNonNullElse(options.out, Path.of(paper.name() + ending));
        return driver.drive(
                new CampaignDriver.Order(
                        () -> experiments,
                        entry -> "",
                        folder,
                        false,
                        true,
                        findings -> Optional.of(Reproduction.of(paper, study, findings))),
                options);
    }

    private Study study(Paper paper, Paper.Tier tier) {
        return paper.study().apply(Paper.Request.of(tier, Optional.ofNullable(data)));
    }
}
