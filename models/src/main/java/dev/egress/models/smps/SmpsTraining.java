package dev.egress.models.smps;

import dev.egress.decomposition.sddp.Iteration;
import dev.egress.decomposition.sddp.Policy;
import dev.egress.decomposition.sddp.Sddp;
import dev.egress.decomposition.sddp.StoppingRule;
import dev.egress.decomposition.smps.MultiStageSmps;
import dev.egress.decomposition.smps.Smps;
import dev.egress.modeling.InputException;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.models.milp.MilpProblem;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Figures;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The method {@code sddp} with its options.
 *
 * @param iterations the most to make; null to stop at a proof, or when the bound stalls
 * @param futureBound what no stages after the first can beat together; needed only if none can be worked out
 * @param policy a file to go on from if it exists, and to save the cuts in
 */
record SmpsTraining(
        @Nullable Integer iterations,
        @Nullable Double futureBound,
        Sddp.Search search,
        Sddp.IntegerCuts integerCuts,
        boolean feasibilityCuts,
        @Nullable String policy) {
    static final SmpsTraining DEFAULTS =
            new SmpsTraining(null, null, Sddp.Search.ITERATIVE, Sddp.IntegerCuts.LAGRANGIAN, true, null);

    /** A plan lists every history, so that it can be checked against the extensive form. */
    private static final int MOST_LISTED = 20_000;

    Answer<MilpProblem.Solution> solve(Smps smps, Solver solver, SolveOptions limits) {
        if (smps.stages() == 2) {
            throw new InputException("with two stages, SDDP is the L-shaped method; use --method benders");
        }
        MultiStageSmps stages = smps.inStages();
        var program = futureBound == null ? stages.program() : stages.program().withFutureBound(futureBound);
        Sddp.Builder sddp = Sddp.builder(solver)
                .search(search)
                .integerCuts(integerCuts)
                .feasibilityCuts(feasibilityCuts)
                .exactUpTo(MOST_LISTED);
        if (iterations != null) {
            sddp.stopWhen(StoppingRule.iterations(iterations));
        }
        var training = sddp.checkpoint(policy == null ? null : Path.of(policy))
                .build()
                .train(policy == null ? Policy.untrained(program) : Policy.resume(program, Path.of(policy)), limits);
        if (training.solution().isEmpty()) {
            return new Answer<>(training.summary(), Optional.empty(), estimateOf(training.history()));
        }
        List<MilpProblem.Value> values = stages.valuesOf(training.solution()).stream()
                .filter(value -> value.value() != 0)
                .map(value -> new MilpProblem.Value(value.name(), value.value()))
                .toList();
        return new Answer<>(training.summary(), Optional.of(new MilpProblem.Solution(values)), List.of());
    }

    private static List<String> estimateOf(List<Iteration> history) {
        return history.stream()
                .flatMap(iteration -> iteration.estimate().stream())
                .reduce((earlier, later) -> later)
                .map(last -> "There are too many paths to list a plan. When last simulated, the policy reached "
                        + Figures.of(last.mean()) + ", give or take " + Figures.of(last.halfWidth())
                        + " with 95% confidence.")
                .stream()
                .toList();
    }
}
