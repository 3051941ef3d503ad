package dev.egress.networks;

import dev.egress.limits.Checkpoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;

/** The rate at which flow enters each arc of a {@link DynamicNetwork}, as exact step functions of time. It is immutable. */
public final class FlowOverTime {
    private final NavigableMap<Integer, List<Piece>> pieces;

    /** A rate from one moment up to another. In discrete time, step t runs from t to t + 1. */
    public record Piece(BigFraction from, BigFraction to, BigFraction rate) {
        public BigFraction amount() {
            return to.subtract(from).multiply(rate);
        }
    }

    /** A share of a flow. Shares that add up to one make a flow again, in far smaller numbers than their sum has. */
    public record Part(BigFraction weight, FlowOverTime flow) {}

    private FlowOverTime(NavigableMap<Integer, List<Piece>> pieces) {
        this.pieces = pieces;
    }

    public static Builder builder() {
        return new Builder();
    }

    public static FlowOverTime sumOf(List<Part> parts) {
        Builder sum = builder();
        for (Part part : parts) {
            part.flow()
                    .pieces
                    .forEach((arc, own) -> own.forEach(piece ->
                            sum.add(arc, piece.from(), piece.to(), piece.rate().multiply(part.weight()))));
        }
        return sum.build();
    }

    /** The arcs that carry anything, ascending. */
    public List<Integer> arcs() {
        return List.copyOf(pieces.keySet());
    }

    /** In the order of time, without overlaps and without rates of zero. */
    public List<Piece> pieces(int arc) {
        return pieces.getOrDefault(arc, List.of());
    }

    /** Each rate averaged over each step. With whole transit times that is a flow again, with the same amounts at whole moments. */
    public FlowOverTime inWholeSteps() {
        Builder averaged = builder();
        pieces.forEach((arc, own) -> own.forEach(piece -> {
            changeGradually(averaged, arc, piece.from(), piece.rate());
            changeGradually(averaged, arc, piece.to(), piece.rate().negate());
        }));
        return averaged.build();
    }

    private static void changeGradually(Builder flow, int arc, BigFraction moment, BigFraction by) {
        BigFraction start = new BigFraction(Fractions.floor(moment));
        BigFraction later = by.multiply(moment.subtract(start));
        flow.change(arc, start, by.subtract(later)).change(arc, start.add(1), later);
    }

    /** Adds up rates, which may overlap, and may be negative as long as their sum is not. */
    public static final class Builder {
        /** What a sum of two fractions counts as at a checkpoint. */
        private static final int FRACTION_WORK = 64;

        private final Map<Integer, NavigableMap<BigFraction, BigFraction>> changes = new HashMap<>();

        private Builder() {}

        public Builder add(int arc, BigFraction from, BigFraction to, BigFraction rate) {
            if (from.compareTo(to) > 0) {
                throw new IllegalArgumentException("a rate on arc " + arc + " ends at " + Fractions.text(to)
                        + ", before it starts at " + Fractions.text(from));
            }
            return change(arc, from, rate).change(arc, to, rate.negate());
        }

        /** In discrete time: the amount enters in this step. */
        public Builder addInStep(int arc, long step, BigFraction amount) {
            return add(arc, new BigFraction(step), new BigFraction(step + 1), amount);
        }

        /** The rate changes by so much from this moment on. In the end it must be back at zero. */
        public Builder change(int arc, BigFraction moment, BigFraction by) {
            Checkpoint.count(FRACTION_WORK);
            changes.computeIfAbsent(arc, key -> new TreeMap<>()).merge(moment, by, BigFraction::add);
            return this;
        }

        public FlowOverTime build() {
            NavigableMap<Integer, List<Piece>> pieces = new TreeMap<>();
            changes.forEach((arc, own) -> pieces.put(arc, piecesOf(arc, own)));
            pieces.values().removeIf(List::isEmpty);
            return new FlowOverTime(pieces);
        }

        private static List<Piece> piecesOf(int arc, NavigableMap<BigFraction, BigFraction> changes) {
            List<Piece> pieces = new ArrayList<>();
            BigFraction since = BigFraction.ZERO;
            BigFraction rate = BigFraction.ZERO;
            for (Map.Entry<BigFraction, BigFraction> change : changes.entrySet()) {
                Checkpoint.count(FRACTION_WORK);
                if (change.getValue().signum() != 0) {
                    if (rate.signum() != 0) {
                        pieces.add(new Piece(since, change.getKey(), rate));
                    }
                    since = change.getKey();
                    rate = rate.add(change.getValue());
                }
            }
            if (rate.signum() != 0) {
                throw new IllegalStateException("the flow on arc " + arc + " never ends");
            }
            return List.copyOf(pieces);
        }
    }
}
