package dev.egress.networks.internal.overtime;

import dev.egress.networks.DynamicNetwork;

/** An instance of the quickest flow problem, in which the source reaches the sink. */
record Delivery(DynamicNetwork network, int source, int sink, long amount) {
    StaticFlow flow(long[] flows, long scale) {
        return new StaticFlow(network, source, sink, flows, scale);
    }
}
