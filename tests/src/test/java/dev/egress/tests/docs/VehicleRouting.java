package dev.egress.tests.docs;

import dev.egress.decomposition.paths.PathBranchAndPrice;
import dev.egress.decomposition.paths.PathColumn;
import dev.egress.decomposition.paths.PathFamily;
import dev.egress.decomposition.paths.PathGraph;
import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Vehicle routing with time windows. Lengths and times are in tenths, so that every cost is whole. */
public final class VehicleRouting {
    public record Place(int number, int x, int y, int demand, int ready, int due, int service) {}

    public record Leg(Place from, Place to) {
        public double length() {
            return Math.floor(10 * Math.hypot(from.x() - to.x(), from.y() - to.y()));
        }
    }

    /** Takes the lines of one of Solomon's files, and how many of its customers to serve. */
    public static BranchAndPrice.Found<PathColumn<Leg>> solve(
            List<String> lines, int count, Solver solver, SolveOptions limits) {
        List<int[]> numbers = lines.stream()
                .filter(line -> line.matches("\\s*\\d[\\d\\s]*"))
                .map(line -> Arrays.stream(line.strip().split("\\s+"))
                        .mapToInt(Integer::parseInt)
                        .toArray())
                .toList();
        int vehicles = numbers.get(0)[0];
        int capacity = numbers.get(0)[1];
        List<Place> places = numbers.subList(1, count + 2).stream()
                .map(n -> new Place(n[0], n[1], n[2], n[3], 10 * n[4], 10 * n[5], 10 * n[6]))
                .toList();
        Place depot = places.get(0);
        List<Leg> legs = places.stream()
                .flatMap(from -> places.stream().filter(to -> !to.equals(from)).map(to -> new Leg(from, to)))
                .toList();

        var graph = PathGraph.builder(legs, Leg::from, Leg::to, depot, depot)
                .window(leg -> leg.from().service() + leg.length(), Place::ready, Place::due)
                .limit(leg -> leg.to().demand(), capacity)
                .build();
        var master = new Model("routes");
        var visited = master.forAll(
                "visited",
                places.subList(1, count + 1),
                customer -> Expressions.constant(0).eq(1));
        var routes = PathFamily.atMost(
                vehicles,
                graph,
                Leg::length,
                leg -> leg.to().equals(depot) ? Map.of() : Map.of(visited.get(leg.to()), 1.0));
        return PathBranchAndPrice.builder(master, routes).build().solve(solver, limits);
    }
}
