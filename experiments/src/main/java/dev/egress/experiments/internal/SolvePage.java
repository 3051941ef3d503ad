package dev.egress.experiments.internal;

import dev.egress.experiments.internal.output.Page;
import dev.egress.modeling.BackendFault;
import dev.egress.modeling.Evidence;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Report;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The page of one solve: its figures, the problem's picture of the plan, and the progress. */
public final class SolvePage {
    private SolvePage() {}

    public static Page of(String instanceName, Report report, Trace trace) {
        Summary summary = report.summary();
        List<Page.Fact> facts = new ArrayList<>();
        facts.add(new Page.Fact(
                report.isVerified()
                        ? "status, with a checked "
                                + (report.summary().objective().isPresent() ? "plan" : "proof")
                        : "status",
                summary.status().toString()));
        summary.objective()
                .ifPresent(value -> facts.add(
                        new Page.Fact("objective", Figures.of(value) + (summary.estimated() ? " (an estimate)" : ""))));
        report.originalObjective()
                .ifPresent(value -> facts.add(new Page.Fact("by the problem's own objective", Figures.of(value))));
        summary.bound().ifPresent(value -> facts.add(new Page.Fact("bound", Figures.of(value))));
        if (summary.status() == Status.FEASIBLE) {
            summary.gap()
                    .ifPresent(value ->
                            facts.add(new Page.Fact("gap (" + summary.stopReason() + ")", Figures.percent(value))));
        }
        if (summary.evidence() != Evidence.NONE) {
            facts.add(new Page.Fact("evidence", summary.evidence().toString()));
        }
        facts.add(new Page.Fact(
                report.method() + " on " + summary.solver(), String.format(Locale.ROOT, "%.2f s", summary.seconds())));
        List<Panel> panels = new ArrayList<>(report.picture());
        List<Trace.Moment> moments = trace.endingIn(summary);
        if (moments.size() > 2) {
            panels.add(Trace.chart("Objective and bound over time", Trace.series(moments, "objective", "bound")));
        }
        List<String> notes = Stream.of(
                        summary.assurance().faults().stream()
                                .map(BackendFault::description)
                                .toList(),
                        report.notes(),
                        summary.warnings(),
                        summary.emulations().stream()
                                .map(what -> "Emulated: " + what)
                                .toList())
                .flatMap(List::stream)
                .toList();
        if (!notes.isEmpty()) {
            panels.add(new Prose("Notes", notes));
        }
        return new Page(instanceName, facts, report.violations(), panels);
    }
}
