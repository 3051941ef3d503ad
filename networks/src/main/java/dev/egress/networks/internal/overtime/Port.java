package dev.egress.networks.internal.overtime;

import dev.egress.networks.FlowNetwork;

/** The arc by which a terminal is joined to its node. Ports are numbered from zero. */
record Port(int id, int node, boolean isSource, long capacity, long transit) {
    static Port of(int id, int node, boolean isSource) {
        return new Port(id, node, isSource, FlowNetwork.UNLIMITED, 0);
    }
}
