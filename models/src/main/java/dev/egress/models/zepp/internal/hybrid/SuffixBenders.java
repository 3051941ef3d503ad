package dev.egress.models.zepp.internal.hybrid;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.benders.Benders;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.models.zepp.internal.core.Lanes;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.SearchState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The {@link SuffixModel} by Benders decomposition. The classes with one last arc form a {@link SuffixTree}, in which each
 * suffix has its arcs to itself. Trees that have been found to get in each other's way become {@link TiedTrees}.
 */
final class SuffixBenders implements Relaxation {
    private final Solver solver;
    private final Model model = new Model("suffix trees");
    private final ClassChoice choice;
    private final Map<Variable, ClassGroup> groups = new LinkedHashMap<>();

    /** {@code ties} holds disjoint sets of last arcs. */
    SuffixBenders(SearchState state, List<RouteClass> classes, List<Set<Integer>> ties) {
        Roads roads = state.roads();
        this.solver = state.solver();
        this.choice = new ClassChoice(model, roads, classes);
        Map<Boolean, List<RouteClass>> byTied = classes.stream()
                .collect(Collectors.partitioningBy(c ->
                        ties.stream().anyMatch(tie -> tie.contains(c.suffix().lastArc()))));
        Lanes lanes = Lanes.addTo(model, roads, RouteClass.knownArcs(roads, byTied.getOrDefault(true, List.of())));
        for (List<RouteClass> members : RouteClass.byLastArc(byTied.getOrDefault(false, List.of()))) {
            add(members, new SuffixTree(members, choice, roads.horizon()));
        }
        for (Set<Integer> tie : ties) {
            List<RouteClass> members = classes.stream()
                    .filter(c -> tie.contains(c.suffix().lastArc()))
                    .toList();
            add(members, new TiedTrees(state, members, choice, lanes));
        }
        model.maximize(sum(groups.keySet()));
    }

    private void add(List<RouteClass> members, ClassGroup group) {
        // Round-off in a group's value must not take it past this bound.
        groups.put(
                model.continuous(
                        "saved",
                        0,
                        1.0 + members.stream().mapToLong(RouteClass::most).sum()),
                group);
    }

    @Override
    public ClassChoice choice() {
        return choice;
    }

    @Override
    public Result solve(SolveOptions limits) {
        Benders.Builder benders = Benders.builder(solver).stabilisation(Benders.Stabilisation.NONE);
        groups.forEach(benders::oracle);
        return benders.build().solve(model, limits);
    }

    @Override
    public Map<RouteClass, double[]> arrivals(Point solution) {
        Map<RouteClass, double[]> arrivals = new LinkedHashMap<>();
        groups.values().forEach(group -> arrivals.putAll(group.arrivals(solution)));
        return arrivals;
    }
}
