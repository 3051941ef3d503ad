package dev.egress.networks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** An amount that is linear in time between some moments, zero before the first and constant after the last. */
public final class ArrivalCurve {
    private final List<Point> points;

    /** So much has arrived by this time. */
    public record Point(BigFraction time, BigFraction amount) {
        @Override
        public String toString() {
            return "(" + Fractions.text(time) + ", " + Fractions.text(amount) + ")";
        }
    }

    private ArrivalCurve(List<Point> points) {
        this.points = points;
    }

    /** The running total of a rate that changes by these amounts at these moments, and ends at zero. */
    public static ArrivalCurve ofRateChanges(SortedMap<BigFraction, BigFraction> changes) {
        List<Point> points = new ArrayList<>();
        Point last = new Point(BigFraction.ZERO, BigFraction.ZERO);
        BigFraction rate = BigFraction.ZERO;
        for (Map.Entry<BigFraction, BigFraction> change : changes.entrySet()) {
            if (change.getValue().signum() != 0) {
                last = new Point(
                        change.getKey(),
                        last.amount().add(change.getKey().subtract(last.time()).multiply(rate)));
                points.add(last);
                rate = rate.add(change.getValue());
            }
        }
        return new ArrivalCurve(List.copyOf(points));
    }

    /** Where its slope changes, in the order of time. */
    public List<Point> points() {
        return points;
    }

    public BigFraction at(BigFraction moment) {
        int found = Collections.binarySearch(points, new Point(moment, moment), Comparator.comparing(Point::time));
        int after = found >= 0 ? found + 1 : -found - 1;
        if (after == 0 || after == points.size()) {
            return after == 0 ? BigFraction.ZERO : total();
        }
        Point left = points.get(after - 1);
        Point right = points.get(after);
        return left.amount()
                .add(right.amount()
                        .subtract(left.amount())
                        .multiply(moment.subtract(left.time()))
                        .divide(right.time().subtract(left.time())));
    }

    public BigFraction total() {
        return points.isEmpty()
                ? BigFraction.ZERO
                : points.get(points.size() - 1).amount();
    }

    /** The sum over all units of the moments at which they arrive. */
    public BigFraction totalTime() {
        return IntStream.range(1, points.size())
                .mapToObj(at -> points.get(at)
                        .amount()
                        .subtract(points.get(at - 1).amount())
                        .multiply(points.get(at).time().add(points.get(at - 1).time())))
                .reduce(BigFraction.ZERO, BigFraction::add)
                .divide(2);
    }

    @Override
    public String toString() {
        return points.toString();
    }
}
