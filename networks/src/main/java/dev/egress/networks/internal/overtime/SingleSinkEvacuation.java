package dev.egress.networks.internal.overtime;

import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** The quickest transshipment of Higashikawa, Katoh, Teruyama and Tokuni, which minimises no submodular function. */
public final class SingleSinkEvacuation {
    private final Transshipment instance;
    private final List<SourceFamily.Member> family;

    /** The set's terminals send at most so much, in the units of {@link Line#scaledAt}. */
    private record Facet(BitSet set, BigInteger most) {}

    /** @throws IllegalArgumentException unless there is one sink, which all sources reach, and all arcs have the same capacity */
    public SingleSinkEvacuation(Transshipment instance) {
        instance.requireSolvable();
        this.instance = instance;
        this.family = new SourceFamily(instance).members();
    }

    public int candidates() {
        return family.size();
    }

    public Horizon horizon() {
        return Horizon.lasting(family.stream()
                .map(member -> member.timeFor(instance.balance(member.sources())))
                .reduce(Fractions::max)
                .orElseThrow());
    }

    /** Algorithm 4, for a horizon that is long enough. */
    public List<FlowOverTime.Part> flow(Horizon horizon) {
        if (horizon.compareTo(horizon()) < 0) {
            throw new IllegalArgumentException("there is no transshipment within " + horizon);
        }
        return QuickestTransshipment.mixture(instance, peel(horizon.duration()), horizon);
    }

    /** Walks away from a vertex, through the point, up to a facet. Each such facet divides the groups that later vertices keep to. */
    private List<SubmodularMinimum.Share> peel(BigFraction duration) {
        int size = instance.terminals().size();
        List<Facet> facets = facets(duration);
        Outflow outflow = new Outflow(instance.network());
        List<List<Integer>> groups = List.of(IntStream.range(0, size).boxed().toList());
        List<BigFraction> point = instance.terminals().stream()
                .map(terminal -> new BigFraction(duration.getDenominator()).multiply(terminal.balance()))
                .toList();
        List<SubmodularMinimum.Share> shares = new ArrayList<>();
        BigFraction rest = BigFraction.ONE;
        while (true) {
            GreedyVertex vertex = GreedyVertex.of(
                    groups.stream().flatMap(List::stream).toList(),
                    set -> outflow.upTo(instance.portsFrom(set), duration).scaledAt(duration));
            List<BigFraction> from = point;
            List<BigFraction> away = IntStream.range(0, size)
                    .mapToObj(at -> from.get(at).subtract(vertex.gains().get(at)))
                    .toList();
            Optional<Hit> hit = firstHit(facets, point, away);
            if (hit.isEmpty()) {
                shares.add(new SubmodularMinimum.Share(rest, vertex.order()));
                return shares;
            }
            BigFraction step = hit.get().step();
            rest = rest.divide(step.add(1));
            if (step.signum() > 0) {
                shares.add(new SubmodularMinimum.Share(rest.multiply(step), vertex.order()));
            }
            point = IntStream.range(0, size)
                    .mapToObj(at -> from.get(at).add(away.get(at).multiply(step)))
                    .toList();
            groups = divided(groups, hit.get().set());
        }
    }

    /** The paper lacks those that keep a source from sending less than nothing. */
    private List<Facet> facets(BigFraction duration) {
        List<Facet> facets = new ArrayList<>(family.stream()
                .map(member -> new Facet(member.sources(), member.scaledAt(duration)))
                .toList());
        instance.ports().stream().filter(Port::isSource).forEach(source -> {
            BitSet others = new BitSet();
            others.set(0, instance.terminals().size());
            others.clear(source.id());
            facets.add(new Facet(others, BigInteger.ZERO));
        });
        return facets;
    }

    private record Hit(BitSet set, BigFraction step) {}

    /** Empty if the direction is zero. A common denominator spares the many sums their reductions. */
    private static Optional<Hit> firstHit(List<Facet> facets, List<BigFraction> point, List<BigFraction> direction) {
        BigInteger unit = point.stream()
                .map(BigFraction::getDenominator)
                .reduce(BigInteger.ONE, (one, other) -> one.multiply(other.divide(one.gcd(other))));
        List<BigInteger> at =
                point.stream().map(value -> value.multiply(unit).getNumerator()).toList();
        List<BigInteger> along = direction.stream()
                .map(value -> value.multiply(unit).getNumerator())
                .toList();
        return facets.stream()
                .filter(facet -> sum(along, facet.set()).signum() > 0)
                .map(facet -> new Hit(
                        facet.set(),
                        new BigFraction(
                                facet.most().multiply(unit).subtract(sum(at, facet.set())), sum(along, facet.set()))))
                .min(Comparator.comparing(Hit::step));
    }

    private static BigInteger sum(List<BigInteger> values, BitSet set) {
        return set.stream().mapToObj(values::get).reduce(BigInteger.ZERO, BigInteger::add);
    }

    /** Unions and intersections of tight sets are tight, so a set may cross the groups. */
    private static List<List<Integer>> divided(List<List<Integer>> groups, BitSet tight) {
        return groups.stream()
                .flatMap(group -> Stream.of(true, false)
                        .map(inside -> group.stream()
                                .filter(terminal -> tight.get(terminal) == inside)
                                .toList()))
                .filter(group -> !group.isEmpty())
                .toList();
    }
}
