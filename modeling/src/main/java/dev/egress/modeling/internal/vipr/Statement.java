package dev.egress.modeling.internal.vipr;

import java.util.List;
import org.hipparchus.fraction.BigFraction;

/**
 * A constraint of a certificate.
 *
 * @param sense 1 if the form is at least the side, -1 if it is at most that, and 0 for an equation
 */
record Statement(LinearForm form, int sense, BigFraction side) {
    static final int AT_LEAST = 1;
    static final int AT_MOST = -1;
    static final int EQUAL = 0;

    /** Whether a sum with this value satisfies a constraint with this sense and side. */
    static boolean admits(int sense, BigFraction side, BigFraction value) {
        int order = Integer.signum(value.compareTo(side));
        return order == 0 || order == sense;
    }

    /** Whether one constraint implies another with the same form. */
    static boolean isAsStrong(int sense, BigFraction side, Statement other) {
        return (sense == other.sense || sense == EQUAL) && admits(other.sense, other.side, side);
    }

    boolean isAbsurd() {
        return form.size() == 0 && !admits(sense, side, BigFraction.ZERO);
    }

    boolean dominates(Statement other) {
        return isAbsurd() || (form.equals(other.form) && isAsStrong(sense, side, other));
    }

    /** An equation as its two inequalities. */
    List<Statement> inequalities() {
        return sense == EQUAL
                ? List.of(new Statement(form, AT_LEAST, side), new Statement(form, AT_MOST, side))
                : List.of(this);
    }
}
