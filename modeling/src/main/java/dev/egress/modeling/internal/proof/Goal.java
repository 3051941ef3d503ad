package dev.egress.modeling.internal.proof;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * What must be proved for a solution to be within the gap.
 *
 * @param target the least that each leaf must prove of the objective without its offset
 * @param ideal what a leaf proves if it can. If all can, the bound is the solution's objective
 */
record Goal(Completion.Solution solution, BigDecimal target, BigDecimal ideal) {
    /** A bound with no more digits is exactly a double's decimal. */
    static final MathContext DOWNWARD = new MathContext(15, RoundingMode.FLOOR);

    /** The proof uses this share of the gap. The rest is for the round-off in the figures that are compared later. */
    private static final double SHARE_OF_GAP = 0.98;

    /** If the objective's values are a step apart, a leaf need only get this share of a step past the one below. */
    private static final BigDecimal SHARE_OF_STEP = new BigDecimal("0.001");

    static Goal of(ExactProgram program, Completion.Solution solution, double gap) {
        double withOffset = program.approximate().objective(solution.values());
        BigDecimal objective = program.objective().valueAt(ExactProgram.exactly(solution.values()));
        double slack = SHARE_OF_GAP * gap * Math.max(1, Math.abs(withOffset));
        BigDecimal margin = new BigDecimal(slack, new MathContext(4, RoundingMode.DOWN));
        BigDecimal target = objective.subtract(margin).setScale(margin.scale(), RoundingMode.CEILING);
        return Lattice.of(program.objective(), program)
                .map(lattice ->
                        new Goal(solution, enoughToRoundUpTo(target, lattice), enoughToRoundUpTo(objective, lattice)))
                .orElseGet(() -> new Goal(solution, target, target.max(objective.round(DOWNWARD))));
    }

    private static BigDecimal enoughToRoundUpTo(BigDecimal bound, Lattice lattice) {
        BigDecimal stepsBelow = lattice.stepsWithin(bound, 1).subtract(BigDecimal.ONE);
        return bound.min(stepsBelow.add(SHARE_OF_STEP).multiply(lattice.step()));
    }
}
