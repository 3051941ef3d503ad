package dev.egress.tests.verdicts;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.pricing.DantzigWolfe;
import dev.egress.modeling.BackendFault;
import dev.egress.modeling.Certificates;
import dev.egress.modeling.Conflict;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Evidence;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Result;
import dev.egress.modeling.SecondOpinions;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import dev.egress.plugin.Scoreboard;
import dev.egress.tests.verdicts.Unreliable.Vice;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A backend that lies, fails or stalls is caught on every way that its verdict can take to the user. */
class UnreliableBackendTest {
    private static final List<Integer> ITEMS = List.of(0, 1, 2, 3);
    private static final int[] WORTH = {10, 13, 7, 8};
    private static final int[] WEIGHT = {5, 7, 4, 3};

    /** Items 1 and 3 are worth 21. The best without item 1 is 18. */
    private final Model model = new Model("knapsack");

    private final Variables<Integer> take = model.binaries("take", ITEMS);
    private final Constraint room = model.add(
            "room", sum(ITEMS, item -> take.get(item).times(WEIGHT[item])).le(10));

    UnreliableBackendTest() {
        model.maximize(sum(ITEMS, item -> take.get(item).times(WORTH[item])));
    }

    private static Solver with(Vice vice) {
        return Solvers.of(new Unreliable(vice));
    }

