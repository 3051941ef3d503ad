package dev.egress.models.internal;

import dev.egress.networks.ArrivalCurve;
import dev.egress.plugin.picture.Chart;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Draws what has arrived by each moment. */
public final class ArrivalCharts {
    private ArrivalCharts() {}

    /** The curves keep the map's order. In discrete time, what has arrived by step t stands at t + 1. */
    public static Chart of(Map<String, ArrivalCurve> curves) {
        return new Chart(
                "Arrivals",
                new Chart.Axis("time elapsed", Chart.Scale.FROM_ZERO),
                new Chart.Axis("amount", Chart.Scale.FROM_ZERO),
                curves.entrySet().stream()
                        .map(curve -> new Chart.Series(curve.getKey(), Chart.Stroke.LINE, samples(curve.getValue())))
                        .toList());
    }

    private static List<Chart.Sample> samples(ArrivalCurve curve) {
        return Stream.concat(
                        Stream.of(new Chart.Sample(0, 0)),
                        curve.points().stream()
                                .map(point -> new Chart.Sample(
                                        point.time().doubleValue(),
                                        point.amount().doubleValue())))
                .toList();
    }
}
