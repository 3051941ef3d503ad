package dev.egress.tests.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.graph.MinCostFlowBase;
import dev.egress.instances.DataFile;
import dev.egress.instances.mincost.Dimacs;
import dev.egress.models.mincost.FlowRecipe;
import dev.egress.networks.FlowNetwork;
import dev.egress.networks.mincost.MinCostFlow;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.mincost.CapacityScalingMinimumCostFlow;
import org.jgrapht.alg.flow.mincost.MinimumCostFlowProblem;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/**
 * Our default minimum-cost flow beside OR-Tools, LEMON's network simplex and JGraphT, on the same networks in turn. Times are
 * of the solve alone, after a warm-up, and the median counts. Different costs fail it.
 */
public final class FlowRace {
    private static final List<FlowRecipe.Family> FAMILIES =
            List.of(FlowRecipe.Family.NETGEN, FlowRecipe.Family.GOTO, FlowRecipe.Family.GRID, FlowRecipe.Family.ROAD);
    private static final int LARGEST_FOR_JGRAPHT = 12;
    private static final Pattern LEMON_ANSWER =
            Pattern.compile("Run NetworkSimplex:.*?real: (\\S+?)s.*Min flow cost: (-?\\d+)", Pattern.DOTALL);

    private static final Pattern OR_TOOLS_ANSWER = Pattern.compile("solved (\\S+) (-?\\d+)");

    /** Another solver is stopped after so many seconds and so many times our own, and then gets some more for reading the file. */
    private static final double LEAST_LIMIT = 20;

    private static final double LIMIT_FACTOR = 1.5;
    private static final double READING_SECONDS = 8;

    /** Short solves are repeated, up to five times, while they have taken less than this together. */
    private static final double REPEAT_SECONDS = 1;

    private FlowRace() {}

    /** A run that was stopped has no cost, and its time is a lower bound. */
    private record Run(double seconds, OptionalLong cost) {}

    @FunctionalInterface
    private interface Contender {
        Run run() throws IOException, InterruptedException;
    }

    /** Takes the number of seeds, and then the powers of two for the numbers of nodes. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        int seeds = Integer.parseInt(arguments[0]);
        warmUp();
        System.out.println("family  nodes  seed    Egress  OR-Tools     LEMON   JGraphT");
        Map<String, List<double[]>> ratios = new LinkedHashMap<>();
        for (String power : List.of(arguments).subList(1, arguments.length)) {
            for (FlowRecipe.Family family : FAMILIES) {
                for (int seed = 1; seed <= seeds; seed++) {
                    double[] ratio = race(family, Integer.parseInt(power), seed);
                    Stream.of(family.toString(), "all")
                            .forEach(group -> ratios.computeIfAbsent(group, key -> new ArrayList<>())
                                    .add(ratio));
                }
            }
        }
        System.out.println("Geometric mean of their time over ours");
        ratios.forEach((group, own) -> System.out.printf(
                Locale.ROOT, "%-7s OR-Tools %6.2f  LEMON %6.2f%n", group, mean(own, 0), mean(own, 1)));
    }

    private static double mean(List<double[]> ratios, int column) {
        return Math.exp(ratios.stream()
                .mapToDouble(ratio -> Math.log(ratio[column]))
                .average()
                .orElseThrow());
    }

    private static void warmUp() {
        for (FlowRecipe.Family family : FAMILIES) {
            IntStream.of(8, 8, 8, 10, 10, 12, 12, 14)
                    .forEach(power -> ours(FlowRecipe.of(family, 1 << power).draw(0)));
            jgrapht(FlowRecipe.of(family, 512).draw(0));
        }
    }

    private static double[] race(FlowRecipe.Family family, int power, int seed)
            throws IOException, InterruptedException {
        FlowNetwork network = FlowRecipe.of(family, 1 << power).draw(seed);
        Path file = Files.createTempFile("race", ".min");
        List<Run> runs = new ArrayList<>();
        try (Writer out = Files.newBufferedWriter(file)) {
            Dimacs.write(network, out);
            out.flush();
            runs.add(median(() -> ours(network)));
            double limit = LEAST_LIMIT + LIMIT_FACTOR * runs.get(0).seconds();
            runs.add(external(
                    Invocation.javaCommand(List.of(), OrTools.class, file.toString()), OR_TOOLS_ANSWER, limit));
            runs.add(median(() -> external(List.of("dimacs-solver", "-long", file.toString()), LEMON_ANSWER, limit)));
        } finally {
            Files.delete(file);
        }
        if (power <= LARGEST_FOR_JGRAPHT) {
            runs.add(median(() -> jgrapht(network)));
        }
        if (runs.stream().flatMapToLong(run -> run.cost().stream()).distinct().count() != 1) {
            throw new IllegalStateException("the contenders disagree: " + runs);
        }
        System.out.printf(Locale.ROOT, "%-7s  2^%d  %4d", family, power, seed);
        runs.forEach(run -> System.out.printf(
                "%10s", (run.cost().isPresent() ? "" : ">") + String.format(Locale.ROOT, "%.4f", run.seconds())));
        System.out.println();
        return new double[] {
            runs.get(1).seconds() / runs.get(0).seconds(),
            runs.get(2).seconds() / runs.get(0).seconds()
        };
    }

    private static Run median(Contender contender) throws IOException, InterruptedException {
        List<Run> runs = new ArrayList<>();
        while (runs.size() < 5 && runs.stream().mapToDouble(Run::seconds).sum() < REPEAT_SECONDS) {
            runs.add(contender.run());
        }
        runs.sort(Comparator.comparingDouble(Run::seconds));
        return runs.get(runs.size() / 2);
    }

    private static Run timed(LongSupplier solve) {
        long startedAt = System.nanoTime();
        long cost = solve.getAsLong();
        return new Run((double) (System.nanoTime() - startedAt) / 1e9, OptionalLong.of(cost));
    }

    private static Run ours(FlowNetwork network) {
        return timed(() -> MinCostFlow.automatic().solve(network).optimum().cost());
    }

    /** In a process of its own, so that it can be stopped. */
    public static final class OrTools {
        private OrTools() {}

