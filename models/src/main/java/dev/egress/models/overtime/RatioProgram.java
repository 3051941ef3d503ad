package dev.egress.models.overtime;

import dev.egress.instances.overtime.TimedFlow;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Slices;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.internal.overtime.StaticFlow;
import dev.egress.networks.internal.overtime.Transshipment;
import dev.egress.plugin.Scoreboard;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Lin and Jaillet's linear program (1.2). Its flow has a value near the best one in place of 1, to stay clear of the tolerances. */
final class RatioProgram {
    private final Transshipment instance;
    private final Model model = new Model("quickest flow");
    private final Variable stretch;
    private final Variables<Integer> flow;

    RatioProgram(Transshipment instance) {
        this.instance = instance;
        DynamicNetwork network = instance.network();
        List<Integer> arcs = Indices.upTo(network.arcCount());
        int source = instance.terminals().get(0).node();
        int sink = instance.terminals().get(1).node();
        long leaving = IntStream.of(network.graph().outArcs(source))
                .mapToLong(network::capacity)
                .sum();
        double value = (double) Math.max(1, Math.min(leaving, instance.total()));
        stretch = model.nonNegative("theta");
        flow = model.nonNegatives("x", arcs);
        Slices<Integer, Integer> out = flow.groupedBy(network.graph()::tail);
        Slices<Integer, Integer> in = flow.groupedBy(network.graph()::head);
        model.forAll(
                "balance",
                Indices.upTo(network.nodeCount()),
                node -> out.sum(node).minus(in.sum(node)).eq(node == source ? value : node == sink ? -value : 0));
        model.forAll("capacity", arcs, arc -> flow.get(arc).le(stretch.times((double) network.capacity(arc))));
        model.minimize(stretch.times((double) instance.total())
                .plus(Expressions.sum(arcs, arc -> flow.get(arc).times((double) network.transit(arc)))));
    }

    /** A vertex is a whole flow once it is divided by θ. It counts only if it passes the exact certificate. */
    Optional<StaticFlow> solve(Scoreboard<TimedFlow> board) {
        Result result = board.solver().solve(model, board.limits().build());
        board.absorb(result.summary());
        if (result.status() != Status.OPTIMAL) {
            // The program has an optimum, so only a limit is a good reason to have none.
            board.stoppedFor(
                    result.stopReason() == StopReason.COMPLETED ? StopReason.NUMERICAL_TROUBLE : result.stopReason());
            return Optional.empty();
        }
        long[] flows = flow.keys().stream()
                .mapToLong(arc -> Math.round(result.value(flow.get(arc)) / result.value(stretch)))
                .toArray();
        StaticFlow rounded = new StaticFlow(
                instance.network(),
                instance.terminals().get(0).node(),
                instance.terminals().get(1).node(),
                flows,
                1);
        if (!rounded.isQuickestFor(instance.total())) {
            board.reject("the backend's solution fails the exact certificate; use another method");
            return Optional.empty();
        }
        return Optional.of(rounded);
    }
}
