package dev.egress.models.continuous.internal.report;

import static dev.egress.models.continuous.internal.core.SearchState.text;

import dev.egress.instances.continuous.ContinuousChecker;
import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.ContinuousPlan;
import dev.egress.instances.continuous.Profile;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.models.continuous.internal.core.Partition;
import dev.egress.models.internal.ArrivalCharts;
import dev.egress.networks.ArrivalCurve;
import dev.egress.networks.FlowOverTime;
import dev.egress.plugin.picture.Cell;
import dev.egress.plugin.picture.Chart;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import dev.egress.plugin.picture.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** A checked plan in words, charts and a table. */
public final class ContinuousPicture {
    private final ContinuousNetwork network;
    private final FlowOverTime flow;
    private final ContinuousChecker.Verdict verdict;

    public ContinuousPicture(ContinuousNetwork network, ContinuousPlan plan) {
        this.network = network;
        this.flow = plan.flow();
        this.verdict = ContinuousChecker.check(network, plan);
    }

    public List<String> words() {
        List<String> lines = new ArrayList<>();
        lines.add(
                network.time() == TimeModel.DISCRETE
                        ? "Time is discrete, with steps 0 to " + network.horizon() + ". Step t runs from t to t + 1."
                        : "Time is continuous, from 0 to " + network.horizon() + ".");
        lines.add("The cost is " + text(verdict.cost()) + ": " + text(verdict.transitCost()) + " for transit and "
                + text(verdict.storageCost()) + " for storage.");
        lines.add("Intervals with constant rates: "
                + (Partition.breakpoints(network, flow).size() - 1) + ".");
        arrivals().forEach((sink, curve) -> lines.add("Sink '" + sink + "' receives " + text(curve.total()) + "."));
        return lines;
    }

    public List<Panel> panels() {
        List<Panel> panels = new ArrayList<>(List.of(new Prose("Plan", words())));
        if (!arrivals().isEmpty()) {
            panels.add(ArrivalCharts.of(arrivals()));
        }
        panels.add(new Chart(
                "Storage",
                new Chart.Axis("time elapsed", Chart.Scale.FROM_ZERO),
                new Chart.Axis("amount", Chart.Scale.FROM_ZERO),
                IntStream.range(0, network.nodes().size())
                        .mapToObj(this::storage)
                        .toList()));
        panels.add(new Table(
                "Rates",
                List.of("arc", "from", "until", "rate"),
                flow.arcs().stream()
                        .flatMap(arc -> flow.pieces(arc).stream()
                                .map(piece -> List.of(
                                        Cell.of(network.arcName(arc)),
                                        cell(piece.from()),
                                        cell(piece.to()),
                                        cell(piece.rate()))))
                        .toList(),
                "The times are those of entering the arc."));
        return panels;
    }

    private Map<String, ArrivalCurve> arrivals() {
        Map<String, ArrivalCurve> bySink = new LinkedHashMap<>();
        IntStream.range(0, network.nodes().size())
                .filter(network::isSink)
                .forEach(node -> bySink.put(
                        network.nodes().get(node).name(), verdict.arrivals().get(node)));
        return bySink;
    }

    private Chart.Series storage(int node) {
        Profile stored = verdict.storage().get(node);
        return new Chart.Series(
                network.nodes().get(node).name(),
                Chart.Stroke.LINE,
                Stream.concat(stored.starts().stream(), Stream.of(network.span().duration()))
                        .map(moment -> new Chart.Sample(
                                moment.doubleValue(), stored.at(moment).doubleValue()))
                        .toList());
    }

    private static Cell cell(BigFraction value) {
        return new Cell(text(value), OptionalDouble.of(value.doubleValue()));
    }
}
