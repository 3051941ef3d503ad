package dev.egress.decomposition.benders;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Cancellation;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Solves the master and cuts it until its bound meets a solution: first its relaxation, then the master itself. */
final class CuttingLoop {
    /** Initial cuts end at this gap, or when this many rounds have not raised the bound by as much. */
    private static final double RELAXED_GAP = 1e-5;

    private static final int IDLE_ROUNDS = 10;
    /** Aggregated subproblems are refined at this gap, and later at this share of the error that their last cells had. */
    private static final double FIRST_COARSE_GAP = 1e-3;

    private static final double COARSE_SHARE = 0.02;

    enum Mode {
        ITERATIVE,
        BACKEND_TREE,
        OWN_TREE
    }

    private final Master master;
    private final CutGenerator generator;
    private final Stabiliser stabiliser;
    private final SolveTracker tracker;
    private final SolveOptions options;
    private final DoubleSupplier boundOfRelaxation;

    /** Every cut made. In a tree it is searched before any subproblem is solved. */
    private final List<Cut> pool = new ArrayList<>();

    private final Set<List<Double>> solvedRelaxed = new HashSet<>();
    private final Set<List<Double>> solvedExactly = new HashSet<>();
    private boolean hasFloor;
    private double coarseGap = FIRST_COARSE_GAP;

    /** An integer master may stop at this gap, while it is above the final one. */
    private double looseGap;

    CuttingLoop(
            Master master,
            CutGenerator generator,
            Stabiliser stabiliser,
            SolveTracker tracker,
            SolveOptions options,
            DoubleSupplier boundOfRelaxation) {
        this.master = master;
        this.generator = generator;
        this.stabiliser = stabiliser;
        this.tracker = tracker;
        this.options = options;
        this.boundOfRelaxation = boundOfRelaxation;
    }

    /** Returns when the gap is closed or the master is infeasible, and halts otherwise. */
    void run(int relaxedRounds, Mode mode, double firstMasterGap) {
        looseGap = firstMasterGap;
        boolean linear = master.model().program().isLinear();
        if (!cutRelaxation(linear ? Integer.MAX_VALUE : relaxedRounds, linear)) {
            return;
        }
        if (mode == Mode.OWN_TREE && !linear) {
            new MasterTree(master, tracker, (solution, canWait) -> cutsFor(solution, Tolerances.FEASIBILITY, canWait))
                    .search();
        } else if (mode == Mode.BACKEND_TREE && !linear) {
            master.model()
                    .lazyConstraints(point -> cutsFor(master.read(point), Tolerances.FEASIBILITY).stream()
                            .map(master::relation)
                            .toList());
        }
        // After a tree this loop normally has nothing left to do. It adds the cuts that were within the tree's
        // tolerance.
        Set<Cut> added = new HashSet<>();
        while (!tracker.isClosed()) {
            Optional<Result> result = solveMaster(false);
            if (result.isEmpty() || tracker.isClosed()) {
                return;
            }
            List<Cut> cuts = cutsFor(master.read(result.get()), CutGenerator.VIOLATION).stream()
                    .filter(added::add)
                    .toList();
            if (cuts.isEmpty() && !tracker.isClosed() && looseGap <= Math.max(options.gap() / 4, 1e-9)) {
                throw new Halt(StopReason.NUMERICAL_TROUBLE);
            }
            cuts.forEach(master::add);
            looseGap = Math.min(
                    cuts.isEmpty() ? looseGap / 2 : looseGap, Tolerances.gap(tracker.best(), tracker.bound()) / 2);
        }
    }

    /** Cuts the relaxation, and then searches a tree that branches on the links. */
    void runOnLinks(int relaxedRounds, LinkTree tree) {
        Optional<Result> guess = cutRelaxation(relaxedRounds, false) ? solveMaster(false) : Optional.empty();
        if (guess.isPresent() && !tree.search(master.read(guess.get()).point())) {
            tracker.warn("the ranges of the links cannot be split any further, so the gap stays open");
            throw new Halt(StopReason.OTHER_LIMIT);
        }
    }

