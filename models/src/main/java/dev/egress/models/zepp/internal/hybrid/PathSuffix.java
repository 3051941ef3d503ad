package dev.egress.models.zepp.internal.hybrid;

import dev.egress.models.zepp.internal.core.Roads;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The last arcs of a route. Suffixes form a tree, in which each is its parent with one more arc in front. */
final class PathSuffix {
    private final int arc;
    private final @Nullable PathSuffix rest;
    private final int duration;
    private final long bottleneck;
    private final int lastEntry;
    private final Map<Integer, PathSuffix> longer = new LinkedHashMap<>();

    PathSuffix(Roads roads, int arc, @Nullable PathSuffix rest) {
        this.arc = arc;
        this.rest = rest;
        this.duration = roads.time(arc) + (rest == null ? 0 : rest.duration);
        this.bottleneck = Math.min(roads.widestCapacity(arc), rest == null ? Long.MAX_VALUE : rest.bottleneck);
        this.lastEntry =
                rest == null ? roads.lastEntry(arc) : Math.min(roads.lastEntry(arc), rest.lastEntry - roads.time(arc));
    }

    /** The first arc. */
    int arc() {
        return arc;
    }

    int duration() {
        return duration;
    }

    long bottleneck() {
        return bottleneck;
    }

    /** The last step at which a vehicle can start on it and get through. */
    int lastEntry() {
        return lastEntry;
    }

    /** This suffix, and then each shorter one. */
    List<PathSuffix> withShorter() {
        List<PathSuffix> chain = new ArrayList<>();
        for (PathSuffix suffix = this; suffix != null; suffix = suffix.rest) {
            chain.add(suffix);
        }
        return chain;
    }

    int lastArc() {
        return rest == null ? arc : rest.lastArc();
    }

    boolean endsWith(PathSuffix other) {
        return this == other || (rest != null && rest.endsWith(other));
    }

    /** The known suffixes that are one arc longer, by that arc. */
    Map<Integer, PathSuffix> longer() {
        return longer;
    }

    @Override
    public String toString() {
        return rest == null ? Integer.toString(arc) : arc + "-" + rest;
    }
}
