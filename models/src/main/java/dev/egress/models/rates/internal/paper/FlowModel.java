package dev.egress.models.rates.internal.paper;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.models.rates.internal.core.RateProgram;
import dev.egress.models.rates.internal.core.SearchState;
import dev.egress.models.rates.internal.core.Sequencing;
import dev.egress.models.rates.internal.core.TimingModel;
import dev.egress.models.rates.internal.core.Workload;
import java.util.List;

/** The branch-and-cut of Section 5.1. Its model is the public formulation in the smaller numbers of a {@link Frame}. */
public final class FlowModel {
    private final SearchState state;
    private final Workload workload;
    private final Frame frame;
    private final TimingModel timing;
    private final Variables2<Integer, Integer> precedes;

    public FlowModel(SearchState state, int pieces) {
        this.state = state;
        this.workload = state.workload();
        this.frame = Frame.of(workload);
        this.timing = TimingModel.of(frame.workload(), pieces);
        timing.model().maximize(timing.margin().plus(frame.floor()));
        double[][] shared = workload.sharedCapacities();
        Pairs<Integer, Integer> rivals =
                Pairs.where(workload.all(), workload.all(), (i, j) -> Double.isFinite(shared[i][j]));
        this.precedes = timing.model().binaries("precedes", rivals);
        timing.model().forAll("waits", rivals, (i, j) -> {
            double lastEnd = frame.workload().task(i).deadline() - Workload.LEAST_MARGIN;
            double mostOverlap = Math.max(0, lastEnd - frame.workload().task(j).release());
            Expression overlap = timing.end().get(i).minus(timing.start().get(j));
            return overlap.plus(precedes.get(i, j).times(mostOverlap)).le(mostOverlap);
        });
        Indices.upTo(workload.resources().size()).forEach(this::addFlow);
    }

    /** (18), (19) and (21). What no task passes on goes to the end of the schedule, which needs no variable. */
    private void addFlow(int k) {
        Model model = timing.model();
        List<Integer> users = workload.resources().get(k).members();
        var fresh = model.nonNegatives("fresh" + k, users);
        var passed = model.nonNegatives("passed" + k, Pairs.where(users, users, (i, j) -> !i.equals(j)));
        model.add("capacity" + k, fresh.sum().le(workload.resources().get(k).capacity() / timing.rateUnit()));
        Variables<Integer> rate = timing.rate();
        model.forAll(
                "receives" + k,
                users,
                j -> fresh.get(j).plus(passed.sumOverFirst(j)).eq(rate.get(j)));
        model.forAll("passes" + k, users, j -> passed.sumOverSecond(j).le(rate.get(j)));
        model.forAll("after" + k, passed.index(), (i, j) -> {
            double most = Math.min(workload.task(i).fastest(), workload.task(j).fastest()) / timing.rateUnit();
            return passed.get(i, j).le(precedes.get(i, j).times(most));
        });
    }

    public void solve() {
        if (state.solver().capabilities().contains(Capability.CUT_CALLBACKS)) {
            timing.tangents().separateInTree();
        } else {
            state.tracker().emulated("tangent cuts between whole solves");
        }
        if (!frame.workload().isWellScaled()) {
            state.tracker()
                    .warn("the activities' durations are too short against their windows for this"
                            + " method to prove anything; use method core");
        }
        SolveOptions limits = state.limits()
                .gap(Math.max(Tolerances.GAP / 4, state.options().gap() - Tolerances.GAP))
                .build();
        try (RateProgram program = new RateProgram(workload, state);
                Session session = state.solver().open(timing.model())) {
            Result last = timing.tangents().solve(relayed(session), limits, round -> {
                keep(round, program);
                return state.isOver();
            });
            if (last.status() == Status.INFEASIBLE) {
                prove(frame.floor());
            }
        }
    }

    /** Each round of tangents is a solve of its own, with a bound of its own. */
    private Session relayed(Session session) {
        return new Session() {
            @Override
            public Result solve(SolveOptions round) {
                return state.relay(round.toBuilder(), bound -> prove(bound), session::solve);
            }

            @Override
            public void close() {
                session.close();
            }
        };
    }

    private void prove(double bound) {
        double tolerance =
                Math.min(Tolerances.FEASIBILITY * Math.max(1, frame.workload().span()), frame.cushion() / 2);
        if (frame.sure() >= 0 && bound < frame.sure() - tolerance) {
            state.stoppedFor(StopReason.NUMERICAL_TROUBLE);
        } else if (frame.workload().isWellScaled()) {
            // A bound that is below zero only by the backend's tolerance does not show that there is no plan.
            state.prove(bound < -tolerance ? bound : Math.max(0, bound));
        }
    }

    /** Makes a true schedule of a solution. The tangents at its best rates make the model exact for that sequencing. */
    private void keep(Result solution, RateProgram program) {
        double[] starts = workload.each(j -> solution.value(timing.start().get(j)));
        double[] ends = workload.each(j -> solution.value(timing.end().get(j)));
        Sequencing sequencing = Sequencing.in(solution, precedes, workload.all(), workload, starts, ends);
        state.offerIfOnTime(sequencing.earliest(workload, j -> timing.rateIn(solution, j)));
        program.best(sequencing, Workload.LEAST_MARGIN).ifPresent(best -> {
            state.offerIfOnTime(best);
            workload.all().forEach(j -> timing.durations().get(j).touch(best.rate(j) / timing.rateUnit()));
        });
    }
}
