package dev.egress.plugin.picture;

import java.util.List;

/** Curves over one axis. Series of the same name share a colour and an entry in the legend. */
public record Chart(String title, Axis x, Axis y, List<Series> series) implements Panel {
    public Chart {
        series = List.copyOf(series);
    }

    public enum Scale {
        /** Spans the values. Upwards, it leaves out those that are far from where the series end. */
        FITTED,
        /** Spans all the values. */
        WHOLE,
        FROM_ZERO,
        LOGARITHMIC,
        /** From 0 to 1, shown in percent. */
        SHARE
    }

    public record Axis(String label, Scale scale) {}

    public enum Stroke {
        LINE,
        /** Each value holds until the next. */
        STEPS,
        DASHED_STEPS,
        /** A thin line, for one of many. */
        FAINT,
        /** No line. */
        POINTS
    }

    public record Series(String name, Stroke stroke, List<Sample> samples) {
        public Series {
            samples = List.copyOf(samples);
        }
    }

    public record Sample(double x, double y) {}
}
