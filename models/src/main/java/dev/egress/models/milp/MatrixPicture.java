package dev.egress.models.milp;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.pricing.BlockStructure;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Variable;
import dev.egress.plugin.picture.Chart;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A model's matrix, with the master's rows on top, the linking variables on the left, and the blocks along the diagonal. */
final class MatrixPicture {
    /** A larger matrix gets one point for each cell of a grid of this size, in which it has an entry. */
    private static final int CELLS_ACROSS = 240;

    private static final int CELLS_DOWN = 100;

    private MatrixPicture() {}

    static Chart of(BlockStructure structure) {
        List<Constraint> rows = new ArrayList<>(structure.linkingConstraints());
        int masterRows = rows.size();
        structure.blocks().forEach(rows::addAll);
        List<List<Variable>> entries =
                rows.stream().map(row -> row.condition().variables()).toList();
        Map<Variable, Integer> columns = new HashMap<>();
        Stream.of(
                        List.of(structure.linkingVariables()),
                        entries.subList(masterRows, rows.size()),
                        entries.subList(0, masterRows))
                .flatMap(List::stream)
                .flatMap(List::stream)
                .forEach(variable -> columns.putIfAbsent(variable, columns.size()));
        int linking = structure.linkingVariables().size();
        int width = 1 + columns.size() / CELLS_ACROSS;
        int height = 1 + rows.size() / CELLS_DOWN;
        Map<String, Set<Chart.Sample>> points = new LinkedHashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            for (Variable variable : entries.get(row)) {
                int column = requireNonNull(columns.get(variable));
                String part = row < masterRows ? "master" : column < linking ? "linking variables" : "blocks";
                points.computeIfAbsent(part, key -> new LinkedHashSet<>())
                        .add(new Chart.Sample(1 + column - column % width, 1 + row - row % height));
            }
        }
        return new Chart(
                "The matrix in blocks",
                new Chart.Axis("variable", Chart.Scale.FROM_ZERO),
                new Chart.Axis("constraint", Chart.Scale.DOWNWARDS),
                points.entrySet().stream()
                        .map(part -> new Chart.Series(part.getKey(), Chart.Stroke.POINTS, List.copyOf(part.getValue())))
                        .toList());
    }
}
