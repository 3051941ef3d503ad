package dev.egress.decomposition.pricing;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.Workers;
import dev.egress.decomposition.pricing.PricerAudit.Reply;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Calls the families' pricers at given prices, and works out the Lagrangian bound from their replies. */
final class Pricing<P> {
    /** A reduced cost must be below minus this, for the backend to take the column. */
    static final double NEGATIVE = 2e-7;
    /** A pricer that counts the costs in spite of a Farkas ray gets the ray at these multiples of the costs' size. */
    private static final double[] RAY_SCALES = {1e3, 1e6, 1e9};
    /** At the last attempt the costs are taken to be at least this large, since a needed column may be far dearer than any known. */
    private static final double HUGE_COST = 1e6;
    /** Partial pricing asks this share of the families at a time, and ends once half as many have given columns. */
    private static final double PARTIAL_SHARE = 0.25;

    private static final int LEAST_BATCH = 4;

    final PricerAudit<P> audit;

    private final Formulation<P> formulation;
    private final RestrictedMaster<P> master;
    private final SolveTracker tracker;
    private final Workers workers;
    private double reserve;
    private int nextFamily;

    /**
     * What a round of exact pricing found.
     *
     * @param bound the Lagrangian bound
     * @param surplus what positive reduced costs add to the bound
     * @param slope a subgradient of the bound
     * @param open the families whose pricers leave a column of negative reduced cost possible, but returned none
     */
    record Round<P>(
            double[] prices,
            List<PooledColumn<P>> columns,
            double bound,
            double surplus,
            double[] slope,
            List<Integer> open) {}

    Pricing(Formulation<P> formulation, RestrictedMaster<P> master, SolveTracker tracker, Workers workers) {
        this.formulation = formulation;
        this.master = master;
        this.tracker = tracker;
        this.workers = workers;
        this.audit = new PricerAudit<>(formulation, master, tracker);
    }

    /** While there is no solution, makes pricing halt with a time limit this many seconds before the solve's. */
    void reserve(double seconds) {
        reserve = seconds;
    }

    private SolveOptions limits() {
        SolveOptions left = tracker.remaining().build();
        return reserve == 0 || Double.isFinite(tracker.best())
                ? left
                : left.toBuilder()
                        .timeLimit(Math.max(0, left.timeLimit() - reserve))
                        .build();
    }

    void haltIfStopped() {
        Halt.ifStopped(tracker);
        if (reserve > 0 && limits().timeLimit() == 0) {
            throw new Halt(StopReason.TIME_LIMIT);
        }
    }

    int heuristicLevels() {
        return formulation.families().stream()
                .mapToInt(family -> family.heuristics().size())
                .max()
                .orElse(0);
    }

    Round<P> exactly(double[] prices) {
        List<Reply<P>> replies = ask(unfixedFamilies(), prices, 1, Family::exact);
        audit.examine(replies);
        return lagrangian(prices, replies);
    }

    List<PooledColumn<P>> heuristically(int level, double[] prices, double weight) {
        Function<Family<P>, Pricer<P>> pricerOf = family ->
                level < family.heuristics().size() ? family.heuristics().get(level) : given -> List.of();
        List<Reply<P>> replies = formulation.partialPricing()
                ? askSome(prices, weight, pricerOf)
                : ask(unfixedFamilies(), prices, weight, pricerOf);
        return columnsOf(replies);
    }

    /** Takes the families in turn, from where the last round ended, until enough of them have given columns. */
    private List<Reply<P>> askSome(double[] prices, double weight, Function<Family<P>, Pricer<P>> pricerOf) {
        List<Integer> families = new ArrayList<>(unfixedFamilies());
        Collections.rotate(families, -nextFamily);
        int batch = Math.max(LEAST_BATCH, (int) (PARTIAL_SHARE * families.size()));
        List<Reply<P>> replies = new ArrayList<>();
        while (replies.size() < families.size()
                && replies.stream().filter(this::improves).count() < batch / 2) {
            int end = Math.min(families.size(), replies.size() + batch);
            replies.addAll(ask(families.subList(replies.size(), end), prices, weight, pricerOf));
        }
        nextFamily = (nextFamily + replies.size()) % Math.max(1, families.size());
        return replies;
    }

    private boolean improves(Reply<P> reply) {
        return reply.columns().stream().anyMatch(column -> !column.isActive() && reply.reducedCost(column) < -NEGATIVE);
    }

