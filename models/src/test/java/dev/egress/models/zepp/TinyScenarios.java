package dev.egress.models.zepp;

import dev.egress.instances.zepp.FloodPlain;
import dev.egress.instances.zepp.ResponseCurve;
import dev.egress.instances.zepp.Scenario;
import dev.egress.instances.zepp.Scenario.Arc;
import dev.egress.instances.zepp.Scenario.Zone;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded networks that are small enough for {@link RouteEnumeration}. */
final class TinyScenarios {
    private TinyScenarios() {}

    /** A ring with chords, with zero times and capacities, one-way roads, and zones that cannot send anyone. */
    static Scenario awkward(Random random, boolean convergent, boolean contraflow) {
        List<Arc> arcs = new ArrayList<>();
        for (int from = 0; from < 6; from++) {
            for (int to = from + 1; to < 6; to++) {
                if (to == from + 1 || random.nextInt(3) == 0) {
                    boolean twoWay = random.nextInt(4) > 0;
                    boolean reversible = twoWay && random.nextBoolean();
                    arcs.add(arc(from, to, reversible, random));
                    if (twoWay) {
                        arcs.add(arc(to, from, reversible, random));
                    }
                }
            }
        }
        List<Zone> zones = IntStream.range(0, 3)
                .mapToObj(node -> new Zone(
                        "n" + node,
                        random.nextInt(25),
                        random.nextInt(3) == 0 ? Integer.valueOf(random.nextInt(5)) : null))
                .toList();
        return new Scenario(
                3 + random.nextInt(6),
                convergent,
                contraflow,
                zones,
                random.nextBoolean() ? List.of("n5") : List.of("n4", "n5"),
                arcs);
    }

    private static Arc arc(int from, int to, boolean reversible, Random random) {
        Integer closes = random.nextInt(4) == 0 ? Integer.valueOf(random.nextInt(7)) : null;
        return new Arc("n" + from, "n" + to, random.nextInt(3), random.nextInt(6), closes, reversible);
    }

    /** A grid on which zones compete for the roads, so that the first plan and the first bound seldom meet. */
    static Scenario crowded(Random random, boolean convergent, boolean contraflow) {
        return new FloodPlain(2, 4, 3, 2, 10, 0.6, 1.2, convergent, contraflow).draw(random.nextInt(1_000_000));
    }

    static Scenario any(Random random) {
        Scenario scenario = random.nextInt(3) == 0
                ? crowded(random, random.nextBoolean(), random.nextBoolean())
                : awkward(random, random.nextBoolean(), random.nextBoolean());
        return random.nextInt(4) == 0 ? widened(scenario, random, 999_999_999) : scenario;
    }

    /** Gives about a third of the arcs this capacity. */
    static Scenario widened(Scenario scenario, Random random, int capacity) {
        return scenario.withArcs(scenario.arcs().stream()
                .map(arc -> random.nextInt(3) > 0
                        ? arc
                        : new Arc(arc.from(), arc.to(), arc.time(), capacity, arc.closes(), arc.reversible()))
                .toList());
    }

    /** Forbids pauses, and allows a curve of each shape. */
    static Scenario withoutPauses(Scenario scenario, Random random) {
        return scenario.withNonPreemptive(true)
                .withCurves(List.of(
                        ResponseCurve.atRate(1 + random.nextInt(4)),
                        ResponseCurve.over(ResponseCurve.Shape.S_SHAPED, 3 + random.nextInt(6)),
                        ResponseCurve.over(ResponseCurve.Shape.RAYLEIGH, 3 + random.nextInt(6)),
                        ResponseCurve.of(List.of(1.0, 0.0, 2.0, 1.0))));
    }

    /** With so few vehicles and so much time that most such regions can be cleared. */
    static Scenario clearable(Random random) {
        Scenario base = awkward(random, random.nextBoolean(), random.nextBoolean());
        return new Scenario(
                        12,
                        base.convergent(),
                        base.contraflow(),
                        base.zones().stream()
                                .map(zone -> new Zone(zone.node(), zone.vehicles() / 3, zone.deadline()))
                                .toList(),
                        base.safe(),
                        base.arcs().stream()
                                .map(arc -> new Arc(
                                        arc.from(),
                                        arc.to(),
                                        arc.time(),
                                        Math.max(1, arc.capacity()),
                                        random.nextBoolean() ? arc.closes() : null,
                                        arc.reversible()))
                                .toList())
                .withObjective(Scenario.Objective.CLEARANCE);
    }
}
