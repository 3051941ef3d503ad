package dev.egress.instances.internal.hurricane;

import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.Scenario;
import dev.egress.instances.hurricane.StormState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The factors of an instance, by default those of the paper's baseline. */
public record Tariff(
        double need,
        double purchase,
        double penalty,
        double setupFactor,
        double upkeepFactor,
        double holdingFactor,
        double hostingFactor,
        double emergencyFactor,
        double salvageFactor) {
    public static final Tariff BASELINE = new Tariff(1, 5, 200, 5, 0.1, 0.1, 0.1, 100, 0.1);

    /** Everything else that an instance has. */
    public record Setting(
            List<Hurricane.DemandPoint> points,
            List<Hurricane.Shelter> shelters,
            List<List<Double>> evacuationCost,
            List<List<Double>> transferCost,
            @Nullable Forecast forecast,
            @Nullable List<List<StormState>> chain,
            @Nullable List<Scenario> scenarios) {}

    public Hurricane in(int periods, Setting setting) {
        Hurricane.Planning model = setting.forecast() == null && setting.chain() == null
                ? Hurricane.Planning.TWO_STAGE
                : Hurricane.Planning.MULTI_STAGE;
        return new Hurricane(
                periods,
                model,
                need,
                purchase,
                penalty,
                setupFactor,
                upkeepFactor,
                holdingFactor,
                hostingFactor,
                emergencyFactor,
                salvageFactor,
                setting.points(),
                setting.shelters(),
                setting.evacuationCost(),
                setting.transferCost(),
                setting.forecast(),
                setting.chain(),
                setting.scenarios(),
                null);
    }
}
