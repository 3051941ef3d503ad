package dev.egress.models.bep;

import dev.egress.decomposition.tree.TreeSearch;
import dev.egress.modeling.Summary;
import dev.egress.models.internal.Scoreboard;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The branch-and-bound of Goerigk, Grün and Heßler, which gives the buses one tour after another. */
final class TourSearch implements TreeSearch.Explorer<PartialPlan, Roster> {
    private final Books books;
    private final Region region;
    private final SearchOptions options;
    private final Random random;
    private final Repeats repeats;

    private record Child(PartialPlan plan, long bound) {}

    private TourSearch(Books books, SearchOptions options) {
        this.books = books;
        this.region = books.region();
        this.options = options;
        this.random = new Random(books.board().options().seed());
        this.repeats = new Repeats(options.lexicographic());
    }

    static void search(Books books, SearchOptions options) {
        Scoreboard<Roster> board = books.board();
        PartialPlan root = new PartialPlan(new Roster(books.region()), new BitSet());
        books.prove(options.lower().of(root.roster(), root.open()));
        Summary summary = TreeSearch.of(new TourSearch(books, options))
                .solve(
                        root,
                        board.limitsOfOwnSearch()
                                .onProgress(event -> event.bound().ifPresent(board::prove))
                                .build())
                .summary();
        summary.bound().ifPresent(board::prove);
        board.absorb(summary);
    }

    @Override
    public void explore(PartialPlan plan, TreeSearch.Search<PartialPlan, Roster> search) {
        options.upper().complete(plan.roster(), random).ifPresent(roster -> {
            if (books.offer(roster)) {
                search.offer(roster, roster.evacuationTime());
            }
        });
        if (plan.roster().left() == 0) {
            return;
        }
        List<Child> children = new ArrayList<>();
        for (int bus : busesToBranchOn(plan)) {
            for (int lot = 0; lot < region.lots(); lot++) {
                if (books.board().tracker().stop().isPresent()) {
                    // The node must stay open, or its completions would pass for searched.
                    search.branch(plan, 0);
                    return;
                }
                for (int sink = 0; sink < region.sinks(); sink++) {
                    if (plan.roster().allows(lot, sink) && plan.roster().endWith(bus, lot, sink) < books.best()) {
                        consider(plan.with(bus, new Tour(lot, sink)), bus, children);
                    }
                }
            }
            if (options.branching() != SearchOptions.Branching.B1) {
                consider(plan.withDone(bus), bus, children);
            }
        }
        children.sort(Comparator.comparingLong(Child::bound));
        children.forEach(child -> search.branch(child.plan(), region.time(child.bound())));
    }

    private int[] busesToBranchOn(PartialPlan plan) {
        int[] open = plan.open();
        return switch (options.branching()) {
            case B1 -> open;
            case B2 -> new int[] {open[0]};
            case B3 ->
                new int[] {
                    IntStream.of(open)
                            .boxed()
                            .min(Comparator.comparingLong(plan.roster()::offset))
                            .orElseThrow()
                };
        };
    }

    private void consider(PartialPlan plan, int bus, List<Child> children) {
        if ((options.lexicographic() && Prunings.breaksOrder(plan, bus))
                || (options.subtours() && !plan.done().get(bus) && Prunings.hasQuickerSubtour(plan.roster(), bus))) {
            return;
        }
        long bound = options.lower().of(plan.roster(), plan.open());
        if (bound < books.best() && !(options.skipRepeats() && repeats.isRepeat(plan))) {
            children.add(new Child(plan, bound));
        }
    }
}
