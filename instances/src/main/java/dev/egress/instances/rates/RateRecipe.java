package dev.egress.instances.rates;

import dev.egress.instances.internal.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws instances as Artigues, Hébrard, Quilliot and Toussaint describe: releases up to 200, capacities from 50 to 100, work from
 * 1000 to 4000, and each resource used with probability 0.4. The deadlines are the ends, rounded up, of a serial schedule at set
 * rates, so that every instance has a plan.
 *
 * @param family 1 sets each rate to a quarter of the greatest; 2 to twice an equal share of the scarcest resource
 */
public record RateRecipe(int activities, int resources, int family) {
    public static final RateRecipe SMALL = new RateRecipe(10, 3, 1);

    public RateRecipe {
        Parameters.requireBetween("activities", activities, 1, 500);
        Parameters.requireBetween("resources", resources, 1, 100);
        Parameters.requireBetween("family", family, 1, 2);
    }

    private record Placed(List<Integer> uses, double start, double end, double rate) {}

    public RateInstance draw(long seed) {
        Random random = Parameters.random(seed);
        int[] capacities = random.ints(resources, 50, 101).toArray();
        List<List<Integer>> uses =
                Stream.generate(() -> someResources(random)).limit(activities).toList();
        List<Placed> placed = new ArrayList<>();
        List<RateInstance.Activity> drawn = new ArrayList<>();
        for (List<Integer> used : uses) {
            int release = random.nextInt(201);
            int work = 1000 + random.nextInt(3001);
            double rate = used.stream()
                    .mapToDouble(resource -> capacities[resource] * share(resource, uses))
                    .min()
                    .orElseThrow();
            Placed run = DoubleStream.concat(
                            DoubleStream.of(release), placed.stream().mapToDouble(Placed::end))
                    .filter(start -> start >= release)
                    .sorted()
                    .mapToObj(start -> new Placed(used, start, start + work / rate, rate))
                    .filter(candidate ->
                            used.stream().allMatch(resource -> fits(candidate, resource, capacities[resource], placed)))
                    .findFirst()
                    .orElseThrow();
            placed.add(run);
            drawn.add(new RateInstance.Activity(
                    Integer.toString(drawn.size()),
                    work,
                    release,
                    Math.ceil(run.end()),
                    used.stream().map(String::valueOf).toList()));
        }
        return new RateInstance(
                IntStream.range(0, resources)
                        .mapToObj(at -> new RateInstance.Resource(Integer.toString(at), capacities[at]))
                        .toList(),
                drawn);
    }

    private List<Integer> someResources(Random random) {
        List<Integer> used = List.of();
        while (used.isEmpty()) {
            used = IntStream.range(0, resources)
                    .filter(resource -> random.nextDouble() < 0.4)
                    .boxed()
                    .toList();
        }
        return used;
    }

    private double share(int resource, List<List<Integer>> uses) {
        return family == 1
                ? 0.25
                : Math.min(
                        1,
                        2
                                / (double) uses.stream()
                                        .filter(used -> used.contains(resource))
                                        .count());
    }

    private static boolean fits(Placed candidate, int resource, int capacity, List<Placed> placed) {
        List<Placed> rivals = placed.stream()
                .filter(run -> run.start() < candidate.end()
                        && candidate.start() < run.end()
                        && run.uses().contains(resource))
                .toList();
        return rivals.stream()
                .mapToDouble(run -> Math.max(run.start(), candidate.start()))
                .map(time -> rivals.stream()
                        .filter(run -> run.start() <= time && time < run.end())
                        .mapToDouble(Placed::rate)
                        .sum())
                .allMatch(load -> load + candidate.rate() <= capacity * (1 + 1e-12));
    }
}
