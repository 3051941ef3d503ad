package dev.egress.tests.objectives;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.Decompositions;
import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.benders.Oracle;
import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.DantzigWolfe;
import dev.egress.decomposition.pricing.Family;
import dev.egress.instances.qmcksfp.NetworkRecipe;
import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Violations;
import dev.egress.modeling.objectives.BestSolutions;
import dev.egress.modeling.objectives.Lexicographic;
import dev.egress.modeling.objectives.Objective;
import dev.egress.models.qmcksfp.QmcksfpFormulation;
import dev.egress.tests.objectives.Listed.Drawn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecomposedTest {
    private static final Solver HIGHS = Solvers.named("highs");

    /** Each town's shortage is a subproblem, and a limit on their sum joins them. */
    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void bendersAgreesWithEnumeration(String backend) {
        EnumerationTest.forSeeds(2, random -> {
            Model model = new Model("depots");
            model.binaries("open", Indices.upTo(4));
            List<Variable> open = model.variables();
            Map<Variable, Expression> needs = new HashMap<>();
            List<Variable> shortages = new ArrayList<>();
            for (int town = 0; town < 3; town++) {
                Variable shortage = model.nonNegative("short" + town);
                Expression need =
                        Listed.weighted(open, () -> -random.nextInt(8) / 2.0).plus(7.3);
                model.add("need", shortage.ge(need));
                needs.put(shortage, need);
                shortages.add(shortage);
            }
            Listed listed = Listed.solutionsAmong(
                    model,
                    Listed.grid(open).stream()
                            .map(choice -> {
                                Map<Variable, Double> values = new HashMap<>(choice);
                                needs.forEach((shortage, need) ->
                                        values.put(shortage, Math.max(0, Violations.evaluate(need, choice))));
                                return values;
                            })
                            .toList());
            Drawn rent = Drawn.plain(Objective.minimize("rent", Listed.weighted(open, () -> 1 + random.nextInt(5))));
            Drawn shortage = Drawn.plain(Objective.minimize("shortage", sum(shortages)));
            Drawn both = Drawn.plain(
                    Objective.minimize("both", rent.objective().expression().plus(sum(shortages))));
            Solver benders = Benders.on(Solvers.named(backend));

            Expected.finiteFront(listed, rent, shortage, benders);
            Expected.lexicographic(
                    listed, List.of(Drawn.plain(shortage.objective().withAbsoluteTolerance(2)), rent), benders);
            Expected.best(listed, both, open, 4, benders);
        });
    }

    /** The two machines are identical blocks until an objective or a cut tells them apart. */
    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void dantzigWolfeAgreesWithEnumeration(String backend) {
        EnumerationTest.forSeeds(2, random -> {
            Model model = new Model("assignment");
            List<Integer> jobs = Indices.upTo(4);
            var runs = model.binaries("runs", Indices.upTo(2), jobs);
            int[] size = random.ints(4, 2, 6).toArray();
            model.forAll("once", jobs, job -> runs.sumOverFirst(job).le(1));
            model.forAll(
                            "room",
                            Indices.upTo(2),
                            machine -> sum(jobs, job -> runs.get(machine, job).times(size[job]))
                                    .le(7))
                    .forEach(row -> model.addBlock(List.of(row)));
            Listed listed = Listed.of(model);
            Drawn work = Drawn.plain(Objective.maximize(
                    "work", sum(jobs, job -> runs.sumOverFirst(job).times(size[job]))));
            Drawn other = listed.objective("other", random);
            Solver decomposed = DantzigWolfe.on(Solvers.named(backend));

            Expected.finiteFront(listed, work, other, decomposed);
            Expected.lexicographic(
                    listed, List.of(Drawn.plain(work.objective().withRelativeTolerance(0.25)), other), decomposed);
            Expected.best(listed, work, model.variables(), 4, decomposed);
        });
    }

    /** Pricing adds paths to the model while a limit is in it, which must not make the limit a part of the formulation. */
    @Test
    void aFormulationsBranchAndPriceAgreesWithADirectSolveOverAllPaths() {
        Shipping network = new NetworkRecipe(NetworkRecipe.Family.CARBIN, 2, 2, 2, 5, 12, 0, 24)
                .draw(1)
                .withHorizon(30);
        List<Integer> shortArcs = Indices.upTo(network.arcs().size()).stream()
                .filter(arc -> network.arcs().get(arc).time() <= 3)
                .toList();
        BiFunction<QmcksfpFormulation, Solver, double[]> optimum = (flows, solver) -> {
            List<Objective> order = List.of(
                    Objective.minimize("makespan", flows.objective()).withAbsoluteTolerance(2),
                    Objective.minimize(
                            "traffic", sum(shortArcs, Indices.rangeClosed(0, flows.horizon()), flows::entering)));
            Lexicographic found = Lexicographic.solve(flows.model(), order, solver);
            assertThat(found.isComplete()).isTrue();
            return order.stream().mapToDouble(found.solution()::value).toArray();
        };
        QmcksfpFormulation priced = QmcksfpFormulation.forPricing(network);

        assertThat(optimum.apply(priced, priced.branchAndPrice(HIGHS)))
                .containsExactly(optimum.apply(QmcksfpFormulation.of(network), HIGHS), within(1e-5));
    }

    @Test
    void anOraclesVariableCanBeRankedByButNotLimited() {
        Model model = new Model("oracle");
        Variable a = model.binary("a");
        Variable b = model.binary("b");
        Variable loss = model.nonNegative("loss");
        Expression rent = a.times(2).plus(b.times(5));
        model.minimize(rent.plus(loss));
        String before = model.toFullString();
        Solver benders = Benders.builder(HIGHS)
                .oracle(
                        loss,
                        point ->
                                new Oracle.Tangent(a.times(-3).minus(b.times(3)).plus(10)))
                .build();
        Objective total = Objective.minimize("total", model.objective());

        assertThat(BestSolutions.solve(model, List.of(a, b), 9, benders).solutions())
                .extracting(solution -> solution.value(total))
                .containsExactly(9.0, 10.0, 11.0, 12.0);
        assertThatThrownBy(() -> Lexicographic.solve(model, List.of(total, Objective.minimize("rent", rent)), benders))
                .isInstanceOf(InputException.class)
                .hasMessage("constraint limit(total) holds loss, which only its oracle may set");
        assertThatThrownBy(() -> Lexicographic.solve(model, List.of(Objective.minimize("rent", rent), total), benders))
                .hasMessageContaining("the oracle's variable loss");
        assertThat(model.toFullString()).isEqualTo(before);
    }

    /** The addition keeps the optimum, but would hide the second best solution. */
    @Test
    void aStrengthenedMasterIsRefused() {
        Model model = new Model("strengthened");
        Variable open = model.binary("open");
        model.maximize(open);
        Solver benders = Benders.builder(HIGHS)
                .strengthenMaster(master ->
                        master.model().add("optimal", master.copy(open).ge(1)))
                .build();

        assertThatThrownBy(() -> BestSolutions.solve(model, List.of(open), 2, benders))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContaining("strengthenMaster");
    }

    @Test
    void aMasterWhoseColumnsTheObjectivesCannotCountIsRefused() {
        Model master = new Model("master");
        Variable bought = master.integer("bought", 0, 1);
        Constraint need = master.add("need", bought.ge(3));
        var column = new Column<>("made", 1, Map.of(need, 1.0));
        var pricing = BranchAndPrice.<String>builder(master)
                .family(Family.atMost(5, prices -> prices.reducedCost(column) < 0 ? List.of(column) : List.of()))
                .build();
        Solver wrapped = Decompositions.solver(
                "pricing",
                HIGHS,
                (model, options) -> pricing.solve(HIGHS, options).result());

        assertThatThrownBy(() -> Lexicographic.solve(master, List.of(Objective.minimize("bought", bought)), wrapped))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContaining("generates columns");
    }

    @Test
    void aSolverThatCountsCostsOfItsOwnIsRefused() {
        Model model = new Model("hidden cost");
        Variable x = model.binary("x");
        Solver withAdversary = Decompositions.solver("adversary", HIGHS, (given, options) -> {
            SolveTracker tracker = new SolveTracker("highs", given, options);
            tracker.offer(variable -> 0, 7);
            tracker.raiseBound(7);
            return tracker.finish(StopReason.COMPLETED);
        });

        assertThatThrownBy(() -> Lexicographic.solve(model, List.of(Objective.minimize("x", x)), withAdversary))
                .hasMessageContaining("the value that it reports is not that of 'x'");
    }
}
