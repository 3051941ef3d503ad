package dev.egress.models.endpptc.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.benders.Oracle;
import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.internal.Parameters;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.models.endpptc.internal.core.Choices;
import dev.egress.models.endpptc.internal.core.SearchState;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** The heuristic of Appendix D: the strengthened master, with the traffic of each design found by a {@link RollingHorizon}. */
public final class Matheuristic implements Oracle {
    private final SearchState state;
    private final Options options;
    private final BendersMaster master;
    private final Map<Choices, OptionalDouble> values = new HashMap<>();

    /**
     * The paper's γ, sv and ts, and a limit of our own.
     *
     * @param masterStep in seconds, or 0 for the instance's step
     * @param designs the most that are tried
     * @param search one tree in the paper
     */
    public record Options(double masterStep, int firstWindow, int window, int designs, Benders.Search search) {
        public static final Options DEFAULTS = new Options(0, 40, 20, 10);

        public Options {
            Parameters.requireBetween("firstWindow", firstWindow, 1, RoadNetwork.MOST_PERIODS);
            Parameters.requireBetween("window", window, 1, RoadNetwork.MOST_PERIODS);
            Parameters.requireBetween("designs", designs, 1, Integer.MAX_VALUE);
        }

        public Options(double masterStep, int firstWindow, int window, int designs) {
            this(masterStep, firstWindow, window, designs, Benders.Search.AUTOMATIC);
        }
    }

    private Matheuristic(SearchState state, Options options) {
        this.state = state;
        this.options = options;
        RoadNetwork network = state.network();
        if (options.masterStep() != 0
                && !(options.masterStep() >= network.stepSeconds() && options.masterStep() <= 86_400)) {
            throw new InputException(
                    "masterStep must be 0, or from the instance's step to a day, not " + options.masterStep());
        }
        this.master =
                new BendersMaster(options.masterStep() == 0 ? network : network.withStep(options.masterStep()), true);
    }

    /** Its cuts rest on heuristic values, so the search proves no bound. */
    public static void search(SearchState state, Options options) {
        Matheuristic search = new Matheuristic(state, options);
        Result result = search.master
                .withCutsFrom(search, state.solver(), options.search())
                .solve(search.master.model(), state.limits().build());
        state.absorb(result.summary());
        if (result.status() == Status.INFEASIBLE && search.values.isEmpty() && options.masterStep() == 0) {
            state.prove(Double.POSITIVE_INFINITY);
        } else if (state.plan().isEmpty()) {
            state.note("None of the " + search.values.size()
                    + " designs that were tried could be driven. An exact method can say whether any can.");
        }
        state.count(BranchAndBendersCut.SUBPROBLEMS, search.values.size());
    }

    /** The cuts (A16) and (A17), which speak of one design only. */
    @Override
    public Reply at(Point point) {
        Choices design = master.design().design(point);
        if (!values.containsKey(design) && values.size() >= options.designs()) {
            return new Stopped(StopReason.OTHER_LIMIT);
        }
        OptionalDouble value = values.computeIfAbsent(design, key -> drive(design, point));
        Expression distance = sum(
                master.design().binaries(),
                binary -> point.isOne(binary) ? binary.negate().plus(1) : binary);
        if (value.isPresent()) {
            return new Tangent(distance.negate().plus(1).times(value.getAsDouble()));
        }
        return state.tracker().stop().<Reply>map(Stopped::new).orElse(new Infeasible(distance.ge(1)));
    }

    private OptionalDouble drive(Choices coarse, Point point) {
        RoadNetwork network = state.network();
        Map<Link, Integer> lanes = new LinkedHashMap<>();
        Map<Link, Double> carried = new HashMap<>();
        for (Link link : coarse.links()) {
            Link fine = network.link(link.road(), link.reversed());
            lanes.put(fine, coarse.mostLanes(link));
            carried.put(fine, point.value(master.flows().carried(link)));
        }
        RollingHorizon rolling = new RollingHorizon(
                state,
                Choices.fixed(network, lanes, coarse.shelters()),
                link -> carried.getOrDefault(link, 0.0),
                shelter -> point.value(master.flows().sheltered(shelter)));
        return rolling.drive(options.firstWindow(), options.window())
                .map(state::offer)
                .orElse(OptionalDouble.empty());
    }
}
