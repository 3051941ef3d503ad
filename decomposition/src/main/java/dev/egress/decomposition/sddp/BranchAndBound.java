package dev.egress.decomposition.sddp;

import dev.egress.modeling.Domain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A best-first search over a few integer variables. Its linear programs start from one another's bases and hold only the cuts that
 * matter, so a small tree takes less time than a backend spends on its root.
 */
final class BranchAndBound {
    private static final int MOST_NODES = 1000;
    private static final double WHOLE = 1e-9;

    /** An optimum of the linear relaxation, with the values of the integer variables. */
    record Relaxed(double bound, List<Double> values) {}

    private record Node(List<Domain> box, Relaxed optimum) {}

    private final Function<List<Domain>, Optional<Relaxed>> relaxation;
    private final Queue<Node> open = new PriorityQueue<>(
            Comparator.comparingDouble(node -> node.optimum().bound()));
    private int nodes;

    private BranchAndBound(Function<List<Domain>, Optional<Relaxed>> relaxation) {
        this.relaxation = relaxation;
    }

    /**
     * The optimum, or nothing if there is no solution or the tree is large.
     *
     * @param relaxation solves with the integer variables in a box, and is empty if it has no solution
     */
    static Optional<Relaxed> search(List<Domain> box, Function<List<Domain>, Optional<Relaxed>> relaxation) {
        return new BranchAndBound(relaxation).searchIn(box);
    }

    private Optional<Relaxed> searchIn(List<Domain> box) {
        add(box);
        while (!open.isEmpty() && nodes < MOST_NODES) {
            Node node = open.remove();
            List<Double> values = node.optimum().values();
            Optional<Integer> fractional = IntStream.range(0, values.size())
                    .boxed()
                    .filter(at -> fractionality(values.get(at)) > WHOLE)
                    .max(Comparator.comparingDouble(at -> fractionality(values.get(at))));
            if (fractional.isEmpty()) {
                return Optional.of(new Relaxed(
                        node.optimum().bound(), values.stream().map(Math::rint).toList()));
            }
            int at = fractional.get();
            Domain range = node.box().get(at);
            branch(node, at, range.lower(), Math.floor(values.get(at)));
            branch(node, at, Math.ceil(values.get(at)), range.upper());
        }
        return Optional.empty();
    }

    private void branch(Node parent, int variable, double lower, double upper) {
        if (lower <= upper) {
            List<Domain> box = new ArrayList<>(parent.box());
            box.set(variable, Domain.continuous(lower, upper));
            add(box);
        }
    }

    private void add(List<Domain> box) {
        nodes++;
        relaxation.apply(box).ifPresent(optimum -> open.add(new Node(box, optimum)));
    }

    private static double fractionality(double value) {
        return Math.abs(value - Math.rint(value));
    }
}
