package dev.egress.decomposition.benders;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Violations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BendersTest {
    private static final List<Integer> THREE = List.of(0, 1, 2);

    /** Up to three blocks under three first decisions. Some are infeasible, and some unbounded. */
    private static Model blocks(Random random) {
        Model model = new Model("blocks");
        int kind = random.nextInt(4);
        boolean integerBlocks = kind == 0;
        Variables<Integer> first = model.variables("first", THREE, key -> switch (kind) {
            case 0, 1 -> Domain.binary();
            case 2 -> new Domain(-1, 4, key > 0, false);
            default -> Domain.continuous(0, random.nextBoolean() ? 5 : Double.POSITIVE_INFINITY);
        });
        Function<Iterable<Variable>, Expression> terms =
                variables -> sum(variables, variable -> variable.times(random.nextInt(9) - 4));
        model.decideFirst(first);
        model.add("budget", terms.apply(first).le(random.nextInt(6)));
        Expression cost = terms.apply(first).plus(2.5);
        for (int block = 1 + random.nextInt(3); block > 0; block--) {
            Variables<Integer> later = model.variables("later" + block, THREE, key -> {
                boolean integer = integerBlocks && random.nextBoolean();
                return new Domain(
                        random.nextInt(2) - 1,
                        !integer && random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : 5,
                        integer,
                        false);
            });
            model.forAll("link" + block, THREE, row -> {
                Expression both = terms.apply(later).plus(terms.apply(first));
                return row == 0 && random.nextBoolean() ? both.eq(random.nextInt(5)) : both.le(random.nextInt(9) - 2);
            });
            cost = cost.plus(terms.apply(later).times(random.nextBoolean() ? 1 : 0.01));
        }
        Sense sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
        model.setObjective(sense, cost);
        return model;
    }

    @Property(tries = 400, seed = "1")
    void everyOptionAgreesWithTheDirectSolve(
            @ForAll long seed,
            @ForAll boolean onScip,
            @ForAll Benders.Search search,
            @ForAll Benders.Cuts cuts,
            @ForAll Benders.Stabilisation stabilisation) {
        Random random = new Random(seed);
        Model model = blocks(random);
        Solver solver = Solvers.named(onScip ? "scip" : "highs");
        Solver benders = Benders.builder(solver)
                .search(search)
                .cuts(cuts)
                .stabilisation(stabilisation)
                .cutsPerRound(1 + random.nextInt(3))
                .relaxedRounds(random.nextBoolean() ? 0 : 20)
                .build();
        Result direct = solver.solve(model);
        List<Progress> events = new ArrayList<>();

        Result split = benders.solve(
                model,
                SolveOptions.builder()
                        .threads(1 + random.nextInt(2))
                        .onProgress(events::add)
                        .build());

        assertThat(split.status()).as("%s%n%s", split, model).isEqualTo(direct.status());
        if (direct.hasSolution()) {
            assertThat(split.objective())
                    .isCloseTo(direct.objective(), within(1e-5 * Math.max(1, Math.abs(direct.objective()))));
            assertThat(Violations.of(model, split.values())).isEmpty();
            int sign = model.sense().sign();
            assertThat(events)
                    .allMatch(event ->
                            event.bound().stream().allMatch(bound -> sign * (bound - direct.objective()) <= 1e-4));
        }
    }

    /** Plants at 0, 4 and 9 on a line, and customers at 1, 3 and 10. */
    private static final class Plants {
        static final List<Integer> SITES = List.of(0, 4, 9);
        static final List<Integer> CUSTOMERS = List.of(1, 3, 10);
        static final double OPTIMUM = 2 * 2.5 + 1 + 3 + 1;

        final Model model = new Model("plants");
        final Variables<Integer> open = model.binaries("open", SITES);

        Plants withFlows() {
            var serve = model.nonNegatives("serve", CUSTOMERS, SITES);
            model.forAll("served", CUSTOMERS, c -> serve.sumOverSecond(c).eq(1));
            model.forAll("link", serve.index(), (c, s) -> serve.get(c, s).le(open.get(s)));
            model.minimize(open.sum()
                    .times(2.5)
                    .plus(sum(serve.index(), (c, s) -> serve.get(c, s).times(Math.abs(c - s)))));
            return this;
        }

        /** Fills the customer from the nearest sites. The last one used sets the dual. */
        Oracle.Reply serve(int customer, Point point) {
            double filled = 0;
            for (int site : SITES.stream()
                    .sorted(Comparator.comparingInt(s -> Math.abs(s - customer)))
                    .toList()) {
                filled += point.value(open.get(site));
                int price = Math.abs(site - customer);
                if (filled >= 1 - 1e-9) {
                    return new Oracle.Tangent(sum(
                                    SITES, s -> open.get(s).times(Math.min(0, Math.abs(s - customer) - price)))
                            .plus(price));
                }
            }
            return new Oracle.Infeasible(open.sum().ge(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void oraclesStandInForLinearPrograms(String solver) {
        Plants plants = new Plants();
        Variables<Integer> travel = plants.model.nonNegatives("travel", Plants.CUSTOMERS);
        plants.model.minimize(plants.open.sum().times(2.5).plus(travel.sum()));
        var benders = Benders.builder(Solvers.named(solver));
        Plants.CUSTOMERS.forEach(
                customer -> benders.oracle(travel.get(customer), point -> plants.serve(customer, point)));

        Result result = benders.build().solve(plants.model);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(Plants.OPTIMUM, within(1e-6));
        assertThat(result.value(travel.get(10))).isCloseTo(1, within(1e-6));
        assertThat(result.summary().timeSplit())
                .extracting(Summary.Share::part)
                .containsExactlyInAnyOrder("master", "subproblems");
    }

    @ParameterizedTest
    @CsvSource({"highs, 0", "scip, 0", "scip, 5"})
    void aFailingOracleFailsTheSolve(String solver, int relaxedRounds) {
        Plants plants = new Plants();
        Variable travel = plants.model.nonNegative("travel");
        plants.model.minimize(travel);
        var failure = new ArithmeticException("no route");
        Benders.Builder benders = Benders.builder(Solvers.named(solver)).relaxedRounds(relaxedRounds);

        benders.oracle(travel, point -> {
            throw failure;
        });
        assertThatThrownBy(() -> benders.build().solve(plants.model)).isSameAs(failure);

        benders.oracle(travel, point -> new Oracle.Infeasible(plants.open.sum().le(3)));
        assertThatThrownBy(() -> benders.build().solve(plants.model)).hasMessageContaining("calls a point infeasible");
    }

    @Test
    void masterConstraintsAndInitialCutsShowInTheFirstBound() {
        Plants plants = new Plants().withFlows();
        Supplier<Benders.Builder> plain =
                () -> Benders.builder(Solvers.named("highs")).relaxedRounds(0);
        assertThat(firstBound(plain.get(), plants)).isEqualTo(3);
        assertThat(firstBound(
                        plain.get().strengthenMaster(master -> {
                            master.model()
                                    .add("some", master.copy(plants.open.sum()).ge(1));
                            master.model().add("far", master.estimate().ge(4));
                        }),
                        plants))
                .isEqualTo(6.5);
        assertThat(firstBound(plain.get().initialCutsAt(Map.of()), plants)).isEqualTo(5.5);
    }

    private static double firstBound(Benders.Builder benders, Plants plants) {
        List<Double> bounds = new ArrayList<>();
        Result result = benders.build()
                .solve(
                        plants.model,
                        SolveOptions.builder()
                                .onProgress(event -> event.bound().ifPresent(bounds::add))
                                .build());
        assertThat(result.objective()).isCloseTo(Plants.OPTIMUM, within(1e-6));
        return bounds.get(0);
    }

    @Test
    void aStopKeepsTheBestSolutionAndAValidBound() {
        Plants plants = new Plants().withFlows();
        Cancellation cancellation = new Cancellation();
        SolveOptions options = SolveOptions.builder()
                .start(Map.of(plants.open.get(0), 1.0))
                .cancellation(cancellation)
                .onProgress(event -> event.best().ifPresent(best -> cancellation.cancel()))
                .build();

        Result result = Benders.on(Solvers.named("highs")).solve(plants.model, options);

        assertThat(result.stopReason()).isEqualTo(StopReason.INTERRUPTED);
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.objective()).isCloseTo(2.5 + 1 + 3 + 10, within(1e-6));
        assertThat(result.bound()).isLessThan(Plants.OPTIMUM);
    }

    @Test
    void aSubproblemWithAMaximumGivesAFeasibilityCut() {
        Model model = new Model("peak");
        Variables<Integer> open = model.binaries("open", Indices.upTo(2));
        Variables<Integer> sent = model.nonNegatives("sent", open.keys());
        model.forAll(
                "room", open.keys(), site -> sent.get(site).le(open.get(site).times(6)));
        model.add("need", sent.sum().ge(10));
        model.minimize(open.sum().plus(model.max("peak", sent)));
        Solver benders = Benders.builder(Solvers.named("highs"))
                .decideFirst(List.of(open.get(0), open.get(1)))
                .build();
        assertThat(benders.solve(model).objective()).isCloseTo(2 + 5, within(1e-6));
        assertThat(model.decidedFirst()).isEmpty();
    }

    @Test
    void aSplitThatIsNotValidNamesItsConstraint() {
        Solver benders = Benders.on(Solvers.named("highs"));
        Model model = new Model("mixed");
        Variable on = model.binary("on");
        Variable count = model.integer("count", 0, 5);
        model.decideFirst(List.of(on));

        model.add("switch", count.le(1).when(on));
        assertThatThrownBy(() -> benders.solve(model)).hasMessageContainingAll("constraint switch", "not linear");
        assertThatThrownBy(() -> Benders.on(Solvers.named("cp-sat"))).hasMessageContaining("duals");
    }
}
