package dev.egress.networks.mincost;

/** Moves a node's excess on along admissible arcs, and relabels where there are none. */
final class Discharger {
    private static final int PARTIAL_LENGTH = 4;

    private final PricedNetwork state;
    private final Residual net;
    private final long[] prices;
    private final CostScaling settings;
    private final int[] path;
    private long relabels;
    private long pushes;

    Discharger(PricedNetwork state, CostScaling settings) {
        this.state = state;
        this.net = state.net;
        this.prices = state.prices;
        this.settings = settings;
        this.path = new int[settings.step() == CostScaling.Step.AUGMENT ? net.nodeCount : PARTIAL_LENGTH];
    }

    long pushes() {
        return pushes;
    }

    long relabels() {
        return relabels;
    }

    /** It returns with the node still active once the relabels reach the limit. */
    void discharge(int node, long relabelLimit) {
        if (settings.step() == CostScaling.Step.PUSH) {
            push(node, relabelLimit);
        } else {
            augment(node, relabelLimit);
        }
        if (net.excess[node] > 0) {
            state.active.add(node);
        }
    }

    private void push(int node, long relabelLimit) {
        while (net.excess[node] > 0 && relabels < relabelLimit) {
            int arc = admissibleOrRelabel(node, -1);
            if (arc >= 0
                    && (!settings.lookahead()
                            || net.excess[net.head[arc]] < 0
                            || admissibleOrRelabel(net.head[arc], arc) >= 0)) {
                net.push(node, arc, Math.min(net.excess[node], net.room[arc]));
                pushes++;
                activate(net.head[arc]);
            }
        }
    }

    private void augment(int start, long relabelLimit) {
        int length = 0;
        int tip = start;
        while (net.excess[start] > 0 && relabels < relabelLimit) {
            int arc = admissibleOrRelabel(tip, length == 0 ? -1 : path[length - 1]);
            if (arc >= 0) {
                path[length++] = arc;
                tip = net.head[arc];
                if (length == path.length || net.excess[tip] < 0) {
                    pushAlong(start, length);
                    length = 0;
                    tip = start;
                }
            } else if (length > 0) {
                length--;
                tip = length == 0 ? start : net.head[path[length - 1]];
            }
        }
    }

    /** Each arc takes as much as it can of what its tail has. */
    private void pushAlong(int start, int length) {
        pushes += length;
        int node = start;
        for (int at = 0; at < length; at++) {
            int arc = path[at];
            net.push(node, arc, Math.min(net.excess[node], net.room[arc]));
            if (at > 0) {
                activate(node);
            }
            node = net.head[arc];
        }
        activate(node);
    }

    private void activate(int node) {
        if (net.excess[node] > 0) {
            state.active.add(node);
        }
    }

    /** Returns an admissible arc, or else relabels and returns -1. The arc by which the search came limits the fall. */
    private int admissibleOrRelabel(int node, int cameBy) {
        long[] room = net.room;
        long[] cost = net.cost;
        int[] head = net.head;
        long price = prices[node];
        long least = Long.MAX_VALUE;
        int current = state.current[node];
        for (int arc = current, end = state.end[node]; arc < end; arc++) {
            if (room[arc] > 0) {
                long reduced = cost[arc] + price - prices[head[arc]];
                if (reduced < 0) {
                    state.current[node] = arc;
                    return arc;
                }
                least = Math.min(least, reduced);
            }
        }
        for (int arc = net.first[node]; arc < current; arc++) {
            if (room[arc] > 0) {
                least = Math.min(least, cost[arc] + price - prices[head[arc]]);
            }
        }
        if (cameBy >= 0) {
            least = Math.min(least, price - cost[cameBy] - prices[net.tail(cameBy)]);
        }
        prices[node] = StandardForm.requireSmall(price - (least == Long.MAX_VALUE ? 0 : least) - state.epsilon);
        state.current[node] = net.first[node];
        relabels++;
        return -1;
    }
}
