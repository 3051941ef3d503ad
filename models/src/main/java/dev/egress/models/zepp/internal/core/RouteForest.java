package dev.egress.models.zepp.internal.core;

import java.util.Arrays;

/**
 * Routes merged from their safe ends backwards, for as long as they agree. Each branch is one arc with all the zones that
 * go the same way from there on. Where routes fork, several branches lie on one arc, and each gets a fixed part of its
 * capacity. So the trees are independent, and their schedule is a maximum flow. That is exact for routes that converge,
 * and otherwise a plan that a linear program may improve.
 */
final class RouteForest {
    static final int NONE = -1;

    private final Roads roads;
    private final int[] firstOnArc;
    private final int[] leaves;
    private int size;

    // By branch. A parent comes before its children.
    private int[] arcs = new int[0];
    private int[] parents = new int[0];
    private int[] roots = new int[0];
    private int[] nextOnArc = new int[0];
    private long[] capacities = new long[0];
    private long[] inflows = new long[0];
    private long[] rates = new long[0];
    private double[] needs = new double[0];
    private long[] fingerprints = new long[0];

    RouteForest(Roads roads) {
        this.roads = roads;
        this.firstOnArc = new int[roads.arcs().size()];
        this.leaves = new int[roads.zoneCount()];
        Arrays.fill(firstOnArc, NONE);
    }

    /** Takes one route for each zone, in the zones' order. */
    void grow(Route[] routes) {
        for (int branch = 0; branch < size; branch++) {
            firstOnArc[arcs[branch]] = NONE;
        }
        size = 0;
        for (Route route : routes) {
            int branch = NONE;
            for (int leg = route.isUsable() ? route.legs() - 1 : -1; leg >= 0; leg--) {
                branch = child(branch, route.arc(leg));
            }
            leaves[route.zone()] = branch;
        }
        boolean forks = false;
        for (int branch = 0; branch < size; branch++) {
            int rival = roads.rival(arcs[branch]);
            boolean opposed = rival >= 0 && firstOnArc[rival] != NONE;
            capacities[branch] = opposed ? roads.capacity(roads.arc(arcs[branch])) : roads.widestCapacity(arcs[branch]);
            forks |= nextOnArc[branch] != NONE;
        }
        measureInflows(routes);
        if (forks) {
            shareArcs();
            measureInflows(routes);
        }
        takeFingerprints(routes);
    }

    private int child(int parent, int arc) {
        for (int branch = firstOnArc[arc]; branch != NONE; branch = nextOnArc[branch]) {
            if (parents[branch] == parent) {
                return branch;
            }
        }
        if (size == arcs.length) {
            enlarge(2 * size + 64);
        }
        arcs[size] = arc;
        parents[size] = parent;
        roots[size] = parent == NONE ? size : roots[parent];
        nextOnArc[size] = firstOnArc[arc];
        firstOnArc[arc] = size;
        return size++;
    }

    private void enlarge(int room) {
        arcs = Arrays.copyOf(arcs, room);
        parents = Arrays.copyOf(parents, room);
        roots = Arrays.copyOf(roots, room);
        nextOnArc = Arrays.copyOf(nextOnArc, room);
        capacities = new long[room];
        inflows = new long[room];
        rates = new long[room];
        needs = new double[room];
        fingerprints = new long[room];
    }

    /** The most that can reach each branch in a step, and the steady rate that would empty its zones in time. */
    private void measureInflows(Route[] routes) {
        Arrays.fill(inflows, 0, size, 0);
        Arrays.fill(needs, 0, size, 0);
        for (Route route : routes) {
            if (route.isUsable()) {
                inflows[leaves[route.zone()]] = route.bottleneck();
                needs[leaves[route.zone()]] = roads.zone(route.zone()).vehicles() / (route.lastDeparture() + 1.0);
            }
        }
        for (int branch = size - 1; branch >= 0; branch--) {
            rates[branch] = Math.min(inflows[branch], capacities[branch]);
            needs[branch] = Math.min(needs[branch], (double) rates[branch]);
            if (parents[branch] != NONE) {
                inflows[parents[branch]] += rates[branch];
                needs[parents[branch]] += needs[branch];
            }
        }
    }

    private void shareArcs() {
        for (int branch = 0; branch < size; branch++) {
            if (parents[branch] != NONE) {
                rates[branch] = Math.min(rates[branch], rates[parents[branch]]);
                needs[branch] = Math.min(needs[branch], (double) rates[branch]);
            }
        }
        for (int branch = 0; branch < size; branch++) {
            if (firstOnArc[arcs[branch]] == branch && nextOnArc[branch] != NONE) {
                share(branch);
            }
        }
    }

    /** In proportion to the branches' needs, and then what is left to those that can use it. */
    private void share(int first) {
        long whole = capacities[first];
        double need = 1e-9;
        for (int branch = first; branch != NONE; branch = nextOnArc[branch]) {
            need += needs[branch];
        }
        long left = whole;
        for (int branch = first; branch != NONE; branch = nextOnArc[branch]) {
            capacities[branch] = Math.min(Math.min(left, rates[branch]), Math.round(whole * needs[branch] / need));
            left -= capacities[branch];
        }
        for (int branch = first; branch != NONE; branch = nextOnArc[branch]) {
            long more = Math.min(left, rates[branch] - capacities[branch]);
            capacities[branch] += more;
            left -= more;
        }
    }

    private void takeFingerprints(Route[] routes) {
        Arrays.fill(fingerprints, 0, size, 0);
        for (Route route : routes) {
            if (route.isUsable()) {
                long window = (long) route.duration() << 20 | route.lastDeparture();
                fingerprints[leaves[route.zone()]] = mix(mix(mix(route.zone() + 1L) + window) + route.bottleneck());
            }
        }
        for (int branch = size - 1; branch >= 0; branch--) {
            if (binds(branch)) {
                fingerprints[branch] = mix(fingerprints[branch] + capacities[branch]);
            }
            if (parents[branch] != NONE) {
                fingerprints[parents[branch]] += fingerprints[branch];
            }
        }
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long value) {
        long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }

    int size() {
        return size;
    }

    int parent(int branch) {
        return parents[branch];
    }

    int root(int branch) {
        return roots[branch];
    }

    /** The branch of the zone's first arc, or none if its route is not usable. */
    int leaf(int zone) {
        return leaves[zone];
    }

    long capacity(int branch) {
        return capacities[branch];
    }

    /** Whether more can reach the branch than it takes. */
    boolean binds(int branch) {
        return inflows[branch] > capacities[branch];
    }

    /** Trees with the same zones, times and binding capacities have the same fingerprint, and others as good as never. */
    long fingerprint(int root) {
        return fingerprints[root];
    }
}
