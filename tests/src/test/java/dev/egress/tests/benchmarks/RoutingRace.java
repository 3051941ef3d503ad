package dev.egress.tests.benchmarks;

import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.tests.published.Solomon;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Times the routing tutorial on Solomon's instances, one run of each. A value against the literature's fails it. */
public final class RoutingRace {
    private RoutingRace() {}

    /** Takes a solver, the number of customers, the seconds for each instance, and perhaps a pattern of names. */
    public static void main(String[] arguments) throws IOException {
        Solver solver = Solvers.named(arguments[0]);
        SolveOptions limits = SolveOptions.builder()
                .timeLimit(Double.parseDouble(arguments[2]))
                .build();
        List<Solomon> instances =
                Solomon.matching(arguments.length > 3 ? arguments[3] : ".*", Integer.parseInt(arguments[1]));
        int proved = 0;
        for (Solomon instance : instances) {
            Result result = instance.solve(solver, limits);
            if (result.bound() > (double) instance.optimum()
                    || (result.hasSolution() && result.objective() < (double) instance.optimum())) {
                throw new IllegalStateException(instance + " ended " + result);
            }
            proved += result.status() == Status.OPTIMAL ? 1 : 0;
            Summary summary = result.summary();
            System.out.printf(
                    Locale.ROOT,
                    "%-6s %-8s %6.0f to %6.0f of %6d %6.1f s %4d nodes  %s%n",
                    instance.name(),
                    result.status(),
                    result.bound(),
                    summary.objective().orElse(Double.NaN),
                    instance.optimum(),
                    summary.seconds(),
                    summary.nodes(),
                    summary.timeSplit().stream()
                            .map(share -> String.format(Locale.ROOT, "%s %.1f", share.part(), share.seconds()))
                            .collect(Collectors.joining(", ")));
        }
        System.out.println(proved + " of " + instances.size() + " proved on " + solver.name());
    }
}
