package dev.egress.decomposition.pricing;

import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveTracker;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for signs that an exact pricer is not exact. Its answers would otherwise pass for proofs. */
final class PricerAudit<P> {
    /** The round-off that a reduced cost is allowed, relative to its terms. */
    private static final double ROUND_OFF = 1e-5;

    private final Formulation<P> formulation;
    private final RestrictedMaster<P> master;
    private final SolveTracker tracker;
    private final BitSet ignoringFamilyPrice = new BitSet();
    /** The families whose pricers have ever read these. A pricer may well skip them in a call that has no column to look at. */
    private final BitSet readingCostWeight = new BitSet();

    private final BitSet readingFamilyPrice = new BitSet();
    private final BitSet readingExtraRows = new BitSet();
    /** The families whose pricers have returned a column that only the right sign of its cost makes an improvement. */
    private final BitSet improving = new BitSet();

    private boolean distrusts;

    /** A call of a pricer, and what it returned. */
    record Reply<P>(NodePrices<P> prices, List<PooledColumn<P>> columns) {
        int family() {
            return prices.family;
        }

        Optional<PooledColumn<P>> best() {
            return columns.stream().min(Comparator.comparingDouble(this::reducedCost));
        }

        double reducedCost(PooledColumn<P> column) {
            return column.reducedCost(prices.byRow, prices.weight);
        }
    }

    PricerAudit(Formulation<P> formulation, RestrictedMaster<P> master, SolveTracker tracker) {
        this.formulation = formulation;
        this.master = master;
        this.tracker = tracker;
    }

    /** Whether bounds from pricing have ceased to be proofs. */
    boolean distrusts() {
        return distrusts;
    }

    /** The least reduced cost that a family's exact pricer leaves possible. */
    double leastReducedCost(Reply<P> reply) {
        OptionalDouble found =
                reply.columns().stream().mapToDouble(reply::reducedCost).min();
        OptionalDouble reported = reply.prices().reportedBound();
        if (found.isPresent() && !distrusts && hasDoubtfulSigns(reply)) {
            return Double.NEGATIVE_INFINITY;
        } else if (reported.isPresent()) {
            return Math.min(reported.getAsDouble(), found.orElse(0));
        }
        return found.orElseGet(() -> -unseenFamilyPrice(reply));
    }

    /** A pricer that returns nothing without the family's price has only shown that no column is negative without it. */
    private double unseenFamilyPrice(Reply<P> reply) {
        NodePrices<P> prices = reply.prices();
        double price = prices.byRow[master.pool.familyRow(reply.family())];
        if (readingFamilyPrice.get(reply.family()) || !prices.askedAbout().isEmpty() || price <= Pricing.NEGATIVE) {
            return 0;
        }
        if (master.pool.restrictions().isEmpty() || known(reply.family()).anyMatch(PooledColumn::isAdmitted)) {
            ignoringFamilyPrice.set(reply.family());
        }
        return ignoringFamilyPrice.get(reply.family()) ? price : 0;
    }

    /** Explains why a family, whose pricer has no column to offer, still keeps the bound down. */
    void reportOpen(int family) {
        tracker.warn(name(family)
                + (ignoringFamilyPrice.get(family)
                        ? " returned no column and did not read familyPrice(), which was positive and which it should subtract"
                        : " reported a negative bound but returned no column of negative reduced cost, as when it runs out of memory")
                + ", so the bound is weaker than it could be");
    }

    /** Takes the exact pricers' replies of one round. */
    void examine(List<Reply<P>> replies) {
        for (Reply<P> reply : replies) {
            int family = reply.family();
            readingCostWeight.set(family, readingCostWeight.get(family) || reply.prices().readCostWeight);
            readingFamilyPrice.set(family, readingFamilyPrice.get(family) || reply.prices().readFamilyPrice);
            readingExtraRows.set(family, readingExtraRows.get(family) || reply.prices().readExtraRows);
        }
        Map<Integer, List<PooledColumn<P>>> negative = replies.isEmpty() ? Map.of() : negativeInMaster(replies.get(0));
        for (Reply<P> reply : replies) {
            List<Column<P>> given = formulation.checked().get(reply.family());
            if (given != null) {
                check(reply, given);
            }
            if (!distrusts) {
                examine(reply, negative.getOrDefault(reply.family(), List.of()));
            }
        }
    }

    /** By family, the master's columns of negative reduced cost at a round's prices. There are any only if those are smoothed. */
    private Map<Integer, List<PooledColumn<P>>> negativeInMaster(Reply<P> any) {
        Map<Integer, List<PooledColumn<P>>> negative = new HashMap<>();
        for (PooledColumn<P> column : master.activeColumns()) {
            if (column.isAdmitted() && any.reducedCost(column.in(master.extra)) < -Pricing.NEGATIVE) {
                negative.computeIfAbsent(column.family, family -> new ArrayList<>())
                        .add(column);
            }
        }
        return negative;
    }

