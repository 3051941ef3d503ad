package dev.egress.models.smps;

import dev.egress.decomposition.smps.Smps;
import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.decomposition.stochastic.Sampling;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.io.ModelFiles;
import dev.egress.modeling.io.ModelFormat;
import dev.egress.modeling.io.TextFiles;
import dev.egress.models.internal.BendersOptions;
import dev.egress.models.milp.MilpProblem;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Check;
import dev.egress.plugin.Figures;
import dev.egress.plugin.InstanceFile;
import dev.egress.plugin.Method;
import dev.egress.plugin.NoOptions;
import dev.egress.plugin.Scoreboard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The plug-in for SMPS files. A plan is a solution of the extensive form, and is checked against that. */
public final class SmpsProblem extends AbstractProblem<SmpsProblem.Input, MilpProblem.Solution> {

    /**
     * The files, and which of their scenarios count.
     *
     * @param tim the time file, from the core's folder
     * @param sto the stoch file, from the core's folder
     * @param samples how many scenarios to draw, or zero for all that there are
     */
    public record Input(String cor, String tim, String sto, int samples, Sampling sampling, long sampleSeed) {
        public Input {
            if (samples < 0) {
                throw new IllegalArgumentException("samples must be zero or more, not " + samples);
            }
        }

        Smps read() {
            Path core = Path.of(cor);
            Smps smps = Smps.read(core, core.resolveSibling(tim), core.resolveSibling(sto));
            if (samples > 0 && smps.stages() > 2) {
                throw new InputException(core.resolveSibling(tim) + ": there are " + smps.stages()
                        + " stages, and only programs with 2 can be sampled; leave out samples");
            }
            return smps;
        }

        Model extensiveForm() {
            Path core = Path.of(cor);
            Smps smps = read();
            if (smps.stages() > 2) {
                SmpsSize.requireRoomForTree(smps, core());
                return smps.inStages().extensiveForm();
            } else if (samples > 0) {
                SmpsSize.requireRoomForScenarios(smps, samples);
                return smps.program().extensiveForm(smps.distribution().sample(samples, sampling, sampleSeed));
            }
            List<Outlook<Smps.Changes>> scenarios;
            try {
                scenarios = smps.scenarios();
            } catch (InputException e) {
                throw new InputException(core.resolveSibling(sto) + ": " + e.getMessage() + " with --set samples=N", e);
            }
            SmpsSize.requireRoomForScenarios(smps, scenarios.size());
            return smps.program().extensiveForm(scenarios);
        }

        Model core() {
            return ModelFiles.parse(TextFiles.read(Path.of(cor)), ModelFormat.MPS, cor);
        }
    }

    public SmpsProblem() {
        super(
                "smps",
                "a stochastic program in two or more stages: a .cor file, with the .tim and .sto beside it",
                Input.class,
                MilpProblem.Solution.class);
    }

    @Override
    public Set<String> fileEndings() {
        return Set.of("cor", "core", "tim", "time", "sto", "stoch", "smps");
    }

    @Override
    public Input read(InstanceFile file) {
        SmpsFiles files = SmpsFiles.of(file);
        return new Input(files.core().toString(), files.time(), files.stoch(), 0, Sampling.MONTE_CARLO, 1);
    }

    @Override
    public List<Path> companions(Input input) {
        return parts(input);
    }

    @Override
    public List<Path> parts(Input input) {
        Path core = Path.of(input.cor());
        return List.of(core, core.resolveSibling(input.tim()), core.resolveSibling(input.sto()));
    }

    @Override
    public Sense sense(Input input) {
        return input.core().sense();
    }

    @Override
    public List<Method<Input, MilpProblem.Solution>> methods() {
        Method<Input, MilpProblem.Solution> benders = Method.of(
                "benders",
                "the L-shaped method",
                BendersOptions.DEFAULTS,
                (input, options, solver, limits) ->
                        solve(input, options.on(solver).build(), limits, SmpsSize::requireRoomToSplit));
        Method<Input, MilpProblem.Solution> extensive = Method.of(
                "extensive",
                "all scenarios in one model",
                NoOptions.NONE,
                (input, options, solver, limits) -> solve(input, solver, limits, whole -> {}));
        return List.of(
                extensive.exporting(Input::extensiveForm),
                benders,
                Method.of(
                        "ph",
                        "progressive hedging, for a good plan and a bound",
                        HedgingOptions.DEFAULTS,
                        (input, options, solver, limits) ->
                                solve(input, options.on(solver), limits, SmpsSize::requireRoomToSplit)),
                Method.of(
                        "sddp",
                        "stochastic dual dynamic programming, for three or more stages",
                        SmpsTraining.DEFAULTS,
                        (input, options, solver, limits) -> options.solve(input.read(), solver, limits)));
    }

    private static Answer<MilpProblem.Solution> solve(
            Input input, Solver solver, SolveOptions given, Consumer<Model> requireRoom) {
        Countdown limits = new Countdown(given);
        Scoreboard<MilpProblem.Solution> building = Scoreboard.of(Sense.MINIMIZE, solver, given);
        Optional<Model> built = building.unlessStopped(input::extensiveForm);
        if (built.isEmpty()) {
            return building.answer(none -> none);
        }
        Model model = built.get();
        requireRoom.accept(model);
        Answer<MilpProblem.Solution> answer =
                MilpProblem.answer(model, solver, limits.remaining().build());
        return answer.withNotes(
                input.samples() == 0
                        ? List.of()
                        : List.of("The figures are for this sample of " + input.samples() + " scenarios only."));
    }

    @Override
    public Check check(Input input, MilpProblem.Solution plan) {
        return MilpProblem.check(input.extensiveForm(), plan);
    }

    @Override
    public List<String> describe(Input input, MilpProblem.Solution plan) {
        List<String> lines = new ArrayList<>(List.of("The first stage's variables that are not zero:"));
        plan.values().stream()
                .filter(value -> !value.name().matches(".*@[\\d.]+") && value.value() != 0)
                .forEach(value -> lines.add("  " + value.name() + " = " + Figures.of(value.value())));
        return lines;
    }
}
