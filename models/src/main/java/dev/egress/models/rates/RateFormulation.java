package dev.egress.models.rates;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.cuts.ConvexFunction;
import dev.egress.decomposition.cuts.TangentCuts;
import dev.egress.instances.rates.RateInstance;
import dev.egress.instances.rates.RatePlan;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Constraints2;
import dev.egress.modeling.Constraints3;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Triples;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.modeling.Variables3;
import dev.egress.models.rates.internal.core.PlanMapping;
import dev.egress.models.rates.internal.core.Workload;
import dev.egress.plugin.Formulation;
import dev.egress.plugin.Heap;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The resource-flow model of Artigues, Hébrard, Quilliot and Toussaint, Section 5.1: (7), (8), (10)-(12), (18), (19) and (21)-(23).
 * Activities i and j and resources k are keyed by their names.
 *
 * <p>The durations (8) are convex. The model has some of their tangents (24), and gains the others as lazy constraints, so a solve is
 * the paper's branch-and-cut. Its figures hold to a solver's tolerance, and the plan's own margin is the exact one.
 */
public final class RateFormulation implements Formulation<RateInstance, RatePlan> {
    /** The paper's K. */
    private static final int PIECES = 20;
    /** A solver's tolerance on a rate is absolute, and below this it shows in the sixth digit of a duration. */
    private static final double SMALL_RATE = 0.1;

    private static final long BYTES_PER_FLOW = 2000;

    private final RateInstance instance;
    private final Workload workload;
    private final List<String> activities;
    private final Map<String, Integer> positions = new HashMap<>();
    private final Model model = new Model("rate-scheduling");
    private final Variables<String> start;
    private final Variables<String> end;
    private final Variables<String> rate;
    private final Variable margin;
    private final Variables2<String, String> precedes;
    private final Variables2<String, String> fresh;
    private final Variables3<String, String, String> passed;
    private final Constraints<String> deadline;
    private final Constraints<String> capacity;
    private final Constraints2<String, String> receives;
    private final Constraints2<String, String> passes;
    private final Constraints3<String, String, String> after;
    private final Constraints2<String, String> waits;

    private RateFormulation(RateInstance instance) {
        this.instance = instance;
        this.workload = Workload.of(instance);
        this.activities =
                instance.activities().stream().map(RateInstance.Activity::name).toList();
        activities.forEach(j -> positions.put(j, positions.size()));
        List<String> resources =
                instance.resources().stream().map(RateInstance.Resource::name).toList();
        Pairs<String, String> users =
                Pairs.where(resources, activities, (k, j) -> activity(j).uses().contains(k));
        long flows = resources.stream()
                .mapToLong(k -> users.secondsOf(k).size())
                .map(count -> count * count)
                .sum();
        Heap.require(flows, BYTES_PER_FLOW, "the flow model has " + flows + " flow variables", "use the method core");
        Pairs<String, String> rivals = Pairs.where(
                activities,
                activities,
                (i, j) -> !i.equals(j)
                        && !Collections.disjoint(activity(i).uses(), activity(j).uses()));

        // (10), (11), (12)
        start = model.variables("start", activities, this::window);
        end = model.variables("end", activities, this::window);
        rate = model.variables("rate", activities, this::rates);
        margin = model.nonNegative("margin");
        // (23)
        precedes = model.binaries("precedes", rivals);
        fresh = model.nonNegatives("fresh", users);
        passed = model.nonNegatives(
                "passed",
                Triples.of(
                        users,
                        (k, i) -> users.secondsOf(k).stream()
                                .filter(j -> !j.equals(i))
                                .toList()));

        // (7)
        model.maximize(margin);
        deadline = model.forAll(
                "deadline",
                activities,
                j -> end.get(j).plus(margin).le(activity(j).deadline()));
        // (8), (24). A cut holds to a share of its largest term, so it is put on the duration and not on the time of
        // day.
        Variables<String> duration = model.nonNegatives("duration", activities);
        model.forAll("lasts", activities, j -> end.get(j).minus(start.get(j)).eq(duration.get(j)));
        TangentCuts tangents = new TangentCuts(model);
        for (String j : activities) {
            ConvexFunction needed = ConvexFunction.reciprocal(activity(j).work());

            tangents.add("duration(" + j + ")", duration.get(j), needed, rate.get(j), PIECES);
        }
        tangents.separateInTree();
        // (18)
        capacity = model.forAll(
                "capacity",
                resources,
                k -> fresh.sumOverSecond(k)
                        .le(instance.resources().get(resources.indexOf(k)).capacity()));
        // (19)
        receives = model.forAll(
                "receives",
                users,
                (k, j) -> fresh.get(k, j).plus(passed.sumOverSecond(k, j)).eq(rate.get(j)));
        passes = model.forAll(
                "passes", users, (k, i) -> passed.sumOverThird(k, i).le(rate.get(i)));
        // (21)
        after = model.forAll(
                "after",
                passed.index(),
                (k, i, j) -> passed.get(k, i, j).le(precedes.get(i, j).times(Math.min(fastest(i), fastest(j)))));
        // (22)
        waits = model.forAll("waits", rivals, (i, j) -> {
            double mostOverlap =
                    Math.max(0, activity(i).deadline() - activity(j).release());
            return end.get(i)
                    .minus(start.get(j))
                    .plus(precedes.get(i, j).times(mostOverlap))
                    .le(mostOverlap);
        });

        if (!workload.isWellScaled()) {
            model.addWarning(
                    "the activities' durations are so short against the last deadline that a solver's bounds cannot be trusted");
        }
        if (activities.stream().anyMatch(j -> fastest(j) < SMALL_RATE)) {
            model.addWarning(
                    "some rates are so small that a solver's tolerance shows in the figures; count work in a smaller unit");
        }
    }

