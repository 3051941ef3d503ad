package dev.egress.models.endpptc;

import dev.egress.instances.Audit;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficChecker;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import dev.egress.plugin.Scoreboard;
import java.util.Map;
import java.util.OptionalDouble;

/** The best plan and bound of a run. Every plan is scored by the checker. */
final class Books {
    private final RoadNetwork network;
    private final Scoreboard<Traffic> board;

    Books(RoadNetwork network, Solver solver, SolveOptions limits) {
        this.network = network;
        this.board = Scoreboard.of(Sense.MINIMIZE, solver, limits);
    }

    RoadNetwork network() {
        return network;
    }

    Scoreboard<Traffic> board() {
        return board;
    }

    double best() {
        return board.tracker().best();
    }

    boolean isOver() {
        return board.isOver();
    }

    /** Returns its cost, or empty if it breaks a rule. */
    OptionalDouble offer(Traffic traffic) {
        Audit audit = TrafficChecker.check(network, traffic.plan());
        if (!audit.violations().isEmpty()) {
            return OptionalDouble.empty();
        }
        board.offer(traffic, audit.objective());
        return OptionalDouble.of(audit.objective());
    }

    /** Records that no plan costs less, unless the best one does. */
    void prove(double bound) {
        if (Double.isFinite(Math.min(bound, best()))) {
            board.prove(Math.min(bound, best()));
        }
    }

    /** A solve whose bound says nothing of the problem's. */
    Result solveAside(String part, Model model, SolveOptions.Builder limits) {
        return board.tracker()
                .timed(part, () -> board.tracker().absorb(board.solver().solve(model, limits.build())));
    }

    /** A solve of a relaxation. It ends as soon as its bound meets the best plan. */
    Result solveForBound(String part, Solver solver, Model model, Map<Variable, Double> design) {
        Map<Variable, Double> start = design.isEmpty() ? design : completed(part, model, design);
        Cancellation closed =
                board.options().cancellation().orElseGet(Cancellation::new).child();
        SolveOptions limits = board.limits()
                .gap(board.options().gap() / 2)
                .start(start)
                .cancellation(closed)
                .onProgress(event -> {
                    event.bound().ifPresent(this::prove);
                    if (board.tracker().isClosed()) {
                        closed.cancel();
                    }
                })
                .build();
        Result result = board.tracker().timed(part, () -> {
            Result solved = solver.solve(model, limits);
            board.absorb(solved.summary());
            return solved;
        });
        prove(result.bound());
        return result;
    }

    /** A backend's own completion of a start gives up too soon on these sizes. */
    private Map<Variable, Double> completed(String part, Model model, Map<Variable, Double> design) {
        design.forEach(Variable::fix);
        Result traffic = solveAside(part, model, board.tracker().remaining().relaxed(true));
        design.keySet().forEach(binary -> binary.setBounds(0, 1));
        return traffic.hasSolution() ? traffic.values() : Map.of();
    }

    /** Offers a design's best traffic, from the cells of its open links. Returns its cost, if it has any. */
    OptionalDouble driveThroughCells(Choices design) {
        return board.unlessStopped(() -> new CellModel(design)).map(this::drive).orElseGet(OptionalDouble::empty);
    }

    private OptionalDouble drive(CellModel cells) {
        Result result = board.tracker()
                .absorb(board.solver()
                        .solve(cells.model(), board.tracker().remaining().build()));
        return result.status() == Status.OPTIMAL ? offer(cells.traffic(result)) : OptionalDouble.empty();
    }

    /** Solves model (1) over choices that hold an optimum. False if there is no plan. */
    boolean solveByCells(Choices choices) {
        return board.unlessStopped(() -> new CellModel(choices))
                .map(this::solve)
                .orElse(true);
    }

    private boolean solve(CellModel cells) {
        Result result = solveForBound(
                "cells",
                board.solver(),
                cells.model(),
                board.plan().map(best -> cells.design().valuesIn(best.design())).orElse(Map.of()));
        if (result.hasSolution() && offer(cells.traffic(result)).isEmpty()) {
            board.stoppedFor(StopReason.NUMERICAL_TROUBLE);
        }
        return result.status() != Status.INFEASIBLE || board.plan().isPresent();
    }
}
