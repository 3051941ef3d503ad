package dev.egress.conformance;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A small travelling salesman problem with lazy subtour constraints, and its optimum by trying every tour. */
final class Tour {
    private static final int CITIES = 9;

    final Model model = new Model("tour");
    private final int[][] distance = new int[CITIES][CITIES];
    private final Variables2<Integer, Integer> leg;

    Tour(Random random) {
        List<Integer> cities = Samples.range(CITIES);
        for (int from : cities) {
            for (int to = 0; to < from; to++) {
                // Three clusters, so that subtours pay.
                distance[from][to] = 1 + random.nextInt(20) + (from / 3 == to / 3 ? 0 : 30);
                distance[to][from] = distance[from][to];
            }
        }
        leg = model.binaries("leg", Pairs.where(cities, cities, (from, to) -> from < to));
        model.forAll(
                "degree",
                cities,
                city -> leg.sumOverFirst(city).plus(leg.sumOverSecond(city)).eq(2));
        model.minimize(sum(leg.index(), (from, to) -> leg.get(from, to).times(distance[from][to])));
    }

    /** Requires two legs to leave the cities that the point connects to the first. */
    List<Relation> subtours(Point point) {
        Set<Integer> reached = new HashSet<>(Set.of(0));
        for (int round = 0; round < CITIES; round++) {
            for (int city = 0; city < CITIES; city++) {
                int to = city;
                if (reached.stream()
                        .anyMatch(from -> point.value(leg.getOrZero(from, to).plus(leg.getOrZero(to, from))) > 1e-4)) {
                    reached.add(city);
                }
            }
        }
        if (reached.size() == CITIES) {
            return List.of();
        }
        return List.of(sum(
                        leg.index(),
                        (from, to) -> leg.get(from, to).times(reached.contains(from) == reached.contains(to) ? 0 : 1))
                .ge(2));
    }

    /** The tour that takes the cities in the order of their numbers. */
    Map<Variable, Double> inOrder() {
        Map<Variable, Double> values = new HashMap<>();
        model.variables().forEach(variable -> values.put(variable, 0.0));
        IntStream.range(1, CITIES).forEach(to -> values.put(leg.get(to - 1, to), 1.0));
        values.put(leg.get(0, CITIES - 1), 1.0);
        return values;
    }

    int lengthInOrder() {
        return IntStream.range(0, CITIES)
                .map(from -> distance[from][(from + 1) % CITIES])
                .sum();
    }

    int optimum() {
        return shortest(0, 1);
    }

    private int shortest(int at, int visited) {
        if (visited == (1 << CITIES) - 1) {
            return distance[at][0];
        }
        return IntStream.range(0, CITIES)
                .filter(next -> (visited >> next & 1) == 0)
                .map(next -> distance[at][next] + shortest(next, visited | 1 << next))
                .min()
                .orElseThrow();
    }
}
