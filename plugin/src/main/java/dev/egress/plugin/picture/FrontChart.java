package dev.egress.plugin.picture;

import dev.egress.modeling.Sense;
import dev.egress.modeling.objectives.Objective;
import dev.egress.modeling.objectives.ParetoFront;
import dev.egress.modeling.objectives.Solution;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Draws a Pareto front, with its first objective across. */
public final class FrontChart {
    private FrontChart() {}

    /** Only a linear program's points are joined by straight lines. For others, steps bound what the points dominate. */
    public static Chart of(String title, ParetoFront front) {
        Chart.Series outline = front.shape() == ParetoFront.Shape.BREAKPOINTS
                ? series("attainable", Chart.Stroke.LINE, front, point -> true)
                : series("edge of what the points dominate", Chart.Stroke.DASHED_STEPS, front, point -> true);
        List<Chart.Series> series = Stream.of(
                        series("proved nondominated", Chart.Stroke.POINTS, front, Solution::isProved),
                        series("not proved", Chart.Stroke.POINTS, front, point -> !point.isProved()))
                .filter(points -> !points.samples().isEmpty())
                .toList();
        return new Chart(
                title,
                axis(front.first()),
                axis(front.second()),
                outline.samples().size() > 1
                        ? Stream.concat(Stream.of(outline), series.stream()).toList()
                        : series);
    }

    private static Chart.Series series(String name, Chart.Stroke stroke, ParetoFront front, Predicate<Solution> shown) {
        return new Chart.Series(
                name,
                stroke,
                front.solutions().stream()
                        .filter(shown)
                        .map(point -> new Chart.Sample(point.value(front.first()), point.value(front.second())))
                        .toList());
    }

    private static Chart.Axis axis(Objective objective) {
        String direction = objective.sense() == Sense.MAXIMIZE ? " (more is better)" : " (less is better)";
        return new Chart.Axis(objective.name() + direction, Chart.Scale.WHOLE);
    }
}
