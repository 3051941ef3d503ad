package dev.egress.instances.hurricane;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.hurricane.Tariff;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A coast of our own, with towns on its shore, shelters inland and a storm from the south-east. Its costs are those of the paper's Table 2.
 *
 * @param periods with a random landfall, the storm is expected two before the last
 * @param states of the chain in the last period, for each direction in which the storm can stray
 */
public record HurricaneRecipe(int demandPoints, int shelters, int periods, Forecast.Landfall landfall, int states) {
    public static final HurricaneRecipe SMALL = new HurricaneRecipe(3, 3, 7, Forecast.Landfall.FIXED, 4);

    private static final double HALF_SHORE = 85;
    private static final double HALF_REGION = 285;
    private static final double MILES_PER_PERIOD = 150;
    private static final Spot CENTRE = new Spot(-40, 210);

    public HurricaneRecipe {
        Parameters.requireBetween("demandPoints", demandPoints, 1, 200);
        Parameters.requireBetween("shelters", shelters, 1, 200);
        Parameters.requireBetween("periods", periods, 4, 30);
    }

    public Hurricane draw(long seed) {
        Random random = Parameters.random(seed);
        List<Hurricane.DemandPoint> points = IntStream.range(0, demandPoints)
                .mapToObj(at -> new Hurricane.DemandPoint(
                        "town " + at,
                        100.0 * (10 + random.nextInt(150)),
                        new Spot(Math.rint(HALF_SHORE * (2 * (at + random.nextDouble()) / demandPoints - 1)), 0)))
                .toList();
        double population =
                points.stream().mapToDouble(Hurricane.DemandPoint::population).sum();
        List<Hurricane.Shelter> refuges = IntStream.range(0, shelters)
                .mapToObj(at -> {
                    Spot place = new Spot(random.nextInt(241) - 120, 25 + random.nextInt(140));
                    return new Hurricane.Shelter(
                            "shelter " + at,
                            Math.rint(1.5 * population / shelters * (0.5 + random.nextDouble())),
                            Math.rint(place.distanceTo(CENTRE)) / 100,
                            place);
                })
                .toList();
        List<Spot> inland =
                refuges.stream().map(shelter -> requireNonNull(shelter.place())).toList();
        List<Spot> shore =
                points.stream().map(point -> requireNonNull(point.place())).toList();
        return Tariff.BASELINE.in(
                periods,
                new Tariff.Setting(
                        points,
                        refuges,
                        costs(shore, inland, 10),
                        costs(inland, inland, 100),
                        forecast(seed, random),
                        null,
                        null));
    }

    private static List<List<Double>> costs(List<Spot> from, List<Spot> to, double milesPerUnit) {
        return from.stream()
                .map(source -> to.stream()
                        .map(sink -> Math.rint(source.distanceTo(sink)) / milesPerUnit)
                        .toList())
                .toList();
    }

    private Forecast forecast(long seed, Random random) {
        boolean fixed = landfall == Forecast.Landfall.FIXED;
        int expected = fixed ? periods - 1 : periods - 3;
        double aim = random.nextInt(81) - 40;
        double peak = 120 + random.nextInt(21);
        List<Forecast.Waypoint> track = IntStream.range(0, periods)
                .mapToObj(period -> {
                    double ahead = expected - period;
                    return new Forecast.Waypoint(
                            new Spot(aim + 25 * ahead, -MILES_PER_PERIOD * ahead),
                            Math.max(40, peak - 9 * Math.abs(ahead - 1)));
                })
                .toList();
        List<Spot> coast = fixed
                ? List.of(new Spot(-HALF_REGION, 0), new Spot(HALF_REGION, 0))
                : List.of(
                        new Spot(-2 * HALF_REGION, -60),
                        new Spot(-HALF_SHORE, 0),
                        new Spot(HALF_SHORE, 0),
                        new Spot(2 * HALF_REGION, 120),
                        new Spot(2 * HALF_REGION, 700),
                        new Spot(-2 * HALF_REGION, 700));
        return new Forecast(
                track,
                landfall,
                coast,
                ForecastErrors.ATLANTIC,
                2 * HALF_REGION,
                Math.min(6, expected),
                states,
                false,
                seed);
    }
}
