package dev.egress.models.relief;

import dev.egress.instances.Audit;
import dev.egress.instances.relief.ReliefChecker;
import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import dev.egress.plugin.Scoreboard;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The best plan and bound of a run. Every plan is scored by the checker. */
final class Books {
    private final ReliefNetwork network;
    private final Scoreboard<ReliefPlan> board;
    private boolean refuted;

    Books(ReliefNetwork network, Solver solver, SolveOptions limits) {
        this.network = network;
        this.board = Scoreboard.of(Sense.MINIMIZE, solver, limits);
    }

    ReliefNetwork network() {
        return network;
    }

    Scoreboard<ReliefPlan> board() {
        return board;
    }

    /** Whether it is proved that there is no plan. */
    boolean isRefuted() {
        return refuted;
    }

    void refute() {
        refuted = board.plan().isEmpty();
        if (!refuted) {
            board.stoppedFor(StopReason.NUMERICAL_TROUBLE);
            board.note("The backend found no solution, although this plan passes the checker.");
        }
    }

    void offer(ReliefPlan plan) {
        Audit audit = ReliefChecker.check(network, plan).audit();
        if (audit.violations().isEmpty()) {
            board.offer(plan, audit.objective());
        } else {
            board.stoppedFor(StopReason.NUMERICAL_TROUBLE);
            board.note("A solution of the backend failed the checker: "
                    + audit.violations().get(0) + ".");
        }
    }

    Optional<Map<Batch, Double>> perPerson() {
        return DemandCover.perPerson(
                network, board.solver(), board.tracker().remaining().build());
    }

    /** Offers the best flows for these facilities, if they have any. */
    void offerBest(ReliefModel relief, List<ReliefPlan.Opening> centres, List<ReliefPlan.Opening> shelters) {
        Map<Variable, Double> binaries = relief.valuesIn(centres, shelters);
        binaries.forEach(Variable::fix);
        Result flows = board.solver()
                .solve(relief.model(), board.tracker().remaining().relaxed(true).build());
        binaries.keySet().forEach(binary -> binary.setBounds(0, 1));
        if (flows.hasSolution()) {
            offer(relief.plan(flows));
        }
    }

    /** Solves the whole model, directly or by a decomposition. */
    void solve(ReliefModel relief, Solver solver, Map<Variable, Double> start) {
        Result result = solver.solve(
                relief.model(),
                board.limits()
                        .gap(0.99 * board.options().gap())
                        .start(start)
                        .onProgress(event -> event.bound().ifPresent(board::prove))
                        .build());
        board.absorb(result.summary());
        result.summary().bound().ifPresent(board::prove);
        if (result.hasSolution()) {
            offer(relief.plan(result));
        } else if (result.status() == Status.INFEASIBLE) {
            refute();
        }
    }
}
