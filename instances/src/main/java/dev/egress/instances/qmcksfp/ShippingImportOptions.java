package dev.egress.instances.qmcksfp;

import dev.egress.instances.internal.Parameters;

/**
 * How a static network becomes one over time.
 *
 * @param commodities how many to keep, the largest first, or 0 for all
 * @param share what the demands are multiplied by
 * @param longestTime for a multicommodity file, the steps that its dearest arc takes
 * @param step for TNTP, the minutes in a step
 * @param timeUnit for TNTP, the minutes in a unit of the free-flow times
 */
public record ShippingImportOptions(
        int k, int commodities, double share, int longestTime, double step, double timeUnit) {
    public static final ShippingImportOptions DEFAULTS = new ShippingImportOptions(3, 0, 1, 10, 1, 1);

    public ShippingImportOptions {
        Parameters.requireBetween("k", k, 1, Integer.MAX_VALUE);
        Parameters.requireBetween("commodities", commodities, 0, Integer.MAX_VALUE);
        Parameters.requireBetween("longestTime", longestTime, 1, Shipping.LONGEST_HORIZON);
        if (!(share > 0 && step > 0 && timeUnit > 0)) {
            throw new IllegalArgumentException("share, step and timeUnit must be above zero");
        }
    }
}
