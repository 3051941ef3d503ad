package dev.egress.decomposition.pricing;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.LayeredSolver;
import dev.egress.decomposition.internal.QuadraticTerms;
import dev.egress.decomposition.internal.blocks.Blocks;
import dev.egress.decomposition.internal.blocks.WorkingModel;
import dev.egress.modeling.Capability;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SecondOpinions;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Dantzig-Wolfe decomposition of a compact model, whose blocks are named by {@link Model#addBlock} or else detected as a
 * {@link BlockStructure}. Knapsacks and shortest paths are priced by their own algorithms, and identical blocks once for all.
 * The search branches on the model's own variables.
 *
 * <p>The compact model's relaxation gives the prices to start from, and a heuristic solution the first columns. Where pricing
 * cannot beat that relaxation's bound, the relaxation carries the search.
 */
public final class DantzigWolfe {
    public static final int DEFAULT_CUT_ROUNDS = 50;
    public static final int DEFAULT_PATIENCE = 50;
    /** The backend's search for a first solution gets at most this share of the time limit, and stops at this gap. */
    private static final double SEEDING_SHARE = 0.2;

    private static final double SEEDING_GAP = 0.5;

    private final Solver solver;
    private final PricingOptions settings;
    private final int cutRounds;
    private final int patience;
    private final @Nullable Consumer<BlockStructure> listener;

    private DantzigWolfe(Builder builder) {
        this.solver = builder.solver;
        this.settings = builder.options;
        this.cutRounds = builder.cutRounds;
        this.patience = builder.patience;
        this.listener = builder.listener;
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
        private @Nullable Consumer<BlockStructure> listener;

        private Builder(Solver solver) {
            this.solver = solver;
        }

        public Builder options(PricingOptions chosen) {
            options = chosen;
            return this;
        }

        /**
         * The most rounds of cuts on the compact model. With zero, the root's bound is that of the blocks' convex hulls. Only a
         * model in which continuous variables link the blocks gets cuts, and none with identical blocks, which they would make differ.
         */
        public Builder cutRounds(int rounds) {
            if (rounds < 0) {
                throw new InputException("the rounds of cuts must be zero or more, not " + rounds);
            }
            cutRounds = rounds;
            return this;
        }

        /**
         * How many rounds of pricing may pass without progress while its bound is no better than the compact model's. With
         * {@link Integer#MAX_VALUE}, every node is priced out.
         */
        public Builder patience(int rounds) {
            if (rounds < 1) {
                throw new InputException("the patience must be at least 1 round, not " + rounds);
            }
            patience = rounds;
            return this;
        }

        /** Is told the structure of each model before the search. Without a listener, a detected one is reported in a warning. */
        public Builder onStructure(Consumer<BlockStructure> told) {
            listener = told;
            return this;
        }

        public Solver build() {
            return new LayeredSolver("Dantzig-Wolfe", solver, new DantzigWolfe(this)::decompose);
        }
    }

    private Result decompose(Model model, SolveOptions options) {
        QuadraticTerms.refuse("Dantzig-Wolfe", model);
        SolveTracker tracker = new SolveTracker(solver.name(), model, options);
        tracker.confirmAgainst(model);
        List<ToDoubleFunction<Variable>> starts = new ArrayList<>();
        ToDoubleFunction<Variable> start = variable -> options.start().getOrDefault(variable, 0.0);
        if (!options.start().isEmpty() && !options.start().keySet().containsAll(model.variables())) {
            tracker.warn("the start was not used: Dantzig-Wolfe takes only a complete one");
        } else if (!options.start().isEmpty() && tracker.offer(start)) {
            starts.add(start);
        } else if (!options.start().isEmpty()) {
            tracker.warn("the start was not used: it is not a solution");
        }
        try {
            WorkingModel working = Halt.unlessOverdue(tracker, () -> prepare(model, tracker));
            return search(model, working, starts, options, tracker);
        } catch (Halt halt) {
            return tracker.finish(halt.reason());
        }
    }

    private WorkingModel prepare(Model model, SolveTracker tracker) {
        BlockStructure structure = tracker.timed("structure", () -> BlockStructure.of(model));
        if (listener != null) {
            listener.accept(structure);
        } else if (structure.isDetected()) {
            tracker.warn("the model names no blocks, so these were detected: " + structure);
        }
        return tracker.timed("compact model", () -> {
            WorkingModel working = new WorkingModel(model, structure.partition());
            working.tighten(solver, tracker, cutRounds);
            return working;
        });
    }

    private Result search(
            Model original,
            WorkingModel working,
            List<ToDoubleFunction<Variable>> starts,
            SolveOptions options,
            SolveTracker tracker) {
        Model model = working.model();
        Predicate<ToDoubleFunction<Variable>> solutions = values -> tracker.offer(working.toOriginal(values));
        try (Blocks blocks = Halt.unlessOverdue(tracker, () -> new Blocks(model, solver, tracker));
                var guide = new CompactRelaxation(model, blocks, solver, tracker, solutions, patience)) {
            PricingSearch.refuseWhatCannotBeDone(blocks.master().model(), solver, options);
            List<ToDoubleFunction<Variable>> seeds = new ArrayList<>(starts);
            seeds.replaceAll(working::fromOriginal);
            if (seeds.isEmpty() && !blocks.hasGeneral()) {
                Halt.unlessOverdue(tracker, guide::greedySolution).ifPresent(seeds::add);
            }
            // Filling the blocks may have shown one to be too hard for its own algorithm.
            if (seeds.isEmpty() && blocks.hasGeneral()) {
                fromBackendsRoot(original, tracker).map(working::fromOriginal).ifPresent(seeds::add);
            }
            var formulation = new Formulation<>(
                    blocks.master().model(),
                    blocks.families(seeds),
                    List.of(blocks.branching()),
                    List.of(),
                    List.of(),
                    Map.of(),
                    guide,
                    settings,
                    blocks.hasGeneral());
            return PricingSearch.run(
                    formulation,
                    solver,
                    options,
                    tracker,
                    solution -> blocks.recompose(solution).ifPresent(guide::offerPolished));
        }
    }

    /** Where pricing is dear, a solution to start from is worth the root of the backend's own search. Its bound is not used. */
    private Optional<ToDoubleFunction<Variable>> fromBackendsRoot(Model model, SolveTracker tracker) {
        if (!solver.capabilities().contains(Capability.NODE_LIMIT)) {
            return Optional.empty();
        }
        SolveOptions limits = tracker.remaining()
                .timeLimit(SEEDING_SHARE * tracker.remaining().build().timeLimit())
                .nodeLimit(1)
                .gap(SEEDING_GAP)
                .secondOpinions(SecondOpinions.NONE)
                .build();
        Result found = tracker.timed("first solution", () -> tracker.absorb(solver.solve(model, limits)));
        return Optional.<ToDoubleFunction<Variable>>of(found::value)
                .filter(values -> found.hasSolution() && tracker.offer(values));
    }
}
