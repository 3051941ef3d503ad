package dev.egress.instances.hurricane;

import dev.egress.instances.DataFile;
import dev.egress.instances.internal.Amounts;
import dev.egress.instances.internal.roads.CsvTable;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How forecasts go wrong from one period to the next, in miles and miles per hour. The kinds are independent.
 *
 * @param track of the logarithm of one more than the distance, for a fixed landfall
 * @param firstTrack that distance after one period
 */
public record ForecastErrors(
        Autoregression along, Autoregression cross, Autoregression track, Autoregression wind, double firstTrack) {
    /** Bhattarai and Song's Table A1, for periods of twelve hours. Their first distance is the mean of their data. */
    public static final ForecastErrors ATLANTIC = new ForecastErrors(
            new Autoregression(1.12, 39.12),
            new Autoregression(1.09, 33.18),
            new Autoregression(1.05, 0.38),
            new Autoregression(0.98, 8.03),
            23.55);

    private static final List<Integer> HOURS = List.of(0, 12, 24, 36, 48, 72, 96, 120);
    private static final int PERIOD_HOURS = 12;

    public ForecastErrors {
        Amounts.require("firstTrack", firstTrack);
    }

    /** From tables of past errors as the National Hurricane Center names their columns, such as {@code 012hA01} for along at 12 hours. */
    public static ForecastErrors fit(DataFile along, DataFile cross, DataFile track, DataFile wind) {
        List<double[]> distances = series(track, 'T');
        if (distances.stream().flatMapToDouble(DoubleStream::of).anyMatch(miles -> miles < 0)) {
            throw track.fault("a track error is a distance, so it cannot be negative");
        }
        // The first step is no part of this model, which starts from the mean distance.
        List<double[]> logarithms = distances.stream()
                .map(row -> DoubleStream.of(row).skip(1).map(StrictMath::log1p).toArray())
                .toList();
        return new ForecastErrors(
                fit(along, series(along, 'A')),
                fit(cross, series(cross, 'C')),
                fit(track, logarithms),
                fit(wind, series(wind, 'I')),
                distances.stream().mapToDouble(row -> row[1]).average().orElse(0));
    }

    private static Autoregression fit(DataFile file, List<double[]> series) {
        try {
            return Autoregression.fit(series);
        } catch (IllegalArgumentException refusal) {
            throw file.fault(String.valueOf(refusal.getMessage()));
        }
    }

    /** The hours that are not verified get the mean of their neighbours. */
    private static List<double[]> series(DataFile file, char kind) {
        IntFunction<String> column = hours -> String.format(Locale.ROOT, "%03dh%c01", hours, kind);
        return new CsvTable(file)
                .rows(HOURS.stream().map(column::apply).toList(), List.of("STMID", "Date/Time", "Lat", "Lon")).stream()
                        .map(row -> IntStream.iterate(
                                        0, hours -> hours <= HOURS.get(HOURS.size() - 1), hours -> hours + PERIOD_HOURS)
                                .mapToDouble(hours -> HOURS.contains(hours)
                                        ? row.number(column.apply(hours))
                                        : (row.number(column.apply(hours - PERIOD_HOURS))
                                                        + row.number(column.apply(hours + PERIOD_HOURS)))
                                                / 2)
                                .toArray())
                        .toList();
    }
}