    CutGenerator.Round cutAt(double[] point) {
        CutGenerator.Round round = generator.relaxedAt(point);
        round.cuts().forEach(this::add);
        return round;
    }

    private void add(Cut cut) {
        pool.add(cut);
        master.add(cut);
        stabiliser.add(cut);
    }

    /** False if the master turns out to be infeasible. */
    private boolean cutRelaxation(int rounds, boolean linear) {
        double lastProgress = Double.NEGATIVE_INFINITY;
        int idle = 0;
        List<Double> previous = List.of();
        for (int round = 0; ; round++) {
            Optional<Result> solved = solveMaster(true);
            if (solved.isEmpty()) {
                return false;
            }
            Result result = solved.get();
            idle = Tolerances.gap(result.objective(), lastProgress) > RELAXED_GAP ? 0 : idle + 1;
            lastProgress = idle == 0 ? result.objective() : lastProgress;
            boolean enough = !linear
                    && (idle >= IDLE_ROUNDS
                            || Tolerances.gap(stabiliser.centreCost(), result.objective()) <= RELAXED_GAP);
            Master.Solution optimum = master.read(result);
            List<Double> state =
                    key(DoubleStream.concat(Arrays.stream(optimum.point()), Arrays.stream(optimum.estimates()))
                            .toArray());
            boolean aggregated = generator.subproblems.areAggregated();
            // Cuts that leave the master where it was are within the backend's tolerance.
            boolean over = enough
                    || (aggregated && Tolerances.gap(stabiliser.centreCost(), result.objective()) <= coarseGap)
                    || state.equals(previous);
            if (round >= rounds || tracker.isClosed() || over || !cutOff(optimum, result.objective())) {
                if (aggregated && round < rounds && !tracker.isClosed()) {
                    refine(Double.isFinite(stabiliser.centreCost()) ? stabiliser.centre() : optimum.point());
                    previous = List.of();
                    idle = 0;
                    continue;
                }
                generator.subproblems.refine(true);
                if (!linear) {
                    master.removeSlackCuts(result);
                }
                return true;
            }
            previous = state;
        }
    }

    /** Solves every subproblem at the point, and splits the cells by what that shows. */
    private void refine(double[] point) {
        double estimate = stabiliser.centreCost();
        CutGenerator.Round round = generator.singlyAt(point);
        round.cuts().forEach(this::add);
        generator.subproblems.refine(false);
        stabiliser.recentre(point, round.cost());
        coarseGap = Math.min(FIRST_COARSE_GAP, COARSE_SHARE * Tolerances.gap(round.cost(), estimate));
    }

    /** Adds cuts that the relaxation's optimum violates, from a steadier point if that gives any. */
    private boolean cutOff(Master.Solution optimum, double bound) {
        List<Cut> found = new ArrayList<>();
        Optional<double[]> trial = stabiliser.trialPoint(optimum.point(), bound);
        for (double[] point :
                Stream.concat(trial.stream(), Stream.of(optimum.point())).toList()) {
            CutGenerator.Round round = generator.relaxedAt(point);
            stabiliser.observe(point, round.cost());
            found.addAll(round.cuts());
            if (round.cutsOff(optimum, Tolerances.FEASIBILITY)) {
                break;
            }
        }
        boolean cuts = found.stream().anyMatch(cut -> cut.isViolatedAt(optimum, CutGenerator.VIOLATION));
        if (cuts) {
            found.forEach(this::add);
        }
        return cuts;
    }

    private List<Cut> cutsFor(Master.Solution solution, double tolerance) {
        return cutsFor(solution, tolerance, () -> false).orElseThrow();
    }

