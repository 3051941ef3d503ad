package dev.egress.models.relief;

import dev.egress.instances.internal.SupplyNeeds;
import dev.egress.instances.relief.ReliefChecker;
import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.modeling.Indices;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import dev.egress.plugin.picture.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A checked plan for people: facilities by period, costs, flows, and how it fares out of sample. */
final class ReliefPicture {
    private static final int BINS = 20;

    private final ReliefNetwork network;
    private final ReliefPlan plan;
    private final List<ReliefChecker.Period> periods;

    ReliefPicture(ReliefNetwork network, ReliefPlan plan) {
        this.network = network;
        this.plan = plan;
        this.periods = ReliefChecker.check(network, plan).periods();
    }

    List<String> words() {
        List<String> lines = new ArrayList<>();
        for (int period = 0; period < periods.size(); period++) {
            ReliefChecker.Period own = periods.get(period);
            lines.add(String.format(
                    Locale.ROOT,
                    "Period %d: %.0f people are moved and %.0f left, and %.0f units are sent, for %.2f in all.",
                    period,
                    own.moved(),
                    Math.max(0, own.left()),
                    own.shipped(),
                    own.cost()));
            lines.add("  centres opened: " + opened(plan.centres(), period));
            lines.add("  shelters opened: " + opened(plan.shelters(), period));
        }
        Optional.ofNullable(plan.outOfSample()).map(ReliefPicture::outcome).ifPresent(lines::add);
        return lines;
    }

    List<Panel> panels() {
        List<Panel> panels = new ArrayList<>(List.of(costs(), facilities()));
        ReliefPlan.Trials trials = plan.outOfSample();
        panels.add(new Prose(
                "Out of sample",
                trials == null
                        ? List.of("Solve with --set outOfSample=200 to try these facilities on other demands.")
                        : List.of(
                                outcome(trials),
                                "The facilities stay as planned, and all flows are planned anew for each demand.")));
        if (trials != null && !trials.costs().isEmpty()) {
            panels.add(histogram(trials.costs()));
        }
        panels.addAll(List.of(cover(), shipments(), transfers()));
        return panels;
    }

    private static String outcome(ReliefPlan.Trials trials) {
        return "Over " + trials.samples() + " demands: "
                + Metrics.of(trials).stream()
                        .map(metric -> String.format(Locale.ROOT, "%s %.2f", metric.name(), metric.value()))
                        .collect(Collectors.joining(", "))
                + ".";
    }

    private static String opened(List<ReliefPlan.Opening> openings, int period) {
        List<String> numbers = openings.stream()
                .filter(opening -> opening.period() == period)
                .map(opening -> Integer.toString(opening.facility()))
                .toList();
        return numbers.isEmpty() ? "none" : String.join(", ", numbers);
    }

    private Table costs() {
        return new Table(
                "Costs",
                List.of("period", "centres", "shelters", "transport", "storage", "evacuation", "penalty", "all"),
                Indices.upTo(periods.size()).stream()
                        .map(period -> {
                            ReliefChecker.Period own = periods.get(period);
                            return row(
                                    List.of(period),
                                    own.centreCost(),
                                    own.shelterCost(),
                                    own.transportCost(),
                                    own.storageCost(),
                                    own.evacuationCost(),
                                    own.penalty(),
                                    own.cost());
                        })
                        .toList(),
                "");
    }

    private Table facilities() {
        String existing = IntStream.range(0, network.shelters().size())
                .filter(shelter -> network.shelters().get(shelter).existing())
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(", "));
        return new Table(
                "Facilities by period",
                List.of("period", "centres that open", "shelters that open", "people moved", "people left"),
                Indices.upTo(periods.size()).stream()
                        .map(period -> List.of(
                                Cell.of(period),
                                Cell.of(opened(plan.centres(), period)),
                                Cell.of(opened(plan.shelters(), period)),
                                Cell.rounded(periods.get(period).moved(), 0),
                                Cell.rounded(Math.max(0, periods.get(period).left()), 0)))
                        .toList(),
                "A facility stays open."
                        + (existing.isEmpty() ? "" : " These shelters exist from the start: " + existing + "."));
    }

    private static Chart histogram(List<Double> costs) {
        double least = Collections.min(costs);
        double width = Math.max(Collections.max(costs) - least, 1e-4 * Math.max(1, Math.abs(least))) / BINS;
        int[] counts = new int[BINS];
        costs.forEach(cost -> counts[Math.min(BINS - 1, (int) ((cost - least) / width))]++);
        List<Chart.Sample> outline = new ArrayList<>();
        for (int bin = 0; bin < BINS; bin++) {
            double from = least + bin * width;
            outline.addAll(List.of(
                    new Chart.Sample(from, 0),
                    new Chart.Sample(from, counts[bin]),
                    new Chart.Sample(from + width, counts[bin]),
                    new Chart.Sample(from + width, 0)));
        }
        return new Chart(
                "Out-of-sample costs",
                new Chart.Axis("total cost", Chart.Scale.FITTED),
                new Chart.Axis("demands", Chart.Scale.FROM_ZERO),
                List.of(new Chart.Series("demands that could be met", Chart.Stroke.LINE, outline)));
    }

    private Table cover() {
        return new Table(
                "Supplies for each person",
                List.of("period", "supply", "mean demand", "required", "sent"),
                Batch.all(network).stream()
                        .filter(batch -> periods.get(batch.period()).moved() > 0)
                        .map(batch -> row(
                                List.of(batch.period(), batch.supply()),
                                batch.in(network.demand().mean()),
                                SupplyNeeds.perPerson(network, batch.supply(), batch.period()),
                                plan.shipments().stream()
                                                .filter(sent -> new Batch(sent.supply(), sent.period()).equals(batch))
                                                .mapToDouble(ReliefPlan.Shipment::amount)
                                                .sum()
                                        / periods.get(batch.period()).moved()))
                        .toList(),
                "What is required is that of the " + network.cover() + " model.");
    }

    private Table shipments() {
        return new Table(
                "Shipments",
                List.of("period", "supply", "centre", "shelter", "amount"),
                plan.shipments().stream()
                        .map(sent -> row(
                                List.of(sent.period(), sent.supply(), sent.centre(), sent.shelter()), sent.amount()))
                        .toList(),
                "");
    }

    private Table transfers() {
        return new Table(
                "Transfers",
                List.of("period", "area", "shelter", "people"),
                plan.transfers().stream()
                        .map(way -> row(List.of(way.period(), way.area(), way.shelter()), way.people()))
                        .toList(),
                "");
    }

    private static List<Cell> row(List<Integer> numbers, double... amounts) {
        return Stream.concat(
                        numbers.stream().map(number -> Cell.of(number.doubleValue())),
                        DoubleStream.of(amounts).mapToObj(amount -> Cell.rounded(amount, 2)))
                .toList();
    }
}
