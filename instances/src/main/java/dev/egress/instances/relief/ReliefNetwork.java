package dev.egress.instances.relief;

import dev.egress.instances.internal.Amounts;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.Shapes;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Centres send supplies to shelters, to which the injured are moved from their areas. Everything is numbered from zero, periods too.
 *
 * @param rateUncertainty by what share an area's least rate of evacuation may be higher
 * @param transportCost by centre, shelter and period
 * @param distance by shelter and area, as is {@code arcCapacity}
 * @param evacuationCost for a person and a unit of distance, by shelter, area and period
 * @param model how the demand is met; null for robustly
 */
public record ReliefNetwork(
        int periods,
        double maxDistance,
        double rateUncertainty,
        Demand demand,
        List<Centre> centres,
        List<Shelter> shelters,
        List<Area> areas,
        List<List<List<Double>>> transportCost,
        List<List<Double>> distance,
        List<List<Double>> arcCapacity,
        List<List<List<Double>>> evacuationCost,
        @Nullable Cover model) {
    /** How much of a supply must be sent for each person. */
    public enum Cover {
        /** The worst-case conditional value at risk over the ambiguity set. */
        ROBUST,
        /** The mean. */
        DETERMINISTIC,
        /** Enough for all samples but the share that the risk allows. */
        SAMPLE_AVERAGE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * A distribution centre. Its tables are by supply and then period.
     *
     * @param openCost paid in every period in which it is open
     * @param capacity of each supply, both for the stock and for what it sends in a period
     * @param initialStock received in the period in which it opens
     * @param inflow received while it is open
     */
    public record Centre(
            List<Double> openCost,
            List<Double> capacity,
            List<Double> initialStock,
            List<List<Double>> inflow,
            List<List<Double>> storageCost) {
        private Centre checked(String place, int supplies, int periods) {
            Amounts.Shape shape = new Amounts.Shape(supplies, "supplies", periods, "periods");
            return new Centre(
                    Amounts.list(place + "openCost", openCost, periods, "periods"),
                    Amounts.list(place + "capacity", capacity, supplies, "supplies"),
                    Amounts.list(place + "initialStock", initialStock, supplies, "supplies"),
                    shape.table(place + "inflow", inflow),
                    shape.table(place + "storageCost", storageCost));
        }
    }

    /**
     * A shelter. An existing one is always open, and costs nothing.
     *
     * @param supplyCapacity for each supply and period
     * @param peopleCapacity over all periods
     */
    public record Shelter(boolean existing, List<Double> openCost, double supplyCapacity, double peopleCapacity) {
        private Shelter checked(String place, int periods) {
            Amounts.require(place + "supplyCapacity", supplyCapacity);
            Amounts.require(place + "peopleCapacity", peopleCapacity);
            return new Shelter(
                    existing,
                    Amounts.list(place + "openCost", openCost, periods, "periods"),
                    supplyCapacity,
                    peopleCapacity);
        }
    }

    /**
     * An affected area, by period. Those who are left are not carried into the next.
     *
     * @param rate the least share of the injured that is moved, before its uncertainty
     * @param penalty for a person who is left
     */
    public record Area(List<Double> injured, List<Double> rate, List<Double> penalty) {
        private Area checked(String place, int periods) {
            return new Area(
                    Amounts.list(place + "injured", injured, periods, "periods"),
                    Amounts.list(place + "rate", rate, periods, "periods"),
                    Amounts.list(place + "penalty", penalty, periods, "periods"));
        }
    }

    /** Refuses an instance that makes no sense, with a message that names the field. */
    public ReliefNetwork {
        Parameters.requireBetween("periods", periods, 1, 1000);
        Amounts.require("maxDistance", maxDistance);
        if (!(rateUncertainty >= 0 && rateUncertainty <= 1)) {
            throw new IllegalArgumentException("rateUncertainty must be from 0 to 1, not " + rateUncertainty);
        }
        Shapes.requireLength("demand.cumulativeDeviation", demand.cumulativeDeviation(), periods, "periods");
        if (model == Cover.SAMPLE_AVERAGE
                && Objects.requireNonNullElse(demand.samples(), List.of()).isEmpty()) {
            throw new IllegalArgumentException(
                    "the sample-average model needs demand.samples, which 'import relief' reads from a table");
        }
        centres = checked("centres", centres, (place, centre) -> centre.checked(place, demand.supplies(), periods));
        shelters = checked("shelters", shelters, (place, shelter) -> shelter.checked(place, periods));
        areas = checked("areas", areas, (place, area) -> area.checked(place, periods));
        Amounts.Shape arcs = new Amounts.Shape(shelters.size(), "shelters", areas.size(), "areas");
        transportCost = new Amounts.Shape(shelters.size(), "shelters", periods, "periods")
                .tables("transportCost", transportCost, centres.size(), "centres");
        distance = arcs.table("distance", distance);
        arcCapacity = arcs.table("arcCapacity", arcCapacity);
        evacuationCost = new Amounts.Shape(areas.size(), "areas", periods, "periods")
                .tables("evacuationCost", evacuationCost, shelters.size(), "shelters");
    }

    public Cover cover() {
        return Objects.requireNonNullElse(model, Cover.ROBUST);
    }

    public ReliefNetwork with(Demand other, @Nullable Cover cover) {
        return new ReliefNetwork(
                periods,
                maxDistance,
                rateUncertainty,
                other,
                centres,
                shelters,
                areas,
                transportCost,
                distance,
                arcCapacity,
                evacuationCost,
                cover);
    }

    private static <T> List<T> checked(String field, List<T> items, BiFunction<String, T, T> check) {
        return IntStream.range(0, items.size())
                .mapToObj(at -> check.apply(field + "[" + at + "]: ", items.get(at)))
                .toList();
    }
}
