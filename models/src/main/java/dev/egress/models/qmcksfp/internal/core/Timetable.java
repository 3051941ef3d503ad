package dev.egress.models.qmcksfp.internal.core;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Result;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.plugin.Bisection;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** The linear program that schedules given paths, so that everything arrives by a horizon. */
public final class Timetable {
    private Timetable() {}

    /** Offers the earliest end on these paths, if that is better than the incumbent. */
    public static void offerBest(SearchState state, List<FlowPath> paths) {
        IntPredicate fits = horizon -> horizon > state.target()
                || (!state.isOver()
                        && of(state, horizon, paths).map(state::offer).orElse(false));
        // Most paths gain little or nothing, so the steps down start small.
        for (int stride = 1; state.target() >= state.bound(); stride *= 2) {
            int horizon = Math.max(state.bound(), state.target() + 1 - stride);
            if (!fits.test(horizon)) {
                Bisection.least(horizon + 1, state.target() + 1, fits);
                return;
            }
        }
    }

    /** Things arrive as early as they can, on average. Empty if there is no such schedule, or if the solve was cut short. */
    public static Optional<Flows> of(SearchState state, int horizon, List<FlowPath> paths) {
        return state.timed("timetables", () -> {
            Network network = state.network();
            Model model = new Model("timetable");
            Variables2<FlowPath, Integer> leaving = addFlows(model, network, horizon, paths);
            model.minimize(
                    sum(leaving.index(), (path, step) -> leaving.get(path, step).times(step + path.length())));
            Result result = state.solver().solve(model, state.sideLimits());
            return result.hasSolution()
                    ? Optional.of(Flows.of(network, leaving, paths, horizon, result))
                    : Optional.empty();
        });
    }

    /** What leaves on each path at each step, with the demands (5) and those of the capacities (6) that can bind. */
    public static Variables2<FlowPath, Integer> addFlows(
            Model model, Network network, int horizon, List<FlowPath> paths) {
        long entries =
                paths.stream().mapToLong(path -> path.coefficients(horizon)).sum();
        Heap.require(
                entries, 300, "the model would have " + entries + " coefficients", "use longer steps or fewer paths");
        Variables2<FlowPath, Integer> leaving = model.variables(
                "leave",
                Pairs.of(paths, path -> path.departures(horizon)),
                (path, step) -> Domain.continuous(0, path.bottleneck()));
        Map<Integer, List<FlowPath>> own = paths.stream().collect(Collectors.groupingBy(FlowPath::commodity));
        model.forAll(
                "demand",
                network.commodities(),
                h -> sum(own.getOrDefault(h, List.of()), leaving::sumOverSecond).eq(network.demand(h)));
        Map<ArcStep, List<Variable>> entering = new LinkedHashMap<>();
        for (FlowPath path : paths) {
            for (int step = 0; step < path.departureCount(horizon); step++) {
                Variable variable = leaving.get(path, step);
                for (int leg = 0; leg < path.legs(); leg++) {
                    entering.computeIfAbsent(ArcStep.of(path, leg, step), entry -> new ArrayList<>())
                            .add(variable);
                }
            }
        }
        entering.entrySet()
                .removeIf(entry -> entry.getValue().stream()
                                .mapToDouble(variable -> variable.domain().upper())
                                .sum()
                        <= network.capacity(entry.getKey().arc()));
        model.forAll(
                "capacity",
                entering.keySet(),
                entry -> sum(Objects.requireNonNull(entering.get(entry))).le(network.capacity(entry.arc())));
        return leaving;
    }
}
