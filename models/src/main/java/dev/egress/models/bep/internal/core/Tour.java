package dev.egress.models.bep.internal.core;

/** One load's trip from its lot to a sink. */
public record Tour(int lot, int sink) implements Comparable<Tour> {
    @Override
    public int compareTo(Tour other) {
        return lot != other.lot ? Integer.compare(lot, other.lot) : Integer.compare(sink, other.sink);
    }
}
