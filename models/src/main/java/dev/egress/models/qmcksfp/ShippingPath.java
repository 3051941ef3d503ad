package dev.egress.models.qmcksfp;

import java.util.List;
import java.util.stream.Collectors;

/** A commodity's way from its origin to its destination. The commodity and the arcs are numbered from zero, as in a plan. */
public record ShippingPath(int commodity, List<Integer> arcs) {
    public ShippingPath {
        arcs = List.copyOf(arcs);
    }

    @Override
    public String toString() {
        return commodity + ":" + arcs.stream().map(String::valueOf).collect(Collectors.joining("."));
    }
}
