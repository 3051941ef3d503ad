package dev.egress.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variables;
import dev.egress.modeling.backend.Backend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** The program that {@link ResourceCases} runs in a process of its own. */
final class Probe {
    static final Path PROCESS_STATUS = Path.of("/proc/self/status");

    private static final int WARM_UP = 2_000;
    private static final int SOLVES = 10_000;

    private Probe() {}

    public static void main(String[] arguments) throws ReflectiveOperationException, IOException {
        Solver solver = Solvers.raw(Class.forName(arguments[0])
                .asSubclass(Backend.class)
                .getConstructor()
                .newInstance());
        switch (arguments[1]) {
            case "quiet" -> solveAllSorts(solver);
            case "verbose" ->
                solver.solve(
                        ControlCases.small(solver),
                        SolveOptions.builder().verbose(true).build());
            default -> {
                solveRepeatedly(solver, WARM_UP);
                long before = residentKilobytes();
                solveRepeatedly(solver, SOLVES);
                System.out.println(residentKilobytes() - before);
            }
        }
    }

    private static void solveAllSorts(Solver solver) {
        Random random = new Random(1);
        boolean integer = solver.capabilities().contains(Capability.INTEGER_VARIABLES);
        for (int round = 0; round < 40; round++) {
            SolveOptions options = SolveOptions.builder()
                    .threads(1 + round % 2)
                    .seed(round % 3)
                    .build();
            if (solver.capabilities().contains(Capability.CONTINUOUS_VARIABLES)) {
                solver.solve(Samples.linear(random), options);
            }
            if (integer) {
                solver.solve(Enumerable.nonlinear(random, false).model, options);
            }
        }
        // Among these are some on which HiGHS 1.12.0 prints a debugging line.
        for (int seed = 0; seed < 300 && integer; seed++) {
            solver.solve(Samples.Knapsack.of(new Random(seed), 8).model());
        }
        solver.solve(
                integer ? Samples.hard() : Samples.slowLinear(),
                SolveOptions.builder().timeLimit(0.1).build());
    }

    /** Mixes fresh solves, re-solves of an edited session and, as one in ten, mixed-integer solves with callbacks. */
    private static void solveRepeatedly(Solver solver, int count) {
        boolean continuous = solver.capabilities().contains(Capability.CONTINUOUS_VARIABLES);
        boolean integer = solver.capabilities().contains(Capability.INTEGER_VARIABLES);
        SolveOptions listening = SolveOptions.builder().onProgress(event -> {}).build();
        Model live = packing(!continuous);
        try (Session session = solver.open(live)) {
            for (int solve = 0; solve < count; solve++) {
                Result result;
                if (solve % 10 == 0 && integer) {
                    Model model = packing(true);
                    model.lazyConstraints(
                            point -> List.of(model.variables().get(0).le(1)));
                    try (Session own = solver.open(model)) {
                        result = own.solve(listening);
                    }
                } else if (solve % 2 == 0) {
                    result = solver.solve(packing(!continuous));
                } else {
                    live.variables().get(0).setCost(solve % 7);
                    result = session.solve();
                }
                assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            }
        }
    }

    private static Model packing(boolean integer) {
        Model model = new Model("packing");
        Variables<Integer> x = model.variables("x", Samples.range(3), key -> new Domain(0, 4, integer, false));
        model.forAll(
                "pair", x.keys(), key -> x.get(key).plus(x.get((key + 1) % 3)).le(3));
        model.maximize(x.sum());
        return model;
    }

    private static long residentKilobytes() throws IOException {
        // OR-Tools frees its small wrappers in finalizers.
        System.gc();
        return Files.readAllLines(PROCESS_STATUS).stream()
                .filter(line -> line.startsWith("RssAnon:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow();
    }
}
