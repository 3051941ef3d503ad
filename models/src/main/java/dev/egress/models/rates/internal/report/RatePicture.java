package dev.egress.models.rates.internal.report;

import dev.egress.instances.rates.RateInstance;
import dev.egress.instances.rates.RatePlan;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.picture.Timeline;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A checked plan for people: in words, as a table, and as rates and loads over time. */
public final class RatePicture {
    private static final Chart.Axis TIME = new Chart.Axis("time", Chart.Scale.WHOLE);

    private final RateInstance instance;
    private final List<Row> rows;

    private record Row(RateInstance.Activity activity, double start, double rate) {
        double end() {
            return start + activity.work() / rate;
        }

        double margin() {
            return activity.deadline() - end();
        }
    }

    public RatePicture(RateInstance instance, RatePlan plan) {
        Map<String, RateInstance.Activity> byName = instance.activities().stream()
                .collect(Collectors.toMap(RateInstance.Activity::name, activity -> activity));
        this.instance = instance;
        this.rows = plan.runs().stream()
                .map(run -> new Row(Objects.requireNonNull(byName.get(run.activity())), run.start(), run.rate()))
                .sorted(Comparator.comparingDouble(Row::start))
                .toList();
    }

    public List<String> words() {

        return rows.stream()
                .map(row -> String.format(
                        Locale.ROOT,
                        "Activity %s runs from %.3f to %.3f at rate %.3f, with a margin of %.3f.",
                        row.activity().name(),
                        row.start(),
                        row.end(),
                        row.rate(),
                        row.margin()))
                .toList();
    }

    public Table table() {
        return new Table(
                "Activities",
                List.of("activity", "work", "release", "start", "rate", "end", "deadline", "margin"),
                rows.stream()
                        .map(row -> List.of(
                                Cell.of(row.activity().name()),
                                Cell.of(row.activity().work()),
                                Cell.of(row.activity().release()),
                                Cell.rounded(row.start(), 3),
                                Cell.rounded(row.rate(), 3),
                                Cell.rounded(row.end(), 3),
                                Cell.of(row.activity().deadline()),
                                Cell.rounded(row.margin(), 3)))
                        .toList(),
                "");
    }

    public List<Panel> panels() {
        List<Chart.Series> rates = rows.stream().map(RatePicture::rates).toList();
        List<Chart.Series> loads = instance.resources().stream().map(this::load).toList();
        List<Timeline.Lane> lanes = rows.stream().map(RatePicture::lane).toList();
        return List.of(
                new Chart("Rates over time", TIME, new Chart.Axis("rate", Chart.Scale.FROM_ZERO), rates),
                new Chart("Load of the resources", TIME, new Chart.Axis("share of capacity", Chart.Scale.SHARE), loads),
                new Timeline("Runs and margins", "time", lanes),
                table());
    }

    private static Chart.Series rates(Row row) {
        return new Chart.Series(
                row.activity().name(),
                Chart.Stroke.LINE,
                List.of(
                        new Chart.Sample(row.start(), 0),
                        new Chart.Sample(row.start(), row.rate()),
                        new Chart.Sample(row.end(), row.rate()),
                        new Chart.Sample(row.end(), 0)));
    }

    private Chart.Series load(RateInstance.Resource resource) {
        List<Row> users = rows.stream()
                .filter(row -> row.activity().uses().contains(resource.name()))
                .toList();
        double firstStart = rows.get(0).start();
        Stream<Chart.Sample> changes = users.stream()
                .flatMapToDouble(row -> DoubleStream.of(row.start(), row.end()))
                .distinct()
                .sorted()
                .mapToObj(time -> new Chart.Sample(time, loadJustAfter(time, users) / resource.capacity()));
        return new Chart.Series(
                resource.name(),
                Chart.Stroke.STEPS,
                Stream.concat(Stream.of(new Chart.Sample(firstStart, 0)), changes)
                        .toList());
    }

    /** Runs that touch may overlap by round-off, which must not show as a spike. */
    private static double loadJustAfter(double time, List<Row> users) {
        double after = time + 1e-8 + 8 * Math.ulp(time);
        return users.stream()
                .filter(row -> row.start() <= after && after < row.end())
                .mapToDouble(Row::rate)
                .sum();
    }

    private static Timeline.Lane lane(Row row) {
        RateInstance.Activity activity = row.activity();
        Stream<Timeline.Bar> bars = Stream.of(
                new Timeline.Bar("waits", activity.release(), row.start()),
                new Timeline.Bar("runs", row.start(), row.end()),
                new Timeline.Bar("margin", row.end(), activity.deadline()));
        return new Timeline.Lane(
                activity.name(), bars.filter(bar -> bar.from() < bar.to()).toList());
    }
}
