package dev.egress.models.rates.internal.paper;

import dev.egress.modeling.Indices;
import dev.egress.modeling.Tolerances;
import dev.egress.models.rates.internal.core.Workload;
import dev.egress.models.rates.internal.paper.Preemption.Span;
import dev.egress.models.rates.internal.paper.Preemption.Window;
import dev.egress.models.rates.internal.paper.Preemption.Windows;
import dev.egress.models.rates.internal.paper.RateProfile.Piece;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the paper's tree branches, by the rules of Appendix B: the task starts from alpha on, ends by beta, or runs from one to the other.
 *
 * @param weight how much the rate varies there
 */
public record Signature(int task, double alpha, double beta, double weight) {
    /** Empty if every rate is constant. */
    public static Optional<Signature> choose(List<RateProfile> profiles, Random random) {
        List<List<Piece>> steps = profiles.stream().map(RateProfile::steps).toList();
        return heaviest(steps, Signature::valleys)
                .or(() -> heaviest(steps, Signature::stairs))
                .or(() -> singleStep(steps, random));
    }

    /** For constant rates, of which one may be below its task's least: a middle that is longer than that task can last. */
    static Optional<Signature> ofSlowTask(List<RateProfile> profiles, Workload workload) {
        return workload.all().stream()
                .map(j -> {
                    Piece run = profiles.get(j).averaged();
                    Workload.Task task = workload.task(j);
                    double excess = run.to() - run.from() - task.work() / task.slowest();
                    return new Signature(j, run.from() + excess / 3, run.to() - excess / 3, excess);
                })
                .filter(signature -> signature.weight() > Tolerances.FEASIBILITY)
                .max(Comparator.comparingDouble(Signature::weight));
    }

    private static Optional<Signature> heaviest(
            List<List<Piece>> steps, BiFunction<Integer, List<Piece>, Stream<Signature>> rule) {
        return Indices.upTo(steps.size()).stream()
                .flatMap(j -> rule.apply(j, steps.get(j)))
                .max(Comparator.comparingDouble(Signature::weight));
    }

    /** From the first fall to the last rise after it. */
    private static Stream<Signature> valleys(int j, List<Piece> steps) {
        int fall = endOfRise(steps);
        int rise = startOfFall(steps);
        return fall < rise ? Stream.of(between(j, steps, fall, rise)) : Stream.empty();
    }

    /** A rising or a falling part of at least three pieces. */
    private static Stream<Signature> stairs(int j, List<Piece> steps) {
        int peak = endOfRise(steps);
        int last = steps.size() - 1;
        return Stream.concat(
                peak >= 2 ? Stream.of(between(j, steps, 0, peak)) : Stream.empty(),
                last - peak >= 2 ? Stream.of(between(j, steps, peak, last)) : Stream.empty());
    }

    /** The low piece's work, done at its neighbour's rate, gives the second time. */
    private static Optional<Signature> singleStep(List<List<Piece>> steps, Random random) {
        List<Signature> rising = new ArrayList<>();
        List<Signature> falling = new ArrayList<>();
        for (int j = 0; j < steps.size(); j++) {
            if (steps.get(j).size() > 1) {
                Piece first = steps.get(j).get(0);
                Piece second = steps.get(j).get(1);
                if (first.rate() < second.rate()) {
                    rising.add(new Signature(
                            j, first.to() - first.work() / second.rate(), first.to(), second.rate() - first.rate()));
                } else {
                    falling.add(new Signature(
                            j, first.to(), first.to() + second.work() / first.rate(), first.rate() - second.rate()));
                }
            }
        }
        List<Signature> commoner = rising.size() >= falling.size() ? rising : falling;
        return commoner.isEmpty() ? Optional.empty() : Optional.of(commoner.get(random.nextInt(commoner.size())));
    }

    private static int endOfRise(List<Piece> steps) {
        return IntStream.range(0, steps.size() - 1)
                .filter(q -> steps.get(q + 1).rate() < steps.get(q).rate())
                .findFirst()
                .orElse(steps.size() - 1);
    }

    private static int startOfFall(List<Piece> steps) {
        return IntStream.range(1, steps.size())
                .filter(q -> steps.get(q).rate() > steps.get(q - 1).rate())
                .max()
                .orElse(0);
    }

    private static Signature between(int j, List<Piece> steps, int from, int to) {
        double variation = IntStream.range(from, to)
                .mapToDouble(
                        q -> Math.abs(steps.get(q + 1).rate() - steps.get(q).rate()))
                .sum();
        return new Signature(j, steps.get(from).to(), steps.get(to).from(), variation);
    }

    /** The middle, left and right nodes, or none if round-off has made a signature that would not narrow the node. */
    List<Windows> children(Windows node) {
        Window window = node.each().get(task);
        Span old = window.middle().orElse(new Span(alpha, beta));
        Span middle = new Span(Math.min(alpha, old.from()), Math.max(beta, old.to()));
        if (window.middle().equals(Optional.of(middle))) {
            return List.of();
        }
        List<Window> windows =
                new ArrayList<>(List.of(new Window(window.release(), window.deadline(), Optional.of(middle))));
        // On a side where the middle does not grow, the task is known to cover it, and the two other nodes leave
        // nothing out.
        if (window.middle().isEmpty() || middle.from() < old.from()) {
            windows.add(new Window(middle.from(), window.deadline(), window.middle()));
        }
        if (window.middle().isEmpty() || middle.to() > old.to()) {
            windows.add(new Window(window.release(), middle.to(), window.middle()));
        }
        return windows.contains(window)
                ? List.of()
                : windows.stream().map(child -> node.with(task, child)).toList();
    }
}
