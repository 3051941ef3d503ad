package dev.egress.models.rates;

import dev.egress.models.rates.MarginTree.Outcome;
import dev.egress.models.rates.Preemption.Windows;
import dev.egress.plugin.Figures;
import java.util.List;

/** The dedicated branch-and-bound of Section 6, which narrows the tasks' windows until the preemptive schedule has constant rates. */
final class WindowSearch {
    private final Books books;
    private final RateProgram program;
    private final double precision;

    /** A node whose bound is within the precision of the best margin is not split. */
    WindowSearch(Books books, RateProgram program, double precision) {
        this.books = books;
        this.program = program;
        this.precision = precision;
    }

    void run() {
        new MarginTree<Windows>(books, books::target).search(Windows.of(books.workload()), this::explore);
        if (!books.isOver()) {
            books.board()
                    .note("The search ended at its precision of " + Figures.of(precision)
                            + ", which --set precision lowers.");
        }
    }

    private Outcome<Windows> explore(Windows node, double known) {
        Preemption.Relaxed relaxed = new Preemption(books).bound(node, known, precision, profiles -> {
            Smoothing.flatten(books, profiles, RateProfile::averaged);
            Smoothing.flatten(books, profiles, RateProfile::trimmed);
            Smoothing.sequence(books, profiles, program);
        });
        if (relaxed.bound() <= books.target() + precision
                && books.board().plan().isPresent()) {
            return Outcome.leaf(relaxed.bound());
        }
        List<Windows> children = relaxed.profiles()
                .flatMap(profiles -> Signature.choose(profiles, books.random())
                        .or(() -> Signature.ofSlowTask(profiles, books.workload())))
                .map(signature -> signature.children(node))
                .orElse(List.of());
        return new Outcome<>(relaxed.bound(), children);
    }
}
