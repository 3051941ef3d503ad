package dev.egress.instances.robustbep;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for a scenario in which no repair works, by splitting the ranges. The mildest scenario of a part belongs to the set if any
 * does. A part is covered when some repair works in that one and nothing in the part can defeat it.
 */
final class Coverage {
    private static final long MOST_STEPS = 50_000_000;

    private final Ranges ranges;
    private final List<Tally> repairs;
    private final long limit;
    private final int sources;
    private final int pairs;
    private long steps;

    /**
     * The mildest and the harshest scenario as vectors in which more is harsher: the loads, the times, and the buses negated.
     *
     * @param hopeful the repairs that may work somewhere in it
     */
    private record Part(int[] mild, int[] harsh, List<Tally> hopeful) {}

    /** Values up to {@code last} go one way, and the rest the other. {@code ways} counts how a repair can be defeated. */
    private record Split(int at, int last, int ways) {}

    Coverage(Ranges ranges, List<Tally> repairs, double limit) {
        this.ranges = ranges;
        this.repairs = repairs;
        this.limit = (long) limit;
        this.sources = ranges.lower().sources();
        this.pairs = sources * ranges.lower().sinks();
    }

    /** Whether the last search ran to its end. */
    boolean isComplete() {
        return steps <= MOST_STEPS;
    }

    Optional<Conditions> uncovered() {
        Deque<Part> parts = new ArrayDeque<>();
        parts.push(new Part(
                vector(ranges.lower(), ranges.upper().buses()),
                vector(ranges.upper(), ranges.lower().buses()),
                repairs));
        while (!parts.isEmpty() && isComplete()) {
            Part part = parts.pop();
            long spare = spareTime(part.mild());
            if (spare < 0) {
                continue;
            }
            steps += 1 + part.hopeful().size();
            List<Tally> working = part.hopeful().stream()
                    .filter(repair -> worksIn(repair, part.mild()))
                    .toList();
            if (working.isEmpty()) {
                return Optional.of(scenario(part.mild()));
            }
            Split split = working.stream()
                    .map(repair -> split(repair, part, spare))
                    .min(Comparator.comparingInt(Split::ways))
                    .orElseThrow();
            if (split.ways() > 0) {
                parts.push(new Part(part.mild(), with(part.harsh(), split.at(), split.last()), working));
                parts.push(new Part(with(part.mild(), split.at(), split.last() + 1), part.harsh(), working));
            }
        }
        return Optional.empty();
    }

    /** How much the times can grow in all before the scenario leaves the set. */
    private long spareTime(int[] values) {
        return ranges.mostTotalTime(
                        Arrays.stream(values, 0, sources).asLongStream().sum(), -values[sources + pairs])
                - Arrays.stream(values, sources, sources + pairs).asLongStream().sum();
    }

    private boolean worksIn(Tally repair, int[] values) {
        return repair.driving() <= -values[sources + pairs]
                && IntStream.range(0, sources).allMatch(source -> values[source] <= repair.served(source))
                && IntStream.range(0, repair.fleet()).allMatch(bus -> time(repair, bus, values) <= limit);
    }

    private long time(Tally repair, int bus, int[] values) {
        long time = 0;
        for (int pair = 0; pair < pairs; pair++) {
            time += repair.trips(bus, pair) * values[sources + pair];
        }
        return time;
    }

    private Split split(Tally repair, Part part, long spare) {
        List<Split> ways = new ArrayList<>();
        addIfPossible(ways, part, sources + pairs, -repair.driving());
        for (int source = 0; source < sources; source++) {
            addIfPossible(ways, part, source, repair.served(source));
        }
        IntStream.range(0, repair.fleet())
                .forEach(bus -> delay(repair, bus, part, spare).ifPresent(ways::add));
        return ways.isEmpty()
                ? new Split(0, 0, 0)
                : new Split(
                        ways.get(0).at(),
                        ways.get(0).last(),
                        ways.stream().mapToInt(Split::ways).sum());
    }

    private void addIfPossible(List<Split> ways, Part part, int at, long borne) {
        if (part.harsh()[at] > borne && spareTime(with(part.mild(), at, (int) borne + 1)) >= 0) {
            ways.add(new Split(at, (int) borne, 1));
        }
    }

    /** Spends the spare time on the bus's most frequent trips. If that makes it late, the range of the first is halved. */
    private Optional<Split> delay(Tally repair, int bus, Part part, long spare) {
        if (time(repair, bus, part.harsh()) <= limit) {
            return Optional.empty();
        }
        List<Integer> open = IntStream.range(0, pairs)
                .filter(pair ->
                        repair.trips(bus, pair) > 0 && part.mild()[sources + pair] < part.harsh()[sources + pair])
                .boxed()
                .sorted(Comparator.comparingLong(pair -> -repair.trips(bus, pair)))
                .toList();
        long time = time(repair, bus, part.mild());
        long left = spare;
        for (int pair : open) {
            long more = Math.min(left, part.harsh()[sources + pair] - (long) part.mild()[sources + pair]);
            time += more * repair.trips(bus, pair);
            left -= more;
        }
        int at = sources + open.get(0);
        return time <= limit
                ? Optional.empty()
                : Optional.of(new Split(at, (part.mild()[at] + part.harsh()[at]) / 2, 1 + open.size()));
    }

    private static int[] with(int[] values, int at, int value) {
        int[] changed = values.clone();
        changed[at] = value;
        return changed;
    }

    private static int[] vector(Conditions scenario, int buses) {
        return Stream.of(scenario.loads().stream(), scenario.times().stream().flatMap(List::stream), Stream.of(-buses))
                .flatMapToInt(values -> values.mapToInt(Integer::intValue))
                .toArray();
    }

    private Conditions scenario(int[] values) {
        List<Integer> all = IntStream.of(values).boxed().toList();
        int sinks = pairs / sources;
        return new Conditions(
                -values[sources + pairs],
                all.subList(0, sources),
                IntStream.range(0, sources)
                        .mapToObj(source -> all.subList(sources + source * sinks, sources + (source + 1) * sinks))
                        .toList());
    }
}
