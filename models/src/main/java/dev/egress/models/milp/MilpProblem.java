package dev.egress.models.milp;

import dev.egress.decomposition.pricing.BlockStructure;
import dev.egress.decomposition.pricing.DecFiles;
import dev.egress.modeling.Conflict;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Violations;
import dev.egress.modeling.io.ModelFiles;
import dev.egress.modeling.io.ModelFormat;
import dev.egress.modeling.io.TextFiles;
import dev.egress.models.internal.BendersOptions;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Check;
import dev.egress.plugin.Figures;
import dev.egress.plugin.InstanceFile;
import dev.egress.plugin.Method;
import dev.egress.plugin.ModelView;
import dev.egress.plugin.PlanFormat;
import dev.egress.plugin.picture.Panel;
import dev.egress.plugin.picture.Prose;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plug-in for MPS and LP files. A plan gives the model's variables values. */
public final class MilpProblem extends AbstractProblem<MilpProblem.Input, MilpProblem.Solution> {
    private static final int VALUES_SHOWN = 20;

    /** The values that are not zero. Variables that share a name with one of those are all listed, in their order. */
    public record Solution(List<Value> values) {
        static Solution of(Model model, Point point) {
            List<Variable> variables = statedVariables(model);
            Set<String> notZero = variables.stream()
                    .filter(variable -> point.value(variable) != 0)
                    .map(Variable::name)
                    .collect(Collectors.toSet());
            return new Solution(variables.stream()
                    .filter(variable -> notZero.contains(variable.name()))
                    .map(variable -> new Value(variable.name(), point.value(variable)))
                    .toList());
        }
    }

    /** A variable's value in a plan. */
    public record Value(String name, double value) {}

    /** A model with its file. It is no record, because it has no fields for {@code --set} to override. */
    public static final class Input {
        private final Model model;
        private final Path file;
        /** The one that a solve has used, for its picture. */
        private @Nullable BlockStructure structure;

        private Input(Model model, Path file) {
            this.model = model;
            this.file = file;
        }

        /** With the blocks of the file beside it, if there is one. */
        private Model withNamedBlocks() {
            if (model.blocks().isEmpty() && Files.exists(blockFile())) {
                DecFiles.addBlocks(model, blockFile());
            }
            return model;
        }

        /** A copy with the named blocks, or else with those that are detected. */
        private Model withBlocks() {
            Model copy = withNamedBlocks().copy();
            if (copy.blocks().isEmpty()) {
                BlockStructure.of(copy).blocks().forEach(copy::addBlock);
            }
            return copy;
        }

        private Path blockFile() {
            return TextFiles.find(file.resolveSibling(TextFiles.stem(file) + ".dec"));
        }
    }

    public MilpProblem() {
        super(
                "milp",
                "any linear, convex quadratic or mixed-integer model in an MPS or LP file",
                Input.class,
                Solution.class);
    }

    @Override
    public Set<String> fileEndings() {
        return Set.of("mps", "lp");
    }

    /** A file with another ending is taken for MPS, in which the classic collections come without one. */
    @Override
    public Input read(InstanceFile file) {
        return new Input(
                ModelFiles.parse(
                        file.text(),
                        ModelFormat.of(file.path()).orElse(ModelFormat.MPS),
                        file.path().toString()),
                file.path());
    }

    @Override
    public List<Path> companions(Input input) {
        return List.of(input.blockFile());
    }

    @Override
    public Sense sense(Input input) {
        return input.model.sense();
    }

    @Override
    public List<Method<Input, Solution>> methods() {
        Method<Input, Solution> direct =
                Method.of("direct", "the whole model on one backend", DirectOptions.DEFAULTS, MilpProblem::solve);
        Method<Input, Solution> benders = Method.of(
                "benders",
                "Benders decomposition, with the integer variables in the master",
                BendersOptions.DEFAULTS,
                (input, options, solver, limits) ->
                        answer(input.model, options.on(solver).build(), limits));
        Method<Input, Solution> dantzigWolfe = Method.of(
                "dw",
                "Dantzig-Wolfe decomposition, with the blocks of the .dec file beside the model, or else detected ones",
                DantzigWolfeOptions.DEFAULTS,
                MilpProblem::decompose);
        return List.of(direct.exporting(input -> input.model), benders, dantzigWolfe.exporting(Input::withBlocks));
    }

    private static Answer<Solution> decompose(
            Input input, DantzigWolfeOptions options, Solver solver, SolveOptions limits) {
        Solver decomposition =
                options.on(solver).onStructure(used -> input.structure = used).build();
        Answer<Solution> answer = answer(input.withNamedBlocks(), decomposition, limits);
        BlockStructure used = input.structure;
        if (used == null) {
            return answer;
        }
        String origin = used.isDetected() ? "Detected " : input.blockFile().getFileName() + " names ";
        return answer.withNotes(List.of(origin + used + "."));
    }

    @Override
    public List<PlanFormat<Input, Solution>> planFormats() {
        return List.of(new PlanFormat<>("dec", input -> {
            String text = ModelFiles.blocksAsText(input.withBlocks());
            return solution -> text;
        }));
    }

