package dev.egress.plugin.study;

import dev.egress.plugin.Setting;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Works out the figures of a paper's tables. */
public final class Trials {
    private Trials() {}

    /** Over the items that have the figure. */
    public static <T> OptionalDouble mean(List<T> items, Function<T, OptionalDouble> figure) {
        return items.stream()
                .flatMapToDouble(item -> figure.apply(item).stream())
                .average();
    }

    /** How many in a hundred of the items pass the test, if there are any items. */
    public static <T> OptionalDouble percentage(List<T> items, Predicate<T> counts) {
        return items.stream().mapToDouble(item -> counts.test(item) ? 100 : 0).average();
    }

    /** The runs of a method with just these options, of which there must be one combination. */
    public static List<Trial> runsOf(Choice method, List<Trial> trials) {
        List<List<Setting>> combinations = method.options().combinations();
        if (combinations.size() != 1) {
            throw new IllegalArgumentException(
                    "the options of '" + method.name() + "' have " + combinations.size() + " combinations, not one");
        }
        Set<Setting> options = Set.copyOf(combinations.get(0));
        return trials.stream()
                .filter(trial -> trial.method().equals(method.name())
                        && Set.copyOf(trial.options()).equals(options))
                .toList();
    }
}
