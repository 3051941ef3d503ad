package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.modeling.Condition;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.SecondOpinions;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import dev.egress.models.qmcksfp.PricerOptions;
import dev.egress.models.qmcksfp.QmcksfpFormulation;
import dev.egress.models.qmcksfp.internal.core.Flows;
import dev.egress.models.qmcksfp.internal.core.Network;
import dev.egress.models.qmcksfp.internal.core.PathListing;
import dev.egress.models.qmcksfp.internal.core.PathVariables;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The paper's branch-and-price on a changed formulation, with its solution in the formulation's own variables. */
public final class VariantPricing {
    private VariantPricing() {}

    public static Function<SolveOptions, Result> prepare(PathVariables paths, Solver backend) {
        requirePriceable(paths);
        MasterModel master = VariantMaster.of(paths);
        return limits -> solve(paths, master, backend, limits);
    }

    private static Result solve(PathVariables paths, MasterModel master, Solver backend, SolveOptions limits) {
        Countdown clock = new Countdown(limits);
        Model model = paths.formulation().model();
        SolveTracker tracker = trackerOf(model, backend, limits);
        if (!limits.start().isEmpty()
                && !tracker.offer(variable -> limits.start().getOrDefault(variable, 0.0))) {
            tracker.warn("the start is not a whole solution, so it was not used");
        }
        Network network = paths.listing().network();
        BranchAndPrice.Found<Departure> found = new DepartureMaster(
                        master, PricerOptions.DEFAULTS, new Effort(), flows -> {})
                .startingFrom(network.quickest(network.k(), clock::isUsedUp))
                .build()
                .solve(backend, clock.remaining().start(Map.of()).build());
        Result result = found.result();
        tracker.absorb(result);
        tracker.countNodes(result.summary().nodes());
        result.summary().warnings().forEach(tracker::warn);
        if (result.status() == Status.UNBOUNDED) {
            return tracker.finishUnbounded();
        }
        boolean holds = result.hasSolution()
                ? offer(paths, master, found, tracker)
                : result.status() != Status.INFEASIBLE || Double.isInfinite(tracker.best());
        result.summary()
                .bound()
                .ifPresent(bound -> tracker.raiseBound(model.sense().sign() * bound));
        return tracker.finish(holds ? result.stopReason() : StopReason.NUMERICAL_TROUBLE);
    }

    /** It only assembles the result. The search reports its own progress, gets its own second opinions, and covers all paths. */
    private static SolveTracker trackerOf(Model model, Solver backend, SolveOptions limits) {
        boolean listsSome = model.warnings().contains(PathListing.ONLY_SOME_PATHS);
        model.removeWarning(PathListing.ONLY_SOME_PATHS);
        SolveTracker tracker = new SolveTracker(
                backend.name(),
                model,
                limits.toBuilder()
                        .onProgress(event -> {})
                        .secondOpinions(SecondOpinions.NONE)
                        .build());
        tracker.expectGrowth(false);
        if (listsSome) {
            model.addWarning(PathListing.ONLY_SOME_PATHS);
        }
        return tracker;
    }

    private static boolean offer(
            PathVariables paths, MasterModel master, BranchAndPrice.Found<Departure> found, SolveTracker tracker) {
        Flows flows = DepartureMaster.flowsOf(master.network(), found.columns());
        paths.add(flows.paths());
        Map<Variable, Double> values = paths.valuesOf(flows.toPlan());
        paths.endAt((int) Math.round(found.result().value(master.makespan())), values);
        boolean holds = tracker.offer(variable -> values.containsKey(variable)
                ? values.get(variable)
                : found.result().value(master.model().counterpart(variable)));
        if (!holds) {
            tracker.warn("the solution of the master was set aside, because it is none of the whole model");
        }
        return holds;
    }

    /** The pricer knows a path only by its arcs, and the branching relies on (2), (3) and a whole makespan. */
    private static void requirePriceable(PathVariables paths) {
        QmcksfpFormulation formulation = paths.formulation();
        if (!paths.listing().hasAllFlows()) {
            throw new InputException(
                    "branch-and-price needs the flows on all arcs, which a formulation over a pool lacks; use forPricing");
        }
        Set<Variable> reserved = new LinkedHashSet<>(paths.variables());
        formulation.arrives().forEach(reserved::add);
        Set<Constraint> own = new LinkedHashSet<>(paths.rows());
        Stream.of(formulation.last(), formulation.arrival()).forEach(family -> family.forEach(own::add));
        paths.edits()
                .firstChanged(reserved, own)
                .or(paths.edits()::firstLoosened)
                .ifPresent(name -> refuse("the change to " + name));
        reserved.stream()
                .filter(variable -> variable.cost() != 0)
                .findFirst()
                .ifPresent(variable -> refuse("the cost of " + variable));
        for (Constraint row : formulation.model().constraints()) {
            if (!own.contains(row)) {
                Condition condition = row.condition();
                condition.variables().stream()
                        .filter(reserved::contains)
                        .findFirst()
                        .ifPresent(variable -> refuse("constraint " + row.name() + ", which holds " + variable));
                if (!(condition instanceof Relation)) {
                    refuse("constraint " + row.name() + ", which is not linear");
                }
            }
        }
        formulation.model().variables().stream()
                .filter(variable -> variable.domain().orZero())
                .findFirst()
                .ifPresent(variable -> refuse("the semi-continuous variable " + variable));
    }

    private static void refuse(String what) {
        throw new InputException(
                "branch-and-price cannot honour " + what + "; say it in terms of the arc flows, or solve directly");
    }
}
