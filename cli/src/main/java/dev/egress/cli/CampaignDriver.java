package dev.egress.cli;

import dev.egress.experiments.internal.Campaign;
import dev.egress.experiments.internal.Findings;
import dev.egress.experiments.internal.Reproduction;
import dev.egress.experiments.internal.SlurmOptions;
import dev.egress.experiments.internal.output.Page;
import dev.egress.experiments.internal.output.TableFormat;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.InputException;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Experiment;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code compare}, {@code experiment} and {@code reproduce} share: run or submit a campaign, and print its findings. */
final class CampaignDriver {
    /** What a shell reports for a command that Ctrl-C ended. */
    private static final int INTERRUPTED = 130;

    private final Terminal terminal;
    private final Interruption interruption;
    private final ClassPathOption classPath;

    /**
     * What a command asks for.
     *
     * @param folder null for a campaign that is not kept
     * @param listsRuns whether every run is printed, and not only the summary
     * @param announces whether the number of runs and their most time are printed first
     */
    record Order(
            Supplier<List<Experiment>> experiments,
            Function<Experiment.Entry, String> places,
            @Nullable Path folder,
            boolean listsRuns,
            boolean announces,
            Function<Findings, Optional<Reproduction>> reproduction) {}

    CampaignDriver(Terminal terminal, Interruption interruption, ClassPathOption classPath) {
        this.terminal = terminal;
        this.interruption = interruption;
        this.classPath = classPath;
    }

    int drive(Order order, RunOptions options) {
        options.validate();
        SlurmOptions slurmOptions = options.slurmOptions();
        try (Campaign campaign = campaign(order, options)) {
            if (options.cancel) {
                terminal.print("Cancelled " + campaign.cancel() + " tasks. The finished runs are kept.");
                return 0;
            } else if (options.retryFailed) {
                campaign.forgetFailures();
            }
            if (order.announces() && !options.status) {
                announce(campaign.workload(), options);
            }
            if (options.slurm && !options.status && submit(campaign, slurmOptions)) {
                return 0;
            }
            boolean interrupted = !options.slurm
                    && !options.status
                    && runLocally(campaign, Objects.requireNonNullElse(options.jobs, 1));
            int code = report(campaign, order, options);
            if (interrupted) {
                terminal.error("interrupted" + (order.folder() == null ? "" : "; the same command goes on from here"));
            }
            return interrupted ? INTERRUPTED : code;
        }
    }

    private Campaign campaign(Order order, RunOptions options) {
        Path folder = order.folder();
        if (folder == null) {
            if (options.onlyLooks() || options.slurm) {
                throw new InputException(
                        "--slurm, --status and --cancel need the campaign's folder; name it with --out");
            }
            return Campaign.planTemporary(
                    order.experiments().get().stream().map(options::applyTo).toList(), classPath.entries());
        }
        return options.onlyLooks()
                ? Campaign.open(folder)
                : Campaign.plan(
                        order.experiments().get().stream().map(options::applyTo).toList(),
                        folder,
                        classPath.entries(),
                        order.places());
    }

    /** Only says what the experiments would take. */
    int announce(List<Experiment> experiments, RunOptions options) {
        options.validate();
        try (Campaign campaign = Campaign.planTemporary(experiments, classPath.entries())) {
            announce(campaign.workload(), options);
        }
        return 0;
    }

    private void announce(Campaign.Workload workload, RunOptions options) {
        if (workload.missing() > 0) {
            int jobs = Objects.requireNonNullElse(options.jobs, 1);
            terminal.print(workload.missing() + (workload.missing() < workload.runs() ? " of " + workload.runs() : "")
                    + " runs are to be done. If each used its whole time limit, they would take "
                    + inWords(workload.mostSeconds() / jobs)
                    + (jobs == 1 ? ", one at a time." : ", " + jobs + " at a time."));
            terminal.out().flush();
        }
    }

    private static String inWords(double seconds) {
        if (seconds < 120) {
            return Math.round(seconds) + " s";
        } else if (seconds < 2 * 3600) {
            return Math.round(seconds / 60) + " minutes";
        }
        return seconds < 48 * 3600
                ? Math.round(seconds / 3600) + " hours"
                : Math.round(seconds / (24 * 3600)) + " days";
    }

    /** Whether there is anything to wait for. */
    private boolean submit(Campaign campaign, SlurmOptions options) {
        Campaign.Submission submission = campaign.submit(options);
        if (submission.runs() > 0) {
            terminal.print("Submitted " + submission.runs() + " runs as job " + String.join(", ", submission.jobIds())
                    + ". Add --status to follow them, or --cancel to end them.");
        }
        Campaign.Standing standing = campaign.standing();
        boolean underWay = standing.running() + standing.queued() + standing.missing() > 0;
        if (standing.missing() > 0 && options.mostQueued().isPresent()) {
            terminal.print("The queue is at its cap. Give the same command again when tasks have ended.");
        }
        if (underWay) {
            print(standing);
        }
        return underWay;
    }

    /** Whether the user interrupted it. */
    private boolean runLocally(Campaign campaign, int jobs) {
        Cancellation cancellation = interruption.arm();
        CampaignProgress progress = new CampaignProgress();
        try (LiveLine line = new LiveLine(terminal, progress::line)) {
            campaign.runLocally(jobs, progress, cancellation);
        }
        return cancellation.isCancelled();
    }

    private int report(Campaign campaign, Order order, RunOptions options) {
        Campaign.Standing standing = campaign.standing();
        Findings findings = campaign.findings();
        Optional<Reproduction> reproduction = order.reproduction().apply(findings);
        List<Table> ofPaper = reproduction.map(Reproduction::tables).orElse(List.of());
        if (order.listsRuns()) {
            print(findings.runs());
        }
        List<Panel> opening = reproduction.map(Reproduction::panels).orElse(List.of());
        opening.forEach(this::print);
        findings.summaries().forEach(this::print);
        findings.failures().forEach(failure -> terminal.field("failed", failure));
        findings.backendFaults().forEach(fault -> terminal.field("caught", fault));
        findings.contradictions().forEach(contradiction -> terminal.field("wrong", contradiction));
        print(standing);
        Page page = reproduction
                .map(found -> findings.page(found.title(), opening))
                .orElseGet(() -> findings.page(opening));
        if (order.folder() != null) {
            List<Table> tables = Stream.of(findings.summaries(), List.of(findings.runs()), ofPaper)
                    .flatMap(List::stream)
                    .toList();
            terminal.field("report", campaign.saveReports(tables, page) + ", with the tables beside it");
        }
        if (options.report != null) {
            page.save(options.report);
        }
        if (findings.contradictions().isEmpty()) {
            return 0;
        }
        terminal.error("a method or a backend gave a wrong answer: "
                + findings.contradictions().get(0));
        return Main.FAILED;
    }

    private void print(Panel panel) {
        if (panel instanceof Table table) {
            TableFormat.TEXT.write(table).lines().forEach(terminal::print);
        } else if (panel instanceof Prose prose) {
            terminal.print(prose.title());
            prose.lines().forEach(terminal::print);
        }
        terminal.print("");
    }

    private void print(Campaign.Standing standing) {
        terminal.field(
                "runs",
                standing.finished() + " finished" + count(standing.failed(), "failed")
                        + count(standing.running(), "running") + count(standing.queued(), "queued")
                        + count(standing.missing(), "missing"));
        if (standing.unused() > 0) {
            terminal.field("not used", standing.unused() + " saved runs, which had other instances, settings or code");
        }
    }

    private static String count(int runs, String state) {
        return runs == 0 ? "" : ", " + runs + " " + state;
    }
}
