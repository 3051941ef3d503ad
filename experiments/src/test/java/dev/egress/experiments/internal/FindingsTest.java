package dev.egress.experiments.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.experiments.internal.output.TableFormat;
import dev.egress.modeling.Progress;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.plugin.Job;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.study.RunLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingsTest {
    private static final RunLimits LIMITS = RunLimits.DEFAULTS.withTimeLimit(99);

    private final List<Finished> finished = new ArrayList<>();
    private Sense sense = Sense.MINIMIZE;
    private boolean estimated;
    private StopReason unproved = StopReason.TIME_LIMIT;

    private void add(String instance, String solver, Status status, double objective, double bound, double seconds) {
        var identity = new Job.Identity("p", sense, List.of(instance), List.of(), "m", List.of());
        var run = new Run(
                instance + solver,
                new Run.Subject(instance, instance, List.of(), instance),
                new Run.Contender(solver, "m", List.of(), solver, List.of()),
                List.of(),
                identity,
                0);
        var summary = new Summary(
                solver,
                status,
                status == Status.FEASIBLE ? unproved : StopReason.COMPLETED,
                known(objective),
                known(bound),
                seconds,
                300,
                0,
                List.of(),
                List.of(),
                List.of(),
                estimated);
        var circumstances = new Row.Circumstances(Machine.current(), "", seconds, LIMITS, "", null, List.of());
        finished.add(new Finished(
                run,
                new Row(
                        Optional.of(summary),
                        Optional.empty(),
                        List.of(),
                        List.of(),
                        new Row.Versions("", "", ""),
                        circumstances)));
    }

    private static OptionalDouble known(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private Manifest manifest() {
        return new Manifest(
                1,
                "test",
                new Build(List.of(), ""),
                LIMITS,
                finished.stream().map(Finished::run).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "MINIMIZE, OPTIMAL, 11, 11, b on i gives the optimum as 11",
        "MAXIMIZE, OPTIMAL, 11, 11, a on i gives the optimum as 10",
        "MINIMIZE, FEASIBLE, 12, 10.5, b on i gives the bound 10.5",
        "MINIMIZE, FEASIBLE, 9, 8, a on i gives the optimum as 10",
        "MAXIMIZE, UNKNOWN, NaN, 9, b on i gives the bound 9",
        "MINIMIZE, INFEASIBLE, NaN, NaN, b on i says infeasible",
        "MINIMIZE, UNBOUNDED, NaN, NaN, b on i says unbounded",
        "MINIMIZE, FEASIBLE, 12, 9,",
        "MAXIMIZE, FEASIBLE, 9, 12,",
        "MINIMIZE, OPTIMAL, 10.000001, 10.000001,",
        "MINIMIZE, UNKNOWN, NaN, NaN,"
    })
    void aSecondRunIsHeldAgainstAnOptimumOfTen(
            Sense direction, Status status, double objective, double bound, String expected) {
        sense = direction;
        add("i", "a", Status.OPTIMAL, 10, 10, 1);
        add("i", "b", status, objective, bound, 1);
        add("other", "a", Status.OPTIMAL, 3, 3, 1);
        List<String> found = new Findings(List.of(new Findings.Part(manifest(), finished))).contradictions();
        if (expected == null) {
            assertThat(found).isEmpty();
        } else {
            assertThat(found).singleElement().asString().startsWith(expected);
        }
    }

    @Test
    void anEstimateRefutesNoBound() {
        add("i", "a", Status.OPTIMAL, 10, 10, 1);
        estimated = true;
        add("i", "b", Status.FEASIBLE, 9, 8, 1);
        assertThat(new Findings(List.of(new Findings.Part(manifest(), finished))).contradictions())
                .isEmpty();
    }

    @Test
    void meansAndProfilesCountAnUnsolvedRunAgainstItsContender() {
        add("i", "a", Status.OPTIMAL, 1, 1, 3);
        add("i", "b", Status.OPTIMAL, 1, 1, 15);
        add("j", "a", Status.FEASIBLE, 2, 1, 5);
        add("j", "b", Status.OPTIMAL, 1, 1, 8);
        add("unfinished", "a", Status.OPTIMAL, 1, 1, 1);
        var standings = new Standings(manifest(), finished, new Contradictions(finished), false);
        // The square roots of 4 * 100 and 16 * 9, less the shift.
        assertThat(TableFormat.TEXT.write(standings.summary()))
                .containsPattern("a +2 +1 +0 +19.00 +300")
                .containsPattern("b +2 +2 +0 +11.00 +300")
                .contains("1 runs of each are left out");
        assertThat(standings.profile().series().get(0).samples())
                .containsExactly(new Chart.Sample(1, 0.5), new Chart.Sample(6.25, 0.5));
        assertThat(standings.profile().series().get(1).samples())
                .containsExactly(new Chart.Sample(1, 0.5), new Chart.Sample(5, 1), new Chart.Sample(6.25, 1));
    }

    @Test
    void aHeuristicCountsWithItsOwnTime() {
        unproved = StopReason.COMPLETED;
        add("i", "exact", Status.OPTIMAL, 1, 1, 15);
        add("i", "greedy", Status.FEASIBLE, 2, Double.NaN, 2);

        assertThat(TableFormat.TEXT.write(
                        new Standings(manifest(), finished, new Contradictions(finished), false).summary()))
                .containsPattern("solved +ended with a plan")
                .containsPattern("greedy +1 +0 +1 +0 +2.00");
    }

    @Test
    void aLongTraceStaysSmallAndKeepsItsSpan() {
        Trace trace = new Trace();
        IntStream.range(0, 100_000)
                .forEach(
                        at -> trace.accept(new Progress(at / 100.0, OptionalDouble.empty(), OptionalDouble.of(at), 0)));
        add("i", "a", Status.OPTIMAL, 1e5, 1e5, 1000);
        List<Trace.Moment> moments =
                trace.endingIn(finished.get(0).row().summary().orElseThrow());
        assertThat(moments)
                .hasSizeBetween(100, 401)
                .startsWith(new Trace.Moment(0, null, 0.0))
                .endsWith(new Trace.Moment(1000, 1e5, 1e5));
        assertThat(moments.stream().filter(moment -> moment.seconds() < 500).count())
                .isGreaterThan(30);
    }
}
