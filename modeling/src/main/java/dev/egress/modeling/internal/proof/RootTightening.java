package dev.egress.modeling.internal.proof;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * Derives the sides and bounds that the whole tree uses. It rounds those of integer sums, and gives unbounded columns the
 * bounds that single rows imply, since a bound is what makes a dual with round-off safe.
 */
final class RootTightening {
    private static final int MOST_PASSES = 10;
    private static final int[] SIGNS = {1, -1};
    private static final int DIGITS = 6;

    /** A wider bound makes no dual safe. */
    private static final double WIDEST_BOUND = 1e9;

    /** Deriving a bound takes a multiplier for each term of its row. */
    private static final int LONGEST_ROW = 1000;

    private final ExactProgram program;
    private final ProofLog log;
    private final Runnable checkpoint;
    private final Sides bounds;
    private final Sides rowSides;

    RootTightening(ExactProgram program, ProofLog log, Runnable checkpoint) {
        this.program = program;
        this.log = log;
        this.checkpoint = checkpoint;
        this.bounds = program.bounds();
        this.rowSides = program.rowSides();
    }

    /** Returns a proof of infeasibility if two sides cross. */
    Optional<ProofLog.Lemma> run() {
        for (int column = 0; column < program.columnCount(); column++) {
            round(ExactProgram.Terms.of(column), bounds, column);
        }
        for (int row = 0; row < program.rowCount(); row++) {
            checkpoint.run();
            round(program.row(row), rowSides, row);
        }
        // A linear program has one leaf, whose duals are better solved exactly.
        boolean changed = !program.approximate().isLinear();
        for (int pass = 0; pass < MOST_PASSES && changed; pass++) {
            changed = false;
            for (int row = 0; row < program.rowCount(); row++) {
                checkpoint.run();
                changed |= boundColumnsOf(row, 1);
                changed |= boundColumnsOf(row, -1);
            }
        }
        return crossing(bounds, program.columnCount()).or(() -> crossing(rowSides, program.rowCount()));
    }

    private void round(ExactProgram.Terms terms, Sides sides, int position) {
        Lattice.of(terms, program).ifPresent(lattice -> {
            for (int sign : SIGNS) {
                Side side = sides.facing(position, sign);
                if (side != null && side.value().remainder(lattice.step()).signum() != 0) {
                    BigDecimal steps = lattice.stepsWithin(side.value(), sign);
                    sides.set(position, sign, rounded(terms, lattice, side, sign, steps));
                }
            }
        });
    }

    private Side rounded(ExactProgram.Terms terms, Lattice lattice, Side side, int sign, BigDecimal steps) {
        // The sum must be an inequality to be rounded, and that of an equation is none.
        Side inequality = log.derive(terms, sign, side.value(), Multipliers.of(side, BigDecimal.ONE), false);
        Side whole = log.derive(lattice.inSteps(), sign, steps, Multipliers.dividing(inequality, lattice.step()), true);
        return log.derive(terms, sign, steps.multiply(lattice.step()), Multipliers.of(whole, lattice.step()), false);
    }

    /** Uses the row's lower side if the sign is 1, and otherwise its upper one. Returns whether a column got a bound. */
    private boolean boundColumnsOf(int row, int sign) {
        ExactProgram.Terms terms = program.row(row);
        if (rowSides.facing(row, sign) == null || terms.columns().length > LONGEST_ROW) {
            return false;
        }
        int openTerms = 0;
        for (int k = 0; k < terms.columns().length; k++) {
            openTerms += isOpen(terms, k, -sign) ? 1 : 0;
        }
        boolean changed = false;
        for (int k = 0; k < terms.columns().length && openTerms <= 1; k++) {
            if (isOpen(terms, k, sign) && (openTerms == 0 || isOpen(terms, k, -sign))) {
                changed |= boundColumn(row, sign, k);
            }
        }
        return changed;
    }

    /** Whether the term has no least value, if the sign is 1, or else no greatest. */
    private boolean isOpen(ExactProgram.Terms terms, int k, int sign) {
        return bounds.facing(terms.columns()[k], sign * terms.coefficients()[k].signum()) == null;
    }

    /** Takes the other terms out of the row at their bounds, and divides by the coefficient of the one that is left. */
    private boolean boundColumn(int row, int rowSign, int own) {
        ExactProgram.Terms terms = program.row(row);
        BigDecimal size = terms.coefficients()[own].abs();
        BigDecimal unit = Multipliers.scaled(BigDecimal.valueOf(terms.coefficients()[own].signum()), size);
        Multipliers sum = Multipliers.over(size).add(rowSides.known(row, rowSign), unit);
        for (int k = 0; k < terms.columns().length; k++) {
            if (k != own) {
                BigDecimal coefficient = terms.coefficients()[k];
                sum.add(
                        bounds.known(terms.columns()[k], -rowSign * coefficient.signum()),
                        coefficient.multiply(unit).negate());
            }
        }
        int sign = rowSign * terms.coefficients()[own].signum();
        BigDecimal bound = sum.scaledSide()
                .divide(
                        new BigDecimal(sum.divisor()),
                        new MathContext(DIGITS, sign > 0 ? RoundingMode.FLOOR : RoundingMode.CEILING));
        if (Math.abs(bound.doubleValue()) > WIDEST_BOUND) {
            return false;
        }
        int column = terms.columns()[own];
        bounds.set(column, sign, log.derive(ExactProgram.Terms.of(column), sign, bound, sum, false));
        round(ExactProgram.Terms.of(column), bounds, column);
        return true;
    }

    private Optional<ProofLog.Lemma> crossing(Sides sides, int count) {
        for (int position = 0; position < count; position++) {
            if (sides.areCrossed(position)) {
                Multipliers difference = new Multipliers(BigInteger.ONE)
                        .add(sides.known(position, 1), BigDecimal.ONE)
                        .add(sides.known(position, -1), BigDecimal.ONE.negate());
                return Optional.of(log.conclude(null, difference));
            }
        }
        return Optional.empty();
    }
}
