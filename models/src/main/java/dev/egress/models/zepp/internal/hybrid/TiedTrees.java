package dev.egress.models.zepp.internal.hybrid;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.benders.LagrangianSubproblem;
import dev.egress.decomposition.benders.LagrangianSubproblem.Resource;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.models.zepp.internal.core.Lanes;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.SearchState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Classes whose suffixes meet on an arc and part again, which takes a linear program. Each arc at each step is a resource. */
final class TiedTrees implements ClassGroup {
    /** Arcs get this much more room for each step before safety, so that a price falls on the last one that is full. */
    private static final double EARLY_ROOM = 1e-5;

    private final int steps;
    private final ClassChoice choice;
    private final List<Arrivals> blocks;
    private final Map<Integer, Integer> firstResources = new HashMap<>();
    private final LagrangianSubproblem subproblem;

    TiedTrees(SearchState state, List<RouteClass> classes, ClassChoice choice, Lanes lanes) {
        Roads roads = state.roads();
        this.steps = roads.horizon() + 1;
        this.choice = choice;
        List<Resource> resources = new ArrayList<>();
        for (RouteClass c : classes) {
            for (PathSuffix part : c.suffix().withShorter()) {
                if (firstResources.putIfAbsent(part.arc(), resources.size()) == null) {
                    resources.addAll(Collections.nCopies(
                            steps, new Resource(lanes.capacity(roads.arc(part.arc())), EARLY_ROOM * part.duration())));
                }
            }
        }
        this.blocks = classes.stream().map(Arrivals::new).toList();
        this.subproblem = new LagrangianSubproblem(
                blocks,
                resources,
                state.solver(),
                () -> state.tracker().remaining().build());
    }

    @Override
    public Reply at(Point master) {
        return subproblem.at(master);
    }

    @Override
    public Map<RouteClass, double[]> arrivals(Point solution) {
        Result optimum = subproblem.solve(solution);
        Map<RouteClass, double[]> arrivals = new LinkedHashMap<>();
        for (Arrivals block : blocks) {
            if (optimum.hasSolution() && solution.isOne(choice.pick(block.routes))) {
                Variables<Integer> arrive = requireNonNull(block.arrive);
                arrivals.put(
                        block.routes,
                        IntStream.range(0, steps)
                                .mapToDouble(t -> optimum.value(arrive.getOrZero(t)))
                                .toArray());
            }
        }
        return arrivals;
    }

    /** How many of one class's vehicles are safe in each step. */
    private final class Arrivals implements LagrangianSubproblem.Block {
        private final RouteClass routes;
        /** For each arc of the suffix, the resource that a vehicle takes, less the step at which it is safe. */
        private final int[] offsets;

        private @Nullable Variables<Integer> arrive;

        Arrivals(RouteClass routes) {
            this.routes = routes;
            this.offsets = routes.suffix().withShorter().stream()
                    .mapToInt(part -> requireNonNull(firstResources.get(part.arc())) - part.duration())
                    .toArray();
        }

        @Override
        public Expression switchedOn() {
            return choice.pick(routes);
        }

        @Override
        public Expression addTo(Model program, double share, ObjIntConsumer<Variable> takesUnit) {
            Variables<Integer> added = program.variables(
                    "arrive",
                    routes.arrivals(),
                    t -> Domain.continuous(0, (double) routes.leader().bottleneck() * share));
            program.add("demand", added.sum().le((double) routes.most() * share));
            IntStream.of(offsets)
                    .forEach(offset -> routes.arrivals().forEach(t -> takesUnit.accept(added.get(t), offset + t)));
            arrive = added;
            return added.sum();
        }

        /** It fills its cheapest steps. */
        @Override
        public double bestGain(double[] duals) {
            double[] costs = new double[routes.arrivals().size()];
            for (int offset : offsets) {
                for (int at = 0; at < costs.length; at++) {
                    costs[at] += duals[offset + routes.arrivals().first() + at];
                }
            }
            Arrays.sort(costs);
            double gain = 0;
            long left = routes.most();
            for (int at = 0; at < costs.length && costs[at] < 1; at++) {
                long sent = Math.min(left, routes.leader().bottleneck());
                gain += (double) sent * (1 - costs[at]);
                left -= sent;
            }
            return gain;
        }
    }
}
