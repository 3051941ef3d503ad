package dev.egress.decomposition.pricing;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Fragment;
import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.LayeredSolver;
import dev.egress.decomposition.internal.TightenedModel;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * Dantzig-Wolfe decomposition of a compact model whose blocks are named by {@link Model#addBlock}. Each block is priced as
 * a mixed-integer program, identical blocks once for all, and the search branches on the model's own variables.
 *
 * <p>The compact model is first tightened by rounding cuts. Its relaxation then bounds each node before pricing does, gives
 * the prices to start from, and carries the search while pricing fails to raise its bound.
 */
public final class DantzigWolfe {
    public static final int DEFAULT_CUT_ROUNDS = 50;
    public static final int DEFAULT_PATIENCE = 50;

    private final Solver solver;
    private final PricingOptions settings;
    private final int cutRounds;
    private final int patience;

    private DantzigWolfe(Builder builder) {
        this.solver = builder.solver;
        this.settings = builder.options;
        this.cutRounds = builder.cutRounds;
        this.patience = builder.patience;
    }

    /** With the default settings. */
    public static Solver on(Solver solver) {
        return builder(solver).build();
    }

    public static Builder builder(Solver solver) {
        return new Builder(solver);
    }

    /** Collects the settings. */
    public static final class Builder {
        private final Solver solver;
        private PricingOptions options = PricingOptions.DEFAULTS;
        private int cutRounds = DEFAULT_CUT_ROUNDS;
        private int patience = DEFAULT_PATIENCE;

        private Builder(Solver solver) {
            this.solver = solver;
        }

        public Builder options(PricingOptions chosen) {
            options = chosen;
            return this;
        }

        /**
         * The most rounds of cuts on the compact model. With zero, the root's bound is that of the blocks' convex hulls. A
         * model with identical blocks gets no cuts, which would make them differ.
         */
        public Builder cutRounds(int rounds) {
            if (rounds < 0) {
                throw new InputException("the rounds of cuts must be zero or more, not " + rounds);
            }
            cutRounds = rounds;
            return this;
        }

        /** How many rounds of pricing may pass without raising the bound. With {@link Integer#MAX_VALUE}, every node is priced out. */
        public Builder patience(int rounds) {
            if (rounds < 1) {
                throw new InputException("the patience must be at least 1 round, not " + rounds);
            }
            patience = rounds;
            return this;
        }

        public Solver build() {
            return new LayeredSolver("Dantzig-Wolfe", solver, new DantzigWolfe(this)::decompose);
        }
    }

    private Result decompose(Model model, SolveOptions options) {
        SolveTracker tracker = new SolveTracker(solver.name(), model, options);
        tracker.confirmAgainst(model);
        Blocks blocks = new Blocks(model);
        if (options.start().keySet().containsAll(model.variables())) {
            tracker.offer(variable -> options.start().getOrDefault(variable, 0.0));
        } else if (!options.start().isEmpty()) {
            tracker.warn("the start was not used: Dantzig-Wolfe takes only a complete one");
        }
        TightenedModel tightened = new TightenedModel(model);
        try {
            tracker.timed(
                    "compact model", () -> tightened.tighten(solver, tracker, blocks.hasIdentical() ? 0 : cutRounds));
        } catch (Halt halt) {
            return tracker.finish(halt.reason());
        }
        blocks.nameIn(tightened);
        return search(
                tightened.model(),
                options,
                tracker,
                values -> tracker.offer(variable -> values.applyAsDouble(tightened.copy(variable))));
    }

    private Result search(
            Model model, SolveOptions options, SolveTracker tracker, Consumer<ToDoubleFunction<Variable>> solutions) {
        Blocks blocks = new Blocks(model);
        Fragment master = new Fragment("master", blocks.outside, Variable::domain);
        Constraints<Constraint> rows = master.model().forAll("linking", blocks.linking, row -> {
            Relation relation = (Relation) row.condition();
            return sum(
                            relation.expression().terms(),
                            term -> blocks.isOutside(term.variable())
                                    ? master.copy(term.variable()).times(term.coefficient())
                                    : Expressions.constant(0))
                    .between(relation.lower(), relation.upper());
        });
        master.model()
                .setObjective(
                        model.sense(),
                        sum(blocks.outside, variable -> master.copy(variable).times(variable.cost()))
                                .plus(model.objective().constant()));
        List<BlockPricer> pricers = blocks.kinds.stream()
                .map(kind -> new BlockPricer(kind, rows, solver, tracker))
                .toList();
        try (var guide = new CompactRelaxation(model, blocks, master, rows, solver, tracker, solutions, patience)) {
            var formulation = new Formulation<>(
                    master.model(),
                    pricers.stream()
                            .map(pricer -> Family.exactly(pricer.copies(), pricer))
                            .toList(),
                    List.<BranchingRule<BlockPoint>>of(new BlockBranching(blocks.kinds)),
                    List.of(),
                    guide,
                    settings);
            return PricingSearch.run(
                    formulation,
                    solver,
                    options,
                    tracker,
                    solution -> blocks.recompose(solution)
                            .ifPresent(values -> guide.offerPolished(variable -> blocks.isOutside(variable)
                                    ? solution.point().value(master.copy(variable))
                                    : requireNonNull(values.get(variable)))));
        } finally {
            pricers.forEach(BlockPricer::close);
        }
    }
}
