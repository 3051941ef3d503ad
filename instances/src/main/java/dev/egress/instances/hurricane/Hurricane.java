package dev.egress.instances.hurricane;

import dev.egress.instances.internal.Amounts;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.Shapes;
import dev.egress.instances.internal.hurricane.Shares;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * People leave demand points for shelters as a storm nears, and each needs relief items in every period there. Everything is numbered from
 * zero, periods too. The factors are those of Table 2 of Bhattarai and Song.
 *
 * @param model which of the two planning problems is posed; null for the multi-stage one
 * @param need items for one person in one period
 * @param purchase of an item
 * @param penalty for each person who wants to leave in a period and cannot
 * @param setupFactor times a shelter's capacity is its setup cost
 * @param upkeepFactor times the setup cost is paid for each period
 * @param holdingFactor times the purchase price keeps an item for a period, as {@code hostingFactor} keeps a person
 * @param emergencyFactor times the shipping cost, plus the purchase price, brings an item at once
 * @param salvageFactor times the purchase price comes back for an unused item
 * @param evacuationCost for a person, by demand point and shelter
 * @param transferCost for an item, from shelter to shelter
 * @param chain the states of each period, of which the first has one; null to work them out from the forecast
 * @param scenarios of the two-stage model; null to draw {@code scenarioCount} of them, by default 100
 */
public record Hurricane(
        int periods,
        @Nullable Planning model,
        double need,
        double purchase,
        double penalty,
        double setupFactor,
        double upkeepFactor,
        double holdingFactor,
        double hostingFactor,
        double emergencyFactor,
        double salvageFactor,
        List<DemandPoint> demandPoints,
        List<Shelter> shelters,
        List<List<Double>> evacuationCost,
        List<List<Double>> transferCost,
        @Nullable Forecast forecast,
        @Nullable List<List<StormState>> chain,
        @Nullable List<Scenario> scenarios,
        @Nullable Integer scenarioCount) {

    /** What is decided when. */
    public enum Planning {
        /** The shelters at the start, and all else period by period. */
        MULTI_STAGE,
        /** The shelters and every period's stock at the start, and all else once the whole storm is known. */
        TWO_STAGE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Its place is needed only with a forecast. */
    public record DemandPoint(
            String name, double population, @Nullable Spot place) {
        public DemandPoint {
            Amounts.require("population", population);
        }
    }

    /** {@code shipping} is the cost of an item from the distribution centre. */
    public record Shelter(
            String name,
            double capacity,
            double shipping,
            @Nullable Spot place) {
        public Shelter {
            Amounts.require("capacity", capacity);
            Amounts.require("shipping", shipping);
        }
    }

    public Hurricane {
        Parameters.requireBetween("periods", periods, 1, 100);
        Amounts.require("need", need);
        Amounts.require("purchase", purchase);
        Amounts.require("penalty", penalty);
        Amounts.require("setupFactor", setupFactor);
        Amounts.require("upkeepFactor", upkeepFactor);
        Amounts.require("holdingFactor", holdingFactor);
        Amounts.require("hostingFactor", hostingFactor);
        Amounts.require("emergencyFactor", emergencyFactor);
        Shares.require("salvageFactor", salvageFactor);
        Parameters.requireBetween("the number of demandPoints", demandPoints.size(), 1, 1000);
        Parameters.requireBetween("the number of shelters", shelters.size(), 1, 1000);
        demandPoints = List.copyOf(demandPoints);
        shelters = List.copyOf(shelters);
        evacuationCost = new Amounts.Shape(demandPoints.size(), "demand points", shelters.size(), "shelters")
                .table("evacuationCost", evacuationCost);
        transferCost = new Amounts.Shape(shelters.size(), "shelters", shelters.size(), "shelters")
                .table("transferCost", transferCost);
        if (forecast == null && chain == null && scenarios == null) {
            throw new IllegalArgumentException("there must be a forecast, a chain or scenarios");
        } else if (forecast == null && chain == null && model != Planning.TWO_STAGE) {
            throw new IllegalArgumentException(
                    "the multi-stage model needs a forecast or a chain; with scenarios alone, set model to two-stage");
        }
        if (forecast != null) {
            Shapes.requireLength("forecast.track", forecast.track(), periods, "periods");
            if (demandPoints.stream().anyMatch(point -> point.place() == null)) {
                throw new IllegalArgumentException("with a forecast, every demand point needs a place");
            }
        }
        chain = chain == null ? null : StormState.checked(chain, periods, demandPoints.size());
        scenarios = scenarios == null ? null : Scenario.checked(scenarios, periods, demandPoints.size());
        if (scenarioCount != null) {
            Parameters.requireBetween("scenarioCount", scenarioCount, 1, 100_000);
            if (scenarios != null) {
                throw new IllegalArgumentException(
                        "scenarioCount is for scenarios that are drawn, but these are listed; set scenarios to null");
            }
        }
    }

    public Planning planning() {
        return model == null ? Planning.MULTI_STAGE : model;
    }

    /** Upkeep is paid for the whole horizon, whenever the storm ends. */
    public double openingCost(int shelter) {
        return shelters.get(shelter).capacity() * setupFactor * (1 + upkeepFactor * periods);
    }

    public double emergencyCost(int shelter) {
        return purchase + emergencyFactor * shelters.get(shelter).shipping();
    }

    public double population() {
        return demandPoints.stream().mapToDouble(DemandPoint::population).sum();
    }
}
