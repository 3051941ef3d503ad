package dev.egress.decomposition.benders;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A model's variables and constraints, sorted into the master and the subproblems. */
final class Split {
    /** Marks the master in place of a subproblem's number. */
    private static final int MASTER = -1;

    final Program program;
    final List<Variable> variables;
    final List<Variable> masterVariables = new ArrayList<>();
    final List<Constraint> masterConstraints = new ArrayList<>();
    final List<Block> blocks = new ArrayList<>();

    private final Map<Variable, Integer> columns = new HashMap<>();
    /** By column, its place among the master's variables, or -1. */
    private final int[] masterPositions;
    /** Each later variable points towards the representative of its subproblem. */
    private final int[] parent;

    /**
     * A subproblem.
     *
     * @param columns its own, ascending
     * @param rows its linear constraints
     * @param links the positions of the master's variables that those hold
     * @param linear whether it is a linear program
     */
    record Block(int[] columns, int[] rows, List<Constraint> nonlinear, int[] links, boolean linear) {}

    /** The master gets the variables that are named, or else those that the predicate picks. */
    Split(Model model, Set<Variable> alsoFirst, Set<Variable> oracleValues, Predicate<Variable> byDefault) {
        program = model.program();
        variables = model.variables();
        variables.forEach(variable -> columns.put(variable, columns.size()));
        Set<Variable> first = new HashSet<>(model.decidedFirst());
        first.addAll(alsoFirst);
        Predicate<Variable> isFirst = first.isEmpty() ? byDefault : first::contains;
        parent = new int[variables.size()];
        Arrays.setAll(
                parent,
                at -> isFirst.test(variables.get(at)) || oracleValues.contains(variables.get(at)) ? MASTER : at);
        BitSet ofOracles = new BitSet();
        oracleValues.forEach(value -> ofOracles.set(column(value)));

        List<Constraint> constraints = model.constraints();
        int[] anchors = new int[constraints.size()];
        SparseMatrix matrix = program.rows().matrix();
        for (int at = 0, row = 0; at < anchors.length; at++) {
            Constraint constraint = constraints.get(at);
            int[] members = constraint.isLinear()
                    ? Arrays.copyOfRange(matrix.indices(), matrix.start(row), matrix.end(row++))
                    : constraint.condition().variables().stream()
                            .mapToInt(this::column)
                            .toArray();
            anchors[at] = join(constraint, members, ofOracles);
        }
        masterPositions = new int[variables.size()];
        Arrays.fill(masterPositions, -1);
        collect(constraints, anchors, ofOracles);
    }

    /** Unites the subproblems of a constraint's later variables, and returns one of those. */
    private int join(Constraint constraint, int[] members, BitSet ofOracles) {
        Checkpoint.count(5L * members.length);
        int anchor = MASTER;
        int link = MASTER;
        for (int column : members) {
            if (ofOracles.get(column)) {
                throw new InputException("constraint " + constraint.name() + " holds " + variables.get(column)
                        + ", which only its oracle may set");
            } else if (parent[column] == MASTER) {
                link = link == MASTER ? column : link;
            } else {
                anchor = anchor == MASTER ? column : anchor;
                parent[root(column)] = root(anchor);
            }
        }
        if (anchor != MASTER && link != MASTER && !constraint.isLinear()) {
            throw new InputException("Benders cannot split constraint " + constraint.name()
                    + ": it is not linear, and ties " + variables.get(link) + " of the master to "
                    + variables.get(anchor) + "; decide both first");
        }
        return anchor;
    }

