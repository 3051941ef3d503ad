package dev.egress.models.hurricane.internal.report;

import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.instances.hurricane.Costs;
import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricaneChecker;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.hurricane.Spot;
import dev.egress.instances.internal.hurricane.ForecastStorms;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.instances.internal.hurricane.Storms;
import dev.egress.instances.internal.hurricane.Weather;
import dev.egress.modeling.Indices;
import dev.egress.models.hurricane.internal.core.Answers;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.Chart.Axis;
import dev.egress.plugin.picture.Chart.Sample;
import dev.egress.plugin.picture.Chart.Scale;
import dev.egress.plugin.picture.Chart.Series;
import dev.egress.plugin.picture.Chart.Stroke;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import dev.egress.plugin.picture.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A checked plan for people: the shelters, the storms that it is made for, how it converged, and what each policy costs. */
public final class HurricanePicture {
    private static final int TRACKS = 25;
    private static final int QUANTILES = 200;

    private final Hurricane hurricane;
    private final HurricanePlan plan;
    private final List<HurricanePlan.Trial> trials;

    public HurricanePicture(Hurricane hurricane, HurricanePlan plan) {
        this.hurricane = hurricane;
        this.plan = plan;
        this.trials = Objects.requireNonNullElse(plan.trials(), List.<HurricanePlan.Trial>of()).stream()
                .filter(trial -> trial.costs().size() >= 2)
                .toList();
    }

    public List<String> words() {
        List<String> lines = new ArrayList<>();
        lines.add("Open " + plan.open().size() + " of " + hurricane.shelters().size() + " shelters"
                + plan.open().stream()
                        .map(at -> hurricane.shelters().get(at).name())
                        .collect(Collectors.joining(", ", plan.open().isEmpty() ? "" : ": ", ".")));
        Optional.ofNullable(plan.sampledCosts())
                .filter(costs -> costs.size() >= 2)
                .ifPresent(costs -> lines.add("On " + costs.size() + " paths of the chain, the policy costs "
                        + interval(costs) + " with 95% confidence."));
        if (!trials.isEmpty()) {
            lines.add("On " + trials.get(0).costs().size() + " unseen storms:");
            trials.forEach(trial -> lines.add("  " + trial.policy() + ": " + interval(trial.costs())));
        }
        return lines;
    }

    private static String interval(List<Double> costs) {
        Estimate estimate = Answers.estimate(costs);
        return String.format(Locale.ROOT, "%.2f, give or take %.2f", estimate.mean(), estimate.halfWidth());
    }

    public List<Panel> panels() {
        List<Panel> panels = new ArrayList<>(List.of(new Prose("Plan", words())));
        Optional.ofNullable(hurricane.forecast()).map(this::tracks).ifPresent(panels::add);
        Optional.ofNullable(plan.convergence())
                .filter(moments -> moments.size() > 1)
                .map(HurricanePicture::convergence)
                .ifPresent(panels::add);
        panels.add(distributions());
        if (!trials.isEmpty()) {
            panels.add(policies());
        }
        panels.add(shelters());
        return panels;
    }

    private Chart tracks(Forecast forecast) {
        Storms storms = new ForecastStorms(forecast, hurricane.demandPoints());
        Random random = Weather.unseen(0);
        List<Series> series = new ArrayList<>();
        for (int track = 0; track < TRACKS; track++) {
            series.add(line(
                    "storms drawn",
                    Stroke.FAINT,
                    storms.complete(List.of(), random).stream().map(seen -> ((Sighting.AtSea) seen).place())));
        }
        series.add(line("forecast", Stroke.LINE, forecast.track().stream().map(Forecast.Waypoint::place)));
        series.add(line(
                "coast",
                Stroke.LINE,
                Stream.concat(
                        forecast.coast().stream(), Stream.of(forecast.coast().get(0)))));
        series.add(line(
                "demand points",
                Stroke.POINTS,
                hurricane.demandPoints().stream().flatMap(point -> Stream.ofNullable(point.place()))));
        series.add(line(
                "open shelters",
                Stroke.POINTS,
                plan.open().stream()
                        .flatMap(at ->
                                Stream.ofNullable(hurricane.shelters().get(at).place()))));
        return new Chart(
                "Storm tracks", new Axis("miles east", Scale.FITTED), new Axis("miles north", Scale.WHOLE), series);
    }

    private static Series line(String name, Stroke stroke, Stream<Spot> places) {
        return new Series(
                name,
                stroke,
                places.map(place -> new Sample(place.x(), place.y())).toList());
    }

