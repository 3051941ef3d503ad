package dev.egress.instances.relief;

import dev.egress.instances.DataFile;
import dev.egress.instances.internal.Amounts;
import dev.egress.instances.internal.roads.CsvTable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Fits an instance's ambiguity set to a table of observed demands, with the columns observation, supply, period and demand.
 *
 * @param divisor the deviations are the observed ones over this; the paper takes 2
 * @param holdOut the share of the observations, from the end, that is kept for judging plans and not fitted
 */
public record DemandImport(double risk, double divisor, double holdOut) {
    public static final DemandImport DEFAULTS = new DemandImport(0.05, 1, 0);

    public DemandImport {
        if (!(risk >= 1e-4 && risk < 1 && divisor > 0 && holdOut >= 0 && holdOut < 1)) {
            throw new IllegalArgumentException(
                    "risk must be at least 0.0001 and below 1, divisor above 0, and holdOut at least 0 and below 1");
        }
    }

    /** Refuses bad input with an {@link IllegalArgumentException} that names the file and the line. */
    public ReliefNetwork refit(ReliefNetwork network, DataFile table) {
        List<List<List<Double>>> observed = read(table, network.demand().supplies(), network.periods());
        int fitted = observed.size() - (int) (holdOut * observed.size());
        Demand demand = Demand.fitted(observed.subList(0, fitted), risk, divisor);
        return network.with(
                demand.withSamples(
                        demand.samples(), fitted == observed.size() ? null : observed.subList(fitted, observed.size())),
                network.model());
    }

    private static List<List<List<Double>>> read(DataFile file, int supplies, int periods) {
        Map<String, Map<List<Integer>, Double>> byObservation = new LinkedHashMap<>();
        for (CsvTable.Row row :
                new CsvTable(file).rows(List.of("observation", "supply", "period", "demand"), List.of())) {
            int supply = row.whole("supply");
            int period = row.whole("period");
            double demand = row.nonNegative("demand");
            if (supply >= supplies || period >= periods) {
                throw row.fault("the instance has supplies 0 to " + (supplies - 1) + " and periods 0 to "
                        + (periods - 1) + ", but not supply " + supply + " in period " + period);
            } else if (demand > Amounts.LARGEST) {
                throw row.fault("demand must be at most 1e12, not " + demand);
            } else if (byObservation
                            .computeIfAbsent(row.text("observation"), key -> new HashMap<>())
                            .put(List.of(supply, period), demand)
                    != null) {
                throw row.fault("observation '" + row.text("observation") + "' already has supply " + supply
                        + " in period " + period);
            }
        }
        if (byObservation.isEmpty()) {
            throw file.fault("there is no observation");
        }
        return byObservation.entrySet().stream()
                .map(observation -> IntStream.range(0, supplies)
                        .mapToObj(supply -> IntStream.range(0, periods)
                                .mapToObj(period -> Optional.ofNullable(
                                                observation.getValue().get(List.of(supply, period)))
                                        .orElseThrow(() -> file.fault("observation '" + observation.getKey()
                                                + "' lacks supply " + supply + " in period " + period)))
                                .toList())
                        .toList())
                .toList();
    }
}
