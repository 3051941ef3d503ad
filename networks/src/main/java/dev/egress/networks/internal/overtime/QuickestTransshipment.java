package dev.egress.networks.internal.overtime;

import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Horizon;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hipparchus.fraction.BigFraction;

/** The least horizon of a transshipment by the discrete Newton methods of Schlöter, Skutella and Tran, and a flow for it. */
public final class QuickestTransshipment {
    private final Transshipment instance;
    private final Outflow outflow;
    private final Map<BigFraction, SubmodularMinimum> minima = new HashMap<>();

    /** @throws IllegalArgumentException if some terminals are {@linkplain Transshipment#stranded stranded} */
    public QuickestTransshipment(Transshipment instance) {
        instance.requireSolvable();
        this.instance = instance;
        this.outflow = new Outflow(instance.network());
    }

    /**
     * Algorithm 1, or with long jumps Algorithm 2.
     *
     * @param visitor is told each horizon after zero. None is above the answer, and the last is the answer
     */
    public Horizon search(boolean longJumps, Consumer<Horizon> visitor) {
        BigFraction duration = BigFraction.ZERO;
        while (isTooShort(duration)) {
            BitSet violated = minimumAt(duration).minimiser();
            duration = outflow.timeFor(instance.portsFrom(violated), instance.balance(violated), duration);
            if (longJumps && isTooShort(duration)) {
                duration = jump(
                        duration,
                        outflow.upTo(instance.portsFrom(violated), duration).rate());
            }
            visitor.accept(Horizon.lasting(duration));
        }
        return Horizon.lasting(duration);
    }

    /** A mixture of lexicographically maximum flows, after Schlöter and Skutella. The horizon must be long enough. */
    public List<FlowOverTime.Part> flow(Horizon horizon) {
        if (isTooShort(horizon.duration())) {
            throw new IllegalArgumentException("there is no transshipment within " + horizon);
        }
        return mixture(instance, minimumAt(horizon.duration()).shares(), horizon);
    }

    static List<FlowOverTime.Part> mixture(
            Transshipment instance, List<SubmodularMinimum.Share> shares, Horizon horizon) {
        List<Port> ports = instance.ports();
        return shares.stream()
                .map(share -> new FlowOverTime.Part(
                        share.weight(),
                        ChainFlows.lexicographic(
                                instance.network(),
                                share.order().stream().map(ports::get).toList(),
                                horizon)))
                .toList();
    }

    public int minimisations() {
        return minima.size();
    }

    public long circulations() {
        return outflow.circulations();
    }

    /** Line 5, by bisection over the powers of two. */
    private BigFraction jump(BigFraction from, long slope) {
        BigFraction unit = new BigFraction(minimumAt(from).value().negate(), from.getDenominator()).divide(slope);
        long count = instance.terminals().size();
        int tooFar = 1;
        while (4L << (tooFar - 1) < count * count) {
            tooFar++;
        }
        BigFraction furthest = from;
        for (int least = 0; least < tooFar; ) {
            int power = (least + tooFar) / 2;
            BigFraction landing = from.add(unit.multiply(1L << power));
            if (isTooShort(landing)) {
                furthest = landing;
                least = power + 1;
            } else {
                tooFar = power;
            }
        }
        return furthest;
    }

    private boolean isTooShort(BigFraction duration) {
        return minimumAt(duration).value().signum() < 0;
    }

    /** Of what a set can send out less what it must, times the duration's denominator. */
    private SubmodularMinimum minimumAt(BigFraction duration) {
        return minima.computeIfAbsent(
                duration,
                key -> new SubmodularMinimum(
                        instance.terminals().size(),
                        set -> outflow.upTo(instance.portsFrom(set), duration)
                                .scaledAt(duration)
                                .subtract(duration.getDenominator()
                                        .multiply(BigInteger.valueOf(instance.balance(set))))));
    }
}
