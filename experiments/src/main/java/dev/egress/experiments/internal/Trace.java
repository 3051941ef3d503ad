package dev.egress.experiments.internal;

import dev.egress.modeling.Progress;
import dev.egress.modeling.Summary;
import dev.egress.plugin.picture.Chart;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records how the best objective and the bound moved during a solve, thinned out so that it stays small. */
public final class Trace implements Consumer<Progress> {
    private static final int MOST_MOMENTS = 400;

    private List<Moment> moments = new ArrayList<>();

    record Moment(
            double seconds, @Nullable Double best, @Nullable Double bound) {}

    @Override
    public synchronized void accept(Progress event) {
        Moment moment =
                new Moment(Math.round(event.seconds() * 1e4) / 1e4, finite(event.best()), finite(event.bound()));
        Moment last = moments.isEmpty() ? new Moment(0, null, null) : moments.get(moments.size() - 1);
        if (!Objects.equals(last.best(), moment.best()) || !Objects.equals(last.bound(), moment.bound())) {
            if (moments.size() == MOST_MOMENTS) {
                moments = thinned(moments);
            }
            moments.add(moment);
        }
    }

    /** Keeps the first moment of each equal span of time, so that early and late ones are treated alike. */
    private static List<Moment> thinned(List<Moment> all) {
        double span = Math.max(1e-4, all.get(all.size() - 1).seconds()) / (MOST_MOMENTS / 2.0);
        Map<Long, Moment> bySpan = new LinkedHashMap<>();
        all.forEach(moment -> bySpan.putIfAbsent((long) (moment.seconds() / span), moment));
        return new ArrayList<>(bySpan.values());
    }

    /** The moments so far, and then the checked end. */
    synchronized List<Moment> endingIn(Summary summary) {
        return Stream.concat(
                        moments.stream(),
                        Stream.of(new Moment(summary.seconds(), finite(summary.objective()), finite(summary.bound()))))
                .toList();
    }

    private static @Nullable Double finite(OptionalDouble value) {
        return value.isPresent() && Double.isFinite(value.getAsDouble()) ? Double.valueOf(value.getAsDouble()) : null;
    }

    /** A solid line for the best objective and a dashed one for the bound. */
    static List<Chart.Series> series(List<Moment> moments, String bestName, String boundName) {
        return List.of(
                new Chart.Series(bestName, Chart.Stroke.STEPS, samples(moments, Moment::best)),
                new Chart.Series(boundName, Chart.Stroke.DASHED_STEPS, samples(moments, Moment::bound)));
    }

    private static List<Chart.Sample> samples(List<Moment> moments, Function<Moment, @Nullable Double> figure) {
        return moments.stream()
                .flatMap(moment ->
                        Stream.ofNullable(figure.apply(moment)).map(value -> new Chart.Sample(moment.seconds(), value)))
                .toList();
    }

    static Chart chart(String title, List<Chart.Series> series) {
        return new Chart(
                title,
                new Chart.Axis("seconds", Chart.Scale.FROM_ZERO),
                new Chart.Axis("objective (solid) and bound (dashed)", Chart.Scale.FITTED),
                series);
    }
}
