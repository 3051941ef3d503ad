package dev.egress.networks.internal.overtime;

/** A source with its supply, or a sink with its demand. */
public record Terminal(int node, boolean isSource, long amount) {
    public Terminal {
        if (amount <= 0) {
            throw new IllegalArgumentException("the amount at node " + node + " must be above zero, not " + amount);
        }
    }

    public static Terminal source(int node, long supply) {
        return new Terminal(node, true, supply);
    }

    public static Terminal sink(int node, long demand) {
        return new Terminal(node, false, demand);
    }

    long balance() {
        return isSource ? amount : -amount;
    }
}
