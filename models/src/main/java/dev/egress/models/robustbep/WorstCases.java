package dev.egress.models.robustbep;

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
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The oracle of section 5.2. It alternates a scenario that defeats all known repairs with the nearest repair for that scenario. */
final class WorstCases {
    private final Town town;
    private final Solver solver;
    private final boolean widens;
    private final Set<Rota> known = new LinkedHashSet<>();
    private final List<Conditions> generated = new ArrayList<>();

    /** What the oracle has to say of a schedule. */
    sealed interface Finding {}

    /** Every scenario has one of these repairs. {@code worst} needed the farthest, unless none needed more than was allowed. */
    record Covered(Rota schedule, List<Rota> repairs, Conditions worst) implements Finding {
        int changes() {
            return repairs.stream().mapToInt(schedule::changesFrom).max().orElse(0);
        }

        RobustPlan plan() {
            return new RobustPlan(
                    schedule.toSchedule(),
                    repairs.stream().map(Rota::toSchedule).toList(),
                    null);
        }
    }

    /** The scenario needs more changes than were allowed. */
    record Exceeded(Conditions scenario) implements Finding {}

    /** No schedule at all works in the scenario. */
    record Hopeless(Conditions scenario) implements Finding {}

    /** A solve gave no answer. */
    record Stopped(StopReason reason) implements Finding {}

    /** Ends a search from within. */
    private static final class Undecided extends RuntimeException {
        private final StopReason reason;

        Undecided(StopReason reason) {
            super(reason.toString(), null, false, false);
            this.reason = reason;
        }
    }

    /** With {@code widens}, which is ours, scenarios are made as harsh and repairs as general as they can be. */
    WorstCases(Town town, Solver solver, boolean widens) {
        this.town = town;
        this.solver = solver;
        this.widens = widens;
    }

    /** Every scenario found so far. */
    List<Conditions> generated() {
        return List.copyOf(generated);
    }

    void remember(List<Rota> repairs) {
        known.addAll(repairs);
    }

    /** Stops at the first scenario that needs more changes than are allowed, or else with {@code toTheEnd} allows those. */
    Finding examine(Rota schedule, int allowed, boolean toTheEnd, SolveOptions limits) {
        try {
            return search(schedule, allowed, toTheEnd, new Countdown(limits));
        } catch (Undecided undecided) {
            return new Stopped(undecided.reason);
        }
    }

    private Finding search(Rota schedule, int firstAllowed, boolean toTheEnd, Countdown clock) {
        known.add(schedule);
        int allowed = firstAllowed;
        Conditions worst = town.evacuation().nominal();
        while (true) {
            int reach = allowed;
            List<Rota> repairs = known.stream()
                    .filter(repair -> repair.changesFrom(schedule) <= reach)
                    .toList();
            Optional<Conditions> defeating = defeating(repairs, clock);
            if (defeating.isEmpty()) {
                return new Covered(
                        schedule,
                        repairs.stream()
                                .filter(repair -> !repair.equals(schedule))
                                .toList(),
                        worst);
            }
            Conditions scenario = defeating.get();
            RepairModel model = new RepairModel(town, schedule, scenario);
            Optional<Rota> nearest = solve(model.model(), clock).map(model::rota);
            if (nearest.isEmpty()) {
                return new Hopeless(scenario);
            }
            int changes = nearest.get().changesFrom(schedule);
            if (changes > allowed) {
                if (!toTheEnd) {
                    return new Exceeded(scenario);
                }
                allowed = changes;
                worst = scenario;
            }
            if (widens) {
                model.widen(allowed);
            }
            Rota repair = widens ? solve(model.model(), clock).map(model::rota).orElse(nearest.get()) : nearest.get();
            require(repair.worksIn(scenario, town.worstLimit()) && repair.changesFrom(schedule) <= allowed);
            known.add(repair);
        }
    }

    private Optional<Conditions> defeating(List<Rota> repairs, Countdown clock) {
        Predicate<Conditions> defeats =
                scenario -> repairs.stream().noneMatch(repair -> repair.worksIn(scenario, town.worstLimit()));
        Optional<Conditions> old = widens ? generated.stream().filter(defeats).findFirst() : Optional.empty();
        if (old.isPresent()) {
            return old;
        }
        Ranges ranges = town.evacuation().uncertainty();
        Optional<Conditions> found = ranges == null
                ? town.evacuation().listed().stream().filter(defeats).findFirst()
                : inRanges(ranges, repairs, clock);
        require(found.stream().allMatch(defeats));
        found.ifPresent(generated::add);
        return found;
    }

    private Optional<Conditions> inRanges(Ranges ranges, List<Rota> repairs, Countdown clock) {
        long longest = repairs.stream()
                .mapToLong(repair -> repair.makespan(ranges.upper()))
                .max()
                .orElse(0);
        long most = Math.max(
                longest - town.worstLimit(),
                Math.max(Collections.max(ranges.upper().loads()), ranges.upper().buses()));
        DefeatModel model =
                new DefeatModel(town, ranges, widens ? 1 : (int) Math.max(1, Math.min(most, Conditions.LONGEST_TRIP)));
        repairs.forEach(model::defeat);
        Optional<Conditions> found = solve(model.model(), clock).map(model::scenario);
        require(found.stream().allMatch(ranges::admits));
        return widens
                ? found.map(scenario -> Harshness.raise(town, ranges, scenario, repairs.get(repairs.size() - 1)))
                : found;
    }

    /** Empty if the model is infeasible. */
    private Optional<Result> solve(Model model, Countdown clock) {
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
