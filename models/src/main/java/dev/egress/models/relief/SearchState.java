package dev.egress.models.relief;

import static java.util.Objects.requireNonNull;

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
import java.util.Map;
import java.util.stream.Collectors;

/** The incumbent and the bound. Every plan is scored by the checker. */
final class SearchState extends Scoreboard<ReliefPlan> {
    private final ReliefNetwork network;
    private boolean refuted;

    SearchState(ReliefNetwork network, Solver solver, SolveOptions limits) {
        super(Sense.MINIMIZE, solver, limits, false);
        this.network = network;
    }

    /** The formulation with a person's need of each supply near one, since solvers' tolerances are absolute. */
    static ReliefFormulation rescaled(ReliefNetwork network) {
        Map<Batch, Double> units =
                Batch.all(network).stream().collect(Collectors.toMap(batch -> batch, batch -> batch.unit(network)));
        return new ReliefFormulation(network, batch -> requireNonNull(units.get(batch)));
    }

    /** The same without any constraint on the demand. */
    static ReliefFormulation withoutCover(ReliefNetwork network) {
        ReliefFormulation relief = rescaled(network.with(network.demand(), ReliefNetwork.Cover.DETERMINISTIC));
        relief.cover().forEach(relief.model()::remove);
        return relief;
    }

    ReliefNetwork network() {
        return network;
    }

    /** Whether it is proved that there is no plan. */
    boolean isRefuted() {
        return refuted;
    }

    void refute() {
        refuted = plan().isEmpty();
        if (!refuted) {
            stoppedFor(StopReason.NUMERICAL_TROUBLE);
            note("The backend found no solution, although this plan passes the checker.");
        }
    }

    void offer(ReliefPlan plan) {
        Audit audit = ReliefChecker.check(network, plan).audit();
        offer(plan, audit.objective(), audit.violations());
    }

    /** What one person needs of each batch. It is empty if a limit came first. */
    Map<Batch, Double> perPerson() {
        return DemandCover.perPerson(network, solver(), tracker().remaining().build())
                .orElse(Map.of());
    }

    GreedyStart greedyStart() {
        return new GreedyStart(network, perPerson());
    }

    /** Solves the whole model, directly or by a decomposition. */
    void solve(ReliefFormulation relief, Solver solver, Map<Variable, Double> start) {
        Result result = relay(
                limits().gap(0.99 * options().gap()).start(start),
                this::prove,
                limits -> solver.solve(relief.model(), limits));
        if (result.hasSolution()) {
            offer(relief.planOf(result));
        } else if (result.status() == Status.INFEASIBLE) {
            refute();
        }
    }
}
