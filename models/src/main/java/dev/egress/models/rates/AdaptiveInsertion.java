package dev.egress.models.rates;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The heuristic of Section 5.2: a bisection on the margin around {@link Insertion}, whose order learns from its failures. */
final class AdaptiveInsertion {
    private final Books books;
    private final Workload workload;
    private final RateProgram program;
    private final int trials;

    /** Each margin gets so many random orders. */
    AdaptiveInsertion(Books books, RateProgram program, int trials) {
        this.books = books;
        this.workload = books.workload();
        this.program = program;
        this.trials = trials;
    }

    void run(double precision) {
        double high = books.bound();
        double margin = 0;
        while (!books.isOver()) {
            Optional<Schedule> found = schedule(margin);
            found.ifPresent(schedule -> books.offer(program.polished(schedule, books.target())));
            if (books.best() < margin - precision / 4) {
                high = margin;
            }
            double low = Math.max(0, books.best());
            if (high - low <= precision) {
                return;
            }
            margin = (low + high) / 2;
        }
    }

    private Optional<Schedule> schedule(double margin) {
        for (int trial = 0; trial < trials; trial++) {
            boolean[][] before = new boolean[workload.size()][workload.size()];
            List<Integer> order = new ArrayList<>(workload.all());
            Collections.shuffle(order, books.random());
            order = reordered(order, dominance(margin));
            while (!books.isOver()) {
                order = reordered(order, before);
                if (order.size() < workload.size()) {
                    break;
                }
                Insertion insertion = new Insertion(workload, margin);
                Optional<Insertion.Failure> failure = insertion.insertAll(order);
                if (failure.isEmpty()) {
                    return Optional.of(insertion.schedule());
                }
                int task = failure.get().task();
                List<Integer> rivals = failure.get().rivals().stream()
                        .filter(rival -> !before[rival][task])
                        .toList();
                if (rivals.isEmpty()) {
                    break;
                }
                before[task][rivals.get(books.random().nextInt(rivals.size()))] = true;
            }
        }
        return Optional.empty();
    }

    /** A task goes before another that has both more work and a larger expected margin. */
    private boolean[][] dominance(double margin) {
        double[] expected = workload.tasks().stream()
                .mapToDouble(task ->
                        task.deadline() - margin - task.release() - 2 * task.work() / (task.fastest() + task.slowest()))
                .toArray();
        boolean[][] before = new boolean[workload.size()][workload.size()];
        for (int i : workload.all()) {
            for (int j : workload.all()) {
                before[i][j] = workload.task(i).work() < workload.task(j).work() && expected[i] < expected[j];
            }
        }
        return before;
    }

    /** Takes, again and again, the first task that waits for no other. The list is short if the pairs contradict each other. */
    private static List<Integer> reordered(List<Integer> order, boolean[][] before) {
        int[] waitsFor = new int[order.size()];
        order.forEach(i -> order.forEach(j -> waitsFor[j] += before[i][j] ? 1 : 0));
        List<Integer> left = new ArrayList<>(order);
        List<Integer> sorted = new ArrayList<>();
        for (int at = 0; at < left.size(); at++) {
            if (waitsFor[left.get(at)] == 0) {
                int next = left.remove(at);
                sorted.add(next);
                left.forEach(j -> waitsFor[j] -= before[next][j] ? 1 : 0);
                at = -1;
            }
        }
        return sorted;
    }
}
