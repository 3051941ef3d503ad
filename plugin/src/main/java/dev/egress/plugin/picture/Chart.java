package dev.egress.plugin.picture;

import java.util.List;

/** Curves over one axis. Series of the same name share a colour and an entry in the legend. */
public record Chart(String title, Axis x, Axis y, List<Series> series) implements Panel {
    public Chart {
        series = List.copyOf(series);
    }

    /** How an axis chooses its range and its ticks. */
    public enum Scale {
        /** Spans the values. Upwards, it leaves out those that are far from where the series end. */
        FITTED,
        /** Spans all the values. */
        WHOLE,
        FROM_ZERO,
        LOGARITHMIC,
        /** From 0 to 1, shown in percent. */
        SHARE,
        /** From zero at the top, as the rows of a matrix are counted. */
        DOWNWARDS
    }

    /** What one direction of the chart measures. */
    public record Axis(String label, Scale scale) {}

    /** How the samples of a series are drawn. */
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

    /** The samples that share a colour and an entry of the legend. */
    public record Series(String name, Stroke stroke, List<Sample> samples) {
        public Series {
            samples = List.copyOf(samples);
        }
    }

    /** One point of a series. */
    public record Sample(double x, double y) {}
}
