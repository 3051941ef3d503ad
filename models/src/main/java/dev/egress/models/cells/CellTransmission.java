package dev.egress.models.cells;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.internal.Parameters;
import dev.egress.modeling.Condition;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Constraints2;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Variables2;
import dev.egress.networks.Digraph;
import dev.egress.networks.paths.ShortestPaths;
import dev.egress.plugin.Heap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Daganzo's cell transmission model in Ziliaskopoulos's linear form, added to a model of your own. Periods run from 1, and what
 * moves in one is in its new cell in the next. A shelter's cell empties into the sink. There are no variables for a cell at times
 * when it must be empty.
 */
public final class CellTransmission {
    /** With its variables and rows, in Java and in a backend. */
    private static final long BYTES_PER_CELL_PERIOD = 5000;

    private final CellNetwork network;
    private final int periods;
    private final ToDoubleFunction<CellNetwork.Cell> initial;
    private final Runnable whileBuilding;
    private final int[] first;
    private final int[] last;
    private final Variables2<CellNetwork.Cell, Integer> vehicles;
    private final Variables2<CellNetwork.Move, Integer> moved;
    private final Constraints2<CellNetwork.Cell, Integer> conservation;
    private final Constraints2<CellNetwork.Cell, Integer> sending;
    private final Map<Link, Capacities> capacities = new HashMap<>();

    /**
     * What a link's lanes allow in each period.
     *
     * @param flowIn (1h): what enters a cell
     * @param flowOut (1g): what leaves the last cell. For the others, that is what enters the next
     * @param jam (1i): what enters a cell, given the room that is left in it
     */
    public record Capacities(
            Constraints2<CellNetwork.Cell, Integer> flowIn,
            Constraints<Integer> flowOut,
            Constraints2<CellNetwork.Cell, Integer> jam) {}

    private CellTransmission(Builder builder, Model model) {
        this.network = builder.network;
        this.periods = builder.periods;
        this.initial = builder.initial;
        this.whileBuilding = builder.whileBuilding;
        Digraph graph = network.graph();
        ShortestPaths fromStart =
                ShortestPaths.from(graph, numbers(cell -> initial.applyAsDouble(cell) > 0), (move, steps) -> steps + 1);
        ShortestPaths toShelter =
                ShortestPaths.from(graph.reversed(), numbers(CellNetwork.Cell::isShelter), (move, steps) -> steps + 1);
        this.first = IntStream.range(0, graph.nodeCount())
                .map(cell -> 1 + (int) Math.min(periods, fromStart.distance(cell)))
                .toArray();
        this.last = IntStream.range(0, graph.nodeCount())
                .map(cell -> builder.clears ? periods - 1 - (int) Math.min(periods, toShelter.distance(cell)) : periods)
                .toArray();
        long size = IntStream.range(0, first.length)
                .mapToLong(cell -> Math.max(0, last[cell] - first[cell] + 1))
                .sum();
        Heap.require(
                size,
                BYTES_PER_CELL_PERIOD,
                "the model would have " + size + " cell-periods (" + first.length + " cells, " + periods + " periods)",
                "lengthen the step");
        this.vehicles = model.nonNegatives(
                "X", Pairs.of(network.cells(), cell -> between(first[cell.number()], last[cell.number()])));
        this.moved = model.nonNegatives(
                "Y",
                Pairs.of(
                        network.moves(),
                        move -> between(
                                first[move.from().number()],
                                Math.min(
                                        last[move.from().number()],
                                        last[move.to().number()] - 1))));
        this.conservation = addConservation(model);
        this.sending = addSending(model);
        addCapacities(model, builder.lanes);
    }

    /** By default the instance's vehicles start at their sources, every link has its own lanes, and all must reach the sink. */
    public static Builder on(CellNetwork network) {
        return new Builder(network);
    }

    public CellNetwork network() {
        return network;
    }

    public int periods() {
        return periods;
    }

    /** X(j, t) of Moreno and others, whose equation numbers are used here: the vehicles in the cell. */
    public Variables2<CellNetwork.Cell, Integer> vehicles() {
        return vehicles;
    }

    public Expression vehicles(CellNetwork.Cell cell, int period) {
        return vehicles.getOrZero(cell, period);
    }

    /** Y(j, k, t): the vehicles that move from a cell to the next. */
    public Variables2<CellNetwork.Move, Integer> moved() {
        return moved;
    }

    public Expression moved(CellNetwork.Move move, int period) {
        return moved.getOrZero(move, period);
    }

    public Expression entering(CellNetwork.Cell cell, int period) {
        return sum(cell.movesIn(), move -> moved(move, period));
    }

    /** For a shelter, that is all that it holds. */
    public Expression leaving(CellNetwork.Cell cell, int period) {
        return cell.isShelter() ? vehicles(cell, period) : sum(cell.movesOut(), move -> moved(move, period));
    }

    public Expression enteringInAll(CellNetwork.Cell cell) {
        return sum(cell.movesIn(), moved::sumOverSecond);
    }

    /** The time that all vehicles spend outside the sink. */
    public Expression vehicleSeconds() {
        return vehicles.sum().times(network.roads().stepSeconds());
    }

    /** (1b)-(1e), and (1q): a cell holds what it held, with what has entered and without what has left. */
    public Constraints2<CellNetwork.Cell, Integer> conservation() {
        return conservation;
    }

