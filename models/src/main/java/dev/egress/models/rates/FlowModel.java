package dev.egress.models.rates;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variables2;
import dev.egress.plugin.Scoreboard;
import java.util.List;

/** The formulation of Section 5.1, in which each resource flows from the tasks that end to those that start. */
final class FlowModel {
    private final Workload workload;
    private final Frame frame;
    private final TimingModel timing;
    private final Variables2<Integer, Integer> precedes;

    FlowModel(Workload workload, int pieces) {
        this.workload = workload;
        this.frame = Frame.of(workload);
        this.timing = TimingModel.of(frame.workload(), pieces);
        timing.model().maximize(timing.margin().plus(frame.floor()));
        double[][] shared = workload.sharedCapacities();
        Pairs<Integer, Integer> rivals =
                Pairs.where(workload.all(), workload.all(), (i, j) -> Double.isFinite(shared[i][j]));
        this.precedes = timing.model().binaries("precedes", rivals);
        timing.model().forAll("waits", rivals, (i, j) -> {
            double mostOverlap = Math.max(
                    0,
                    frame.workload().task(i).deadline()
                            - Workload.LEAST_MARGIN
                            - frame.workload().task(j).release());
            return timing.end()
                    .get(i)
                    .minus(timing.start().get(j))
                    .plus(precedes.get(i, j).times(mostOverlap))
                    .le(mostOverlap);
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
        model.forAll(
                "receives" + k,
                users,
                j -> fresh.get(j).plus(passed.sumOverFirst(j)).eq(timing.rate().get(j)));
        model.forAll(
                "passes" + k,
                users,
                j -> passed.sumOverSecond(j).le(timing.rate().get(j)));
        model.forAll(
                "after" + k,
                passed.index(),
                (i, j) -> passed.get(i, j)
                        .le(precedes.get(i, j)
                                .times(Math.min(
                                                workload.task(i).fastest(),
                                                workload.task(j).fastest())
                                        / timing.rateUnit())));
    }

    Model model() {
        return timing.model();
    }

    void solve(Books books) {
        Scoreboard<Schedule> board = books.board();
        if (board.solver().capabilities().contains(Capability.CUT_CALLBACKS)) {
            timing.tangents().separateInTree();
        } else {
            board.tracker().emulated("tangent cuts between whole solves");
        }
        if (!frame.isWellScaled()) {
            board.tracker()
                    .warn("the activities' durations are too short against their windows for this"
                            + " method to prove anything; use method core");
        }
        SolveOptions limits = board.limits()
                .gap(Math.max(Tolerances.GAP / 4, board.options().gap() - Tolerances.GAP))
                .onProgress(event -> event.bound().ifPresent(bound -> prove(bound, books)))
                .build();
        try (RateProgram program = new RateProgram(workload, board);
                Session session = board.solver().open(model())) {
            Result last = timing.tangents().solve(session, limits, round -> {
                board.absorb(round.summary());
                keep(round, books, program);
                round.summary().bound().ifPresent(bound -> prove(bound, books));
                return books.isOver();
            });
            if (!last.hasSolution()) {
                board.absorb(last.summary());
                prove(last.status() == Status.INFEASIBLE ? frame.floor() : last.bound(), books);
            }
        }
    }

    private void prove(double bound, Books books) {
        double tolerance = Math.min(Tolerances.FEASIBILITY * Math.max(1, frame.span()), frame.cushion() / 2);
        if (frame.sure() >= 0 && bound < frame.sure() - tolerance) {
            books.board().stoppedFor(StopReason.NUMERICAL_TROUBLE);
        } else if (frame.isWellScaled()) {
            // A bound that is below zero only by the backend's tolerance does not show that there is no plan.
            books.prove(bound < -tolerance ? bound : Math.max(0, bound));
        }
    }

    /** Makes a true schedule of a solution. The tangents at its best rates make the model exact for that sequencing. */
    private void keep(Result solution, Books books, RateProgram program) {
        Sequencing sequencing =
                Sequencing.of(workload, j -> solution.value(timing.start().get(j)), j -> leastEnd(solution, j));
        books.offer(sequencing.earliest(workload, j -> timing.rateIn(solution, j)));
        program.best(sequencing, Workload.LEAST_MARGIN).ifPresent(best -> {
            books.offer(best);
            workload.all().forEach(j -> timing.durations().get(j).touch(best.rate(j) / timing.rateUnit()));
        });
    }

    /** A task's end, or the start of one that it precedes if a tolerance has let that come sooner. */
    private double leastEnd(Result solution, int i) {
        return precedes.index().secondsOf(i).stream()
                .filter(j -> solution.isOne(precedes.get(i, j)))
                .mapToDouble(j -> solution.value(timing.start().get(j)))
                .reduce(solution.value(timing.end().get(i)), Math::min);
    }
}
