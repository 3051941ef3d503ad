package dev.egress.instances.hurricane;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.DataFile;
import dev.egress.instances.internal.hurricane.Axis;
import dev.egress.instances.internal.hurricane.Tariff;
import dev.egress.instances.internal.roads.CsvTable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an instance in Bhattarai and Song's layout, with the costs of their baseline.
 *
 * @param trackStates picks the chain's files for a fixed landfall
 * @param scenarios the file of the two-stage scenarios; null for the usual one
 */
public record AuthorsImport(int trackStates, @Nullable String scenarios) {
    public static final AuthorsImport DEFAULTS = new AuthorsImport(15, null);

    private static final int LEAD_PERIODS = 6;
    private static final int LARGEST_COUNT = 10_000;

    public Hurricane read(AuthorsLayout files) {
        return new Reading(this, files).hurricane();
    }

    private static final class Reading {
        private final AuthorsImport options;
        private final AuthorsLayout files;
        private final DataFile inputsFile;
        private final Map<String, Double> inputs = new HashMap<>();

        /** Only a storm with a fixed landfall has this file. */
        private final Optional<DataFile> straightCoast;

        Reading(AuthorsImport options, AuthorsLayout files) {
            this.options = options;
            this.files = files;
            this.inputsFile = files.require("numeric_inputs.csv");
            this.straightCoast = files.find("geom_params.csv");
            for (CsvTable.Row row : new CsvTable(inputsFile).rows(List.of("Attribute", "Value"), List.of())) {
                if (inputs.put(row.text("Attribute").toLowerCase(Locale.ROOT), row.number("Value")) != null) {
                    throw row.fault(row.text("Attribute") + " is given twice");
                }
            }
        }

        private double input(String name) {
            return Optional.ofNullable(inputs.get(name.toLowerCase(Locale.ROOT)))
                    .orElseThrow(() -> inputsFile.fault("there is no attribute " + name));
        }

        private int count(String name) {
            double count = input(name);
            if (count < 1 || count > LARGEST_COUNT || count != Math.rint(count)) {
                throw inputsFile.fault(name + " must be a whole number from 1 to " + LARGEST_COUNT + ", not " + count);
            }
            return (int) count;
        }

        private Spot place(CsvTable.Row row, String longitude, String latitude) {
            return new Spot(row.number(longitude) * input("Xmiles"), row.number(latitude) * input("Ymiles"));
        }

        Hurricane hurricane() {
            int periods = count(straightCoast.isPresent() ? "T" : "T_max");
            List<Hurricane.DemandPoint> points = new CsvTable(files.require("DP.csv"))
                    .rows(List.of("X", "Y"), List.of("I", "Region", "Pop5%", "Demand")).stream()
                            .map(row -> new Hurricane.DemandPoint(
                                    row.text(row.has("I") ? "I" : "Region"),
                                    row.nonNegative(row.has("Pop5%") ? "Pop5%" : "Demand"),
                                    place(row, "X", "Y")))
                            .toList();
            List<Hurricane.Shelter> shelters = shelters();
            Tariff base = Tariff.BASELINE;
            Tariff tariff = new Tariff(
                    input("phi"),
                    base.purchase(),
                    base.penalty(),
                    base.setupFactor(),
                    input("FVarFact"),
                    input("INVR_FACT"),
                    input("INVE_FACT"),
                    base.emergencyFactor(),
                    input("HFact"));
            return tariff.in(
                    periods,
                    new Tariff.Setting(
                            points,
                            shelters,
                            matrix("c_E_IJ.csv", points.size(), shelters.size()),
                            matrix("c_R_JJ.csv", shelters.size(), shelters.size()),
                            forecast(periods, points, shelters).orElse(null),
                            chain(periods, points.size()).orElse(null),
                            scenarioFile()
                                    .map(file -> AuthorsStorms.scenarios(file, points.size()))
                                    .orElse(null)));
        }

        private List<Hurricane.Shelter> shelters() {
            List<CsvTable.Row> rows =
                    new CsvTable(files.require("SP.csv")).rows(List.of("X", "Y", "CAPACITY"), List.of("J", "Region"));
            List<Double> shipping = matrix("c_R_KJ.csv", 1, rows.size()).get(0);
            return IntStream.range(0, rows.size())
                    .mapToObj(at -> {
                        CsvTable.Row row = rows.get(at);
                        return new Hurricane.Shelter(
                                row.text(row.has("J") ? "J" : "Region"),
                                row.nonNegative("CAPACITY"),
                                shipping.get(at),
                                place(row, "X", "Y"));
                    })
                    .toList();
        }

