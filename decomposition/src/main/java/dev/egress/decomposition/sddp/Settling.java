package dev.egress.decomposition.sddp;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Picks the first stage's integer values with which a training ends. Their bounds favour those that the cuts know least about, so the
 * most promising are simulated on common paths, and the worse half is dropped after each round.
 */
final class Settling<S, D> {
    private static final int MOST_CANDIDATES = 16;

    /** Each later round has twice the paths for half the candidates. */
    private static final int FIRST_PATHS = 8;

    private final MultiStageProgram<S, D> program;
    private final FirstStage<S, D> first;
    private final Passes<S, D> passes;

    /** @param total the sum of its simulated costs */
    private record Candidate<D>(List<Double> choice, double bound, Passes.Step<D> start, double total) {}

    Settling(MultiStageProgram<S, D> program, FirstStage<S, D> first, Passes<S, D> passes) {
        this.program = program;
        this.first = first;
        this.passes = passes;
    }

    /**
     * Empty if none of the choices has a solution.
     *
     * @param hasTime asked before each simulation; a round that is cut short does not count
     */
    Optional<List<Double>> bestOf(Collection<List<Double>> choices, Random random, BooleanSupplier hasTime) {
        List<Candidate<D>> left = mostPromising(choices);
        // A mean over paths does not estimate a nested risk.
        for (int paths = FIRST_PATHS; left.size() > 1 && program.isRiskNeutral(); paths *= 2) {
            ScenarioTree<S> common = ScenarioTree.sample(program.chain(), paths, random);
            List<Candidate<D>> simulated = new ArrayList<>();
            for (Candidate<D> candidate : left) {
                if (!hasTime.getAsBoolean()) {
                    return Optional.of(left.get(0).choice());
                }
                double total = candidate.total() + totalCost(common, candidate.start());
                simulated.add(new Candidate<>(candidate.choice(), candidate.bound(), candidate.start(), total));
            }
            simulated.sort(Comparator.comparingDouble(Candidate::total));
            left = simulated.subList(0, (simulated.size() + 1) / 2);
        }
        return left.stream().findFirst().map(Candidate::choice);
    }

    private List<Candidate<D>> mostPromising(Collection<List<Double>> choices) {
        List<Candidate<D>> feasible = new ArrayList<>();
        for (List<Double> choice : choices) {
            StageProblem.Solved<S, D> holding = first.solveHolding(choice);
            if (holding.isFeasible()) {
                feasible.add(new Candidate<>(choice, holding.bound(), Passes.Step.of(holding, false), 0));
            }
        }
        return feasible.stream()
                .sorted(Comparator.comparingDouble(Candidate::bound))
                .limit(MOST_CANDIDATES)
                .toList();
    }

    private double totalCost(ScenarioTree<S> paths, Passes.Step<D> start) {
        try {
            Passes.Walk<S, D> walk = passes.forward(paths, start, false);
            return walk.isComplete()
                    ? passes.controlledCosts(walk).stream()
                            .mapToDouble(Double::doubleValue)
                            .sum()
                    : Double.POSITIVE_INFINITY;
        } catch (NoRecourseException stranded) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
