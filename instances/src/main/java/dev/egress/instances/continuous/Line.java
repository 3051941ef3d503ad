package dev.egress.instances.continuous;

import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** A linear function of time. */
public record Line(BigFraction atZero, BigFraction slope) {
    public static final Line ZERO = constant(BigFraction.ZERO);

    public static Line constant(BigFraction value) {
        return new Line(value, BigFraction.ZERO);
    }

    public static Line through(BigFraction moment, BigFraction value, BigFraction slope) {
        return new Line(value.subtract(slope.multiply(moment)), slope);
    }

    public BigFraction at(BigFraction moment) {
        return isConstant() ? atZero : atZero.add(slope.multiply(moment));
    }

    public boolean isConstant() {
        return slope.signum() == 0;
    }

    public Line plus(Line other) {
        return new Line(atZero.add(other.atZero), slope.add(other.slope));
    }

    public Line minus(Line other) {
        return plus(other.negated());
    }

    public Line negated() {
        return new Line(atZero.negate(), slope.negate());
    }

    /** The same line with time counted from this moment. */
    public Line seenFrom(BigFraction origin) {
        return new Line(at(origin), slope);
    }

    /** The sign that it has just after the moment. */
    public int signAfter(BigFraction moment) {
        int sign = at(moment).signum();
        return sign != 0 ? sign : slope.signum();
    }

    /** Where it is zero, if that is strictly between the two moments. */
    public Optional<BigFraction> rootBetween(BigFraction from, BigFraction to) {
        return at(from).signum() * at(to).signum() < 0
                ? Optional.of(atZero.negate().divide(slope))
                : Optional.empty();
    }
}