    private void collect(List<Constraint> constraints, int[] anchors, BitSet ofOracles) {
        record Parts(IntStream.Builder columns, IntStream.Builder rows, List<Constraint> nonlinear) {}
        Map<Integer, Parts> byRoot = new LinkedHashMap<>();
        for (int at = 0, row = 0;
                at < anchors.length;
                row += constraints.get(at++).isLinear() ? 1 : 0) {
            if (anchors[at] == MASTER) {
                masterConstraints.add(constraints.get(at));
                continue;
            }
            Parts parts = byRoot.computeIfAbsent(
                    root(anchors[at]), root -> new Parts(IntStream.builder(), IntStream.builder(), new ArrayList<>()));
            if (constraints.get(at).isLinear()) {
                parts.rows().add(row);
            } else {
                parts.nonlinear().add(constraints.get(at));
            }
        }
        for (int column = 0; column < parent.length; column++) {
            Parts parts = parent[column] == MASTER ? null : byRoot.get(root(column));
            if (parts != null) {
                parts.columns().add(column);
            } else if (!ofOracles.get(column)) {
                masterPositions[column] = masterVariables.size();
                masterVariables.add(variables.get(column));
            }
        }
        byRoot.values()
                .forEach(parts -> blocks.add(block(
                        parts.columns().build().toArray(), parts.rows().build().toArray(), parts.nonlinear())));
    }

    private Block block(int[] own, int[] rows, List<Constraint> nonlinear) {
        SparseMatrix matrix = program.rows().matrix();
        BitSet links = new BitSet();
        for (int row : rows) {
            for (int at = matrix.start(row); at < matrix.end(row); at++) {
                if (masterPositions[matrix.indices()[at]] >= 0) {
                    links.set(masterPositions[matrix.indices()[at]]);
                }
            }
        }
        boolean linear = nonlinear.isEmpty();
        for (int column : own) {
            Domain domain = variables.get(column).domain();
            linear &= !domain.isInteger() && !(domain.orZero() && (domain.lower() > 0 || domain.upper() < 0));
        }
        return new Block(own, rows, nonlinear, links.stream().toArray(), linear);
    }

    private int root(int start) {
        int at = start;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    int column(Variable variable) {
        Integer column = columns.get(variable);
        if (column == null) {
            throw new InputException(variable + " is not a variable of the model");
        }
        return column;
    }

    /** The column's place among the master's variables, or -1. */
    int positionOf(int column) {
        return masterPositions[column];
    }

    /** The variable's place among the master's. */
    int position(Variable variable) {
        if (!isInMaster(variable)) {
            throw new InputException(variable + " is not one of the variables that the master decides");
        }
        return masterPositions[column(variable)];
    }

    boolean isInMaster(Variable variable) {
        Integer column = columns.get(variable);
        return column != null && masterPositions[column] >= 0;
    }

    /** The cost, to be minimised, of a position of the master's point. */
    double firstCost(int position) {
        return position < masterVariables.size() ? program.columns().cost()[column(masterVariables.get(position))] : 0;
    }

    /** The cost of the master's own variables, without the objective's constant. */
    Affine firstCost() {
        int[] positions = IntStream.range(0, masterVariables.size()).toArray();
        return new Affine(
                positions, Arrays.stream(positions).mapToDouble(this::firstCost).toArray(), 0);
    }

    Affine affine(Expression expression) {
        List<Expression.Term> terms = expression.terms();
        return new Affine(
                terms.stream().mapToInt(term -> position(term.variable())).toArray(),
                terms.stream().mapToDouble(Expression.Term::coefficient).toArray(),
                expression.constant());
    }

    /** What the master's variables add to a row. */
    Affine linkPart(int row) {
        SparseMatrix matrix = program.rows().matrix();
        int[] entries = IntStream.range(matrix.start(row), matrix.end(row))
                .filter(at -> masterPositions[matrix.indices()[at]] >= 0)
                .boxed()
                .sorted(Comparator.comparingInt(at -> matrix.indices()[at]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Affine(
                Arrays.stream(entries)
                        .map(at -> masterPositions[matrix.indices()[at]])
                        .toArray(),
                Arrays.stream(entries).mapToDouble(at -> matrix.values()[at]).toArray(),
                0);
    }
}
