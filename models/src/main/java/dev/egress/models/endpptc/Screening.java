package dev.egress.models.endpptc;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Status;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The default method. Minimum-cost flows give a bound, a design and the links that matter. The paper's strengthened master then decides
 * among those, over the periods that matter. Cells are needed only where its optimum cannot be driven.
 */
final class Screening {
    private static final int FEW_NODES = 100;

    private final Books books;
    private Choices choices;
    private int horizon = 16;

    private Screening(Books books, Choices choices) {
        this.books = books;
        this.choices = choices;
    }

    /** False if the choices leave no plan. */
    static boolean search(Books books, Choices choices) {
        return new Screening(books, choices).search();
    }

    private boolean search() {
        if (!timed("flows", this::fitHorizon)) {
            return false;
        }
        if (undecided() == 0 && choices.neededShelters().containsAll(choices.shelters())) {
            drive(choices, horizon);
        } else {
            timed("flows", () -> Rounding.of(choices, horizon + horizon / 4, books::isOver))
                    .ifPresent(this::improve);
        }
        while (!books.isOver()) {
            timed("flows", this::probe);
            if (books.isOver()) {
                break;
            }
            Model model = new Model("links over time");
            LinkModel master = new LinkModel(model, new TimeGraph(choices, horizon, TimeGraph.Kind.RELAXED));
            model.minimize(master.vehicleSeconds());
            Result result = books.solveForBound(
                    "master",
                    books.board().solver(),
                    model,
                    books.board()
                            .plan()
                            .map(best -> master.design().valuesIn(best.design()))
                            .orElse(Map.of()));
            if (!result.hasSolution()) {
                return result.status() != Status.INFEASIBLE
                        || books.board().plan().isPresent();
            }
            Choices design = master.design().design(result);
            drive(design, horizon);
            if (!master.isLate(result)) {
                return books.isOver() || settleByCells(design);
            }
            horizon += horizon / 2;
        }
        return true;
    }

    /** Finds a horizon with some time to spare after the relaxed flow's last arrival. False if there is no flow. */
    private boolean fitHorizon() {
        while (true) {
            Optional<OpenFlow.Solution> solved = relaxation().solve();
            if (solved.isEmpty() || !solved.get().exists()) {
                return solved.isEmpty();
            }
            books.prove(solved.get().cost());
            int last = solved.get().lastArrival();
            if (last <= horizon) {
                horizon = last + 4 + last / 10;
                return true;
            }
            horizon += horizon / 2;
        }
    }

    private OpenFlow relaxation() {
        return new OpenFlow(new TimeGraph(choices, horizon, TimeGraph.Kind.RELAXED), books::isOver);
    }

    /** Drives the rounded design, and then finds the best among the links that came up while rounding. */
    private void improve(Rounding.Rounded rounded) {
        drive(rounded.design(), Math.max(horizon, rounded.lastArrival() + 4));
        if (!books.isOver()) {
            timed("flows", this::probe);
            Model model = new Model("links that came up");
            LinkModel kernel = new LinkModel(
                    model,
                    new TimeGraph(
                            choices.keeping(link -> rounded.seen().contains(link)
                                    || choices.neededLinks().contains(link)),
                            horizon,
                            TimeGraph.Kind.STRICT));
            model.minimize(kernel.vehicleSeconds());
            SolveOptions.Builder limits = books.board().limits();
            if (books.board().solver().capabilities().contains(Capability.NODE_LIMIT)) {
                limits.nodeLimit(Math.min(FEW_NODES, limits.build().nodeLimit()));
            }
            Result result = books.solveAside(
                    "designs",
                    model,
                    limits.timeLimit(limits.build().timeLimit() / 3).gap(1e-5));
            if (result.hasSolution()) {
                books.offer(kernel.traffic(result));
            }
        }
    }

    /** Probes again for as long as that settles much. */
    private Choices probe() {
        int open = Integer.MAX_VALUE;
        while (Double.isFinite(books.best()) && !books.isOver() && 10L * undecided() < 9L * open) {
            open = undecided();
            OpenFlow flow = relaxation();
            flow.solve().ifPresent(start -> {
                books.prove(start.cost());
                choices = books.isOver() ? choices : Probing.narrow(flow, start, books.best(), books::isOver);
            });
        }
        return choices;
    }

    private int undecided() {
        return choices.links().size() - choices.neededLinks().size();
    }

    /** The best traffic for a design in which nobody stops on the way, if it ends not far beyond the horizon. */
    private void drive(Choices design, int firstHorizon) {
        for (int end = firstHorizon; end <= 2 * firstHorizon && !books.isOver(); end *= 2) {
            Model model = new Model("traffic of one design");
            LinkModel links = new LinkModel(model, new TimeGraph(design, end, TimeGraph.Kind.STRICT));
            model.minimize(links.vehicleSeconds());
            Result result =
                    books.solveAside("designs", model, books.board().tracker().remaining());
            if (result.hasSolution()) {
                books.offer(links.traffic(result));
                return;
            } else if (end >= TimeGraph.lastHorizon(books.network())) {
                return;
            }
        }
    }

    private boolean settleByCells(Choices design) {
        timed("cells", () -> books.driveThroughCells(design));
        timed("flows", this::probe);
        return books.isOver() || books.solveByCells(choices);
    }

    private <T> T timed(String part, Supplier<T> work) {
        return books.board().tracker().timed(part, work);
    }
}
