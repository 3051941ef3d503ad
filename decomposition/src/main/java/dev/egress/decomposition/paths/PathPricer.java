package dev.egress.decomposition.paths;

import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Decision;
import dev.egress.decomposition.pricing.Family;
import dev.egress.decomposition.pricing.Pricer;
import dev.egress.decomposition.pricing.Prices;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Countdown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Prices the paths of one family, and fixes its arcs. */
final class PathPricer<A> {
    private static final int MOST_COLUMNS = 100;
    private static final int MOST_HEURISTIC_COLUMNS = 50;
    /** Fewer are not worth a solve of the master, and the exact search takes over. */
    private static final int LEAST_HEURISTIC_COLUMNS = 10;
    /** A reduced cost above minus this counts as zero, as it does in the master. */
    private static final double NEGATIVE = 1e-7;

    private final ArcTable<A> table;
    private final List<Constraint> masterRows;
    private final Neighbourhoods neighbourhoods;
    private final BidirectionalSearch<A> search;
    private final int elements;
    private final int[] enteredRows;
    private List<SubsetRow> cutsInForce = List.of();

    PathPricer(ArcTable<A> table, List<Constraint> masterRows, Neighbourhoods neighbourhoods) {
        this.table = table;
        this.masterRows = masterRows;
        this.neighbourhoods = neighbourhoods;
        this.search = new BidirectionalSearch<>(table.family.graph());
        this.elements = Arrays.stream(neighbourhoods.elementOf).max().orElse(0) + 1;
        this.enteredRows = Arrays.stream(table.rows)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .toArray();
    }

    Family<PathColumn<A>> family() {
        Pricer<PathColumn<A>> exact = prices -> price(prices, true);
        Pricer<PathColumn<A>> heuristic = prices -> price(prices, false);
        // Without elements, and with one resource at most, the heuristic search would be the exact one.
        boolean easy = neighbourhoods.words == 0
                && table.network.windows().size() + table.network.rules().size() <= 1;
        return new Family<>(
                table.family.least(), table.family.most(), exact, easy ? List.of() : List.of(heuristic), List.of());
    }

    /** The labels of the last exact search, by which the effort of pricing is judged. */
    long labels() {
        return search.labels();
    }

    /** As the last round of pricing saw them. */
    List<SubsetRow> cutsInForce() {
        return cutsInForce;
    }

    private List<Column<PathColumn<A>>> price(Prices<PathColumn<A>> prices, boolean exact) {
        Query query = query(prices, exact);
        int count = exact ? MOST_COLUMNS : MOST_HEURISTIC_COLUMNS;
        Optional<BidirectionalSearch.Outcome> outcome =
                withinLimits(prices, () -> search.cheapest(query, count, prices.familyPrice() - NEGATIVE, true));
        if (exact) {
            prices.reportBound(outcome.map(found -> found.paths().isEmpty() ? 0 : found.bound() - prices.familyPrice())
                    .orElse(Double.NEGATIVE_INFINITY));
        }
        return outcome.filter(found -> exact || found.paths().size() >= LEAST_HEURISTIC_COLUMNS).stream()
                .flatMap(found -> found.paths().stream())
                .map(path -> column(path.arcs()))
                .toList();
    }

    /** Closes the arcs whose every path has a reduced cost above the room. */
    Optional<Decision.Restriction<PathColumn<A>>> fix(Prices<PathColumn<A>> prices, double room) {
        Query query = query(prices, true);
        if (!query.rules().isEmpty()) {
            return Optional.empty();
        }
        BitSet closed = new BitSet();
        withinLimits(prices, () -> search.arcsWithin(query, prices.familyPrice() + room))
                .ifPresent(kept -> query.open().stream()
                        .filter(arc -> !kept.get(arc))
                        .forEach(arc -> closed.set(table.firstArc + arc)));
        return closed.isEmpty() ? Optional.empty() : Optional.of(new PathDecisions.Closed<>(closed));
    }

    /** Empty if time or memory ran out. */
    private <T> Optional<T> withinLimits(Prices<PathColumn<A>> prices, Supplier<T> work) {
        try {
            return Checkpoint.stoppable(new Countdown(prices.limits().build())::isUsedUp, work);
        } catch (LabelSetting.TooManyLabels full) {
            return Optional.empty();
        }
    }

    private Query query(Prices<PathColumn<A>> prices, boolean exact) {
        double weight = prices.costWeight();
        double[] costs = reducedCosts(prices, weight);
        BitSet open = (BitSet) table.usable().clone();
        for (Decision.Restriction<PathColumn<A>> restriction : prices.restrictions()) {
            open.andNot(own(((PathDecisions.Closed<A>) restriction).arcs()));
        }
        List<Network.Rule> rules = new ArrayList<>();
        table.network.rules().forEach(rule -> rules.add(new Network.Rule(rule.resource(), weight)));
        Map<SubsetRow, Double> penalties = new LinkedHashMap<>();
        prices.extraRows().forEach((row, price) -> {
            if (row instanceof PathDecisions.CappedFlow<A> flow && price != 0) {
                rules.add(new Network.Rule(flow.counter(table.firstArc), -price));
            } else if (row instanceof PathDecisions.Flow<A> flow) {
                own(flow.arcs()).stream().forEach(arc -> costs[arc] -= price);
            } else if (row instanceof PathDecisions.Prefix<A> prefix
                    && price != 0
                    && isOwn(prefix.arcs().get(0))) {
                rules.add(new Network.Rule(prefix.tracker(table.firstArc), -price));
            } else if (row instanceof PathDecisions.Cut<A> cut) {
                penalties.put(cut.row(), -price);
            }
        });
        cutsInForce = List.copyOf(penalties.keySet());
        penalties.values().removeIf(penalty -> penalty <= 0);
        return new Query(
                costs,
                open,
                table.network.windows().size(),
                rules,
                neighbourhoods,
                new CutPenalties(penalties, elements),
                exact);
    }

    private double[] reducedCosts(Prices<PathColumn<A>> prices, double weight) {
        double[] byRow = new double[masterRows.size()];
        for (int row : enteredRows) {
            byRow[row] = prices.of(masterRows.get(row));
        }
        double[] costs = new double[table.costs.length];
        for (int arc = 0; arc < costs.length; arc++) {
            costs[arc] = weight * table.costs[arc];
            for (int at = 0; at < table.rows[arc].length; at++) {
                costs[arc] -= byRow[table.rows[arc][at]] * table.entries[arc][at];
            }
        }
        return costs;
    }

    private BitSet own(BitSet arcs) {
        return arcs.get(table.firstArc, table.firstArc + table.costs.length);
    }

    private boolean isOwn(int arc) {
        return arc >= table.firstArc && arc < table.firstArc + table.costs.length;
    }

    private Column<PathColumn<A>> column(int[] arcs) {
        Map<Constraint, Double> entries = new LinkedHashMap<>();
        for (int arc : arcs) {
            for (int at = 0; at < table.rows[arc].length; at++) {
                entries.merge(masterRows.get(table.rows[arc][at]), table.entries[arc][at], Double::sum);
            }
        }
        PathColumn<A> path = new PathColumn<>(
                table.family.graph().arcsAt(arcs),
                Arrays.stream(arcs).map(arc -> table.firstArc + arc).toArray(),
                neighbourhoods.visits(table.network, arcs));
        return new Column<>(path, table.costOf(arcs), entries);
    }
}