        private List<List<Double>> matrix(String name, int rows, int columns) {
            DataFile file = files.require(name);
            List<List<Double>> matrix = CsvTable.numbers(file);
            if (matrix.size() != rows || matrix.stream().anyMatch(row -> row.size() != columns)) {
                throw file.fault("expected " + rows + " rows of " + columns + " costs, without a header");
            }
            return matrix;
        }

        private Optional<DataFile> scenarioFile() {
            String named = options.scenarios();
            return named != null
                    ? Optional.of(files.require(named))
                    : files.find(straightCoast.isPresent() ? "in_sample_d.json" : "in_sample.json");
        }

        private Optional<List<List<StormState>>> chain(int periods, int demandPoints) {
            String ending =
                    straightCoast.isPresent() ? "_mssp_d_ST_track_" + options.trackStates() + ".json" : "_mssp_r.json";
            return files.find("pi" + ending)
                    .map(transitions ->
                            AuthorsStorms.chain(files.require("demand" + ending), transitions, periods, demandPoints));
        }

        private Optional<Forecast> forecast(
                int periods, List<Hurricane.DemandPoint> points, List<Hurricane.Shelter> shelters) {
            return files.find(files.storm() + "_forecast.csv").map(file -> {
                List<Forecast.Waypoint> track = new CsvTable(file)
                        .rows(List.of("T", "Longitude", "Latitude", "Intensity"), List.of("Uncertainty")).stream()
                                .limit(periods)
                                .map(row -> new Forecast.Waypoint(
                                        place(row, "Longitude", "Latitude"), row.number("Intensity")))
                                .toList();
                if (track.size() < periods) {
                    throw file.fault("there are " + track.size() + " points for " + periods + " periods");
                }
                List<Spot> shore = points.stream()
                        .map(point -> requireNonNull(point.place()))
                        .toList();
                if (straightCoast.isPresent()) {
                    List<Spot> coast = coastThrough(shore, straightCoast.get());
                    return new Forecast(
                            track,
                            Forecast.Landfall.FIXED,
                            coast,
                            errors(),
                            coast.get(0).distanceTo(coast.get(1)),
                            LEAD_PERIODS,
                            options.trackStates(),
                            false,
                            1);
                }
                return new Forecast(
                        track,
                        Forecast.Landfall.RANDOM,
                        landAround(shelters, shore),
                        errors(),
                        input("x_max"),
                        LEAD_PERIODS,
                        count("S_T_along"),
                        false,
                        1);
            });
        }

        private ForecastErrors errors() {
            return files.find("processed_err_track.csv")
                    .map(track -> ForecastErrors.fit(
                            files.require("processed_err_along.csv"),
                            files.require("processed_err_cross.csv"),
                            track,
                            files.require("processed_err_intensity.csv")))
                    .orElse(ForecastErrors.ATLANTIC);
        }

        /** The file gives the direction and the length. The middle is that of the demand points. */
        private static List<Spot> coastThrough(List<Spot> shore, DataFile file) {
            CsvTable.Row row = DataFile.theOne(
                    new CsvTable(file)
                            .rows(List.of("x_diff_fact", "y_diff_fact", "study_region_dist"), List.of("x_max")),
                    "row in " + file.name());
            Axis direction = new Axis(new Spot(0, 0), new Spot(row.number("x_diff_fact"), row.number("y_diff_fact")));
            Comparator<Spot> alongCoast = Comparator.comparingDouble(direction::ahead);
            Spot middle = Collections.min(shore, alongCoast).towards(Collections.max(shore, alongCoast), 0.5);
            double half = row.number("study_region_dist") / 2;
            return List.of(direction.moved(middle, -half, 0), direction.moved(middle, half, 0));
        }

        /** The demand points lie on the shore, so in their order around the shelters they outline the land, if no file does. */
        private List<Spot> landAround(List<Hurricane.Shelter> shelters, List<Spot> shore) {
            double x = shelters.stream()
                    .mapToDouble(shelter -> requireNonNull(shelter.place()).x())
                    .average()
                    .orElse(0);
            double y = shelters.stream()
                    .mapToDouble(shelter -> requireNonNull(shelter.place()).y())
                    .average()
                    .orElse(0);
            return files.find("land.csv")
                    .map(file -> new CsvTable(file)
                            .rows(List.of("X", "Y"), List.of()).stream()
                                    .map(row -> place(row, "X", "Y"))
                                    .toList())
                    .orElseGet(() -> shore.stream()
                            .sorted(Comparator.comparingDouble(place -> StrictMath.atan2(place.y() - y, place.x() - x)))
                            .toList());
        }
    }
}
