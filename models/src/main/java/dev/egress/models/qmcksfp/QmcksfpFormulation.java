package dev.egress.models.qmcksfp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.instances.qmcksfp.ShippingPlan;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Constraints2;
import dev.egress.modeling.Constraints3;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.modeling.Variables3;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.PathListing;
import dev.egress.models.qmcksfp.internal.core.PathVariables;
import dev.egress.models.qmcksfp.internal.paper.VariantPricing;
import dev.egress.plugin.Formulation;
import java.util.List;
import java.util.Map;

/**
 * The path formulation (1)-(11) of Melchiori and Sgalambro. In their letters, h is a commodity, p a path and t a step; a is an arc.
 * Commodities and arcs are numbered from zero, as in a plan, since an instance may have two that are alike.
 *
 * <p>Beside the paper's variables it has the {@link #flow} on each arc. Branch-and-price honours what is said of those.
 */
public final class QmcksfpFormulation implements Formulation<Shipping, ShippingPlan> {
    private final Shipping shipping;
    private final PathListing listing;
    private final Model model = new Model("qmcksfp");

    private final Variable makespan;
    private final Variables<ShippingPath> picked;
    private final Variables2<ShippingPath, Integer> departures;
    private final Variables2<Integer, Integer> arrives;
    private final Variables3<Integer, Integer, Integer> flow;

    private final Constraints2<Integer, Integer> last;
    private final Constraints2<Integer, Integer> arrival;
    private final Constraints<Integer> pathLimit;
    private final Constraints<Integer> demand;
    private final Constraints2<Integer, Integer> capacity;
    private final Constraints2<ShippingPath, Integer> onPath;
    private final Constraints3<Integer, Integer, Integer> carry;
    private final PathVariables pathVariables;

    private QmcksfpFormulation(PathListing listing) {
        this.shipping = listing.network().shipping();
        this.listing = listing;
        List<Integer> commodities = Indices.upTo(shipping.commodities().size());
        List<ShippingPath> paths = listing.paths();

        makespan = model.integer("makespan", 0, horizon());
        picked = model.binaries("picked", paths);
        departures = model.variables(
                "leave",
                Pairs.of(paths, listing::departureSteps),
                (p, t) -> Domain.continuous(0, listing.bottleneck(p)));
        arrives = model.binaries("arrives", commodities, Indices.rangeClosed(1, horizon()));
        flow = model.nonNegatives("flow", listing.flowIndex());

        // (1)
        model.minimize(makespan);
        // (2)
        last = model.forAll(
                "last", arrives.index(), (h, t) -> arrives.get(h, t).times(t).le(makespan));
        // (3)
        arrival = model.forAll(
                "arrival",
                arrives.index(),
                (h, t) -> arriving(h, t).le(arrives.get(h, t).times(listing.mostArriving(h))));
        // (4)
        pathLimit = model.forAll(
                "k", commodities, h -> sum(listing.pathsOf(h), picked::get).le(shipping.k()));
        // (5)
        demand = model.forAll(
                "demand",
                commodities,
                h -> sum(listing.pathsOf(h), departures::sumOverSecond)
                        .eq(shipping.commodities().get(h).demand()));
        // (6)
        capacity = model.forAll(
                "capacity", listing.entries(), (a, t) -> flow.sumOverFirst(a, t).le(listing.capacity(a)));
        // (7)
        onPath = model.forAll(
                "onPath",
                departures.index(),
                (p, t) -> departures.get(p, t).le(picked.get(p).times(listing.bottleneck(p))));
        carry = model.forAll(
                "carry",
                flow.index(),
                (h, a, t) -> sum(listing.legsOn(h, a), leg -> departures.getOrZero(leg.path(), t - leg.offset()))
                        .eq(flow.get(h, a, t)));

        listing.warnings().forEach(model::addWarning);
        pathVariables = new PathVariables(this, listing);
    }

    /**
     * With every path that arrives within the instance's horizon. State one with {@link Shipping#withHorizon}: without it, the model
     * has a horizon of its own choice, of which every result warns.
     */
    public static QmcksfpFormulation of(Shipping shipping) {
        return new QmcksfpFormulation(PathListing.all(new Network(shipping)));
    }

