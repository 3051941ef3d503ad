package dev.egress.decomposition.benders;

import dev.egress.limits.Checkpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The cheapest convex combination of known solutions whose links average to a target, by the revised simplex method on a dense
 * inverse. It has one row for each link and one more, and is solved too often to go through a backend. Round-off here can only
 * weaken a cut, since the oracle gives the cut's constant.
 */
final class Mixture {
    private static final int MOST_PIVOTS = 500;
    private static final double LEAST_PIVOT = 1e-9;

    private final int links;
    private final double[] target;
    private final double[] centre;
    private final double[] reach;
    private final double[][] inverse;
    private final double[] amounts;
    private final double[] costs;
    private final List<Optional<BoxOracle.Vertex>> basics = new ArrayList<>();
    private final double[] duals;

    /** The links may miss the target, at a cost that keeps each one's price within its reach of the centre. */
    Mixture(double[] target, double[] centre, double[] reach, BoxOracle.Vertex first) {
        this.links = target.length;
        this.target = target;
        this.centre = centre;
        this.reach = reach;
        this.inverse = new double[links + 1][links + 1];
        this.amounts = new double[links + 1];
        this.costs = new double[links + 1];
        this.duals = new double[links + 1];
        for (int k = 0; k < links; k++) {
            double offset = first.links()[k] - target[k];
            int sign = offset > 0 ? -1 : 1;
            inverse[k][k] = sign;
            inverse[k][links] = -sign * offset;
            amounts[k] = Math.abs(offset);
            costs[k] = sign * centre[k] + reach[k];
            basics.add(Optional.empty());
        }
        inverse[links][links] = 1;
        amounts[links] = 1;
        costs[links] = first.cost();
        basics.add(Optional.of(first));
        updateDuals();
    }

    double[] prices() {
        return Arrays.copyOf(duals, links);
    }

    /** The combination's cost. */
    double value() {
        return duals[links];
    }

    /** For each link, the mean distance of the combined solutions from the target. */
    double[] spread() {
        double[] spread = new double[links];
        for (int row = 0; row <= links; row++) {
            double amount = amounts[row];
            basics.get(row)
                    .ifPresent(vertex ->
                            Arrays.setAll(spread, k -> spread[k] + amount * Math.abs(vertex.links()[k] - target[k])));
        }
        return spread;
    }

    void optimise(List<BoxOracle.Vertex> known, double tolerance) {
        for (int pivot = 0; pivot < MOST_PIVOTS && (boundPrices() || takeBest(known, tolerance)); pivot++) {
            Checkpoint.count((long) links * (3 * links + known.size()));
            updateDuals();
        }
    }

    private boolean boundPrices() {
        for (int k = 0; k < links; k++) {
            if (Math.abs(duals[k] - centre[k]) > reach[k] * (1 + 1e-6)) {
                double[] column = new double[links + 1];
                column[k] = Math.signum(duals[k] - centre[k]);
                return enter(column, column[k] * centre[k] + reach[k], Optional.empty());
            }
        }
        return false;
    }

    private boolean takeBest(List<BoxOracle.Vertex> known, double tolerance) {
        double atTarget = 0;
        for (int k = 0; k < links; k++) {
            atTarget += duals[k] * target[k];
        }
        BoxOracle.Vertex best = null;
        double least = value() - atTarget - tolerance;
        for (BoxOracle.Vertex vertex : known) {
            double net = vertex.net(duals);
            if (net < least) {
                least = net;
                best = vertex;
            }
        }
        if (best == null) {
            return false;
        }
        double[] column = new double[links + 1];
        for (int k = 0; k < links; k++) {
            column[k] = best.links()[k] - target[k];
        }
        column[links] = 1;
        return enter(column, best.cost(), Optional.of(best));
    }

    private boolean enter(double[] column, double cost, Optional<BoxOracle.Vertex> vertex) {
        double[] direction = new double[links + 1];
        int leaving = -1;
        for (int row = 0; row <= links; row++) {
            for (int k = 0; k <= links; k++) {
                direction[row] += inverse[row][k] * column[k];
            }
            if (direction[row] > LEAST_PIVOT
                    && (leaving < 0 || amounts[row] * direction[leaving] < amounts[leaving] * direction[row])) {
                leaving = row;
            }
        }
        if (leaving < 0) {
            return false;
        }
        amounts[leaving] /= direction[leaving];
        for (int k = 0; k <= links; k++) {
            inverse[leaving][k] /= direction[leaving];
        }
        for (int row = 0; row <= links; row++) {
            double factor = row == leaving ? 0 : direction[row];
            amounts[row] = Math.max(0, amounts[row] - factor * amounts[leaving]);
            for (int k = 0; k <= links; k++) {
                inverse[row][k] -= factor * inverse[leaving][k];
            }
        }
        costs[leaving] = cost;
        basics.set(leaving, vertex);
        return true;
    }

    private void updateDuals() {
        Arrays.fill(duals, 0);
        for (int row = 0; row <= links; row++) {
            for (int k = 0; k <= links; k++) {
                duals[k] += costs[row] * inverse[row][k];
            }
        }
    }
}
