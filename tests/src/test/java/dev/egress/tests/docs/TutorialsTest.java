package dev.egress.tests.docs;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.pricing.BranchAndPrice;
import dev.egress.decomposition.pricing.Column;
import dev.egress.decomposition.pricing.Family;
import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.decomposition.pricing.Pricer;
import dev.egress.decomposition.robust.ScenarioGeneration;
import dev.egress.decomposition.sddp.MarkovChain;
import dev.egress.decomposition.sddp.MultiStageProgram;
import dev.egress.decomposition.sddp.Policy;
import dev.egress.decomposition.sddp.Sddp;
import dev.egress.decomposition.sddp.Simulator;
import dev.egress.decomposition.sddp.Trajectory;
import dev.egress.decomposition.stochastic.Estimate;
import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.experiments.FrontPage;
import dev.egress.instances.zepp.FloodPlain;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import dev.egress.modeling.objectives.Lexicographic;
import dev.egress.modeling.objectives.Objective;
import dev.egress.modeling.objectives.ParetoFront;
import dev.egress.modeling.objectives.Solution;
import dev.egress.modeling.robust.MomentSet;
import dev.egress.modeling.robust.UncertainParameters;
import dev.egress.modeling.robust.UncertaintySet;
import dev.egress.models.zepp.ZeppFormulation;
import dev.egress.plugin.Check;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tutorials run, and the manual shows exactly the code that runs here. */
class TutorialsTest {
    @Test
    void cuttingStock() {
        // tutorial begins
        Map<Integer, Integer> orders = new TreeMap<>(Map.of(45, 97, 36, 610, 31, 395, 14, 211));
        List<Integer> widths = List.copyOf(orders.keySet());
        Solver highs = Solvers.named("highs");

        var master = new Model("rolls");
        var ordered =
                master.forAll("ordered", widths, w -> Expressions.constant(0).ge(orders.get(w)));

        // A pattern says how many pieces of each width are cut from one roll of 100.
        Pricer<List<Double>> bestPattern = prices -> {
            var roll = new Model("pattern");
            var pieces = roll.variables("pieces", widths, w -> Domain.integer(0, 100.0 / w));
            roll.add("fits", sum(widths, w -> pieces.get(w).times(w)).le(100));
            roll.maximize(sum(widths, w -> pieces.get(w).times(prices.of(ordered.get(w)))));
            Result best = highs.solve(roll);
            Map<Constraint, Double> entries = new LinkedHashMap<>();
            widths.forEach(w -> entries.put(ordered.get(w), best.value(pieces.get(w))));
            var pattern = new Column<>(List.copyOf(entries.values()), 1, entries);
            return prices.reducedCost(pattern) < 0 ? List.of(pattern) : List.of();
        };

        var solved = BranchAndPrice.<List<Double>>builder(master)
                .family(Family.atMost(1000, bestPattern))
                .wholeObjective()
                .build()
                .solve(highs, SolveOptions.DEFAULTS);
        System.out.println(solved.result().status() + ": " + solved.result().objective() + " rolls");
        // tutorial ends

        // Chvátal's example: the relaxation needs 452.25 rolls.
        assertThat(solved.result().status()).isEqualTo(Status.OPTIMAL);
        assertThat(solved.columns().stream()
                        .mapToDouble(MasterSolution.Use::value)
                        .sum())
                .isEqualTo(453);
    }

    @Test
    void facilityLocation() {
        // tutorial begins
        record Site(int position, int capacity, int rent) {}
        record Town(int position, int demand) {}
        var sites = List.of(new Site(0, 60, 90), new Site(5, 50, 140), new Site(9, 70, 100));
        var towns = List.of(new Town(1, 30), new Town(4, 25), new Town(8, 45));

        var model = new Model("depots");
        var open = model.binaries("open", sites);
        var sent = model.nonNegatives("sent", sites, towns);
        model.forAll("need", towns, t -> sent.sumOverFirst(t).eq(t.demand()));
        model.forAll("room", sites, s -> sent.sumOverSecond(s).le(open.get(s).times(s.capacity())));
        Expression rent = sum(sites, s -> open.get(s).times(s.rent()));
        Expression travel = sum(sites, towns, (s, t) -> sent.get(s, t).times(Math.abs(s.position() - t.position())));
        model.minimize(rent.plus(travel));
        model.decideFirst(open);

        Result result = Benders.on(Solvers.named("scip")).solve(model);
        System.out.println(result.status() + ": " + Math.round(result.objective()));
        // tutorial ends

        assertThat(result.objective()).isCloseTo(90 + 100 + 30 + 4 * 25 + 45, within(1e-4));
    }

