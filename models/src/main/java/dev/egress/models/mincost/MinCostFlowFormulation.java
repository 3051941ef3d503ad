package dev.egress.models.mincost;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.mincost.CostFlow;
import dev.egress.instances.mincost.CostNetwork;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Slices;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.networks.FlowNetwork;
import dev.egress.plugin.Formulation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The program (1) of Király and Kovács, with lower bounds on the arcs. Nodes and arcs count from 1, as in a DIMACS file.
 *
 * <p>The flows are integer variables, because a plan's are whole. The linear relaxation has whole vertices by itself, but an added
 * constraint can end that. A plan from this model has no potentials, since they would prove it optimal for the unchanged problem.
 */
public final class MinCostFlowFormulation implements Formulation<CostNetwork, CostFlow> {
    /** Whole numbers from here on may not be doubles. */
    static final double EXACT = 0x1p53;

    private final CostNetwork network;
    private final Model model = new Model("min-cost flow");
    private final Variables<Integer> flow;
    private final Constraints<Integer> balance;
    private final Expression objective;

    private MinCostFlowFormulation(CostNetwork network) {
        this.network = network;
        List<Integer> arcs = Indices.rangeClosed(1, network.tails().length);
        // (1c)
        flow = model.variables("flow", arcs, a -> Domain.integer(exact(network.lower()[a - 1]), capacity(a)));
        // (1b)
        Slices<Integer, Integer> leaving = flow.groupedBy(a -> network.tails()[a - 1]);
        Slices<Integer, Integer> entering = flow.groupedBy(a -> network.heads()[a - 1]);
        balance = model.forAll(
                "balance",
                Indices.rangeClosed(1, network.supplies().length),
                i -> leaving.sum(i).minus(entering.sum(i)).eq(exact(network.supplies()[i - 1])));
        // (1a)
        objective = sum(arcs, a -> flow.get(a).times(exact(network.costs()[a - 1])));
        model.minimize(objective);
    }

    /** @throws UnsupportedFeatureException if a number of the instance has more digits than a solver keeps */
    public static MinCostFlowFormulation of(CostNetwork network) {
        return new MinCostFlowFormulation(network);
    }

    private double capacity(int arc) {
        long upper = network.upper()[arc - 1];
        return upper == FlowNetwork.UNLIMITED ? Double.POSITIVE_INFINITY : exact(upper);
    }

    private static double exact(long value) {
        if (Math.abs((double) value) >= EXACT) {
            throw new UnsupportedFeatureException(
                    "a linear program cannot hold " + value + " exactly; use another method");
        }
        return (double) value;
    }

    /** x(i, j), by arc. Its bounds are (1c). */
    public Variables<Integer> flow() {
        return flow;
    }

    /** (1b): what leaves a node less what enters it is its supply. */
    public Constraints<Integer> balance() {
        return balance;
    }

    @Override
    public MinCostFlowProblem problem() {
        return new MinCostFlowProblem();
    }

    @Override
    public CostNetwork instance() {
        return network;
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Expression objective() {
        return objective;
    }

    @Override
    public CostFlow planOf(Point solution) {
        long[] flows = flow.keys().stream()
                .mapToLong(arc -> Math.round(solution.value(flow.get(arc))))
                .toArray();
        return new CostFlow(flows, null, null, null);
    }

    @Override
    public Map<Variable, Double> startOf(CostFlow plan) {
        long[] flows = requireValid(plan).flows();
        if (flows == null) {
            throw new InputException("the plan is no start, because it is a cut and has no flows");
        }
        Map<Variable, Double> values = new LinkedHashMap<>();
        flow.keys().forEach(arc -> values.put(flow.get(arc), exact(flows[arc - 1])));
        return values;
    }
}
