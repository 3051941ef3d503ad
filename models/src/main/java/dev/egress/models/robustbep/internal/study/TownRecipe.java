package dev.egress.models.robustbep.internal.study;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.robustbep.Conditions;
import dev.egress.instances.robustbep.Ranges;
import dev.egress.instances.robustbep.RobustEvacuation;
import dev.egress.modeling.Capability;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.models.robustbep.internal.core.Town;
import dev.egress.models.robustbep.internal.paper.NominalModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Draws look-alikes of the paper's Kaiserslautern case, whose data it does not print. A round trip takes 10 to 20 minutes by its
 * sink, and up to 4 more by its source. Each may take a minute more or less, and one bus may fail.
 *
 * @param expected the set's expected time, as a multiple of the nominal scenario's
 * @param nominalFactor the nominal limit, as a multiple of the nominal optimum
 * @param worstFactor the same for the worst-case limit
 */
public record TownRecipe(
        int sources,
        int sinks,
        int buses,
        int loads,
        Spread size,
        double expected,
        double nominalFactor,
        double worstFactor) {
    public static final TownRecipe PAPER = new TownRecipe(4, 4, 3, 22, Spread.SMALL, 1.1, 1.25, 1.75);

    /** How many loads a source may have less, and more. */
    enum Spread {
        SMALL(1, 1),
        MEDIUM(1, 2),
        LARGE(2, 2);

        private final int less;
        private final int more;

        Spread(int less, int more) {
            this.less = less;
            this.more = more;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public TownRecipe {
        Parameters.requireBetween("sources", sources, 1, 20);
        Parameters.requireBetween("sinks", sinks, 1, 20);
        Parameters.requireBetween("buses", buses, 1, 50);
        Parameters.requireBetween("loads", loads, sources, 500);
        // The limits are multiples of the nominal optimum, whose model has so many integer variables.
        Parameters.requireBetween("sources times sinks times buses", sources * sinks * buses, 1, 2000);
        if (!DoubleStream.of(expected, nominalFactor, worstFactor).allMatch(factor -> factor >= 1 && factor <= 100)) {
            throw new IllegalArgumentException("expected, nominalFactor and worstFactor must be from 1 to 100");
        }
    }

    /** A seed gives the same town whatever the uncertainty and the limits are. */
    public RobustEvacuation draw(long seed) {
        Random random = Parameters.random(seed);
        List<Integer> waiting = new ArrayList<>(Collections.nCopies(sources, 1));
        random.ints((long) loads - sources, 0, sources).forEach(source -> waiting.set(source, waiting.get(source) + 1));
        int share = (loads + Spread.LARGE.more * sources + sinks - 1) / sinks;
        List<Integer> capacities =
                random.ints(sinks, share, share + share / 2 + 1).boxed().toList();
        List<Integer> bySink = random.ints(sinks, 10, 21).boxed().toList();
        List<List<Integer>> times = Stream.generate(() ->
                        bySink.stream().map(time -> time + random.nextInt(5)).toList())
                .limit(sources)
                .toList();
        RobustEvacuation certain = new RobustEvacuation(buses, waiting, capacities, times, null, null, null, null);
        // A proof can take long for many buses, and a limit on nodes gives every machine the same figure.
        double optimum = Solvers.preferred(Capability.INTEGER_VARIABLES, Capability.NODE_LIMIT)
                .solve(
                        NominalModel.of(Town.of(certain)).model(),
                        SolveOptions.builder().nodeLimit(nodeLimit()).build())
                .objective();
        double estimate = (double) loads * (double) certain.nominal().totalTime() / (sources * sinks * buses);
        IntFunction<List<List<Integer>>> slower =
                by -> times.stream().map(row -> shifted(row, by)).toList();
        Conditions lower = new Conditions(Math.max(1, buses - 1), shifted(waiting, -size.less), slower.apply(-1));
        Conditions upper = new Conditions(buses, shifted(waiting, size.more), slower.apply(1));
        Ranges ranges = new Ranges(lower, upper, Math.ceil(expected * estimate));
        return new RobustEvacuation(
                buses, waiting, capacities, times, ranges, null, nominalFactor * optimum, worstFactor * optimum);
    }

    /** A node takes longer in a larger model. */
    private long nodeLimit() {
        return Math.min(20_000, 2_000_000 / (sources * sinks * buses));
    }

    private static List<Integer> shifted(List<Integer> values, int by) {
        return values.stream().map(value -> Math.max(0, value + by)).toList();
    }
}
