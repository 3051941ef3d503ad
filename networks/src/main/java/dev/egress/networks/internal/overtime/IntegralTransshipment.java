package dev.egress.networks.internal.overtime;

import dev.egress.networks.DynamicNetwork;
import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import dev.egress.networks.Horizon;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A transshipment in whole numbers. Hoppe and Tardos split terminals until some order has only tight prefixes, and then take its
 * lexicographically maximum flow. A sink is split like a source, with the order reversed and the roles exchanged.
 */
public final class IntegralTransshipment {
    private final DynamicNetwork network;
    private final Horizon horizon;
    private final Search search;
    private final Outflow outflow;

    /** The terminals, in groups whose every prefix is tight. */
    private final List<List<Port>> chain = new ArrayList<>();

    private final List<Long> amounts = new ArrayList<>();
    private int minimisations;

    /** How the capacity and the transit time of a new terminal's arc are found. */
    public enum Search {
        /** Algorithms 1 and 2 of Anapolska, van den Boom, Büsing and Gersing. */
        JUMP_AND_CHECK,
        /** Hoppe and Tardos's, with a minimisation over all terminals for each probe. */
        BISECTION
    }

    /** The horizon must be of whole steps, and long enough. */
    public IntegralTransshipment(Transshipment instance, Horizon horizon, Search search) {
        this.network = instance.network();
        this.horizon = horizon;
        this.search = search;
        this.outflow = new Outflow(network);
        chain.add(instance.ports());
        instance.terminals().forEach(terminal -> amounts.add(terminal.amount()));
        if (!Fractions.isWhole(horizon.duration())
                || violated(instance.ports(), set -> slack(set, instance.ports(), true))
                        .isPresent()) {
            throw new IllegalArgumentException("there is no transshipment in whole steps within " + horizon);
        }
        minimisations = 0;
        Optional<List<Port>> crowded = Optional.of(instance.ports());
        while (crowded.isPresent()) {
            divide(crowded.get());
            crowded = chain.stream().filter(group -> group.size() > 1).findFirst();
        }
    }

    public FlowOverTime flow() {
        return ChainFlows.lexicographic(network, order(), horizon);
    }

    /** Of submodular functions, while splitting. */
    public int minimisations() {
        return minimisations;
    }

    List<Port> order() {
        return chain.stream().flatMap(List::stream).toList();
    }

    long amount(Port port) {
        return amounts.get(port.id());
    }

    private void divide(List<Port> group) {
        Port drained = group.get(0);
        if (!drained.isSource()) {
            Collections.reverse(chain);
        }
        int at = chain.indexOf(group);
        List<Port> before = chain.subList(0, at).stream().flatMap(List::stream).toList();
        List<Port> others = group.subList(1, group.size());
        if (slack(with(before, List.of(drained)), order(), drained.isSource()) == 0) {
            chain.set(at, others);
            chain.add(at, List.of(drained));
        } else {
            long widest = IntStream.of(
                            drained.isSource()
                                    ? network.graph().outArcs(drained.node())
                                    : network.graph().inArcs(drained.node()))
                    .mapToLong(network::capacity)
                    .sum();
            Port wide = new Split(drained, before, others, narrowing -> filled(drained, widest - narrowing, 0))
                    .make(widest)
                    .port();
            chain.add(at, List.of(wide));
            Filled slow = new Split(drained, with(before, List.of(wide)), others, delay -> filled(drained, 1, delay))
                    .make(horizon.lastStep() + 1);
            chain.set(
                    at + 1,
                    group.stream().filter(port -> !slow.tight().contains(port)).toList());
            chain.addAll(at + 1, List.of(List.of(slow.port()), slow.tight()));
        }
        if (!drained.isSource()) {
            Collections.reverse(chain);
        }
    }

    private Port filled(Port drained, long capacity, long transit) {
        return new Port(amounts.size(), drained.node(), drained.isSource(), capacity, transit);
    }

    /** @param tight the terminals of the group that were violated with a port one step stronger */
    private record Filled(Port port, List<Port> tight) {}

