package dev.egress.tests.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.egress.instances.hurricane.Autoregression;
import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.ForecastErrors;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.StormState;
import dev.egress.instances.internal.hurricane.ForecastStorms;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.instances.internal.hurricane.Storms;
import dev.egress.models.hurricane.HurricaneProblem;
import dev.egress.tests.Invocation;
import dev.egress.tests.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bhattarai and Song's files, and the figures that they state. */
class HurricaneAnswersTest {
    @TempDir
    Path folder;

    private static Hurricane read(String instance) {
        return new HurricaneProblem()
                .importer()
                .orElseThrow()
                .read(List.of(SharedData.path("data/hurricane/Data/" + instance)), List.of());
    }

    @Test
    void theFittedErrorsAreThoseOfTheirTable() {
        ForecastErrors fitted = read("Ian/Instances").forecast().errors();
        Function<ForecastErrors, double[]> figures = errors -> DoubleStream.concat(
                        Stream.of(errors.along(), errors.cross(), errors.track(), errors.wind())
                                .flatMapToDouble(kind -> DoubleStream.of(kind.rho(), kind.sigma())),
                        DoubleStream.of(errors.firstTrack()))
                .toArray();
        assertThat(figures.apply(fitted)).containsExactly(figures.apply(ForecastErrors.ATLANTIC), within(0.005));
    }

    /** Errors that never change put a storm of ours just where one of their states is. */
    @Test
    void ourDemandAtLandfallIsThatOfTheirChain() {
        Hurricane florence = read("Florence/Instance_I10_J10");
        Forecast given = florence.forecast();
        Autoregression steady = new Autoregression(1, 0);
        List<StormState> forecastCategory = florence.chain().get(10).stream()
                .filter(state -> state.eye().category() == 2)
                .toList();
        assertThat(forecastCategory).hasSize(15).allSatisfy(state -> {
            ForecastErrors errors = new ForecastErrors(
                    steady, steady, steady, steady, Math.abs(state.eye().cross()));
            Storms storms = new ForecastStorms(
                    new Forecast(
                            given.track(),
                            given.landfall(),
                            given.coast(),
                            errors,
                            given.reach(),
                            given.leadPeriods(),
                            1,
                            false,
                            1),
                    florence.demandPoints());
            Random random = new Random(1);
            Sighting ours = Stream.generate(() ->
                            (Sighting.AtSea) storms.complete(List.of(), random).get(10))
                    .filter(seen -> seen.eye().cross() * state.eye().cross() > 0)
                    .findFirst()
                    .orElseThrow();
            assertThat(ours.demand())
                    .zipSatisfy(state.demand(), (own, theirs) -> assertThat(own).isCloseTo(theirs, within(0.001)));
        });
    }

    @Test
    void theirFolderGoesThroughImportSolveAndCheck() throws IOException {
        String instance = folder.resolve("florence.json").toString();
        String result = folder.resolve("result.json").toString();
        assertThat(Invocation.of(
                                "import",
                                "hurricane",
                                SharedData.path("data/hurricane/Data/Florence/Instance_I3_J3")
                                        .toString(),
                                "--set",
                                "trackStates=3",
                                "--out",
                                instance)
                        .exitCode())
                .isZero();
        JsonNode solved = Invocation.of(
                        "solve",
                        instance,
                        "--set",
                        "iterations=10",
                        "--set",
                        "paths=20",
                        "--set",
                        "storms=0",
                        "--json",
                        "--out",
                        result)
                .json();
        assertThat(solved.get("verified").asBoolean()).isTrue();
        assertThat(Invocation.of("check", instance, result).out()).contains("(an estimate)");
    }

    /** Their own samples are not the stored ones, and a mean of 100 storms has a standard error of 1.6%. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"Florence/Instance_I10_J10, 1986354", "Ian/Instances, 29680097"})
    void theTwoStageOptimumIsWithinSamplingErrorOfTheirs(String instance, double published) throws IOException {
        String file = folder.resolve("storm.json").toString();
        assertThat(Invocation.of(
                                "import",
                                "hurricane",
                                SharedData.path("data/hurricane/Data/" + instance)
                                        .toString(),
                                "--out",
                                file)
                        .exitCode())
                .isZero();
        JsonNode solved = Invocation.of("solve", file, "--set", "model=two-stage", "--set", "storms=0", "--json")
                .json();
        assertThat(solved.get("status").asText()).isEqualTo("optimal");
        assertThat(solved.get("objective").asDouble()).isCloseTo(published, withinPercentage(2 * 1.6));
    }
}
