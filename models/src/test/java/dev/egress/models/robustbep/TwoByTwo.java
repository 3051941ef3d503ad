package dev.egress.models.robustbep;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.Shapes;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.Ranges;
import dev.egress.instances.robustbep.RobustEvacuation;
import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Enumerates the schedules, scenarios and repairs of two sources, two sinks and two buses. */
final class TwoByTwo {
    /** One more of each trip than a source ever has loads. */
    private static final int COUNTS = 4;

    private final RobustEvacuation town;
    private final Ranges ranges;

    TwoByTwo(RobustEvacuation town) {
        this.town = town;
        this.ranges = Objects.requireNonNull(town.uncertainty());
    }

    static RobustEvacuation draw(long seed) {
        Random random = Parameters.random(seed);
        List<Integer> loads = List.of(1 + random.nextInt(2), 1);
        List<List<Integer>> times = Stream.generate(
                        () -> random.ints(2, 2, 6).boxed().toList())
                .limit(2)
                .toList();
        List<List<Integer>> slow = times.stream()
                .map(row -> row.stream().map(time -> time + random.nextInt(3)).toList())
                .toList();
        Conditions lower = new Conditions(1 + random.nextInt(2), List.of(1, random.nextInt(2)), times);
        double estimate = (double) (Shapes.total(loads) * lower.totalTime()) / 8;
        Ranges ranges = new Ranges(
                lower,
                new Conditions(2, List.of(2, 2), slow),
                random.nextInt(4) == 0 ? null : estimate * (1 + random.nextInt(6) / 4.0));
        return new RobustEvacuation(
                2,
                loads,
                random.ints(2, 2, 4).boxed().toList(),
                times,
                ranges,
                null,
                5.0 + random.nextInt(5),
                7.5 + random.nextInt(9));
    }

    List<Conditions> scenarios() {
        List<Conditions> all = new ArrayList<>();
        Grid grid = Grid.NONE.with("buses", between(ranges.lower().buses(), 2));
        for (int source = 0; source < 2; source++) {
            grid = grid.with("load", between(ranges.lower().loads().get(source), 2))
                    .with(
                            "time",
                            between(
                                    ranges.lower().time(source, 0),
                                    ranges.upper().time(source, 0)))
                    .with(
                            "time",
                            between(
                                    ranges.lower().time(source, 1),
                                    ranges.upper().time(source, 1)));
        }
        for (List<Setting> settings : grid.combinations()) {
            List<Integer> values = settings.stream()
                    .map(setting -> Integer.valueOf(setting.value()))
                    .toList();
            Conditions scenario = new Conditions(
                    values.get(0),
                    List.of(values.get(1), values.get(4)),
                    List.of(values.subList(2, 4), values.subList(5, 7)));
            Double expected = ranges.expectedTime();
            if (expected == null
                    || (double) (Shapes.total(scenario.loads()) * scenario.totalTime())
                            <= expected * 4 * scenario.buses()) {
                all.add(scenario);
            }
        }
        return all;
    }

    /** Infinity if there is no plan. */
    double optimum() {
        List<List<int[]>> repairs = scenarios().stream()
                .map(scenario -> schedules(scenario, Objects.requireNonNull(town.worstLimit())))
                .toList();
        return schedules(town.nominal(), Objects.requireNonNull(town.nominalLimit())).stream()
                .mapToDouble(schedule -> repairs.stream()
                        .mapToDouble(working -> working.stream()
                                .mapToDouble(repair -> distance(schedule, repair))
                                .min()
                                .orElse(Double.POSITIVE_INFINITY))
                        .max()
                        .orElseThrow())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double distance(int[] one, int[] other) {
        int changes = 0;
        for (int at = 0; at < one.length; at++) {
            changes += Math.abs(one[at] - other[at]);
        }
        return changes;
    }

    /** Each as the first bus's four counts, and then the second's. */
    private List<int[]> schedules(Conditions scenario, double limit) {
        List<int[]> quick = IntStream.range(0, COUNTS * COUNTS * COUNTS * COUNTS)
                .mapToObj(code -> IntStream.iterate(code, rest -> rest / COUNTS)
                        .limit(4)
                        .map(rest -> rest % COUNTS)
                        .toArray())
                .filter(bus -> IntStream.range(0, 4)
                                .map(pair -> bus[pair] * scenario.time(pair / 2, pair % 2))
                                .sum()
                        <= limit)
                .toList();
        return quick.stream()
                .flatMap(first -> quick.stream()
                        .filter(second -> scenario.buses() == 2
                                || IntStream.of(first).sum() == 0
                                || IntStream.of(second).sum() == 0)
                        .map(second -> IntStream.concat(IntStream.of(first), IntStream.of(second))
                                .toArray()))
                .filter(schedule -> carries(schedule, scenario.loads()))
                .toList();
    }

    private boolean carries(int[] schedule, List<Integer> loads) {
        List<Integer> room = Objects.requireNonNull(town.capacities());
        for (int first = 0; first <= loads.get(0); first++) {
            for (int second = 0; second <= loads.get(1); second++) {
                int[] loaded = {first, loads.get(0) - first, second, loads.get(1) - second};
                if (IntStream.range(0, 4).allMatch(pair -> loaded[pair] <= schedule[pair] + schedule[4 + pair])
                        && loaded[0] + loaded[2] <= room.get(0)
                        && loaded[1] + loaded[3] <= room.get(1)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static String[] between(int least, int most) {
        return IntStream.rangeClosed(least, most).mapToObj(Integer::toString).toArray(String[]::new);
    }
}
