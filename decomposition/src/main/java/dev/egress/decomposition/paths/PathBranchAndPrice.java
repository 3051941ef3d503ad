package dev.egress.decomposition.paths;

import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.decomposition.pricing.Decision;
import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Branch-cut-and-price for a master whose columns are paths, each of which is used a whole number of times. It prices by
 * bidirectional labelling, fixes arcs by reduced cost, and branches on the number of paths and on arcs. Where the master allows
 * nodes only one visit, it also uses ng-routes and subset-row cuts.
 *
 * @param <A> an arc
 */
public final class PathBranchAndPrice<A> {
    public static final int DEFAULT_NG_SIZE = 12;
    /** The options of {@link BranchAndPrice}, but with more candidates for strong branching, because nodes are dear. */
    public static final PricingOptions DEFAULT_OPTIONS = PricingOptions.DEFAULTS.withStrongCandidates(8);
    /** No cuts are added while an exact search takes more labels than this, because each cut makes it take more. */
    private static final long MOST_LABELS_FOR_CUTS = 60_000;

    private final Model master;
    private final List<PathFamily<A>> families;
    private final PricingOptions settings;
    private final int ngSize;
    private final boolean subsetRowCuts;
    private final boolean arcFixing;

    private PathBranchAndPrice(Builder<A> builder) {
        this.master = builder.master;
        this.families = List.copyOf(builder.families);
        this.settings = builder.settings;
        this.ngSize = builder.ngSize;
        this.subsetRowCuts = builder.subsetRowCuts;
        this.arcFixing = builder.arcFixing;
    }

    /** The master has the constraints, and any variables that are not paths. */
    public static <A> Builder<A> builder(Model master, PathFamily<A> family) {
        return new Builder<A>(master).family(family);
    }

    /** Bounds are rounded if every cost is whole, so scale the costs to whole numbers where you can. */
    public BranchAndPrice.Found<PathColumn<A>> solve(Solver solver, SolveOptions options) {
        Countdown clock = new Countdown(options);
        SolveTracker settingUp = new SolveTracker(solver.name(), master, options);
        return settingUp
                .searchInTime(this::assemble)
                .map(search -> search.solve(solver, clock.remaining().build()))
                .orElseGet(() -> new BranchAndPrice.Found<>(
                        settingUp.finish(settingUp.stop().orElse(StopReason.INTERRUPTED)), List.of()));
    }

    private BranchAndPrice<PathColumn<A>> assemble() {
        List<Constraint> rows = master.constraints();
        List<ArcTable<A>> tables = tables(rows);
        PackingRows packing = new PackingRows(master, tables);
        BranchAndPrice.Builder<PathColumn<A>> search = BranchAndPrice.<PathColumn<A>>builder(master)
                .options(settings)
                .branching(new PathBranching<>(
                        tables,
                        IntStream.range(0, tables.size())
                                .mapToObj(family -> packing.elementsOf(family, tables.get(family).network))
                                .toList()));
        List<PathPricer<A>> pricers = IntStream.range(0, tables.size())
                .mapToObj(family ->
                        new PathPricer<>(tables.get(family), rows, neighbourhoods(tables.get(family), family, packing)))
                .toList();
        pricers.forEach(pricer -> search.family(pricer.family()));
        if (subsetRowCuts) {
            search.cuts(solution -> cuts(solution, pricers, packing));
        }
        if (arcFixing) {
            search.fixing((family, prices, room) -> pricers.get(family).fix(prices, room));
        }
        if (tables.stream().allMatch(ArcTable::hasWholeCosts)
                && master.variables().stream().allMatch(PathBranchAndPrice::costsWhole)) {
            search.wholeObjective();
        }
        return search.build();
    }

    private static boolean costsWhole(Variable variable) {
        return variable.cost() == 0 || (variable.domain().isInteger() && variable.cost() == Math.rint(variable.cost()));
    }

    private List<ArcTable<A>> tables(List<Constraint> rows) {
        Map<Constraint, Integer> rowNumbers = new HashMap<>();
        rows.forEach(row -> rowNumbers.put(row, rowNumbers.size()));
        List<ArcTable<A>> tables = new ArrayList<>();
        int firstArc = 0;
        for (PathFamily<A> family : families) {
            tables.add(new ArcTable<>(family, firstArc, rowNumbers));
            firstArc += family.graph().arcs.size();
        }
        return tables;
    }

    private Neighbourhoods neighbourhoods(ArcTable<A> table, int family, PackingRows packing) {
        Neighbourhoods neighbourhoods = new Neighbourhoods(packing.elementsOf(family, table.network));
        double[] lengths = Arrays.stream(table.costs)
                .map(cost -> master.sense().sign() * cost)
                .toArray();
        neighbourhoods.widen(table.network, lengths, ngSize);
        neighbourhoods.relax(table.network, table.usable(), element -> element < packing.count());
        return neighbourhoods;
    }

    private List<Decision.Row<PathColumn<A>>> cuts(
            MasterSolution<PathColumn<A>> solution, List<PathPricer<A>> pricers, PackingRows packing) {
        if (pricers.stream().anyMatch(pricer -> pricer.labels() > MOST_LABELS_FOR_CUTS)) {
            return List.of();
        }
        return new SubsetRowSeparator<>(solution, packing.count())
                .separate(pricers.get(0).cutsInForce()).stream()
                        .<Decision.Row<PathColumn<A>>>map(PathDecisions.Cut::new)
                        .toList();
    }

    /** Collects the families and the settings. */
    public static final class Builder<A> {
        private final Model master;
        private final List<PathFamily<A>> families = new ArrayList<>();
        private PricingOptions settings = DEFAULT_OPTIONS;
        private int ngSize = DEFAULT_NG_SIZE;
        private boolean subsetRowCuts = true;
        private boolean arcFixing = true;

        private Builder(Model master) {
            this.master = master;
        }

        /** Adds a further family, such as another depot or type of vehicle. */
        public Builder<A> family(PathFamily<A> family) {
            families.add(family);
            return this;
        }

        public Builder<A> options(PricingOptions chosen) {
            settings = chosen;
            return this;
        }

        /** How many nodes a path remembers at each. More give a better bound and dearer pricing. */
        public Builder<A> ngSize(int size) {
            ngSize = PathFinder.atLeastOne(size, "a neighbourhood's size");
            return this;
        }

        public Builder<A> subsetRowCuts(boolean on) {
            subsetRowCuts = on;
            return this;
        }

        public Builder<A> arcFixing(boolean on) {
            arcFixing = on;
            return this;
        }

        public PathBranchAndPrice<A> build() {
            return new PathBranchAndPrice<>(this);
        }
    }
}
