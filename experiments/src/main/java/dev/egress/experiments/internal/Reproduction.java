package dev.egress.experiments.internal;

import dev.egress.plugin.Figures;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Prose;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A study's findings beside what its paper published. */
public record Reproduction(Prose preface, List<Table> tables) {
    public static Reproduction of(Paper paper, Study study, Findings findings) {
        String origin =
                switch (study.origin()) {
                    case AUTHORS -> "The instances are the authors' own.";
                    case REGENERATED ->
                        "The instances are regenerated, not the authors' own: compare trends, not values.";
                    case SUBSTITUTED -> "Other instances stand in for the authors' own: compare trends, not values.";
                };
        List<Trial> trials = findings.trials();
        List<Table> tables = new ArrayList<>();
        if (!study.published().isEmpty()) {
            tables.add(new Table(
                    "Published figures",
                    List.of("figure", "published", "ours"),
                    study.published().stream()
                            .map(figure -> List.of(
                                    Cell.of(figure.what()),
                                    asPrinted(OptionalDouble.of(figure.value())),
                                    asPrinted(figure.ours().apply(trials))))
                            .toList(),
                    ""));
        }
        tables.addAll(study.tables().apply(trials));
        return new Reproduction(
                new Prose(
                        "The paper",
                        Stream.concat(Stream.of(paper.citation(), origin), study.remarks().stream())
                                .toList()),
                List.copyOf(tables));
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
