package dev.egress.decomposition.sddp;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.io.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Stochastic dual dynamic programming (Pereira and Pinto) over a Markov chain. Stages with integer variables get the cuts
 * of Zou, Ahmed and Sun.
 */
public final class Sddp {
    private final Settings settings;

    /** Which of its cuts a stage keeps in the solver. Each solve ends with all cuts satisfied, whichever is chosen. */
    public enum Selection {
        /** All of them. */
        NONE,
        /** Those that were binding lately. Any other comes back when a solution breaks it. */
        ON_DEMAND;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** How a first stage with integer variables meets its cuts. */
    public enum Search {
        /** It is solved to the end before a pass. */
        ITERATIVE,
        /** Passes start from the candidates of a search tree, and their cuts are lazy constraints. */
        ONE_TREE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The cuts that come from a stage with integer variables. All are valid, and the later ones are tighter and dearer. */
    public enum IntegerCuts {
        /** From the stage's linear relaxation. */
        BENDERS,
        /** The same slopes, with the constant raised by one mixed-integer solve. */
        STRENGTHENED_BENDERS,
        /** From the Lagrangian dual of the incoming state. They close the gap if all state variables are binary. */
        LAGRANGIAN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    record Settings(
            Solver solver,
            Search search,
            int passesPerSearch,
            int relaxedPasses,
            double settlingShare,
            boolean sharing,
            boolean feasibilityCuts,
            Selection selection,
            IntegerCuts integerCuts,
            int paths,
            int estimateEvery,
            int estimatePaths,
            int exactNodes,
            List<StoppingRule> rules,
            Optional<Path> checkpoint) {}

    private Sddp(Settings settings) {
        this.settings = settings;
    }

    /** With the default settings. */
    public static Sddp on(Solver solver) {
        return builder(solver).build();
    }

    public static Builder builder(Solver solver) {
        return new Builder(solver);
    }

    /**
     * Adds cuts to the policy until a rule or a limit ends it, or the policy is proved optimal. A gap among the options also serves as a
     * {@link StoppingRule#statisticalGap}, and their threads share the nodes of each stage.
     *
     * @throws NoRecourseException if a stage has no solution for what it is handed, unless feasibility cuts are on
     */
    public <S, D> Training<S, D> train(Policy<S, D> policy, SolveOptions options) {
        if (options.relaxed()
                || options.startBasis().isPresent()
                || !options.start().isEmpty()
                || !options.nativeOptions().isEmpty()) {
            throw new UnsupportedFeatureException(
                    "SDDP solves many models, so it takes no start, no native option and not the option relaxed");
        }
        settings.checkpoint().ifPresent(TextFiles::requireWritable);
        return new Trainer<>(settings, policy, options).run();
    }

    static Solver withDuals(Solver solver) {
        if (!solver.capabilities().containsAll(List.of(Capability.CONTINUOUS_VARIABLES, Capability.DUALS))) {
            throw new UnsupportedFeatureException(
                    "SDDP needs linear programs and their duals, which " + solver.name() + " does not give");
        }
        return solver;
    }

    /** Tracks a run, in which no cost is whole. */
    static SolveTracker tracker(Solver solver, Sense sense, SolveOptions options) {
        Model empty = new Model("policy");
        empty.setObjective(sense, Expressions.constant(0));
        SolveTracker tracker = new SolveTracker(solver.name(), empty, options);
        tracker.expectGrowth(false);
        return tracker;
    }

    /** Collects the settings. */
    public static final class Builder {
        private final Solver solver;
        private final List<StoppingRule> rules = new ArrayList<>();
        private Search search = Search.ITERATIVE;
        private int passesPerSearch = 1;
        private int relaxedPasses;
        private double settlingShare;
        private boolean sharing = true;
        private boolean feasibilityCuts;
        private Selection selection = Selection.ON_DEMAND;
        private IntegerCuts integerCuts = IntegerCuts.LAGRANGIAN;
        private int paths = 1;
        private int estimateEvery = 100;
        private int estimatePaths = 500;
        private int exactNodes = 2000;
        private @Nullable Path checkpoint;

