package dev.egress.decomposition.pricing;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.blocks.BlockBranching;
import dev.egress.decomposition.internal.blocks.BlockPoint;
import dev.egress.decomposition.internal.blocks.Blocks;
import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Guides Dantzig-Wolfe by the linear relaxation of the compact model, with the branching decisions as bounds. */
final class CompactRelaxation implements Guide<BlockPoint>, AutoCloseable {
    private static final int STRONG_CANDIDATES = 10;

    private final Model model;
    private final Blocks blocks;

    private final SolveTracker tracker;
    /** Takes values, and says whether they are a solution. */
    private final Predicate<ToDoubleFunction<Variable>> solutions;

    private final Session session;
    private final int patience;

    /** The integer variables that a decision can bound. Those of identical blocks are not among them. */
    private final Map<Variable, Splitter> splitters = new LinkedHashMap<>();

    private final Map<Variable, Domain> domains = new LinkedHashMap<>();
    private final Map<Variable, Variable> outsideByCopy = new HashMap<>();

    /** The last measured rise of the bound for each variable, to try the promising ones first. */
    private final Map<Variable, Double> scores = new HashMap<>();

    /** Makes the decision that a variable is at least a threshold, or else below it. */
    @FunctionalInterface
    private interface Splitter {
        Decision<BlockPoint> decide(double threshold, boolean atLeast);
    }

    CompactRelaxation(
            Model model,
            Blocks blocks,
            Solver solver,
            SolveTracker tracker,
            Predicate<ToDoubleFunction<Variable>> solutions,
            int patience) {
        this.patience = patience;
        this.model = model;
        this.blocks = blocks;

        this.tracker = tracker;
        this.solutions = solutions;
        for (Variable variable : blocks.outside()) {
            Variable copy = blocks.master().copy(variable);
            outsideByCopy.put(copy, variable);
            splitters.put(
                    variable,
                    (threshold, atLeast) -> atLeast
                            ? new Decision.Range<>(copy, threshold, Double.POSITIVE_INFINITY)
                            : new Decision.Range<>(copy, Double.NEGATIVE_INFINITY, threshold - 1));
        }
        blocks.boundsOnSingleBlocks()
                .forEach((variable, atLeast) -> splitters.put(
                        variable,
                        (threshold, up) -> up
                                ? atLeast.apply(threshold)
                                : atLeast.apply(threshold).opposite()));
        splitters.keySet().removeIf(variable -> !variable.domain().isInteger());
        model.variables().stream()
                .filter(variable -> variable.domain().isInteger())
                .forEach(variable -> domains.put(variable, variable.domain()));
        this.session = solver.open(model);
    }

    @Override
    public Estimate<BlockPoint> at(List<Decision<BlockPoint>> decisions) {
        Result result = solve(decisions);
        if (!result.hasDuals()) {
            return new Estimate<>(cost(result), Map.of(), Optional.empty());
        }
        List<Variable> fractional = fractionalIn(result);
        if (fractional.isEmpty()) {
            offerPolished(result::value);
        }
        List<Constraint> masterRows = blocks.master().model().constraints();
        return new Estimate<>(
                cost(result),
                IntStream.range(0, masterRows.size())
                        .boxed()
                        .collect(Collectors.toMap(
                                masterRows::get,
                                row -> result.dual(blocks.linking().get(row)))),
                fractional.isEmpty() || blocks.hasIdentical()
                        ? Optional.empty()
                        : Optional.of(() -> branch(decisions, fractional, result)));
    }

    @Override
    public int patience() {
        return patience;
    }

    private List<Variable> fractionalIn(Result relaxation) {
        return domains.keySet().stream()
                .filter(variable -> MasterSolution.fraction(relaxation.value(variable)) > 0)
                .toList();
    }

    /** Offers a solution with its continuous variables at their best, and none living off the integers' round-off. */
    Optional<ToDoubleFunction<Variable>> offerPolished(ToDoubleFunction<Variable> nearlyWhole) {
        if (domains.size() == model.variables().size()) {
            return Optional.of(nearlyWhole).filter(solutions);
        }
        domains.keySet().forEach(variable -> variable.fix(Math.rint(nearlyWhole.applyAsDouble(variable))));
        Result whole = solveAsItIs();
        return Optional.<ToDoubleFunction<Variable>>of(whole.hasSolution() ? whole::value : nearlyWhole)
                .filter(solutions);
    }

    /** A solution from filling the blocks greedily, which is also offered. */
    Optional<ToDoubleFunction<Variable>> greedySolution() {
        Result relaxation = solve(List.of());
        return relaxation.hasDuals() ? blocks.fillGreedily(relaxation).flatMap(this::offerPolished) : Optional.empty();
    }

    /** Strong branching, on the variables that have not been tried or did best when they last were. */
    private List<Decision<BlockPoint>> branch(
            List<Decision<BlockPoint>> decisions, List<Variable> fractional, Result parent) {
        List<Variable> tried = fractional.stream()
                .sorted(Comparator.<Variable>comparingDouble(
                                variable -> -scores.getOrDefault(variable, Double.POSITIVE_INFINITY))
                        .thenComparingDouble(variable -> -MasterSolution.fraction(parent.value(variable))))
                .limit(STRONG_CANDIDATES)
                .toList();
        double most = Math.min(tracker.best() - cost(parent), Math.max(1, Math.abs(cost(parent))));
        for (Variable variable : tried) {
            double score = 1;
            for (Decision<BlockPoint> child : children(variable, parent)) {
                Result result = solve(
                        Stream.concat(decisions.stream(), Stream.of(child)).toList());
                score *= Math.max(1e-6, Math.min(most, cost(result) - cost(parent)));
            }
            scores.put(variable, score);
        }
        return children(
                Collections.max(tried, Comparator.comparingDouble(variable -> scores.getOrDefault(variable, 0.0))),
                parent);
    }

    private List<Decision<BlockPoint>> children(Variable variable, Result parent) {
        double threshold = Math.ceil(parent.value(variable));
        boolean upFirst = threshold - parent.value(variable) <= 0.5;
        Splitter splitter = requireNonNull(splitters.get(variable));
        return List.of(splitter.decide(threshold, upFirst), splitter.decide(threshold, !upFirst));
    }

    private Result solve(List<Decision<BlockPoint>> decisions) {
        domains.forEach((variable, domain) -> variable.setBounds(domain.lower(), domain.upper()));
        for (Decision<BlockPoint> decision : decisions) {
            if (decision instanceof Decision.Range<BlockPoint> range) {
                narrow(requireNonNull(outsideByCopy.get(range.variable())), range.lower(), range.upper());
            } else if (decision instanceof BlockBranching.Bound bound) {
                narrow(
                        blocks.variable(bound.kind(), bound.place()),
                        bound.atLeast() ? bound.threshold() : Double.NEGATIVE_INFINITY,
                        bound.atLeast() ? Double.POSITIVE_INFINITY : bound.threshold() - 1);
            }
        }
        return solveAsItIs();
    }

    private Result solveAsItIs() {
        return Halt.unlessConclusive(tracker.timed(
                "compact model",
                () -> tracker.absorb(
                        session.solve(tracker.remaining().relaxed(true).build()))));
    }

    private static void narrow(Variable variable, double lower, double upper) {
        variable.setBounds(
                Math.max(lower, variable.domain().lower()),
                Math.min(upper, variable.domain().upper()));
    }

    private double cost(Result result) {
        return model.sense().sign() * result.bound();
    }

    @Override
    public void close() {
        session.close();
    }
}
