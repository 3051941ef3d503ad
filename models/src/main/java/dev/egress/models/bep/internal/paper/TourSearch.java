package dev.egress.models.bep.internal.paper;

import dev.egress.decomposition.tree.TreeSearch;
import dev.egress.modeling.SolveOptions;
import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Region;
import dev.egress.models.bep.internal.core.SearchState;
import dev.egress.models.bep.internal.core.Tour;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The branch-and-bound of Goerigk, Grün and Heßler, which gives the buses one tour after another. */
public final class TourSearch implements TreeSearch.Explorer<PartialPlan, BusSchedule> {
    private final SearchState state;
    private final Region region;
    private final SearchOptions options;
    private final NodeBounds bounds;
    private final Repeats repeats;

    private record Child(PartialPlan plan, long bound) {}

    private TourSearch(SearchState state, SearchOptions options) {
        this.state = state;
        this.region = state.region();
        this.options = options;
        this.bounds = new NodeBounds(state, options);
        this.repeats = new Repeats(options.lexicographic());
    }

    public static void search(SearchState state, SearchOptions options, long mostNodes) {
        TourSearch search = new TourSearch(state, options);
        PartialPlan root = new PartialPlan(new BusSchedule(state.region()), new BitSet());
        state.proveTicks(search.bounds.lower(root));
        SolveOptions.Builder limits = state.limitsOfOwnSearch()
                .nodeLimit(Math.max(0, Math.min(mostNodes, state.tracker().nodesLeft())));
        state.relay(
                limits,
                ticks -> state.proveTicks((long) ticks),
                relayed -> TreeSearch.of(search).solve(root, relayed).summary(),
                summary -> summary);
    }

    @Override
    public void explore(PartialPlan plan, TreeSearch.Search<PartialPlan, BusSchedule> search) {
        bounds.completion(plan).ifPresent(state::offer);
        state.plan().ifPresent(best -> search.offer(best, (double) state.best()));
        if (plan.schedule().left() == 0) {
            return;
        }
        List<Child> children = new ArrayList<>();
        for (int bus : busesToBranchOn(plan)) {
            for (int lot = 0; lot < region.lots(); lot++) {
                if (state.isStopped()) {
                    // The node must stay open, or its completions would pass for searched.
                    search.branch(plan, 0);
                    return;
                }
                for (int sink = 0; sink < region.sinks(); sink++) {
                    if (plan.schedule().allows(lot, sink) && plan.schedule().endWith(bus, lot, sink) < state.best()) {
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
                            .min(Comparator.comparingLong(plan.schedule()::offset))
                            .orElseThrow()
                };
        };
    }

    private void consider(PartialPlan plan, int bus, List<Child> children) {
        if ((options.lexicographic() && Prunings.breaksOrder(plan, bus))
                || (options.subtours() && !plan.done().get(bus) && Prunings.hasQuickerSubtour(plan.schedule(), bus))) {
            return;
        }
        long bound = bounds.lower(plan);
        if (bound < state.best() && !(options.skipRepeats() && repeats.isRepeat(plan))) {
            children.add(new Child(plan, bound));
        }
    }
}
