package dev.egress.models.hurricane.internal.paper;

import dev.egress.decomposition.sddp.MultiStageProgram;
import dev.egress.decomposition.sddp.Policy;
import dev.egress.decomposition.sddp.Sddp;
import dev.egress.decomposition.sddp.StoppingRule;
import dev.egress.instances.internal.Parameters;
import dev.egress.modeling.Solver;
import dev.egress.models.hurricane.internal.core.Sample;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The options of the methods that run SDDP.
 *
 * @param iterations the most to make, or null
 * @param stallIterations training ends when the bound has risen by less than 0.1% in so many
 * @param paths of the chain, on which the policy's cost is estimated at the end
 * @param controlPaths on which it is estimated with a control variate too, which gives a narrower interval; or 0
 * @param policy a file to go on from if it exists, and to save the cuts in
 */
public record TrainingOptions(
        Sddp.Search search,
        int iterationsPerSearch,
        int relaxedIterations,
        double settlingShare,
        boolean shareCuts,
        Sddp.Selection selection,
        int pathsPerIteration,
        @Nullable Integer iterations,
        int stallIterations,
        int paths,
        int controlPaths,
        @Nullable String policy,
        int storms,
        boolean onChain,
        int lookahead) {
    public static final TrainingOptions OURS = new TrainingOptions(
            Sddp.Search.ITERATIVE,
            4,
            80,
            0.1,
            true,
            Sddp.Selection.ON_DEMAND,
            1,
            null,
            100,
            2000,
            400,
            null,
            100,
            false,
            0);
    public static final TrainingOptions PAPERS = new TrainingOptions(
            Sddp.Search.ITERATIVE, 1, 0, 0, true, Sddp.Selection.NONE, 1, null, 1000, 10_000, 0, null, 0, false, 0);

    /** The most nodes of a chain's tree for which a plan has every path. */
    static final int MOST_LISTED = 2000;

    private static final double STALL = 1e-3;

    public TrainingOptions {
        Parameters.requireBetween("iterations", iterations == null ? 0 : iterations, 0, Integer.MAX_VALUE);
        Parameters.requireBetween("stallIterations", stallIterations, 1, Integer.MAX_VALUE);
        Parameters.requireBetween("paths", paths, Sample.FEWEST, 1_000_000);
        Parameters.requireBetween("controlPaths", controlPaths, 0, 1_000_000);
        Parameters.requireBetween("pathsPerIteration", pathsPerIteration, 1, 10_000);
        Comparison.requireValid(storms, lookahead);
    }

    public Comparison comparison() {
        return new Comparison(storms, onChain, lookahead);
    }

    Sddp on(Solver solver) {
        Sddp.Builder sddp = Sddp.builder(solver)
                .search(search)
                .iterationsPerSearch(iterationsPerSearch)
                .relaxedIterations(relaxedIterations)
                .settlingShare(settlingShare)
                .shareCuts(shareCuts)
                .selection(selection)
                .pathsPerIteration(pathsPerIteration)
                .estimateEvery(50, 200)
                .exactUpTo(MOST_LISTED)
                .checkpoint(policy == null ? null : Path.of(policy))
                .stopWhen(StoppingRule.stalled(STALL, stallIterations));
        return (iterations == null ? sddp : sddp.stopWhen(StoppingRule.iterations(iterations))).build();
    }

    <S, D> Policy<S, D> startOf(MultiStageProgram<S, D> program) {
        return policy == null ? Policy.untrained(program) : Policy.resume(program, Path.of(policy));
    }
}
