package dev.egress.decomposition.pricing;

import dev.egress.decomposition.internal.blocks.Detection;
import dev.egress.decomposition.internal.blocks.Partition;
import dev.egress.decomposition.internal.blocks.Scoring;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Program;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A linear model's constraints sorted into blocks and the master, for {@link DantzigWolfe}. */
public final class BlockStructure {
    private final Detection.Candidate candidate;
    private final List<Constraint> constraints;
    private final List<Variable> variables;
    private final boolean detected;

    private BlockStructure(
            Detection.Candidate candidate, List<Constraint> constraints, List<Variable> variables, boolean detected) {
        this.candidate = candidate;
        this.constraints = constraints;
        this.variables = variables;
        this.detected = detected;
    }

    /**
     * Looks for blocks, whatever blocks the model names. It tries classes of constraints in the master and classes of variables as
     * linking ones, by their type, name and number of entries, and takes the connected components of the rest.
     *
     * @return a few structures with the best first, or none if none is of use
     */
    public static List<BlockStructure> detect(Model model) {
        requireLinear(model);
        List<Constraint> constraints = model.constraints();
        List<Variable> variables = model.variables();
        return Detection.of(model).stream()
                .map(candidate -> new BlockStructure(candidate, constraints, variables, true))
                .toList();
    }

    /**
     * The blocks that the model names, or else the best that can be detected.
     *
     * @throws InputException if it names none and has no useful structure
     */
    public static BlockStructure of(Model model) {
        if (model.blocks().stream().allMatch(List::isEmpty)) {
            return detect(model).stream()
                    .findFirst()
                    .orElseThrow(() -> new InputException("model '" + model.name()
                            + "' has no blocks, and no useful structure was found in it: no class of its constraints or variables"
                            + " leaves the rest in several bounded blocks. Solve it directly, or name blocks with addBlock or in a"
                            + " .dec file"));
        }
        requireLinear(model);
        Program program = model.program();
        Partition partition = Partition.of(model, model.blocks());
        int distinct = partition.distinctBlocks(program);
        return new BlockStructure(
                new Detection.Candidate(partition, distinct, new Scoring(program).of(partition, distinct), ""),
                model.constraints(),
                model.variables(),
                false);
    }

    private static void requireLinear(Model model) {
        Stream.concat(
                        model.constraints().stream()
                                .filter(row -> !row.isLinear())
                                .map(Constraint::name),
                        model.variables().stream()
                                .filter(variable -> variable.domain().orZero())
                                .map(Variable::name))
                .findFirst()
                .ifPresent(name -> {
                    throw new UnsupportedFeatureException(
                            "Dantzig-Wolfe takes linear constraints and plain domains only, which " + name + " is not");
                });
    }

    Partition partition() {
        return candidate.partition();
    }

    /** Each can be given to {@link Model#addBlock}. */
    public List<List<Constraint>> blocks() {
        return IntStream.range(0, partition().blockCount())
                .mapToObj(block -> pick(constraints, partition().rowsOf(block)))
                .toList();
    }

    /** The constraints of the master. */
    public List<Constraint> linkingConstraints() {
        return pick(constraints, partition().masterRows());
    }

    /** The variables that several blocks hold. Each block gets a copy, which a constraint of the master ties to the original. */
    public List<Variable> linkingVariables() {
        return pick(variables, partition().linkingColumns());
    }

    private static <T> List<T> pick(List<T> all, int[] positions) {
        return Arrays.stream(positions).mapToObj(all::get).toList();
    }

    /** The number of pricing problems, since identical blocks share one. */
    public int distinctBlocks() {
        return candidate.distinctBlocks();
    }

    /** From 0 to 1: how much the structure promises, by its shape alone. */
    public double score() {
        return candidate.score();
    }

    /** Whether it was detected, and not named by the model. */
    public boolean isDetected() {
        return detected;
    }

    @Override
    public String toString() {
        int blocks = partition().blockCount();
        int linking = linkingVariables().size();
        return counted(blocks, distinctBlocks() == 1 && blocks > 1 ? "identical block" : "block")
                + (distinctBlocks() > 1 && distinctBlocks() < blocks ? " of " + distinctBlocks() + " kinds" : "")
                + ", linked by " + counted(linkingConstraints().size(), "constraint")
                + (linking > 0 ? " and " + counted(linking, "variable") : "")
                + (candidate.border().isEmpty() ? "" : " (" + candidate.border() + ")")
                + String.format(Locale.ROOT, ", with a score of %.2f", score());
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
