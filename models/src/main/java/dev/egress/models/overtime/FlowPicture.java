package dev.egress.models.overtime;

import dev.egress.instances.overtime.FlowAudit;
import dev.egress.instances.overtime.NamedNetwork;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.instances.overtime.TimedFlow;
import dev.egress.models.internal.ArrivalCharts;
import dev.egress.networks.ArrivalCurve;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import dev.egress.plugin.picture.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A checked flow over time for people. */
record FlowPicture(NamedNetwork network, TimeModel time, TimedFlow plan, FlowAudit audit) {
    private static final int SHOWN = 20;

    private record Load(String arc, double amount, double first, double last) {
        Load plus(Load other) {
            return new Load(arc, amount + other.amount, Math.min(first, other.first), Math.max(last, other.last));
        }
    }

    List<String> words() {
        ArrivalCurve arrivals = audit.arrivals();
        if (arrivals.total().signum() == 0) {
            return List.of("Nothing can reach the sink from the source within the horizon.");
        }
        String end = Fractions.text(time.stated(audit.horizon()));
        return List.of(
                Fractions.text(arrivals.total())
                        + (time == TimeModel.DISCRETE
                                ? " has arrived by step " + end + ", counting from step 0."
                                : " has arrived at time " + end + "."),
                "The first flow arrives " + (time == TimeModel.DISCRETE ? "in step " : "at time ")
                        + Fractions.text(arrivals.points().get(0).time()) + ".");
    }

    List<Panel> panels() {
        List<Load> loads = loads();
        return List.of(
                new Prose("Plan", words()),
                ArrivalCharts.of(Map.of("at the sinks", audit.arrivals())),
                new Table(
                        "The busiest arcs",
                        List.of("arc", "amount", "entered from", "until"),
                        loads.stream()
                                .limit(SHOWN)
                                .map(load -> List.of(
                                        Cell.of(load.arc()),
                                        Cell.rounded(load.amount(), 2),
                                        Cell.rounded(load.first(), 2),
                                        Cell.rounded(load.last(), 2)))
                                .toList(),
                        loads.size() + " arcs carry flow. The result file has all rates as exact fractions."));
    }

    private List<Load> loads() {
        Map<Integer, Load> loads = new TreeMap<>();
        for (FlowOverTime.Part part : plan.toParts()) {
            double weight = part.weight().doubleValue();
            for (int arc : part.flow().arcs()) {
                for (FlowOverTime.Piece piece : part.flow().pieces(arc)) {
                    double amount = weight * piece.amount().doubleValue();
                    double first = piece.from().doubleValue();
                    loads.merge(
                            arc,
                            new Load(
                                    network.arcName(arc),
                                    amount,
                                    first,
                                    piece.to().doubleValue()),
                            Load::plus);
                }
            }
        }
        return loads.values().stream()
                .sorted(Comparator.comparingDouble(Load::amount).reversed())
                .toList();
    }
}
