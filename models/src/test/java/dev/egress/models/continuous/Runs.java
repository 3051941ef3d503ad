package dev.egress.models.continuous;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import java.util.List;
import java.util.function.BiConsumer;

/** Runs a method, and hands back its books with their exact figures. */
final class Runs {
    static final Solver HIGHS = Solvers.named("highs");
    static final int MOST = 5000;

    private Runs() {}

    static <O> Books of(ContinuousNetwork network, BiConsumer<Books, O> method, O options) {
        Books books = books(network);
        method.accept(books, options);
        return books;
    }

    static Books books(ContinuousNetwork network) {
        return new Books(network, HIGHS, SolveOptions.DEFAULTS);
    }

    static ContinuousMethods.SearchOptions rounds(int count) {
        return new ContinuousMethods.SearchOptions(1, MOST, count, false);
    }

    static ContinuousMethods.AdaptiveOptions adaptive(int rounds, double theta, boolean everyClass) {
        return new ContinuousMethods.AdaptiveOptions(1, MOST, rounds, false, theta, everyClass);
    }

    static Partition coarsest(ContinuousNetwork network) {
        return Partition.containing(network, List.of(), MOST).orElseThrow();
    }
}
