package dev.egress.plugin.study;

import dev.egress.modeling.InputException;
import dev.egress.plugin.Setting;
import java.util.List;
import java.util.stream.Stream;

/** Every combination of some keys' values. */
public record Grid(List<Axis> axes) {
    /** The one combination of no keys. */
    public static final Grid NONE = new Grid(List.of());

    private static final long LARGEST = 1_000_000;

    /** The values to try for one key. */
    public record Axis(String key, List<String> values) {
        public Axis {
            values = List.copyOf(values);
            if (values.isEmpty()) {
                throw new InputException("'" + key + "' has no value");
            }
        }
    }

    public Grid {
        axes = List.copyOf(axes);
        if (sizeOf(axes) > LARGEST) {
            throw new InputException("the grid has more than " + LARGEST + " combinations");
        }
    }

    /** The number of combinations. */
    public long size() {
        return (long) sizeOf(axes);
    }

    private static double sizeOf(List<Axis> axes) {
        return axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (size, more) -> size * more);
    }

    /** Each value is JSON or plain text, as in {@code --set}. */
    public Grid with(String key, String... values) {
        return new Grid(Stream.concat(axes.stream(), Stream.of(new Axis(key, List.of(values))))
                .toList());
    }

    /** The last key changes fastest. */
    public List<List<Setting>> combinations() {
        List<List<Setting>> combinations = List.of(List.of());
        for (Axis axis : axes) {
            combinations = combinations.stream()
                    .flatMap(before -> axis.values().stream()
                            .map(value -> Stream.concat(before.stream(), Stream.of(new Setting(axis.key(), value)))
                                    .toList()))
                    .toList();
        }
        return combinations;
    }
}
