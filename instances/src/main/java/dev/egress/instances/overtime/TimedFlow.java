package dev.egress.instances.overtime;

import dev.egress.networks.FlowOverTime;
import dev.egress.networks.Fractions;
import java.util.List;
import org.hipparchus.fraction.BigFraction;

/**
 * A flow over time as a file has it, with exact numbers as text such as "19/3". It is a weighted sum of parts, each of which must be a
 * flow by itself. Most plans have one part, of weight 1.
 */
public record TimedFlow(List<Part> parts) {
    public TimedFlow {
        parts = List.copyOf(parts);
    }

    /** A flow that enters the plan with this weight. */
    public record Part(String weight, List<Rate> rates) {
        public Part {
            rates = List.copyOf(rates);
            requireNumbers(weight);
        }
    }

    /** Flow enters the arc at this rate from one moment up to another. In discrete time, step t runs from t to t + 1. */
    public record Rate(int arc, String from, String to, String rate) {
        public Rate {
            requireNumbers(from, to, rate);
            if (Fractions.parse(from).compareTo(Fractions.parse(to)) > 0) {
                throw new IllegalArgumentException("the rate ends at " + to + ", before it starts at " + from);
            }
        }
    }

    public static TimedFlow of(FlowOverTime flow) {
        return of(List.of(new FlowOverTime.Part(BigFraction.ONE, flow)));
    }

    public static TimedFlow of(List<FlowOverTime.Part> parts) {
        return new TimedFlow(parts.stream()
                .map(part -> new Part(Fractions.text(part.weight()), ratesOf(part.flow())))
                .toList());
    }

    public static List<Rate> ratesOf(FlowOverTime flow) {
        return flow.arcs().stream()
                .flatMap(arc -> flow.pieces(arc).stream()
                        .map(piece -> new Rate(
                                arc,
                                Fractions.text(piece.from()),
                                Fractions.text(piece.to()),
                                Fractions.text(piece.rate()))))
                .toList();
    }

    public static FlowOverTime flowOf(List<Rate> rates) {
        FlowOverTime.Builder flow = FlowOverTime.builder();
        rates.forEach(rate -> flow.add(
                rate.arc(), Fractions.parse(rate.from()), Fractions.parse(rate.to()), Fractions.parse(rate.rate())));
        return flow.build();
    }

    public List<FlowOverTime.Part> toParts() {
        return parts.stream()
                .map(part -> new FlowOverTime.Part(Fractions.parse(part.weight()), flowOf(part.rates())))
                .toList();
    }

    private static void requireNumbers(String... texts) {
        for (String text : texts) {
            BigFraction value = Fractions.parse(text);
            if (value.signum() < 0 || value.doubleValue() > 1e18) {
                throw new IllegalArgumentException("a time, rate or weight must be from 0 to 1e18, not " + text);
            }
        }
    }
}
