package dev.egress.modeling.internal.conic;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.backend.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Keeps solutions away from the surface of cones that do not bind. A simplex method ends in a corner even where that gains nothing, and
 * the corners of an outer approximation are outside the cone, so it would take many rounds to make such a cone hold. A margin is free
 * while its dual is zero, and is taken back as soon as it is not.
 */
public final class Margins {
    /** The shares that a cone's margin may have, from the first try to the last. */
    private static final double[] SHARES = {0.03, 1e-3, 1e-5};

    private final List<ExtendedCone> cones;

    /** How many of its margins each cone has lost. */
    private final Map<ExtendedCone, Integer> losses = new HashMap<>();

    private int firstRow;

    Margins(List<ExtendedCone> cones) {
        this.cones = cones;
    }

    /** Tells where the cones' rows begin in the program that is being built. */
    void noteFirstRow(int row) {
        firstRow = row;
    }

    /** For each cone, the price of the row of its sum. */
    private double[] prices(double[] duals) {
        double[] prices = new double[cones.size()];
        for (int at = 0, end = firstRow; at < prices.length; at++) {
            end += cones.get(at).rowCount();
            prices[at] = cones.get(at).rowCount() == 0 ? 0 : Math.abs(duals[end - 1]);
        }
        return prices;
    }

    /** The bound that the answer's duals prove for the approximation without its margins. */
    public double boundWithout(Outcome solved) {
        double[] duals = solved.duals();
        double[] prices = duals == null ? new double[cones.size()] : prices(duals);
        return solved.bound()
                - IntStream.range(0, prices.length)
                        .mapToDouble(at -> costOfMargins(cones.get(at), prices[at], solved))
                        .sum();
    }

    private static double costOfMargins(ExtendedCone cone, double price, Outcome solved) {
        return cone.margin() == 0 ? 0 : price * cone.margin() + cone.costOfLift(requireNonNull(solved.reducedCosts()));
    }

    /** Gives a margin to the cones that the solution breaks for no gain, and returns whether one that costs something was taken back. */
    public boolean adjustTo(Outcome solved) {
        double[] duals = solved.duals();
        double[] values = solved.values();
        if (duals == null || values == null) {
            return false;
        }
        double[] prices = prices(duals);
        boolean withdrawn = false;
        for (int at = 0; at < prices.length; at++) {
            ExtendedCone cone = cones.get(at);
            int lost = losses.getOrDefault(cone, 0);
            if (costOfMargins(cone, prices[at], solved) > 0) {
                withdraw(cone);
                withdrawn = true;
            } else if (prices[at] == 0 && lost < SHARES.length && !Cones.holds(cone.cone, values, Cones.PRECISE)) {
                cone.setMargin(SHARES[lost]);
                cone.liftSecondIfZero(values, SHARES[lost] / SHARES[0]);
            }
        }
        return withdrawn;
    }

    private void withdraw(ExtendedCone cone) {
        cone.dropMargins();
        losses.merge(cone, 1, Integer::sum);
    }

    /** For an answer that proves nothing while there are margins. Returns whether there were any. */
    public boolean withdrawAll() {
        List<ExtendedCone> tightened =
                cones.stream().filter(cone -> cone.margin() > 0).toList();
        tightened.forEach(this::withdraw);
        return !tightened.isEmpty();
    }

    public void reset() {
        withdrawAll();
        losses.clear();
    }
}
