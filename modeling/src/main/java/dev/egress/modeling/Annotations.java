package dev.egress.modeling;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a model carries beside its rows and columns: separators, warnings, and what decompositions are told. */
final class Annotations {
    final List<Separator> lazyConstraints = new ArrayList<>();
    final List<Separator> userCuts = new ArrayList<>();
    final Set<String> warnings = new LinkedHashSet<>();
    final Set<Variable> decidedFirst = new LinkedHashSet<>();
    final List<List<Constraint>> blocks = new ArrayList<>();

    /** These are the copy's. */
    void copyFrom(Model original, Model copy) {
        warnings.addAll(original.warnings());
        original.decidedFirst().forEach(variable -> decidedFirst.add(copy.counterpart(variable)));
        original.blocks()
                .forEach(block ->
                        blocks.add(block.stream().map(copy::counterpart).toList()));
        original.annotations()
                .lazyConstraints
                .forEach(separator -> lazyConstraints.add(Origin.carryOver(separator, copy)));
        original.annotations().userCuts.forEach(separator -> userCuts.add(Origin.carryOver(separator, copy)));
    }

    List<Variable> presentFirst(VariableStore variables) {
        return decidedFirst.stream()
                .filter(variable -> !variables.isRemoved(variable.id()))
                .toList();
    }

    List<List<Constraint>> presentBlocks(ConstraintStore constraints) {
        return blocks.stream()
                .map(block -> block.stream()
                        .filter(row -> !constraints.isRemoved(row.id()))
                        .toList())
                .toList();
    }
}
