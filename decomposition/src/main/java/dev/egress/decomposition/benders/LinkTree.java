package dev.egress.decomposition.benders;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Fragment;
import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.Tree;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Branch-and-cut for integer subproblems whose links are not binary. It cuts by Lagrangian cuts, which hold within the node's box of
 * the links. Where those stay below the subproblems' true costs, it splits the box, as Carøe and Schultz do.
 */
final class LinkTree {
    /** A round of cuts that closes less than this share of the node's gap is weak. */
    private static final double TAILING_OFF = 0.03;
    /** A range is split at the point, but no nearer to its ends than this share. */
    private static final double MARGIN = 0.1;

    /** A gap above this share of the objective is put down to the lack of a good solution. */
    private static final double WIDEST_GAP = 0.02;

    /** A solution is polished if it is worse than the incumbent by at most this share of the gap. */
    private static final double POLISHED = 0.5;

    private static final double NARROWEST = 1e-7;
    private static final double FARTHEST = 1e12;
    /** Cuts from the backend are not the best there are, so a node gets this many weak rounds of them, and otherwise one. */
    private static final int WEAK_ROUNDS = 4;

    private static final int CUTS_PER_ESTIMATE = 5;

    private final Master master;
    private final Coordinates coordinates;
    private final CutGenerator generator;
    private final SolveTracker tracker;
    private final Tree<Node> tree;
    private final LagrangianCuts lagrangian;
    private final BitSet links = new BitSet();
    private final Consumer<double[]> polish;
    private final Set<List<Double>> evaluated = new HashSet<>();

    private final Map<Cut, Constraint> loaded = new HashMap<>();

    /** Nodes with the same ranges of the links share one set of cuts. */
    private record Node(double[] lower, double[] upper, Set<Cut> cuts) {}

    LinkTree(
            LagrangianCuts lagrangian,
            Coordinates coordinates,
            Master master,
            CutGenerator generator,
            Consumer<double[]> polish,
            SolveTracker tracker) {
        this.polish = polish;
        this.master = master;
        this.coordinates = coordinates;
        this.generator = generator;
        this.tracker = tracker;
        this.tree = new Tree<>(tracker, Tree.DEFAULT_OPEN_NODES / 10);
        this.lagrangian = lagrangian;
        lagrangian
                .envelopes
                .values()
                .forEach(envelope -> Arrays.stream(envelope.positions()).forEach(links::set));
    }

    /** Returns whether the search is complete. {@code guess} is a solution of the master. */
    boolean search(double[] guess) {
        evaluate(guess);
        double[] lower = new double[coordinates.size()];
        double[] upper = new double[lower.length];
        Arrays.setAll(lower, at -> Fragment.hull(coordinates.domain(at)).lower());
        Arrays.setAll(upper, at -> Fragment.hull(coordinates.domain(at)).upper());
        Node root = new Node(lower, upper, new LinkedHashSet<>());
        narrowLinks(root);
        return tree.search(root, this::explore);
    }

    /** To what the relaxation allows a point that is no worse than the incumbent. */
    private void narrowLinks(Node node) {
        Constraint cutoff = master.model()
                .add("cutoff", master.cost().le(tracker.best() + Tolerances.GAP * Math.abs(tracker.best())));
        for (int link : links.stream().toArray()) {
            for (int sign : new int[] {1, -1}) {
                master.model().minimize(master.decisions().get(link).times(sign));
                Result extreme = solve();
                boolean whole = coordinates.domain(link).isInteger();
                double least = extreme.bound() - NARROWEST * Math.max(1, Math.abs(extreme.bound()));
                if (extreme.hasSolution() && sign > 0) {
                    node.lower()[link] = Math.max(node.lower()[link], whole ? Math.ceil(least) : least);
                } else if (extreme.hasSolution()) {
                    node.upper()[link] = Math.min(node.upper()[link], whole ? Math.floor(-least) : -least);
                }
            }
        }
        master.model().remove(cutoff);
        master.model().minimize(master.cost());
    }

