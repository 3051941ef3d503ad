package dev.egress.models.relief;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints2;
import dev.egress.modeling.Constraints3;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Triples;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.modeling.Variables3;
import dev.egress.models.internal.Edits;
import dev.egress.plugin.Formulation;
import dev.egress.plugin.Heap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The model (4)-(19) of Yin, Wang, Chu and Wang, with the repairs that the manual lists. In their letters, i is a centre, j a
 * shelter, k an area and t a period, each numbered from zero as in a plan. A {@link Batch} b is a supply r in a period t.
 */
public final class ReliefFormulation implements Formulation<ReliefNetwork, ReliefPlan> {
    private final ReliefNetwork network;
    private final Coefficients data;
    private final ToDoubleFunction<Batch> unit;
    private final Model model = new Model("relief network");

    private final Variables2<Integer, Integer> shelterOpen;
    private final Variables3<Integer, Integer, Integer> moved;
    private final Variables2<Integer, Integer> left;
    private final Variables<Integer> people;
    private final Variables2<Integer, Integer> centreOpen;
    private final Variables3<Integer, Integer, Batch> sent;
    private final Variables2<Integer, Batch> outflow;
    private final Variables2<Integer, Batch> stock;
    private final Variables<Batch> shipped;

    private final Constraints2<Integer, Integer> shelterStays;
    private final Constraints3<Integer, Integer, Integer> wayOpen;
    private final Constraints2<Integer, Integer> beds;
    private final Constraints2<Integer, Integer> injured;
    private final Constraints2<Integer, Integer> rate;
    private final Constraints2<Integer, Integer> centreStays;
    private final Constraints2<Integer, Batch> receive;
    private final Constraints2<Integer, Batch> store;
    private final Constraints2<Integer, Batch> send;
    private final Constraints2<Integer, Batch> balance;
    private final List<Constraint> cover;
    private final Edits edits;

    /** The methods count each supply in a {@code unit} of their own. */
    ReliefFormulation(ReliefNetwork network, ToDoubleFunction<Batch> unit) {
        List<Integer> periods = Indices.upTo(network.periods());
        List<Integer> later = Indices.range(1, network.periods());
        List<Integer> centres = Indices.upTo(network.centres().size());
        List<Integer> shelters = Indices.upTo(network.shelters().size());
        List<Integer> areas = Indices.upTo(network.areas().size());
        List<Batch> batches = Batch.all(network);
        long size = shelters.size() * ((long) centres.size() * batches.size() + (long) areas.size() * periods.size());
        Heap.require(size, 2000, "the model would have " + size + " flow variables", "merge some periods or places");
        this.network = network;
        this.data = new Coefficients(network);
        this.unit = unit;

        // (16) is in the ways that have variables. One to an open shelter is always allowed, so there is no z.
        Pairs<Integer, Integer> ways = Pairs.where(shelters, areas, data::isInReach);
        shelterOpen = model.binaries("y", data.newShelters(), periods);
        moved = model.variables(
                "moved",
                Triples.of(ways, (j, k) -> periods),
                (j, k, t) -> Domain.continuous(0, data.mostMoved(j, k, t)));
        left = model.nonNegatives("left", areas, periods);
        people = model.nonNegatives("people", periods);
        // (5)
        shelterStays = model.forAll(
                "shelter_stays",
                data.newShelters(),
                later,
                (j, t) -> shelterOpen.get(j, t).ge(shelterOpen.get(j, t - 1)));
        // (14), (17)
        wayOpen = model.forAll(
                "way_open",
                Triples.of(ways, (j, k) -> network.shelters().get(j).existing() ? List.<Integer>of() : periods),
                (j, k, t) -> moved.get(j, k, t).le(isOpen(j, t).times(data.mostMoved(j, k, t))));
        // (12), (13)
        beds = model.forAll(
                "beds",
                shelters,
                periods,
                (j, t) -> sum(Indices.rangeClosed(0, t), s -> moved.sumOverSecond(j, s))
                        .le(isOpen(j, t).times(data.beds(j))));
        // (11)
        injured = model.forAll(
                "injured",
                areas,
                periods,
                (k, t) -> moved.sumOverFirst(k, t).plus(left.get(k, t)).eq(data.injured(k, t)));
        // (15)
        rate = model.forAll(
                "rate", areas, periods, (k, t) -> moved.sumOverFirst(k, t).ge(data.mostAsked(k, t)));
        model.forAll("people", periods, t -> people.get(t).eq(sum(shelters, j -> moved.sumOverSecond(j, t))));

        centreOpen = model.binaries("x", centres, periods);
        sent = model.nonNegatives("q", Triples.product(centres, shelters, batches));
        outflow = model.nonNegatives("outflow", centres, batches);
        stock = model.nonNegatives("delta", centres, batches);
        shipped = model.nonNegatives("shipped", batches);
        // (4)
        centreStays = model.forAll(
                "centre_stays", centres, later, (i, t) -> centreOpen.get(i, t).ge(centreOpen.get(i, t - 1)));
        // (6), (7)
        receive = model.forAll(
                "receive",
                shelters,
                batches,
                (j, b) -> sent.sumOverFirst(j, b).le(isOpen(j, b.period()).times(data.intake(j, b) / unit(b))));
        // (8)
        store = model.forAll(
                "store", centres, batches, (i, b) -> stock.get(i, b).le(room(i, b)));
        // (9)
        send = model.forAll(
                "send", centres, batches, (i, b) -> outflow.get(i, b).le(room(i, b)));
        // (10)
        balance = model.forAll(
                "balance",
                centres,
                batches,
                (i, b) -> stock.get(i, b).plus(outflow.get(i, b)).eq(atHand(i, b)));
        model.forAll(
                "outflow", centres, batches, (i, b) -> sent.sumOverSecond(i, b).eq(outflow.get(i, b)));
        model.forAll("shipped", batches, b -> shipped.get(b).eq(outflow.sumOverFirst(b)));
        // (18)
        cover = DemandCover.require(model, network, b -> shipped.get(b).times(unit(b)), people::get);

        model.minimize(objective());
        Stream.of(centreOpen, shelterOpen).forEach(model::decideFirst);
        edits = new Edits(model);
    }

