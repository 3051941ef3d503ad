package dev.egress.networks.internal.overtime;

import dev.egress.networks.ArrivalCurve;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * The arrival pattern of Baumann and Skutella for sources with supplies and one sink, and a flow that has it. The flow mixes
 * lexicographically maximum flows in which each source has the deadline of its stage, after Schlöter and Skutella.
 */
public final class EarliestTransshipment {
    private final Transshipment instance;
    private final Outflow outflow;
    private final Port sink;
    private final List<Stage> stages = new ArrayList<>();

    /** @param shares orders of the sources that are empty at the end */
    private record Stage(BigFraction end, List<Port> emptied, List<SubmodularMinimum.Share> shares) {}

    /** @throws IllegalArgumentException unless there is one sink, which all sources reach */
    public EarliestTransshipment(Transshipment instance) {
        instance.requireSolvable();
        this.instance = instance;
        this.outflow = new Outflow(instance.network());
        this.sink = instance.ports().get(instance.onlySink());
        List<Port> sources = instance.ports().stream().filter(Port::isSource).toList();
        while (!sources.isEmpty()) {
            Stage stage = stageOf(sources);
            stages.add(stage);
            sources = sources.stream()
                    .filter(source -> !stage.emptied().contains(source))
                    .toList();
        }
    }

    /** The paper's θ₁, θ₂ and so on: when the last flow of some sources arrives. */
    public List<Horizon> stageEnds() {
        return stages.stream().map(stage -> Horizon.lasting(stage.end())).toList();
    }

    /** The most that can have arrived by each moment. */
    public ArrivalCurve pattern() {
        return chains(BigFraction.ZERO).arrivals();
    }

    /** The stages' weights are laid side by side from zero to one, and each stretch without a change is a part. */
    public List<FlowOverTime.Part> flow() {
        NavigableSet<BigFraction> ends = new TreeSet<>();
        for (Stage stage : stages) {
            BigFraction sum = BigFraction.ZERO;
            for (SubmodularMinimum.Share share : stage.shares()) {
                sum = sum.add(share.weight());
                ends.add(sum);
            }
        }
        return ends.stream()
                .map(end -> {
                    BigFraction start = Objects.requireNonNullElse(ends.lower(end), BigFraction.ZERO);
                    return new FlowOverTime.Part(
                            end.subtract(start),
                            chains(start).flow(stages.get(stages.size() - 1).end()));
                })
                .toList();
    }

    private ChainFlows chains(BigFraction position) {
        ChainFlows chains = new ChainFlows(instance.network(), instance.ports());
        for (Stage stage : stages) {
            chains.sendTo(sink, stage.end());
            List<Integer> order = orderAt(stage.shares(), position);
            for (int at = order.size() - 1; at >= 0; at--) {
                chains.close(stage.emptied().get(order.get(at)), stage.end());
            }
        }
        return chains;
    }

    private static List<Integer> orderAt(List<SubmodularMinimum.Share> shares, BigFraction position) {
        BigFraction first = shares.get(0).weight();
        return position.compareTo(first) < 0
                ? shares.get(0).order()
                : orderAt(shares.subList(1, shares.size()), position.subtract(first));
    }

    /** Steps 3 and 4 of Algorithm 1. The end falls from set to set, in place of Megiddo's search, until none is violated. */
    private Stage stageOf(List<Port> sources) {
        List<Port> lasting;
        BigFraction end = outflow.timeFor(withSink(sources), supply(sources), BigFraction.ONE);
        while (true) {
            SubmodularMinimum minimum = minimum(List.of(), sources, end);
            lasting = minimum.minimiser().stream().mapToObj(sources::get).toList();
            if (minimum.value().equals(slack(sources, end))) {
                break;
            }
            end = lastMomentNeeding(lasting, sources, Fractions.ceiling(end));
        }
        List<Port> emptied = new ArrayList<>(sources);
        emptied.removeAll(lasting);
        return new Stage(end, emptied, minimum(lasting, emptied, end).shares());
    }

    /** The last moment up to which the other sources' supplies cover what they add to these. It is before {@code tooLate}. */
    private BigFraction lastMomentNeeding(List<Port> lasting, List<Port> sources, long tooLate) {
        long others = supply(sources) - supply(lasting);
        LongFunction<Line> added =
                end -> outflow.upTo(withSink(sources), end).minus(outflow.upTo(withSink(lasting), end));
        long exceeded = Threshold.above(
                0,
                tooLate,
                end -> added.apply(end)
                                .at(new BigFraction(end))
                                .subtract(others)
                                .signum()
                        > 0);
        return added.apply(exceeded).timeFor(others);
    }

    private SubmodularMinimum minimum(List<Port> always, List<Port> ground, BigFraction end) {
        return new SubmodularMinimum(
                ground.size(),
                set -> slack(
                        Stream.concat(always.stream(), set.stream().mapToObj(ground::get))
                                .toList(),
                        end));
    }

    private BigInteger slack(List<Port> sources, BigFraction end) {
        return outflow.upTo(withSink(sources), end)
                .scaledAt(end)
                .subtract(end.getDenominator().multiply(BigInteger.valueOf(supply(sources))));
    }

    private long supply(List<Port> sources) {
        return sources.stream()
                .mapToLong(source -> instance.terminals().get(source.id()).amount())
                .sum();
    }

    private List<Port> withSink(List<Port> sources) {
        return Stream.concat(sources.stream(), Stream.of(sink))
                .sorted(Comparator.comparingInt(Port::id))
                .toList();
    }
}
