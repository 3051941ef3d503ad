package dev.egress.models.hurricane.internal.study;

import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricaneRecipe;
import dev.egress.models.hurricane.HurricaneProblem;
import dev.egress.plugin.study.Paper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The paper's two case studies. */
enum Storm {
    FLORENCE("Florence", "Instance_I10_J10", Forecast.Landfall.FIXED, 11, 15),
    IAN("Ian", "Instances", Forecast.Landfall.RANDOM, 15, 5);

    private final String label;
    private final String folder;
    private final Forecast.Landfall landfall;
    private final int periods;
    private final int states;

    Storm(String label, String folder, Forecast.Landfall landfall, int periods, int states) {
        this.label = label;
        this.folder = folder;
        this.landfall = landfall;
        this.periods = periods;
        this.states = states;
    }

    String label() {
        return label;
    }

    Forecast.Landfall landfall() {
        return landfall;
    }

    /** The one of these values that is for this storm. */
    <T> T pick(T florence, T ian) {
        return this == FLORENCE ? florence : ian;
    }

    HurricaneRecipe papersSize() {
        return new HurricaneRecipe(10, 10, periods, landfall, states);
    }

    /** The sizes of the generated coasts. */
    HurricaneRecipe size(Paper.Request request) {
        return request.pick(
                new HurricaneRecipe(1, 2, 4, landfall, 1),
                new HurricaneRecipe(3, 3, 7, landfall, pick(3, 2)),
                new HurricaneRecipe(3, 3, 7, landfall, pick(10, 3)),
                papersSize());
    }

    Hurricane read(Path data) {
        Path root = Files.isDirectory(data.resolve("Data")) ? data.resolve("Data") : data;
        return new HurricaneProblem()
                .importer()
                .orElseThrow()
                .read(List.of(root.resolve(label).resolve(folder)), List.of());
    }
}
