package dev.egress.instances.internal.hurricane;

import dev.egress.instances.hurricane.Eye;
import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.ForecastErrors;
import java.util.Random;

/**
 * A storm's errors in one period.
 *
 * @param logTrack with a fixed landfall, the logarithm of one more than the distance
 * @param side on which that distance lies, 1 or -1, or 0 before the storm has strayed
 */
public record Drift(double wind, double along, double cross, double logTrack, int side) {
    static final Drift NONE = new Drift(0, 0, 0, 0, 0);

    Drift next(Forecast forecast, Random random) {
        ForecastErrors errors = forecast.errors();
        double nextWind = errors.wind().after(wind, random);
        if (forecast.landfall() == Forecast.Landfall.RANDOM) {
            return new Drift(
                    nextWind,
                    Axis.limited(errors.along().after(along, random)),
                    Axis.limited(errors.cross().after(cross, random)),
                    0,
                    0);
        }
        int nextSide = side != 0 ? side : random.nextBoolean() ? 1 : -1;
        double nextLog = side == 0
                ? StrictMath.log1p(errors.firstTrack())
                : errors.track().after(logTrack, random);
        return new Drift(nextWind, 0, nextSide * Axis.limited(StrictMath.expm1(nextLog)), nextLog, nextSide);
    }

    Eye eye(Forecast forecast, int period) {
        return new Eye(Eye.categoryOf(forecast.track().get(period).wind() + wind), along, cross);
    }
}