    private void examine(Reply<P> reply, List<PooledColumn<P>> active) {
        NodePrices<P> prices = reply.prices();
        if (!readingExtraRows.get(reply.family()) && pricesExtraRows(prices) && !enumerates(prices)) {
            distrust(reply, "did not read extraRows(), whose prices are part of the reduced cost");
        } else if (hasDoubtfulSigns(reply) && hasWrongSigns(reply)) {
            distrust(reply, "did not read costWeight(), which is -1 because the master maximises");
        } else if (prices.weight > 0 && !active.isEmpty()) {
            cheaper(reply, active.stream(), Math.min(0, leastReducedCost(reply)))
                    .ifPresent(column -> distrust(reply, missed(reply, column)));
        }
    }

    /** Whether the pricer may count the costs even when their weight is zero. */
    boolean countsCosts(int family) {
        return !readingCostWeight.get(family);
    }

    /** In a master that maximises, a pricer that does not read the costs' weight must show that it has the right signs. */
    private boolean hasDoubtfulSigns(Reply<P> reply) {
        int family = reply.family();
        return formulation.master().sense() == Sense.MAXIMIZE
                && countsCosts(family)
                && reply.prices().askedAbout().isEmpty()
                && (known(family).findAny().isEmpty() || known(family).anyMatch(column -> column.cost != 0));
    }

    /** It shows that by returning only improvements, of which one would be none with the cost's sign turned. */
    private boolean hasWrongSigns(Reply<P> reply) {
        boolean improves = reply.columns().stream().anyMatch(column -> reply.reducedCost(column) < 0);
        if (reply.columns().isEmpty() || reply.prices().weight == 0) {
            return !improves && !improving.get(reply.family());
        } else if (reply.columns().stream().anyMatch(column -> column.reducedCost(reply.prices().byRow, -1) >= 0)) {
            improving.set(reply.family());
        }
        return !improves;
    }

    /** A pricer that asks for the reduced cost of every column needs to know nothing else. */
    private boolean enumerates(NodePrices<P> prices) {
        return known(prices.family)
                        .filter(PooledColumn::isAdmitted)
                        .allMatch(column -> prices.askedAbout().contains(column.column.content()))
                && !prices.askedAbout().isEmpty();
    }

    /** If another family's pricer reads the rows, they may be that family's alone. */
    private boolean pricesExtraRows(NodePrices<P> prices) {
        return IntStream.range(master.fixedRowCount(), master.rowCount())
                .filter(row -> Math.abs(prices.byRow[row]) > Pricing.NEGATIVE)
                .mapToObj(master.extra::rowAt)
                .anyMatch(row -> readingExtraRows.isEmpty()
                        || known(prices.family).anyMatch(column -> row.coefficient(column.column.content()) != 0));
    }

    private void check(Reply<P> reply, List<Column<P>> given) {
        Stream<PooledColumn<P>> columns = Stream.concat(
                known(reply.family()), given.stream().map(column -> master.pool.convert(reply.family(), column)));
        double least = leastReducedCost(reply);
        // Without the cost's weight, a pricer answers another question than a Farkas ray asks.
        if (reply.prices().weight > 0 || reply.prices().readCostWeight) {
            cheaper(reply, columns, reply.prices().reportedBound().isPresent() ? Math.min(0, least) : least)
                    .ifPresent(column -> {
                        throw new IllegalStateException(name(reply.family()) + " " + missed(reply, column)
                                + ", under the restrictions " + master.pool.restrictions());
                    });
        }
    }

    private Stream<PooledColumn<P>> known(int family) {
        return master.pool.columns().stream().filter(column -> column.family == family);
    }

    private Optional<PooledColumn<P>> cheaper(Reply<P> reply, Stream<PooledColumn<P>> columns, double claimed) {
        return columns.filter(PooledColumn::isAdmitted)
                .map(column -> column.in(master.extra))
                .filter(column -> reply.reducedCost(column) < claimed)
                .filter(column ->
                        claimed - reply.reducedCost(column) > ROUND_OFF * (1 + column.magnitude(reply.prices().byRow)))
                .findFirst();
    }

    private String missed(Reply<P> reply, PooledColumn<P> column) {
        return "missed " + column.column.content() + ", whose reduced cost is " + (float) reply.reducedCost(column)
                + reply.best()
                        .map(best -> ", and returned at best " + (float) reply.reducedCost(best))
                        .orElse(", and returned nothing");
    }

    private void distrust(Reply<P> reply, String fault) {
        distrusts = true;
        tracker.warn(name(reply.family()) + " " + fault + ". From then on pricing proves nothing");
    }

    private static String name(int family) {
        return "the exact pricer of family " + family;
    }
}
