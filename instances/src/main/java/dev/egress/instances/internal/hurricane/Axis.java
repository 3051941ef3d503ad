package dev.egress.instances.internal.hurricane;

import dev.egress.instances.hurricane.Spot;

/** A line from one place through another, with distances ahead on it and to its left. */
public final class Axis {
    /** Errors grow without limit over a long horizon, and a storm this far off is as good as gone. */
    private static final double FARTHEST = 1e6;

    private final Spot from;
    private final double east;
    private final double north;

    /** It points north if the places are the same. */
    public Axis(Spot from, Spot to) {
        double length = from.distanceTo(to);
        this.from = from;
        this.east = length == 0 ? 0 : (to.x() - from.x()) / length;
        this.north = length == 0 ? 1 : (to.y() - from.y()) / length;
    }

    public static double limited(double miles) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, miles));
    }

    public double ahead(Spot place) {
        return (place.x() - from.x()) * east + (place.y() - from.y()) * north;
    }

    public double left(Spot place) {
        return (place.y() - from.y()) * east - (place.x() - from.x()) * north;
    }

    public Spot moved(Spot place, double ahead, double left) {
        return new Spot(place.x() + ahead * east - left * north, place.y() + ahead * north + left * east);
    }
}
