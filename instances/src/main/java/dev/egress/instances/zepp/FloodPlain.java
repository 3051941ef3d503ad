package dev.egress.instances.zepp;

import dev.egress.instances.Place;
import dev.egress.instances.internal.Parameters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Generates a region between a river in the west and high ground in the east. Its roads form a grid with a few wide
 * highways. The flood spreads east and closes the roads that it reaches, low ones early. Zones lie in the western half,
 * and safe nodes on the eastern edge. The recipe is ours: the paper's region is not public.
 *
 * @param flood the share of the region's width that is under water by the horizon
 * @param demand the vehicles, as a share of what the arcs into the safe nodes could carry over the whole horizon
 */
public record FloodPlain(
        int rows,
        int columns,
        int zones,
        int safe,
        int horizon,
        double flood,
        double demand,
        boolean convergent,
        boolean contraflow) {

    /** A region that the compact model solves in about a second. */
    public static final FloodPlain SMALL = new FloodPlain(3, 5, 4, 2, 24, 0.6, 0.5, true, false);

    public FloodPlain {
        Parameters.requireBetween("rows", rows, 1, 300);
        Parameters.requireBetween("columns", columns, 2, 300);
        Parameters.requireBetween("zones", zones, 1, rows * (columns / 2));
        Parameters.requireBetween("safe", safe, 1, rows);
        Parameters.requireBetween("horizon", horizon, 1, Scenario.LONGEST_HORIZON);
        if (!(flood >= 0 && flood <= 1)) {
            throw new IllegalArgumentException("flood must be from 0 to 1, not " + flood);
        }
        if (!(demand > 0 && demand <= 10)) {
            throw new IllegalArgumentException("demand must be above 0 and at most 10, not " + demand);
        }
    }

    /** The same seed gives the same region on every machine. */
    public Scenario draw(long seed) {
        Random random = Parameters.random(seed);
        List<Scenario.Arc> arcs = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            boolean highway = random.nextInt(3) == 0;
            for (int column = 0; column < columns; column++) {
                if (column + 1 < columns) {
                    addRoad(arcs, node(row, column), node(row, column + 1), column + 0.5, highway, random);
                }
                if (row + 1 < rows) {
                    addRoad(arcs, node(row, column), node(row + 1, column), column, false, random);
                }
            }
        }
        List<String> exits = pick(rows, safe, random).stream()
                .map(row -> node(row, columns - 1))
                .toList();
        long exitCapacity = arcs.stream()
                .filter(arc -> exits.contains(arc.to()) && !exits.contains(arc.from()))
                .mapToLong(Scenario.Arc::capacity)
                .sum();
        double perZone = demand * exitCapacity * horizon / zones;
        List<Scenario.Zone> places = new ArrayList<>();
        for (int cell : pick(rows * (columns / 2), zones, random)) {
            int column = cell / rows;
            int vehicles = (int) Math.max(1, Math.min(1e9, perZone * (0.5 + random.nextDouble())));
            places.add(new Scenario.Zone(node(cell % rows, column), vehicles, floodedAt(column, random)));
        }
        List<Place> grid = IntStream.range(0, rows * columns)
                .mapToObj(cell -> new Place(
                        node(cell / columns, cell % columns), cell % columns, rows - 1 - Math.floorDiv(cell, columns)))
                .toList();
        return new Scenario(horizon, convergent, contraflow, places, exits, arcs).withPlaces(grid);
    }

    private void addRoad(
            List<Scenario.Arc> arcs, String one, String other, double position, boolean highway, Random random) {
        int time = highway ? 1 : 1 + random.nextInt(3);
        int capacity = highway ? 12 + random.nextInt(9) : 4 + random.nextInt(7);
        Integer closes = floodedAt(position, random);
        boolean reversible = highway || random.nextInt(3) == 0;
        arcs.add(new Scenario.Arc(one, other, time, capacity, closes, reversible));
        arcs.add(new Scenario.Arc(other, one, time, capacity, closes, reversible));
    }

    /** When the water reaches a place this many columns from the river, if it does. It rises from a third of the horizon on. */
    private @Nullable Integer floodedAt(double position, Random random) {
        double height = (position + random.nextDouble()) / columns;
        return height < flood ? Integer.valueOf((int) Math.ceil(horizon * (1 + 2 * height / flood) / 3)) : null;
    }

    private static List<Integer> pick(int from, int count, Random random) {
        List<Integer> all = IntStream.range(0, from).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(all, random);
        return all.subList(0, count).stream().sorted().toList();
    }

    private static String node(int row, int column) {
        return "r" + row + "c" + column;
    }
}
