package dev.egress.tests.benchmarks;

import dev.egress.decomposition.pricing.DantzigWolfe;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.tests.published.BlockModels;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Times Dantzig-Wolfe decomposition with detected blocks on fresh models, and holds it to what a direct solve can say. */
public final class BlockRace {
    private static final SolveOptions LIMITS =
            SolveOptions.builder().timeLimit(30).build();

    private BlockRace() {}

    /** Takes a solver, the number of seeds, the seconds for each direct solve, and perhaps some of the families. */
    public static void main(String[] arguments) {
        Solver solver = Solvers.named(arguments[0]);
        SolveOptions forDirect = SolveOptions.builder()
                .timeLimit(Double.parseDouble(arguments[2]))
                .build();
        for (String family :
                arguments.length > 3 ? List.of(arguments).subList(3, arguments.length) : BlockModels.FAMILIES) {
            List<Summary> runs = new ArrayList<>();
            for (int seed = 1; seed <= Integer.parseInt(arguments[1]); seed++) {
                Model model = BlockModels.draw(family, seed);
                Result split = DantzigWolfe.on(solver).solve(model, LIMITS);
                Result direct = solver.solve(model, forDirect);
                if (refutes(direct, split, model.sense()) || refutes(split, direct, model.sense())) {
                    throw new IllegalStateException(
                            family + " " + seed + " ended " + split + ", and directly " + direct);
                }
                runs.add(split.summary());
            }
            System.out.printf(
                    Locale.ROOT,
                    "%s on %s: %d of %d proved; geometric mean %.2f s; seconds and nodes %s%n",
                    family,
                    solver.name(),
                    runs.stream().filter(run -> run.status() == Status.OPTIMAL).count(),
                    runs.size(),
                    Math.exp(runs.stream()
                            .mapToDouble(run -> Math.log(run.seconds()))
                            .average()
                            .orElse(0)),
                    runs.stream()
                            .map(run -> String.format(Locale.ROOT, "%.1f/%d", run.seconds(), run.nodes()))
                            .toList());
        }
    }

    private static boolean refutes(Result one, Result other, Sense sense) {
        return one.hasSolution() && sense.sign() * (other.bound() - one.objective()) > 1e-3;
    }
}
