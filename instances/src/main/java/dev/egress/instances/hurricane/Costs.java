package dev.egress.instances.hurricane;

/**
 * A cost in the parts of the paper's Table 7.
 *
 * @param inventory of items and of people
 * @param purchase less what salvage brings back
 */
public record Costs(
        double fixed, double inventory, double penalty, double emergency, double purchase, double transport) {
    public static final Costs NONE = new Costs(0, 0, 0, 0, 0, 0);

    public double total() {
        return fixed + inventory + penalty + emergency + purchase + transport;
    }

    public Costs plus(Costs other, double weight) {
        return new Costs(
                fixed + weight * other.fixed,
                inventory + weight * other.inventory,
                penalty + weight * other.penalty,
                emergency + weight * other.emergency,
                purchase + weight * other.purchase,
                transport + weight * other.transport);
    }
}
