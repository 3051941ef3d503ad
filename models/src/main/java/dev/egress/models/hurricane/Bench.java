package dev.egress.models.hurricane;

import dev.egress.decomposition.benders.Benders;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricaneChecker;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.internal.hurricane.Weather;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Tolerances;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Scoreboard;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;

/** What the steps of one solve share: the instance in a model's units, its storms, the solver and the clock. */
final class Bench {
    private final Formulation formulation;
    private final Weather weather;
    private final Scoreboard<HurricanePlan> board;

    /** Each has random numbers of its own. */
    enum Purpose {
        ESTIMATING(1),
        COMPARING(2),
        LOOKING_AHEAD(3);

        private final int stream;

        Purpose(int stream) {
            this.stream = stream;
        }
    }

    Bench(Hurricane hurricane, Solver solver, SolveOptions options) {
        this.board = Scoreboard.of(Sense.MINIMIZE, solver, options);
        this.formulation = new Formulation(hurricane, Units.of(hurricane));
        this.weather = new Weather(hurricane);
    }

    Hurricane hurricane() {
        return formulation.hurricane();
    }

    Formulation formulation() {
        return formulation;
    }

    Weather weather() {
        return weather;
    }

    Solver solver() {
        return board.solver();
    }

    Scoreboard<HurricanePlan> board() {
        return board;
    }

    Random random(Purpose purpose) {
        return Weather.unseen(4L * board.options().seed() + purpose.stream);
    }

    double secondsLeft() {
        return board.tracker().remaining().build().timeLimit();
    }

    boolean isStopped() {
        return board.tracker().stop().isPresent();
    }

    /** For a step that may take this share of the time that is left. */
    SolveOptions.Builder limits(double share) {
        return board.limits().timeLimit(share * secondsLeft());
    }

    /** The same for a step whose bounds hold for the instance. */
    SolveOptions.Builder provingLimits(double share) {
        return limits(share).onProgress(event -> event.bound().ifPresent(this::prove));
    }

    private void prove(double bound) {
        board.prove(bound * formulation.units().money());
    }

    /** Takes over what such a step reports. */
    void absorb(Summary part) {
        board.absorb(part);
        board.stoppedFor(part.stopReason());
        part.bound().ifPresent(this::prove);
    }

    /** A plan with every run is scored by the checker. */
    void offer(HurricanePlan plan) {
        board.offer(plan, HurricaneChecker.check(hurricane(), plan).audit().objective());
    }

    Benders.Builder multiCut(int scenarios) {
        return Benders.builder(solver()).cutsPerRound(scenarios);
    }

    /** Empty if a limit cut the work short. */
    <T> Optional<T> unlessStopped(Supplier<T> work) {
        try {
            return board.unlessStopped(work);
        } catch (SolverException failure) {
            if (!isStopped()) {
                throw failure;
            }
            return Optional.empty();
        }
    }

    /** For a model that always has one. */
    Result optimum(Model model, Solver by) {
        Result result = by.solve(
                model,
                board.tracker().remaining().threads(board.options().threads()).build());
        if (!result.hasSolution() || isStopped()) {
            throw new SolverException("a period of a storm could not be planned: " + result);
        }
        return result;
    }

    /** The two-stage model's first stage, or empty if there was no time to find one. */
    Optional<StaticModel.Decision> staticDecision(double share) {
        return twoStageModel().flatMap(model -> decisionOf(model, share));
    }

    /** Empty if there was no time to build it. */
    Optional<StaticModel> twoStageModel() {
        return board.unlessStopped(() -> StaticModel.fromStart(formulation, weather.scenarios()));
    }

    private Optional<StaticModel.Decision> decisionOf(StaticModel model, double share) {
        Result result = multiCut(weather.scenarios().size())
                .build()
                .solve(model.model(), limits(share).gap(Tolerances.GAP).build());
        if (result.hasSolution() && result.status() != Status.OPTIMAL) {
            board.note("The two-stage plan behind the policies is not proved optimal: its gap is "
                    + Figures.of(100 * result.gap()) + "%.");
        }
        return Optional.of(result).filter(Result::hasSolution).map(model::decisionIn);
    }
}
