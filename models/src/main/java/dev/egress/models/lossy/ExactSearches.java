package dev.egress.models.lossy;

import dev.egress.decomposition.benders.LinearSubproblem;
import dev.egress.decomposition.benders.Oracle;
import dev.egress.decomposition.robust.ScenarioGeneration;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** The methods that have a bound. */
final class ExactSearches {
    static final String WORST_CASES = "worst cases";
    static final String WORST_CASE_SECONDS = "seconds in worst cases";
    static final String MASTER_SECONDS = "seconds in the master";

    private ExactSearches() {}

    /** Algorithm 1. */
    static void generateScenarios(SearchState state) {
        Network network = state.network();
        LossyFlowFormulation master = UpgradeModel.over(network, List.of(network.firstScenario()));
        AtomicInteger asked = new AtomicInteger();
        ScenarioGeneration<Network.Scenario> generation = ScenarioGeneration.of(
                master.model(),
                (decision, limits) -> {
                    asked.incrementAndGet();
                    Valuation worst = state.value(master.upgradedIn(decision), Adversary.Evaluator.EXACT, 0);
                    boolean counts = worst.exact() && network.affords(worst.upgraded());
                    return Optional.of(new ScenarioGeneration.WorstCase<>(
                            worst.scenario(), counts ? worst.value() : Double.NEGATIVE_INFINITY));
                },
                master::add);
        Result result = state.solveMaster(limits -> generation.solve(state.solver(), limits));
        state.count(WORST_CASES, asked.get());
        state.count(WORST_CASE_SECONDS, secondsIn("oracle", result));
        state.count(MASTER_SECONDS, secondsIn("master", result));
    }

    private static double secondsIn(String part, Result result) {
        return result.summary().timeSplit().stream()
                .filter(share -> share.part().equals(part))
                .mapToDouble(Summary.Share::seconds)
                .sum();
    }

    /** A tree cannot gain variables, so a candidate's worst scenario enters as a Benders cut. Those hold whichever scenario is found. */
    static void inOneTree(SearchState state, Adversary.Evaluator evaluator, double seconds) {
        Network network = state.network();
        LossyFlowFormulation master = UpgradeModel.over(network, List.of(network.firstScenario()));
        master.model().lazyConstraints(point -> {
            Valuation worst = state.value(master.upgradedIn(point), evaluator, seconds);
            return SearchState.exceeds(point.value(master.guaranteed()), worst.value())
                    ? List.of(cut(state, master, worst.scenario(), point))
                    : List.of();
        });
        solve(state, master);
    }

    private static Relation cut(
            SearchState state, LossyFlowFormulation master, Network.Scenario scenario, Point candidate) {
        Model model = new Model("scenario");
        Variables<Integer> copies =
                model.nonNegatives("upgrade", state.network().nodes());
        model.maximize(LossyFlowFormulation.secondStage(model, state.network(), "", scenario.shares(), copies)
                .arrived());
        Map<Variable, Variable> links = new LinkedHashMap<>();
        copies.keys()
                .forEach(node -> links.put(copies.get(node), master.upgrade().get(node)));
        try (LinearSubproblem flow = new LinearSubproblem(model, links, state.solver())) {
            LinearSubproblem.Solved solved = flow.at(candidate, SolveOptions.DEFAULTS);
            if (solved.reply() instanceof Oracle.Tangent tangent) {
                return master.guaranteed().le(tangent.expression());
            }
            throw new SolverException("a scenario gave no cut: " + solved.result());
        }
    }

    static void directly(SearchState state) {
        solve(state, UpgradeModel.over(state.network(), state.network().allScenarios()));
    }

    private static void solve(SearchState state, LossyFlowFormulation master) {
        Result result = state.solveMaster(limits -> state.solver().solve(master.model(), limits));
        if (result.hasSolution()) {
            state.propose(master.upgradedIn(result));
        }
    }
}
