package dev.egress.modeling.internal.guard;

import dev.egress.modeling.SecondOpinions;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.solving.BackendFailure;
import dev.egress.modeling.internal.solving.Control;
import dev.egress.modeling.internal.solving.Pipeline;
import dev.egress.modeling.internal.solving.Task;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Solves programs on one backend, and does not take its word for a mixed-integer verdict or for a failure. */
public final class Guard implements AutoCloseable {
    private final Backend backend;
    private final boolean raw;
    private final Pipeline pipeline;

    /** A raw guard only checks the backend's answer, and otherwise passes it on. */
    public Guard(Backend backend, boolean raw) {
        this.backend = backend;
        this.raw = raw;
        this.pipeline = new Pipeline(backend, raw);
    }

    /** @param docket that of the method which this solve is a part of, if any */
    public Outcome solve(Program program, Task task, SecondOpinions wanted, @Nullable Docket docket) {
        try {
            return raw ? pipeline.solve(program, task) : solveGuarded(program, task, wanted, docket);
        } catch (BackendFailure failure) {
            throw failure.thrown();
        }
    }

    private Outcome solveGuarded(Program program, Task given, SecondOpinions wanted, @Nullable Docket docket) {
        Control control = given.control();
        double startedAt = control.seconds();
        SeparatedRows separated = new SeparatedRows();
        Task task = separated.recording(given);
        if (wanted == SecondOpinions.EVERY_SOLVE && docket != null && !program.isLinear()) {
            // A method acts on the bounds that it hears of, and cannot take one back.
            control.reportNoBounds();
        }
        boolean discredited =
                docket == null ? control.hasOverruled(backend.name()) : docket.hasOverruled(backend.name());
        Rescue.Answer answer = (discredited && !program.isLinear()
                        ? onStandIn(program, task)
                        : Optional.<Rescue.Answer>empty())
                .orElseGet(() -> new Rescue(backend, pipeline, program, task, separated).solve());
        if (program.isLinear() || wanted == SecondOpinions.NONE) {
            return answer.outcome();
        }
        if (wanted == SecondOpinions.FINAL_VERDICT && docket != null) {
            claimOf(answer, separated.addedTo(program), control).ifPresent(docket::file);
            return answer.outcome();
        }
        return reviewed(answer, program, task, separated, control.seconds() - startedAt);
    }

    /** A second opinion is too short to catch every wrong verdict, so a backend that was caught once is not asked again. */
    private Optional<Rescue.Answer> onStandIn(Program program, Task task) {
        return Route.standInsFor(backend.name())
                .findFirst()
                .map(other -> new Route(other, true))
                .map(route -> new Rescue.Answer(route, route.solve(program, task, false)));
    }

    /** Each route that is overruled hands the search on to its witness, whose verdict is tested in turn. */
    private Outcome reviewed(Rescue.Answer first, Program program, Task task, SeparatedRows separated, double took) {
        Control control = task.control();
        double budget = Math.max(SecondOpinion.LEAST_SECONDS, SecondOpinion.SHARE * took);
        Set<String> overruled = new HashSet<>();
        Rescue.Answer answer = first;
        while (true) {
            Optional<Claim> claim = claimOf(answer, separated.addedTo(program), control);
            if (claim.isEmpty() || answer.outcome().verdict().isStop()) {
                return answer.outcome();
            }
            SecondOpinion.Finding finding = new SecondOpinion(claim.get(), task.lazyConstraints(), control)
                    .ask(Route.witnessesAgainst(claim.get()), budget);
            if (!(finding instanceof SecondOpinion.Refuted refuted)) {
                control.setConfirmed(finding instanceof SecondOpinion.Confirmed);
                return answer.outcome();
            }
            boolean wasTuned = answer.route().backend().equals(backend)
                    && !task.nativeOptions().isEmpty();
            control.blame(claim.get()
                    .overruledBy(refuted, claim.get().backend() + (wasTuned ? ", with its native options," : "")));
            control.withdrawBound();
            overruled.add(answer.route().toString());
            double[] better = refuted.solution();
            if (better == null) {
                return Outcome.of(Verdict.UNBOUNDED);
            }
            Route presolving = new Route(refuted.witness().backend(), true);
            Route next = overruled.contains(presolving.toString()) ? refuted.witness() : presolving;
            if (overruled.contains(next.toString())) {
                return Outcome.of(Verdict.NUMERICAL_TROUBLE).withValues(better);
            }
            answer = new Rescue.Answer(next, resume(next, separated.addedTo(program), task, better));
        }
    }

    private Outcome resume(Route route, Program program, Task task, double[] start) {
        try {
            return route.solve(program, task.withStart(start), false);
        } catch (BackendFailure failure) {
            task.control().rethrowFailure();
            return Outcome.of(Verdict.NUMERICAL_TROUBLE).withValues(start);
        }
    }

    /** Empty if the answer claims nothing that is not checked already. */
    private static Optional<Claim> claimOf(Rescue.Answer answer, Program program, Control control) {
        Outcome outcome = answer.outcome();
        double bound = outcome.verdict() == Verdict.INFEASIBLE ? Double.POSITIVE_INFINITY : outcome.bound();
        if (bound == Double.NEGATIVE_INFINITY || outcome.duals() != null) {
            return Optional.empty();
        }
        Route route = answer.route();
        return Optional.of(new Claim(route.backend().name(), route.presolve(), program, bound, control.sense()));
    }

    @Override
    public void close() {
        pipeline.close();
    }
}
