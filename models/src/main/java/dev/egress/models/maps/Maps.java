package dev.egress.models.maps;

import dev.egress.instances.Place;
import dev.egress.networks.Digraph;
import dev.egress.networks.internal.GraphLayout;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the maps of all problems need. */
public final class Maps {
    private static final int MOST_FRAMES = 300;

    private Maps() {}

    /** The given places at one scale, or else a layout by the arcs' times. They are in the order of the names, as are the graph's nodes. */
    public static List<Place> places(
            List<String> names, @Nullable List<Place> given, Digraph graph, IntToLongFunction times) {
        if (given == null) {
            GraphLayout layout = new GraphLayout(graph, arc -> 1 + times.applyAsLong(arc));
            return IntStream.range(0, names.size())
                    .mapToObj(node -> new Place(names.get(node), layout.x(node), layout.y(node)))
                    .toList();
        }
        Map<String, Place> byNode = given.stream().collect(Collectors.toMap(Place::node, place -> place));
        double narrowing = meridianSpacing(given);
        return names.stream()
                .map(name -> Objects.requireNonNull(byNode.get(name)))
                .map(place -> new Place(place.node(), place.x() * narrowing, place.y()))
                .toList();
    }

    /** Where the coordinates can be degrees, how much shorter one of longitude is than one of latitude. */
    private static double meridianSpacing(List<Place> places) {
        boolean degrees = places.stream().allMatch(place -> Math.abs(place.x()) <= 180 && Math.abs(place.y()) < 85);
        return degrees
                ? Math.cos(Math.toRadians(places.stream()
                        .mapToDouble(place -> Math.abs(place.y()))
                        .min()
                        .orElseThrow()))
                : 1;
    }

    /** What is on an arc at each of the frames, given what enters it by step. */
    public static List<Double> loads(
            int time, @Nullable NavigableMap<Integer, ? extends Number> entries, List<Integer> frames) {
        return entries == null
                ? List.of()
                : frames.stream()
                        .map(step -> entries.subMap(step - Math.max(1, time), false, step, true).values().stream()
                                .mapToDouble(Number::doubleValue)
                                .sum())
                        .toList();
    }

    /** The steps at which a map's slider stops. */
    public static List<Integer> frames(int lastStep) {
        int stride = lastStep / MOST_FRAMES + 1;
        return IntStream.iterate(0, step -> step <= lastStep, step -> step + stride)
                .boxed()
                .toList();
    }
}
