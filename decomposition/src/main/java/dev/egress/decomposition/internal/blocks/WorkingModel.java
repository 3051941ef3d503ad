package dev.egress.decomposition.internal.blocks;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.TightenedModel;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The copy of a compact model that is decomposed. Its blocks have finite bounds where rows imply them, and their own copies of
 * the linking variables, which rows of the master tie to the originals.
 */
public final class WorkingModel {
    private final TightenedModel tightened;
    private final List<List<Constraint>> blocks = new ArrayList<>();
    /** The variable of the user's model that each variable stands for. */
    private final Map<Variable, Variable> originals = new HashMap<>();

    public WorkingModel(Model original, Partition partition) {
        tightened = new TightenedModel(original);
        List<Variable> variables = original.variables();
        Columns bounds = FiniteBounds.of(original.program());
        for (int column = 0; column < variables.size(); column++) {
            Variable copy = tightened.copy(variables.get(column));
            originals.put(copy, variables.get(column));
            if (partition.blockOfColumn(column) != Partition.MASTER) {
                copy.setBounds(bounds.lower()[column], bounds.upper()[column]);
            }
        }
        List<Constraint> rows = model().constraints();
        List<Variable> copies = model().variables();
        Set<Variable> linking =
                Arrays.stream(partition.linkingColumns()).mapToObj(copies::get).collect(Collectors.toSet());
        for (int block = 0; block < partition.blockCount(); block++) {
            blocks.add(
                    Arrays.stream(partition.rowsOf(block)).mapToObj(rows::get).toList());
            if (!linking.isEmpty()) {
                giveOwnCopies(blocks.get(block), linking);
            }
        }
    }

    private void giveOwnCopies(List<Constraint> block, Set<Variable> linking) {
        Map<Variable, Variable> own = new HashMap<>();
        for (Constraint row : block) {
            for (Expression.Term term :
                    ((Relation) row.condition()).expression().terms()) {
                if (linking.contains(term.variable())) {
                    row.setCoefficient(term.variable(), 0);
                    row.setCoefficient(own.computeIfAbsent(term.variable(), this::tiedCopy), term.coefficient());
                }
            }
        }
    }

    private Variable tiedCopy(Variable shared) {
        Variable copy = model().variable(shared.name(), shared.domain());
        model().add("copy", copy.eq(shared));
        originals.put(copy, requireNonNull(originals.get(shared)));
        return copy;
    }

    public Model model() {
        return tightened.model();
    }

    /** Values of this model's variables as values of the user's. */
    public ToDoubleFunction<Variable> toOriginal(ToDoubleFunction<Variable> values) {
        return variable -> values.applyAsDouble(tightened.copy(variable));
    }

    public ToDoubleFunction<Variable> fromOriginal(ToDoubleFunction<Variable> values) {
        return variable -> values.applyAsDouble(requireNonNull(originals.get(variable)));
    }

    /**
     * Adds rounding cuts where they help, which is where continuous variables link blocks that all differ, and then names the
     * blocks. A cut that lies within one block joins it, unless that would cost the block its own algorithm. Call it once.
     */
    public void tighten(Solver solver, SolveTracker tracker, int rounds) {
        Program program = model().program();
        Partition partition = Partition.of(model(), blocks);
        List<Kind> kinds =
                rounds > 0 && isLinkedByContinuous(program, partition) ? Kind.of(program, partition) : List.of();
        if (kinds.size() == blocks.size()) {
            tightened.tighten(solver, tracker, rounds);
        }
        List<Variable> variables = model().variables();
        Map<Variable, Integer> blockOf = new HashMap<>();
        IntStream.range(0, variables.size())
                .forEach(column -> blockOf.put(variables.get(column), partition.blockOfColumn(column)));
        Map<Set<Integer>, List<Constraint>> cutsByBlocks = tightened.cuts().stream()
                .collect(Collectors.groupingBy(cut ->
                        cut.condition().variables().stream().map(blockOf::get).collect(Collectors.toSet())));
        for (int block = 0; block < blocks.size(); block++) {
            List<Constraint> cuts = cutsByBlocks.getOrDefault(Set.of(block), List.of());
            if (!cuts.isEmpty()
                    && BlockPricer.specialSolver(kinds.get(block).shape()).isPresent()) {
                cuts.forEach(model()::remove);
                cuts = List.of();
            }
            model().addBlock(Stream.concat(blocks.get(block).stream(), cuts.stream())
                    .toList());
        }
    }

    private static boolean isLinkedByContinuous(Program program, Partition partition) {
        SparseMatrix matrix = program.rows().matrix();
        return Arrays.stream(partition.masterRows())
                .flatMap(row -> Arrays.stream(matrix.indices(), matrix.start(row), matrix.end(row)))
                .anyMatch(column -> !program.columns().integer()[column]);
    }
}