    private Result solve() {
        return Halt.unlessConclusive(tracker.timed(
                "master",
                () -> tracker.absorb(
                        master.solve(tracker.remaining().relaxed(true).build()))));
    }

    private void enter(Node node) {
        for (int at = 0; at < coordinates.size(); at++) {
            master.decisions().get(at).setBounds(node.lower()[at], node.upper()[at]);
        }
        loaded.forEach((cut, row) -> {
            if (!node.cuts().contains(cut)) {
                master.model().remove(row);
            }
        });
        loaded.keySet().retainAll(node.cuts());
        node.cuts()
                .forEach(cut ->
                        loaded.computeIfAbsent(cut, key -> master.model().add("local cut", master.relation(cut))));
    }

    private List<Tree.Child<Node>> explore(Node node) {
        int weakRounds = 0;
        for (double before = Double.NEGATIVE_INFINITY; ; ) {
            enter(node);
            Result result = solve();
            tree.raise(result.bound());
            if (tree.isPruned() || !result.hasSolution()) {
                return List.of();
            }
            Master.Solution solution = master.read(result);
            double[] point = solution.point();
            Arrays.setAll(point, at -> Math.max(node.lower()[at], Math.min(node.upper()[at], point[at])));
            if (node.cuts().size() > 50 + CUTS_PER_ESTIMATE * solution.estimates().length) {
                node.cuts().retainAll(binding(node, result));
            }
            boolean whole = coordinates.isWhole(point);
            if (whole && node.cuts().addAll(generator.logic.violatedAt(point))) {
                generator.logic.takeOffers().forEach(this::evaluate);
                continue;
            } else if (whole) {
                evaluate(point);
            }
            List<Cut> violated = tree.isPruned() ? List.of() : violatedCuts(node, solution);
            double gap = Math.min(
                    tracker.best() - result.objective(), WIDEST_GAP * Math.max(1, Math.abs(result.objective())));
            // Where a subproblem has no solution, ever steeper cuts would raise the bound without end.
            boolean outside = lagrangian.envelopes.values().stream()
                    .anyMatch(envelope -> Double.isInfinite(envelope.shortfall()));
            weakRounds += outside || result.objective() - before < TAILING_OFF * gap ? 1 : 0;
            boolean tailsOff = weakRounds >= (lagrangian.areExact() ? 1 : WEAK_ROUNDS);
            before = result.objective();
            List<Tree.Child<Node>> children =
                    !tailsOff && !violated.isEmpty() ? List.of() : branch(node, point, whole, gap, result);
            children.forEach(child -> child.node().cuts().addAll(violated));
            if (!children.isEmpty() || violated.isEmpty() || (tailsOff && !movesOn(violated, solution))) {
                return children;
            }
            node.cuts().addAll(violated);
        }
    }

    private List<Cut> violatedCuts(Node node, Master.Solution solution) {
        List<Cut> cuts = generator.cuts(lagrangian.within(solution.point(), node.lower(), node.upper()));
        lagrangian.suggestions().forEach(this::evaluate);
        return cuts.stream()
                .filter(cut -> cut.isViolatedAt(solution, CutGenerator.VIOLATION))
                .toList();
    }

    private List<Tree.Child<Node>> branch(Node node, double[] point, boolean whole, double gap, Result result) {
        double shortfall = lagrangian.envelopes.values().stream()
                .mapToDouble(Envelope::shortfall)
                .sum();
        boolean linksFirst = lagrangian.coverFirstStage() && Double.isFinite(shortfall) && shortfall > gap / 2;
        List<Tree.Child<Node>> children = whole || linksFirst ? onLink(node, point, result) : List.of();
        return whole || !children.isEmpty() ? children : onInteger(node, point, result);
    }

    /** Cuts that are violated by less than the backend's tolerance would leave the master where it is. */
    private static boolean movesOn(List<Cut> cuts, Master.Solution solution) {
        return cuts.stream()
                .anyMatch(cut -> cut.function().at(solution.point())
                                - (cut.group() == Cut.FEASIBILITY ? 0 : solution.estimates()[cut.group()])
                        > Tolerances.FEASIBILITY);
    }

