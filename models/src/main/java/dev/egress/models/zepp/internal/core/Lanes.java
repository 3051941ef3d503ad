package dev.egress.models.zepp.internal.core;

import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variables;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** The decisions about a road's direction, (7) and (9). Routes that converge never use both directions of a road. */
public final class Lanes {
    private final Roads roads;
    private final Variables<Scenario.Arc> keeps;
    private final Set<Scenario.Arc> contested;

    public Lanes(Roads roads, Variables<Scenario.Arc> keeps) {
        this.roads = roads;
        this.keeps = keeps;
        this.contested = Set.copyOf(keeps.keys());
    }

    /** Decides the roads of which {@code used} holds both directions. Any other arc has its widest capacity. */
    public static Lanes addTo(Model model, Roads roads, Collection<Scenario.Arc> used) {
        Variables<Scenario.Arc> keeps = model.binaries("keeps", roads.contestedAmong(used));
        model.forAll(
                "oneDirection",
                oneOfEachRoad(keeps),
                e -> keeps.get(e)
                        .plus(keeps.get(roads.opposite(e).orElseThrow()))
                        .ge(1));
        return new Lanes(roads, keeps);
    }

    public static List<Scenario.Arc> oneOfEachRoad(Variables<Scenario.Arc> keeps) {
        return keeps.keys().stream().filter(e -> e.from().compareTo(e.to()) < 0).toList();
    }

    public Variables<Scenario.Arc> keeps() {
        return keeps;
    }

    public boolean isContested(Scenario.Arc arc) {
        return contested.contains(arc);
    }

    /** The vehicles that may enter the arc in a step. */
    public Expression capacity(Scenario.Arc arc) {
        if (!isContested(arc)) {
            return Expressions.constant((double) roads.widestCapacity(arc));
        }
        Scenario.Arc opposite = roads.opposite(arc).orElseThrow();
        return keeps.get(arc)
                .times((double) roads.capacity(arc))
                .plus(keeps.get(opposite).negate().plus(1).times((double) roads.capacity(opposite)));
    }
}
