package dev.egress.instances.hurricane;

/** A place, in miles to the east and to the north of any origin. */
public record Spot(double x, double y) {
    public Spot {
        if (!(Math.abs(x) <= 1e9 && Math.abs(y) <= 1e9)) {
            throw new IllegalArgumentException("x and y must be at most 1e9 in size, not " + x + " and " + y);
        }
    }

    public double distanceTo(Spot other) {
        return StrictMath.hypot(x - other.x, y - other.y);
    }

    /** This share of the way to another place, or beyond it. */
    public Spot towards(Spot other, double share) {
        return new Spot(x + share * (other.x - x), y + share * (other.y - y));
    }
}
