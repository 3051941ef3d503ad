package dev.egress.models.zepp.internal.paper;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.benders.MasterView;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.models.internal.Edits;
import dev.egress.models.zepp.ZeppFormulation;
import dev.egress.models.zepp.internal.core.PlanMapping;
import dev.egress.models.zepp.internal.core.TimeWindows;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Section 5's decomposition of a changed formulation. The master has the paper's flows summed over time, and with them each added
 * constraint, and the objective, that treats all steps alike. What does not is left to the cuts.
 */
public final class VariantBenders {
    private final ZeppFormulation zepp;
    private final TimeWindows windows;
    private final Edits edits;
    private final Set<Variable> first;

    /** A variable of the master that stands for the sum of so many of the subproblem's. */
    private record Total(Variable inMaster, int members) {}

    /** {@code first} are the variables that the master decides. */
    public VariantBenders(ZeppFormulation zepp, TimeWindows windows, Edits edits, Set<Variable> first) {
        this.first = first;
        this.zepp = zepp;
        this.windows = windows;
        this.edits = edits;
    }

    public Benders.Builder on(Solver backend) {
        Benders.Builder benders = NonConvergentBenders.DEFAULTS.on(backend);
        return edits.firstLoosened().isPresent() ? benders : benders.strengthenMaster(this::aggregate);
    }

    private void aggregate(MasterView master) {
        Model model = zepp.model();

        Map<Variable, Total> totals = totals(master);
        Stream.concat(zepp.instance().zones().stream().map(zepp.demand()::get), edits.addedConstraints().stream())
                .forEach(row -> {
                    if (row.condition() instanceof Relation relation) {
                        summed(relation.expression(), totals)
                                .ifPresent(later -> master.model()
                                        .add(
                                                row.name(),
                                                later.plus(master.copy(part(relation.expression(), first::contains)))
                                                        .between(relation.lower(), relation.upper())));
                    }
                });
        summed(model.objective(), totals)
                .ifPresent(later -> master.model()
                        .add(
                                "aggregate",
                                model.sense() == Sense.MAXIMIZE
                                        ? master.estimate().le(later)
                                        : master.estimate().ge(later)));
    }

    /** For each variable of the subproblem, the master's variable that it counts towards. */
    private Map<Variable, Total> totals(MasterView master) {
        AggregateMaster.Totals flows =
                AggregateMaster.addTo(master.model(), new PlanMapping(zepp, windows).choice(), master::copy);
        Map<Variable, Total> totals = new HashMap<>();
        BiConsumer<Expression, Variable> countTowards = (members, inMaster) -> {
            List<Expression.Term> terms = members.terms();
            Total total = new Total(inMaster, terms.size());
            terms.forEach(term -> totals.put(term.variable(), total));
        };
        zepp.instance()
                .zones()
                .forEach(zone ->
                        countTowards.accept(zepp.saved(zone), flows.sent().get(zone)));
        zepp.commodities()
                .forEach(k -> zepp.uses()
                        .index()
                        .secondsOf(k)
                        .forEach(e -> countTowards.accept(
                                zepp.flow().sumOverThird(k, e), flows.entering().get(k, e))));
        edits.addedVariables()
                .forEach(added -> countTowards.accept(added, master.model().variable(added.name(), added.domain())));
        totals.keySet().removeAll(first);
        return totals;
    }

    /** The subproblem's part of an expression in the master's totals. Empty unless all members of each total have one coefficient. */
    private static Optional<Expression> summed(Expression expression, Map<Variable, Total> totals) {
        Map<Total, List<Expression.Term>> byTotal = part(expression, totals::containsKey).terms().stream()
                .collect(Collectors.groupingBy(
                        term -> requireNonNull(totals.get(term.variable())), LinkedHashMap::new, Collectors.toList()));
        boolean alike = byTotal.entrySet().stream()
                .allMatch(group -> group.getValue().size() == group.getKey().members()
                        && group.getValue().stream()
                                        .map(Expression.Term::coefficient)
                                        .distinct()
                                        .count()
                                == 1);
        return Optional.of(byTotal)
                .filter(groups -> alike)
                .map(groups -> sum(
                        groups.entrySet(),
                        group -> group.getKey()
                                .inMaster()
                                .times(group.getValue().get(0).coefficient())));
    }

    private static Expression part(Expression expression, Predicate<Variable> belongs) {
        return sum(
                expression.terms(),
                term -> belongs.test(term.variable()) ? term.variable().times(term.coefficient()) : sum());
    }
}