    @Test
    void robustLocation() {
        // tutorial begins
        List<Integer> towns = List.of(0, 3, 7, 12);
        var master = new Model("stations");
        var open = master.binaries("open", towns);
        Variable travel = master.nonNegative("travel");
        master.minimize(open.sum().times(6).plus(travel));

        // A scenario is the town whose station is lost. Each gets its own assignment of towns to stations.
        Consumer<Integer> addScenario = lost -> {
            var serve = master.nonNegatives("serve", Pairs.where(towns, towns, (t, s) -> !s.equals(lost)));
            master.forAll("served", towns, t -> serve.sumOverSecond(t).eq(1));
            master.forAll("link", serve.index(), (t, s) -> serve.get(t, s).le(open.get(s)));
            master.add(
                    "worst",
                    travel.ge(sum(serve.index(), (t, s) -> serve.get(t, s).times(Math.abs(t - s)))));
        };

        ScenarioGeneration.Adversary<Integer> worstLoss = (decision, limits) -> {
            var stations =
                    towns.stream().filter(s -> decision.isOne(open.get(s))).toList();
            ToDoubleFunction<Integer> travelWithout = lost -> towns.stream()
                    .mapToDouble(t -> stations.stream()
                            .filter(s -> !s.equals(lost))
                            .mapToDouble(s -> Math.abs(t - s))
                            .min()
                            .orElse(Double.POSITIVE_INFINITY))
                    .sum();
            int lost = Collections.max(towns, Comparator.comparingDouble(travelWithout));
            double cost = 6 * stations.size() + travelWithout.applyAsDouble(lost);
            return Optional.of(new ScenarioGeneration.WorstCase<>(lost, cost));
        };

        Result result = ScenarioGeneration.of(master, worstLoss, addScenario)
                .solve(Solvers.named("highs"), SolveOptions.DEFAULTS);
        System.out.println(result.status() + ": " + Math.round(result.objective()));
        // tutorial ends

        // Stations at 3 and 7 cost 12, and after either is lost the towns travel 16.
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isEqualTo(28);
    }

    @Test
    void distributionallyRobustStock() {
        // tutorial begins
        Map<String, Double> mean = new TreeMap<>(Map.of("north", 100.0, "south", 60.0));
        var towns = mean.keySet();

        var model = new Model("stock");
        var stock = model.nonNegatives("stock", towns);
        model.minimize(stock.sum());

        // With a known demand this would be: model.forAll("enough", towns, t -> stock.get(t).ge(mean.get(t)));
        var demand = new UncertainParameters<>("demand", towns);
        var support = UncertaintySet.box(demand, t -> 0, t -> 3 * mean.get(t));
        var known = MomentSet.of(support, demand.at(mean::get)).withDeviations(demand, t -> 0.1 * mean.get(t));
        towns.forEach(t -> known.requireChance(model, "enough", demand.get(t).le(stock.get(t)), 0.05));

        Result result = Solvers.named("highs").solve(model);
        System.out.println(result.status() + ": " + Math.round(result.objective()));
        // tutorial ends

        // A tail of 5% can lie the deviation over twice that share above the mean.
        assertThat(result.objective()).isCloseTo(160 + 16 / 0.1, within(1e-6));
    }