    public static ReliefFormulation of(ReliefNetwork network) {
        return new ReliefFormulation(network, batch -> 1);
    }

    double unit(Batch batch) {
        return unit.applyAsDouble(batch);
    }

    private Expression room(int i, Batch b) {
        return centreOpen.get(i, b.period()).times(data.capacity(i, b) / unit(b));
    }

    /** A centre gets its initial stock when it opens, and nothing before. */
    private Expression atHand(int i, Batch b) {
        ReliefNetwork.Centre centre = network.centres().get(i);
        Expression opensNow = centreOpen.get(i, b.period()).minus(centreOpen.getOrZero(i, b.period() - 1));
        return sum(
                stock.getOrZero(i, new Batch(b.supply(), b.period() - 1)),
                opensNow.times(centre.initialStock().get(b.supply()) / unit(b)),
                centreOpen.get(i, b.period()).times(b.in(centre.inflow()) / unit(b)));
    }

    /** The cost of the new shelters, of moving people, and of leaving them. */
    public Expression evacuationCost() {
        return sum(
                sum(
                        shelterOpen.index(),
                        (j, t) -> shelterOpen
                                .get(j, t)
                                .times(network.shelters().get(j).openCost().get(t))),
                sum(moved.index(), (j, k, t) -> moved.get(j, k, t).times(data.movingFare(j, k, t))),
                sum(
                        left.index(),
                        (k, t) -> left.get(k, t)
                                .times(network.areas().get(k).penalty().get(t))));
    }

    /** The cost of the centres, of transport and of storage. */
    public Expression supplyCost() {
        // Each centre's least fare is charged on its outflow, so that a master which sees no shipment sees most of
        // their cost.
        double[][] least = new double[network.centres().size()][network.periods()];
        IntStream.range(0, least.length).forEach(i -> Arrays.setAll(least[i], t -> data.leastShippingFare(i, t)));
        return sum(
                sum(
                        centreOpen.index(),
                        (i, t) -> centreOpen
                                .get(i, t)
                                .times(network.centres().get(i).openCost().get(t))),
                sum(outflow.index(), (i, b) -> outflow.get(i, b).times(least[i][b.period()] * unit(b))),
                sum(
                        sent.index(),
                        (i, j, b) -> sent.get(i, j, b)
                                .times((data.shippingFare(i, j, b.period()) - least[i][b.period()]) * unit(b))),
                sum(
                        stock.index(),
                        (i, b) -> stock.get(i, b)
                                .times(b.in(network.centres().get(i).storageCost()) * unit(b))));
    }

