package dev.egress.models.qmcksfp.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.models.qmcksfp.internal.core.FlowPath;
import dev.egress.models.qmcksfp.internal.core.Flows;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.SearchState;
import dev.egress.models.qmcksfp.internal.core.Timetable;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a search for the makespan needs of the model (1)-(11), over some paths. It is solved thousands of times, so it has no arc flows,
 * no capacities that cannot bind, and no arrival variables below the bound.
 */
final class RestrictedPathModel {
    private final Network network;
    private final List<FlowPath> paths;
    private final Model model = new Model("qmcksfp");
    private final Variable makespan;
    private final Variables<FlowPath> picked;
    private final Variables2<FlowPath, Integer> leaving;

    /** The makespan is from {@code least} to {@code horizon}, so only the steps after {@code least} need arrival variables. */
    RestrictedPathModel(Network network, List<FlowPath> candidates, int least, int horizon) {
        this.network = network;
        this.paths = candidates.stream()
                .filter(path -> path.length() <= horizon)
                .distinct()
                .toList();
        Map<Integer, List<FlowPath>> byCommodity = paths.stream().collect(Collectors.groupingBy(FlowPath::commodity));
        IntFunction<List<FlowPath>> own = h -> byCommodity.getOrDefault(h, List.of());
        List<Integer> steps = IntStream.rangeClosed(least + 1, horizon).boxed().toList();

        makespan = model.integer("makespan", least, horizon);
        picked = model.binaries("picked", paths);
        leaving = Timetable.addFlows(model, network, horizon, paths);
        Variables2<Integer, Integer> arrives = model.binaries("arrives", network.commodities(), steps);
        model.minimize(makespan);
        model.forAll(
                "last", arrives.index(), (h, t) -> arrives.get(h, t).times(t).le(makespan));
        model.forAll("arrival", arrives.index(), (h, t) -> {
            List<FlowPath> inTime =
                    own.apply(h).stream().filter(path -> path.length() <= t).toList();
            double most = Math.min(
                    network.demand(h),
                    inTime.stream().mapToDouble(FlowPath::bottleneck).sum());
            return sum(inTime, path -> leaving.get(path, t - path.length()))
                    .le(arrives.get(h, t).times(most));
        });
        model.forAll(
                "k", network.commodities(), h -> sum(own.apply(h), picked::get).le(network.k()));
        model.forAll(
                "onPath",
                leaving.index(),
                (path, t) -> leaving.get(path, t)
                        .le(picked.get(path).times(Math.min(path.bottleneck(), network.demand(path.commodity())))));
    }

    /** Looks for a plan that ends by the step {@code last}. The result's bound holds for these paths alone. */
    static Result improve(SearchState state, List<FlowPath> paths, int last, double seconds) {
        RestrictedPathModel formulation = new RestrictedPathModel(state.network(), paths, state.bound(), last);
        Result result = state.solve(
                "path formulation",
                () -> state.solver()
                        .solve(
                                formulation.model,
                                state.limits()
                                        .gap(0)
                                        .timeLimit(Math.min(seconds, state.secondsLeft()))
                                        .build()));
        if (result.hasSolution()) {
            state.offerPolished(formulation.flows(result));
        }
        return result;
    }

    private Flows flows(Result solution) {
        return Flows.of(
                network,
                leaving,
                paths.stream().filter(path -> solution.isOne(picked.get(path))).toList(),
                (int) solution.value(makespan),
                solution);
    }
}
