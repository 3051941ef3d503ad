package dev.egress.models.hurricane.internal.paper;

import dev.egress.instances.hurricane.Costs;
import dev.egress.models.hurricane.internal.core.Answers;
import dev.egress.models.hurricane.internal.core.SearchState;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The percentages in the paper's tables of policies, from each policy's costs in the same storms. */
public final class PolicyStatistics {
    /** The columns of Tables 7, 9 and 12. */
    public enum Part {
        FIXED,
        INVENTORY,
        PENALTY,
        EMERGENCY,
        PURCHASE,
        TRANSPORT;

        double of(Costs costs) {
            return switch (this) {
                case FIXED -> costs.fixed();
                case INVENTORY -> costs.inventory();
                case PENALTY -> costs.penalty();
                case EMERGENCY -> costs.emergency();
                case PURCHASE -> costs.purchase();
                case TRANSPORT -> costs.transport();
            };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private record Percentage(double value, double halfWidth) {}

    private PolicyStatistics() {}

    public static String shareOf(String policy, Part part) {
        return policy + ": " + part + " (%)";
    }

    /** What the first policy saves, in percent of this one's cost: the paper's P-Gap. */
    public static String savingOver(String policy) {
        return "saving over " + policy + " (%)";
    }

    static void countShares(SearchState search, String policy, List<Costs> costs) {
        if (sum(costs, Costs::total) > 0) {
            for (Part part : Part.values()) {
                Percentage share = percentage(costs, part::of, costs);
                search.count(shareOf(policy, part), share.value());
                if (part == Part.EMERGENCY) {
                    search.count(Answers.halfWidthOf(shareOf(policy, part)), share.halfWidth());
                }
            }
        }
    }

    static void countSaving(SearchState search, String policy, List<Costs> first, List<Costs> own) {
        if (sum(own, Costs::total) > 0) {
            Percentage paid = percentage(first, Costs::total, own);
            search.count(savingOver(policy), 100 - paid.value());
            search.count(Answers.halfWidthOf(savingOver(policy)), paid.halfWidth());
        }
    }

    /** A ratio of two means over the same storms. Its interval comes from the residuals, by the delta method. */
    private static Percentage percentage(List<Costs> above, ToDoubleFunction<Costs> part, List<Costs> below) {
        double total = sum(below, Costs::total);
        double ratio = sum(above, part) / total;
        List<Double> residuals = IntStream.range(0, above.size())
                .mapToObj(storm -> part.applyAsDouble(above.get(storm))
                        - ratio * below.get(storm).total())
                .toList();
        return new Percentage(100 * ratio, 100 * Answers.estimate(residuals).halfWidth() * below.size() / total);
    }

    private static double sum(List<Costs> costs, ToDoubleFunction<Costs> part) {
        return costs.stream().mapToDouble(part).sum();
    }
}
