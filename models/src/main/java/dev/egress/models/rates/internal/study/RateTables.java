package dev.egress.models.rates.internal.study;

import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Our runs in the shape of the paper's Tables 3 to 7, and beside the authors' figures for each instance. */
final class RateTables {
    private RateTables() {}

    static Table byFamily(List<Family> families, List<Trial> trials) {
        List<List<Cell>> rows = new ArrayList<>();
        for (Family family : families) {
            trials.stream()
                    .filter(family::has)
                    .collect(Collectors.groupingBy(Trial::method, LinkedHashMap::new, Collectors.toList()))
                    .forEach((method, own) -> rows.add(List.of(
                            Cell.of(family.name()),
                            Cell.of(method),
                            Cell.of(own.size()),
                            Cell.of((double)
                                    own.stream().filter(RateClaims::isClosed).count()),
                            Cell.rounded(Trials.mean(own, Trial::objective), 3),
                            Cell.rounded(Trials.mean(own, Trial::bound), 3),
                            Cell.rounded(Trials.mean(own, Trial::seconds), 2))));
        }
        return new Table(
                "By family",
                List.of("family", "method", "runs", "closed", "margin", "bound", "seconds"),
                rows,
                "A run is closed if its margin is within 0.01 of its bound. Means are over the runs that have the figure, so compare"
                        + " only rows with as many runs.");
    }

    static Table published() {
        return new Table(
                "The paper's optima, in an hour of CPLEX",
                List.of("family", "known", "proved by bc", "proved by bb"),
                Family.ALL.stream()
                        .map(family -> List.of(
                                Cell.of(family.name()),
                                Cell.of(family.known()),
                                Cell.of(family.byCuts()),
                                Cell.of(family.byWindows())))
                        .toList(),
                "Among ten instances, from its Tables 3, 5 and 6.");
    }

    static Table byInstance(AuthorsAnswers answers, List<Trial> trials) {
        return new Table(
                "By instance",
                List.of("instance", "method", "margin", "bound", "their margin", "their bound", "ours is"),
                trials.stream().map(trial -> beside(answers.of(trial), trial)).toList(),
                "Theirs are the best of all their methods. Margins within 0.01 count as the same.");
    }

    private static List<Cell> beside(AuthorsAnswers.Known known, Trial trial) {
        String variation = trial.variation().stream()
                .map(setting -> " " + setting.key() + "=" + setting.value())
                .collect(Collectors.joining());
        return List.of(
                Cell.of(AuthorsAnswers.stem(trial.instance()) + variation),
                Cell.of(trial.method()),
                Cell.rounded(trial.objective(), 3),
                Cell.rounded(trial.bound(), 3),
                Cell.rounded(known.margin(), 3),
                Cell.rounded(known.bound(), 3),
                Cell.of(known.verdict(trial)));
    }
}
