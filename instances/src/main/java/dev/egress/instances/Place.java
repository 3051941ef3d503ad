package dev.egress.instances;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A node's longitude and latitude, or any other coordinates that run east and north. */
public record Place(String node, double x, double y) {
    /** Refuses places that repeat a node, or leave out one that an arc touches. {@code ends} has the two nodes of each arc in the field. */
    public static void requireOneEach(List<Place> places, String field, List<List<String>> ends) {
        Set<String> placed = new HashSet<>();
        for (int k = 0; k < places.size(); k++) {
            if (!placed.add(places.get(k).node())) {
                throw new IllegalArgumentException(
                        "places[" + k + "]: node '" + places.get(k).node() + "' already has a place");
            }
        }
        for (int k = 0; k < ends.size(); k++) {
            for (String node : ends.get(k)) {
                if (!placed.contains(node)) {
                    throw new IllegalArgumentException(field + "[" + k + "]: node '" + node
                            + "' has no coordinates; give them for all nodes or for none");
                }
            }
        }
    }
}
