package dev.egress.plugin.picture;

import java.util.List;

/** Lanes of bars along one axis, such as each bus's trips or each roll's pieces. Bars of the same label share a colour. */
public record Timeline(String title, String axis, List<Lane> lanes) implements Panel {
    public Timeline {
        lanes = List.copyOf(lanes);
    }

    /** One row of bars. */
    public record Lane(String label, List<Bar> bars) {
        public Lane {
            bars = List.copyOf(bars);
        }
    }

    /** A stretch of the axis. */
    public record Bar(String label, double from, double to) {}
}
