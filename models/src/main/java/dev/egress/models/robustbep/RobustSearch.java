package dev.egress.models.robustbep;

import dev.egress.decomposition.robust.ScenarioGeneration;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.RobustPlan;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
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
final class RobustSearch implements ScenarioGeneration.Adversary<List<Conditions>> {
    static final String GENERATED = "scenarios generated";
    static final String IN_MASTER = "scenarios in the master";

    private final Town town;
    private final Variant variant;
    private final RecoveryModel master;
    private final WorstCases oracle;
    private final Set<Conditions> inMaster = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private WorstCases.@Nullable Covered best;

    /** How the master is solved. */
    enum Master {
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
    record Variant(Master master, boolean toTheEnd, boolean keepAll, boolean widens) {}

    private RobustSearch(Town town, Variant variant, Solver solver) {
        this.town = town;
        this.variant = variant;
        this.master = new RecoveryModel(town);
        this.oracle = new WorstCases(town, solver, variant.widens());
    }

    static Answer<RobustPlan> solve(Town town, Variant variant, Solver solver, SolveOptions limits) {
        RobustSearch search = new RobustSearch(town, variant, solver);
        ScenarioGeneration<List<Conditions>> generation = ScenarioGeneration.of(
                        search.master.model(), search, search::add)
                .withWholeObjective();
        Result result = (variant.master() == Master.LOC
                        ? generation.withProximityOn(search.master.firstStage())
                        : generation)
                .solve(solver, limits);
        if (result.status() == Status.INFEASIBLE && search.notes.isEmpty()) {
            search.notes.add("No schedule ends within the nominal limit of " + town.nominalLimit() + ".");
        }
        return new Answer<>(
                result.summary(),
                Optional.ofNullable(search.best).map(WorstCases.Covered::plan),
                search.notes.stream().distinct().toList(),
                List.of(
                        new Statistic(GENERATED, search.oracle.generated().size()),
                        new Statistic(IN_MASTER, search.master.scenarios())));
    }

    static String whyHopeless(Town town, Conditions scenario) {
        return "No schedule works with " + scenario + ". "
                + town.shortfall(scenario)
                        .orElse("None ends within the worst-case limit of " + town.worstLimit() + ".");
    }

    @Override
    public Optional<ScenarioGeneration.WorstCase<List<Conditions>>> against(Point decision, SolveOptions limits) {
        oracle.remember(master.repairs(decision));
        WorstCases.Finding finding =
                oracle.examine(master.rota(decision), master.changes(decision), variant.toTheEnd(), limits);
        if (finding instanceof WorstCases.Covered covered) {
            if (best == null || covered.changes() < best.changes()) {
                best = covered;
            }
            return worstCase(covered.worst(), covered.changes());
        } else if (finding instanceof WorstCases.Exceeded exceeded) {
            return worstCase(exceeded.scenario(), Double.POSITIVE_INFINITY);
        } else if (finding instanceof WorstCases.Hopeless hopeless) {
            notes.add(whyHopeless(town, hopeless.scenario()));
            return worstCase(hopeless.scenario(), Double.POSITIVE_INFINITY);
        } else if (finding instanceof WorstCases.Stopped stopped && stopped.reason() == StopReason.NUMERICAL_TROUBLE) {
            notes.add("A subproblem's answer does not hold in whole numbers. A coarser unit of time may help.");
            // When the master gains nothing twice, the layer ends with the best plan so far.
            return Optional.of(new ScenarioGeneration.WorstCase<>(List.of(), Double.POSITIVE_INFINITY));
        }
        return Optional.empty();
    }

    private Optional<ScenarioGeneration.WorstCase<List<Conditions>>> worstCase(Conditions scenario, double changes) {
        return Optional.of(new ScenarioGeneration.WorstCase<>(
                variant.keepAll() ? oracle.generated() : List.of(scenario), changes));
    }

    private void add(List<Conditions> scenarios) {
        scenarios.stream().filter(inMaster::add).forEach(master::add);
    }
}
