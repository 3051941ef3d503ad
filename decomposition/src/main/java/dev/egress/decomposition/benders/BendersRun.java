package dev.egress.decomposition.benders;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.QuadraticTerms;
import dev.egress.decomposition.internal.Workers;
import dev.egress.modeling.Capability;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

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
        QuadraticTerms.refuse("Benders", model);
        this.model = model;
        this.settings = settings;
        this.tracker = new SolveTracker(settings.solver().name(), model, options);
        this.options = tracker.options();
        if (!hasOracles()) {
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
        Split split = new Split(
                model,
                settings.alsoFirst(),
                settings.oracles().keySet(),
                variable -> variable.domain().isInteger()
                        || !settings.logicOracles().isEmpty());
        Coordinates coordinates = Coordinates.of(split);
        coordinates.boundLinks();
        List<Recourse> oracles = new ArrayList<>();
        settings.oracles()
                .forEach((value, oracle) -> oracles.add(new OracleRecourse(split, value, oracle, model.sense())));
        Subproblems subproblems = new Subproblems(split, oracles, workers, tracker);
        cleanUps.add(subproblems::close);
        subproblems.load(split, coordinates, settings.solver(), settings.aggregation());
        Logic logic = new Logic(model, split, coordinates, settings.logicOracles(), workers, tracker);
        if (settings.oracles().isEmpty()
                && logic.isEmpty()
                && !options.start().isEmpty()
                && options.start().keySet().containsAll(split.variables)) {
            tracker.offer(variable -> options.start().getOrDefault(variable, 0.0));
        }
        CutGenerator generator = new CutGenerator(split, coordinates, subproblems, logic, settings, tracker);
        Optional<double[]> floors = generator.floors();
        if (floors.isEmpty()) {
            return StopReason.COMPLETED;
        }
        Master master = new Master(split, coordinates, model, floors.get(), settings);
        cleanUps.add(master::close);
        Stabiliser stabiliser = new Stabiliser(
                settings.stabilisation(),
                coordinates,
                () -> new Master(split, coordinates, model, floors.get(), settings),
                tracker);
        cleanUps.add(stabiliser::close);
        CuttingLoop loop = new CuttingLoop(master, generator, stabiliser, tracker, options, this::boundOfRelaxation);
        // On a large master, finding the core costs as much as solving it.
        boolean needsCore = !settings.stabilisation().equals(Benders.Stabilisation.NONE)
                || !settings.cuts().equals(Benders.Cuts.PLAIN)
                || Arrays.stream(floors.get()).anyMatch(Double::isInfinite);
        double[] core = (needsCore ? stabiliser.findCore() : Optional.<double[]>empty())
                .orElseGet(() -> new double[coordinates.size()]);
        generator.setCore(coordinates.with(core, settings.corePoint()));
        settings.initialPoints().forEach(point -> loop.cutAt(coordinates.with(new double[core.length], point)));
        if (!options.start().isEmpty()) {
            Map<Variable, Double> first = new HashMap<>(options.start());
            first.keySet().removeIf(variable -> !split.isInMaster(variable));
            double[] point = coordinates.with(new double[core.length], first);
            stabiliser.observe(point, loop.cutAt(point).cost());
        }
        if (Arrays.stream(floors.get()).anyMatch(Double::isInfinite)) {
            loop.cutAt(core);
        }
        if (coordinates.needBranching()) {
            requireOwnTree(master.model());
            LagrangianCuts lagrangian = new LagrangianCuts(split, subproblems);
            cleanUps.add(lagrangian::close);
            lagrangian.load(coordinates, settings.solver(), tracker);
            loop.runOnLinks(
                    settings.relaxedRounds(),
                    new LinkTree(lagrangian, coordinates, master, generator, polishing(), tracker));
            return StopReason.COMPLETED;
        }
        CuttingLoop.Mode mode = mode(master.model(), subproblems.areConvex());
        loop.run(settings.relaxedRounds(), mode, mode == CuttingLoop.Mode.ITERATIVE ? settings.firstMasterGap() : 0);
        return StopReason.COMPLETED;
    }

    private Consumer<double[]> polishing() {
        if (hasOracles() || model.hasLazyConstraints()) {
            return values -> {};
        }
        Polishing polishing = new Polishing(model, settings.solver(), tracker);
        cleanUps.add(polishing::close);
        return polishing::polish;
    }

    private void requireOwnTree(Model master) {
        String cause =
                "an integer subproblem has a link that is not binary or a small integer, so Benders searches a tree of its own";
        if (!master.program().structures().isEmpty()) {
            throw new UnsupportedFeatureException(
                    cause + ", whose master may have linear constraints and plain domains only");
        } else if (!options.nativeOptions().isEmpty() || settings.search() == Benders.Search.ITERATIVE) {
            throw new UnsupportedFeatureException(cause + ", which takes no native options and is not iterative");
        }
    }

    private CuttingLoop.Mode mode(Model master, boolean convex) {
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
        if (!convex && ownTreeWorks && small) {
            // Only our own tree can put off the integer subproblems.
            return CuttingLoop.Mode.OWN_TREE;
        } else if (settings.solver().capabilities().contains(Capability.CUT_CALLBACKS)) {
            return CuttingLoop.Mode.BACKEND_TREE;
        } else if (settings.search() == Benders.Search.ONE_TREE) {
            return ownTreeWorks ? CuttingLoop.Mode.OWN_TREE : CuttingLoop.Mode.BACKEND_TREE;
        }
        return ownTreeWorks && small ? CuttingLoop.Mode.OWN_TREE : CuttingLoop.Mode.ITERATIVE;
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
        if (model.program().structures().isEmpty() && !model.hasLazyConstraints()) {
            return unboundedIfFeasible();
        }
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

    /** A linear model whose relaxation is unbounded has no optimum, so it only remains to see whether it has a solution. */
    private Result unboundedIfFeasible() {
        Model withoutCosts = model.copy();
        withoutCosts.minimize(Expressions.constant(0));
        Solver anySolution = Benders.builder(settings.solver())
                .decideFirst(settings.alsoFirst().stream()
                        .map(withoutCosts::counterpart)
                        .toList())
                .build();
        Result found = tracker.absorb(anySolution.solve(
                withoutCosts, tracker.remaining().threads(options.threads()).build()));
        if (found.hasSolution()) {
            return tracker.finishUnbounded();
        } else if (found.status() != Status.INFEASIBLE) {
            tracker.warn(
                    "the relaxation has no bound, so the model is unbounded or infeasible; check the objective's sense");
        }
        return tracker.finish(found.stopReason());
    }

    private boolean hasOracles() {
        return !settings.oracles().isEmpty() || !settings.logicOracles().isEmpty();
    }

    private void requireNoOracle() {
        if (hasOracles()) {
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
