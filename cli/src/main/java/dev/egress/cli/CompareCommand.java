package dev.egress.cli;

import dev.egress.modeling.Solvers;
import dev.egress.modeling.Tolerances;
import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.RunLimits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Runs solvers or methods side by side, and fails if they contradict each other.",
        sortOptions = false)
final class CompareCommand implements Callable<Integer> {
    private final CampaignDriver driver;

    @Parameters(arity = "1..*", paramLabel = "FILES", description = "Instances or models, or globs of them.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--solvers",
            split = ",",
            paramLabel = "NAME",
            description = "Default: highs, scip and cbc; with --methods, highs.")
    List<String> solvers = new ArrayList<>();

    @Option(names = "--methods", split = ",", paramLabel = "NAME", description = "Default: the problem's best.")
    List<String> methods = new ArrayList<>();

    @Option(names = "--problem", paramLabel = "NAME", description = "The problem, where the files do not say.")
    @Nullable
    String problem;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides a field of the instances, or an option of the methods that have it.")
    List<Setting> settings = new ArrayList<>();

    @Option(names = "--seeds", split = ",", paramLabel = "N", description = "Default: 0.")
    List<Integer> seeds = List.of(0);

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each run. Default: 60.")
    double timeLimit = 60;

    @Option(names = "--gap", paramLabel = "SHARE", description = "Stops each run at this relative gap. Default: 1e-6.")
    double gap = Tolerances.GAP;

    @Option(names = "--threads", paramLabel = "N", description = "For each run. Default: 1.")
    int threads = 1;

    @Option(
            names = "--raw",
            description = "Takes each backend's own answer, without a second opinion or another route.")
    boolean raw;

    @Mixin
    RunOptions options = new RunOptions();

    CompareCommand(CampaignDriver driver) {
        this.driver = driver;
    }

    @Override
    public Integer call() {
        return driver.drive(
                new CampaignDriver.Order(
                        () -> List.of(experiment()),
                        entry -> "",
                        options.out,
                        true,
                        false,
                        findings -> Optional.empty()),
                options);
    }

    private Experiment experiment() {
        List<String> chosen =
                !solvers.isEmpty() ? solvers : methods.isEmpty() ? List.of("highs", "scip", "cbc") : List.of("highs");
        List<Instances> instances = files.stream()
                .<Instances>map(glob -> new Instances.Matching(Path.of(""), glob, problem, Grid.NONE))
                .toList();
        return Experiment.of(String.join(", ", methods.isEmpty() ? chosen : methods) + " side by side", instances)
                .withMethods(Choice.all(methods))
                .withSolvers(
                        Choice.all(raw ? chosen.stream().map(Solvers::rawName).toList() : chosen))
                .withSeeds(seeds)
                .withSettings(settings)
                .withLimits(
                        RunLimits.DEFAULTS.withTimeLimit(timeLimit).withGap(gap).withThreads(threads));
    }
}
