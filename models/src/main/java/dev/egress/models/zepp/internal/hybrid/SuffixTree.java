package dev.egress.models.zepp.internal.hybrid;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.models.zepp.internal.core.Steps;
import dev.egress.networks.flows.MaximumFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the classes with one last arc can save, as a maximum flow through the tree of their suffixes. Its minimum cut is a
 * Benders cut on their picks.
 */
final class SuffixTree implements ClassGroup {
    private static final int SOURCE = 0;
    private static final int SINK = 1;

    /** The least pick, so that of the minimum cuts one is found that promises little to the classes not picked. */
    private static final double TRACE = 1e-9;

    private final List<RouteClass> classes;
    private final ClassChoice choice;
    private final List<Steps> spans;
    private final int horizon;
    private final long most;
    private final MaximumFlow network = new MaximumFlow();

    /** The flow's units in a vehicle, so that fractions count. */
    private final double unit;

    private final List<Link> links = new ArrayList<>();
    private final int[] firstLinks;
    private int nodeCount = 2;

    /** An arc of the flow network. If it belongs to a class, its capacity is in proportion to the pick. */
    private record Link(
            int tail, int head, long capacity, @Nullable Variable pick) {}

    SuffixTree(List<RouteClass> classes, ClassChoice choice, int horizon) {
        this.horizon = horizon;
        this.classes = classes;
        this.choice = choice;
        this.spans = RouteClass.spans(classes);
        this.firstLinks = new int[classes.size()];
        this.most = classes.stream().mapToLong(RouteClass::most).sum();
        this.unit = (double) Math.min(1L << 36, (1L << 60) / (most + 1));
        Map<PathSuffix, Integer> firstNodes = new HashMap<>();
        for (int number = 0; number < classes.size(); number++) {
            RouteClass c = classes.get(number);
            int entry = nodesOf(c.suffix(), firstNodes);
            int store = nodeCount++;
            links.add(new Link(SOURCE, store, c.most(), choice.pick(c)));
            firstLinks[number] = links.size();
            for (int span = 0; span < spans.size(); span++) {
                if (c.arrivals().contains(spans.get(span))) {
                    links.add(new Link(store, entry + span, c.most(spans.get(span)), choice.pick(c)));
                }
            }
        }
    }

    /** The first of the nodes, one for each span, at which vehicles enter the suffix. */
    private int nodesOf(PathSuffix suffix, Map<PathSuffix, Integer> firstNodes) {
        int onward = SINK;
        List<PathSuffix> chain = suffix.withShorter();
        for (int at = chain.size() - 1; at >= 0; at--) {
            PathSuffix part = chain.get(at);
            if (!firstNodes.containsKey(part)) {
                firstNodes.put(part, nodeCount);
                for (int span = 0; span < spans.size(); span++) {
                    long capacity =
                            Math.min(most, part.bottleneck() * spans.get(span).size());
                    links.add(new Link(nodeCount++, onward == SINK ? SINK : onward + span, capacity, null));
                }
            }
            onward = Objects.requireNonNull(firstNodes.get(part));
        }
        return onward;
    }

    @Override
    public Reply at(Point master) {
        solve(master);
        Map<Variable, Long> slopes = new LinkedHashMap<>();
        long constant = 0;
        for (int arc = 0; arc < links.size(); arc++) {
            Link link = links.get(arc);
            if (network.isCut(arc) && link.pick() == null) {
                constant += link.capacity();
            } else if (network.isCut(arc)) {
                slopes.merge(link.pick(), link.capacity(), Long::sum);
            }
        }
        return new Tangent(sum(
                        slopes.entrySet(),
                        slope -> slope.getKey().times(slope.getValue().doubleValue()))
                .plus((double) constant));
    }

    private void solve(Point master) {
        Map<Variable, Double> picks = new HashMap<>();
        network.clear();
        network.addNodes(nodeCount);
        for (Link link : links) {
            double share = link.pick() == null
                    ? 1
                    : picks.computeIfAbsent(link.pick(), pick -> Math.max(TRACE, master.value(pick)));
            network.addArc(link.tail(), link.head(), (long) (unit * share * (double) link.capacity()));
        }
        network.solve(SOURCE, SINK);
    }

    /** The vehicles are spread evenly within the spans. */
    @Override
    public Map<RouteClass, double[]> arrivals(Point solution) {
        solve(solution);
        Map<RouteClass, double[]> arrivals = new LinkedHashMap<>();
        for (int number = 0; number < classes.size(); number++) {
            RouteClass c = classes.get(number);
            if (solution.isOne(choice.pick(c))) {
                double[] vehicles = new double[horizon + 1];
                int arc = firstLinks[number];
                for (Steps span : spans) {
                    if (c.arrivals().contains(span)) {
                        Arrays.fill(vehicles, span.first(), span.last() + 1, network.flow(arc++) / unit / span.size());
                    }
                }
                arrivals.put(c, vehicles);
            }
        }
        return arrivals;
    }
}
