package dev.egress.tests.benchmarks;

import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.tests.verdicts.Referee;
import dev.egress.tests.verdicts.SmallModels;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Holds solvers against enumeration on a range of seeds, so that a long trial can be resumed. */
final class VerdictTrial {
    private static final SolveOptions LIMITS =
            SolveOptions.builder().timeLimit(20).build();

    private final Map<String, Integer> counts = new TreeMap<>();

    private VerdictTrial() {}

    /** Takes "random" or "neighbours", the first and the last seed, and the solvers. */
    public static void main(String[] arguments) {
        List<Solver> solvers =
                Arrays.stream(arguments).skip(3).map(Solvers::named).toList();
        VerdictTrial trial = new VerdictTrial();
        long last = Long.parseLong(arguments[2]);
        for (long seed = Long.parseLong(arguments[1]); seed <= last; seed++) {
            trial.judge(
                    seed, arguments[0].equals("random") ? SmallModels.of(seed) : SmallModels.neighbour(seed), solvers);
            if (seed % 1000 == 0 || seed == last) {
                System.out.println("up to seed " + seed + ": " + trial.counts);
            }
        }
    }

    private void judge(long seed, Model model, List<Solver> solvers) {
        Referee referee = new Referee(model);
        for (Solver solver : solvers) {
            Result result = solver.solve(model, LIMITS);
            count(solver, result.status().toString());
            count(solver, result.evidence().toString());
            result.summary().assurance().faults().forEach(fault -> {
                count(solver, fault.kind().toString());
                System.out.println("seed " + seed + " caught: " + fault.description());
            });
            referee.objection(result).ifPresent(objection -> {
                count(solver, "WRONG");
                System.out.println("seed " + seed + " WRONG: " + objection);
            });
        }
    }

    private void count(Solver solver, String what) {
        counts.merge(solver.name() + " " + what, 1, Integer::sum);
    }
}