    /**
     * The cheapest cuts that a solution of the master violates: known ones, then relaxed ones, then exact ones. Empty if it needs the
     * exact ones, and those can wait.
     */
    private Optional<List<Cut>> cutsFor(Master.Solution solution, double tolerance, BooleanSupplier canWait) {
        List<Double> key = key(solution.point());
        // Until there is a solution, every point is worth solving for one.
        boolean eager = Double.isInfinite(tracker.best());
        if (eager || strongest(solution, Tolerances.FEASIBILITY).isEmpty()) {
            List<Cut> demanded = generator.logic.violatedAt(solution.point());
            if (!demanded.isEmpty()) {
                complete(solution, demanded);
                generator.logic.takeOffers().forEach(generator::evaluate);
                return Optional.of(demanded);
            } else if (solvedRelaxed.add(key)) {
                CutGenerator.Round round = generator.relaxedAt(solution.point());
                pool.addAll(round.cuts());
                eager &= Double.isFinite(round.cost());
            }
        }
        if (!generator.subproblems.areConvex()
                && (eager || strongest(solution, Tolerances.FEASIBILITY).isEmpty())
                && !solvedExactly.contains(key)) {
            if (!eager && canWait.getAsBoolean()) {
                return Optional.empty();
            }
            solvedExactly.add(key);
            pool.addAll(generator.exactlyAt(solution.point()));
        }
        return Optional.of(strongest(solution, tolerance));
    }

    /** Cuts that only correct the continuous variables, such as a makespan, leave a solution with the same integers. */
    private void complete(Master.Solution solution, List<Cut> demanded) {
        if (demanded.stream().allMatch(generator::bindsContinuous) && generator.subproblems.areConvex()) {
            demanded.forEach(stabiliser::add);
            stabiliser
                    .complete(solution.point())
                    .ifPresent(completed ->
                            pool.addAll(generator.relaxedAt(completed.point()).cuts()));
        }
    }

    /** From the pool, the most violated cut of each group, and of those for feasibility. */
    private List<Cut> strongest(Master.Solution solution, double tolerance) {
        Comparator<Cut> byValue =
                Comparator.comparingDouble(cut -> cut.function().at(solution.point()));
        Map<Integer, Cut> byGroup = new TreeMap<>();
        pool.stream()
                .filter(cut -> cut.isViolatedAt(solution, tolerance))
                .forEach(cut -> byGroup.merge(cut.group(), cut, BinaryOperator.maxBy(byValue)));
        return List.copyOf(byGroup.values());
    }

    private static List<Double> key(double[] point) {
        return Arrays.stream(point).boxed().toList();
    }

    /** Empty if the master is infeasible, or if its search was ended because the gap had closed. */
    private Optional<Result> solveMaster(boolean relaxed) {
        Halt.ifStopped(tracker);
        Result result = tracker.timed(
                "master",
                () -> tracker.absorb(
                        master.solve(relaxed ? tracker.remaining().relaxed(true).build() : searchOptions())));
        tracker.countNodes(result.summary().nodes());
        if (result.status() == Status.UNBOUNDED && !hasFloor) {
            hasFloor = true;
            double floor = boundOfRelaxation.getAsDouble();
            if (floor == Double.POSITIVE_INFINITY) {
                return Optional.empty();
            }
            master.model().add("floor", master.cost().ge(floor));
            return solveMaster(relaxed);
        }
        if (result.status() == Status.INFEASIBLE) {
            return Optional.empty();
        }
        tracker.raiseBound(result.bound());
        boolean ended = result.stopReason() == StopReason.COMPLETED || result.stopReason() == StopReason.GAP_LIMIT;
        if (ended && result.hasSolution()) {
            return Optional.of(result);
        } else if (tracker.isClosed()) {
            return Optional.empty();
        }
        throw new Halt(ended ? StopReason.NUMERICAL_TROUBLE : result.stopReason());
    }

    private SolveOptions searchOptions() {
        Cancellation closed =
                options.cancellation().orElseGet(Cancellation::new).child();
        SolveOptions.Builder search = tracker.remaining()
                .gap(Math.max(looseGap, options.gap() / 4))
                .nodeLimit(tracker.nodesLeft())
                .threads(options.threads())
                .verbose(options.verbose())
                .cancellation(closed)
                .onProgress(event -> {
                    event.bound().ifPresent(tracker::raiseBound);
                    if (tracker.isClosed()) {
                        closed.cancel();
                    }
                });
        options.nativeOptions().forEach(option -> search.nativeOption(option.name(), option.value()));
        return search.build();
    }
}
