package dev.egress.models.rates.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.models.rates.internal.core.SearchState;
import dev.egress.models.rates.internal.core.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The bound of Sections 4.1 and 6.2, in which a task may change its rate and pause. */
public record Preemption(SearchState state) {
    public static final double PAPER_PRECISION = 1e-3;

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

    /** Proves the bound of the whole problem. */
    public void prove(double precision, Consumer<List<RateProfile>> listener) {
        state.prove(bound(Windows.of(state.workload()), state.provenBound(), precision, listener)
                .bound());
    }

    /** Bisects between the search's target and a known bound, and shows the listener each preemptive schedule that it finds. */
    Relaxed bound(Windows windows, double known, double precision, Consumer<List<RateProfile>> listener) {
        double low = state.target();
        double high = known;
        Optional<List<RateProfile>> profiles = Optional.empty();
        // The two ends come first, since most nodes either fail at once or keep their parent's bound.
        for (int round = 0; !state.isOver() && (round == 0 || high - low > precision); round++) {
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
        double target = state.target();
        if (target > low
                && target < high
                && !state.isOver()
                && probe(windows, target).refuted()) {
            high = target;
        }
        return new Relaxed(high, profiles);
    }

    /** The system (14) to (17), with (25) and (26), and with the least rate wherever a task is known to run. */
    private Probe probe(Windows windows, double margin) {
        Workload workload = state.workload();
        List<Integer> tasks = workload.all();
        List<Span> open = new ArrayList<>();
        for (int j : tasks) {
            Window window = windows.each().get(j);
            open.add(new Span(
                    window.release(),
                    Math.min(window.deadline(), workload.task(j).deadline() - margin)));
        }
        double[] times = Stream.concat(
                        open.stream(), windows.each().stream().flatMap(window -> window.middle().stream()))
                .flatMapToDouble(span -> DoubleStream.of(span.from(), span.to()))
                .distinct()
                .sorted()
                .toArray();
        List<Integer> periods = Indices.upTo(times.length - 1);
        Model model = new Model("preemptive");
        BiPredicate<Integer, Integer> mayRun = (j, q) ->
                times[q] >= open.get(j).from() && times[q + 1] <= open.get(j).to();
        Pairs<Integer, Integer> slots = Pairs.where(tasks, periods, mayRun);
        var rate = model.variables(
                "rate", slots, (j, q) -> Domain.continuous(0, workload.task(j).fastest()));
        IntFunction<Expression> done =
                j -> sum(periods, q -> rate.getOrZero(j, q).times(times[q + 1] - times[q]));
        model.forAll("work", tasks, j -> done.apply(j).eq(workload.task(j).work()));
        model.forAll("capacity", Indices.upTo(workload.resources().size()), periods, (k, q) -> {
            Workload.Group resource = workload.resources().get(k);
            return sum(resource.members(), j -> rate.getOrZero(j, q)).le(resource.capacity());
        });
        for (int j : tasks) {
            windows.each().get(j).middle().ifPresent(middle -> {
                IntFunction<Expression> in = q -> rate.getOrZero(j, q);
                Function<IntPredicate, List<Integer>> where =
                        test -> periods.stream().filter(test::test).toList();
                List<Integer> running = where.apply(q -> times[q] >= middle.from() && times[q] < middle.to());
                List<Integer> late = where.apply(q -> q > 0 && times[q] > middle.from());
                List<Integer> early = where.apply(q -> q > 0 && times[q] < middle.to());
                model.forAll(
                        "keeps its least rate",
                        running,
                        q -> in.apply(q).ge(workload.task(j).slowest()));
                model.forAll("falls", late, q -> in.apply(q).le(in.apply(q - 1)));
                model.forAll("rises", early, q -> in.apply(q).ge(in.apply(q - 1)));
            });
        }
        Result result = state.tracker()
                .absorb(state.solver().solve(model, state.tracker().remaining().build()));
        IntFunction<RateProfile> profile = j -> RateProfile.of(times, q -> result.value(rate.getOrZero(j, q)));
        return result.hasSolution()
                ? new Probe(
                        false, Optional.of(tasks.stream().map(profile::apply).toList()))
                : new Probe(result.status() == Status.INFEASIBLE, Optional.empty());
    }
}
