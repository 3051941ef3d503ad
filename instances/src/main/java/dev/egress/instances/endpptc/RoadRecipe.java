package dev.egress.instances.endpptc;

import dev.egress.instances.Place;
import dev.egress.instances.internal.Parameters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws networks as section 5.1 of Moreno, Bélanger, Cherkesly and Rancourt describes them. Their 144 are the four topologies, nine
 * sizes, two layouts and two distances.
 *
 * @param height in grid points, which are a mile apart
 * @param distance the least miles from a source to a shelter
 * @param demand multiplies each source's vehicles, and with them the shelters' capacities and the minimum flows
 * @param occupancy φ, the share of all shelters' capacity that the vehicles fill; at 0, any one shelter holds them all
 * @param contraflow whether all lanes of a link but one may be reversed, or none
 * @param waveRatio δ
 */
public record RoadRecipe(
        Topology topology,
        int height,
        int width,
        Layout layout,
        double distance,
        double stepSeconds,
        double demand,
        double occupancy,
        boolean contraflow,
        double waveRatio) {
    public static final RoadRecipe SMALL = new RoadRecipe(Topology.GRID, 5, 6, Layout.ASIDE, 3, 30);

    private static final int DRAWS_PER_POOL = 200;
    private static final int STREET_PLANS = 20;

    /** The shape of the streets. */
    public enum Topology {
        GRID,
        /** The grid's points with random streets. */
        GRID_LIKE,
        /** Random points with random streets. */
        IRREGULAR,
        /** The same with two fifths as many of each. */
        SPARSE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Where the shelters lie in relation to the sources. */
    public enum Layout {
        /** Sources in the west, and shelters in the east. */
        ASIDE,
        /** Sources in the middle, and shelters on the outskirts. */
        SURROUNDING;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private enum Category {
        FREEWAY(1800, 65, 3),
        ARTERIAL(1200, 40, 2),
        LOCAL(600, 30, 1);

        private final int capacity;
        private final int mph;
        private final int lanes;

        Category(int capacity, int mph, int lanes) {
            this.capacity = capacity;
            this.mph = mph;
            this.lanes = lanes;
        }
    }

    public RoadRecipe {
        Parameters.requireBetween("height", height, 2, 15);
        Parameters.requireBetween("width", width, 3, 20);
        if (!(distance >= 0 && stepSeconds >= 1 && stepSeconds <= 3600)) {
            throw new IllegalArgumentException("distance must not be negative, and stepSeconds must be from 1 to 3600");
        }
        RoadNetwork.requireRange("demand", demand, 0.1, 10);
        RoadNetwork.requireRange("occupancy", occupancy, 0, 1);
        RoadNetwork.requireRange("waveRatio", waveRatio, 0.1, 1);
    }

    /** With the parameters of section 5.1.2, which section 5.5.2 varies. */
    public RoadRecipe(Topology topology, int height, int width, Layout layout, double distance, double stepSeconds) {
        this(topology, height, width, layout, distance, stepSeconds, 1, 0.8, true, 0.3);
    }

    /** A seed gives the same roads, sources and shelters whatever the step and the parameters after it are. */
    public RoadNetwork draw(long seed) {
        Random random = Parameters.random(seed);
        int sourceCount = Math.max(1, 7 * height * width / 100);
        int shelterCount = Math.max(1, height * width / 10);
        for (int attempt = 0; attempt < STREET_PLANS; attempt++) {
            StreetPlan plan = streets(random);
            List<RoadNetwork.Road> roads = roads(plan, random);
            List<Integer> points = terminals(plan, sourceCount, shelterCount, random);
            if (!points.isEmpty()) {
                return network(plan, roads, points, sourceCount, random);
            }
        }
        throw new IllegalArgumentException(
                "this network has no room for shelters " + distance + " miles from every source; lower the distance");
    }

    private RoadNetwork network(
            StreetPlan plan, List<RoadNetwork.Road> roads, List<Integer> points, int sourceCount, Random random) {
        int shelterCount = points.size() - sourceCount;
        List<String> terminals =
                points.stream().map(point -> plan.points().get(point).node()).toList();
        List<RoadNetwork.Source> sources = terminals.stream()
                .limit(sourceCount)
                .map(node -> new RoadNetwork.Source(node, demand * (50 + random.nextInt(501))))
                .toList();
        double vehicles =
                sources.stream().mapToDouble(RoadNetwork.Source::vehicles).sum();
        double capacity = occupancy == 0 ? vehicles : 1 / occupancy * vehicles / shelterCount;
        return new RoadNetwork(
                stepSeconds,
                (int) Math.ceil((topology == Topology.SPARSE ? 7200 : 5400) / stepSeconds),
                180,
                waveRatio,
                shelterCount,
                roads.size(),
                vehicles / 100,
                vehicles / 20,
                sources,
                terminals.stream()
                        .skip(sourceCount)
                        .map(node -> new RoadNetwork.Shelter(node, capacity))
                        .toList(),
                roads,
                // Away from the origin, so that no map takes them for degrees.
                plan.points().stream()
                        .map(point -> new Place(point.node(), 1000 + point.x(), point.y()))
                        .toList());
    }

    private StreetPlan streets(Random random) {
        StreetPlan grid = StreetPlan.grid(height, width);
        int points = grid.points().size();
        int streets = grid.streets().size();
        return switch (topology) {
            case GRID -> grid;
            case GRID_LIKE -> StreetPlan.planar(grid::points, streets, random);
            case IRREGULAR ->
                StreetPlan.planar(() -> StreetPlan.scatter(points, height, width, random), streets, random);
            case SPARSE ->
                StreetPlan.planar(
                        () -> StreetPlan.scatter((2 * points + 4) / 5, height, width, random),
                        (2 * streets + 4) / 5,
                        random);
        };
    }

    /** Algorithm A1: each main road is a shortest way across its own band of the area, on streets that are still local. */
    private List<RoadNetwork.Road> roads(StreetPlan plan, Random random) {
        Map<StreetPlan.Street, Category> main = new HashMap<>();
        for (Category category : List.of(Category.FREEWAY, Category.ARTERIAL)) {
            for (boolean eastward : List.of(true, false)) {
                int across = eastward ? height : width;
                int count = across / (category == Category.FREEWAY ? 7 : 4) - (topology == Topology.SPARSE ? 1 : 0);
                for (int band = 0; band < count; band++) {
                    int start = borderPoint(plan, eastward, 0, (band + random.nextDouble()) * (across - 1) / count);
                    int end = borderPoint(
                            plan,
                            eastward,
                            (eastward ? width : height) - 1,
                            (band + random.nextDouble()) * (across - 1) / count);
                    plan.waysFrom(start, street -> !main.containsKey(street))
                            .getOrDefault(end, List.of())
                            .forEach(street -> main.put(street, category));
                }
            }
        }
        return plan.streets().stream()
                .map(street -> {
                    Category category = main.getOrDefault(street, Category.LOCAL);
                    return new RoadNetwork.Road(
                            plan.points().get(street.one()).node(),
                            plan.points().get(street.other()).node(),
                            Math.rint(1000 * plan.distance(street.one(), street.other())) / 1000,
                            category.mph,
                            category.capacity,
                            category.lanes,
                            contraflow ? category.lanes - 1 : 0,
                            false);
                })
                .toList();
    }

    private static int borderPoint(StreetPlan plan, boolean eastward, double along, double across) {
        return byDistanceFrom(plan, eastward ? along : across, eastward ? across : along)
                .get(0);
    }

    private static List<Integer> byDistanceFrom(StreetPlan plan, double x, double y) {
        return ranked(plan, point -> StrictMath.hypot(point.x() - x, point.y() - y));
    }

    private static List<Integer> ranked(StreetPlan plan, ToDoubleFunction<Place> key) {
        return IntStream.range(0, plan.points().size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        point -> key.applyAsDouble(plan.points().get(point))))
                .toList();
    }

    /**
     * The sources and then the shelters, each from their third of the points. The thirds grow if they leave no room for
     * the distance. Empty if nothing does.
     */
    private List<Integer> terminals(StreetPlan plan, int sourceCount, int shelterCount, Random random) {
        List<Integer> order = layout == Layout.ASIDE
                ? ranked(plan, Place::x)
                : byDistanceFrom(plan, (width - 1) / 2.0, (height - 1) / 2.0);
        for (int pool = Math.max(shelterCount, order.size() / 3); pool <= order.size(); pool++) {
            for (int draw = 0; draw < DRAWS_PER_POOL; draw++) {
                List<Integer> sources = shuffled(order.subList(0, pool), random).subList(0, sourceCount);
                List<Integer> shelters = shuffled(order.subList(order.size() - pool, order.size()), random).stream()
                        .filter(point -> sources.stream()
                                .allMatch(source -> !source.equals(point) && plan.distance(source, point) >= distance))
                        .limit(shelterCount)
                        .toList();
                if (shelters.size() == shelterCount) {
                    return Stream.concat(sources.stream(), shelters.stream()).toList();
                }
            }
        }
        return List.of();
    }

    private static List<Integer> shuffled(List<Integer> points, Random random) {
        List<Integer> copy = new ArrayList<>(points);
        Collections.shuffle(copy, random);
        return copy;
    }
}
