package dev.egress.models.rates;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.rates.RateInstance;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The paper's examples, and small random instances. */
final class Examples {
    static final RateInstance FIRST = new RateInstance(
            List.of(new RateInstance.Resource("all", 2)),
            List.of(
                    new RateInstance.Activity("1", 6, 3, 11, List.of("all"), null, 1.0),
                    new RateInstance.Activity("2", 4, 4, 8, List.of("all"))));

    static final RateInstance APPENDIX = new RateInstance(
            List.of(new RateInstance.Resource("k1", 5), new RateInstance.Resource("k2", 5)),
            List.of(
                    new RateInstance.Activity("1", 4, 0, 3, List.of("k1")),
                    new RateInstance.Activity("2", 3, 0, 4, List.of("k1", "k2")),
                    new RateInstance.Activity("3", 8, 0, 6, List.of("k1", "k2"))));

    private Examples() {}

    /** Examples 2 to 4, which differ in the deadline of the first two activities and in that of the third. */
    static RateInstance tree(double twins, double third) {
        return new RateInstance(
                List.of(new RateInstance.Resource("branch", 1), new RateInstance.Resource("trunk", 2)),
                List.of(
                        new RateInstance.Activity("1", 3, 3, twins, List.of("branch", "trunk")),
                        new RateInstance.Activity("2", 3, 3, twins, List.of("branch", "trunk")),
                        new RateInstance.Activity("3", 4, 4, third, List.of("trunk"))));
    }

    static RateInstance inOtherUnits(RateInstance instance, double time, double rate) {
        return new RateInstance(
                instance.resources().stream()
                        .map(old -> new RateInstance.Resource(old.name(), old.capacity() * rate))
                        .toList(),
                instance.activities().stream()
                        .map(old -> new RateInstance.Activity(
                                old.name(),
                                old.work() * time * rate,
                                old.release() * time,
                                old.deadline() * time,
                                old.uses(),
                                old.minRate() == null ? null : old.minRate() * rate,
                                old.maxRate() == null ? null : old.maxRate() * rate))
                        .toList());
    }

    static RateInstance shifted(RateInstance instance, double releases, double deadlines) {
        return new RateInstance(
                instance.resources(),
                instance.activities().stream()
                        .map(old -> new RateInstance.Activity(
                                old.name(),
                                old.work(),
                                old.release() + releases,
                                old.deadline() + deadlines,
                                old.uses(),
                                old.minRate(),
                                old.maxRate()))
                        .toList());
    }

    static RateInstance with(RateInstance instance, RateInstance.Activity more) {
        return new RateInstance(
                instance.resources(),
                Stream.concat(instance.activities().stream(), Stream.of(more)).toList());
    }

    /** Crowded, so that the activities' own slack seldom decides. Some rates are limited or fixed, and some instances have no plan. */
    static RateInstance random(int size, long seed) {
        Random random = Parameters.random(seed);
        List<String> names = List.of("a", "b", "c");
        List<RateInstance.Activity> activities = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            int work = 4 + random.nextInt(12);
            int release = random.nextInt(2 * size);
            List<String> uses = names.stream()
                    .filter(name -> name.equals("a") || random.nextBoolean())
                    .skip(random.nextInt(5) / 4)
                    .toList();
            double limit = 2 + random.nextInt(2);
            activities.add(new RateInstance.Activity(
                    "j" + j,
                    work,
                    release,
                    release + work / 3 + 1 + random.nextInt(3 * size),
                    uses,
                    random.nextInt(4) == 0 ? limit : null,
                    uses.isEmpty() || random.nextInt(3) == 0 ? limit : null));
        }
        return new RateInstance(
                names.stream()
                        .map(name -> new RateInstance.Resource(name, 3 + random.nextInt(3)))
                        .toList(),
                activities);
    }
}
