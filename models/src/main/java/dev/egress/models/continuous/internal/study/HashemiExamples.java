package dev.egress.models.continuous.internal.study;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.instances.continuous.Exact;
import dev.egress.instances.continuous.Line;
import dev.egress.instances.continuous.Profile;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.networks.Fractions;
import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Examples 3.1 and 3.2 of the paper, whose network it takes from Philpott and Craddock. */
public final class HashemiExamples {
    public static final ContinuousNetwork FIRST = withTransit(2);
    public static final ContinuousNetwork SECOND = withTransit(1);

    private HashemiExamples() {}

    private static ContinuousNetwork withTransit(int transit) {
        Exact amount = Exact.of("8");
        return new ContinuousNetwork(
                TimeModel.CONTINUOUS,
                Exact.of("10"),
                List.of(node("1", amount, null), node("2", null, null), node("3", null, null), node("4", null, amount)),
                List.of(
                        arc("1", "2", transit, "0.6", line("1", "0.6")),
                        arc("1", "3", 2, "0.8", line("12", "-1")),
                        arc("2", "3", transit, "0.8", line("1", "1.4")),
                        arc("2", "4", transit, "2.2", line("20", "1")),
                        arc("3", "4", transit, "1.6", line("6", "-0.2"))));
    }

    private static ContinuousNetwork.Node node(String name, @Nullable Exact initial, @Nullable Exact required) {
        return new ContinuousNetwork.Node(name, initial, required, null, null, null);
    }

    private static ContinuousNetwork.Arc arc(String from, String to, int transit, String capacity, Line cost) {
        return new ContinuousNetwork.Arc(
                from,
                to,
                Profile.constant(new BigFraction(transit)),
                Profile.constant(Fractions.parse(capacity)),
                Profile.of(cost));
    }

    private static Line line(String atZero, String slope) {
        return new Line(Fractions.parse(atZero), Fractions.parse(slope));
    }
}
