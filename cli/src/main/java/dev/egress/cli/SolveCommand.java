package dev.egress.cli;

import dev.egress.experiments.internal.SolvePage;
import dev.egress.experiments.internal.Trace;
import dev.egress.modeling.Assurance;
import dev.egress.modeling.InputException;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Job;
import dev.egress.plugin.Report;
import dev.egress.plugin.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        description = "Solves an instance, or an MPS, LP or SMPS file, and checks the answer.",
        sortOptions = false)
final class SolveCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Interruption interruption;

    @Mixin
    JobOptions job = new JobOptions();

    @Option(names = "--solver", paramLabel = "NAME", description = "The backend. Default: highs.")
    String solverName = "highs";

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stops after this long, with the best plan and bound.")
    double timeLimit = Double.POSITIVE_INFINITY;

    @Option(
            names = "--gap",
            paramLabel = "SHARE",
            description = "Stops at this relative gap, such as 0.01. Default: 1e-6.")
    double gap = Tolerances.GAP;

    @Option(names = "--node-limit", paramLabel = "N", description = "Stops after this many nodes.")
    long nodeLimit = Long.MAX_VALUE;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use. Default: 1.")
    int threads = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Varies the random choices. Default: 0.")
    int seed;

    @Option(names = "--solver-option", paramLabel = "KEY=VALUE", description = "An option in the backend's own terms.")
    List<Setting> solverOptions = new ArrayList<>();

    @Option(names = "--raw", description = "Gives the backend's own answer, without a second opinion or another route.")
    boolean raw;

    @Option(names = "--json", description = "Prints the result as one JSON object.")
    boolean json;

    @Option(names = "--out", paramLabel = "RESULT", description = "Saves that object.")
    @Nullable
    Path out;

    @Option(
            names = "--certificate",
            paramLabel = "PROOF",
            description =
                    "Proves the bound or the infeasibility of an MPS or LP model exactly, and saves the proof as a VIPR file.")
    @Nullable
    Path certificate;

    @Option(names = "--report", paramLabel = "PAGE", description = "Saves an HTML page with a picture of the plan.")
    @Nullable
    Path page;

    @Option(
            names = "--export",
            paramLabel = "FILE",
            description = "Saves the plan in the format that the ending names, such as .csv or .geojson.")
    List<Path> exports = new ArrayList<>();

    @Option(names = "--verbose", description = "Prints the backend's own log in place of the progress line.")
    boolean verbose;

    SolveCommand(Terminal terminal, Interruption interruption) {
        this.terminal = terminal;
        this.interruption = interruption;
    }

    @Override
    public Integer call() {
        if (json && verbose) {
            throw new InputException(
                    "--verbose would mix the backend's log into the output of --json; save the result with --out instead");
        }
        SolveOptions.Builder options = options();
        Solver solver = Solvers.named(raw ? Solvers.rawName(solverName) : solverName);
        Outputs.requireWritable(
                List.of(job.file),
                Stream.concat(Stream.of(out, page, certificate).filter(Objects::nonNull), exports.stream())
                        .toList());
        Job<?, ?> opened = job.open();
        exports.forEach(opened::requireExport);
        Trace trace = new Trace();
        Report report = solve(opened, solver, options.cancellation(interruption.arm()), trace);
        if (json) {
            terminal.deliver(null, report.toJson());
        } else {
            print(report);
        }
        if (out != null) {
            terminal.deliver(out, report.toJson());
        }
        if (page != null) {
            SolvePage.of(String.valueOf(job.file.getFileName()), report, trace).save(page);
        }
        for (Path file : exports) {
            report.export(file)
                    .ifPresentOrElse(
                            text -> terminal.deliver(file, text),
                            () -> terminal.error(file + " is not written, because there is no checked plan"));
        }
        if (report.violations().isEmpty()) {
            return 0;
        }
        terminal.error("the answer failed its check, which is a fault of the method or the backend: "
                + report.violations().get(0));
        return Main.FAILED;
    }

    private SolveOptions.Builder options() {
        var options = SolveOptions.builder()
                .timeLimit(timeLimit)
                .gap(gap)
                .nodeLimit(nodeLimit)
                .threads(threads)
                .seed(seed)
                .verbose(verbose);
        solverOptions.forEach(option -> options.nativeOption(option.key(), option.value()));
        return options;
    }

    private Report solve(Job<?, ?> opened, Solver solver, SolveOptions.Builder options, Trace trace) {
        SolveProgress progress = new SolveProgress();
        try (LiveLine line = verbose ? null : new LiveLine(terminal, progress::line)) {
            SolveOptions limits = options.onProgress(progress.andThen(trace)).build();
            return certificate == null
                    ? opened.solve(solver, limits)
                    : opened.solveAndCertify(solver, limits, certificate);
        } catch (UnsupportedFeatureException e) {
            throw new InputException(job.file + ": " + e.getMessage(), e);
        }
    }

    private void print(Report report) {
        Summary summary = report.summary();
        List<String> body = Stream.concat(report.description().stream(), report.notes().stream())
                .toList();
        body.forEach(terminal::print);
        if (!body.isEmpty()) {
            terminal.print("");
        }
        String stop = summary.stopReason() == StopReason.COMPLETED ? "" : " (" + summary.stopReason() + ")";
        terminal.field("status", summary.status() + stop);
        summary.objective()
                .ifPresent(value ->
                        terminal.field("objective", Figures.of(value) + (summary.estimated() ? " (an estimate)" : "")));
        report.originalObjective()
                .ifPresent(value -> terminal.field("original", Figures.of(value) + " by the problem's own objective"));
        summary.bound().ifPresent(value -> terminal.field("bound", Figures.of(value)));
        if (summary.status() == Status.FEASIBLE) {
            summary.gap().ifPresent(value -> terminal.field("gap", SolveProgress.gap(value)));
        }
        if (report.isVerified()) {
            terminal.field(
                    "verified",
                    "yes, the " + (summary.objective().isPresent() ? "plan" : "proof") + " passed the checker");
        }
        terminal.field("evidence", summary.evidence() + ": " + report.evidenceInWords());
        Assurance assurance = summary.assurance();
        assurance.faults().forEach(fault -> terminal.field(fault.kind().toString(), fault.description()));
        terminal.field(
                "run",
                String.format(
                        Locale.ROOT,
                        "%s, method %s on %s, %.2f s",
                        report.problem(),
                        report.method(),
                        summary.solver(),
                        summary.seconds()));
        summary.timeSplit().forEach(share -> printTime(share.part(), share.seconds()));
        if (assurance.secondOpinionSeconds() > 0) {
            printTime("second opinion", assurance.secondOpinionSeconds());
        }
        if (assurance.certificateSeconds() > 0) {
            printTime("certificate", assurance.certificateSeconds());
        }
        summary.emulations().forEach(emulation -> terminal.field("emulated", emulation));
        summary.warnings().forEach(warning -> terminal.field("warning", warning));
    }

    private void printTime(String part, double seconds) {
        terminal.field("", String.format(Locale.ROOT, "%.2f s in the %s", seconds, part));
    }
}