    @Test
    void inventory() {
        // tutorial begins
        record Market(double price, double demand) {}
        var calm = new Market(2, 4);
        var rush = new Market(5, 10);
        var chain = MarkovChain.of(4, calm, (month, now) -> {
            double staying = now.equals(calm) ? 0.75 : 0.5;
            return List.of(new Outlook<>(now, staying), new Outlook<>(now.equals(calm) ? rush : calm, 1 - staying));
        });

        var program = MultiStageProgram.of("inventory", chain, (stage, market) -> {
            Model model = stage.model();
            var stock = stage.state("stock", 0, Domain.continuous(0, 8));
            var order = model.nonNegative("order");
            model.add("balance", stock.out().eq(stock.in().plus(order).minus(market.demand())));
            model.minimize(order.times(market.price()).plus(stock.out().times(0.5)));
            return solution -> solution.value(order);
        });

        Solver highs = Solvers.named("highs");
        var policy = Policy.untrained(program);
        Summary trained = Sddp.on(highs).train(policy, SolveOptions.DEFAULTS).summary();

        List<Trajectory<Market, Double>> paths;
        try (var simulator = Simulator.of(policy, highs, SolveOptions.DEFAULTS)) {
            paths = simulator.sample(1000, new Random(1));
        }
        double firstOrder = paths.get(0).visits().get(0).decision();
        Estimate cost = Estimate.of(paths.stream().map(Trajectory::objective).toList(), 0.95);
        System.out.printf(
                Locale.ROOT, "%s: %.2f%n", trained.status(), trained.objective().orElseThrow());
        // tutorial ends
        // A table over the whole stocks, from the last month back, finds the same cost.
        Map<Market, double[]> ahead = Map.of(calm, new double[9], rush, new double[9]);
        for (int month = 3; month >= 0; month--) {
            Map<Market, double[]> next = ahead;
            Function<Market, double[]> best = market -> IntStream.rangeClosed(0, 8)
                    .mapToDouble(in -> IntStream.rangeClosed(Math.max(0, in - (int) market.demand()), 8)
                            .mapToDouble(out -> {
                                double toRush = market.equals(calm) ? 0.25 : 0.5;
                                return market.price() * (out + market.demand() - in)
                                        + 0.5 * out
                                        + toRush * next.get(rush)[out]
                                        + (1 - toRush) * next.get(calm)[out];
                            })
                            .min()
                            .orElseThrow())
                    .toArray();
            ahead = Map.of(calm, best.apply(calm), rush, best.apply(rush));
        }
        assertThat(trained.status()).isEqualTo(Status.OPTIMAL);
        assertThat(trained.objective().orElseThrow()).isCloseTo(ahead.get(calm)[0], within(1e-6));
        assertThat(cost.mean()).isCloseTo(ahead.get(calm)[0], within(2 * cost.halfWidth()));
        assertThat(List.of(firstOrder, ahead.get(calm)[0])).containsExactly(12.0, 65.21875);
    }

    @Test
    void logicBasedBenders() {
        // tutorial begins
        record Job(int release, int deadline, int work) {}
        record Machine(int slowness, int price) {}
        List<Job> jobs = List.of(
                new Job(0, 6, 3),
                new Job(1, 7, 2),
                new Job(2, 9, 3),
                new Job(0, 12, 4),
                new Job(5, 11, 2),
                new Job(6, 14, 3));
        List<Machine> machines = List.of(new Machine(2, 1), new Machine(1, 3), new Machine(1, 5));

        var master = new Model("assignment");
        var runs = master.binaries("runs", machines, jobs);
        master.forAll("done", jobs, job -> runs.sumOverFirst(job).eq(1));
        master.minimize(sum(runs.index(), (m, job) -> runs.get(m, job).times(m.price() * job.work())));

        var benders = Benders.builder(Solvers.named("highs"));
        for (Machine machine : machines) {
            benders.logicOracle((point, limits) -> {
                List<Job> own = jobs.stream()
                        .filter(job -> point.isOne(runs.get(machine, job)))
                        .toList();
                ToIntFunction<Job> length = job -> machine.slowness() * job.work();
                var schedule = new Model("schedule");
                var start = schedule.variables(
                        "start", own, job -> Domain.integer(job.release(), job.deadline() - length.applyAsInt(job)));
                BiFunction<Job, Job, Relation> before =
                        (a, b) -> start.get(a).plus(length.applyAsInt(a)).le(start.get(b));
                for (Job a : own) {
                    for (Job b : own.subList(0, own.indexOf(a))) {
                        Variable aFirst = schedule.binary("first");
                        schedule.add("apart", before.apply(a, b).when(aFirst));
                        schedule.add("apart", before.apply(b, a).unless(aFirst));
                    }
                }
                boolean fits = Solvers.named("cp-sat").solve(schedule, limits).hasSolution();
                return fits
                        ? List.of()
                        : List.of(sum(own, job -> runs.get(machine, job)).le(own.size() - 1));
            });
        }
        Result result = benders.build().solve(master);
        System.out.println(result.status() + ": " + result.objective());
        // tutorial ends
        // Every assignment, and on each machine every order.
        int[][] fitting = new int[machines.size()][1 << jobs.size()];
        for (int m = 0; m < machines.size(); m++) {
            for (int set = 1; set < fitting[m].length; set++) {
                fitting[m][set] = 1000;
                for (int last = 0; last < jobs.size(); last++) {
                    Job job = jobs.get(last);
                    int end = Math.max(job.release(), fitting[m][set & ~(1 << last)])
                            + machines.get(m).slowness() * job.work();
                    fitting[m][set] = (set >> last & 1) == 1 && end <= job.deadline()
                            ? Math.min(end, fitting[m][set])
                            : fitting[m][set];
                }
            }
        }
        IntUnaryOperator work = set -> IntStream.range(0, 6)
                .map(job -> (set >> job & 1) * jobs.get(job).work())
                .sum();
        int least = IntStream.range(0, 64 * 64)
                .mapToObj(both -> new int[] {both % 64, both / 64, 63 & ~(both % 64 | both / 64)})
                .filter(sets ->
                        (sets[0] & sets[1]) == 0 && IntStream.range(0, 3).allMatch(m -> fitting[m][sets[m]] < 1000))
                .mapToInt(sets -> IntStream.range(0, 3)
                        .map(m -> machines.get(m).price() * work.applyAsInt(sets[m]))
                        .sum())
                .min()
                .orElseThrow();
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isEqualTo(least);
    }

