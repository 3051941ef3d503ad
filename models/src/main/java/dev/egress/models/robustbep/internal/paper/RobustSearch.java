package dev.egress.models.robustbep.internal.paper;

import dev.egress.decomposition.robust.ScenarioGeneration;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Statistic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The paper's two algorithms, on the layer's scenario generation. */
public final class RobustSearch implements ScenarioGeneration.Adversary<List<Conditions>> {
    public static final String GENERATED = "scenarios generated";
    public static final String IN_MASTER = "scenarios in the master";

    private final boolean toTheEnd;
    private final boolean keepAll;
    private final RecoveryModel master;
    private final WorstCaseOracle oracle;
    private final Set<Conditions> inMaster = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private WorstCaseOracle.@Nullable Covered best;

    /** How the master is solved. */
    public enum Master {
        /** As it stands. */
        IP,
        /** By proximity search. */
        LOC;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One way to run it.
     *
     * @param toTheEnd whether the oracle finds each schedule's very worst scenario, so that every round yields a plan
     * @param keepAll whether the master also gets the scenarios that were repaired within its distance
     */
    public RobustSearch(WorstCaseOracle oracle, boolean toTheEnd, boolean keepAll) {
        this.master = RecoveryModel.over(oracle.town, List.of());
        this.oracle = oracle;
        this.toTheEnd = toTheEnd;
        this.keepAll = keepAll;
    }

    public Answer<RobustPlan> solve(Master how, Solver solver, SolveOptions limits) {
        var plain = ScenarioGeneration.of(master.model(), this, this::add).withWholeObjective();
        var generation =
                how == Master.LOC ? plain.withProximityOn(master.schedule().made()) : plain;
        Result result = generation.solve(solver, limits);
        if (result.status() == Status.INFEASIBLE && notes.isEmpty()) {
            notes.add("No schedule ends within the nominal limit of "
                    + master.town().nominalLimit() + ".");
        }
        return new Answer<>(
                result.summary(),
                Optional.ofNullable(best).map(WorstCaseOracle.Covered::plan),
                notes.stream().distinct().toList(),
                List.of(
                        new Statistic(GENERATED, oracle.generated().size()),
                        new Statistic(IN_MASTER, master.repairs().size())));
    }

    public static String whyUnrepairable(Town town, Conditions scenario) {
        return "No schedule works with " + scenario + ". "
                + town.shortfall(scenario)
                        .orElse("None ends within the worst-case limit of " + town.worstLimit() + ".");
    }

    @Override
    public Optional<ScenarioGeneration.WorstCase<List<Conditions>>> against(Point decision, SolveOptions limits) {
        oracle.remember(master.repairsIn(decision));
        int allowed = (int) Math.round(decision.value(master.changes()));
        WorstCaseOracle.Finding finding = oracle.examine(master.schedule().counts(decision), allowed, toTheEnd, limits);
        if (finding instanceof WorstCaseOracle.Covered covered) {
            if (best == null || covered.changes() < best.changes()) {
                best = covered;
            }
            return worstCase(covered.worst(), covered.changes());
        } else if (finding instanceof WorstCaseOracle.Exceeded exceeded) {
            return worstCase(exceeded.scenario(), Double.POSITIVE_INFINITY);
        } else if (finding instanceof WorstCaseOracle.Unrepairable unrepairable) {
            notes.add(whyUnrepairable(master.town(), unrepairable.scenario()));
            return worstCase(unrepairable.scenario(), Double.POSITIVE_INFINITY);
        } else if (finding instanceof WorstCaseOracle.Stopped stopped
                && stopped.reason() == StopReason.NUMERICAL_TROUBLE) {
            notes.add("A subproblem's answer does not hold in whole numbers. A coarser unit of time may help.");
            // When the master gains nothing twice, the layer ends with the best plan so far.
            return Optional.of(new ScenarioGeneration.WorstCase<>(List.of(), Double.POSITIVE_INFINITY));
        }
        return Optional.empty();
    }

    private Optional<ScenarioGeneration.WorstCase<List<Conditions>>> worstCase(Conditions scenario, double changes) {
        return Optional.of(
                new ScenarioGeneration.WorstCase<>(keepAll ? oracle.generated() : List.of(scenario), changes));
    }

    private void add(List<Conditions> scenarios) {
        scenarios.stream().filter(inMaster::add).forEach(master::add);
    }
}
