package dev.egress.models.hurricane.internal.core;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.hurricane.Scenario;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.models.hurricane.HurricanePeriod;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The two-stage model (7) to (9), from any period on. It fixes that period and all later stocks before the storm is known. A scenario
 * pays for stock only while it lasts, which is the paper's reimbursement.
 */
public final class StaticModel {
    private final Periods periods;
    private final int first;
    private final List<Scenario> scenarios;
    private final Model model = new Model("hurricane");
    private final List<? extends Expression> open;
    private final List<List<Variable>> stocks;
    private final HurricanePeriod opening;
    private final List<List<HurricanePeriod>> reactions = new ArrayList<>();

    /** A first stage: the shelters, its own period and what that leaves behind, and the stock at the end of it and of each later one. */
    public record Decision(
            List<Integer> open, HurricanePlan.Period period, Holdings after, List<List<Expression>> stocks) {}

    /** The shelters are chosen here if none are given. The scenarios' demands count from period 0. */
    public StaticModel(
            Periods periods, int first, Holdings before, @Nullable List<Integer> given, List<Scenario> scenarios) {
        periods.requireRoomFor(
                scenarios.stream()
                        .mapToDouble(scenario -> scenario.demand().size() - first)
                        .sum(),
                "the two-stage model of " + scenarios.size() + " scenarios",
                "use fewer scenarios or a smaller lookahead");
        this.periods = periods;
        this.first = first;
        this.scenarios = scenarios;
        this.open = given == null ? Holdings.listed(model.binaries("open", periods.shelters())) : periods.opened(given);
        this.stocks = IntStream.range(first, periods.hurricane().periods())
                .mapToObj(period -> periods.addStock(model, "_" + period, open))
                .toList();
        this.opening = periods.addPeriod(
                model,
                "_" + first,
                before,
                stocks.get(0),
                open,
                scenarios.get(0).demand().get(first));
        model.decideFirst(model.variables());
        for (Scenario scenario : scenarios) {
            addReaction(scenario);
        }
        Expression expected = sum(
                Indices.upTo(scenarios.size()),
                at -> sum(reactions.get(at), HurricanePeriod::cost)
                        .times(scenarios.get(at).probability()));
        model.minimize(periods.openingCost(open).plus(opening.cost()).plus(expected));
    }

    public static StaticModel fromStart(Periods periods, List<Scenario> scenarios) {
        return new StaticModel(periods, 0, periods.start(), null, scenarios);
    }

    private void addReaction(Scenario scenario) {
        List<HurricanePeriod> reaction = new ArrayList<>();
        Holdings before = periods.after(opening);
        for (int period = first + 1; period < scenario.demand().size(); period++) {
            HurricanePeriod added = periods.addPeriod(
                    model,
                    "_" + period + "@" + reactions.size(),
                    before,
                    stocks.get(period - first),
                    open,
                    scenario.demand().get(period));
            reaction.add(added);
            before = periods.after(added);
        }
        reactions.add(reaction);
    }

    public Model model() {
        return model;
    }

    /** The first period, which all scenarios share, and then this scenario's own. */
    public List<HurricanePeriod> periodsOf(int scenario) {
        return Stream.concat(Stream.of(opening), reactions.get(scenario).stream())
                .toList();
    }

    public Decision decisionIn(Point solution) {
        return new Decision(
                periods.openIn(open, solution),
                periods.periodIn(opening, solution),
                periods.after(opening).valuesIn(solution),
                stocks.stream().map(stock -> Holdings.valuesOf(stock, solution)).toList());
    }

    public HurricanePlan planIn(Point solution) {
        List<HurricanePlan.Run> runs = IntStream.range(0, scenarios.size())
                .mapToObj(at -> new HurricanePlan.Run(
                        null,
                        at,
                        periodsOf(at).stream()
                                .map(added -> periods.periodIn(added, solution))
                                .toList()))
                .toList();
        return new HurricanePlan(periods.openIn(open, solution), runs, null, null, null);
    }
}
