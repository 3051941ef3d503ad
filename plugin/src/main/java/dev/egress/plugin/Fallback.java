package dev.egress.plugin;

import dev.egress.modeling.Countdown;
import dev.egress.modeling.InputException;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Tolerances;
import java.util.List;
import java.util.Optional;

/** Runs a method and, if that is the problem's default and ends in numerical trouble, its {@link Problem#fallbackMethod}. */
final class Fallback {
    private Fallback() {}

    static <I, P> Answer<P> solve(
            Problem<I, P> problem, I instance, Method<I, P> method, Solver solver, SolveOptions limits) {
        Countdown clock = new Countdown(limits);
        Answer<P> first = method.solve(instance, solver, limits);
        Optional<String> other = problem.fallbackMethod();
        if (first.summary().stopReason() != StopReason.NUMERICAL_TROUBLE
                || other.isEmpty()
                || !method.name().equals(problem.methods().get(0).name())
                || clock.isUsedUp()) {
            return first;
        }
        Method<I, P> fallback = problem.method(other.get());
        List<Setting> shared = method.options().stream()
                .filter(option -> fallback.optionNames().contains(option.key()))
                .toList();
        String trouble = "Method " + method.name() + " ran into numerical trouble";
        Answer<P> second;
        try {
            second = fallback.with(shared)
                    .solve(instance, solver, clock.remaining().build());
        } catch (InputException refusal) {
            return first.withNotes(
                    List.of(trouble + ", and " + other.get() + " could not take over: " + refusal.getMessage() + "."));
        }
        return isAsGood(
                        second.summary(),
                        first.summary(),
                        problem.sense(instance).sign())
                ? second.after(first.summary())
                        .withNotes(List.of(trouble + ", so this answer is that of " + other.get() + "."))
                : first.after(second.summary())
                        .withNotes(List.of(trouble + ", and " + other.get() + " did no better."));
    }

    private static boolean isAsGood(Summary second, Summary first, int sign) {
        if (first.objective().isEmpty() || second.objective().isEmpty()) {
            return first.objective().isEmpty();
        }
        double one = sign * first.objective().getAsDouble();
        double other = sign * second.objective().getAsDouble();
        return Tolerances.gap(one, other) <= Tolerances.GAP
                ? second.gap().orElse(Double.POSITIVE_INFINITY) <= first.gap().orElse(Double.POSITIVE_INFINITY)
                : other < one;
    }
}
