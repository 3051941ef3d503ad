package dev.egress.models.zepp.internal.hybrid;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.models.zepp.internal.core.Lanes;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A relaxation in which each zone picks a {@link RouteClass}, and zones compete only for the arcs of known suffixes.
 */
final class SuffixModel implements Relaxation {
    private final Roads roads;
    private final Solver solver;
    private final Model model = new Model("suffixes");
    private final List<RouteClass> classes;
    private final ClassChoice choice;
    private final Variables2<RouteClass, Steps> arrive;
    private final Lanes lanes;

    /** How closely the model follows the schedule. */
    enum Detail {
        /** Runs of arrival steps, which is exact for zones that go the same way after they meet. */
        SPANS,
        STEPS,
        WHOLE_VEHICLES
    }

    /** The vehicles of a class that enter an arc within some steps. */
    private record Passing(RouteClass members, Steps entries, Variable vehicles) {}

    SuffixModel(Roads roads, List<RouteClass> classes, Detail detail, Solver solver) {
        this.roads = roads;
        this.solver = solver;
        this.classes = classes;
        Map<RouteClass, List<Steps>> spans = new HashMap<>();
        for (List<RouteClass> tree : RouteClass.byLastArc(classes)) {
            List<Steps> all = detail == Detail.SPANS
                    ? RouteClass.spans(tree)
                    : IntStream.rangeClosed(0, roads.horizon())
                            .mapToObj(step -> new Steps(step, step))
                            .toList();
            tree.forEach(c ->
                    spans.put(c, all.stream().filter(c.arrivals()::contains).toList()));
        }
        choice = new ClassChoice(model, roads, classes);
        arrive = model.variables(
                "arrive",
                Pairs.of(classes, c -> Objects.requireNonNull(spans.get(c))),
                (c, s) -> detail == Detail.WHOLE_VEHICLES
                        ? Domain.integer(0, (double) c.most(s))
                        : Domain.continuous(0, (double) c.most(s)));
        lanes = Lanes.addTo(model, roads, RouteClass.knownArcs(roads, classes));

        // A whole objective lets the backend round its bounds.
        Variable saved = model.integer("saved", 0, (double) roads.scenario().vehicles());
        model.maximize(saved);
        model.add("count", saved.le(arrive.sum()));
        model.forAll(
                "demand",
                classes,
                c -> arrive.sumOverSecond(c).le(choice.pick(c).times((double) c.most())));
        model.forAll(
                "rate",
                Pairs.of(
                        classes,
                        c -> arrive.index().secondsOf(c).stream()
                                .filter(s -> c.most(s) < c.most())
                                .toList()),
                (c, s) -> arrive.get(c, s).le(choice.pick(c).times((double) c.most(s))));
        passingsByArc().forEach(this::addCapacities);
    }

    private Map<Integer, List<Passing>> passingsByArc() {
        Map<Integer, List<Passing>> passings = new TreeMap<>();
        for (RouteClass c : classes) {
            for (PathSuffix part : c.suffix().withShorter()) {
                for (Steps span : arrive.index().secondsOf(c)) {
                    passings.computeIfAbsent(part.arc(), arc -> new ArrayList<>())
                            .add(new Passing(c, span.shifted(-part.duration()), arrive.get(c, span)));
                }
            }
        }
        return passings;
    }

    /** A row for each span in which the zones could overfill the arc. */
    private void addCapacities(int number, List<Passing> passings) {
        Scenario.Arc arc = roads.arc(number);
        Map<Steps, List<Passing>> bySteps = passings.stream()
                .collect(Collectors.groupingBy(Passing::entries, LinkedHashMap::new, Collectors.toList()));
        for (Steps window : bySteps.keySet()) {
            List<Passing> within = bySteps.entrySet().stream()
                    .filter(entry -> window.contains(entry.getKey()))
                    .flatMap(entry -> entry.getValue().stream())
                    .toList();
            Map<Integer, Long> rates = new HashMap<>();
            within.forEach(passing -> rates.merge(
                    passing.members().zone(), passing.members().leader().bottleneck(), Math::max));
            if (lanes.isContested(arc)
                    || rates.values().stream().mapToLong(Long::longValue).sum() > roads.widestCapacity(arc)) {
                model.add(
                        "capacity",
                        sum(within, Passing::vehicles).le(lanes.capacity(arc).times(window.size())));
            }
        }
    }

    @Override
    public ClassChoice choice() {
        return choice;
    }

    @Override
    public Result solve(SolveOptions limits) {
        return solver.solve(model, limits);
    }

    @Override
    public Map<RouteClass, double[]> arrivals(Point solution) {
        Map<RouteClass, double[]> arrivals = new LinkedHashMap<>();
        for (RouteClass c : classes) {
            for (Steps span : arrive.index().secondsOf(c)) {
                double vehicles = solution.value(arrive.get(c, span));
                if (vehicles > 1e-4) {
                    Arrays.fill(
                            arrivals.computeIfAbsent(c, key -> new double[roads.horizon() + 1]),
                            span.first(),
                            span.last() + 1,
                            vehicles / span.size());
                }
            }
        }
        return arrivals;
    }
}
