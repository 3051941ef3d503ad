package dev.egress.instances.internal.hurricane;

import dev.egress.instances.hurricane.Scenario;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A source of storms, each a list of sightings from the first period to its last. */
public interface Storms {
    /** Draws the rest of a storm that has not ended, and returns all of it. With nothing seen, it draws a new one. */
    List<Sighting> complete(List<Sighting> seen, Random random);

    /** So many equally likely ways in which a storm that has not ended may go on. Their demands start with the first period. */
    default List<Scenario> scenarios(List<Sighting> seen, int count, Random random) {
        return Stream.generate(() -> new Scenario(1.0 / count, demandsOf(complete(seen, random))))
                .limit(count)
                .toList();
    }

    static List<List<Double>> demandsOf(List<Sighting> storm) {
        return storm.stream().map(Sighting::demand).toList();
    }
}