    /** The columns that the exact pricers offer against a proof of infeasibility. Its bound means nothing. */
    Round<P> against(double[] ray) {
        List<Reply<P>> replies = ask(unfixedFamilies(), ray, 0, Family::exact);
        audit.examine(replies);
        Round<P> round = lagrangian(ray, replies);
        List<Integer> countingCosts =
                replies.stream().map(Reply::family).filter(audit::countsCosts).toList();
        List<PooledColumn<P>> columns = new ArrayList<>(round.columns());
        Set<Integer> open = new TreeSet<>(round.open());
        for (int attempt = 0; attempt < RAY_SCALES.length && !cutsOff(columns, ray); attempt++) {
            boolean last = attempt == RAY_SCALES.length - 1;
            double scale = RAY_SCALES[attempt] * Math.max(last ? HUGE_COST : 1, master.pool.dearest());
            double[] longer = Arrays.stream(ray).map(price -> scale * price).toArray();
            Round<P> scaled = lagrangian(longer, ask(countingCosts, longer, 0, Family::exact));
            columns.addAll(scaled.columns());
            open.addAll(scaled.open());
        }
        return new Round<>(ray, columns, Double.NEGATIVE_INFINITY, 0, round.slope(), List.copyOf(open));
    }

    private boolean cutsOff(List<PooledColumn<P>> columns, double[] ray) {
        return columns.stream().anyMatch(column -> !column.isActive() && column.reducedCost(ray, 0) < -NEGATIVE);
    }

    /** The restrictions that forbid only columns whose reduced cost at the prices exceeds the room. */
    List<Decision.Restriction<P>> fixings(double[] prices, double room) {
        List<Decision.Restriction<P>> found = new ArrayList<>();
        for (int family = 0; family < formulation.families().size(); family++) {
            int number = family;
            for (Fixing<P> fixing : formulation.fixings()) {
                tracker.timed("fixing", () -> fixing.restrict(number, view(number, prices, 1, limits()), room))
                        .ifPresent(found::add);
                haltIfStopped();
            }
        }
        return found;
    }

    private double[] requiredByFamily() {
        double[] required = new double[formulation.families().size()];
        master.activeColumns().forEach(column -> required[column.family] += column.required);
        return required;
    }

    /** The families that a dive has not used up. */
    private List<Integer> unfixedFamilies() {
        double[] required = requiredByFamily();
        return IntStream.range(0, required.length)
                .filter(family -> required[family] == 0
                        || required[family] < formulation.families().get(family).most())
                .boxed()
                .toList();
    }

    /** The Lagrangian function: the rows are priced, and each family takes its best column as often as suits it. */
    private Round<P> lagrangian(double[] prices, List<Reply<P>> replies) {
        double[] slope = new double[prices.length];
        double bound = master.lagrangianOfOwnPart(prices, slope);
        double surplus = 0;
        for (PooledColumn<P> column : master.activeColumns()) {
            if (column.required > 0) {
                bound += column.required * column.in(master.extra).reducedCost(prices, 1);
                column.addTo(slope, -column.required);
            }
        }
        double[] required = requiredByFamily();
        List<Integer> open = new ArrayList<>();
        for (Reply<P> reply : replies) {
            Family<P> family = formulation.families().get(reply.family());
            double least = audit.leastReducedCost(reply);
            double count = Math.max(0, (least < 0 ? family.most() : family.least()) - required[reply.family()]);
            bound += count == 0 ? 0 : count * least;
            surplus += count * Math.max(0, least);
            Optional<PooledColumn<P>> best = reply.best();
            best.ifPresent(column -> column.addTo(slope, -count));
            if (least < -10 * NEGATIVE
                    && best.filter(column -> reply.reducedCost(column) < -NEGATIVE)
                            .isEmpty()) {
                open.add(reply.family());
            }
        }
        // A family's limits are kept in its own problem, so its price is no direction to move in.
        Arrays.fill(slope, master.pool.familyRow(0), master.fixedRowCount(), 0);
        return new Round<>(prices, columnsOf(replies), bound, surplus, slope, open);
    }

    private List<PooledColumn<P>> columnsOf(List<Reply<P>> replies) {
        return replies.stream().flatMap(reply -> reply.columns().stream()).toList();
    }

    private NodePrices<P> view(int family, double[] prices, double weight, SolveOptions limits) {
        return new NodePrices<>(master, formulation.master().sense().sign(), family, prices, weight, limits);
    }

    private List<Reply<P>> ask(
            List<Integer> families, double[] prices, double weight, Function<Family<P>, Pricer<P>> pricerOf) {
        record Call<P>(NodePrices<P> prices, List<Column<P>> columns) {}
        List<Call<P>> calls = tracker.timed(
                "pricing",
                () -> workers.map(families, family -> {
                    NodePrices<P> view = view(family, prices, weight, limits());
                    return new Call<>(
                            view,
                            pricerOf.apply(formulation.families().get(family)).price(view));
                }));
        // A pricer that a limit cut short may have returned nothing, which must not pass for a proof.
        haltIfStopped();
        return calls.stream()
                .map(call -> new Reply<>(
                        call.prices(),
                        call.columns().stream()
                                .map(column -> admitted(call.prices().family, column))
                                .toList()))
                .toList();
    }

    private PooledColumn<P> admitted(int family, Column<P> column) {
        PooledColumn<P> pooled = master.pool.intern(family, column);
        if (!pooled.isAdmitted()) {
            throw new IllegalStateException("the pricer returned " + column.content() + ", which the restrictions "
                    + master.pool.restrictions() + " forbid");
        }
        return pooled.in(master.extra);
    }
}
