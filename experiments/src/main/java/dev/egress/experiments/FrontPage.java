package dev.egress.experiments;

import dev.egress.experiments.internal.output.Page;
import dev.egress.modeling.Status;
import dev.egress.modeling.objectives.Objective;
import dev.egress.modeling.objectives.ParetoFront;
import dev.egress.modeling.objectives.Solution;
import dev.egress.plugin.Figures;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.FrontChart;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Pareto front as one HTML file that needs no network: its chart, its points, and what is proved. */
public final class FrontPage {
    private FrontPage() {}

    public static void save(String title, ParetoFront front, Path file) {
        List<Page.Fact> facts = List.of(
                new Page.Fact("front", front.status() == Status.OPTIMAL ? kind(front) : "incomplete"),
                new Page.Fact("status", front.status().toString()),
                new Page.Fact("points", Figures.of(front.solutions().size())),
                new Page.Fact("solves", Figures.of(front.solves())));
        List<Panel> panels =
                front.solutions().isEmpty() ? List.of() : List.of(FrontChart.of("Pareto front", front), table(front));
        List<String> alerts =
                Stream.concat(shortfall(front), front.warnings().stream()).toList();
        new Page(title, front.status() == Status.INFEASIBLE ? facts.subList(1, facts.size()) : facts, alerts, panels)
                .save(file);
    }

    private static String kind(ParetoFront front) {
        return front.shape() == ParetoFront.Shape.SAMPLES ? "sampled" : "complete";
    }

    private static Stream<String> shortfall(ParetoFront front) {
        return switch (front.status()) {
            case OPTIMAL -> Stream.empty();
            case INFEASIBLE -> Stream.of("The model has no solution.");
            case UNBOUNDED -> Stream.of("The front has no end, so it was not traced.");
            case FEASIBLE, UNKNOWN ->
                Stream.of("The search ended early (" + front.stopReason() + "), so the front may lack points.");
        };
    }

    private static Table table(ParetoFront front) {
        return new Table(
                "Points",
                List.of(front.first().name(), front.second().name(), "Nondominated"),
                front.solutions().stream().map(point -> row(front, point)).toList(),
                front.isComplete() ? meaning(front) + resolutions(front) : "");
    }

    private static List<Cell> row(ParetoFront front, Solution point) {
        return List.of(
                Cell.of(point.value(front.first())),
                Cell.of(point.value(front.second())),
                Cell.of(point.isProved() ? point.evidence().meaning() : "not proved"));
    }

    private static String meaning(ParetoFront front) {
        return switch (front.shape()) {
            case POINTS -> "These points are the whole front.";
            case BREAKPOINTS -> "The front consists of the lines between these breakpoints.";
            case SAMPLES ->
                "These points are samples. Between them the front may have further points, segments and jumps.";
        };
    }

    private static String resolutions(ParetoFront front) {
        String amounts = Stream.of(front.first(), front.second())
                .filter(objective -> front.resolution(objective) > 0)
                .map(objective -> amount(front, objective))
                .collect(Collectors.joining(" and "));
        return amounts.isEmpty() ? "" : " The resolution is " + amounts + ".";
    }

    private static String amount(ParetoFront front, Objective objective) {
        BigDecimal rounded = BigDecimal.valueOf(front.resolution(objective)).round(new MathContext(2, RoundingMode.UP));
        return Figures.of(rounded.doubleValue()) + " in " + objective.name();
    }
}
