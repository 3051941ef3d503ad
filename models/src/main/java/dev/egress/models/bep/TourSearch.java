package dev.egress.models.bep;

import dev.egress.decomposition.tree.TreeSearch;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Summary;
import dev.egress.plugin.Scoreboard;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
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

    static void search(Books books, SearchOptions options, long mostNodes) {
        Scoreboard<Roster> board = books.board();
        PartialPlan root = new PartialPlan(new Roster(books.region()), new BitSet());
        DoubleConsumer prove = ticks -> books.prove((long) ticks);
        books.prove(options.lower().of(root.roster(), root.open()));
        SolveOptions limits = board.limitsOfOwnSearch()
                .nodeLimit(Math.max(0, Math.min(mostNodes, board.tracker().nodesLeft())))
                .onProgress(event -> event.bound().ifPresent(prove))
                .build();
        Summary summary = TreeSearch.of(new TourSearch(books, options))
                .solve(root, limits)
                .summary();
        summary.bound().ifPresent(prove);
        board.absorb(summary);
    }

    @Override
    public void explore(PartialPlan plan, TreeSearch.Search<PartialPlan, Roster> search) {
        options.upper().complete(plan.roster(), random).ifPresent(books::offer);
        books.board().plan().ifPresent(best -> search.offer(best, (double) books.best()));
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
        children.forEach(child -> search.branch(child.plan(), (double) child.bound()));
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
