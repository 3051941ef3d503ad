package dev.egress.instances.internal.hurricane;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.hurricane.Eye;
import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.Spot;
import java.util.List;

/** The share of people who want to leave, as the product (14) of intensity, nearness and lead time. Each factor is kept from 0 to 1. */
public final class DemandRule {
    private final Forecast forecast;
    private final List<Spot> places;

    public DemandRule(Forecast forecast, List<Hurricane.DemandPoint> points) {
        this.forecast = forecast;
        this.places =
                points.stream().map(point -> requireNonNull(point.place())).toList();
    }

    /** The distance from the coast stands for the lead time, and a storm that is off neither end of the coast causes no demand. */
    public List<Double> beforeFixedLandfall(int period, Spot storm, int category) {
        Axis coast = new Axis(forecast.coast().get(0), forecast.coast().get(1));
        int lastQuiet = forecast.track().size() - 1 - forecast.leadPeriods();
        double approach = Math.abs(coast.left(forecast.track().get(lastQuiet).place()));
        boolean threatens = period > lastQuiet
                && approach > 0
                && coast.ahead(storm) >= 0
                && coast.ahead(storm) <= coast.ahead(forecast.coast().get(1));
        return places.stream()
                .map(place -> threatens
                        ? product(
                                category,
                                Math.abs(coast.ahead(storm) - coast.ahead(place)),
                                Math.abs(coast.left(storm) - coast.left(place)) / approach)
                        : 0)
                .toList();
    }

    /** There is none in the first period. */
    public List<Double> beforeRandomLandfall(int period, Spot storm, int category, double expectedLandfall) {
        return places.stream()
                .map(place -> period == 0
                        ? 0
                        : product(
                                category,
                                storm.distanceTo(place),
                                (expectedLandfall - period) / forecast.leadPeriods()))
                .toList();
    }

    private double product(int category, double miles, double lead) {
        return (double) category
                / Eye.STRONGEST
                * Shares.clamped(1 - miles / forecast.reach())
                * Shares.clamped(1 - lead);
    }
}
