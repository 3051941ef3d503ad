package dev.egress.tests.benchmarks;

import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Tolerances;
import dev.egress.tests.published.OrLibrary;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Times the decompositions on the OR-Library sets, one run of each instance. A wrong optimum or bound fails it. */
public final class OrLibraryRace {
    private OrLibraryRace() {}

    /** Takes a solver, and then any of the sets' names. */
    public static void main(String[] arguments) {
        Solver solver = Solvers.named(arguments[0]);
        PricingOptions all = PricingOptions.DEFAULTS;
        for (String set : List.of(arguments).subList(1, arguments.length)) {
            switch (set) {
                case "cap" -> run(set, OrLibrary.warehouses(), solver, all, 120);
                case "gap-small" -> run(set, OrLibrary.assignments(".*_."), solver, all, 120);
                case "gap-100" -> run(set, OrLibrary.assignments("c..100"), solver, all, 120);
                case "switches" -> switches(solver);
                default -> run(set, OrLibrary.binPackings(set + ".*"), solver, all, 60);
            }
        }
    }

    private static void switches(Solver solver) {
        int strong = PricingOptions.DEFAULTS.strongCandidates();
        run("warm-up", OrLibrary.assignments("c1060_."), solver, PricingOptions.DEFAULTS, 60);
        new TreeMap<>(Map.of(
                        "u250_00-04", OrLibrary.binPackings("u250_0[0-4]"), "gap-100", OrLibrary.assignments("c..100")))
                .forEach((name, cases) -> {
                    run(name, cases, solver, PricingOptions.DEFAULTS, 60);
                    run(name + " without smoothing", cases, solver, new PricingOptions(false, true, true, strong), 60);
                    run(name + " without diving", cases, solver, new PricingOptions(true, false, true, strong), 60);
                });
    }

    private static void run(
            String label, List<OrLibrary.Case> cases, Solver solver, PricingOptions settings, int limit) {
        List<Summary> runs = new ArrayList<>();
        for (OrLibrary.Case instance : cases) {
            Result result = instance.method()
                    .solve(
                            solver,
                            settings,
                            SolveOptions.builder().timeLimit(limit).build());
            double slack = Tolerances.GAP * Math.abs(instance.optimum());
            if (result.hasSolution()
                    && (instance.optimum() < Math.min(result.objective(), result.bound()) - slack
                            || instance.optimum() > Math.max(result.objective(), result.bound()) + slack)) {
                throw new IllegalStateException(
                        instance.name() + " has the optimum " + instance.optimum() + ", but ended " + result);
            } else if (result.status() != Status.OPTIMAL) {
                System.out.println("  " + instance.name() + ": " + result + " after "
                        + result.summary().nodes() + " nodes");
            }
            runs.add(result.summary());
        }
        System.out.printf(
                Locale.ROOT,
                "%s on %s: %d of %d proven within %d s each; %.1f s in all, at most %.1f s; %d nodes%n",
                label,
                solver.name(),
                runs.stream().filter(run -> run.status() == Status.OPTIMAL).count(),
                runs.size(),
                limit,
                runs.stream().mapToDouble(Summary::seconds).sum(),
                runs.stream().mapToDouble(Summary::seconds).max().orElse(0),
                runs.stream().mapToLong(Summary::nodes).sum());
    }
}
