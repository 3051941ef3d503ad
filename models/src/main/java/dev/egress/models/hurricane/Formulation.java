package dev.egress.models.hurricane;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.plugin.Heap;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** The constraints and costs of a period, which all the models share. Items are counted in what one person needs in a period. */
final class Formulation {
    private static final long BYTES_PER_VARIABLE = 1000;
    private final Hurricane hurricane;
    private final Units units;
    private final List<Integer> points;
    private final List<Integer> shelters;
    private final Pairs<Integer, Integer> ways;
    private final Pairs<Integer, Integer> links;

    /** A period's variables, what it leaves behind, and its cost. */
    record Flows(
            Variables2<Integer, Integer> evacuated,
            Variables2<Integer, Integer> transferred,
            Variables<Integer> bought,
            Variables<Integer> emergency,
            Variables<Integer> salvaged,
            Holdings after,
            Expression cost) {}

    Formulation(Hurricane hurricane, Units units) {
        this.hurricane = hurricane;
        this.units = units;
        this.points = Indices.upTo(hurricane.demandPoints().size());
        this.shelters = Indices.upTo(hurricane.shelters().size());
        this.ways = Pairs.product(points, shelters);
        this.links = Pairs.where(shelters, shelters, (from, to) -> !from.equals(to));
    }

    Hurricane hurricane() {
        return hurricane;
    }

    Units units() {
        return units;
    }

    List<Integer> points() {
        return points;
    }

    /** Refuses a model with so many copies of a period, if it would not fit in memory. */
    void requireRoomFor(double periods, String model, String advice) {
        double variables = periods * shelters().size() * (shelters().size() + points().size() + 8);
        Heap.require(
                (long) variables,
                BYTES_PER_VARIABLE,
                String.format(Locale.ROOT, "%s has about %.3g variables", model, variables),
                advice);
    }

    List<Integer> shelters() {
        return shelters;
    }

    double population(int point) {
        return hurricane.demandPoints().get(point).population() / units.people();
    }

    /** Capacities are cut to what can ever be of use, since they multiply binaries. */
    double room(int shelter) {
        return Math.min(hurricane.shelters().get(shelter).capacity(), hurricane.population()) / units.people();
    }

    double storage(int shelter) {
        return Math.min(hurricane.shelters().get(shelter).capacity(), hurricane.population() * hurricane.periods())
                / units.people();
    }

    Holdings start() {
        List<Expression> empty = Collections.nCopies(shelters.size(), Expressions.constant(0));
        return new Holdings(
                points.stream()
                        .map(point -> Expressions.constant(population(point)))
                        .toList(),
                empty,
                empty);
    }

    List<Expression> opened(List<Integer> open) {
        return shelters.stream()
                .map(shelter -> Expressions.constant(open.contains(shelter) ? 1 : 0))
                .toList();
    }

    List<Integer> openIn(List<? extends Expression> open, Point solution) {
        return shelters.stream()
                .filter(shelter -> solution.value(open.get(shelter)) > 0.5)
                .toList();
    }

    Expression openingCost(List<? extends Expression> open) {
        return sum(shelters, j -> open.get(j).times(hurricane.openingCost(j) / units.money()));
    }

    /** (5f) and (7b). */
    void limitStock(Model model, String tag, List<? extends Expression> stock, List<? extends Expression> open) {
        model.forAll("storage" + tag, shelters, j -> stock.get(j).le(open.get(j).times(storage(j))));
    }

    /** Variables for a period's closing stock, within the shelters' storage. */
    List<Variable> addStock(Model model, String tag, List<? extends Expression> open) {
        List<Variable> stock = Holdings.listed(model.nonNegatives("stock" + tag, shelters));
        limitStock(model, tag, stock, open);
        return stock;
    }

    /** A period that ends with this stock, and with new variables for the people. */
    Flows addPeriod(
            Model model,
            String tag,
            Holdings before,
            List<? extends Expression> stock,
            List<? extends Expression> open,
            List<Double> demand) {
        Holdings after = new Holdings(
                Holdings.listed(model.nonNegatives("remaining" + tag, points)),
                Holdings.listed(model.nonNegatives("hosted" + tag, shelters)),
                stock);
        return addPeriod(model, tag, before, after, open, demand);
    }

