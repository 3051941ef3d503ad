package dev.egress.models.robustbep.internal.widening;

import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.objectives.LimitSweep;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.paper.NominalModel;
import dev.egress.models.robustbep.internal.paper.RobustSearch;
import dev.egress.plugin.Answer;
import java.util.List;
import java.util.Optional;

/** The Pareto front of time against changes. Both limits move together, as in the paper's experiment. */
public final class TimeTradeOff {
    private final Town town;
    private final Solver solver;
    private final Countdown clock;

    /** The front runs from the nominal optimum to {@code upTo} times that. */
    public record Options(double upTo) {
        public Options {
            if (!(upTo >= 1 && upTo <= 100)) {
                throw new IllegalArgumentException("upTo must be from 1 to 100, not " + upTo);
            }
        }
    }

    private TimeTradeOff(Town town, Solver solver, SolveOptions limits) {
        this.town = town;
        this.solver = solver;
        this.clock = new Countdown(limits);
    }

    /** The answer is that for the instance's own limits, and its plan carries the front. */
    public static Answer<RobustPlan> solve(Town town, Options options, Solver solver, SolveOptions limits) {
        TimeTradeOff front = new TimeTradeOff(town, solver, limits);
        Answer<RobustPlan> own = WideningOracle.search(
                town, RobustSearch.Master.IP, solver, limits.toBuilder().gap(0).build());
        if (own.plan().isEmpty()) {
            return own.withNotes(List.of("The front needs limits that some schedule meets."));
        }
        RobustPlan plan = own.plan().get();
        List<RobustPlan.TradeOff> points = front.points(own, options.upTo());
        return new Answer<>(
                own.summary(),
                Optional.of(new RobustPlan(plan.schedule(), plan.repairs(), points)),
                front.clock.isUsedUp() || points.stream().anyMatch(point -> !point.proved())
                        ? List.of("A limit ended the front early, so it may lack points.")
                        : own.notes(),
                own.statistics());
    }

    private List<RobustPlan.TradeOff> points(Answer<RobustPlan> own, double upTo) {
        Result quickest = solver.solve(NominalModel.of(town).model(), quietLimits());
        boolean solved = quickest.status() == Status.OPTIMAL;
        int first = (int) (solved ? quickest.objective() : Math.max(0, quickest.bound()));
        int last = solved ? (int) Math.min(5e8, upTo * quickest.objective()) : first - 1;
        return LimitSweep.of(Sense.MINIMIZE, this::solveAt, Answer::summary)
                .knowing(town.nominalLimit(), own)
                .steps(first, last, clock)
                .stream()
                .map(this::tradeOff)
                .toList();
    }

    private RobustPlan.TradeOff tradeOff(LimitSweep.Step<Answer<RobustPlan>> step) {
        RobustPlan plan = step.outcome().plan().orElseThrow();
        return new RobustPlan.TradeOff(
                step.limit(), worstLimit(step.limit()), step.proved(), plan.schedule(), plan.repairs());
    }

    private Answer<RobustPlan> solveAt(int limit) {
        Town limited = Town.of(town.evacuation().withLimits(limit, worstLimit(limit)));
        return WideningOracle.search(limited, RobustSearch.Master.IP, solver, quietLimits());
    }

    private SolveOptions quietLimits() {
        // With a gap, two limits could seem to need the same changes though they do not.
        return clock.remaining().gap(0).onProgress(event -> {}).build();
    }

    private double worstLimit(int nominalLimit) {
        return Math.max(0, Math.min(1e9, (double) nominalLimit + town.worstLimit() - town.nominalLimit()));
    }
}
