package dev.egress.instances.bep;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.Shapes;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws instances as Goerigk, Grün and Heßler do: loads from 1 to 5, capacities and times from 1 to 10, and again until the
 * sinks hold all loads.
 *
 * @param buses 0 for the paper's number, one more than half the sources; they are spread evenly over the depots
 * @param longest the longest time, in place of 10
 */
public record BusRecipe(int sources, int sinks, int buses, int depots, int longest) {
    public static final BusRecipe SMALL = set(4);

    private static final int MOST_DRAWS = 100_000;

    public BusRecipe {
        Parameters.requireBetween("sources", sources, 1, 1000);
        Parameters.requireBetween("sinks", sinks, 1, 1000);
        Parameters.requireBetween("buses", buses, 0, 10_000);
        Parameters.requireBetween("depots", depots, 1, 100);
        Parameters.requireBetween("longest", longest, 1, Integer.MAX_VALUE);
    }

    /** The paper's sets are numbered from 2 to 10. */
    public static BusRecipe set(int number) {
        return new BusRecipe(number, number, 0, 1, 10);
    }

    public BusEvacuation draw(long seed) {
        Random random = Parameters.random(seed);
        for (int draw = 0; draw < MOST_DRAWS; draw++) {
            List<Integer> loads = amounts(sources, 5, random);
            List<Integer> capacities = amounts(sinks, 10, random);
            if (Shapes.total(loads) <= Shapes.total(capacities)) {
                int fleet = buses == 0 ? sources / 2 + 1 : buses;
                return BusEvacuation.of(
                        IntStream.range(0, depots)
                                .mapToObj(depot -> new BusEvacuation.Depot(
                                        (fleet + depots - 1 - depot) / depots, times(sources, random)))
                                .toList(),
                        loads,
                        capacities,
                        Stream.generate(() -> times(sinks, random))
                                .limit(sources)
                                .toList());
            }
        }
        throw new IllegalArgumentException(sinks + " sinks never held the loads of " + sources + " sources in "
                + MOST_DRAWS + " draws; ask for more sinks");
    }

    private List<Double> times(int count, Random random) {
        return amounts(count, longest, random).stream()
                .map(Integer::doubleValue)
                .toList();
    }

    private static List<Integer> amounts(int count, int most, Random random) {
        return Stream.generate(() -> 1 + random.nextInt(most)).limit(count).toList();
    }
}