    /** (5a) to (5k), but for the limit on the closing stock. */
    Flows addPeriod(
            Model model,
            String tag,
            Holdings before,
            Holdings after,
            List<? extends Expression> open,
            List<Double> demand) {
        var evacuated = model.nonNegatives("evacuated" + tag, ways);
        var unmet = model.nonNegatives("unmet" + tag, points);
        var transferred = model.nonNegatives("transferred" + tag, links);
        var bought = model.nonNegatives("bought" + tag, shelters);
        var emergency = model.nonNegatives("emergency" + tag, shelters);
        var salvaged = model.nonNegatives("salvaged" + tag, shelters);
        IntFunction<Expression> spare = j -> before.stock()
                .get(j)
                .plus(emergency.get(j))
                .minus(after.hosted().get(j));

        model.forAll(
                "demand" + tag,
                points,
                i -> evacuated
                        .sumOverSecond(i)
                        .plus(unmet.get(i))
                        .eq(before.remaining().get(i).times(demand.get(i))));
        model.forAll(
                "leave" + tag,
                points,
                i -> after.remaining().get(i).eq(before.remaining().get(i).minus(evacuated.sumOverSecond(i))));
        model.forAll(
                "arrive" + tag,
                shelters,
                j -> after.hosted().get(j).eq(before.hosted().get(j).plus(evacuated.sumOverFirst(j))));
        model.forAll(
                "room" + tag,
                shelters,
                j -> after.hosted().get(j).le(open.get(j).times(room(j))));
        model.forAll("spare" + tag, shelters, j -> spare.apply(j).le(open.get(j).times(storage(j))));
        model.forAll("send" + tag, shelters, j -> transferred.sumOverSecond(j).le(spare.apply(j)));
        model.forAll(
                "balance" + tag,
                shelters,
                j -> after.stock()
                        .get(j)
                        .eq(spare.apply(j)
                                .plus(bought.get(j))
                                .plus(transferred.sumOverFirst(j))
                                .minus(transferred.sumOverSecond(j))
                                .minus(salvaged.get(j))));

        double price = hurricane.purchase();
        Expression forPeople = sum(
                        ways,
                        (i, j) -> evacuated
                                .get(i, j)
                                .times(hurricane.evacuationCost().get(i).get(j)))
                .plus(unmet.sum().times(hurricane.penalty()))
                .plus(sum(after.hosted()).times(price * hurricane.hostingFactor()));
        Expression forItems = sum(
                        shelters,
                        j -> bought.get(j)
                                .times(price + hurricane.shelters().get(j).shipping()))
                .plus(sum(
                        links,
                        (j, k) -> transferred
                                .get(j, k)
                                .times(hurricane.transferCost().get(j).get(k))))
                .plus(sum(shelters, j -> emergency.get(j).times(hurricane.emergencyCost(j))))
                .minus(salvaged.sum().times(price * hurricane.salvageFactor()))
                .plus(sum(after.stock()).times(price * hurricane.holdingFactor()));
        return new Flows(
                evacuated,
                transferred,
                bought,
                emergency,
                salvaged,
                after,
                forPeople.plus(forItems.times(hurricane.need())).times(1 / units.price()));
    }

    HurricanePlan.Period periodIn(Flows flows, Point solution) {
        double items = units.people() * hurricane.need();
        return new HurricanePlan.Period(
                moves(flows.evacuated(), solution, units.people()),
                moves(flows.transferred(), solution, items),
                supplies(flows.bought(), solution, items),
                supplies(flows.emergency(), solution, items),
                supplies(flows.salvaged(), solution, items));
    }

    private List<HurricanePlan.Move> moves(Variables2<Integer, Integer> family, Point solution, double unit) {
        return shelters.stream()
                .flatMap(to -> family.index().firstsOf(to).stream()
                        .map(from -> new HurricanePlan.Move(from, to, unit * solution.value(family.get(from, to)))))
                .filter(move -> move.amount() > 0)
                .toList();
    }

    private List<HurricanePlan.Supply> supplies(Variables<Integer> family, Point solution, double unit) {
        return shelters.stream()
                .map(shelter -> new HurricanePlan.Supply(shelter, unit * solution.value(family.get(shelter))))
                .filter(supply -> supply.amount() > 0)
                .toList();
    }
}