        private Builder(Solver solver) {
            this.solver = withDuals(solver);
        }

        public Builder search(Search choice) {
            search = choice;
            return this;
        }

        /**
         * How many iterations follow each search of an integer first stage. An iterative search holds its integer values for that long,
         * and the one tree starts at most that many more. The default is 1.
         */
        public Builder iterationsPerSearch(int count) {
            passesPerSearch = atLeast(1, count, "iterationsPerSearch");
            return this;
        }

        /**
         * How many of a policy's first iterations relax an integer first stage. These, and the later ones that hold its integer
         * values, then start part of the way towards the mean of its solutions. Cuts there say more about all integer choices than those
         * at any one of them. The default is 0.
         */
        public Builder relaxedIterations(int count) {
            relaxedPasses = atLeast(0, count, "relaxedIterations");
            return this;
        }

        /**
         * The share of a time limit, at its end, in which a large chain's training stays with one choice of the first stage's integer
         * values, the best of those that it has tried. A {@link Simulator} then keeps that decision, though a saved policy does not.
         * Otherwise it takes the choice that the cuts favour, which is often one that they know little about. The default is 0.
         */
        public Builder settlingShare(double share) {
            if (!(share >= 0 && share < 1)) {
                throw new InputException("settlingShare must be at least 0 and below 1, not " + share);
            }
            settlingShare = share;
            return this;
        }

        /** Whether a state that one node hands over makes a cut for every node of its stage, as it does by default. */
        public Builder shareCuts(boolean on) {
            sharing = on;
            return this;
        }

        /**
         * Whether a stage without a solution forbids such states by a cut on the stage before. By default it is reported, since it is
         * mostly a mistake, and a policy can still fail on a path that training never met.
         */
        public Builder feasibilityCuts(boolean on) {
            feasibilityCuts = on;
            return this;
        }

        public Builder selection(Selection choice) {
            selection = choice;
            return this;
        }

        /** The default is {@link IntegerCuts#LAGRANGIAN}. */
        public Builder integerCuts(IntegerCuts family) {
            integerCuts = family;
            return this;
        }

        /** How many paths an iteration follows side by side. The default is 1. */
        public Builder pathsPerIteration(int count) {
            paths = atLeast(1, count, "pathsPerIteration");
            return this;
        }

        /** How often the policy is simulated for the statistical bound, and on how many paths. The defaults are 100 and 500. */
        public Builder estimateEvery(int iterations, int pathCount) {
            estimateEvery = atLeast(1, iterations, "the iterations between estimates");
            estimatePaths = atLeast(2, pathCount, "the paths of an estimate");
            return this;
        }

        /**
         * If the chain unrolls into at most so many nodes, the policy is valued on all paths, which can prove it
         * optimal. The default is 2000.
         */
        public Builder exactUpTo(int treeNodes) {
            exactNodes = atLeast(0, treeNodes, "exactUpTo");
            return this;
        }

        /**
         * Adds a rule, any of which ends the training. Without one that can be met, a chain that is too large for a
         * proof stops when its bound has moved
         * by less than 0.1% in 100 iterations.
         */
        public Builder stopWhen(StoppingRule rule) {
            rules.add(rule);
            return this;
        }

        /** Saves the policy every minute, and when the training ends in any way. With null, the default, it is not saved. */
        public Builder checkpoint(@Nullable Path file) {
            checkpoint = file;
            return this;
        }

        public Sddp build() {
            return new Sddp(new Settings(
                    solver,
                    search,
                    passesPerSearch,
                    relaxedPasses,
                    settlingShare,
                    sharing,
                    feasibilityCuts,
                    selection,
                    integerCuts,
                    paths,
                    estimateEvery,
                    estimatePaths,
                    exactNodes,
                    List.copyOf(rules),
                    Optional.ofNullable(checkpoint)));
        }

        private static int atLeast(int least, int value, String what) {
            if (value < least) {
                throw new InputException(what + " must be at least " + least + ", not " + value);
            }
            return value;
        }
    }
}
