package dev.egress.instances.internal.hurricane;

import dev.egress.instances.hurricane.Eye;
import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.Spot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** Storms whose errors follow the forecast's autoregressions. */
public final class ForecastStorms implements Storms {
    /** The continuations from which the time of a random landfall is estimated. */
    private static final int CONTINUATIONS = 50;

    private final Forecast forecast;
    private final DemandRule rule;
    private final Land land;
    private final int last;

    public ForecastStorms(Forecast forecast, List<Hurricane.DemandPoint> points) {
        this.forecast = forecast;
        this.rule = new DemandRule(forecast, points);
        this.land = new Land(forecast.coast());
        this.last = forecast.track().size() - 1;
    }

    @Override
    public List<Sighting> complete(List<Sighting> seen, Random random) {
        List<Sighting> storm = new ArrayList<>(seen);
        if (storm.isEmpty()) {
            storm.add(sighting(0, Drift.NONE, forecast.track().get(0).place(), last));
        }
        Optional<Spot> ashore = Optional.empty();
        while (storm.size() <= last && ashore.isEmpty()) {
            int period = storm.size();
            Sighting.AtSea before = (Sighting.AtSea) storm.get(period - 1);
            Drift drift = before.drift().next(forecast, random);
            Spot place = forecast.placeOf(period, drift.along(), drift.cross());
            if (forecast.landfall() == Forecast.Landfall.FIXED) {
                storm.add(sighting(period, drift, place, last));
            } else {
                ashore = land.firstOn(before.place(), place);
                storm.add(sighting(
                        period,
                        drift,
                        ashore.orElse(place),
                        ashore.isPresent() ? period : expectedLandfall(period, drift, random)));
            }
        }
        return List.copyOf(storm);
    }

    private Sighting sighting(int period, Drift drift, Spot place, double landfall) {
        Eye eye = drift.eye(forecast, period);
        return new Sighting.AtSea(
                drift,
                eye,
                place,
                forecast.landfall() == Forecast.Landfall.FIXED
                        ? rule.beforeFixedLandfall(period, place, eye.category())
                        : rule.beforeRandomLandfall(period, place, eye.category(), landfall));
    }

    private double expectedLandfall(int period, Drift drift, Random random) {
        return IntStream.range(0, CONTINUATIONS)
                .map(trial -> landfall(period, drift, random))
                .average()
                .orElseThrow();
    }

    private int landfall(int now, Drift known, Random random) {
        Drift drift = known;
        Spot place = forecast.placeOf(now, drift.along(), drift.cross());
        for (int period = now + 1; period < last; period++) {
            drift = drift.next(forecast, random);
            Spot next = forecast.placeOf(period, drift.along(), drift.cross());
            if (land.firstOn(place, next).isPresent()) {
                return period;
            }
            place = next;
        }
        return last;
    }
}
