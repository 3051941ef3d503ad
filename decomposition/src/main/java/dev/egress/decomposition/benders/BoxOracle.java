package dev.egress.decomposition.benders;

import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import java.util.Optional;
import java.util.function.Function;

/** Solves an integer subproblem whose links are free within a box, and earn a price. This is its Lagrangian relaxation. */
interface BoxOracle {
    /**
     * A solution, with the links' values in it.
     *
     * @param bound no solution within the box has a lower cost less earnings
     */
    record Vertex(double[] links, double cost, double bound, double[] values) {
        double net(double[] prices) {
            double net = cost;
            for (int k = 0; k < links.length; k++) {
                net -= prices[k] * links[k];
            }
            return net;
        }
    }

    /** The solution of least cost less earnings, or none if the box has none. A link with a price has finite bounds. */
    Optional<Vertex> minimise(double[] prices, double[] lower, double[] upper);

    /** Asks the backend. Its vertices have the values of the subproblem's own variables. */
    static BoxOracle of(Subproblem subproblem) {
        return (prices, lower, upper) -> {
            subproblem.load();
            return search(subproblem.loaded, subproblem.weight(), prices, lower, upper, subproblem.loaded::ownValues);
        };
    }

    /** {@code weight} is what a unit of the model's objective costs. */
    static Optional<Vertex> search(
            BlockModel loaded,
            double weight,
            double[] prices,
            double[] lower,
            double[] upper,
            Function<Result, double[]> values) {
        for (int k = 0; k < prices.length; k++) {
            loaded.links.get(k).setBounds(lower[k], upper[k]);
            loaded.links.get(k).setCost(-prices[k] / weight);
        }
        Result result = loaded.solveExactly();
        loaded.links.forEach(link -> link.setCost(0));
        if (result.status() == Status.UNBOUNDED) {
            throw new Recourse.Bottomless();
        }
        return Optional.of(result)
                .filter(Result::hasSolution)
                .map(found -> new Vertex(
                        loaded.links.stream().mapToDouble(found::value).toArray(),
                        weight * found.value(loaded.model.objective()),
                        weight * found.bound(),
                        values.apply(found)));
    }
}
