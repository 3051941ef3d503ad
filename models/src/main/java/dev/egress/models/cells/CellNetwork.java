package dev.egress.models.cells;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.networks.Digraph;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Roads as cells, after section 3.1.2 of Moreno, Bélanger, Cherkesly and Rancourt. Each source and shelter is a cell, and each link a
 * chain of them. Through traffic passes from link to link, and never turns back into the road that it came by.
 */
public final class CellNetwork {
    private final RoadNetwork roads;
    private final Map<String, Cell> terminals = new LinkedHashMap<>();
    private final Map<Link, List<Cell>> chains = new LinkedHashMap<>();
    private final List<Cell> cells = new ArrayList<>();
    private final List<Move> moves = new ArrayList<>();

    /** A piece of road, a source or a shelter. It belongs to one network, and equals only itself. */
    public static final class Cell {
        private final String name;
        private final int number;
        private final @Nullable Link link;
        private final boolean shelter;
        private final List<Move> in = new ArrayList<>();
        private final List<Move> out = new ArrayList<>();

        private Cell(String name, int number, @Nullable Link link, boolean shelter) {
            this.name = name;
            this.number = number;
            this.link = link;
            this.shelter = shelter;
        }

        /** Its place in {@link CellNetwork#cells}. */
        public int number() {
            return number;
        }

        /** Empty for a source or a shelter, which hold and pass any number of vehicles. */
        public Optional<Link> link() {
            return Optional.ofNullable(link);
        }

        public boolean isShelter() {
            return shelter;
        }

        public List<Move> movesIn() {
            return Collections.unmodifiableList(in);
        }

        public List<Move> movesOut() {
            return Collections.unmodifiableList(out);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** From a cell to one that follows it. */
    public record Move(Cell from, Cell to) {
        @Override
        public String toString() {
            return from + ">" + to;
        }
    }

    private CellNetwork(RoadNetwork roads, Collection<Link> links) {
        this.roads = roads;
        Map<String, List<Cell>> ending = new LinkedHashMap<>();
        Map<String, List<Cell>> starting = new HashMap<>();
        BiConsumer<String, Cell> ends = (node, cell) ->
                ending.computeIfAbsent(node, key -> new ArrayList<>()).add(cell);
        BiConsumer<String, Cell> starts = (node, cell) ->
                starting.computeIfAbsent(node, key -> new ArrayList<>()).add(cell);
        roads.sources().forEach(source -> ends.accept(source.node(), addTerminal(source.node(), false)));
        roads.shelters().forEach(shelter -> starts.accept(shelter.node(), addTerminal(shelter.node(), true)));
        for (Link link : links) {
            List<Cell> chain = IntStream.range(0, link.cells())
                    .mapToObj(at -> addCell(link + "#" + at, link, false))
                    .toList();
            IntStream.range(1, chain.size()).forEach(at -> join(chain.get(at - 1), chain.get(at)));
            chains.put(link, chain);
            starts.accept(link.from(), chain.get(0));
            ends.accept(link.to(), chain.get(chain.size() - 1));
        }
        ending.forEach((node, lasts) -> lasts.forEach(last -> starting.getOrDefault(node, List.of()).stream()
                .filter(first -> last.link == null || first.link == null || !last.link.opposes(first.link))
                .forEach(first -> join(last, first))));
    }

    /** With both directions of every road. */
    public static CellNetwork of(RoadNetwork roads) {
        return new CellNetwork(roads, roads.links());
    }

    /** With only these of the instance's links. */
    public static CellNetwork of(RoadNetwork roads, Collection<Link> links) {
        return new CellNetwork(roads, links);
    }

    public RoadNetwork roads() {
        return roads;
    }

    public List<Link> links() {
        return List.copyOf(chains.keySet());
    }

    public List<Cell> cells() {
        return Collections.unmodifiableList(cells);
    }

    public List<Move> moves() {
        return Collections.unmodifiableList(moves);
    }

    /** From the link's start to its end. */
    public List<Cell> cellsOf(Link link) {
        return Optional.ofNullable(chains.get(link))
                .orElseThrow(() -> new IllegalArgumentException("link " + link + " is not in this network"));
    }

    /** The cell of a source or a shelter. */
    public Cell cellAt(String node) {
        return Optional.ofNullable(terminals.get(node))
                .orElseThrow(
                        () -> new IllegalArgumentException("node '" + node + "' is neither a source nor a shelter"));
    }

    /** Its nodes are the cells and its arcs the moves, by their numbers. */
    Digraph graph() {
        return new Digraph(
                cells.size(),
                moves.stream().mapToInt(move -> move.from().number).toArray(),
                moves.stream().mapToInt(move -> move.to().number).toArray());
    }

    private Cell addTerminal(String node, boolean shelter) {
        return terminals.computeIfAbsent(node, key -> addCell(node, null, shelter));
    }

    private Cell addCell(String name, @Nullable Link link, boolean shelter) {
        Cell cell = new Cell(name, cells.size(), link, shelter);
        cells.add(cell);
        return cell;
    }

    private void join(Cell from, Cell to) {
        Move move = new Move(from, to);
        moves.add(move);
        from.out.add(move);
        to.in.add(move);
    }
}