    private static void assertCaught(Summary summary, double optimum, BackendFault.Kind kind) {
        assertThat(summary.status()).as("%s", summary).isEqualTo(Status.OPTIMAL);
        assertThat(summary.objective().orElseThrow()).isCloseTo(optimum, within(1e-6));
        assertThat(summary.assurance().faults()).singleElement().satisfies(fault -> {
            assertThat(fault.backend()).isEqualTo("unreliable");
            assertThat(fault.kind()).isEqualTo(kind);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SAYS_INFEASIBLE   | OVERRULED | unreliable called a feasible model infeasible: highs without presolve found
            LOSES_THE_OPTIMUM | OVERRULED | unreliable gave the wrong bound 18: highs without presolve found a checked solution of 21
            GIVES_UP          | FAILED    | unreliable gave no sound answer, so highs took over
            THROWS            | FAILED    | unreliable failed (out of luck), so highs took over
            STALLS            | STALLED   | unreliable stalled, so highs took over
            HANGS             | FAILED    | unreliable hung, so highs took over
            """)
    void aDirectSolveGetsTheRightAnswer(Vice vice, BackendFault.Kind kind, String description) {
        List<Progress> events = new ArrayList<>();
        Result result = with(vice)
                .solve(
                        model,
                        SolveOptions.builder()
                                .timeLimit(60)
                                .onProgress(events::add)
                                .build());
        assertCaught(result.summary(), 21, kind);
        assertThat(result.toString()).contains(description);
        assertThat(result.evidence()).isEqualTo(Evidence.CONFIRMED);
        assertThat(result.summary().searchSeconds()).isLessThan(result.summary().seconds());
        assertThat(events.get(events.size() - 1).bound()).hasValue(21);
    }

    @Test
    void theRawAnswerIsTheBackendsOwn() {
        Result lost = Solvers.raw(new Unreliable(Vice.LOSES_THE_OPTIMUM)).solve(model);
        assertThat(lost.objective()).isEqualTo(18);
        assertThat(lost.evidence()).isEqualTo(Evidence.BACKEND);
        assertThat(lost.summary().solver()).isEqualTo("unreliable:raw");
        assertThat(lost.summary().assurance().secondOpinionSeconds()).isZero();
        assertThat(Solvers.raw(new Unreliable(Vice.GIVES_UP)).solve(model).evidence())
                .isEqualTo(Evidence.NONE);
        assertThatThrownBy(() -> Solvers.raw(new Unreliable(Vice.THROWS)).solve(model))
                .hasMessage("out of luck");
    }

    @Test
    void secondOpinionsCanBeDeclinedForOneSolve() {
        try (Session session = with(Vice.LOSES_THE_OPTIMUM).open(model)) {
            var unchecked =
                    SolveOptions.builder().secondOpinions(SecondOpinions.NONE).build();
            assertThat(session.solve(unchecked).objective()).isEqualTo(18);
            assertThat(session.solve().objective()).isEqualTo(21);
        }
    }

    @Test
    void aLazyConstraintThatIsGivenOnlyOnceStillBindsTheSecondOpinion() {
        AtomicBoolean given = new AtomicBoolean();
        model.lazyConstraints(point -> point.value(take.get(1)) > 0.5 && !given.getAndSet(true)
                ? List.of(take.get(1).le(0))
                : List.of());
        Result result = Solvers.named("highs").solve(model);
        assertThat(result.objective()).isEqualTo(18);
        assertThat(result.evidence()).isEqualTo(Evidence.CONFIRMED);
    }

    /** Both items together weigh 1e-7 too much in relative terms, which SCIP's tolerance admits and that of HiGHS does not. */
    @Test
    void aSolutionThatOwesItselfToTheToleranceOverrulesNobody() {
        Model tight = new Model("tight");
        Variable first = tight.binary("first");
        Variable second = tight.binary("second");
        tight.add("room", first.times(5_000_000).plus(second.times(5_000_001)).le(10_000_000));
        tight.maximize(first.times(2).plus(second));
        Result result = Solvers.named("highs").solve(tight);
        assertThat(result.objective()).isEqualTo(2);
        assertThat(result.summary().assurance().faults()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"SAYS_INFEASIBLE", "LOSES_THE_OPTIMUM"})
    void bendersIsRunAgain(Vice vice) {
        Variable bonus = model.continuous("bonus", 0, 5);
        model.add("bonus", bonus.le(take.get(3).times(2)));
        model.maximize(model.objective().plus(bonus));
        Solver benders =
                Benders.builder(with(vice)).search(Benders.Search.ITERATIVE).build();
        Result result = benders.solve(model);
        assertCaught(result.summary(), 23, BackendFault.Kind.OVERRULED);
        assertThat(result.evidence()).isEqualTo(Evidence.CONFIRMED);
    }

    @ParameterizedTest
    @EnumSource(names = {"SAYS_INFEASIBLE", "LOSES_THE_OPTIMUM"})
    void dantzigWolfeIsRunAgain(Vice vice) {
        // Only a block that is too hard for the layer's own short search reaches the backend's. No even sum is odd.
        var halves = model.binaries("half", Indices.upTo(15));
        Variable odd = model.binary("odd");
        odd.setCost(-1);
        model.addBlock(List.of(
                room,
                model.add("parity", halves.sum().times(2).plus(odd.times(15)).eq(15))));
        model.add("few", take.sum().le(3));
        model.maximize(model.objective().plus(1));
        Result result = DantzigWolfe.builder(with(vice)).cutRounds(0).build().solve(model);
        assertCaught(result.summary(), 21, BackendFault.Kind.OVERRULED);
    }

    @ParameterizedTest
    @EnumSource(names = {"SAYS_INFEASIBLE", "LOSES_THE_OPTIMUM"})
    void aMethodThatTrustsAnInnerSolveIsRunAgain(Vice vice) {
        Method<Model, Double> trusting =
                Method.of("trusting", "", new NoOptions(), (instance, none, solver, limits) -> {
                    Scoreboard<Double> board = Scoreboard.whole(Sense.MAXIMIZE, solver, limits);
                    Result inner = solver.solve(
                            instance,
                            board.limits()
                                    .onProgress(event -> event.bound().ifPresent(board::prove))
                                    .build());
                    if (!inner.hasSolution()) {
                        return board.infeasible("Nothing fits.");
                    }
                    board.offer(inner.objective(), inner.objective());
                    return board.answer(plan -> plan);
                });
        Answer<Double> answer = trusting.solve(model, with(vice), SolveOptions.DEFAULTS);
        assertCaught(answer.summary(), 21, BackendFault.Kind.OVERRULED);
        assertThat(answer.plan()).contains(21.0);
        assertThat(answer.notes()).isEmpty();
        assertThat(answer.summary().evidence()).isEqualTo(Evidence.METHOD);
    }

    @Test
    void aFeasibleModelIsNotExplained() {
        assertThat(with(Vice.SAYS_INFEASIBLE).explain(model)).isEmpty();
    }

    @Test
    void aConflictIsOneEvenIfTheBackendCallsEveryPartInfeasible() {
        Constraint half = model.add("half", take.get(0).plus(take.get(1)).eq(0.5));
        Conflict conflict = with(Vice.SAYS_INFEASIBLE).explain(model).orElseThrow();
        assertThat(conflict.constraints()).containsExactly(half);
        assertThat(conflict.bounds())
                .extracting(Conflict.Bound::kind)
                .containsExactly(Conflict.Kind.INTEGRALITY, Conflict.Kind.INTEGRALITY);
        // The conflict's integers have no bounds, so the second opinion on the stand-in's verdict may not finish.
        assertThat(conflict.assurance().evidence()).isIn(Evidence.CONFIRMED, Evidence.BACKEND);
        assertThat(conflict.assurance().faults()).isNotEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"SAYS_INFEASIBLE", "LOSES_THE_OPTIMUM"})
    void theSearchForACertificateFindsWhatARawBackendLost(Vice vice, @TempDir Path folder) {
        Path proof = folder.resolve("proof.vipr");
        Result result = Certificates.solve(Solvers.raw(new Unreliable(vice)), model, SolveOptions.DEFAULTS, proof);
        assertThat(result.objective()).isEqualTo(21);
        assertThat(result.isOne(take.get(1))).isTrue();
        assertThat(result.evidence()).isEqualTo(Evidence.CERTIFIED);
        assertThat(result.summary().assurance().faults())
                .extracting(BackendFault::kind)
                .containsExactly(BackendFault.Kind.OVERRULED);
        assertThat(Certificates.check(model, proof).bound()).hasValue(21);
    }
}
