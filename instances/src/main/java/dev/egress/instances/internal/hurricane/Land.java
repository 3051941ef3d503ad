package dev.egress.instances.internal.hurricane;

import dev.egress.instances.hurricane.Spot;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The polygon on which a storm with a random landfall ends. */
public final class Land {
    private final List<Spot> corners;
    private final Path2D outline = new Path2D.Double();

    public Land(List<Spot> corners) {
        this.corners = corners;
        outline.moveTo(corners.get(0).x(), corners.get(0).y());
        corners.subList(1, corners.size()).forEach(corner -> outline.lineTo(corner.x(), corner.y()));
        outline.closePath();
    }

    private Spot after(int corner) {
        return corners.get((corner + 1) % corners.size());
    }

    public boolean isWithin(double miles, Spot place) {
        return outline.contains(place.x(), place.y())
                || IntStream.range(0, corners.size())
                        .anyMatch(at -> Line2D.ptSegDist(
                                        corners.get(at).x(),
                                        corners.get(at).y(),
                                        after(at).x(),
                                        after(at).y(),
                                        place.x(),
                                        place.y())
                                <= miles);
    }

    /** Where a straight move first meets the land, if it does. */
    public Optional<Spot> firstOn(Spot from, Spot to) {
        Axis move = new Axis(from, to);
        double length = from.distanceTo(to);
        double nearest = outline.contains(from.x(), from.y()) ? 0 : Double.POSITIVE_INFINITY;
        for (int at = 0; at < corners.size(); at++) {
            double oneSide = move.left(corners.get(at));
            double otherSide = move.left(after(at));
            if (oneSide * otherSide <= 0 && oneSide != otherSide) {
                double ahead = move.ahead(corners.get(at).towards(after(at), oneSide / (oneSide - otherSide)));
                nearest = ahead >= 0 ? Math.min(nearest, ahead) : nearest;
            }
        }
        return nearest <= length ? Optional.of(move.moved(from, nearest, 0)) : Optional.empty();
    }
}
