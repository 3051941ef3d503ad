package dev.egress.decomposition.benders;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * All the solutions of a small subproblem over integers alone, in which no row holds two links. Each allows the links a box, so
 * the Lagrangian relaxation is a scan of the list, which is a thousand times quicker than starting a backend's search.
 */
final class ListedSolutions implements BoxOracle {
    private static final int MOST_SOLUTIONS = 2_000;
    private static final int MOST_STEPS = 50_000;
    private static final int MOST_VARIABLES = 200;
    /** A link may miss what a solution needs by this much, which is well within a row's tolerance. */
    private static final double SLACK = 1e-8;
    /** Relative to the terms of a row. */
    private static final double ROUND_OFF = 1e-13;

    private final List<Solution> solutions = new ArrayList<>();
    private final Program program;
    private final SparseMatrix byColumn;
    private final int own;
    private final double weight;
    private final double[] values;
    /** By row, the least and the most that its terms can add up to, given the values so far. */
    private final double[] least;

    private final double[] most;
    /** By row, the round-off that its sums may have. */
    private final double[] roundOff;

    private int steps;

    private record Solution(double[] values, double cost, double[] lower, double[] upper) {}

    private ListedSolutions(Program program, int own, double weight) {
        this.program = program;
        this.own = own;
        this.weight = weight;
        this.byColumn = program.rows()
                .matrix()
                .transpose(program.rows().size(), 0, program.columns().size());
        this.values = new double[own];
        this.least = new double[program.rows().size()];
        this.most = new double[least.length];
        this.roundOff = new double[least.length];
        for (int column = 0; column < own; column++) {
            double size = Math.max(
                    Math.abs(program.columns().lower()[column]),
                    Math.abs(program.columns().upper()[column]));
            for (int at = byColumn.start(column); at < byColumn.end(column); at++) {
                roundOff[byColumn.indices()[at]] += ROUND_OFF * size * Math.abs(byColumn.values()[at]);
            }
        }
        for (int column = 0; column < program.columns().size(); column++) {
            count(column, program.columns().lower()[column], program.columns().upper()[column], 1);
        }
    }

    static Optional<BoxOracle> of(Subproblem subproblem) {
        int own = subproblem.loaded.own.size();
        if (own > MOST_VARIABLES
                || !subproblem.loaded.own.stream()
                        .map(Variable::domain)
                        .allMatch(domain -> domain.isInteger() && Double.isFinite(domain.upper() - domain.lower()))) {
            return Optional.empty();
        }
        subproblem.load();
        subproblem.loaded.links.forEach(link -> link.setBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        Program program = subproblem.loaded.model.program();
        SparseMatrix matrix = program.rows().matrix();
        if (!program.structures().isEmpty()
                || IntStream.range(0, matrix.lines())
                        .anyMatch(row -> Arrays.stream(matrix.indices(), matrix.start(row), matrix.end(row))
                                        .filter(column -> column >= own)
                                        .count()
                                > 1)) {
            return Optional.empty();
        }
        ListedSolutions list = new ListedSolutions(program, own, subproblem.weight());
        return list.extend(0) ? Optional.of(list) : Optional.empty();
    }

    private void count(int column, double lower, double upper, int sign) {
        for (int at = byColumn.start(column); at < byColumn.end(column); at++) {
            double value = byColumn.values()[at];
            least[byColumn.indices()[at]] += sign * value * (value > 0 ? lower : upper);
            most[byColumn.indices()[at]] += sign * value * (value > 0 ? upper : lower);
        }
    }

    /** False if there are too many to list. */
    private boolean extend(int column) {
        if (column == own) {
            keep();
            return solutions.size() <= MOST_SOLUTIONS;
        }
        double lower = program.columns().lower()[column];
        double upper = program.columns().upper()[column];
        // Undoing a step by subtraction would let round-off pile up.
        int[] rows = Arrays.copyOfRange(byColumn.indices(), byColumn.start(column), byColumn.end(column));
        double[] leastBefore =
                Arrays.stream(rows).mapToDouble(row -> least[row]).toArray();
        double[] mostBefore = Arrays.stream(rows).mapToDouble(row -> most[row]).toArray();
        for (double value = Math.ceil(lower - Tolerances.INTEGRALITY);
                value <= upper + Tolerances.INTEGRALITY;
                value++) {
            Checkpoint.count(20);
            values[column] = value + 0.0;
            count(column, lower, upper, -1);
            count(column, value, value, 1);
            if (++steps > MOST_STEPS || (Arrays.stream(rows).allMatch(this::canHold) && !extend(column + 1))) {
                return false;
            }
            for (int at = 0; at < rows.length; at++) {
                least[rows[at]] = leastBefore[at];
                most[rows[at]] = mostBefore[at];
            }
        }
        return true;
    }

    private boolean canHold(int row) {
        double slack = SLACK + roundOff[row];
        return least[row] <= program.rows().upper()[row] + slack
                && most[row] >= program.rows().lower()[row] - slack;
    }

    private void keep() {
        double[] point = Arrays.copyOf(values, program.columns().size());
        double[] lower = new double[point.length - own];
        double[] upper = new double[lower.length];
        for (int k = 0; k < lower.length; k++) {
            lower[k] = Double.NEGATIVE_INFINITY;
            upper[k] = Double.POSITIVE_INFINITY;
            for (int at = byColumn.start(own + k); at < byColumn.end(own + k); at++) {
                int row = byColumn.indices()[at];
                double activity = program.rows().matrix().dot(row, point);
                double one = (program.rows().lower()[row] - roundOff[row] - activity) / byColumn.values()[at];
                double other = (program.rows().upper()[row] + roundOff[row] - activity) / byColumn.values()[at];
                lower[k] = Math.max(lower[k], Math.min(one, other));
                upper[k] = Math.min(upper[k], Math.max(one, other));
            }
        }
        solutions.add(new Solution(values.clone(), weight * program.objective(point), lower, upper));
    }

    @Override
    public Optional<Vertex> minimise(double[] prices, double[] lower, double[] upper) {
        Checkpoint.count((long) solutions.size() * prices.length);
        Solution best = null;
        double leastNet = Double.POSITIVE_INFINITY;
        for (Solution solution : solutions) {
            double net = solution.cost();
            for (int k = 0; k < prices.length; k++) {
                double from = Math.max(lower[k], solution.lower()[k]);
                double to = Math.min(upper[k], solution.upper()[k]);
                double earned = prices[k] == 0 ? 0 : prices[k] * link(solution, k, prices, lower, upper);
                net += from > to + SLACK ? Double.POSITIVE_INFINITY : -earned;
            }
            if (net < leastNet) {
                leastNet = net;
                best = solution;
            }
        }
        if (best == null) {
            return Optional.empty();
        }
        double[] links = new double[prices.length];
        for (int k = 0; k < links.length; k++) {
            links[k] = link(best, k, prices, lower, upper);
        }
        return Optional.of(new Vertex(links, best.cost(), leastNet, best.values()));
    }

    private static double link(Solution solution, int k, double[] prices, double[] lower, double[] upper) {
        double wanted = prices[k] > 0 ? solution.upper()[k] : solution.lower()[k];
        return wanted < lower[k] ? lower[k] : wanted > upper[k] ? upper[k] : wanted;
    }
}
