package dev.egress.models.robustbep.internal.paper;

import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.Ranges;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.core.TripCounts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The oracle of section 5.2. It alternates a scenario that no known repair covers with the nearest repair for that scenario. */
public class WorstCaseOracle {
    protected final Town town;
    private final Solver solver;
    private final Set<TripCounts> known = new LinkedHashSet<>();
    private final List<Conditions> generated = new ArrayList<>();

    /** What the oracle has to say of a schedule. */
    public sealed interface Finding {}

    /** Every scenario has one of these repairs. {@code worst} needed the farthest, unless none needed more than was allowed. */
    public record Covered(TripCounts schedule, List<TripCounts> repairs, Conditions worst) implements Finding {
        public int changes() {
            return schedule.farthestOf(repairs);
        }

        public RobustPlan plan() {
            return schedule.toPlan(repairs);
        }
    }

    /** The scenario needs more changes than were allowed. */
    record Exceeded(Conditions scenario) implements Finding {}

    /** No schedule at all works in the scenario. */
    public record Unrepairable(Conditions scenario) implements Finding {}

    /** A solve gave no answer. */
    public record Stopped(StopReason reason) implements Finding {}

    /** Ends a search from within. */
    private static final class Undecided extends RuntimeException {
        private final StopReason reason;

        Undecided(StopReason reason) {
            super(reason.toString(), null, false, false);
            this.reason = reason;
        }
    }

    public WorstCaseOracle(Town town, Solver solver) {
        this.town = town;
        this.solver = solver;
    }

    /** Every scenario found so far. */
    public List<Conditions> generated() {
        return List.copyOf(generated);
    }

    void remember(List<TripCounts> repairs) {
        known.addAll(repairs);
    }

    /** Stops at the first scenario that needs more changes than are allowed, or else with {@code toTheEnd} allows those. */
    public Finding examine(TripCounts schedule, int allowed, boolean toTheEnd, SolveOptions limits) {
        try {
            return search(schedule, allowed, toTheEnd, new Countdown(limits));
        } catch (Undecided undecided) {
            return new Stopped(undecided.reason);
        }
    }

    private Finding search(TripCounts schedule, int firstAllowed, boolean toTheEnd, Countdown clock) {
        known.add(schedule);
        int allowed = firstAllowed;
        Conditions worst = town.evacuation().nominal();
        while (true) {
            int reach = allowed;
            List<TripCounts> repairs = known.stream()
                    .filter(repair -> repair.changesFrom(schedule) <= reach)
                    .toList();
            Optional<Conditions> uncovered = separate(repairs, clock);
            if (uncovered.isEmpty()) {
                List<TripCounts> others = repairs.stream()
                        .filter(repair -> !repair.equals(schedule))
                        .toList();
                return new Covered(schedule, others, worst);
            }
            Conditions scenario = uncovered.get();
            RepairModel model = RepairModel.of(town, schedule, scenario);
            Optional<TripCounts> nearest = solve(model.model(), clock).map(model.repair()::counts);
            if (nearest.isEmpty()) {
                return new Unrepairable(scenario);
            }
            int changes = nearest.get().changesFrom(schedule);
            if (changes > allowed) {
                if (!toTheEnd) {
                    return new Exceeded(scenario);
                }
                allowed = changes;
                worst = scenario;
            }
            TripCounts repair = improve(model, allowed, clock).orElse(nearest.get());
            require(repair.worksIn(scenario, town.worstLimit()) && repair.changesFrom(schedule) <= allowed);
            known.add(repair);
        }
    }

    /** A repair within so many changes to keep in place of the nearest. The paper seeks none. */
    protected Optional<TripCounts> improve(RepairModel solved, int allowed, Countdown clock) {
        return Optional.empty();
    }

    protected Predicate<Conditions> uncoveredBy(List<TripCounts> repairs) {
        return scenario -> repairs.stream().noneMatch(repair -> repair.worksIn(scenario, town.worstLimit()));
    }

    protected Optional<Conditions> separate(List<TripCounts> repairs, Countdown clock) {
        Ranges ranges = town.evacuation().uncertainty();
        Optional<Conditions> found = ranges == null
                ? town.evacuation().listed().stream()
                        .filter(uncoveredBy(repairs))
                        .findFirst()
                : inRanges(ranges, repairs, clock);
        require(found.stream().allMatch(uncoveredBy(repairs)));
        found.ifPresent(generated::add);
        return found;
    }

    protected Optional<Conditions> inRanges(Ranges ranges, List<TripCounts> repairs, Countdown clock) {
        long longest = repairs.stream()
                .mapToLong(repair -> repair.makespan(ranges.upper()))
                .max()
                .orElse(0);
        long most = Math.max(
                longest - town.worstLimit(),
                Math.max(Collections.max(ranges.upper().loads()), ranges.upper().buses()));
        return mostViolated(ranges, repairs, (int) Math.max(1, Math.min(most, Conditions.LONGEST_TRIP)), clock);
    }

    protected Optional<Conditions> mostViolated(Ranges ranges, List<TripCounts> repairs, int upTo, Countdown clock) {
        SeparationModel model = new SeparationModel(town, ranges, upTo);
        repairs.forEach(model::requireViolationOf);
        Optional<Conditions> found = solve(model.model(), clock).map(model::scenario);
        require(found.stream().allMatch(ranges::admits));
        return found;
    }

    /** Empty if the model is infeasible. */
    protected Optional<Result> solve(Model model, Countdown clock) {
        Result result = solver.solve(model, clock.remaining().build());
        if (result.status() != Status.OPTIMAL && result.status() != Status.INFEASIBLE) {
            throw new Undecided(result.stopReason());
        }
        return Optional.of(result).filter(Result::hasSolution);
    }

    /** The backend's tolerances may let through what whole numbers do not. */
    private static void require(boolean exactlyTrue) {
        if (!exactlyTrue) {
            throw new Undecided(StopReason.NUMERICAL_TROUBLE);
        }
    }
}
