package dev.egress.instances.endpptc;

import dev.egress.instances.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Points, and the streets that join them without crossing. */
record StreetPlan(List<Place> points, List<Street> streets) {
    /** The longest street of the random topologies, in miles. */
    private static final double REACH = 2;

    private static final int MOST_DRAWS = 100_000;

    record Street(int one, int other) {}

    static StreetPlan grid(int height, int width) {
        List<Street> streets = new ArrayList<>();
        for (int point = 0; point < height * width; point++) {
            if (point % width + 1 < width) {
                streets.add(new Street(point, point + 1));
            }
            if (point / width + 1 < height) {
                streets.add(new Street(point, point + width));
            }
        }
        return new StreetPlan(
                IntStream.range(0, height * width)
                        .mapToObj(point -> new Place("n" + point, point % width, Math.floorDiv(point, width)))
                        .toList(),
                streets);
    }

    static List<Place> scatter(int count, int height, int width, Random random) {
        return IntStream.range(0, count)
                .mapToObj(point -> new Place(
                        "n" + point,
                        random.nextInt(100 * (width - 1) + 1) / 100.0,
                        random.nextInt(100 * (height - 1) + 1) / 100.0))
                .toList();
    }

    /** An Erdős-Rényi planar graph: random streets that cross no earlier one. It is drawn again until it is connected. */
    static StreetPlan planar(Supplier<List<Place>> layout, int count, Random random) {
        for (int draw = 0; draw < MOST_DRAWS; draw++) {
            StreetPlan plan = new StreetPlan(layout.get(), new ArrayList<>());
            List<Street> candidates = plan.shortStreets();
            Collections.shuffle(candidates, random);
            for (Street candidate : candidates) {
                if (plan.streets.size() < count
                        && plan.streets.stream().noneMatch(street -> plan.cross(street, candidate))) {
                    plan.streets.add(candidate);
                }
            }
            if (plan.streets.size() == count && plan.waysFrom(0, street -> true).size() == plan.points.size()) {
                return plan;
            }
        }
        throw new IllegalArgumentException("no connected network of this size came up in " + MOST_DRAWS + " draws");
    }

    double distance(int one, int other) {
        return StrictMath.hypot(
                points.get(one).x() - points.get(other).x(),
                points.get(one).y() - points.get(other).y());
    }

    /** A shortest way to each point that the allowed streets lead to. */
    Map<Integer, List<Street>> waysFrom(int start, Predicate<Street> allowed) {
        Map<Integer, List<Street>> ways = new HashMap<>(Map.of(start, List.of()));
        double[] miles = IntStream.range(0, points.size())
                .mapToDouble(point -> point == start ? 0 : Double.POSITIVE_INFINITY)
                .toArray();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Street street : streets.stream().filter(allowed).toList()) {
                int near = miles[street.one()] < miles[street.other()] ? street.one() : street.other();
                int far = street.one() + street.other() - near;
                if (miles[near] + distance(near, far) < miles[far]) {
                    miles[far] = miles[near] + distance(near, far);
                    ways.put(
                            far,
                            Stream.concat(ways.getOrDefault(near, List.of()).stream(), Stream.of(street))
                                    .toList());
                    changed = true;
                }
            }
        }
        return ways;
    }

    /** Without those that would run through a third point. */
    private List<Street> shortStreets() {
        List<Street> streets = new ArrayList<>();
        for (int one = 0; one < points.size(); one++) {
            for (int other = one + 1; other < points.size(); other++) {
                Street street = new Street(one, other);
                if (distance(one, other) <= REACH
                        && IntStream.range(0, points.size()).noneMatch(point -> passes(street, point))) {
                    streets.add(street);
                }
            }
        }
        return streets;
    }

    private boolean passes(Street street, int point) {
        return point != street.one()
                && point != street.other()
                && Math.abs(side(street, point)) < 1e-9
                && Math.max(distance(street.one(), point), distance(street.other(), point))
                        < distance(street.one(), street.other());
    }

    private boolean cross(Street one, Street other) {
        return side(one, other.one()) * side(one, other.other()) < -1e-12
                && side(other, one.one()) * side(other, one.other()) < -1e-12;
    }

    private double side(Street street, int point) {
        Place start = points.get(street.one());
        Place end = points.get(street.other());
        return (end.x() - start.x()) * (points.get(point).y() - start.y())
                - (end.y() - start.y()) * (points.get(point).x() - start.x());
    }
}
