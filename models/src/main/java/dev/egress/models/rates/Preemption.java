package dev.egress.models.rates;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The bound of Sections 4.1 and 6.2, in which a task may change its rate and pause. */
final class Preemption {
    static final double PAPER_PRECISION = 1e-3;

    private final Books books;
    private final Workload workload;

    /**
     * What a node of the paper's tree asks of one task.
     *
     * @param deadline holds beside the task's own less the margin
     * @param middle a span throughout which it runs
     */
    record Window(double release, double deadline, Optional<Span> middle) {}

    record Span(double from, double to) {}

    record Windows(List<Window> each) {
        static Windows of(Workload workload) {
            return new Windows(workload.tasks().stream()
                    .map(task -> new Window(task.release(), Double.POSITIVE_INFINITY, Optional.empty()))
                    .toList());
        }

        Windows with(int j, Window window) {
            List<Window> changed = new ArrayList<>(each);
            changed.set(j, window);
            return new Windows(changed);
        }
    }

    /** No margin is above the bound. The profiles are those of the largest margin that was found to have any. */
    record Relaxed(double bound, Optional<List<RateProfile>> profiles) {}

    /** With neither a refutation nor profiles, the solve told nothing. */
    private record Probe(boolean refuted, Optional<List<RateProfile>> profiles) {}

    Preemption(Books books) {
        this.books = books;
        this.workload = books.workload();
    }

    /** Proves the bound of the whole problem to the books. */
    void prove(double precision, Consumer<List<RateProfile>> listener) {
        books.prove(
                bound(Windows.of(workload), books.bound(), precision, listener).bound());
    }

    /** Bisects between the target of the books and a known bound, and shows the listener each preemptive schedule that it finds. */
    Relaxed bound(Windows windows, double known, double precision, Consumer<List<RateProfile>> listener) {
        double low = books.target();
        double high = known;
        Optional<List<RateProfile>> profiles = Optional.empty();
        // The two ends come first, since most nodes either fail at once or keep their parent's bound.
        for (int round = 0; !books.isOver() && (round == 0 || high - low > precision); round++) {
            double margin = round == 0 ? low : round == 1 ? high - precision / 2 : (low + high) / 2;
            Probe probe = probe(windows, margin);
            if (probe.refuted()) {
                high = Math.min(high, margin);
            } else if (probe.profiles().isPresent()) {
                low = margin;
                profiles = probe.profiles();
                profiles.ifPresent(listener);
            } else {
                break;
            }
        }
        // The listener may have found the best schedule, which one more probe then proves.
        double target = books.target();
        if (target > low
                && target < high
                && !books.isOver()
                && probe(windows, target).refuted()) {
            high = target;
        }
        return new Relaxed(high, profiles);
    }

    /** The system (14) to (17), with (25) and (26), and with the least rate wherever a task is known to run. */
    private Probe probe(Windows windows, double margin) {
        List<Integer> tasks = workload.all();
        List<Span> open = tasks.stream()
                .map(j -> new Span(
                        windows.each().get(j).release(),
                        Math.min(
                                windows.each().get(j).deadline(),
                                workload.task(j).deadline() - margin)))
                .toList();
        double[] times = Stream.concat(
                        open.stream(), windows.each().stream().flatMap(window -> window.middle().stream()))
                .flatMapToDouble(span -> DoubleStream.of(span.from(), span.to()))
                .distinct()
                .sorted()
                .toArray();
        List<Integer> periods = Indices.upTo(times.length - 1);
        Model model = new Model("preemptive");
        var rate = model.variables(
                "rate",
                Pairs.where(
                        tasks,
                        periods,
                        (j, q) -> times[q] >= open.get(j).from()
                                && times[q + 1] <= open.get(j).to()),
                (j, q) -> Domain.continuous(0, workload.task(j).fastest()));
        model.forAll(
                "work",
                tasks,
                j -> sum(periods, q -> rate.getOrZero(j, q).times(times[q + 1] - times[q]))
                        .eq(workload.task(j).work()));
        model.forAll(
                "capacity",
                Indices.upTo(workload.resources().size()),
                periods,
                (k, q) -> sum(workload.resources().get(k).members(), j -> rate.getOrZero(j, q))
                        .le(workload.resources().get(k).capacity()));
        for (int j : tasks) {
            windows.each().get(j).middle().ifPresent(middle -> {
                model.forAll(
                        "keeps its least rate",
                        periods.stream()
                                .filter(q -> times[q] >= middle.from() && times[q] < middle.to())
                                .toList(),
                        q -> rate.getOrZero(j, q).ge(workload.task(j).slowest()));
                List<Integer> steps = periods.subList(1, periods.size());
                model.forAll(
                        "falls",
                        steps.stream().filter(q -> times[q] > middle.from()).toList(),
                        q -> rate.getOrZero(j, q).le(rate.getOrZero(j, q - 1)));
                model.forAll(
                        "rises",
                        steps.stream().filter(q -> times[q] < middle.to()).toList(),
                        q -> rate.getOrZero(j, q).ge(rate.getOrZero(j, q - 1)));
            });
        }
        Result result = books.board()
                .tracker()
                .absorb(books.board()
                        .solver()
                        .solve(model, books.board().tracker().remaining().build()));
        return new Probe(
                result.status() == Status.INFEASIBLE,
                Optional.of(result)
                        .filter(Result::hasSolution)
                        .map(solved -> tasks.stream()
                                .map(j -> RateProfile.of(times, q -> solved.value(rate.getOrZero(j, q))))
                                .toList()));
    }
}
