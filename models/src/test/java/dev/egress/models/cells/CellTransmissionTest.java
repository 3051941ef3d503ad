package dev.egress.models.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Solvers;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CellTransmissionTest {
    /** Three cells that pass 10 vehicles a period and lane, and then two that pass 5. */
    private static RoadNetwork corridor(double jamDensity, int periods) {
        return new RoadNetwork(
                60,
                periods,
                jamDensity,
                0.5,
                1,
                0,
                0,
                0,
                List.of(new RoadNetwork.Source("home", 30)),
                List.of(new RoadNetwork.Shelter("hall", 30)),
                List.of(
                        new RoadNetwork.Road("home", "bridge", 1.5, 30, 600, 1, 0, false),
                        new RoadNetwork.Road("bridge", "hall", 1, 30, 300, 1, 0, false)),
                null);
    }

    /** A vehicle that leaves in period t is on its way for t + 6. */
    private static double seconds(int perPeriod) {
        return 60.0
                * perPeriod
                * IntStream.rangeClosed(1, 30 / perPeriod)
                        .map(period -> period + 6)
                        .sum();
    }

    @Test
    void aUsersModelWidensTheBottleneck() {
        RoadNetwork roads = corridor(1000, 30);
        var model = new Model("two more lanes");
        var cells = CellNetwork.of(roads);
        var extra = model.variables("extra", cells.links(), link -> Domain.integer(0, 2));
        model.add("budget", extra.sum().le(2));
        var traffic = CellTransmission.on(cells)
                .lanes(link -> extra.get(link).plus(link.lanes()))
                .addTo(model);
        model.minimize(traffic.vehicleSeconds());
        assertThat(Solvers.named("highs").solve(model).objective()).isCloseTo(seconds(10), within(1e-6));
        assertThat(cells.cells()).hasSize(12);
    }

    @Test
    void theHorizonAndTheJamDensityBind() {
        ToDoubleBiFunction<Double, Integer> optimum = (density, periods) -> {
            Model model = new Model("corridor");
            model.minimize(CellTransmission.on(CellNetwork.of(corridor(density, periods)))
                    .addTo(model)
                    .vehicleSeconds());
            return Solvers.named("highs").solve(model).bound();
        };
        assertThat(optimum.applyAsDouble(1000.0, 13)).isCloseTo(seconds(5), within(1e-6));
        assertThat(optimum.applyAsDouble(1000.0, 12)).isInfinite();
        assertThat(optimum.applyAsDouble(1000.0, 1)).isInfinite();
        assertThat(optimum.applyAsDouble(20.0, 30)).isFinite().isGreaterThan(seconds(5));
    }
}
