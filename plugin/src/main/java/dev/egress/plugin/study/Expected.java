package dev.egress.plugin.study;

import static dev.egress.plugin.study.Interval.printed;

/** The values of a {@link Measure} with which a {@link Claim} holds. */
public final class Expected {
    private final double least;
    private final double most;
    private final String words;

    private Expected(double least, double most, String words) {
        this.least = least;
        this.most = most;
        this.words = words;
    }

    public static Expected above(double value) {
        return new Expected(Math.nextUp(value), Double.POSITIVE_INFINITY, "above " + printed(value));
    }

    public static Expected below(double value) {
        return new Expected(Double.NEGATIVE_INFINITY, Math.nextDown(value), "below " + printed(value));
    }

    public static Expected atLeast(double value) {
        return new Expected(value, Double.POSITIVE_INFINITY, "at least " + printed(value));
    }

    public static Expected atMost(double value) {
        return new Expected(Double.NEGATIVE_INFINITY, value, "at most " + printed(value));
    }

    public static Expected between(double least, double most) {
        if (!(least <= most)) {
            throw new IllegalArgumentException("nothing is between " + least + " and " + most);
        }
        return new Expected(least, most, "between " + printed(least) + " and " + printed(most));
    }

    /** Within a quarter of the published value, which is the rule for a figure from instances that are only like the paper's. */
    public static Expected near(double published) {
        return between(published - Math.abs(published) / 4, published + Math.abs(published) / 4);
    }

    /** For a count of exceptions. */
    public static Expected none() {
        return new Expected(0, 0, "zero");
    }

    boolean covers(Interval interval) {
        return interval.lower() >= least && interval.upper() <= most;
    }

    boolean excludes(Interval interval) {
        return interval.upper() < least || interval.lower() > most;
    }

    @Override
    public String toString() {
        return words;
    }
}
