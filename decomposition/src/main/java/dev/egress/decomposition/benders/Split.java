package dev.egress.decomposition.benders;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** A model's variables and constraints, sorted into the master and the subproblems. */
final class Split {
    /** Marks the master in place of a subproblem's number. */
    private static final int MASTER = -1;

    final List<Variable> masterVariables = new ArrayList<>();
    final List<Constraint> masterConstraints = new ArrayList<>();
    final List<Block> blocks = new ArrayList<>();

    private final Map<Variable, Integer> masterPositions = new HashMap<>();

    /** A subproblem. {@code links} maps each master variable in it to a constraint that holds it. */
    record Block(List<Variable> variables, List<Constraint> constraints, Map<Variable, Constraint> links) {}

    Split(Model model, Set<Variable> alsoFirst, Set<Variable> oracleValues) {
        List<Variable> variables = model.variables();
        Set<Variable> first = new HashSet<>(model.decidedFirst());
        first.addAll(alsoFirst);
        if (first.isEmpty()) {
            variables.stream().filter(variable -> variable.domain().isInteger()).forEach(first::add);
        }
        Map<Variable, Integer> positions = new HashMap<>();
        variables.forEach(variable -> positions.put(variable, positions.size()));
        // Each later variable points towards the representative of its subproblem.
        int[] parent = new int[variables.size()];
        Arrays.setAll(
                parent,
                at -> first.contains(variables.get(at)) || oracleValues.contains(variables.get(at)) ? MASTER : at);

        List<Constraint> constraints = model.constraints();
        List<int[]> members = new ArrayList<>();
        for (Constraint constraint : constraints) {
            int[] own = constraint.condition().variables().stream()
                    .mapToInt(variable -> requireNonNull(positions.get(variable)))
                    .toArray();
            members.add(own);
            int joined = MASTER;
            for (int position : own) {
                if (oracleValues.contains(variables.get(position))) {
                    throw new InputException("constraint " + constraint.name() + " holds " + variables.get(position)
                            + ", which only its oracle may set");
                } else if (parent[position] != MASTER) {
                    int root = root(parent, position);
                    joined = joined == MASTER ? root : joined;
                    parent[root] = joined;
                }
            }
        }
        Map<Integer, Block> byRoot = new LinkedHashMap<>();
        for (int row = 0; row < constraints.size(); row++) {
            assign(constraints.get(row), members.get(row), parent, variables, byRoot);
        }
        for (int position = 0; position < variables.size(); position++) {
            Block block = parent[position] == MASTER ? null : byRoot.get(root(parent, position));
            if (block != null) {
                block.variables().add(variables.get(position));
            } else if (!oracleValues.contains(variables.get(position))) {
                masterPositions.put(variables.get(position), masterVariables.size());
                masterVariables.add(variables.get(position));
            }
        }
        blocks.addAll(byRoot.values());
    }

    private void assign(
            Constraint constraint, int[] members, int[] parent, List<Variable> variables, Map<Integer, Block> byRoot) {
        OptionalInt later = Arrays.stream(members)
                .filter(position -> parent[position] != MASTER)
                .findFirst();
        if (later.isEmpty()) {
            masterConstraints.add(constraint);
            return;
        }
        Block block = byRoot.computeIfAbsent(
                root(parent, later.getAsInt()),
                root -> new Block(new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>()));
        block.constraints().add(constraint);
        for (int position : members) {
            if (parent[position] == MASTER) {
                if (!(constraint.condition() instanceof Relation)) {
                    throw new InputException("Benders cannot split constraint " + constraint.name()
                            + ": it is not linear, and ties " + variables.get(position) + " of the master to "
                            + variables.get(later.getAsInt()) + "; decide both first");
                }
                block.links().putIfAbsent(variables.get(position), constraint);
            }
        }
    }

    private static int root(int[] parent, int start) {
        int at = start;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** The variable's place among the master's. */
    int position(Variable variable) {
        Integer position = masterPositions.get(variable);
        if (position == null) {
            throw new InputException(variable + " is not one of the variables that the master decides");
        }
        return position;
    }

    boolean isInMaster(Variable variable) {
        return masterPositions.containsKey(variable);
    }
}
