package dev.egress.instances.bep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.Audit;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusPlanCheckerTest {
    private static final List<List<Double>> DISTANCES =
            List.of(List.of(6.0, 7.0, 8.0), List.of(10.0, 9.0, 2.0), List.of(6.0, 3.0, 7.0));
    private static final List<BusEvacuation.Depot> DEPOT = List.of(new BusEvacuation.Depot(3, List.of(7.0, 4.0, 9.0)));
    private static final BusEvacuation EXAMPLE = BusEvacuation.of(DEPOT, List.of(1, 3, 3), List.of(4, 4, 1), DISTANCES);

    /** Each bus's trips as two digits, a source and a sink. */
    private static BusPlan plan(String buses) {
        return new BusPlan(Stream.of(buses.split("/", -1))
                .map(bus -> new BusPlan.Route(
                        0,
                        Stream.of(bus.split(" ", -1))
                                .map(trip -> new BusPlan.Trip(trip.charAt(0) - '0', trip.charAt(1) - '0'))
                                .toList()))
                .toList());
    }

    @Test
    void thePapersPlanTakes23() {
        assertThat(BusPlanChecker.check(EXAMPLE, plan("00 21/10 21/12 11 21"))).isEqualTo(new Audit(23, List.of()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "00 21/10 21/12 11|source 2 has 3 loads, but the buses fetch 2",
                "00 21 00/10 21/12 11 21|source 0 has 1 loads, but the buses fetch 2",
                "00 21/12 21/12 11 21|sink 2 takes 1 loads, but gets 2",
                "00 21/10 21/12 11/21|depot 0 has 3 buses, but 4 drive",
                "00 21 30/10 21/12 11 21|routes[0].trips[2]: there is no source 3",
                "00 21/10 21 07/12 11 21|routes[1].trips[2]: there is no sink 7"
            })
    void aBrokenPlanIsNamed(String buses, String violation) {
        assertThat(BusPlanChecker.check(EXAMPLE, plan(buses)).violations()).containsExactly(violation);
    }

    @Test
    void peopleTravelInFullLoadsAndOneRest() {
        BusEvacuation town = BusEvacuation.ofPeople(DEPOT, List.of(30, 0, 0), 20, List.of(20, 15, 15), DISTANCES);
        BiFunction<Integer, Integer, List<String>> split = (first, second) -> BusPlanChecker.check(
                        town,
                        new BusPlan(List.of(new BusPlan.Route(
                                0, List.of(new BusPlan.Trip(0, 0, first), new BusPlan.Trip(0, 1, second))))))
                .violations();
        assertThat(split.apply(20, 10)).isEmpty();
        assertThat(split.apply(10, 20)).containsExactly("sink 1 takes 15 people, but gets 20");
        assertThat(split.apply(15, 15)).containsExactly("2 buses leave source 0 part full, but only one may");
        assertThat(split.apply(21, 9)).anyMatch(line -> line.contains("it carries 21"));
        assertThat(BusPlanChecker.check(town, new BusPlan(List.of(new BusPlan.Route(1, List.of()))))
                        .violations())
                .contains("routes[0]: there is no depot 1");
    }

    @Test
    void aBadRowIsNamed() {
        assertThatThrownBy(() -> BusEvacuation.of(
                        DEPOT,
                        List.of(1, 3, 3),
                        List.of(4, 4, 1),
                        List.of(DISTANCES.get(0), List.of(1.0, 2.0), DISTANCES.get(2))))
                .hasMessage("distances[1]: the row has 2 entries, but there are 3 sinks");
        assertThatThrownBy(() -> BusEvacuation.of(
                        DEPOT,
                        List.of(1, 3, 3),
                        List.of(4, 4, 1),
                        List.of(DISTANCES.get(0), DISTANCES.get(1), List.of(1.0, -2.0, 3.0))))
                .hasMessage("distances[2]: the time to sink 1 must be from 0 to 1e12, not -2.0");
    }
}
