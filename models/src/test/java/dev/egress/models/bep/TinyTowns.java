package dev.egress.models.bep;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.internal.Parameters;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Instances small enough to enumerate, with times that are zero, fractional, huge or plain. */
final class TinyTowns {
    private TinyTowns() {}

    static BusEvacuation draw(long seed) {
        Random random = Parameters.random(seed);
        int sources = 1 + random.nextInt(3);
        int sinks = 1 + random.nextInt(3);
        int kind = random.nextInt(8);
        DoubleSupplier time = () -> switch (kind) {
            case 0 -> random.nextInt(3);
            case 1 -> random.nextInt(1000) / 100.0;
            case 2 -> 10 * random.nextDouble();
            case 3 -> random.nextInt(5) == 0 ? 999_999 : 1 + random.nextInt(9);
            case 4 -> random.nextInt(5) == 0 ? 1e12 : random.nextInt(100) / 10.0;
            case 5 -> 1e-10 * random.nextInt(10);
            default -> 1 + random.nextInt(10);
        };
        IntFunction<List<Double>> times =
                count -> DoubleStream.generate(time).limit(count).boxed().toList();
        int depots = 1 + random.nextInt(2);
        List<BusEvacuation.Depot> fleet = IntStream.range(0, depots)
                .mapToObj(depot -> new BusEvacuation.Depot(
                        depot == 0 ? 1 + random.nextInt(4 - depots) : random.nextInt(2), times.apply(sources)))
                .toList();
        List<List<Double>> distances =
                Stream.generate(() -> times.apply(sinks)).limit(sources).toList();
        int full = random.nextInt(3) == 0 ? 3 : 1;
        List<Integer> waiting = random.ints(sources, 0, full * (sources == 1 ? 5 : 2) + 1)
                .boxed()
                .toList();
        List<Integer> room =
                random.ints(sinks, 0, full * (2 + 6 / sinks)).boxed().toList();
        return full == 1
                ? BusEvacuation.of(fleet, waiting, room, distances)
                : BusEvacuation.ofPeople(fleet, waiting, full, room, distances);
    }

    /** Infinity if there is no plan. */
    static double optimum(BusEvacuation town) {
        List<List<Double>> starts = town.fleet().stream()
                .flatMap(depot -> Collections.nCopies(depot.buses(), depot.start()).stream())
                .toList();
        return new Enumeration(town, starts).best(0, -1, 0);
    }

    private static final class Enumeration {
        private final BusEvacuation town;
        private final List<List<Double>> starts;
        private final int[] waiting;
        private final int[] room;

        Enumeration(BusEvacuation town, List<List<Double>> starts) {
            this.town = town;
            this.starts = starts;
            this.waiting = town.waiting().stream().mapToInt(Integer::intValue).toArray();
            this.room = town.capacities().stream().mapToInt(Integer::intValue).toArray();
        }

        double best(int bus, int at, double clock) {
            if (IntStream.of(waiting).sum() == 0) {
                return clock;
            }
            double best = bus + 1 < starts.size() ? Math.max(clock, best(bus + 1, -1, 0)) : Double.POSITIVE_INFINITY;
            for (int source = 0; source < waiting.length; source++) {
                List<Double> times = town.distances().get(source);
                double boards = clock + (at < 0 ? starts.get(bus).get(source) : times.get(at));
                for (int size : IntStream.of(town.fullLoad(), waiting[source] % town.fullLoad())
                        .toArray()) {
                    for (int sink = 0; sink < room.length; sink++) {
                        if (size > 0 && size <= Math.min(waiting[source], room[sink])) {
                            waiting[source] -= size;
                            room[sink] -= size;
                            best = Math.min(best, best(bus, sink, boards + times.get(sink)));
                            waiting[source] += size;
                            room[sink] += size;
                        }
                    }
                }
            }
            return best;
        }
    }
}