    @Override
    public List<Panel> picture(Input input, Solution solution) {
        Panel plan = new Prose("Plan", describe(input, solution));
        return input.structure == null ? List.of(plan) : List.of(plan, MatrixPicture.of(input.structure));
    }

    /** Solves any model, with its variables' values as the plan. */
    public static Answer<Solution> answer(Model model, Solver solver, SolveOptions options) {
        return Answer.of(solver.solve(model, options), found -> Solution.of(model, found));
    }

    private static Answer<Solution> solve(Input input, DirectOptions options, Solver solver, SolveOptions given) {
        Countdown limits = new Countdown(given);
        Result result = solver.solve(input.model, given);
        List<String> notes = new ArrayList<>();
        if (options.ranges()) {
            notes.addAll(SensitivityNotes.ranges(input.model, result, limits));
        }
        boolean infeasible = result.status() == Status.INFEASIBLE;
        if (infeasible && options.explain()) {
            notes.addAll(explain(input.model, solver, limits));
        }
        if (options.leastViolation() != DirectOptions.Measure.NONE) {
            notes.addAll(
                    infeasible
                            ? SensitivityNotes.leastViolation(input.model, options, solver, limits)
                            : List.of("No least violation was sought, because the model was not found infeasible."));
        } else if (infeasible && !options.explain()) {
            notes.add("To see why, add --set explain=true. To see what must give, add --set leastViolation=total.");
        }
        return Answer.of(result, found -> Solution.of(input.model, found)).withNotes(notes);
    }

    private static List<String> explain(Model model, Solver solver, Countdown limits) {
        Optional<Conflict> found;
        try {
            found = solver.explain(model, limits.remaining().build());
        } catch (SolverException stopped) {
            return List.of("There is no explanation: " + stopped.getMessage());
        }
        Conflict conflict = found.orElseThrow(
                () -> new SolverException(solver.name() + " called the model infeasible, and then found a solution"));
        String heading = conflict.isIrreducible()
                ? "These cannot all hold, though any fewer can:"
                : "These cannot all hold; the search ended before it could show that each is needed:";
        return Stream.of(
                        Stream.of(heading),
                        conflict.toString().lines().map(line -> "  " + line),
                        conflict.assurance().faults().stream()
                                .map(fault -> "In this search, " + fault.description() + "."),
                        conflict.emulations().stream().map(what -> "Emulated in this search: " + what))
                .flatMap(Function.identity())
                .toList();
    }

    /** All but the one that stands for the products of a quadratic objective, which is in no file, and whose value is derived. */
    static List<Variable> statedVariables(Model model) {
        List<Variable> stated = new ArrayList<>(model.variables());
        model.objective()
                .minus(model.quadraticObjective().linear())
                .terms()
                .forEach(term -> stated.remove(term.variable()));
        return stated;
    }

    private static Map<String, List<Variable>> byName(Model model) {
        return statedVariables(model).stream().collect(Collectors.groupingBy(Variable::name));
    }

    @Override
    public Check check(Input input, Solution solution) {
        return check(input.model, solution);
    }

    public static Check check(Model model, Solution solution) {
        List<String> violations = new ArrayList<>();
        Map<Variable, Double> values = valuesOf(model, solution, violations::add);
        violations.addAll(Violations.of(model, values));
        return new Check(Violations.evaluate(model.objective(), values), violations);
    }

    private static Map<Variable, Double> valuesOf(Model model, Solution solution, Consumer<String> faults) {
        Map<String, List<Variable>> unassigned = byName(model);
        Map<Variable, Double> values = new HashMap<>();
        for (Value value : solution.values()) {
            List<Variable> candidates = unassigned.getOrDefault(value.name(), List.of());
            if (candidates.isEmpty()) {
                faults.accept("'" + value.name() + "' is not a variable, or has a second value");
            } else {
                values.put(candidates.get(0), value.value());
                unassigned.put(value.name(), candidates.subList(1, candidates.size()));
            }
        }
        return values;
    }

    @Override
    public Optional<ModelView<Solution>> asModel(Input input) {
        return Optional.of(new ModelView<>(
                input.model,
                solution -> valuesOf(input.model, solution, fault -> {
                    throw new IllegalArgumentException(fault);
                }),
                point -> Solution.of(input.model, point)));
    }

    @Override
    public List<String> describe(Input input, Solution solution) {
        List<Value> nonZero =
                solution.values().stream().filter(value -> value.value() != 0).toList();
        List<String> lines = new ArrayList<>();
        lines.add(nonZero.size() + " of " + statedVariables(input.model).size() + " variables are not zero"
                + (nonZero.isEmpty() ? "." : ":"));
        nonZero.stream()
                .limit(VALUES_SHOWN)
                .forEach(value -> lines.add("  " + value.name() + " = " + Figures.of(value.value())));
        if (nonZero.size() > VALUES_SHOWN) {
            lines.add("  ... and " + (nonZero.size() - VALUES_SHOWN) + " more; --json and --out give them all");
        }
        return lines;
    }
}
