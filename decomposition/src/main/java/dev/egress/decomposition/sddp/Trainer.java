package dev.egress.decomposition.sddp;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.modeling.InputException;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One call of {@link Sddp#train}. */
final class Trainer<S, D> {
    private static final double CONFIDENCE = 0.95;

    /** How far a smoothed pass starts on the way from the mean of the first stage's solutions to its latest. */
    private static final double PULL = 0.6;

    private static final double SECONDS_BETWEEN_SAVES = 60;

    /** A simulation holds its paths in memory, so it follows about so many stages at a time. */
    private static final double STAGES_PER_BATCH = 100_000;

    private static final String WHAT_CLOSES = "only Lagrangian cuts on binary state variables are sure to be tight,"
            + " and withBinaryExpansion() makes integer ones binary";
    private static final StoppingRule STALLED = StoppingRule.stalled(1e-3, 100);

    private final Sddp.Settings settings;
    private final Policy<S, D> policy;
    private final MultiStageProgram<S, D> program;
    private final SolveOptions options;
    private final SolveTracker tracker;
    private final StageProblem.Setup<S, D> setup;
    private final Random random;
    private final double treeSize;
    private final List<Iteration> history = new ArrayList<>();

    /** The integer values of the first stage from which passes have started. */
    private final Set<List<Double>> triedChoices = new LinkedHashSet<>();

    private final long startedAt = System.nanoTime();
    private List<Trajectory<S, D>> solution = List.of();
    private double[] centre = new double[0];
    private Passes.@Nullable Step<D> latestDecision;
    private List<Double> latestChoice = List.of();
    private @Nullable List<Double> settledChoice;
    private long centred;
    private long iterations;
    private long valuedAt;
    private double savedAt;

    Trainer(Sddp.Settings settings, Policy<S, D> policy, SolveOptions options) {
        this.settings = settings;
        this.policy = policy;
        this.program = policy.program();
        this.options = options;
        this.tracker = Sddp.tracker(settings.solver(), program.sense(), options);
        this.setup = new StageProblem.Setup<>(policy, settings.solver(), settings.selection(), tracker);
        // A policy that is trained further must meet new paths.
        this.random = new Random(new SplittableRandom(((long) options.seed() << 32) + policy.iterations()).nextLong());
        this.treeSize = program.chain().treeSize();
    }

    Training<S, D> run() {
        StopReason reason;
        policy.setEnding(false, null);
        try {
            LowerBounds.establish(setup);
            if (policy.restsOnPromise()) {
                tracker.warn(
                        "the bound holds only if the given bound on the future does, which could not be confirmed");
            }
            try (FirstStage<S, D> first = new FirstStage<>(setup);
                    Passes<S, D> passes = new Passes<>(setup, options.threads(), settings.feasibilityCuts())) {
                reason = iterate(first, passes);
            }
        } catch (Halt halt) {
            reason = halt.reason();
        } finally {
            settings.checkpoint().ifPresent(policy::save);
        }
        if (reason == StopReason.INTERRUPTED || settledChoice != null) {
            policy.setEnding(reason == StopReason.INTERRUPTED, latestDecision);
        }
        return new Training<>(tracker.finish(reason).summary(), history, solution);
    }

    private boolean isSmall() {
        return treeSize <= settings.exactNodes();
    }

    private StopReason iterate(FirstStage<S, D> first, Passes<S, D> passes) {
        List<StoppingRule> rules = rules(passes);
        if (!first.isLinear()) {
            warmUp(first, passes, rules);
        }
        while (true) {
            StageProblem.Solved<S, D> decided =
                    tracker.timed("first stage", isSmall() ? first::solve : first::solveQuickly);
            if (!decided.isFeasible()) {
                return Double.isFinite(tracker.best()) ? StopReason.NUMERICAL_TROUBLE : StopReason.COMPLETED;
            }
            tracker.raiseBound(decided.bound());
            if (isTimeToSettle()) {
                decided = settled(first, passes).orElseGet(first::solveQuickly);
            }
            if (!first.isLinear()) {
                latestDecision = Passes.Step.of(decided, true);
            }
            Passes.Step<D> start = Passes.Step.of(decided, false);
            Optional<Estimate> estimate =
                    isDueForValuing() ? tracker.timed("simulation", () -> value(start, passes)) : Optional.empty();
            record(estimate);
            if (isSmall()
                    && estimate.filter(exact -> meetsBound(program.sense().sign() * exact.mean()))
                            .isPresent()) {
                return StopReason.COMPLETED;
            } else if (isMet(rules)) {
                if (!isSmall() && passes.metIntegers()) {
                    tracker.warn(
                            "the bound may stay short of the optimum, since some stages are integer; " + WHAT_CLOSES);
                }
                return StopReason.OTHER_LIMIT;
            }
            improve(decided, first, passes);
        }
    }

    private boolean isTimeToSettle() {
        return !isSmall()
                && !triedChoices.isEmpty()
                && settings.settlingShare() > 0
                && seconds() >= (1 - settings.settlingShare()) * options.timeLimit();
    }

    /** The best decision with the integer values to stay with. They are chosen anew only if feasibility cuts have ruled them out. */
    private Optional<StageProblem.Solved<S, D>> settled(FirstStage<S, D> first, Passes<S, D> passes) {
        return tracker.timed("first stage", () -> {
            if (settledChoice == null || !first.solveHolding(settledChoice).isFeasible()) {
                double halfway = (seconds() + options.timeLimit()) / 2;
                settledChoice = tracker.timed(
                                "simulation",
                                () -> new Settling<>(program, first, passes)
                                        .bestOf(triedChoices, random, () -> seconds() < halfway))
                        .orElse(null);
            }
            return Optional.ofNullable(settledChoice).map(first::solveHolding);
        });
    }

    private void record(Optional<Estimate> estimate) {
        history.add(new Iteration(
                iterations, seconds(), program.sense().sign() * tracker.bound(), estimate, policy.cutCount()));
    }

    private boolean isMet(List<StoppingRule> rules) {
        return rules.stream().anyMatch(rule -> rule.isMet(Collections.unmodifiableList(history)));
    }

    /** A rule that is met ends this alone, since the bound may yet rise with integrality. */
    private void warmUp(FirstStage<S, D> first, Passes<S, D> passes, List<StoppingRule> rules) {
        while (policy.iterations() < settings.relaxedPasses()) {
            StageProblem.Solved<S, D> relaxed = tracker.timed("first stage", first::solveRelaxed);
            if (!relaxed.isFeasible()) {
                return;
            }
            tracker.raiseBound(relaxed.bound());
            record(Optional.empty());
            if (isMet(rules)) {
                return;
            }
            if (!passSmoothed(relaxed.outgoing(), passes)) {
                return;
            }
        }
    }

    /** Returns false if the mean had no recourse, which only a state that the real first stage hands over must have. */
    private boolean passSmoothed(double[] state, Passes<S, D> passes) {
        double[] before = centred == 0 ? state : centre;
        centred++;
        centre = between(before, state, 1.0 / (double) centred);
        try {
            pass(between(centre, state, PULL), passes);
            return true;
        } catch (NoRecourseException fractional) {
            centred = 0;
            return false;
        }
    }

    private static double[] between(double[] from, double[] to, double share) {
        return IntStream.range(0, to.length)
                .mapToDouble(at -> from[at] + share * (to[at] - from[at]))
                .toArray();
    }

    private List<StoppingRule> rules(Passes<S, D> passes) {
        List<StoppingRule> rules = new ArrayList<>(settings.rules());
        if (!isSmall() && rules.stream().allMatch(rule -> rule.needsEstimates() && !program.isRiskNeutral())) {
            rules.add(STALLED);
        } else if (!isSmall() && rules.stream().allMatch(StoppingRule::needsEstimates)) {
            // The gap that the cuts of integer stages leave may be wider than any rule allows.
            rules.add(seen -> passes.metIntegers() && STALLED.isMet(seen));
        }
        if (options.gap() > Tolerances.GAP) {
            rules.add(StoppingRule.statisticalGap(options.gap()));
        }
        if (!isSmall() && !program.isRiskNeutral()) {
            tracker.warn("a sample's mean does not estimate a nested risk, so this training has no statistical bound");
        }
        return rules;
    }

    private void improve(StageProblem.Solved<S, D> decided, FirstStage<S, D> first, Passes<S, D> passes) {
        pass(decided.outgoing(), passes);
        if (settings.search() == Sddp.Search.ONE_TREE && !first.isLinear()) {
            long last = iterations + settings.passesPerSearch();
            StageProblem.Solved<S, D> searched = tracker.timed(
                    "first stage",
                    () -> first.searchLazily(state -> {
                        if (iterations < last) {
                            pass(state, passes);
                        }
                    }));
            if (searched.isFeasible()) {
                tracker.raiseBound(searched.bound());
            }
        } else if (first.canHoldIntegers()) {
            List<Double> choice = first.integerValues(decided);
            // Smoothed passes tell choices apart. One that is made twice in a row needs cuts at its own states.
            boolean smoothing = settings.relaxedPasses() > 0 && settledChoice == null && !choice.equals(latestChoice);
            latestChoice = choice;
            triedChoices.add(choice);
            for (int held = 1; held < settings.passesPerSearch(); held++) {
                StageProblem.Solved<S, D> holding = tracker.timed("first stage", () -> first.solveHolding(choice));
                if (!holding.isFeasible()) {
                    return;
                }
                if (!smoothing || !passSmoothed(holding.outgoing(), passes)) {
                    pass(holding.outgoing(), passes);
                }
            }
        }
    }

    private void pass(double[] handedOver, Passes<S, D> passes) {
        Halt.ifStopped(tracker);
        ScenarioTree<S> paths = ScenarioTree.sample(program.chain(), settings.paths(), random);
        Passes.Walk<S, D> walk = tracker.timed(
                "forward passes",
                () -> passes.forward(paths, new Passes.Step<>(handedOver, 0, Optional.empty()), false));
        tracker.timed("backward passes", () -> passes.backward(walk, settings.sharing(), settings.integerCuts()));
        iterations++;
        policy.countIterations(1);
        if (seconds() - savedAt > SECONDS_BETWEEN_SAVES) {
            settings.checkpoint().ifPresent(policy::save);
            savedAt = seconds();
        }
    }

    /** All paths are followed once the passes have cost about as much, or have stopped raising the bound. */
    private boolean isDueForValuing() {
        long since = iterations - valuedAt;
        if (!isSmall()) {
            return program.isRiskNeutral() && since >= settings.estimateEvery();
        }
        return history.isEmpty()
                ? policy.cutCount() > 0 || program.chain().stages() == 1
                : (double) since * program.chain().allNodes().size() >= treeSize
                        || !CostToGo.exceeds(
                                tracker.bound(),
                                program.sense().sign()
                                        * history.get(history.size() - 1).bound());
    }

    private Optional<Estimate> value(Passes.Step<D> start, Passes<S, D> passes) {
        valuedAt = iterations;
        if (isSmall()) {
            double cost = valueExactly(passes);
            return Double.isFinite(cost)
                    ? Optional.of(new Estimate(program.sense().sign() * cost, 0))
                    : Optional.empty();
        }
        int batch = (int) Math.ceil(STAGES_PER_BATCH / program.chain().pathLength());
        List<Double> objectives = new ArrayList<>();
        while (objectives.size() < settings.estimatePaths()) {
            int paths = Math.min(batch, settings.estimatePaths() - objectives.size());
            Passes.Walk<S, D> walk = passes.forward(ScenarioTree.sample(program.chain(), paths, random), start, false);
            if (!walk.isComplete()) {
                return Optional.empty();
            }
            objectives.addAll(walk.objectives(program.sense()));
        }
        return Optional.of(Estimate.of(objectives, CONFIDENCE));
    }

    /**
     * Follows every path in fresh solvers, which break ties as a later {@link Simulator} will. Unless that proves the policy optimal, it
     * then cuts at every state that it met, so that unlikely paths are not neglected.
     */
    private double valueExactly(Passes<S, D> passes) {
        Passes.Walk<S, D> walk;
        try (Simulator<S, D> simulator =
                new Simulator<>(policy, settings.solver(), tracker, options.threads(), settings.feasibilityCuts())) {
            walk = simulator.walk(ScenarioTree.unroll(program.chain()));
        }
        double cost = walk.isComplete()
                ? walk.tree()
                        .<Double>fold((branch, costsToGo) -> walk.at(branch).cost() + valueOf(branch.node(), costsToGo))
                : Double.POSITIVE_INFINITY;
        if (cost < tracker.best()) {
            solution = walk.trajectories(program.sense());
            tracker.offer(variable -> 0, cost);
        }
        if (!meetsBound(cost) && passes.backward(walk, false, settings.integerCuts()) == 0) {
            throw new Halt(passes.metIntegers() ? endWithGap(cost) : StopReason.NUMERICAL_TROUBLE);
        }
        return cost;
    }

    private StopReason endWithGap(double cost) {
        if (Tolerances.gap(cost, tracker.bound()) <= Tolerances.GAP) {
            return StopReason.COMPLETED;
        }
        tracker.warn(
                "the " + settings.integerCuts() + " cuts of the integer stages cannot close the gap; " + WHAT_CLOSES);
        return StopReason.OTHER_LIMIT;
    }

    /** An earlier policy's value would close the gap too, but it is the latest one that is kept. */
    private boolean meetsBound(double cost) {
        return Tolerances.gap(cost, tracker.bound()) <= Math.max(options.gap(), Tolerances.GAP / 10);
    }

    private double valueOf(MarkovNode<S> node, List<Double> costsToGo) {
        double cost = program.riskAfter(node, costsToGo);
        CostToGo<S> costToGo = policy.costToGoOf(node);
        if (costToGo != null
                && policy.restsOnPromise()
                && cost < costToGo.lowerBound()
                && Tolerances.gap(cost, costToGo.lowerBound()) > Tolerances.GAP) {
            throw new InputException("the bound of " + program.futureBound().orElseThrow()
                    + " on the future does not hold: after " + program.place(node.stage(), node.state())
                    + ", a policy reaches " + program.sense().sign() * cost);
        }
        return cost;
    }

    private double seconds() {
        return (System.nanoTime() - startedAt) / 1e9;
    }
}
