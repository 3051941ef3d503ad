package dev.egress.networks.flows;

import dev.egress.limits.Checkpoint;
import java.util.Arrays;
import java.util.BitSet;

/** A residual network with excesses, and the pushes and relabellings that move them. */
final class Preflow {
    private static final int NONE = -1;

    private int nodeCount;

    // Each arc has an edge in either direction. A node's edges lie together, from its start to the next node's.
    private int[] start = new int[0];
    private int[] target = new int[0];
    private int[] twin = new int[0];
    private long[] room = new long[0];
    private int[] backEdge = new int[0];

    private long[] excess = new long[0];
    private int[] label = new int[0];
    private int[] current = new int[0];
    private int[] queue = new int[0];

    // For each label, a stack of the nodes with an excess and a doubly linked list of all nodes.
    private int[] firstActive = new int[0];
    private int[] nextActive = new int[0];
    private int[] first = new int[0];
    private int[] next = new int[0];
    private int[] previous = new int[0];
    private int highestActive;
    private int highest;
    private long work;

    void load(int nodes, int arcs, int[] tails, int[] heads, long[] capacities) {
        nodeCount = nodes;
        reserve(nodes + 1, arcs);
        Arrays.fill(start, 0, nodes + 1, 0);
        Arrays.fill(excess, 0, nodes, 0);
        for (int arc = 0; arc < arcs; arc++) {
            start[tails[arc] + 1]++;
            start[heads[arc] + 1]++;
        }
        for (int node = 0; node < nodes; node++) {
            start[node + 1] += start[node];
            current[node] = start[node];
        }
        for (int arc = 0; arc < arcs; arc++) {
            Checkpoint.count(4);
            int forward = current[tails[arc]]++;
            int backward = current[heads[arc]]++;
            target[forward] = heads[arc];
            target[backward] = tails[arc];
            twin[forward] = backward;
            twin[backward] = forward;
            room[forward] = capacities[arc];
            room[backward] = 0;
            backEdge[arc] = backward;
        }
    }

    private void reserve(int nodes, int arcs) {
        if (start.length < nodes) {
            start = new int[nodes];
            excess = new long[nodes];
            label = new int[nodes];
            current = new int[nodes];
            queue = new int[nodes];
            firstActive = new int[nodes];
            nextActive = new int[nodes];
            first = new int[nodes];
            next = new int[nodes];
            previous = new int[nodes];
        }
        if (backEdge.length < arcs) {
            backEdge = new int[arcs];
            target = new int[2 * arcs];
            twin = new int[2 * arcs];
            room = new long[2 * arcs];
        }
    }

    long excess(int node) {
        return excess[node];
    }

    long flow(int arc) {
        return room[backEdge[arc]];
    }

    /** Fills every arc that leaves the source. No excess can overflow later if their sum does not. */
    void flood(int source) {
        for (int edge = start[source]; edge < start[source + 1]; edge++) {
            if (target[edge] != source) {
                excess[source] = Math.subtractExact(excess[source], room[edge]);
                excess[target[edge]] = Math.addExact(excess[target[edge]], room[edge]);
                room[twin[edge]] += room[edge];
                room[edge] = 0;
            }
        }
        excess[source] = Math.negateExact(excess[source]);
    }

    /** Moves as much excess as possible to the goal, without passing the barred node. */
    void drain(int goal, int barred) {
        long workPerRelabelling = 12L * nodeCount + start[nodeCount];
        relabelAll(goal, barred);
        while (highestActive > 0) {
            int node = firstActive[highestActive];
            if (node == NONE) {
                highestActive--;
                continue;
            }
            firstActive[highestActive] = nextActive[node];
            Checkpoint.count(1 + start[node + 1] - start[node]);
            discharge(node);
            if (work > workPerRelabelling) {
                relabelAll(goal, barred);
            }
        }
    }

    void markNodesThatReach(int goal, int barred, BitSet marks) {
        marks.clear();
        int reached = measureDistances(goal, barred);
        for (int at = 0; at < reached; at++) {
            marks.set(queue[at]);
        }
    }

    /** Labels each node with its distance to the goal, and returns how many are in the queue because they have one. */
    private int measureDistances(int goal, int barred) {
        Arrays.fill(label, 0, nodeCount, nodeCount);
        label[goal] = 0;
        queue[0] = goal;
        int reached = 1;
        for (int at = 0; at < reached; at++) {
            int node = queue[at];
            Checkpoint.count(1 + start[node + 1] - start[node]);
            for (int edge = start[node]; edge < start[node + 1]; edge++) {
                int other = target[edge];
                if (label[other] == nodeCount && other != barred && room[twin[edge]] > 0) {
                    label[other] = label[node] + 1;
                    queue[reached++] = other;
                }
            }
        }
        return reached;
    }

    private void relabelAll(int goal, int barred) {
        int reached = measureDistances(goal, barred);
        Arrays.fill(first, 0, nodeCount, NONE);
        Arrays.fill(firstActive, 0, nodeCount, NONE);
        highest = 0;
        highestActive = 0;
        work = 0;
        for (int at = 1; at < reached; at++) {
            int node = queue[at];
            current[node] = start[node];
            enlist(node);
            if (excess[node] > 0) {
                activate(node);
            }
        }
    }

    private void discharge(int node) {
        do {
            int below = label[node] - 1;
            int end = start[node + 1];
            for (int edge = current[node]; edge < end; edge++) {
                if (room[edge] > 0 && label[target[edge]] == below) {
                    push(node, edge);
                    if (excess[node] == 0) {
                        current[node] = edge;
                        return;
                    }
                }
            }
            relabel(node);
        } while (label[node] < nodeCount);
    }

    private void push(int node, int edge) {
        int other = target[edge];
        long amount = Math.min(excess[node], room[edge]);
        if (excess[other] == 0 && label[other] > 0) {
            activate(other);
        }
        room[edge] -= amount;
        room[twin[edge]] += amount;
        excess[node] -= amount;
        excess[other] += amount;
    }

    private void relabel(int node) {
        int old = label[node];
        delist(node);
        label[node] = nodeCount;
        if (first[old] == NONE) {
            abandonAbove(old);
            return;
        }
        int lowest = nodeCount;
        for (int edge = start[node]; edge < start[node + 1]; edge++) {
            if (room[edge] > 0 && label[target[edge]] < lowest) {
                lowest = label[target[edge]];
                current[node] = edge;
            }
        }
        work += 12 + start[node + 1] - start[node];
        if (lowest + 1 < nodeCount) {
            label[node] = lowest + 1;
            enlist(node);
        }
    }

    /** No node above an empty label can reach the goal. */
    private void abandonAbove(int gap) {
        for (; highest > gap; highest--) {
            for (int node = first[highest]; node != NONE; node = next[node]) {
                label[node] = nodeCount;
            }
            first[highest] = NONE;
            firstActive[highest] = NONE;
        }
    }

    private void activate(int node) {
        nextActive[node] = firstActive[label[node]];
        firstActive[label[node]] = node;
        highestActive = Math.max(highestActive, label[node]);
    }

    private void enlist(int node) {
        next[node] = first[label[node]];
        previous[node] = NONE;
        if (next[node] != NONE) {
            previous[next[node]] = node;
        }
        first[label[node]] = node;
        highest = Math.max(highest, label[node]);
    }

    private void delist(int node) {
        if (previous[node] == NONE) {
            first[label[node]] = next[node];
        } else {
            next[previous[node]] = next[node];
        }
        if (next[node] != NONE) {
            previous[next[node]] = previous[node];
        }
    }
}
