package dev.egress.networks.internal.overtime;

import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.Fractions;
import dev.egress.networks.flows.MaximumFlow;
import dev.egress.networks.mincost.ClassicAlgorithm;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** Sections 4.2 and 6 of Burkard, Dlaska and Klinz. Its T is one less than the durations here. */
final class HorizonSearch {
    /** After so many iterations, every other one bisects, which restores the logarithmic bound. */
    private static final int TRUSTED_INTERPOLATIONS = 10;

    private final Delivery delivery;
    private final Outflow outflow;
    private final List<Port> ports;

    /** The longest duration that was too short, unless the first one tried was enough. */
    private Probe early;

    /** The shortest duration that was enough, once the search is bracketed. */
    private Probe late;

    private record Probe(long duration, Line line) {
        BigFraction value() {
            return line.at(new BigFraction(duration));
        }
    }

    HorizonSearch(Delivery delivery) {
        this(delivery, new Outflow(delivery.network()));
    }

    private HorizonSearch(Delivery delivery, Outflow outflow) {
        this.delivery = delivery;
        this.outflow = outflow;
        this.ports = Transshipment.between(delivery.network(), delivery.source(), delivery.sink(), delivery.amount())
                .ports();
        long first = leastDuration();
        this.early = new Probe(first, outflow.upTo(ports, first));
        this.late = early;
    }

    QuickestFlow.Solution bisect() {
        return search(iteration -> least() + (most() - least()) / 2);
    }

    QuickestFlow.Solution interpolate() {
        return search(iteration -> iteration >= TRUSTED_INTERPOLATIONS && iteration % 2 == 0
                ? least() + (most() - least()) / 2
                : interpolated());
    }

    /** It stops when an iterate repeats. The paper's rule, a step below one, can be a step late. */
    QuickestFlow.Solution newton() {
        long before = outflow.circulations();
        BigFraction duration = outflow.timeFor(ports, delivery.amount(), new BigFraction(early.duration()));
        return solution(Fractions.ceiling(duration), outflow.circulations() - before);
    }

    /** Megiddo's search, whose steps are the durations that it tests. It leaves a bracket over which the value is linear. */
    static QuickestFlow.Solution parametric(Delivery delivery) {
        Outflow outflow = new Outflow(delivery.network(), ClassicAlgorithm.CONTRACTION);
        HorizonSearch search = new HorizonSearch(delivery, outflow);
        search.bracket();
        long before = outflow.circulations();
        if (search.early.duration() < search.late.duration()) {
            new ParametricCirculation(delivery, search::isTooShort).solve();
        }
        return search.solution(search.late.duration(), outflow.circulations() - before);
    }

    private boolean isTooShort(long duration) {
        if (early.duration() < duration && duration < late.duration()) {
            probe(duration);
        }
        return duration <= early.duration();
    }

    /** Evaluates the end (17). */
    void bracket() {
        if (!isEnough(late)) {
            probe(Fractions.ceiling(early.line().timeFor(delivery.amount())));
        }
    }

    /** Narrows the bracket by evaluating both of its ends, given more that is known of the answer. */
    void narrow(long atLeast, long atMost) {
        long from = Math.max(least(), atLeast) - 1;
        long to = Math.min(most(), atMost);
        if (from > early.duration()) {
            probe(from);
        }
        if (to < late.duration()) {
            probe(to);
        }
    }

    long leastSlope() {
        return early.line().rate();
    }

    long mostSlope() {
        return late.line().rate();
    }

    private QuickestFlow.Solution search(IntToLongFunction next) {
        bracket();
        int iterations = 0;
        while (least() < most()) {
            probe(next.applyAsLong(iterations++));
        }
        return solution(most(), iterations);
    }

    private QuickestFlow.Solution solution(long duration, long iterations) {
        return new QuickestFlow.Solution(delivery.flow(outflow.flows(ports, duration), 1), iterations);
    }

    private void probe(long duration) {
        Probe probe = new Probe(duration, outflow.upTo(ports, duration));
        if (isEnough(probe)) {
            late = probe;
        } else {
            early = probe;
        }
    }

    private boolean isEnough(Probe probe) {
        return probe.value().compareTo(new BigFraction(delivery.amount())) >= 0;
    }

    /** The chord (14). */
    private long least() {
        if (early.duration() == late.duration()) {
            return late.duration();
        }
        BigFraction share = early.value()
                .negate()
                .add(delivery.amount())
                .divide(late.value().subtract(early.value()));
        return early.duration() + Fractions.ceiling(share.multiply(late.duration() - early.duration()));
    }

    /** The tangents (15). */
    private long most() {
        return Fractions.ceiling(Fractions.min(
                early.line().timeFor(delivery.amount()), late.line().timeFor(delivery.amount())));
    }

    /** Where the curve (18) reaches the amount. It only guides the search, so round-off does no harm. */
    private long interpolated() {
        double width = (double) (late.duration() - early.duration());
        double slope = (double) mostSlope();
        double chord = late.value().subtract(early.value()).doubleValue() / width;
        double power = (slope - (double) leastSlope()) / (slope - chord);
        double spare = late.value().subtract(delivery.amount()).doubleValue();
        return Threshold.above(least() - 1, most() - 1, duration -> {
            double back = (double) (late.duration() - duration);
            return spare - slope * back + (slope - chord) * width * Math.pow(back / width, power) >= 0;
        });
    }

    /** The start (16): nothing arrives before the shortest path ends, and then no more than a maximum flow in each step. */
    private long leastDuration() {
        DynamicNetwork network = delivery.network();
        MaximumFlow flow = new MaximumFlow();
        flow.addNodes(network.nodeCount());
        IntStream.range(0, network.arcCount())
                .forEach(arc ->
                        flow.addArc(network.graph().tail(arc), network.graph().head(arc), network.capacity(arc)));
        long shortest = Distances.from(Residual.of(network), delivery.source()).of(delivery.sink());
        return Math.max(
                shortest + 1,
                Fractions.ceiling(new BigFraction(delivery.amount(), flow.solve(delivery.source(), delivery.sink()))));
    }
}
