package dev.egress.models.internal;

import dev.egress.modeling.InputException;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.Setting;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the papers' experiments share. */
public final class Studies {
    private Studies() {}

    public static List<Path> instanceFiles(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> TextFiles.ending(file).equals("json"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder + ": cannot list this folder of instances", e);
        }
    }

    /** Over the items that have the figure. */
    public static <T> OptionalDouble mean(List<T> items, Function<T, OptionalDouble> figure) {
        return items.stream()
                .flatMapToDouble(item -> figure.apply(item).stream())
                .average();
    }

    public static <T> OptionalDouble percentage(List<T> items, Predicate<T> counts) {
        return items.stream().mapToDouble(item -> counts.test(item) ? 100 : 0).average();
    }

    public static Cell rounded(OptionalDouble value, int decimals) {
        return value.isPresent() ? Cell.rounded(value.getAsDouble(), decimals) : Cell.NONE;
    }

    /** In percent of the bound, where ours is in percent of the objective. */
    public static OptionalDouble gapOverBound(Trial trial) {
        return trial.objective().isPresent() && trial.bound().orElse(0) > 0
                ? OptionalDouble.of(
                        100 * (trial.objective().getAsDouble() / trial.bound().getAsDouble() - 1))
                : OptionalDouble.empty();
    }

    /** The runs of a method with just these options, of which there must be one combination. */
    public static List<Trial> runsOf(Choice method, List<Trial> trials) {
        Set<Setting> options = Set.copyOf(method.options().combinations().get(0));
        return trials.stream()
                .filter(trial -> trial.method().equals(method.name())
                        && Set.copyOf(trial.options()).equals(options))
                .toList();
    }

    public static boolean isProved(Trial trial) {
        return trial.summary()
                .filter(summary -> summary.status() == Status.OPTIMAL)
                .isPresent();
    }

    public static OptionalDouble seconds(Trial trial) {
        return trial.summary().stream().mapToDouble(Summary::seconds).findFirst();
    }

    public static Optional<String> setting(List<Setting> settings, String key) {
        return settings.stream()
                .filter(setting -> setting.key().equals(key))
                .map(Setting::value)
                .findFirst();
    }
}