    /** With these paths alone. */
    public static QmcksfpFormulation over(Shipping shipping, List<ShippingPath> pool) {
        return new QmcksfpFormulation(PathListing.of(new Network(shipping), pool));
    }

    /**
     * For {@link #branchAndPrice} on a network whose paths are too many to list. It has the flows on all arcs, but at first only
     * each commodity's k quickest paths. The instance must have a horizon.
     */
    public static QmcksfpFormulation forPricing(Shipping shipping) {
        return new QmcksfpFormulation(PathListing.forPricing(new Network(shipping)));
    }

    /** The last step at which anything may arrive. */
    public int horizon() {
        return listing.horizon();
    }

    /** ζ: nothing arrives after this step. */
    public Variable makespan() {
        return makespan;
    }

    /** Whether the path counts among its commodity's k. */
    public Variables<ShippingPath> picked() {
        return picked;
    }

    /** What leaves on the path in the step. Nothing leaves that would arrive after the horizon. */
    public Variables2<ShippingPath, Integer> departures() {
        return departures;
    }

    /** y(h, t): whether some of the commodity may arrive in the step. */
    public Variables2<Integer, Integer> arrives() {
        return arrives;
    }

    /** By commodity, arc and step: what enters the arc. It exists only where the commodity can be and still arrive in time. */
    public Variables3<Integer, Integer, Integer> flow() {
        return flow;
    }

    /** What all commodities send into the arc in the step. */
    public Expression entering(int arc, int step) {
        return sum(listing.usersOf(arc), h -> flow.getOrZero(h, arc, step));
    }

    /** The same over all steps. */
    public Expression entering(int arc) {
        return sum(listing.usersOf(arc), h -> flow.sumOverThird(h, arc));
    }

    /** What reaches the commodity's destination in the step. */
    public Expression arriving(int commodity, int step) {
        return sum(
                listing.lastArcs(commodity),
                a -> flow.getOrZero(commodity, a, step - shipping.arcs().get(a).time()));
    }

    /** (2), by commodity and step: the makespan is not before an arrival. */
    public Constraints2<Integer, Integer> last() {
        return last;
    }

    /** (3), by commodity and step: flow arrives only where y allows it. */
    public Constraints2<Integer, Integer> arrival() {
        return arrival;
    }

    /** (4), by commodity: at most k paths. */
    public Constraints<Integer> pathLimit() {
        return pathLimit;
    }

    /** (5), by commodity: all of it is sent. */
    public Constraints<Integer> demand() {
        return demand;
    }

    /** (6), by arc and step. A path's narrowest arc also limits it in (7), so widen an arc in the instance and not here. */
    public Constraints2<Integer, Integer> capacity() {
        return capacity;
    }

    /** (7), by path and step: only a picked path carries flow. */
    public Constraints2<ShippingPath, Integer> onPath() {
        return onPath;
    }

    /** Defines each {@link #flow} as the sum over the paths that use the arc. The paper writes that sum into (3) and (6). */
    public Constraints3<Integer, Integer, Integer> carry() {
        return carry;
    }

    /**
     * The branch-and-price of section 3, for the model as it is when it is solved. It honours linear constraints and objectives in
     * the flows, the makespan and your own variables, and refuses any other change by name. It considers all paths, and adds to
     * the model those of its solution that are not listed. They count in the {@link #flow} and the plan, but are not members of
     * {@link #picked} and {@link #departures}.
     */
    public Solver branchAndPrice(Solver backend) {
        return pathVariables
                .edits()
                .solver("branch-and-price", backend, () -> VariantPricing.prepare(pathVariables, backend));
    }

    @Override
    public QmcksfpProblem problem() {
        return new QmcksfpProblem();
    }

    @Override
    public Shipping instance() {
        return shipping;
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Expression objective() {
        return makespan;
    }

    @Override
    public ShippingPlan planOf(Point solution) {
        return pathVariables.flowsOf(solution).toPlan();
    }

    @Override
    public Map<Variable, Double> startOf(ShippingPlan plan) {
        return pathVariables.valuesOf(requireValid(plan));
    }
}
