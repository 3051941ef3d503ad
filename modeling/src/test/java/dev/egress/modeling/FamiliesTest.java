package dev.egress.modeling;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FamiliesTest {
    private static final List<String> ZONES = List.of("north", "south", "east");
    private static final List<Integer> STEPS = List.of(0, 1, 2, 3);

    private final Model model = new Model("families");

    private record Trip(String from, String to, int bus, int round) {}

    @Test
    void denseSlices() {
        Variables2<String, Integer> sent = model.nonNegatives("sent", ZONES, STEPS);
        assertThat(sent.sumOverFirst(2)).hasToString("sent(north,2) + sent(south,2) + sent(east,2)");
        assertThat(sent.sumOverSecond("south"))
                .hasToString("sent(south,0) + sent(south,1) + sent(south,2) + sent(south,3)");
        assertThat(sent.sum().terms()).hasSize(12);
        assertThat(sent.get("east", 1)).isEqualTo(sent.get("east", 1)).isNotEqualTo(sent.get("east", 2));
    }

    @Test
    void aSparseFamilyIsReadBackByItsIndex() {
        Pairs<String, Integer> early = Pairs.where(ZONES, STEPS, (zone, step) -> step < zone.length() - 4);
        Triples<String, Integer, String> ways = Triples.of(early, (zone, step) -> List.of("hill"));
        var sent = model.nonNegatives("sent", ways);
        var byPair = model.forAll(
                "few", early, (zone, step) -> sent.sumOverThird(zone, step).le(2));
        var byWay = model.forAll(
                "some", ways, (zone, step, to) -> sent.get(zone, step, to).ge(1));
        assertThat(byPair.index().map(byPair::get))
                .map(Constraint::name)
                .containsExactly("few(north,0)", "few(south,0)");
        assertThat(byWay.index().map(byWay::get))
                .map(Constraint::name)
                .containsExactly("some(north,0,hill)", "some(south,0,hill)");
        assertThat(List.of(ways.contains("north", 0, "hill"), ways.contains("east", 0, "hill")))
                .containsExactly(true, false);
    }

    @Property(tries = 100, seed = "1")
    void sparseSlicesMatchAFilterOfTheWhole(@ForAll long seed) {
        Random random = new Random(seed);
        Pairs<String, Integer> pairs = Pairs.where(ZONES, STEPS, (zone, step) -> random.nextBoolean());
        Triples<String, Integer, String> triples = Triples.of(
                pairs,
                (zone, step) ->
                        ZONES.stream().filter(to -> random.nextBoolean()).toList());
        Variables2<String, Integer> two = model.binaries("two", pairs);
        Variables3<String, Integer, String> three = model.binaries("three", triples);
        for (String zone : ZONES) {
            assertSame(two.sumOverSecond(zone), sum(STEPS, step -> two.getOrZero(zone, step)));
            for (int step : STEPS) {
                assertSame(two.sumOverFirst(step), sum(ZONES, from -> two.getOrZero(from, step)));
                assertThat(pairs.contains(zone, step))
                        .isEqualTo(pairs.secondsOf(zone).contains(step))
                        .isEqualTo(pairs.firstsOf(step).contains(zone));
                assertSame(three.sumOverThird(zone, step), sum(ZONES, to -> three.getOrZero(zone, step, to)));
                assertSame(
                        three.sumOverThird(zone, step),
                        sum(triples.thirdsOf(zone, step), to -> three.get(zone, step, to)));
                assertSame(three.sumOverFirst(step, zone), sum(ZONES, from -> three.getOrZero(from, step, zone)));
            }
            assertSame(three.sumOverSecond("east", zone), sum(STEPS, step -> three.getOrZero("east", step, zone)));
        }
        assertSame(three.sum(), sum(triples, three::get));
    }

    private static void assertSame(Expression actual, Expression expected) {
        assertThat(actual.terms()).isEqualTo(expected.terms());
    }

    @Test
    void aSliceLooksAtNoKeyOutsideIt() {
        AtomicInteger lookUps = new AtomicInteger();
        record Counted(int number, AtomicInteger counter) {
            @Override
            public boolean equals(Object other) {
                return other instanceof Counted counted && counted.number == number;
            }

            @Override
            public int hashCode() {
                counter.incrementAndGet();
                return number;
            }
        }
        List<Counted> keys = IntStream.range(0, 1000)
                .mapToObj(number -> new Counted(number, lookUps))
                .toList();
        Variables2<Counted, Counted> chain =
                model.nonNegatives("chain", Pairs.of(keys, key -> List.of(keys.get((key.number() + 1) % 1000))));
        lookUps.set(0);
        assertThat(chain.sumOverFirst(keys.get(5)).terms()).hasSize(1);
        assertThat(lookUps.get()).isLessThanOrEqualTo(2);
    }

    @Test
    void recordsAsKeysAreSlicedByAnyPart() {
        List<Trip> trips = List.of(new Trip("a", "b", 1, 1), new Trip("a", "c", 2, 1), new Trip("b", "c", 1, 2));
        Variables<Trip> drive = model.binaries("drive", trips);
        Slices<Integer, Trip> byBus = drive.groupedBy(Trip::bus);
        assertThat(byBus.groups()).containsExactly(1, 2);
        assertThat(byBus.keys(1)).containsExactly(trips.get(0), trips.get(2));
        assertSame(byBus.sum(2), drive.get(trips.get(1)));
        assertThat(byBus.sum(3).terms()).isEmpty();
    }

    @Test
    void anUnknownKeyNamesTheFamilyAndTheCause() {
        Variables<String> open = model.binaries("open", ZONES);
        Variables2<String, Integer> early =
                model.binaries("early", Pairs.where(ZONES, STEPS, (zone, step) -> step < 2));
        Variables3<String, Integer, String> move = model.nonNegatives("move", Triples.product(ZONES, STEPS, ZONES));
        Constraints2<String, Integer> cap = model.forAll(
                "cap",
                ZONES,
                STEPS,
                (zone, step) -> move.sumOverThird(zone, step).le(1));

        assertThatThrownBy(() -> open.get("west")).hasMessage("west is not among the open keys [north, south, east]");
        assertThatThrownBy(() -> early.get("north", 9))
                .hasMessageContainingAll("early has no key (north,9)", "second keys");
        assertThatThrownBy(() -> early.get("north", 3)).hasMessageContaining("sparse");
        assertThatThrownBy(() -> early.sumOverFirst(9)).hasMessageContaining("9 is not among");
        assertThatThrownBy(() -> move.get("north", 1, "west"))
                .hasMessageContainingAll("move has no key (north,1,west)", "third");
        assertThatThrownBy(() -> move.sumOverFirst(1, "west")).hasMessageContaining("west is not among");
        assertThatThrownBy(() -> cap.get("west", 1)).hasMessageContainingAll("cap has no key (west,1)", "first keys");
    }

    @Test
    void aRepeatedKeyIsRefused() {
        assertThatThrownBy(() -> model.binaries("open", List.of("a", "b", "a"))).hasMessageContaining("a is twice");
        assertThatThrownBy(() -> Pairs.of(ZONES, zone -> List.of(1, 2, 1))).hasMessageContaining("(north,1) is twice");
    }
}
