package dev.egress.models.robustbep.internal.report;

import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.RobustEvacuation;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.models.robustbep.Trip;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.core.TripCounts;
import dev.egress.plugin.Figures;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Table;
import dev.egress.plugin.picture.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A checked plan for people: the schedule, what each repair changes, and the Pareto front. */
public final class RobustPicture {

    private final Town town;
    private final RobustPlan plan;
    private final TripCounts schedule;

    public RobustPicture(RobustEvacuation evacuation, RobustPlan plan) {
        this.town = Town.of(evacuation);
        this.plan = plan;
        this.schedule = TripCounts.of(town, plan.schedule());
    }

    public List<String> words() {
        Conditions nominal = town.evacuation().nominal();
        List<String> lines = new ArrayList<>(
                List.of("In the nominal scenario the schedule ends at " + schedule.makespan(nominal) + "."));
        for (int bus : town.buses()) {
            lines.add("  bus " + (bus + 1) + " takes " + schedule.time(bus, nominal) + ": "
                    + inWords(trip -> schedule.made(bus, trip)));
        }
        if (town.evacuation().hasUncertainty()) {
            lines.add("It has " + plan.repairs().size() + " repairs, each with at most " + changes(plan)
                    + " trips added or dropped.");
        }
        for (RobustPlan.TradeOff point : front()) {
            lines.add("  within " + Figures.of(point.nominalLimit()) + ", and " + Figures.of(point.worstLimit())
                    + " at worst: " + changes(point.plan()) + " changes" + (point.proved() ? "" : " (not proved)"));
        }
        return lines;
    }

    public List<Panel> panels() {
        List<Panel> panels = new ArrayList<>();
        if (!front().isEmpty()) {
            panels.addAll(List.of(frontChart(), frontTable()));
        }
        panels.add(timeline());
        if (!plan.repairs().isEmpty()) {
            panels.add(repairs());
        }
        return panels;
    }

    private List<RobustPlan.TradeOff> front() {
        return Objects.requireNonNullElse(plan.front(), List.of());
    }

    private int changes(RobustPlan any) {
        List<TripCounts> repairs = any.repairs().stream()
                .map(repair -> TripCounts.of(town, repair))
                .toList();
        return TripCounts.of(town, any.schedule()).farthestOf(repairs);
    }

    private Chart frontChart() {
        return new Chart(
                "Time against changes",
                new Chart.Axis("time limit", Chart.Scale.FITTED),
                new Chart.Axis("changes at worst", Chart.Scale.FROM_ZERO),
                List.of(
                        frontSeries("nominal limit", Chart.Stroke.STEPS, RobustPlan.TradeOff::nominalLimit),
                        frontSeries("worst-case limit", Chart.Stroke.DASHED_STEPS, RobustPlan.TradeOff::worstLimit)));
    }

    private Chart.Series frontSeries(String name, Chart.Stroke stroke, ToDoubleFunction<RobustPlan.TradeOff> limit) {
        Stream<Chart.Sample> samples =
                front().stream().map(point -> new Chart.Sample(limit.applyAsDouble(point), changes(point.plan())));
        return new Chart.Series(name, stroke, samples.toList());
    }

    private Table frontTable() {
        return new Table(
                "Pareto front",
                List.of("nominal limit", "worst-case limit", "changes", "proved"),
                front().stream()
                        .map(point -> List.of(
                                Cell.of(point.nominalLimit()),
                                Cell.of(point.worstLimit()),
                                Cell.of(changes(point.plan())),
                                Cell.of(point.proved() ? "yes" : "no")))
                        .toList(),
                "");
    }

    private Timeline timeline() {
        List<Timeline.Lane> lanes = new ArrayList<>();
        for (int bus : town.buses()) {
            List<Timeline.Bar> bars = new ArrayList<>();
            double clock = 0;
            for (Trip trip : town.trips()) {
                for (int repeat = 0; repeat < schedule.made(bus, trip); repeat++) {
                    double start = clock;
                    clock += trip.time(town.evacuation().nominal());
                    bars.add(new Timeline.Bar(trip.source() + " -> " + trip.sink(), start, clock));
                }
            }
            lanes.add(new Timeline.Lane("bus " + (bus + 1), bars));
        }
        return new Timeline("Round trips in the nominal scenario, by source and sink", "time", lanes);
    }

    private Table repairs() {
        return new Table(
                "Repairs",
                List.of("buses", "loads served", "changes", "added", "dropped"),
                plan.repairs().stream()
                        .map(repair -> TripCounts.of(town, repair))
                        .map(repair -> List.of(
                                Cell.of(repair.driving()),
                                Cell.of(town.sources().stream()
                                        .map(repair::served)
                                        .toList()
                                        .toString()),
                                Cell.of(repair.changesFrom(schedule)),
                                Cell.of(beyond(repair, schedule)),
                                Cell.of(beyond(schedule, repair))))
                        .toList(),
                "In every scenario, the schedule or one of these serves all loads within the worst-case limit.");
    }

    private String beyond(TripCounts one, TripCounts other) {
        return town.buses().stream()
                .filter(bus -> town.trips().stream().anyMatch(trip -> one.made(bus, trip) > other.made(bus, trip)))
                .map(bus -> "bus " + (bus + 1) + ": " + inWords(trip -> one.made(bus, trip) - other.made(bus, trip)))
                .collect(Collectors.joining("; "));
    }

    private String inWords(ToIntFunction<Trip> count) {
        return town.trips().stream()
                .filter(trip -> count.applyAsInt(trip) > 0)
                .map(trip -> count.applyAsInt(trip) + " x (" + trip.source() + " -> " + trip.sink() + ")")
                .collect(Collectors.joining(", "));
    }
}
