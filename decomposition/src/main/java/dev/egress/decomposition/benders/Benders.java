package dev.egress.decomposition.benders;

import dev.egress.decomposition.internal.LayeredSolver;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Benders decomposition. The master decides the variables named in {@link Model#decideFirst}, or else the integer ones.
 * What remains falls into independent subproblems, which are found from the constraints.
 *
 * <p>A subproblem that is not a linear program gets the integer L-shaped cuts of Laporte and Louveaux on top of those from its
 * relaxation, if its links to the master are binary or small integers. With any other link, it gets Lagrangian cuts, and the search
 * branches on the links.
 */
public final class Benders {
    private static final double DEFAULT_INNER_WEIGHT = 0.5;

    /** Which of a subproblem's optimal duals makes the cut. */
    public enum Cuts implements CutSelection {
        /** Whichever the backend returns. */
        PLAIN,
        /** Of those that are optimal at the master's point, the best at the core point. */
        MAGNANTI_WONG,
        /** The plain cut, and the one at the core point. */
        PAPADAKOS;

        @Override
        public List<SubproblemCut> select(
                SubproblemCut plain, MasterPoint point, MasterPoint core, Function<MasterPoint, SubproblemCut> cutAt) {
            return switch (this) {
                case PLAIN -> List.of(plain);
                case PAPADAKOS -> List.of(plain, cutAt.apply(core));
                // A dual that is optimal a short step towards the core point, and still at the point, is an optimum of
                // their problem.
                case MAGNANTI_WONG ->
                    List.of(Stream.of(1e-2, 1e-4)
                            .filter(step -> !plain.isFeasibilityCut())
                            .map(step -> cutAt.apply(point.towards(core, step)))
                            .filter(near -> near.matches(plain, point))
                            .findFirst()
                            .orElse(plain));
            };
        }

        @Override
        public String toString() {
            return label(this);
        }
    }

    /** Where the subproblems are solved while the master is a linear program. */
    public enum Stabilisation implements StabilisationRule {
        /** At the master's optimum. */
        NONE,
        /** On the way from the best point so far to the master's optimum, by default halfway. */
        IN_OUT,
        /** At the point nearest to the best one that the cuts predict to close part of the gap. */
        LEVEL,
        /** At the master's best point within a distance of the best one, which grows and shrinks with success. */
        TRUST_REGION;

        /** The share of the gap that the level method asks to keep, as Lemaréchal, Nemirovskii and Nesterov advise. */
        private static final double LEVEL_SHARE = 0.2929;

        @Override
        public Optional<MasterPoint> trialPoint(State state) {
            if (this == IN_OUT) {
                return inOut(DEFAULT_INNER_WEIGHT).trialPoint(state);
            } else if (this == NONE || Double.isInfinite(state.centreCost())) {
                return Optional.empty();
            } else if (this == LEVEL) {
                return state.nearestCostingAtMost(state.bound() + LEVEL_SHARE * (state.centreCost() - state.bound()));
            }
            return state.bestWithin(state.successes().stream()
                    .mapToDouble(success -> success ? 1.5 : 0.7)
                    .reduce(state.firstDistance() / 4, (radius, factor) -> radius * factor));
        }

        @Override
        public String toString() {
            return label(this);
        }
    }

    /** How an integer master is solved. */
    public enum Search {
        /** In one tree if the backend has cut callbacks or the master has few integers, and otherwise iteratively. */
        AUTOMATIC,
        /** To optimality, again after each round of cuts. */
        ITERATIVE,
        /** Once: with the cuts as lazy constraints or, without cut callbacks, in our own tree of linear programs. */
        ONE_TREE;

        @Override
        public String toString() {
            return label(this);
        }
    }

    private static StabilisationRule inOut(double innerWeight) {
        return state -> Optional.of(state.centre().towards(state.optimum(), 1 - innerWeight));
    }

    private static String label(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private Benders() {}

    /** With the default settings. */
    public static Solver on(Solver solver) {
        return builder(solver).build();
    }

    public static Builder builder(Solver solver) {
        return new Builder(solver);
    }

    private static Result solve(Model model, Settings settings, SolveOptions options) {
        try (BendersRun run = new BendersRun(model, settings, options)) {
            return run.solve();
        }
    }

    /** Collects the settings. */
    public static final class Builder {
        private final Solver solver;
        private Search search = Search.AUTOMATIC;
        private CutSelection cuts = Cuts.PLAIN;
        private StabilisationRule stabilisation = Stabilisation.IN_OUT;
        private double innerWeight = DEFAULT_INNER_WEIGHT;
        private boolean aggregation = true;
        private int estimates = 100;
        private int relaxedRounds = 200;
        private double firstMasterGap;
        private Map<Variable, Double> corePoint = Map.of();
        private final List<Map<Variable, Double>> initialPoints = new ArrayList<>();
        private final List<Consumer<MasterView>> additions = new ArrayList<>();
        private final Map<Variable, Oracle> oracles = new LinkedHashMap<>();

        private final List<LogicOracle> logicOracles = new ArrayList<>();
        private final Set<Variable> alsoFirst = new HashSet<>();

        private Builder(Solver solver) {
            this.solver = solver;
        }

        public Builder search(Search choice) {
            search = choice;
            return this;
        }

        public Builder cuts(Cuts choice) {
            cuts = choice;
            return this;
        }

        /** Chooses the cuts by a rule of your own. The core point moves as it does for Magnanti and Wong's. */
        public Builder cuts(CutSelection rule) {
            cuts = rule;
            return this;
        }

        /** Chooses the points at which to cut by a rule of your own. */
        public Builder stabilisation(StabilisationRule rule) {
            stabilisation = rule;
            return this;
        }

        /**
         * Whether many linear subproblems that differ only in their sides are at first solved in cells, one solve for each, which are
         * split as the bound closes. By default they are, if the cuts are plain.
         */
        public Builder aggregation(boolean on) {
            aggregation = on;
            return this;
        }

        public Builder stabilisation(Stabilisation choice) {
            stabilisation = choice;
            return this;
        }

        /** The weight of the best point so far in the point at which {@link Stabilisation#IN_OUT} cuts. */
        public Builder innerWeight(double weight) {
            if (!(weight >= 0 && weight <= 1)) {
                throw new InputException("the weight of the inner point must be from 0 to 1, not " + weight);
            }
            innerWeight = weight;
            return this;
        }

        /**
         * The most optimality cuts in a round: 1 gives the single-cut method, and the number of subproblems the
         * multi-cut one. In between, neighbouring subproblems share a cut. The default is 100.
         */
        public Builder cutsPerRound(int count) {
            if (count < 1) {
                throw new InputException("the cuts per round must be at least 1, not " + count);
            }
            estimates = count;
            return this;
        }

        /** The most rounds of initial cuts on an integer master's relaxation. The default is 200. */
        public Builder relaxedRounds(int count) {
            if (count < 0) {
                throw new InputException("the relaxed rounds must be zero or more, not " + count);
            }
            relaxedRounds = count;
            return this;
        }

        /**
         * Lets an iterative search stop its first master at this gap, and later ones at gaps that shrink with its own. A hard master
         * then yields solutions and cuts early. The default is 0, for masters that are always solved in full.
         */
        public Builder firstMasterGap(double gap) {
            if (!(gap >= 0 && gap <= 1)) {
                throw new InputException("the first master's gap must be from 0 to 1, not " + gap);
            }
            firstMasterGap = gap;
            return this;
        }

        /** Gives the master these variables too, as {@link Model#decideFirst} does, but without a change to the model. */
        public Builder decideFirst(Collection<Variable> variables) {
            alsoFirst.addAll(variables);
            return this;
        }

        /** Makes initial cuts at these values of the master's variables. Those left out are zero. */
        public Builder initialCutsAt(Map<Variable, Double> point) {
            initialPoints.add(Map.copyOf(point));
            return this;
        }

        /**
         * A point well inside the master's relaxation. Variables left out get the middle of two opposite vertices. Papadakos's
         * cuts move it towards the master's points, and Magnanti and Wong's do so only if none is given.
         */
        public Builder corePoint(Map<Variable, Double> point) {
            corePoint = Map.copyOf(point);
            return this;
        }

        /** Adds constraints, and any variables that they need, to the master alone. They must cut off no optimum. */
        public Builder strengthenMaster(Consumer<MasterView> addition) {
            additions.add(addition);
            return this;
        }

        /**
         * Lets the user's own code stand for a subproblem. The variable is in the objective, has a finite bound on the
         * side that the objective pushes it to, and equals the oracle's value in every solution.
         */
        public Builder oracle(Variable value, Oracle oracle) {
            oracles.put(value, oracle);
            return this;
        }

        /** Adds a subproblem of logic-based Benders. Unless some variables are decided first by name, the master then has them all. */
        public Builder logicOracle(LogicOracle oracle) {
            logicOracles.add(oracle);
            return this;
        }

        public Solver build() {
            Settings settings = new Settings(
                    solver,
                    search,
                    cuts,
                    stabilisation.equals(Stabilisation.IN_OUT) ? inOut(innerWeight) : stabilisation,
                    aggregation && cuts.equals(Cuts.PLAIN),
                    estimates,
                    relaxedRounds,
                    firstMasterGap,
                    corePoint,
                    List.copyOf(initialPoints),
                    List.copyOf(additions),
                    new LinkedHashMap<>(oracles),
                    List.copyOf(logicOracles),
                    Set.copyOf(alsoFirst));
            Optional<String> tied = additions.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            "what strengthenMaster adds to this Benders need hold only for the model's own optimum");
            return LayeredSolver.withLazyConstraints(
                    "Benders", solver, (model, options) -> solve(model, settings, options), tied);
        }
    }
}
