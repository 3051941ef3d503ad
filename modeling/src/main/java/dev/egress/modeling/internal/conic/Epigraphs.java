package dev.egress.modeling.internal.conic;

import dev.egress.modeling.backend.AffineFunction;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.Structure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The columns that stand for the value of a quadratic or a norm: one cone keeps each from below, and all else would have it smaller. So
 * they can be given their true values after a solve.
 */
public final class Epigraphs {
    private final Program program;
    private final Map<Structure.Cone, Epigraph> byCone = new IdentityHashMap<>();

    /**
     * @param coefficient the column's in the cone's first factor
     * @param isFree whether nothing keeps the column from rising
     */
    private record Epigraph(int column, double coefficient, boolean isFree) {}

    public Epigraphs(Program program) {
        this.program = program;
        Columns columns = program.columns();
        int[] mentions = new int[columns.size()];
        program.structures()
                .forEach(structure -> Arrays.stream(structure.columns()).forEach(column -> mentions[column]++));
        BitSet inRows = new BitSet();
        BitSet pushedUp = new BitSet();
        Rows rows = program.rows();
        for (int row = 0; row < rows.size(); row++) {
            if (Double.isInfinite(rows.lower()[row]) && Double.isInfinite(rows.upper()[row])) {
                continue;
            }
            for (int at = rows.matrix().start(row); at < rows.matrix().end(row); at++) {
                inRows.set(rows.matrix().indices()[at]);
                if (Double.isFinite((rows.matrix().values()[at] > 0 ? rows.lower() : rows.upper())[row])) {
                    pushedUp.set(rows.matrix().indices()[at]);
                }
            }
        }
        for (Structure.Cone cone : Cones.of(program)) {
            AffineFunction first = cone.first();
            if (first.columns().length != 1 || first.values()[0] < 0 || !(isQuadratic(cone) || isNorm(cone))) {
                continue;
            }
            int column = first.columns()[0];
            boolean isSquared = cone.squares().stream()
                    .anyMatch(square -> Arrays.stream(square.columns()).anyMatch(at -> at == column));
            if (mentions[column] == 1
                    && !isSquared
                    && !pushedUp.get(column)
                    && !columns.integer()[column]
                    && columns.cost()[column] >= 0) {
                boolean isFree = !inRows.get(column) && Double.isInfinite(columns.upper()[column]);
                byCone.put(cone, new Epigraph(column, first.values()[0], isFree));
            }
        }
    }

    private static boolean isQuadratic(Structure.Cone cone) {
        return cone.second().isConstant() && cone.second().constant() == 1;
    }

    static boolean isNorm(Structure.Cone cone) {
        return Arrays.equals(cone.first().columns(), cone.second().columns())
                && Arrays.equals(cone.first().values(), cone.second().values())
                && cone.first().constant() == cone.second().constant();
    }

    /** Gives each column its true value, unless that is higher and something may keep it from rising. */
    public void settle(double[] point) {
        byCone.forEach((cone, epigraph) -> {
            double length = Cones.length(cone, point);
            double needed = ((isQuadratic(cone) ? length * length : length)
                            - cone.first().constant())
                    / epigraph.coefficient();
            double value = Math.max(needed, program.columns().lower()[epigraph.column()]);
            if (epigraph.isFree() || !(point[epigraph.column()] < value)) {
                point[epigraph.column()] = value;
            }
        });
    }

    public boolean has(int column) {
        return byCone.values().stream().anyMatch(epigraph -> epigraph.column() == column);
    }

    /** What the objective pays for each unit of the cone's squares, if they are nothing but a part of it. */
    OptionalDouble weightOf(Structure.Cone cone) {
        Epigraph epigraph = byCone.get(cone);
        return epigraph != null
                        && epigraph.isFree()
                        && isQuadratic(cone)
                        && cone.first().constant() == 0
                        && program.columns().lower()[epigraph.column()] <= 0
                ? OptionalDouble.of(program.columns().cost()[epigraph.column()] / epigraph.coefficient())
                : OptionalDouble.empty();
    }

    /** The largest coefficient of the objective, with the quadratics and norms written out. */
    double largestCoefficient() {
        double[] costs = program.columns().cost().clone();
        byCone.forEach((cone, epigraph) -> {
            double largest = cone.squares().stream()
                    .flatMapToDouble(square -> Arrays.stream(square.values()))
                    .map(Math::abs)
                    .max()
                    .orElse(0);
            costs[epigraph.column()] *= (isQuadratic(cone) ? largest * largest : largest) / epigraph.coefficient();
        });
        return Arrays.stream(costs).map(Math::abs).max().orElse(0);
    }

    /** The sum of the sizes of the objective's terms at a settled point, kept away from zero. */
    public double objectiveSize(double[] point) {
        double[] cost = program.columns().cost();
        double size = IntStream.range(0, cost.length)
                .mapToDouble(column -> Math.abs(cost[column] * point[column]))
                .sum();
        return Math.max(size, 1e-8 * largestCoefficient());
    }
}
