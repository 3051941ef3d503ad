package dev.egress.models.robustbep.internal.widening;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.internal.Shapes;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.Ranges;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variables;
import dev.egress.models.robustbep.Trip;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.core.TripCounts;
import dev.egress.models.robustbep.internal.paper.RepairModel;
import dev.egress.models.robustbep.internal.paper.RobustSearch;
import dev.egress.models.robustbep.internal.paper.ScheduleBlock;
import dev.egress.models.robustbep.internal.paper.WorstCaseOracle;
import dev.egress.plugin.Answer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** Our oracle. It makes scenarios as harsh and repairs as general as they can be, so that fewer repairs cover the set. */
public final class WideningOracle extends WorstCaseOracle {
    WideningOracle(Town town, Solver solver) {
        super(town, solver);
    }

    /** Our method: Algorithm 1 with this oracle. */
    public static Answer<RobustPlan> search(Town town, RobustSearch.Master master, Solver solver, SolveOptions limits) {
        return new RobustSearch(new WideningOracle(town, solver), true, false).solve(master, solver, limits);
    }

    /** The repair that is least late when every trip is slowest, and serves the most loads. */
    @Override
    protected Optional<TripCounts> improve(RepairModel solved, int allowed, Countdown clock) {
        Model model = solved.model();
        ScheduleBlock repair = solved.repair();
        double trip =
                Math.max(1, (double) town.harshest().totalTime() / town.trips().size());
        Variables<Integer> late = model.nonNegatives("late", town.buses());
        IntFunction<Expression> overrun =
                bus -> repair.time(bus, town.harshest()).minus(town.worstLimit());
        model.forAll("slowest", town.buses(), bus -> overrun.apply(bus).le(late.get(bus)));
        model.add("allowed", solved.changes().le(allowed));
        model.minimize(late.sum().times(town.trips().size() / trip).minus(sum(town.sources(), repair::served)));
        return solve(model, clock).map(repair::counts);
    }

    @Override
    protected Optional<Conditions> separate(List<TripCounts> repairs, Countdown clock) {
        return generated().stream().filter(uncoveredBy(repairs)).findFirst().or(() -> super.separate(repairs, clock));
    }

    @Override
    protected Optional<Conditions> inRanges(Ranges ranges, List<TripCounts> repairs, Countdown clock) {
        return mostViolated(ranges, repairs, 1, clock)
                .map(found -> harshened(ranges, found, repairs.get(repairs.size() - 1)));
    }

    /** Takes buses away, then adds loads, then slows the trips, first those that the schedule makes most. */
    private Conditions harshened(Ranges ranges, Conditions scenario, TripCounts schedule) {
        long time = scenario.totalTime();
        long total = Shapes.total(scenario.loads());
        int buses = scenario.buses();
        while (buses > ranges.lower().buses() && time <= ranges.mostTotalTime(total, buses - 1)) {
            buses--;
        }
        int[] loads = scenario.loads().stream().mapToInt(Integer::intValue).toArray();
        for (int source : town.sources()) {
            while (loads[source] < ranges.upper().loads().get(source)
                    && time <= ranges.mostTotalTime(total + 1, buses)) {
                loads[source]++;
                total++;
            }
        }
        long spare = ranges.mostTotalTime(total, buses) - time;
        Map<Trip, Integer> delays = new HashMap<>();
        for (Trip trip : town.trips().stream()
                .sorted(Comparator.comparingInt(each -> -schedule.loaded().getOrDefault(each, 0)))
                .toList()) {
            int delay = (int) Math.min(spare, trip.time(ranges.upper()) - (long) trip.time(scenario));
            delays.put(trip, delay);
            spare -= delay;
        }
        return town.scenario(
                buses, source -> loads[source], trip -> trip.time(scenario) + delays.getOrDefault(trip, 0));
    }
}