    @Test
    void vehiclesAgainstFairness(@TempDir Path folder) throws IOException {
        // tutorial begins
        var region = new FloodPlain(3, 4, 4, 3, 8, 0.6, 1.2, true, false).draw(31);
        var zepp = ZeppFormulation.of(region);
        Model model = zepp.model();
        Variable share = model.continuous("share", 0, 1);
        model.forAll("fair", region.zones(), zone -> zepp.saved(zone).ge(share.times(zone.vehicles())));

        Objective saved = Objective.maximize("vehicles saved", zepp.objective());
        Objective fairness = Objective.maximize("worst zone, % saved", share.times(100));
        ParetoFront front = ParetoFront.solve(model, saved, fairness, Solvers.named("highs"));
        FrontPage.save("Vehicles against fairness", front, Path.of("front.html"));

        List<String> points = front.solutions().stream()
                .map(point -> Math.round(point.value(saved)) + " at " + Math.round(point.value(fairness)) + "%")
                .toList();
        System.out.println(front.status() + ": " + points);
        // tutorial ends

        assertThat(Files.move(Path.of("front.html"), folder.resolve("front.html")))
                .content()
                .contains("These points are the whole front.");
        // Another backend, asked each time for a slightly fairer plan, steps through the same points and then finds
        // none.
        for (Solution point : front.solutions()) {
            assertThat(Solvers.named("scip").solve(model).objective()).isEqualTo(point.value(saved));
            assertThat(zepp.problem().check(region, zepp.planOf(point)))
                    .isEqualTo(new Check(point.value(saved), List.of()));
            share.setBounds(point.value(share) + 1e-4, 1);
        }
        assertThat(Solvers.named("scip").solve(model).status()).isEqualTo(Status.INFEASIBLE);

        share.setBounds(0, 1);
        Solution fairest = Lexicographic.solve(model, List.of(fairness, saved), zepp.benders(Solvers.named("highs")))
                .solution();
        assertThat(fairest.value(saved)).isEqualTo(front.solutions().get(2).value(saved));
    }

    @Test
    void theManualShowsTheRoutingProgramWhole() throws IOException {
        String source = Files.readString(Path.of("src/test/java/dev/egress/tests/docs/VehicleRouting.java"));
        String shown = Manual.blocks(Manual.DOCS.resolve("paths.md"), "java").get(0);

        assertThat(shown.lines()).hasSizeLessThanOrEqualTo(60);
        assertThat(source).endsWith(shown.substring(shown.indexOf("/**")));
    }

    /** The two customers of each pair must be served at the same time, or are too heavy together. */
    @Test
    void vehicleRouting() {
        List<String> lines = List.of(
                "4 10",
                "0 0 6 0 0 200 0",
                "1 3 10 2 10 10 1",
                "2 6 14 2 10 10 1",
                "3 0 1 6 0 100 1",
                "4 0 0 6 0 100 1");

        Result result = VehicleRouting.solve(lines, 4, Solvers.named("highs"), SolveOptions.DEFAULTS)
                .result();

        // Two routes, each to one of either pair: 0-1-3-0 and 0-2-4-0, or the other way round.
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective())
                .isEqualTo(Math.min((50 + 94 + 50) + (100 + 152 + 60), (50 + 104 + 60) + (100 + 143 + 50)));
    }

    @Test
    void theManualShowsTheseTutorials() throws IOException {
        List<String> snippets = Manual.tutorialsIn("TutorialsTest");
        assertThat(snippets).hasSize(7);
        assertThat(Path.of("../docs/tutorials.md"))
                .content(StandardCharsets.UTF_8)
                .contains(snippets);
    }
}