    public static RateFormulation of(RateInstance instance) {
        return new RateFormulation(instance);
    }

    private RateInstance.Activity activity(String j) {
        return instance.activities().get(requireNonNull(positions.get(j)));
    }

    private Domain window(String j) {
        return Domain.continuous(activity(j).release(), activity(j).deadline());
    }

    private double fastest(String j) {
        return workload.task(requireNonNull(positions.get(j))).fastest();
    }

    /** No slower rate ends in time. The range is never empty: where no rate will do, (8) or (18) makes the model infeasible. */
    private Domain rates(String j) {
        RateInstance.Activity own = activity(j);
        double justInTime = Math.min(fastest(j), own.work() / (own.deadline() - own.release()));
        double slowest = Math.max(justInTime, Objects.requireNonNullElse(own.minRate(), 0.0));
        return Domain.continuous(slowest, Math.max(slowest, fastest(j)));
    }

    /** S(j). */
    public Variables<String> start() {
        return start;
    }

    /** C(j). By (8) the activity has ended by then, perhaps earlier, so a lower bound on it does not bind the plan. */
    public Variables<String> end() {
        return end;
    }

    /** s(j). Its bounds may be narrowed, but not widened. */
    public Variables<String> rate() {
        return rate;
    }

    /** A time that every activity has left before its deadline. */
    public Variable margin() {
        return margin;
    }

    /** x(i, j): if it is 1, i ends before j starts. It exists for activities that share a resource. */
    public Variables2<String, String> precedes() {
        return precedes;
    }

    /** Φ(k, 0, j): what the activity takes of the resource that no other has had. */
    public Variables2<String, String> fresh() {
        return fresh;
    }

    /** Φ(k, i, j): what i passes on to j. What is not passed on goes to the end of the schedule, which needs no variable. */
    public Variables3<String, String, String> passed() {
        return passed;
    }

    /** The minimum in (7): the activity keeps the margin. */
    public Constraints<String> deadline() {
        return deadline;
    }

    /** (18): the resource gives out at most its capacity. */
    public Constraints<String> capacity() {
        return capacity;
    }

    /** (19), by resource and activity: it receives its rate. */
    public Constraints2<String, String> receives() {
        return receives;
    }

    /** (19), by resource and activity: it passes on at most its rate. */
    public Constraints2<String, String> passes() {
        return passes;
    }

    /** (21): an activity passes a resource only to one that it precedes. */
    public Constraints3<String, String, String> after() {
        return after;
    }

    /** (22): an activity waits for the end of one that precedes it. */
    public Constraints2<String, String> waits() {
        return waits;
    }

    @Override
    public RateProblem problem() {
        return new RateProblem();
    }

    @Override
    public RateInstance instance() {
        return instance;
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Expression objective() {
        return margin;
    }

    /** A solver's tolerance may leave an overlap that the checker refuses. A linear program then moves starts and rates by that much. */
    @Override
    public RatePlan planOf(Point solution) {
        return new PlanMapping(this, workload).planOf(solution);
    }

    @Override
    public Map<Variable, Double> startOf(RatePlan plan) {
        return new PlanMapping(this, workload).valuesOf(requireValid(plan));
    }
}
