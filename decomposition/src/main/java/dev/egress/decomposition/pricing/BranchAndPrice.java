package dev.egress.decomposition.pricing;

import dev.egress.decomposition.internal.QuadraticTerms;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Retrial;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Solves a master whose columns are too many to list. The master is a model with the constraints, and with any variables
 * that are not columns. Columns take values of zero or more, which are whole unless the builder says otherwise.
 *
 * @param <P> what a column stands for
 */
public final class BranchAndPrice<P> {
    private final Formulation<P> formulation;
    private final boolean wholeObjective;
    private final Function<MasterSolution<P>, Optional<MasterSolution<P>>> completion;

    /** {@code result} gives the figures and the master's own variables, and {@code columns} the best solution's columns. */
    public record Found<P>(Result result, List<MasterSolution.Use<P>> columns) {}

    private BranchAndPrice(
            Formulation<P> formulation,
            boolean wholeObjective,
            Function<MasterSolution<P>, Optional<MasterSolution<P>>> completion) {
        this.formulation = formulation;
        this.completion = completion;
        this.wholeObjective = wholeObjective;
    }

    public static <P> Builder<P> builder(Model master) {
        return new Builder<>(master);
    }

    /** The master is edited while a solution is checked, and is left as it was. */
    public Found<P> solve(Solver solver, SolveOptions options) {
        if (!options.start().isEmpty()
                || options.relaxed()
                || options.startBasis().isPresent()) {
            throw new UnsupportedFeatureException(
                    "branch-and-price takes no start, start basis or relaxed; give a family initial columns");
        }
        return Retrial.of(
                options,
                limits -> search(solver, limits),
                found -> found.result().summary(),
                (found, earlier) -> new Found<>(found.result().after(earlier), found.columns()));
    }

    private Found<P> search(Solver solver, SolveOptions options) {
        QuadraticTerms.refuse("branch-and-price", formulation.master());
        SolveTracker tracker = new SolveTracker(solver.name(), formulation.master(), options);
        tracker.expectGrowth(wholeObjective);
        List<MasterSolution.Use<P>> best = new ArrayList<>();
        Result result = PricingSearch.run(formulation, solver, options, tracker, solution -> {
            double before = tracker.best();
            completion.apply(solution).ifPresent(complete -> {
                offer(complete.columns(), complete.point(), tracker);
                if (tracker.best() < before) {
                    best.clear();
                    best.addAll(complete.columns());
                }
            });
        });
        return new Found<>(result, List.copyOf(best));
    }

    private void offer(List<MasterSolution.Use<P>> columns, Point point, SolveTracker tracker) {
        Map<Variable, Double> added = new HashMap<>();
        try {
            for (MasterSolution.Use<P> use : columns) {
                if (wholeObjective
                        && use.column().cost() != Math.rint(use.column().cost())) {
                    throw new InputException("the objective was promised to be whole, but "
                            + use.column().content() + " costs " + use.column().cost());
                }
                Variable variable = formulation.master().nonNegative("column");
                added.put(variable, use.value());
                variable.setCost(use.column().cost());
                use.column().entries().forEach((row, entry) -> row.setCoefficient(variable, entry));
            }
            tracker.offer(variable -> added.containsKey(variable) ? added.get(variable) : point.value(variable));
        } finally {
            added.keySet().forEach(formulation.master()::remove);
        }
    }

    /** Collects the families of columns, the rules and the settings. */
    public static final class Builder<P> {
        private final Model master;
        private final List<Family<P>> families = new ArrayList<>();
        private final List<BranchingRule<P>> rules = new ArrayList<>();
        private final List<Function<MasterSolution<P>, List<Decision.Row<P>>>> separators = new ArrayList<>();
        private final List<Fixing<P>> fixings = new ArrayList<>();
        private final Map<Integer, List<Column<P>>> checked = new HashMap<>();
        private PricingOptions pricing = PricingOptions.DEFAULTS;
        private boolean wholeObjective;
        private boolean wholeColumns = true;
        private Function<MasterSolution<P>, Optional<MasterSolution<P>>> completion = MasterSolution::ifWhole;

        private Builder(Model master) {
            this.master = master;
        }

        public Builder<P> family(Family<P> family) {
            families.add(family);
            return this;
        }

        /**
         * Adds a family whose exact pricer is checked at every call. If a column of the pool, or one of the known ones, has a lower
         * reduced cost than the pricer's answer allows, the solve fails with an {@link IllegalStateException} that names it.
         *
         * @param known any of the family's columns, such as all those of a small instance. The master does not get them
         */
        public Builder<P> checkedFamily(Family<P> family, List<Column<P>> known) {
            checked.put(families.size(), List.copyOf(known));
            return family(family);
        }

        /** Adds a rule for fixing by reduced cost, which is asked whenever the gap of a node has shrunk. */
        public Builder<P> fixing(Fixing<P> fixing) {
            fixings.add(fixing);
            return this;
        }

        /**
         * Adds a rule, which is asked if the earlier ones have no candidate. The master's own integer variables come before
         * all. If no rule splits a fractional solution, the solve ends with the gap that is left.
         */
        public Builder<P> branching(BranchingRule<P> rule) {
            rules.add(rule);
            return this;
        }

        /** Adds cuts, which every whole solution satisfies, to the master. Those that are not violated are dropped. */
        public Builder<P> cuts(Function<MasterSolution<P>, List<Decision.Row<P>>> separator) {
            separators.add(separator);
            return this;
        }

        /** Promises that every solution's objective is whole, so that bounds are rounded. */
        public Builder<P> wholeObjective() {
            wholeObjective = true;
            return this;
        }

        /**
         * Lets columns take any value, so that it is the branching rules that say what a solution is. There are then no dives
         * and no search of the restricted master, which round columns.
         *
         * @param ownValues for columns that form a solution, the values of the master's own variables that go with them
         */
        public Builder<P> continuousColumns(Function<MasterSolution<P>, Optional<Point>> ownValues) {
            wholeColumns = false;
            completion = solution -> ownValues
                    .apply(solution)
                    .map(point -> new MasterSolution<>(solution.columns(), point, solution.restrictions()));
            return this;
        }

        public Builder<P> options(PricingOptions chosen) {
            pricing = chosen;
            return this;
        }

        public BranchAndPrice<P> build() {
            return new BranchAndPrice<>(
                    new Formulation<>(
                            master,
                            List.copyOf(families),
                            List.copyOf(rules),
                            List.copyOf(separators),
                            List.copyOf(fixings),
                            Map.copyOf(checked),
                            Guide.none(),
                            wholeColumns ? pricing : pricing.withDiving(false).withRestrictedMaster(false),
                            false),
                    wholeObjective,
                    completion);
        }
    }
}
