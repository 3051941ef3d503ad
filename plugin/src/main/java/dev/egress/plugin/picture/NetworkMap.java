package dev.egress.plugin.picture;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network drawn twice: with its routes, and with the load on its links at a step that the reader picks.
 *
 * @param unit what moves, in the plural
 * @param steps those that the slider stops at, ascending
 */
public record NetworkMap(
        String title, String unit, List<Node> nodes, List<Link> links, List<Trail> routes, List<Integer> steps)
        implements Panel {
    public NetworkMap {
        nodes = List.copyOf(nodes);
        links = List.copyOf(links);
        routes = List.copyOf(routes);
        steps = List.copyOf(steps);
    }

    /** Decides how a node is drawn. */
    public enum Role {
        ORIGIN,
        DESTINATION,
        /** A site that the plan leaves closed. */
        UNUSED_DESTINATION,
        JUNCTION
    }

    /** The coordinates run east and north at one scale. The amount is what starts there. */
    public record Node(String label, double x, double y, Role role, double amount) {}

    /**
     * One direction between two nodes, which are given by their places in the list.
     *
     * @param room the load at which it is full
     * @param closes the step from which it cannot be used
     * @param widened whether it has taken over the lanes of the opposite direction
     * @param loads one for each of the map's steps, or none if it is not used
     * @param lanes those that a design opens, which the map then shows in place of routes; otherwise 0
     */
    public record Link(
            int from, int to, double room, @Nullable Integer closes, boolean widened, List<Double> loads, int lanes) {
        public Link {
            loads = List.copyOf(loads);
        }

        public Link(int from, int to, double room, @Nullable Integer closes, boolean widened, List<Double> loads) {
            this(from, to, room, closes, widened, loads, 0);
        }
    }

    /** A route as the places of its nodes in the list. Routes to one node share a colour, and those of one label are picked together. */
    public record Trail(String label, List<Integer> nodes, double amount) {
        public Trail {
            nodes = List.copyOf(nodes);
        }
    }
}
