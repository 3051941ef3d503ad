package dev.egress.models.robustbep.internal.widening;

import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.paper.NominalModel;
import dev.egress.models.robustbep.internal.paper.RobustSearch;
import dev.egress.plugin.Answer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The trade-off between time and changes. Both limits move together, as in the paper's experiment, and the changes never rise as
 * they do. So a stretch of limits is searched only if its ends differ.
 */
public final class ParetoFront {
    private final Town town;
    private final Solver solver;
    private final Countdown clock;
    private final NavigableMap<Integer, Answer<RobustPlan>> byLimit = new TreeMap<>();

    /** The front runs from the nominal optimum to {@code upTo} times that. */
    public record Options(double upTo) {
        public Options {
            if (!(upTo >= 1 && upTo <= 100)) {
                throw new IllegalArgumentException("upTo must be from 1 to 100, not " + upTo);
            }
        }
    }

    private ParetoFront(Town town, Solver solver, SolveOptions limits) {
        this.town = town;
        this.solver = solver;
        this.clock = new Countdown(limits);
    }

    /** The answer is that for the instance's own limits, and its plan carries the front. */
    public static Answer<RobustPlan> solve(Town town, Options options, Solver solver, SolveOptions limits) {
        ParetoFront front = new ParetoFront(town, solver, limits);
        Answer<RobustPlan> own = WideningOracle.search(
                town, RobustSearch.Master.IP, solver, limits.toBuilder().gap(0).build());
        if (own.plan().isEmpty()) {
            return own.withNotes(List.of("The front needs limits that some schedule meets."));
        }
        front.byLimit.put(town.nominalLimit(), own);
        Result quickest = solver.solve(NominalModel.of(town).model(), front.quietLimits());
        if (quickest.status() == Status.OPTIMAL) {
            front.sweep((int) quickest.objective(), (int) Math.min(5e8, options.upTo() * quickest.objective()));
        }
        RobustPlan plan = own.plan().get();
        List<RobustPlan.TradeOff> points = front.points(quickest.bound());
        return new Answer<>(
                own.summary(),
                Optional.of(new RobustPlan(plan.schedule(), plan.repairs(), points)),
                front.clock.isUsedUp() || points.stream().anyMatch(point -> !point.proved())
                        ? List.of("A limit ended the front early, so it may lack points.")
                        : own.notes(),
                own.statistics());
    }

    /** Breadth first, so that a front that is cut short still has its outline. */
    private void sweep(int first, int last) {
        Deque<List<Integer>> stretches = new ArrayDeque<>(List.of(List.of(first, last)));
        while (!stretches.isEmpty() && !clock.isUsedUp()) {
            List<Integer> ends = stretches.remove();
            int middle = (ends.get(0) + ends.get(1)) / 2;
            if (changes(at(ends.get(0))) != changes(at(ends.get(1))) && middle > ends.get(0)) {
                stretches.add(List.of(ends.get(0), middle));
                stretches.add(List.of(middle, ends.get(1)));
            }
        }
    }

    private Answer<RobustPlan> at(int limit) {
        Town limited = Town.of(town.evacuation().withLimits(limit, worstLimit(limit)));
        return byLimit.computeIfAbsent(
                limit, key -> WideningOracle.search(limited, RobustSearch.Master.IP, solver, quietLimits()));
    }

    private SolveOptions quietLimits() {
        // With a gap, two limits could seem to need the same changes though they do not.
        return clock.remaining().gap(0).onProgress(event -> {}).build();
    }

    private double worstLimit(int nominalLimit) {
        return Math.max(0, Math.min(1e9, (double) nominalLimit + town.worstLimit() - town.nominalLimit()));
    }

    private List<RobustPlan.TradeOff> points(double nominalOptimum) {
        List<RobustPlan.TradeOff> points = new ArrayList<>();
        double fewest = Double.POSITIVE_INFINITY;
        for (Map.Entry<Integer, Answer<RobustPlan>> entry : byLimit.entrySet()) {
            Answer<RobustPlan> answer = entry.getValue();
            if (changes(answer) < fewest) {
                fewest = changes(answer);
                Answer<RobustPlan> sooner = byLimit.get(entry.getKey() - 1);
                boolean soonest = entry.getKey() <= nominalOptimum || (sooner != null && leastChanges(sooner) > fewest);
                RobustPlan plan = answer.plan().orElseThrow();
                points.add(new RobustPlan.TradeOff(
                        entry.getKey(),
                        worstLimit(entry.getKey()),
                        soonest && leastChanges(answer) == fewest,
                        plan.schedule(),
                        plan.repairs()));
            }
        }
        return points;
    }

    private static double changes(Answer<RobustPlan> answer) {
        return answer.summary().objective().orElse(Double.POSITIVE_INFINITY);
    }

    private static double leastChanges(Answer<RobustPlan> answer) {
        return answer.summary().status() == Status.INFEASIBLE
                ? Double.POSITIVE_INFINITY
                : answer.summary().bound().orElse(0);
    }
}
