package dev.egress.models.endpptc.internal.screening;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.models.endpptc.internal.core.CellModel;
import dev.egress.models.endpptc.internal.core.Choices;
import dev.egress.models.endpptc.internal.core.LinkModel;
import dev.egress.models.endpptc.internal.core.SearchState;
import dev.egress.models.endpptc.internal.core.TimeGraph;
import java.util.Optional;

/**
 * The default method. Minimum-cost flows give a bound, a design and the links that matter. The paper's strengthened master then decides
 * among those, over the periods that matter. Cells are needed only where its optimum cannot be driven.
 */
public final class Screening {
    private static final int FEW_NODES = 100;

    private final SearchState state;
    private Choices choices;
    private int horizon = 16;

    private Screening(SearchState state, Choices choices) {
        this.state = state;
        this.choices = choices;
    }

    public static void search(SearchState state, Choices choices) {
        new Screening(state, choices).search();
    }

    private void search() {
        if (!state.timed("flows", this::fitHorizon)) {
            state.prove(Double.POSITIVE_INFINITY);
            return;
        }
        if (undecided() == 0 && choices.neededShelters().containsAll(choices.shelters())) {
            drive(choices, horizon);
        } else {
            state.timed("flows", () -> Rounding.of(choices, horizon + horizon / 4, state::isOver))
                    .ifPresent(this::improve);
        }
        while (!state.isOver()) {
            state.timed("flows", this::probe);
            if (state.isOver()) {
                break;
            }
            Model model = new Model("links over time");
            LinkModel master = new LinkModel(model, new TimeGraph(choices, horizon, TimeGraph.Kind.RELAXED));
            model.minimize(master.vehicleSeconds());
            Optional<Result> solution =
                    state.solveForBound("master", state.solver(), model, state.incumbentIn(master.design()));
            if (solution.isEmpty()) {
                return;
            }
            Choices design = master.design().design(solution.get());
            drive(design, horizon);
            if (!master.isLate(solution.get())) {
                settleByCells(design);
                return;
            }
            horizon += horizon / 2;
        }
    }

    /** Finds a horizon with some time to spare after the relaxed flow's last arrival. False if there is no flow. */
    private boolean fitHorizon() {
        while (true) {
            Optional<OpenFlow.Solution> solved = relaxation().solve();
            if (solved.isEmpty() || !solved.get().exists()) {
                return solved.isEmpty();
            }
            state.prove(solved.get().cost());
            int last = solved.get().lastArrival();
            if (last <= horizon) {
                horizon = last + 4 + last / 10;
                return true;
            }
            horizon += horizon / 2;
        }
    }

    private OpenFlow relaxation() {
        return new OpenFlow(new TimeGraph(choices, horizon, TimeGraph.Kind.RELAXED), state::isOver);
    }

    /** Drives the rounded design, and then finds the best among the links that came up while rounding. */
    private void improve(Rounding.Rounded rounded) {
        drive(rounded.design(), Math.max(horizon, rounded.lastArrival() + 4));
        if (!state.isOver()) {
            state.timed("flows", this::probe);
            Model model = new Model("links that came up");
            LinkModel kernel = new LinkModel(
                    model,
                    new TimeGraph(
                            choices.keeping(link -> rounded.seen().contains(link)
                                    || choices.neededLinks().contains(link)),
                            horizon,
                            TimeGraph.Kind.STRICT));
            model.minimize(kernel.vehicleSeconds());
            SolveOptions.Builder limits = state.limits();
            if (state.solver().capabilities().contains(Capability.NODE_LIMIT)) {
                limits.nodeLimit(Math.min(FEW_NODES, limits.build().nodeLimit()));
            }
            Result result = state.solveAside(
                    "designs",
                    model,
                    limits.timeLimit(limits.build().timeLimit() / 3).gap(1e-5));
            if (result.hasSolution()) {
                state.offer(kernel.traffic(result));
            }
        }
    }

    /** Probes again for as long as that settles much. */
    private Choices probe() {
        int open = Integer.MAX_VALUE;
        while (Double.isFinite(state.bestScore()) && !state.isOver() && 10L * undecided() < 9L * open) {
            open = undecided();
            OpenFlow flow = relaxation();
            flow.solve().ifPresent(start -> {
                state.prove(start.cost());
                choices = state.isOver() ? choices : Probing.narrow(flow, start, state.bestScore(), state::isOver);
            });
        }
        return choices;
    }

    private int undecided() {
        return choices.links().size() - choices.neededLinks().size();
    }

    /** The best traffic for a design in which nobody stops on the way, if it ends not far beyond the horizon. */
    private void drive(Choices design, int firstHorizon) {
        for (int end = firstHorizon; end <= 2 * firstHorizon && !state.isOver(); end *= 2) {
            Model model = new Model("traffic of one design");
            LinkModel links = new LinkModel(model, new TimeGraph(design, end, TimeGraph.Kind.STRICT));
            model.minimize(links.vehicleSeconds());
            Result result = state.solveAside("designs", model, state.tracker().remaining());
            if (result.hasSolution()) {
                state.offer(links.traffic(result));
                return;
            } else if (end >= TimeGraph.lastHorizon(state.network())) {
                return;
            }
        }
    }

    private void settleByCells(Choices design) {
        if (!state.isOver()) {
            state.timed("cells", () -> CellModel.drive(state, design));
            state.timed("flows", this::probe);
        }
        if (!state.isOver()) {
            CellModel.solve(state, choices);
        }
    }
}
