package dev.egress.instances.hurricane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.egress.instances.internal.hurricane.DemandRule;
import dev.egress.instances.internal.hurricane.Land;
import dev.egress.instances.internal.hurricane.Lattice;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.instances.internal.hurricane.Storms;
import dev.egress.instances.internal.hurricane.Weather;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeatherTest {
    @Test
    void aFitRecoversTheProcessThatMadeTheErrors() {
        Autoregression truth = new Autoregression(0.9, 3);
        Random random = new Random(1);
        Autoregression fitted =
                Autoregression.fit(Stream.generate(() -> DoubleStream.iterate(0, error -> truth.after(error, random))
                                .limit(11)
                                .toArray())
                        .limit(2000)
                        .toList());
        assertThat(fitted.rho()).isCloseTo(0.9, within(0.015));
        assertThat(fitted.sigma()).isCloseTo(3, within(0.05));
    }

    /** The best two points for a normal distribution are its half means, at the root of 2 over pi. */
    @Test
    void aLatticeFindsTheKnownQuantiserAndTheChanceOfKeepingTheSign() {
        Random random = new Random(2);
        double[] first =
                DoubleStream.generate(random::nextGaussian).limit(20_000).toArray();
        double[] second = DoubleStream.of(first)
                .map(error -> 0.5 * error + Math.sqrt(0.75) * random.nextGaussian())
                .map(error -> 0.99 * error)
                .toArray();
        Lattice lattice = new Lattice(List.of(new double[first.length], first, second), 2);
        assertThat(lattice.values(0)).containsExactly(0);
        assertThat(lattice.values(1)).containsExactly(new double[] {-0.798, 0.798}, within(0.05));
        assertThat(lattice.moves(1)[0][0]).isCloseTo(0.5 + Math.asin(0.5) / Math.PI, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"FIXED, 12, 1", "FIXED, 12, 2", "RANDOM, 6, 1", "RANDOM, 6, 2"})
    void theChainsStormsAreLikeTheForecasts(Forecast.Landfall landfall, int states, long seed) {
        Weather weather = new Weather(new HurricaneRecipe(3, 3, 8, landfall, states).draw(seed));
        ToDoubleFunction<List<Sighting>> leaving = storm -> 1
                - storm.stream()
                        .mapToDouble(seen -> 1 - seen.demand().get(0))
                        .reduce(1, (left, staying) -> left * staying);
        for (ToDoubleFunction<List<Sighting>> figure : List.<ToDoubleFunction<List<Sighting>>>of(leaving, List::size)) {
            assertThat(mean(weather.chain(), figure))
                    .isCloseTo(mean(weather.forecast().orElseThrow(), figure), withinPercentage(4));
        }
    }

    private static double mean(Storms storms, ToDoubleFunction<List<Sighting>> figure) {
        Random random = new Random(5);
        return Stream.generate(() -> storms.complete(List.of(), random))
                .limit(1000)
                .mapToDouble(figure)
                .average()
                .orElseThrow();
    }

    @Test
    void aRandomLandfallEndsOnTheCoastAndAStormGoesOnFromWhatWasSeen() {
        Hurricane hurricane = new HurricaneRecipe(2, 2, 9, Forecast.Landfall.RANDOM, 3).draw(1);
        Land land = new Land(hurricane.forecast().coast());
        Storms storms = new Weather(hurricane).forecast().orElseThrow();
        Random random = new Random(3);
        List<List<Sighting>> drawn = Stream.generate(() -> storms.complete(List.of(), random))
                .limit(50)
                .toList();
        assertThat(drawn.stream().map(List::size).distinct()).hasSizeGreaterThan(2);
        for (List<Sighting> storm : drawn) {
            List<Boolean> ashore = storm.stream()
                    .map(seen -> land.isWithin(1e-3, ((Sighting.AtSea) seen).place()))
                    .toList();
            assertThat(ashore.indexOf(true)).isIn(storm.size() - 1, storm.size() == 9 ? -1 : storm.size() - 1);
            assertThat(storms.complete(storm.subList(0, 2), random).subList(0, 2))
                    .isEqualTo(storm.subList(0, 2));
        }
    }

    @Test
    void demandIsTheClampedProductOfThreeFactors() {
        List<Forecast.Waypoint> track = Stream.of(-300, -200, -100, 0)
                .map(north -> new Forecast.Waypoint(new Spot(0, north), 100))
                .toList();
        Forecast forecast = new Forecast(
                track,
                Forecast.Landfall.FIXED,
                List.of(new Spot(-200, 0), new Spot(200, 0)),
                ForecastErrors.ATLANTIC,
                100,
                2,
                3,
                false,
                1);
        DemandRule rule = new DemandRule(forecast, List.of(new Hurricane.DemandPoint("a", 1, new Spot(0, 0))));
        assertThat(rule.beforeFixedLandfall(2, new Spot(25, -100), 4).get(0))
                .isCloseTo(0.8 * 0.75 * 0.5, within(1e-12));
        assertThat(rule.beforeFixedLandfall(2, new Spot(150, -300), 4)).containsExactly(0.0);
        assertThat(rule.beforeRandomLandfall(1, new Spot(30, -40), 5, 2.5).get(0))
                .isCloseTo(0.5 * 0.25, within(1e-12));
        assertThat(rule.beforeRandomLandfall(1, new Spot(300, -400), 5, 9)).containsExactly(0.0);
    }
}