    /** x(i, t): whether the centre is open. */
    public Variables2<Integer, Integer> centreOpen() {
        return centreOpen;
    }

    /** y(j, t): whether the shelter is open. It exists only for new shelters. */
    public Variables2<Integer, Integer> shelterOpen() {
        return shelterOpen;
    }

    /** The same for any shelter: one for an existing one. */
    public Expression isOpen(int shelter, int period) {
        return network.shelters().get(shelter).existing() ? Expressions.constant(1) : shelterOpen.get(shelter, period);
    }

    /** h(j, k, t) times n(k, t): the people who are moved to the shelter from the area. It exists only within reach. */
    public Variables3<Integer, Integer, Integer> moved() {
        return moved;
    }

    /** Δ(k, t) times n(k, t): the people who are left in the area. */
    public Variables2<Integer, Integer> left() {
        return left;
    }

    /** All who are moved in the period. */
    public Variables<Integer> people() {
        return people;
    }

    /** q(i, j, r, t): what the centre sends to the shelter. */
    public Variables3<Integer, Integer, Batch> sent() {
        return sent;
    }

    /** All that the centre sends. */
    public Variables2<Integer, Batch> outflow() {
        return outflow;
    }

    /** δ(i, r, t): the centre's stock at the end of the period. */
    public Variables2<Integer, Batch> stock() {
        return stock;
    }

    /** All that the centres send. */
    public Variables<Batch> shipped() {
        return shipped;
    }

    /** (4), by centre and period: it stays open. */
    public Constraints2<Integer, Integer> centreStays() {
        return centreStays;
    }

    /** (5), by new shelter and period: it stays open. */
    public Constraints2<Integer, Integer> shelterStays() {
        return shelterStays;
    }

    /** (6) and (7), by shelter: what it can receive. */
    public Constraints2<Integer, Batch> receive() {
        return receive;
    }

    /** (8), by centre: what it can store. */
    public Constraints2<Integer, Batch> store() {
        return store;
    }

    /** (9), by centre: what it can send. */
    public Constraints2<Integer, Batch> send() {
        return send;
    }

    /** (10), by centre: what is at hand is sent or stored. */
    public Constraints2<Integer, Batch> balance() {
        return balance;
    }

    /** (11), by area and period: everyone is moved or left. */
    public Constraints2<Integer, Integer> injured() {
        return injured;
    }

    /** (12) and (13), by shelter and period: the people that it can hold. */
    public Constraints2<Integer, Integer> beds() {
        return beds;
    }

    /** (14) and (17), by new shelter, area and period: people go only to an open shelter. */
    public Constraints3<Integer, Integer, Integer> wayOpen() {
        return wayOpen;
    }

    /** (15), by area and period: the share that must be moved, at the top of its interval. */
    public Constraints2<Integer, Integer> rate() {
        return rate;
    }

    /** (18), as the linear rows that stand for it: the shipments cover the need of all who are moved. */
    public List<Constraint> cover() {
        return cover;
    }

    /**
     * The paper's branch-and-Benders-cut with in-out separation, for the model as it is when it is solved. The master opens the
     * facilities, and decides any binaries that you have added.
     */
    public Solver benders(Solver backend) {
        return edits.benders(backend, first -> ReliefMethods.BbcOptions.DEFAULTS.on(backend));
    }

    @Override
    public ReliefProblem problem() {
        return new ReliefProblem();
    }

    @Override
    public ReliefNetwork instance() {
        return network;
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Expression objective() {
        return evacuationCost().plus(supplyCost());
    }

    @Override
    public ReliefPlan planOf(Point solution) {
        return new PlanMapping(this).planOf(solution);
    }

    @Override
    public Map<Variable, Double> startOf(ReliefPlan plan) {
        return new PlanMapping(this).valuesOf(requireValid(plan));
    }
}