    /** (1f): no more leaves a cell of a link than is in it. */
    public Constraints2<CellNetwork.Cell, Integer> sending() {
        return sending;
    }

    public Capacities capacities(Link link) {
        return Optional.ofNullable(capacities.get(link))
                .orElseThrow(() -> new IllegalArgumentException("link " + link + " is not in this network"));
    }

    private Constraints2<CellNetwork.Cell, Integer> addConservation(Model model) {
        // One period beyond its last, a cell's balance says that it has emptied.
        Pairs<CellNetwork.Cell, Integer> balances = Pairs.of(
                network.cells(),
                cell -> between(first[cell.number()], Math.min(periods, Math.max(1, last[cell.number()] + 1))));
        return forAll(
                model,
                "conserve",
                balances,
                (cell, period) -> period == 1
                        ? vehicles(cell, 1).eq(initial.applyAsDouble(cell))
                        : vehicles(cell, period)
                                .eq(vehicles(cell, period - 1)
                                        .plus(entering(cell, period - 1))
                                        .minus(leaving(cell, period - 1))));
    }

    private Constraints2<CellNetwork.Cell, Integer> addSending(Model model) {
        return forAll(
                model,
                "send",
                Pairs.of(
                        network.cells(),
                        cell -> cell.link().isPresent() ? vehicles.index().secondsOf(cell) : List.of()),
                (cell, period) -> leaving(cell, period).le(vehicles(cell, period)));
    }

    private void addCapacities(Model model, Function<Link, Expression> lanes) {
        double wave = network.roads().waveRatio();
        // No cell ever sees more than all vehicles, and a larger number would only serve as a big M.
        double all = network.cells().stream().mapToDouble(initial).sum();
        for (Link link : network.links()) {
            List<CellNetwork.Cell> chain = network.cellsOf(link);
            Expression flow = lanes.apply(link).times(Math.min(all, link.flowPerLane()));
            Expression room = lanes.apply(link).times(Math.min((1 + wave) * all, wave * link.roomPerLane()));
            Pairs<CellNetwork.Cell, Integer> entries =
                    Pairs.of(chain, cell -> between(Math.max(1, first[cell.number()] - 1), last[cell.number()] - 1));
            CellNetwork.Cell exit = chain.get(chain.size() - 1);
            var flowIn = forAll(
                    model,
                    "flow_in",
                    entries,
                    (cell, period) -> entering(cell, period).le(flow));
            var flowOut = model.forAll(
                    "flow_out(" + link + ")",
                    vehicles.index().secondsOf(exit),
                    period -> leaving(exit, period).le(flow));
            var jam = forAll(
                    model,
                    "jam",
                    entries,
                    (cell, period) -> entering(cell, period)
                            .plus(vehicles(cell, period).times(wave))
                            .le(room));
            capacities.put(link, new Capacities(flowIn, flowOut, jam));
        }
    }

    private Constraints2<CellNetwork.Cell, Integer> forAll(
            Model model,
            String name,
            Pairs<CellNetwork.Cell, Integer> index,
            BiFunction<CellNetwork.Cell, Integer, Condition> condition) {
        return model.forAll(name, index, (cell, period) -> {
            whileBuilding.run();
            return condition.apply(cell, period);
        });
    }

    private int[] numbers(Predicate<CellNetwork.Cell> test) {
        return network.cells().stream()
                .filter(test)
                .mapToInt(CellNetwork.Cell::number)
                .toArray();
    }

    private List<Integer> between(int from, int to) {
        whileBuilding.run();
        return IntStream.rangeClosed(from, to).boxed().toList();
    }

    /** Collects what differs from the network's own data. */
    public static final class Builder {
        private final CellNetwork network;
        private int periods;
        private boolean clears = true;
        private Runnable whileBuilding = () -> {};
        private Function<Link, Expression> lanes = link -> Expressions.constant(link.lanes());
        private ToDoubleFunction<CellNetwork.Cell> initial;

        private Builder(CellNetwork network) {
            this.network = network;
            this.periods = network.roads().periods();
            Map<CellNetwork.Cell, Double> atSources = new HashMap<>();
            network.roads()
                    .sources()
                    .forEach(source -> atSources.put(network.cellAt(source.node()), source.vehicles()));
            this.initial = cell -> atSources.getOrDefault(cell, 0.0);
        }

        public Builder periods(int count) {
            Parameters.requireBetween("periods", count, 1, RoadNetwork.MOST_PERIODS);
            periods = count;
            return this;
        }

        /** The lanes that each link runs, which may be a decision. None closes it. */
        public Builder lanes(Function<Link, Expression> running) {
            lanes = running;
            return this;
        }

        /** The vehicles in each cell in period 1. */
        public Builder initially(ToDoubleFunction<CellNetwork.Cell> vehicles) {
            initial = vehicles;
            return this;
        }

        /** Is called again and again during the build, and may throw to end it. The model is then incomplete. */
        public Builder whileBuilding(Runnable check) {
            whileBuilding = check;
            return this;
        }

        /** Whether all vehicles must be in the sink in the last period. */
        public Builder mustClear(boolean required) {
            clears = required;
            return this;
        }

        /**
         * Adds the variables and constraints, but no objective and no limit on shelters.
         *
         * @throws InputException before it adds anything, if the model would not fit in memory
         */
        public CellTransmission addTo(Model model) {
            return new CellTransmission(this, model);
        }
    }
}
