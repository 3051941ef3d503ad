package dev.egress.models.rates.internal.paper;

import dev.egress.models.rates.internal.core.RateProgram;
import dev.egress.models.rates.internal.core.Schedule;
import dev.egress.models.rates.internal.core.SearchState;
import dev.egress.models.rates.internal.core.Workload;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The heuristic of Section 5.2: a bisection on the margin around {@link Insertion}, whose order learns from its failures. */
public final class AdaptiveInsertion {
    private final SearchState state;
    private final Workload workload;
    private final RateProgram program;
    private final int trials;
    private final boolean retime;
    private final List<Integer> byUrgency;

    /** Each margin gets so many trials. A trial ends when its forbidden pairs contradict each other. */
    public AdaptiveInsertion(SearchState state, RateProgram program, int trials, boolean retime) {
        this.retime = retime;
        this.state = state;
        this.workload = state.workload();
        this.program = program;
        this.trials = trials;
        this.byUrgency = workload.all().stream()
                .sorted(Comparator.comparingDouble(
                        j -> workload.task(j).release() + 2 * workload.task(j).deadline()))
                .toList();
    }

    public void run(double precision) {
        double high = state.provenBound();
        attempt(0);
        // A larger margin spreads the flows differently, so it may succeed where none did.
        while (!state.isOver() && high - Math.max(0, state.bestScore()) > precision) {
            double margin = (Math.max(0, state.bestScore()) + high) / 2;
            attempt(margin);
            if (state.bestScore() < margin - precision / 4) {
                high = margin;
            }
        }
    }

    private void attempt(double margin) {
        for (int trial = 0; trial < trials && !state.isOver(); trial++) {
            Optional<Schedule> found = trial(margin, trial == 0 ? dominance(margin) : noPairs());
            if (found.isPresent()) {
                state.offerIfOnTime(program.polished(found.get(), state.target()));
                return;
            }
        }
    }

    private Optional<Schedule> trial(double margin, boolean[][] before) {
        for (List<Integer> order = drawn(before); order.size() == workload.size(); order = drawn(before)) {
            Insertion insertion = new Insertion(workload, margin);
            Optional<Insertion.Failure> failure =
                    retime ? insertion.insertAllAndRetime(order, program) : insertion.insertAll(order);
            if (failure.isEmpty()) {
                return Optional.of(insertion.schedule());
            }
            if (failure.get().rival().isEmpty() || state.isOver()) {
                break;
            }
            before[failure.get().task()][failure.get().rival().getAsInt()] = true;
        }
        return Optional.empty();
    }

    private boolean[][] noPairs() {
        return new boolean[workload.size()][workload.size()];
    }

    /** A task goes before another that has both more work and a larger expected margin. */
    private boolean[][] dominance(double margin) {
        double[] expected = workload.tasks().stream()
                .mapToDouble(task ->
                        task.deadline() - margin - task.release() - 2 * task.work() / (task.fastest() + task.slowest()))
                .toArray();
        boolean[][] before = noPairs();
        for (int i : workload.all()) {
            for (int j : workload.all()) {
                before[i][j] = workload.task(i).work() < workload.task(j).work() && expected[i] < expected[j];
            }
        }
        return before;
    }

    /**
     * Takes, again and again, one of the two most urgent tasks that wait for no other. The list is short if the pairs contradict
     * each other.
     */
    private List<Integer> drawn(boolean[][] before) {
        int[] waitsFor = new int[workload.size()];
        byUrgency.forEach(i -> byUrgency.forEach(j -> waitsFor[j] += before[i][j] ? 1 : 0));
        List<Integer> left = new ArrayList<>(byUrgency);
        List<Integer> order = new ArrayList<>();
        while (true) {
            List<Integer> ready =
                    left.stream().filter(j -> waitsFor[j] == 0).limit(2).toList();
            if (ready.isEmpty()) {
                return order;
            }
            Integer next = ready.get(state.random().nextInt(ready.size()));
            left.remove(next);
            order.add(next);
            left.forEach(j -> waitsFor[j] -= before[next][j] ? 1 : 0);
        }
    }
}
