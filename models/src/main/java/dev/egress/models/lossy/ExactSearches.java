package dev.egress.models.lossy;

import dev.egress.decomposition.benders.LinearSubproblem;
import dev.egress.decomposition.benders.Oracle;
import dev.egress.decomposition.robust.ScenarioGeneration;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.plugin.Heap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;

/** The methods that have a bound. */
final class ExactSearches {
    static final String WORST_CASES = "worst cases";
    static final String WORST_CASE_SECONDS = "seconds in worst cases";

    private static final int MOST_LISTED = 2000;

    private ExactSearches() {}

    /** Algorithm 1. */
    static void generateScenarios(Books books) {
        Network network = books.network();
        UpgradeModel master = new UpgradeModel(network, List.of(network.firstScenario()));
        AtomicInteger asked = new AtomicInteger();
        ScenarioGeneration<Network.Scenario> generation = ScenarioGeneration.of(
                master.model(),
                (decision, limits) -> {
                    asked.incrementAndGet();
                    Valuation worst = books.value(master.upgradedIn(decision), Adversary.Evaluator.EXACT, 0);
                    boolean counts = worst.exact() && network.affords(worst.upgraded());
                    return Optional.of(new ScenarioGeneration.WorstCase<>(
                            worst.scenario(), counts ? worst.value() : Double.NEGATIVE_INFINITY));
                },
                master::add);
        Result result = books.prove(limits -> generation.solve(books.solver(), limits));
        books.count(WORST_CASES, asked.get());
        books.count(
                WORST_CASE_SECONDS,
                result.summary().timeSplit().stream()
                        .filter(share -> share.part().equals("oracle"))
                        .mapToDouble(Summary.Share::seconds)
                        .sum());
    }

    /** A tree cannot gain variables, so a candidate's worst scenario enters as a Benders cut. Those hold whichever scenario is found. */
    static void inOneTree(Books books, Adversary.Evaluator evaluator, double seconds) {
        Network network = books.network();
        UpgradeModel master = new UpgradeModel(network, List.of(network.firstScenario()));
        master.model().lazyConstraints(point -> {
            Valuation worst = books.value(master.upgradedIn(point), evaluator, seconds);
            return Books.exceeds(point.value(master.guaranteed()), worst.value())
                    ? List.of(cut(books, master, worst.scenario(), point))
                    : List.of();
        });
        Result result = books.prove(limits -> books.solver().solve(master.model(), limits));
        if (result.hasSolution()) {
            books.propose(master.upgradedIn(result));
        }
    }

    private static Relation cut(Books books, UpgradeModel master, Network.Scenario scenario, Point candidate) {
        Model model = new Model("scenario");
        Variables<Integer> copies =
                model.nonNegatives("upgrade", books.network().nodes());
        model.maximize(FlowBlock.upgradable(model, books.network(), "", scenario, copies)
                .arrived());
        Map<Variable, Variable> links = new LinkedHashMap<>();
        copies.keys()
                .forEach(node -> links.put(copies.get(node), master.upgrade().get(node)));
        try (LinearSubproblem flow = new LinearSubproblem(model, links, books.solver())) {
            LinearSubproblem.Solved solved = flow.at(candidate, SolveOptions.DEFAULTS);
            if (solved.reply() instanceof Oracle.Tangent tangent) {
                return master.guaranteed().le(tangent.expression());
            }
            throw new SolverException("a scenario gave no cut: " + solved.result());
        }
    }

    /** RFLI over the list, or over every choice of as many bad nodes as are allowed. */
    static UpgradeModel overAllScenarios(Network network, boolean exporting) {
        List<Network.Scenario> scenarios = network.isListed() ? network.listedScenarios() : largestBadSets(network);
        long variables = (long) scenarios.size()
                * (network.arcs().size() + network.nodes().size());
        Heap.require(
                variables,
                2000,
                "the model with all scenarios has " + variables + " variables",
                "use the default method");
        return new UpgradeModel(network, scenarios, exporting);
    }

    private static List<Network.Scenario> largestBadSets(Network network) {
        List<Integer> uncertain = network.uncertainNodes();
        if (CombinatoricsUtils.binomialCoefficientDouble(uncertain.size(), network.badNodes()) > MOST_LISTED) {
            throw new InputException("there are more than " + MOST_LISTED + " ways to choose " + network.badNodes()
                    + " bad nodes, too many for one model; use the default method");
        }
        List<Network.Scenario> scenarios = new ArrayList<>();
        CombinatoricsUtils.combinationsIterator(uncertain.size(), network.badNodes())
                .forEachRemaining(bad -> scenarios.add(network.withBad(
                        IntStream.of(bad).mapToObj(uncertain::get).toList())));
        return scenarios;
    }

    static void directly(Books books) {
        UpgradeModel all = overAllScenarios(books.network(), false);
        Result result = books.prove(limits -> books.solver().solve(all.model(), limits));
        if (result.hasSolution()) {
            books.propose(all.upgradedIn(result));
        }
    }
}
