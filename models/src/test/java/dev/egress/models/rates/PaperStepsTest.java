package dev.egress.models.rates;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.models.rates.internal.core.Schedule;
import dev.egress.models.rates.internal.core.Workload;
import dev.egress.models.rates.internal.paper.Insertion;
import dev.egress.models.rates.internal.paper.RateProfile;
import dev.egress.models.rates.internal.paper.RateProfile.Piece;
import dev.egress.models.rates.internal.paper.Signature;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The steps of the paper's heuristics and branching, on its own figures where it gives them. */
class PaperStepsTest {
    private static RateProfile profile(double[] times, double... rates) {
        return RateProfile.of(times, q -> rates[q]);
    }

    private static Signature signature(RateProfile... profiles) {
        return Signature.choose(List.of(profiles), new Random(1)).orElseThrow();
    }

    @Test
    void insertFollowsTheTraceOfTheAppendix() {
        Insertion insertion = new Insertion(Workload.of(Examples.APPENDIX), 2);
        assertThat(insertion.insertAll(List.of(0, 1, 2))).isEmpty();
        Schedule schedule = insertion.schedule();
        assertThat(IntStream.range(0, 3).mapToDouble(schedule::start)).containsExactly(0.0, 1.0, 2.0);
        assertThat(IntStream.range(0, 3).mapToDouble(schedule::rate)).containsExactly(4.0, 3.0, 4.0);
    }

    @Test
    void insertNamesTheTaskThatFindsNoRoom() {
        assertThat(new Insertion(Workload.of(Examples.APPENDIX), 2).insertAll(List.of(2, 0, 1)))
                .hasValue(new Insertion.Failure(0, OptionalInt.of(2)));
    }

    @Test
    void whateverInsertAcceptsIsFeasible() {
        int accepted = 0;
        for (long seed = 1; seed <= 200; seed++) {
            Workload workload = Workload.of(Examples.random(6, seed));
            Insertion insertion = new Insertion(workload, 0.25);
            if (workload.leastSlack() >= 0.25
                    && insertion.insertAll(workload.all()).isEmpty()) {
                accepted++;
                assertThat(insertion.schedule().isFeasible()).isTrue();
                assertThat(insertion.schedule().margin()).isGreaterThan(0.25 - 1e-9);
            }
        }
        assertThat(accepted).isGreaterThan(5);
    }

    @Test
    void smoothingKeepsTheWork() {
        double[] times = {0, 2, 4, 6, 8};
        assertThat(profile(times, 0, 1, 4, 1).averaged()).isEqualTo(new Piece(2, 8, 2));
        assertThat(profile(times, 0, 1, 4, 1).trimmed()).isEqualTo(new Piece(3.5, 6.5, 4));
        assertThat(profile(times, 1, 4, 4, 0).trimmed()).isEqualTo(new Piece(1.5, 6, 4));
        assertThat(profile(times, 4, 2, 0, 0).trimmed()).isEqualTo(new Piece(0, 3, 4));
        assertThat(profile(times, 3, 3, 0, 0).trimmed()).isEqualTo(new Piece(0, 4, 3));
    }

    @Test
    void aSingleStepBranchesAsInFigure11() {
        assertThat(signature(profile(new double[] {10, 20, 26}, 6, 8))).isEqualTo(new Signature(0, 12.5, 20, 2));
        assertThat(signature(profile(new double[] {10, 20, 26}, 10, 8))).isEqualTo(new Signature(0, 20, 24.8, 2));
    }

    @Test
    void valleysComeBeforeStairsAndStairsBeforeSteps() {
        double[] times = {10, 16, 20, 26, 30};
        RateProfile step = profile(times, 1, 90, 90, 90);
        RateProfile stairs = profile(times, 2, 5, 19, 0);
        assertThat(signature(step, stairs, profile(times, 5, 3, 2, 4))).isEqualTo(new Signature(2, 16, 26, 5));
        assertThat(signature(step, stairs)).isEqualTo(new Signature(1, 16, 20, 17));
        assertThat(Signature.choose(List.of(profile(times, 0, 3, 3, 0)), new Random(1)))
                .isEmpty();
    }
}
