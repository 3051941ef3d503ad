package dev.egress.models.multicommodity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.multicommodity.Commodity;
import dev.egress.instances.multicommodity.SharedFlow;
import dev.egress.instances.multicommodity.SharedNetwork;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Status;
import dev.egress.networks.Fractions;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Method;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownAnswersTest {
    private static SharedNetwork.Arc arc(String from, String to, long capacity, long time) {
        return new SharedNetwork.Arc(from, to, capacity, time, null);
    }

    private static SharedNetwork instance(List<SharedNetwork.Arc> arcs, Commodity... commodities) {
        return new SharedNetwork(TimeModel.CONTINUOUS, true, null, arcs, List.of(commodities));
    }

    private static SharedNetwork figureOne() {
        return instance(List.of(arc("s", "v", 2, 3), arc("v", "t", 1, 2)), Commodity.between("only", "s", "t", 2));
    }

    /** Rebuilt from the caption, and scaled as after Lemma 3.2. */
    private static SharedNetwork figureTwo(long scale) {
        return instance(
                List.of(
                        arc("a", "b", scale, 2 * scale),
                        arc("b", "c", scale, 0),
                        arc("c", "d", scale, 0),
                        arc("d", "e", scale, 2 * scale)),
                Commodity.between("1", "a", "c", scale * scale),
                Commodity.between("2", "b", "d", 2 * scale * scale),
                Commodity.between("3", "c", "e", scale * scale));
    }

    @Test
    void figureOneLastsSevenAndEndsInStepSix() {
        for (Method<SharedNetwork, SharedFlow> method : MulticommodityMethods.all()) {
            assertThat(Runs.solve(figureOne(), method.name()).objective())
                    .as(method.name())
                    .isEqualTo(7);
            assertThat(Runs.solve(Runs.under(TimeModel.DISCRETE, true, figureOne()), method.name())
                            .objective())
                    .isEqualTo(6);
        }
        assertThat(Runs.optimum(Runs.under(TimeModel.CONTINUOUS, false, figureOne())))
                .isEqualTo(new BigFraction(7));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 5})
    void inFigureTwoStorageSavesAQuarter(long scale) {
        assertThat(Runs.optimum(figureTwo(scale))).isEqualTo(new BigFraction(3 * scale));
        assertThat(Runs.optimum(Runs.under(TimeModel.CONTINUOUS, false, figureTwo(scale))))
                .isEqualTo(new BigFraction(4 * scale));
    }

    /** Rebuilt from the caption: the commodities reach one shared arc one after another. */
    @ParameterizedTest
    @ValueSource(ints = {2, 6})
    void figureFourShowsThatTheRatioOfTwoIsTight(int count) {
        List<SharedNetwork.Arc> arcs = new ArrayList<>(List.of(arc("in", "out", 1, 0)));
        Commodity[] commodities = new Commodity[count];
        for (int index = 0; index < count; index++) {
            arcs.add(arc("s" + index, "in", 1, index));
            arcs.add(arc("out", "t" + index, 1, count - 1L - index));
            commodities[index] = Commodity.between("c" + index, "s" + index, "t" + index, 1);
        }
        assertThat(Runs.optimum(instance(arcs, commodities))).isEqualTo(new BigFraction(count));
        assertThat(Runs.solve(instance(arcs, commodities), "length-bounded").duration())
                .isEqualTo(new BigFraction(2 * count - 1));
    }

    @Test
    void exampleOneNeedsAFinerGridThanWholeSteps() {
        SharedNetwork instance = instance(List.of(arc("s", "t", 2, 0)), Commodity.between("only", "s", "t", 1));
        assertThat(Runs.optimum(instance)).isEqualTo(BigFraction.ONE_HALF);
        assertThat(Runs.solve(instance, "earliest-arrival").duration()).isEqualTo(BigFraction.ONE_HALF);
        assertThat(Runs.solve(instance, "earliest-arrival-expansion").duration())
                .isEqualTo(BigFraction.ONE);
    }

    /** The paid road takes as many units as the budget buys, and the rest need 5 + rest / 3. */
    @ParameterizedTest
    @CsvSource({"0, 25/3", "4, 23/3", "7, 43/6", "100, 2"})
    void aBudgetBuysTime(long budget, String duration) {
        List<SharedNetwork.Arc> arcs = List.of(arc("s", "t", 3, 5), new SharedNetwork.Arc("s", "t", 10, 1, 2L));
        SharedNetwork instance = new SharedNetwork(
                TimeModel.CONTINUOUS, false, budget, arcs, List.of(Commodity.between("only", "s", "t", 10)));
        assertThat(Runs.optimum(instance)).isEqualTo(Fractions.parse(duration));
    }

    @Test
    void aSliverOfTimeCostsAWholeStep() {
        SharedNetwork instance =
                instance(List.of(arc("s", "t", 999_999_999, 3)), Commodity.between("only", "s", "t", 1_000_000_000));
        assertThat(Runs.optimum(instance)).isEqualTo(new BigFraction(1, 999_999_999).add(4));
        assertThat(Runs.solve(Runs.under(TimeModel.DISCRETE, true, instance), "expansion")
                        .objective())
                .isEqualTo(4);
    }

    @Test
    void whatRulesOutAFlowIsNamed() {
        List<SharedNetwork.Arc> closed = List.of(arc("s", "t", 0, 1), arc("t", "s", 1, 1));
        assertInfeasible(
                instance(closed, Commodity.between("x", "s", "t", 1)),
                "Source 's' of commodity 'x' cannot reach a sink.");
        Commodity uneven = new Commodity(
                "x",
                List.of(new Commodity.Terminal("a", 3), new Commodity.Terminal("b", 1)),
                List.of(new Commodity.Terminal("c", 1), new Commodity.Terminal("d", 3)),
                null,
                null);
        assertInfeasible(
                instance(List.of(arc("a", "c", 1, 1), arc("b", "d", 1, 1)), uneven),
                "at 'a' is 2 more than the sinks within reach want");
        Commodity poor = new Commodity(
                "x", List.of(new Commodity.Terminal("s", 2)), List.of(new Commodity.Terminal("t", 2)), List.of(3L), 5L);
        assertInfeasible(instance(List.of(arc("s", "t", 1, 1)), poor), "of commodity 'x' cost 6, but the budget is 5");
    }

    private static void assertInfeasible(SharedNetwork instance, String reason) {
        Answer<SharedFlow> answer = Runs.answer(instance, "expansion");
        assertThat(answer.summary().status()).isEqualTo(Status.INFEASIBLE);
        assertThat(answer.notes()).anyMatch(note -> note.contains(reason));
    }

    @Test
    void aMethodRefusesWhatItsTheoremDoesNotCover() {
        SharedNetwork noStorage = Runs.under(TimeModel.CONTINUOUS, false, figureTwo(1));
        SharedNetwork cyclic =
                instance(List.of(arc("s", "t", 1, 1), arc("t", "s", 1, 1)), Commodity.between("x", "s", "t", 1));
        SharedNetwork budgeted = new SharedNetwork(TimeModel.CONTINUOUS, true, 1L, cyclic.arcs(), cyclic.commodities());
        assertThatThrownBy(() -> Runs.answer(noStorage, "condensed"))
                .hasMessageContaining("several commodities without storage");
        assertThatThrownBy(() -> Runs.answer(cyclic, "condensed-acyclic")).hasMessageContaining("without cycles");
        assertThatThrownBy(() -> Runs.answer(budgeted, "repeated")).hasMessageContaining("no budget");
        assertThatThrownBy(() -> Runs.answer(figureTwo(1), "earliest-arrival")).hasMessageContaining("one commodity");
    }

    @Test
    void aCancelledRunClaimsNothing() {
        Cancellation token = new Cancellation();
        token.cancel();
        for (Method<SharedNetwork, SharedFlow> method : MulticommodityMethods.all()) {
            Answer<SharedFlow> answer = method.solve(
                    figureOne(),
                    Runs.SOLVER,
                    SolveOptions.builder().cancellation(token).build());
            assertThat(answer.summary().status()).isEqualTo(Status.UNKNOWN);
        }
    }
}
