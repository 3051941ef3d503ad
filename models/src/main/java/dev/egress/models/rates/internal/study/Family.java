package dev.egress.models.rates.internal.study;

import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Trial;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;

/**
 * One of the paper's families of ten general instances.
 *
 * @param known how many of their optima Table 3 knows
 * @param byCuts how many the branch-and-cut proves, from Table 5
 * @param byWindows how many the branch-and-bound proves, from Table 6
 */
record Family(int recipe, int activities, int resources, int known, int byCuts, int byWindows) {
    private static final String PROBLEM = "rate-scheduling";

    /** In the order of the paper's tables. */
    static final List<Family> ALL = List.of(
            new Family(1, 15, 2, 9, 9, 7),
            new Family(1, 15, 5, 10, 10, 6),
            new Family(1, 15, 10, 10, 10, 6),
            new Family(1, 20, 2, 7, 6, 3),
            new Family(1, 20, 5, 8, 8, 3),
            new Family(1, 20, 10, 5, 3, 1),
            new Family(1, 25, 2, 8, 7, 2),
            new Family(1, 25, 5, 7, 7, 2),
            new Family(1, 25, 10, 3, 3, 1),
            new Family(2, 15, 2, 10, 10, 8),
            new Family(2, 15, 5, 10, 10, 8),
            new Family(2, 15, 10, 10, 10, 4),
            new Family(2, 20, 2, 10, 10, 8),
            new Family(2, 20, 5, 10, 10, 5),
            new Family(2, 20, 10, 8, 8, 3),
            new Family(2, 25, 2, 9, 7, 7),
            new Family(2, 25, 5, 9, 8, 6),
            new Family(2, 25, 10, 6, 5, 4));

    String name() {
        return "gen" + recipe + "_" + activities + "_" + resources;
    }

    /** The archive has twice as many files. The paper's are those with a 4 here. */
    Instances filesIn(Path folder, int count) {
        String glob = "gen" + recipe + "/" + name() + "_4_[0-" + (count - 1) + "].txt";
        return new Instances.Matching(folder, glob, PROBLEM, Grid.NONE);
    }

    /** The seeds from one on are dealt to the families in turn, since instances of one seed would share their draws. */
    Instances generated(int place, int families, int count) {
        List<Long> seeds = LongStream.range(0, count)
                .map(round -> 1 + place + round * families)
                .boxed()
                .toList();
        return new Instances.Generated(PROBLEM, parameters(), seeds);
    }

    boolean has(Trial trial) {
        return AuthorsAnswers.stem(trial.instance()).startsWith(name() + "_")
                || trial.variation().containsAll(parameters().combinations().get(0));
    }

    private Grid parameters() {
        return Grid.NONE
                .with("family", Integer.toString(recipe))
                .with("activities", Integer.toString(activities))
                .with("resources", Integer.toString(resources));
    }
}
