package dev.egress.decomposition.benders;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.Workers;
import dev.egress.modeling.Capability;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sets up one solve, owns its sessions, and turns the way that it ends into a result. */
final class BendersRun implements AutoCloseable {
    private static final int FEW_INTEGERS = 64;

    private final Model model;
    private final Settings settings;
    private final SolveOptions options;
    private final SolveTracker tracker;
    private final Workers workers;
    private final List<Runnable> cleanUps = new ArrayList<>();

    BendersRun(Model model, Settings settings, SolveOptions options) {
        this.model = model;
        this.settings = settings;
        this.tracker = new SolveTracker(settings.solver().name(), model, options);
        this.options = tracker.options();
        if (settings.oracles().isEmpty()) {
            tracker.confirmAgainst(model);
        }
        this.workers = new Workers(options.threads());
    }

    Result solve() {
        try {
            return tracker.finish(Halt.unlessOverdue(tracker, this::search));
        } catch (Halt halt) {
            return tracker.finish(halt.reason());
        } catch (Recourse.Bottomless bottomless) {
            return settleWithoutOptimum();
        }
    }

    private StopReason search() {
        Split split = new Split(model, settings.alsoFirst(), settings.oracles().keySet());
        List<Recourse> subproblems = new ArrayList<>();
        settings.oracles()
                .forEach((value, oracle) -> subproblems.add(new OracleRecourse(split, value, oracle, model.sense())));
        for (Split.Block block : split.blocks) {
            Halt.ifStopped(tracker);
            Subproblem subproblem = new Subproblem(split, block, model.sense(), settings.solver(), tracker);
            cleanUps.add(subproblem::close);
            subproblems.add(subproblem);
        }
        if (settings.oracles().isEmpty() && options.start().keySet().containsAll(model.variables())) {
            tracker.offer(variable -> options.start().getOrDefault(variable, 0.0));
        }
        CutGenerator generator = new CutGenerator(split, model, subproblems, settings, workers, tracker);
        Optional<double[]> floors = generator.floors();
        if (floors.isEmpty()) {
            return StopReason.COMPLETED;
        }
        Master master = new Master(split, model, floors.get(), settings);
        cleanUps.add(master::close);
        Stabiliser stabiliser =
                new Stabiliser(settings, () -> new Master(split, model, floors.get(), settings), tracker);
        cleanUps.add(stabiliser::close);
        CuttingLoop loop = new CuttingLoop(master, generator, stabiliser, tracker, options, this::boundOfRelaxation);
        // On a large master, finding the core costs as much as solving it.
        boolean needsCore = settings.stabilisation() != Benders.Stabilisation.NONE
                || settings.cuts() != Benders.Cuts.PLAIN
                || Arrays.stream(floors.get()).anyMatch(Double::isInfinite);
        double[] core = (needsCore ? stabiliser.findCore() : Optional.<double[]>empty())
                .orElseGet(() -> new double[split.masterVariables.size()]);
        generator.setCore(overwritten(core, settings.corePoint(), split));
        settings.initialPoints().forEach(point -> loop.cutAt(overwritten(new double[core.length], point, split)));
        if (!options.start().isEmpty()) {
            Map<Variable, Double> first = new HashMap<>(options.start());
            first.keySet().removeIf(variable -> !split.isInMaster(variable));
            double[] point = overwritten(new double[core.length], first, split);
            stabiliser.observe(point, loop.cutAt(point).cost());
        }
        if (Arrays.stream(floors.get()).anyMatch(Double::isInfinite)) {
            loop.cutAt(core);
        }
        CuttingLoop.Mode mode = mode(master.model());
        loop.run(settings.relaxedRounds(), mode, mode == CuttingLoop.Mode.ITERATIVE ? settings.firstMasterGap() : 0);
        return StopReason.COMPLETED;
    }

    private CuttingLoop.Mode mode(Model master) {
        if (settings.search() == Benders.Search.ITERATIVE) {
            return CuttingLoop.Mode.ITERATIVE;
        }
        // Our own tree knows only rows and bounds, and has none of a backend's cuts, which a large master needs.
        boolean ownTreeWorks = master.program().structures().isEmpty()
                && options.nativeOptions().isEmpty();
        boolean small = master.variables().stream()
                        .filter(variable -> variable.domain().isInteger())
                        .allMatch(variable -> variable.domain().isBinary())
                && master.variables().stream()
                                .filter(variable -> variable.domain().isInteger())
                                .count()
                        <= FEW_INTEGERS;
        if (settings.solver().capabilities().contains(Capability.CUT_CALLBACKS)) {
            return CuttingLoop.Mode.BACKEND_TREE;
        } else if (settings.search() == Benders.Search.ONE_TREE) {
            return ownTreeWorks ? CuttingLoop.Mode.OWN_TREE : CuttingLoop.Mode.BACKEND_TREE;
        }
        return ownTreeWorks && small ? CuttingLoop.Mode.OWN_TREE : CuttingLoop.Mode.ITERATIVE;
    }

    private static double[] overwritten(double[] point, Map<Variable, Double> values, Split split) {
        double[] copy = point.clone();
        values.forEach((variable, value) -> copy[split.position(variable)] = value);
        return copy;
    }

    /** For a master that its cuts do not yet bound. Infinity if the model is infeasible. */
    private double boundOfRelaxation() {
        requireNoOracle();
        tracker.emulated("a first bound for the master by the relaxation of the whole model");
        Result whole = Halt.unlessConclusive(tracker.absorb(
                settings.solver().solve(model, tracker.remaining().relaxed(true).build())));
        if (whole.status() == Status.UNBOUNDED) {
            throw new Recourse.Bottomless();
        }
        return model.sense().sign() * whole.bound();
    }

    /** With an unbounded relaxation there are no cuts to make. */
    private Result settleWithoutOptimum() {
        requireNoOracle();
        tracker.emulated("a model with an unbounded relaxation by a direct solve");
        Result direct = tracker.absorb(settings.solver()
                .solve(model, tracker.remaining().gap(options.gap()).build()));
        if (direct.status() == Status.UNBOUNDED) {
            return tracker.finishUnbounded();
        }
        if (direct.hasSolution()) {
            tracker.offer(direct::value);
            tracker.raiseBound(model.sense().sign() * direct.bound());
        }
        return tracker.finish(direct.stopReason());
    }

    private void requireNoOracle() {
        if (!settings.oracles().isEmpty()) {
            throw new InputException(
                    "the master or a subproblem is unbounded before the oracles' cuts; bound its variables");
        }
    }

    @Override
    public void close() {
        workers.close();
        cleanUps.forEach(Runnable::run);
    }
}
