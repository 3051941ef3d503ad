package dev.egress.models.hurricane.internal.core;

import dev.egress.decomposition.benders.Benders;
import dev.egress.instances.hurricane.Hurricane;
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
import java.util.function.Function;
import java.util.function.Supplier;

/** The incumbent and the bound of one solve, with what its steps share: the instance in a model's units, and its storms. */
public final class SearchState extends Scoreboard<HurricanePlan> {
    private final Periods periods;
    private final Weather weather;

    /** Each has random numbers of its own. */
    public enum Purpose {
        ESTIMATING(1),
        COMPARING(2),
        LOOKING_AHEAD(3),
        CONTROLLING(4);

        private final int stream;

        Purpose(int stream) {
            this.stream = stream;
        }
    }

    public SearchState(Periods periods, Solver solver, SolveOptions options) {
        super(Sense.MINIMIZE, solver, options, false);
        this.periods = periods;
        this.weather = new Weather(periods.hurricane());
    }

    public Hurricane hurricane() {
        return periods.hurricane();
    }

    public Periods periods() {
        return periods;
    }

    public Weather weather() {
        return weather;
    }

    public Random random(Purpose purpose) {
        return Weather.unseen(4L * options().seed() + purpose.stream);
    }

    /** For a step that may take this share of the time that is left. */
    SolveOptions.Builder limits(double share) {
        return limits().timeLimit(share * secondsLeft());
    }

    /** Runs such a step, whose bounds hold for the instance. */
    public <R> R relay(double share, Function<SolveOptions, R> solve, Function<R, Summary> summaryOf) {
        R solved = relay(limits(share), bound -> prove(bound * periods.units().money()), solve, summaryOf);
        stoppedFor(summaryOf.apply(solved).stopReason());
        return solved;
    }

    public Benders.Builder multiCut(int scenarios) {
        return Benders.builder(solver()).cutsPerRound(scenarios);
    }

    /** The paper's: a cut for each scenario, in one tree, and none of our accelerations. */
    public Benders.Builder plainMultiCut(int scenarios) {
        return multiCut(scenarios)
                .search(Benders.Search.ONE_TREE)
                .stabilisation(Benders.Stabilisation.NONE)
                .aggregation(false)
                .relaxedRounds(0);
    }

    /** Empty if a limit cut the work short. */
    @Override
    public <T> Optional<T> unlessStopped(Supplier<T> work) {
        try {
            return super.unlessStopped(work);
        } catch (SolverException failure) {
            if (!isStopped()) {
                throw failure;
            }
            return Optional.empty();
        }
    }

    /** For a model that always has one. */
    public Result optimum(Model model, Solver by) {
        Result result = by.solve(
                model, tracker().remaining().threads(options().threads()).build());
        if (!result.hasSolution() || isStopped()) {
            throw new SolverException("a period of a storm could not be planned: " + result);
        }
        return result;
    }

    /** The two-stage model's first stage, or empty if there was no time to find one. */
    public Optional<StaticModel.Decision> staticDecision(Benders.Builder benders, double share) {
        return twoStageModel().flatMap(model -> decisionOf(model, benders.build(), share));
    }

    /** Empty if there was no time to build it. */
    public Optional<StaticModel> twoStageModel() {
        return unlessStopped(() -> StaticModel.fromStart(periods, weather.scenarios()));
    }

    private Optional<StaticModel.Decision> decisionOf(StaticModel model, Solver benders, double share) {
        Result result =
                benders.solve(model.model(), limits(share).gap(Tolerances.GAP).build());
        if (result.hasSolution() && Double.isFinite(result.gap())) {
            count(Answers.TWO_STAGE_GAP, 100 * result.gap());
        }
        if (result.hasSolution() && result.status() != Status.OPTIMAL) {
            note("The two-stage plan behind the policies is not proved optimal: its gap is "
                    + Figures.of(100 * result.gap()) + "%.");
        }
        return Optional.of(result).filter(Result::hasSolution).map(model::decisionIn);
    }
}