    private void evaluate(double[] nearlyWhole) {
        double[] point = nearlyWhole.clone();
        Arrays.setAll(point, at -> coordinates.domain(at).isInteger() ? Math.rint(point[at]) + 0.0 : point[at]);
        if (evaluated.add(Arrays.stream(point).boxed().toList())) {
            List<Recourse.Reply> replies = lagrangian.exactlyAt(point);
            generator.offer(point, replies);
            double cost = generator.cost(point, replies);
            if (Double.isFinite(cost) && cost - tracker.best() <= POLISHED * (tracker.best() - tracker.bound())) {
                polish.accept(generator.allValues(point, replies));
            }
        }
    }

    private Set<Cut> binding(Node node, Result result) {
        Set<Cut> binding = new LinkedHashSet<>(node.cuts());
        binding.removeIf(cut -> cut.group() != Cut.FEASIBILITY && result.dual(requireNonNull(loaded.get(cut))) == 0);
        return binding;
    }

    private List<Tree.Child<Node>> onInteger(Node node, double[] point, Result result) {
        int chosen = IntStream.range(0, point.length)
                .filter(at -> coordinates.domain(at).isInteger())
                .boxed()
                .max(Comparator.comparingDouble(at -> Math.abs(point[at] - Math.rint(point[at]))))
                .orElseThrow();
        double down = Math.floor(point[chosen]);
        return children(node, chosen, down, down + 1, point[chosen] - down < 0.5, result);
    }

    /** On the link along which the subproblems' cuts owe most of their shortfall to mixing distant solutions. */
    private List<Tree.Child<Node>> onLink(Node node, double[] point, Result result) {
        double[] blame = new double[point.length];
        double size = Math.max(1, Math.abs(result.objective()));
        lagrangian.envelopes.values().forEach(envelope -> {
            double shortfall = Math.min(size, envelope.shortfall());
            int[] positions = envelope.positions();
            for (int k = 0;
                    k < positions.length && shortfall > 1e-3 * Tolerances.GAP * size / lagrangian.envelopes.size();
                    k++) {
                double width = node.upper()[positions[k]] - node.lower()[positions[k]];
                // A little blame by width alone makes sure that every range is split in the end.
                blame[positions[k]] += width <= NARROWEST
                        ? 0
                        : shortfall
                                * (Double.isInfinite(width)
                                        ? 1
                                        : envelope.spread()[k] / width + 0.02 * width / (1 + width));
            }
        });
        int link = IntStream.range(0, point.length)
                .boxed()
                .max(Comparator.comparingDouble(at -> blame[at]))
                .orElseThrow();
        if (!(blame[link] > 0)) {
            return List.of();
        }
        double lower = node.lower()[link];
        double upper = node.upper()[link];
        double step = Math.max(1, Math.abs(point[link]));
        double at = Double.isInfinite(upper)
                ? point[link] + step
                : Double.isInfinite(lower)
                        ? point[link] - step
                        : Math.max(
                                lower + MARGIN * (upper - lower),
                                Math.min(upper - MARGIN * (upper - lower), point[link]));
        boolean whole = coordinates.domain(link).isInteger();
        return Math.abs(at) > FARTHEST
                ? List.of()
                : children(
                        node,
                        link,
                        whole ? Math.floor(at) : at,
                        whole ? Math.floor(at) + 1 : at,
                        point[link] < at,
                        result);
    }

    private List<Tree.Child<Node>> children(
            Node node, int position, double below, double above, boolean downFirst, Result result) {
        Set<Cut> inherited = links.get(position) ? binding(node, result) : node.cuts();
        Supplier<Node> copy = () -> new Node(
                node.lower().clone(),
                node.upper().clone(),
                links.get(position) ? new LinkedHashSet<>(inherited) : inherited);
        Node down = copy.get();
        Node up = copy.get();
        down.upper()[position] = below;
        up.lower()[position] = above;
        return (downFirst ? Stream.of(down, up) : Stream.of(up, down))
                .map(child -> new Tree.Child<>(child, Double.NEGATIVE_INFINITY))
                .toList();
    }
}