    private static Chart convergence(List<HurricanePlan.Moment> moments) {
        List<Series> series = new ArrayList<>(List.of(new Series(
                "bound",
                Stroke.STEPS,
                moments.stream()
                        .map(moment -> new Sample((double) moment.iteration(), moment.bound()))
                        .toList())));
        for (HurricanePlan.Moment moment : moments) {
            Double mean = moment.mean();
            double halfWidth = Objects.requireNonNullElse(moment.halfWidth(), 0.0);
            if (mean != null) {
                series.add(new Series(
                        "the policy's cost, with 95% confidence",
                        Stroke.LINE,
                        DoubleStream.of(mean - halfWidth, mean, mean + halfWidth)
                                .mapToObj(cost -> new Sample((double) moment.iteration(), cost))
                                .toList()));
            }
        }
        return new Chart(
                "Convergence",
                new Axis("iterations", Scale.FROM_ZERO),
                new Axis("expected cost", Scale.FITTED),
                series);
    }

    private Chart distributions() {
        List<Double> sampled = plan.sampledCosts();
        List<Outlook<Double>> own = sampled != null
                ? equallyLikely(sampled)
                : HurricaneChecker.check(hurricane, plan).outcomes().stream()
                        .map(outcome -> new Outlook<>(outcome.costs().total(), outcome.probability()))
                        .toList();
        List<Series> series = new ArrayList<>(trials.stream()
                .map(trial -> distribution(trial.policy(), Stroke.STEPS, equallyLikely(trial.costs())))
                .toList());
        series.add(distribution("this plan, on its own model's storms", Stroke.DASHED_STEPS, own));
        return new Chart(
                "Distribution of the cost",
                new Axis("total cost", Scale.FITTED),
                new Axis("storms that cost at most this", Scale.SHARE),
                series);
    }

    private static List<Outlook<Double>> equallyLikely(List<Double> costs) {
        return costs.stream()
                .map(cost -> new Outlook<>(cost, 1.0 / costs.size()))
                .toList();
    }

    private static Series distribution(String name, Stroke stroke, List<Outlook<Double>> costs) {
        List<Outlook<Double>> sorted =
                costs.stream().sorted(Comparator.comparing(Outlook::scenario)).toList();
        List<Sample> steps = new ArrayList<>(List.of(new Sample(sorted.get(0).scenario(), 0)));
        double share = 0;
        for (int at = 0; at < sorted.size(); at++) {
            share += sorted.get(at).probability();
            if (at + 1 == sorted.size() || share - steps.get(steps.size() - 1).y() >= 1.0 / QUANTILES) {
                steps.add(new Sample(sorted.get(at).scenario(), Math.min(1, share)));
            }
        }
        return new Series(name, stroke, steps);
    }

    private Table policies() {
        return new Table(
                "Policies on unseen storms",
                List.of(
                        "policy",
                        "mean",
                        "give or take",
                        "fixed",
                        "inventory",
                        "penalty",
                        "emergency",
                        "purchase",
                        "transport"),
                trials.stream().map(HurricanePicture::row).toList(),
                "All met the same storms. The intervals have 95% confidence. The anticipative policy"
                        + " knows each storm in advance, so it cannot be carried out.");
    }

    private static List<Cell> row(HurricanePlan.Trial trial) {
        Estimate estimate = Answers.estimate(trial.costs());
        Costs mean = trial.mean();
        List<Cell> row = new ArrayList<>(List.of(
                Cell.of(trial.policy()), Cell.rounded(estimate.mean(), 2), Cell.rounded(estimate.halfWidth(), 2)));
        DoubleStream.of(
                        mean.fixed(),
                        mean.inventory(),
                        mean.penalty(),
                        mean.emergency(),
                        mean.purchase(),
                        mean.transport())
                .mapToObj(part -> mean.total() == 0 ? OptionalDouble.empty() : OptionalDouble.of(part / mean.total()))
                .forEach(share -> row.add(Cell.percent(share)));
        return row;
    }

    private Table shelters() {
        return new Table(
                "Shelters",
                List.of("shelter", "capacity", "cost if open", "open"),
                Indices.upTo(hurricane.shelters().size()).stream()
                        .map(at -> List.of(
                                Cell.of(hurricane.shelters().get(at).name()),
                                Cell.of(hurricane.shelters().get(at).capacity()),
                                Cell.rounded(hurricane.openingCost(at), 2),
                                Cell.of(plan.open().contains(at) ? "yes" : "no")))
                        .toList(),
                "");
    }
}
