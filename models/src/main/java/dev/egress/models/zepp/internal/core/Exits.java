package dev.egress.models.zepp.internal.core;

import dev.egress.instances.zepp.Scenario;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Slices;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The one arc by which routes that converge leave each node, (38). Nodes with one candidate need no decision. */
public final class Exits {
    private final Model model;
    private final Map<String, Long> candidates;
    private final Variables<Scenario.Arc> taken;

    public Exits(Model model, Collection<Scenario.Arc> arcs) {
        this.model = model;
        this.candidates = arcs.stream().collect(Collectors.groupingBy(Scenario.Arc::from, Collectors.counting()));
        this.taken = model.binaries("exit", arcs.stream().filter(this::isChoice).toList());
        Slices<String, Scenario.Arc> byTail = taken.groupedBy(Scenario.Arc::from);
        model.forAll("convergent", byTail.groups(), node -> byTail.sum(node).le(1));
    }

    private boolean isChoice(Scenario.Arc arc) {
        return candidates.getOrDefault(arc.from(), 0L) > 1;
    }

    /** One if routes may use the arc, and otherwise zero. */
    public Expression isTaken(Scenario.Arc arc) {
        return isChoice(arc) ? taken.get(arc) : Expressions.constant(1);
    }

    /** The decisions that make routes along just these arcs. */
    public Map<Variable, Double> valuesOf(Set<Scenario.Arc> driven) {
        return taken.keys().stream().collect(Collectors.toMap(taken::get, arc -> driven.contains(arc) ? 1.0 : 0.0));
    }

    /** Ties a use of the arc, between zero and one, to the decision. */
    public void require(Scenario.Arc arc, Expression use) {
        if (isChoice(arc)) {
            model.add("viaExit", use.le(taken.get(arc)));
        }
    }
}
