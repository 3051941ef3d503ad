package dev.egress.modeling.internal.guard;

import dev.egress.modeling.BackendFault;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.internal.Numbers;
import dev.egress.modeling.internal.conic.Cones;
import dev.egress.modeling.internal.solving.Conclusion;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;

/**
 * A backend's word that no solution of a program is better than a bound.
 *
 * @param presolved whether the backend presolved, in which case it can be a witness itself by not doing so
 * @param bound in the program's terms, which minimises; infinity says that there is no solution at all
 * @param sense that of the model, for the figures in a message
 */
public record Claim(String backend, boolean presolved, Program program, double bound, Sense sense) {
    public Claim {
        if (Conclusion.hasWholeObjective(program)) {
            bound = Conclusion.roundUp(bound, program.offset());
        }
    }

    boolean deniesAnySolution() {
        return bound == Double.POSITIVE_INFINITY;
    }

    /** A solution with a lower objective refutes the claim. One that is nearer to the bound is within the tolerance. */
    double cutoff() {
        if (deniesAnySolution()) {
            return bound;
        }
        double tolerance = Tolerances.GAP * Math.max(Cones.objectiveUnit(program), Math.abs(bound));
        return bound - Math.max(tolerance, Conclusion.hasWholeObjective(program) ? 0.5 : 0);
    }

    BackendFault overruledBy(SecondOpinion.Refuted refutation) {
        return overruledBy(refutation, backend);
    }

    /** {@code claimant} is the backend, or a method that ran on it. */
    BackendFault overruledBy(SecondOpinion.Refuted refutation, String claimant) {
        OptionalDouble claimed = deniesAnySolution() ? OptionalDouble.empty() : OptionalDouble.of(sense.sign() * bound);
        return overruling(
                backend, claimant, claimed, refutation.witness().toString(), sense.sign() * refutation.objective());
    }

    /** The figures are in the model's sense. No bound stands for infeasibility, and an infinite objective for unboundedness. */
    public static BackendFault overruling(
            String backend, String claimant, OptionalDouble bound, String witness, double objective) {
        String said = bound.isEmpty()
                ? "called a feasible model infeasible"
                : "gave the wrong bound " + figure(bound.getAsDouble());
        String shown =
                Double.isFinite(objective) ? "a checked solution of " + figure(objective) : "that it is unbounded";
        return new BackendFault(
                backend, BackendFault.Kind.OVERRULED, claimant + " " + said + ": " + witness + " found " + shown);
    }

    private static String figure(double value) {
        return Numbers.format(new BigDecimal(value).round(new MathContext(10)).doubleValue());
    }
}
