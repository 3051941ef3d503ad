package dev.egress.tests.benchmarks;

import dev.egress.modeling.Cancellation;
import dev.egress.modeling.InputException;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.plugin.Job;
import dev.egress.plugin.Method;
import dev.egress.plugin.Problems;
import dev.egress.plugin.Report;
import dev.egress.plugin.Setting;
import dev.egress.tests.Invocation;
import dev.egress.tests.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Measures how long after a time limit, or a cancellation, each method of each problem hands in its checked answer. */
final class OverrunTrial {
    private static final int SECONDS = 2;
    private static final int SECONDS_UNTIL_KILLED = 12;

    /** {@code instance} holds the generator's parameters, or the path of a benchmark file. */
    private record Case(String problem, String instance, String settings) {}

    /** About ten times the size of each paper's usual instances. */
    private static final List<Case> CASES = List.of(
            new Case("zepp", "rows=100 columns=100 zones=1000 safe=10 horizon=400 convergent=false flood=0", ""),
            new Case("zepp", "rows=60 columns=60 zones=400 safe=10 horizon=200", "nonPreemptive=true"),
            new Case("zepp", "rows=60 columns=60 zones=400 safe=10 horizon=200 flood=0", "objective=clearance"),
            new Case("qmcksfp", "nodes=320 arcs=1600 commodities=120", ""),
            new Case("bep", "sources=32 sinks=32 longest=900", ""),
            new Case("robust-bep", "sources=12 sinks=12 buses=10 loads=220", ""),
            new Case("endpptc", "height=15 width=15 stepSeconds=12", ""),
            new Case("relief", "centres=120 newShelters=120 areas=200 periods=3", ""),
            new Case("rate-scheduling", "activities=250 resources=10", ""),
            new Case("hurricane", "demandPoints=30 shelters=30 states=10", ""),
            new Case("hurricane", "demandPoints=30 shelters=30 states=10", "model=two-stage"),
            new Case("lossy-flow", "side=18 badNodes=8", ""),
            new Case("min-cost-flow", "nodes=160000", ""),
            new Case("quickest-flow", "nodes=2000 arcs=20000", "amount=null horizon=1000000"),
            new Case("quickest-flow", "nodes=20000 arcs=200000 amount=1000000000", ""),
            new Case("earliest-arrival", "nodes=10000 degree=8 horizon=100", ""),
            new Case("earliest-arrival", "nodes=2000 degree=8 sources=20", ""),
            new Case("quickest-transshipment", "side=95 sources=20 sinks=10 largestSupply=20000", ""),
            new Case("quickest-multicommodity", "nodes=200 arcs=1000 commodities=10 amount=300 acyclic=true", ""),
            new Case("continuous-flow", "nodes=100 arcs=300 varying=true", ""),
            new Case("smps", "data/smps/storm/storm.cor", "samples=2000"),
            new Case("smps", "data/awkward/watson/watc-10.cor", ""),
            new Case("milp", "data/blocks/p1650-2.txt.lp", ""));

    private OverrunTrial() {}

    /** Takes "limit" or "cancel", a solver, and perhaps the problems to try, each as its name or as name/method. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> chosen = Arrays.stream(arguments).skip(2).toList();
        for (Case each : CASES) {
            List<String> methods = Problems.named(each.problem()).methods().stream()
                    .map(Method::name)
                    .filter(method -> chosen.isEmpty()
                            || chosen.contains(each.problem())
                            || chosen.contains(each.problem() + "/" + method))
                    .toList();
            if (!methods.isEmpty()) {
                System.out.println(each.problem() + " " + each.instance() + " " + each.settings());
                tryAll(each, methods, arguments[0], arguments[1]);
            }
        }
    }

    private static void tryAll(Case each, List<String> methods, String stop, String solver)
            throws IOException, InterruptedException {
        boolean generated = each.instance().contains("=");
        Path file = generated
                ? Files.writeString(
                        Files.createTempFile("overrun", ".json"),
                        Problems.generate(Problems.named(each.problem()), 1, settings(each.instance())))
                : SharedData.path(each.instance());
        for (String method : methods) {
            new ProcessBuilder(Invocation.javaCommand(
                            List.of("-Xmx6g"), OneRun.class, file.toString(), method, each.settings(), stop, solver))
                    .inheritIO()
                    .start()
                    .waitFor();
        }
        if (generated) {
            Files.delete(file);
        }
    }

    private static List<Setting> settings(String words) {
        return Arrays.stream(words.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .map(Setting::parse)
                .toList();
    }

    /** In a process of its own, so that no abandoned run disturbs the next. */
    static final class OneRun {
        private static volatile String whereLate = "";

        private OneRun() {}

        public static void main(String[] arguments) {
            String method = arguments[1];
            try {
                Job<?, ?> job = Job.open(Path.of(arguments[0]), null, method, settings(arguments[2]));
                Cancellation cancellation = new Cancellation();
                SolveOptions.Builder options = SolveOptions.builder().cancellation(cancellation);
                if (arguments[3].equals("limit")) {
                    options.timeLimit(SECONDS);
                } else {
                    after(SECONDS, cancellation::cancel);
                }
                Thread solving = Thread.currentThread();
                after(SECONDS + 1, () -> whereLate = "  late in " + placeOf(solving));
                after(SECONDS_UNTIL_KILLED, () -> end(method, "KILLED in " + placeOf(solving)));
                long startedAt = System.nanoTime();
                Report report = job.solve(Solvers.named(arguments[4]), options.build());
                double overrun = Math.max(0, (System.nanoTime() - startedAt) / 1e9 - SECONDS);
                end(
                        method,
                        String.format(
                                Locale.ROOT,
                                "%5.2f s over, %s (%s)%s",
                                overrun,
                                report.summary().status(),
                                report.summary().stopReason(),
                                whereLate));
            } catch (InputException refusal) {
                end(method, "refused" + whereLate);
            }
        }

        private static void after(int seconds, Runnable action) {
            CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(action);
        }

        private static String placeOf(Thread thread) {
            return Arrays.stream(thread.getStackTrace())
                    .filter(frame -> frame.getClassName().startsWith("dev.egress")
                            && !frame.getMethodName().startsWith("lambda")
                            && frame.getFileName() != null)
                    .limit(7)
                    .map(frame -> frame.getFileName().replace(".java", "") + ":" + frame.getLineNumber())
                    .collect(Collectors.joining(" < "));
        }

        private static void end(String method, String outcome) {
            System.out.printf(Locale.ROOT, "  %-28s %s%n", method, outcome);
            Runtime.getRuntime().halt(0);
        }
    }
}
