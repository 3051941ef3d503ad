package dev.egress.modeling.internal.vipr;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Follows the section DER of a certificate, and holds each constraint against the reason given for it. */
final class Derivations {
    private static final int[] NONE = new int[0];
    private static final int KEEP = Integer.MAX_VALUE;

    /**
     * @param assumptions the indices of those that it holds under
     * @param lastUse the index of the last constraint that may refer to it
     */
    private record Known(Statement statement, int[] assumptions, int lastUse) {}

    private final StatementReader reader;
    private final Tokens tokens;
    private final boolean[] integer;
    private final Optional<Statement> improvement;
    private final Combination sum;
    private final List<@Nullable Known> known = new ArrayList<>();
    private final List<Integer> usedUp = new ArrayList<>();

    /** The assumptions of the constraint that is being read. */
    private final Set<Integer> assumptions = new HashSet<>();

    /** @param improvement what the reason {@code sol} may assume: that the objective beats the certificate's best solution */
    Derivations(StatementReader reader, List<Statement> given, boolean[] integer, Optional<Statement> improvement) {
        this.reader = reader;
        this.tokens = reader.tokens();
        this.integer = integer;
        this.improvement = improvement;
        this.sum = new Combination(integer.length);
        given.forEach(statement -> known.add(new Known(statement, NONE, KEEP)));
    }

    /** Returns the last constraint, which must hold without assumptions. */
    Statement conclusion(int count) {
        Known last = null;
        for (int left = count; left > 0; left--) {
            last = derive();
            known.add(last);
        }
        if (last == null) {
            throw tokens.fault("nothing is derived");
        } else if (last.assumptions().length > 0) {
            throw tokens.fault("the last constraint holds only under the assumption " + last.assumptions()[0]);
        }
        return last.statement();
    }

    private Known derive() {
        StatementReader.Named named = reader.constraint();
        Statement claim = named.statement();
        assumptions.clear();
        tokens.expect("{");
        boolean follows =
                switch (tokens.word("a reason")) {
                    case "asm" -> assume();
                    case "lin" -> followsFromSum(claim, false);
                    case "rnd" -> followsFromSum(claim, true);
                    case "uns" -> followsFromBothCases(claim);
                    case "sol" ->
                        improvement.filter(cutoff -> cutoff.dominates(claim)).isPresent();
                    default -> throw tokens.unexpected("the reason asm, lin, rnd, uns or sol");
                };
        tokens.expect("}");
        if (!follows) {
            throw tokens.fault("constraint " + named.name() + " does not follow from its reason");
        }
        int lastUse = tokens.accept("-1") ? KEEP : tokens.count("the index of its last use");
        usedUp.forEach(index -> known.set(index, null));
        usedUp.clear();
        return new Known(claim, assumptions.stream().mapToInt(Integer::intValue).toArray(), lastUse);
    }

    private boolean assume() {
        assumptions.add(known.size());
        return true;
    }

    private boolean followsFromSum(Statement claim, boolean rounded) {
        if (tokens.accept("weak") || tokens.accept("incomplete")) {
            throw tokens.fault("this derivation is incomplete; complete the certificate first, with viprcomp");
        }
        sum.clear();
        for (int left = tokens.count("the number of multipliers"); left > 0; left--) {
            int index = index();
            Known part = use(index);
            if (!sum.add(part.statement(), tokens.number())) {
                throw tokens.fault("the multiplier of constraint " + index + " has the wrong sign");
            }
            for (int assumption : part.assumptions()) {
                assumptions.add(assumption);
            }
        }
        return sum.implies(claim, rounded, integer);
    }

    private boolean followsFromBothCases(Statement claim) {
        Known first = use(index());
        int firstCase = index();
        Known second = use(index());
        int secondCase = index();
        if (!coverAllIntegers(use(firstCase).statement(), use(secondCase).statement())) {
            throw tokens.fault("constraints " + firstCase + " and " + secondCase + " do not split the integer points");
        }
        Arrays.stream(first.assumptions()).filter(index -> index != firstCase).forEach(assumptions::add);
        Arrays.stream(second.assumptions()).filter(index -> index != secondCase).forEach(assumptions::add);
        return first.statement().dominates(claim) && second.statement().dominates(claim);
    }

    private boolean coverAllIntegers(Statement one, Statement other) {
        Statement below = one.sense() == Statement.AT_MOST ? one : other;
        Statement above = one.sense() == Statement.AT_MOST ? other : one;
        return below.sense() == Statement.AT_MOST
                && above.sense() == Statement.AT_LEAST
                && below.form().equals(above.form())
                && below.form().isIntegral(integer)
                && below.side().getDenominator().equals(BigInteger.ONE)
                && below.side().add(BigFraction.ONE).equals(above.side());
    }

    private int index() {
        return tokens.index("the index of a constraint", known.size());
    }

    private Known use(int index) {
        Known constraint = known.get(index);
        if (constraint == null || constraint.lastUse() < known.size()) {
            throw tokens.fault("constraint " + index + " is used after what it gave as its last use");
        } else if (constraint.lastUse() == known.size()) {
            usedUp.add(index);
        }
        return constraint;
    }
}
