package dev.egress.models.robustbep.internal.widening;

import dev.egress.instances.robustbep.BusSchedule;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.instances.robustbep.RobustPlanChecker;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.models.robustbep.Trip;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.core.TripCounts;
import dev.egress.models.robustbep.internal.paper.NominalModel;
import dev.egress.models.robustbep.internal.paper.RobustSearch;
import dev.egress.models.robustbep.internal.paper.WorstCaseOracle;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.mincost.NetworkSimplex;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Scoreboard;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds how many changes a given schedule needs at worst. */
public final class Evaluation {
    static final String NOMINAL_TIME = "nominal optimum";

    private Evaluation() {}

    /** The trips of each bus, in the form of a plan's {@code schedule.buses}. */
    public record Options(@Nullable List<List<BusSchedule.Trips>> schedule) {}

    public static Answer<RobustPlan> ofGiven(Town town, Options options, Solver solver, SolveOptions limits) {
        List<List<BusSchedule.Trips>> buses = options.schedule();
        if (buses == null) {
            throw new InputException(
                    "give the schedule to evaluate, as in --set 'schedule=[[{\"source\":0,\"sink\":1,\"count\":2}],[]]'");
        }
        Scoreboard<RobustPlan> board = Scoreboard.whole(Sense.MINIMIZE, solver, limits);
        BusSchedule schedule = new BusSchedule(buses, mostLoaded(town, TripCounts.of(town, buses, List.of())));

        List<String> faults = RobustPlanChecker.faultsWhenNominal(town.evacuation(), schedule);
        if (!faults.isEmpty()) {
            throw new InputException("the schedule fails in the nominal scenario: " + String.join("; ", faults));
        }
        return evaluate(town, TripCounts.of(town, schedule), board);
    }

    public static Answer<RobustPlan> ofNominalOptimum(Town town, Solver solver, SolveOptions limits) {
        Scoreboard<RobustPlan> board = Scoreboard.whole(Sense.MINIMIZE, solver, limits);
        NominalModel nominal = NominalModel.of(town);
        Result quickest = solver.solve(nominal.model(), board.limits().gap(0).build());
        board.absorb(quickest.summary());
        if (board.rounded(quickest.bound()) > town.nominalLimit()) {
            return board.infeasible("No schedule ends within the nominal limit of " + town.nominalLimit() + ".");
        } else if (quickest.status() != Status.OPTIMAL) {
            return board.answer(plan -> plan);
        }
        board.note("The least evacuation time in the nominal scenario is " + Figures.of(quickest.objective()) + ".");
        board.count(NOMINAL_TIME, quickest.objective());
        return evaluate(town, nominal.schedule().counts(quickest), board);
    }

    private static Answer<RobustPlan> evaluate(Town town, TripCounts schedule, Scoreboard<RobustPlan> board) {
        if (!town.evacuation().hasUncertainty()) {
            board.offer(
                    schedule.toPlan(List.of()),
                    schedule.makespan(town.evacuation().nominal()));
            return board.answer(plan -> plan);
        }
        board.prove(0);
        WorstCaseOracle.Finding finding = new WideningOracle(town, board.solver())
                .examine(schedule, 0, true, board.tracker().remaining().build());
        if (finding instanceof WorstCaseOracle.Unrepairable unrepairable) {
            return board.infeasible(RobustSearch.whyUnrepairable(town, unrepairable.scenario()));
        } else if (finding instanceof WorstCaseOracle.Covered covered) {
            board.offer(covered.plan(), covered.changes());
            if (covered.changes() > 0) {
                board.note("This schedule needs all " + covered.changes() + " changes with " + covered.worst()
                        + ". Another may need fewer.");
            }
        } else if (finding instanceof WorstCaseOracle.Stopped stopped) {
            board.stoppedFor(stopped.reason());
        }
        return board.answer(plan -> plan);
    }

    /** Which trips carry the nominal loads, as many as can: a maximum flow from the sources to the sinks. */
    private static List<BusSchedule.Trips> mostLoaded(Town town, TripCounts counts) {
        int sources = town.sources().size();
        int outside = sources + town.sinks().size();
        List<Integer> capacities = town.evacuation().capacities();
        FlowNetwork.Builder network = FlowNetwork.builder(outside + 1);
        for (Trip trip : town.trips()) {
            long made = town.buses().stream()
                    .mapToLong(bus -> counts.made(bus, trip))
                    .sum();
            network.addArc(trip.source(), sources + trip.sink(), 0, Math.max(0, made), -1);
        }
        for (int source : town.sources()) {
            network.addArc(outside, source, 0, town.evacuation().loads().get(source), 0);
        }
        for (int sink : town.sinks()) {
            long room = capacities == null ? FlowNetwork.UNLIMITED : capacities.get(sink);
            network.addArc(sources + sink, outside, 0, room, 0);
        }
        long[] flows = NetworkSimplex.DEFAULTS.solve(network.build()).optimum().flows();
        return IntStream.range(0, town.trips().size())
                .mapToObj(arc -> new BusSchedule.Trips(
                        town.trips().get(arc).source(), town.trips().get(arc).sink(), (int) flows[arc]))
                .toList();
    }
}