        public static void main(String[] arguments) throws IOException, InterruptedException {
            Loader.loadNativeLibraries();
            FlowNetwork network = Dimacs.read(new DataFile(arguments[0], Files.readString(Path.of(arguments[0]))));
            Run run = median(() -> orTools(network));
            System.out.println("solved " + run.seconds() + " " + run.cost().orElseThrow());
        }
    }

    private static Run orTools(FlowNetwork network) {
        var solver = new com.google.ortools.graph.MinCostFlow();
        IntStream.range(0, network.arcCount())
                .forEach(arc -> solver.addArcWithCapacityAndUnitCost(
                        network.tail(arc), network.head(arc), network.upper(arc), network.cost(arc)));
        IntStream.range(0, network.nodeCount()).forEach(node -> solver.setNodeSupply(node, network.supply(node)));
        Run run = timed(() -> {
            MinCostFlowBase.Status status = solver.solve();
            if (status != MinCostFlowBase.Status.OPTIMAL) {
                throw new IllegalStateException("OR-Tools ended as " + status);
            }
            return solver.getOptimalCost();
        });
        solver.delete();
        return run;
    }

    /** The program's own clock leaves out reading the file. */
    private static Run external(List<String> command, Pattern format, double limit)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        if (!process.waitFor((long) (limit + READING_SECONDS) + 1, TimeUnit.SECONDS)) {
            process.destroyForcibly().waitFor();
            return new Run(limit, OptionalLong.empty());
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher answer = format.matcher(output);
        if (!answer.find()) {
            throw new IOException(command.get(0) + " said: " + output);
        }
        return new Run(Double.parseDouble(answer.group(1)), OptionalLong.of(Long.parseLong(answer.group(2))));
    }

    private static Run jgrapht(FlowNetwork network) {
        Graph<Integer, Integer> graph = new DirectedWeightedPseudograph<>(null, null);
        IntStream.range(0, network.nodeCount()).forEach(graph::addVertex);
        IntStream.range(0, network.arcCount()).forEach(arc -> graph.addEdge(network.tail(arc), network.head(arc), arc));
        Graph<Integer, Integer> weighted =
                new AsWeightedGraph<>(graph, arc -> (double) network.cost(arc), false, false);
        var problem = new MinimumCostFlowProblem.MinimumCostFlowProblemImpl<>(
                weighted, node -> Math.toIntExact(network.supply(node)), arc -> Math.toIntExact(network.upper(arc)));
        return timed(() -> Math.round(new CapacityScalingMinimumCostFlow<Integer, Integer>()
                .getMinimumCostFlow(problem)
                .getCost()));
    }
}