    /**
     * Moves as much as possible from a terminal to a new one behind some others. Its port gets weaker as the parameter
     * grows from zero, which is infeasible.
     */
    private final class Split {
        private final Port drained;
        private final List<Port> before;
        private final List<Port> others;
        private final LongFunction<Port> portAt;
        private final List<Port> existing = order();

        Split(Port drained, List<Port> before, List<Port> others, LongFunction<Port> portAt) {
            this.drained = drained;
            this.before = before;
            this.others = others;
            this.portAt = portAt;
        }

        Filled make(long feasible) {
            Filled filled = search == Search.JUMP_AND_CHECK ? jumpAndCheck(feasible) : bisect(feasible);
            long moved = moved(filled.port());
            amounts.set(drained.id(), amount(drained) - moved);
            amounts.add(moved);
            return filled;
        }

        private Filled jumpAndCheck(long feasible) {
            long parameter = 0;
            List<Port> last = others;
            for (Optional<List<Port>> found = check(last, 0); found.isPresent(); found = check(last, parameter)) {
                List<Port> set = found.get();
                parameter = Threshold.above(parameter, feasible, probe -> slackBehind(set, portAt.apply(probe)) >= 0);
                last = set;
            }
            return new Filled(portAt.apply(parameter), last);
        }

        private Optional<List<Port>> check(List<Port> ground, long parameter) {
            return violated(ground, set -> slackBehind(set, portAt.apply(parameter)));
        }

        private Filled bisect(long feasible) {
            long parameter = Threshold.above(
                    0, feasible, probe -> violatedAnywhere(portAt.apply(probe)).isEmpty());
            List<Port> last = violatedAnywhere(portAt.apply(parameter - 1)).orElseThrow();
            return new Filled(
                    portAt.apply(parameter),
                    others.stream().filter(last::contains).toList());
        }

        private Optional<List<Port>> violatedAnywhere(Port port) {
            return violated(with(existing, List.of(port)), set -> slackWith(set, port));
        }

        private long slackBehind(List<Port> set, Port port) {
            return slackWith(with(with(before, set), List.of(port)), port);
        }

        private long slackWith(List<Port> set, Port port) {
            long shift = (set.contains(port) ? moved(port) : 0) - (set.contains(drained) ? moved(port) : 0);
            return sent(set, with(existing, List.of(port)), drained.isSource())
                    - balance(set, drained.isSource())
                    - shift;
        }

        private long moved(Port port) {
            return slack(with(before, List.of(port)), with(existing, List.of(port)), drained.isSource());
        }
    }

    private Optional<List<Port>> violated(List<Port> ground, ToLongFunction<List<Port>> slack) {
        minimisations++;
        Function<BitSet, List<Port>> members =
                set -> set.stream().mapToObj(ground::get).toList();
        SubmodularMinimum minimum =
                new SubmodularMinimum(ground.size(), set -> BigInteger.valueOf(slack.applyAsLong(members.apply(set))));
        return minimum.value().signum() < 0 ? Optional.of(members.apply(minimum.minimiser())) : Optional.empty();
    }

    /** @param ofSources false to exchange the roles: then the set's sinks receive from the sources outside it */
    private long slack(List<Port> set, List<Port> all, boolean ofSources) {
        return sent(set, all, ofSources) - balance(set, ofSources);
    }

    private long sent(List<Port> set, List<Port> all, boolean ofSources) {
        List<Port> used = all.stream()
                .filter(port -> set.contains(port) == (port.isSource() == ofSources))
                .sorted(Comparator.comparingInt(Port::id))
                .toList();
        return outflow.upTo(used, horizon.duration())
                .scaledAt(horizon.duration())
                .longValueExact();
    }

    /** A terminal that is only being tried has no amount yet. */
    private long balance(List<Port> set, boolean ofSources) {
        return set.stream()
                .filter(port -> port.id() < amounts.size())
                .mapToLong(port -> port.isSource() == ofSources ? amount(port) : -amount(port))
                .sum();
    }

    private static List<Port> with(List<Port> some, List<Port> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
