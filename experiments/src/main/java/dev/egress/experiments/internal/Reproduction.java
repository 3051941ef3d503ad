package dev.egress.experiments.internal;

import dev.egress.plugin.Figures;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Interval;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A study's findings beside what its paper published.
 *
 * @param panels in the order in which a reader needs them, with the claims first
 */
public record Reproduction(String title, List<Panel> panels) {
    public static Reproduction of(Paper paper, Study study, Findings findings) {
        List<Trial> trials = findings.trials();
        List<Panel> panels = new ArrayList<>();
        if (!study.claims().isEmpty()) {
            panels.add(claims(study.claims(), trials, findings.isComplete()));
        }
        panels.add(new Prose(
                "The paper",
                Stream.concat(Stream.of(paper.citation(), origin(study)), study.remarks().stream())
                        .toList()));
        if (!study.setups().isEmpty()) {
            panels.add(setups(study.setups(), findings));
        }
        if (study.claims().stream().anyMatch(claim -> claim.rule().isPresent())) {
            panels.add(rules(study.claims()));
        }
        if (!study.published().isEmpty()) {
            panels.add(published(study.published(), trials));
        }
        panels.addAll(study.tables().apply(trials));
        if (!study.omissions().isEmpty()) {
            panels.add(new Prose("Not built", study.omissions()));
        }
        return new Reproduction(paper.name(), List.copyOf(panels));
    }

    public List<Table> tables() {
        return panels.stream()
                .filter(Table.class::isInstance)
                .map(Table.class::cast)
                .toList();
    }

    private static String origin(Study study) {
        return switch (study.origin()) {
            case AUTHORS -> "The instances are the authors' own.";
            case REGENERATED -> "The instances are regenerated, not the authors' own: compare trends, not values.";
            case SUBSTITUTED -> "Other instances stand in for the authors' own: compare trends, not values.";
        };
    }

    /** The runs that finish first are the easy ones, so there is no verdict before the last. */
    private static Table claims(List<Claim> claims, List<Trial> trials, boolean isComplete) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Claim claim : claims) {
            Claim.Finding finding = claim.judge(trials);
            String verdict = !isComplete && claim.rule().isPresent()
                    ? "untested: not all runs have finished"
                    : finding.verdict().name().toLowerCase(Locale.ROOT)
                            + (finding.reason().isEmpty() ? "" : ": " + finding.reason());
            rows.add(cells(
                    claim.statement() + " (" + claim.where() + ")",
                    claim.published(),
                    finding.ours().map(Interval::toString).orElse(""),
                    verdict));
        }
        return new Table(
                "Claims",
                List.of("claim", "published", "ours", "verdict"),
                rows,
                "A claim holds if the whole 95% interval of our figure meets its rule, and differs if none of it does.");
    }

    private static Table rules(List<Claim> claims) {
        return new Table(
                "Rules",
                List.of("claim", "rule"),
                claims.stream()
                        .flatMap(claim -> claim.rule().map(rule -> cells(claim.statement(), rule)).stream())
                        .toList(),
                "");
    }

    private static Table setups(List<Setup> setups, Findings findings) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Setup setup : setups) {
            findings.part(setup.experiment()).ifPresent(part -> {
                RunLimits limits = part.limits();
                String solvers = part.runs().stream()
                        .map(run -> run.contender().solver())
                        .distinct()
                        .collect(Collectors.joining(", "));
                String gap = limits.gap() == RunLimits.DEFAULTS.gap()
                        ? ""
                        : ", to a gap of " + Figures.percent(limits.gap());
                rows.add(cells(setup.experiment(), "sizes", setup.theirSizes(), setup.ourSizes()));
                rows.add(cells("", "instances", setup.theirInstances(), Long.toString(part.instanceCount())));
                rows.add(cells("", "limit", setup.theirLimit(), Figures.of(limits.timeLimit()) + " s" + gap));
                rows.add(cells(
                        "",
                        "solver",
                        setup.theirSolver(),
                        solvers + " on " + limits.threads() + (limits.threads() == 1 ? " thread" : " threads")));
            });
        }
        return new Table("Their setup and ours", List.of("experiment", "what", "theirs", "ours"), rows, "");
    }

    private static Table published(List<Study.Published> figures, List<Trial> trials) {
        return new Table(
                "Published figures",
                List.of("figure", "published", "ours"),
                figures.stream()
                        .map(figure -> List.of(
                                Cell.of(figure.what()),
                                asPrinted(OptionalDouble.of(figure.value())),
                                asPrinted(figure.ours().apply(trials))))
                        .toList(),
                "");
    }

    private static List<Cell> cells(String... texts) {
        return Stream.of(texts).map(Cell::of).toList();
    }

    /** With about the digits that papers print. A spreadsheet still gets them all. */
    private static Cell asPrinted(OptionalDouble value) {
        if (value.isEmpty()) {
            return Cell.NONE;
        }
        double unit = Math.abs(value.getAsDouble()) < 10 ? 10_000 : 100;
        return new Cell(Figures.of(Math.rint(value.getAsDouble() * unit) / unit), value);
    }
}
