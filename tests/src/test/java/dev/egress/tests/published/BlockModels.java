package dev.egress.tests.published;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Compact models of the four families in GCG's test files, drawn at the sizes of those files. */
public final class BlockModels {
    public static final List<String> FAMILIES = List.of("bin-packing", "cutting-stock", "assignment", "p-median");

    private BlockModels() {}

    public static Model draw(String family, int seed) {
        Random random = new Random(seed);
        random.nextInt();
        return switch (family) {
            case "bin-packing" -> binPacking(random);
            case "cutting-stock" -> cuttingStock(random);
            case "assignment" -> assignment(random);
            case "p-median" -> pMedian(random);
            default -> throw InputException.unknown("family", family, FAMILIES);
        };
    }

    /** Scholl, Klein and Jürgens's first set, with 50 items. */
    private static Model binPacking(Random random) {
        int capacity = List.of(100, 120, 150).get(random.nextInt(3));
        int[] sizes =
                random.ints(50, List.of(1, 20, 30).get(random.nextInt(3)), 101).toArray();
        return rolls(capacity, sizes, IntStream.generate(() -> 1).limit(50).toArray(), 50);
    }

    /** Ten widths of up to a fifth of the roll, and about a hundred pieces. */
    private static Model cuttingStock(Random random) {
        int[] demands = random.ints(10, 1, 21).toArray();
        return rolls(
                1000,
                random.ints(10, 10, 201).toArray(),
                demands,
                (IntStream.of(demands).sum() + 4) / 5);
    }

    private static Model rolls(int capacity, int[] sizes, int[] demands, int count) {
        Model model = new Model("rolls");
        List<Integer> items = Indices.range(0, sizes.length);
        List<Integer> rolls = Indices.range(0, count);
        var used = model.binaries("used", rolls);
        var cut = model.variables("cut", Pairs.product(items, rolls), (item, roll) -> Domain.integer(0, demands[item]));
        model.forAll("demand", items, item -> cut.sumOverSecond(item).eq(demands[item]));
        model.forAll(
                "room",
                rolls,
                roll -> sum(items, item -> cut.get(item, roll).times(sizes[item]))
                        .le(used.get(roll).times(capacity)));
        model.minimize(used.sum());
        return model;
    }

    /** Martello and Toth's type C, with 8 agents and 48 jobs. */
    private static Model assignment(Random random) {
        Model model = new Model("assignment");
        List<Integer> agents = Indices.range(0, 8);
        List<Integer> jobs = Indices.range(0, 48);
        var does = model.binaries("does", agents, jobs);
        model.forAll("done", jobs, job -> does.sumOverFirst(job).eq(1));
        model.forAll("room", agents, agent -> {
            int[] uses = random.ints(jobs.size(), 5, 26).toArray();
            return sum(jobs, job -> does.get(agent, job).times(uses[job]))
                    .le(Math.floor(0.8 * IntStream.of(uses).sum() / agents.size()));
        });
        model.maximize(sum(does, variable -> variable.times(15 + random.nextInt(11))));
        return model;
    }

    /** Osman and Christofides's recipe with 50 places, and 12 or 16 medians with the capacities of GCG's two files. */
    private static Model pMedian(Random random) {
        Model model = new Model("medians");
        List<Integer> places = Indices.range(0, 50);
        int medians = random.nextBoolean() ? 12 : 16;
        int[] x = random.ints(50, 1, 101).toArray();
        int[] y = random.ints(50, 1, 101).toArray();
        int[] demands = random.ints(50, 1, 21).toArray();
        double capacity = Math.ceil(600.0 / medians);
        var open = model.binaries("open", places);
        var serves = model.binaries("serves", places, places);
        model.forAll("served", places, client -> serves.sumOverFirst(client).eq(1));
        model.forAll(
                "room",
                places,
                site -> sum(places, client -> serves.get(site, client).times(demands[client]))
                        .le(open.get(site).times(capacity)));
        model.add("medians", open.sum().eq(medians));
        model.minimize(sum(
                serves.index(),
                (site, client) -> serves.get(site, client)
                        .times(Math.floor(Math.hypot(x[site] - x[client], y[site] - y[client])))));
        return model;
    }
}
