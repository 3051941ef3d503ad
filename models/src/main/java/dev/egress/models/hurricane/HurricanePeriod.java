package dev.egress.models.hurricane;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.internal.Parameters;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.models.hurricane.internal.core.Holdings;
import dev.egress.models.hurricane.internal.core.Periods;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * One period of a storm in a {@link HurricaneFormulation}: the stage problem (5) of Bhattarai and Song, which is (4) in the first
 * period and (9) in a scenario. The letters are the paper's: i is a demand point and j a shelter, each by its number in the instance.
 */
public final class HurricanePeriod {
    private final Stage stage;
    private final Model model;
    private final UnaryOperator<Variable> variable;
    private final UnaryOperator<Constraint> row;
    private final UnaryOperator<Expression> amount;

    /** The paper's model. */
    private static final class Stage {
        private final Holdings after;
        private final Variables2<Integer, Integer> evacuated;
        private final Variables<Integer> unmet;
        private final Variables2<Integer, Integer> transferred;
        private final Variables<Integer> bought;
        private final Variables<Integer> emergency;
        private final Variables<Integer> salvaged;
        private final Constraints<Integer> demand;
        private final Constraints<Integer> leave;
        private final Constraints<Integer> arrive;
        private final Constraints<Integer> room;
        private final Constraints<Integer> spare;
        private final Constraints<Integer> send;
        private final Constraints<Integer> balance;
        private final Expression cost;

        Stage(Periods data, Model model, String tag, Periods.Situation given) {
            List<Integer> points = data.points();
            List<Integer> shelters = data.shelters();
            List<? extends Expression> open = given.open();
            Holdings before = given.before();
            after = given.after();
            evacuated = model.nonNegatives("evacuated" + tag, data.ways());
            unmet = model.nonNegatives("unmet" + tag, points);
            transferred = model.nonNegatives("transferred" + tag, data.links());
            bought = model.nonNegatives("bought" + tag, shelters);
            emergency = model.nonNegatives("emergency" + tag, shelters);
            salvaged = model.nonNegatives("salvaged" + tag, shelters);
            IntFunction<Expression> unused = j -> before.stock()
                    .get(j)
                    .plus(emergency.get(j))
                    .minus(after.hosted().get(j).times(data.need()));

            // (5b)
            demand = model.forAll(
                    "demand" + tag,
                    points,
                    i -> evacuated
                            .sumOverSecond(i)
                            .plus(unmet.get(i))
                            .eq(before.remaining().get(i).times(given.demand().get(i))));
            // (5c)
            leave = model.forAll(
                    "leave" + tag,
                    points,
                    i -> after.remaining().get(i).eq(before.remaining().get(i).minus(evacuated.sumOverSecond(i))));
            // (5d)
            arrive = model.forAll(
                    "arrive" + tag,
                    shelters,
                    j -> after.hosted().get(j).eq(before.hosted().get(j).plus(evacuated.sumOverFirst(j))));
            // (5e)
            room = model.forAll(
                    "room" + tag,
                    shelters,
                    j -> after.hosted().get(j).le(open.get(j).times(data.room(j))));
            // (5g)
            spare = model.forAll(
                    "spare" + tag, shelters, j -> unused.apply(j).le(open.get(j).times(data.storage(j))));
            // (5h)
            send = model.forAll(
                    "send" + tag, shelters, j -> transferred.sumOverSecond(j).le(unused.apply(j)));
            // (5i)
            balance = model.forAll(
                    "balance" + tag,
                    shelters,
                    j -> after.stock()
                            .get(j)
                            .eq(unused.apply(j)
                                    .plus(bought.get(j))
                                    .plus(transferred.sumOverFirst(j))
                                    .minus(transferred.sumOverSecond(j))
                                    .minus(salvaged.get(j))));
            // (5a)
            cost = costOfPeople(data)
                    .plus(costOfItems(data).times(data.units().items()))
                    .times(1 / data.units().price());
        }

        private Expression costOfPeople(Periods data) {
            Hurricane hurricane = data.hurricane();
            return sum(
                            data.ways(),
                            (i, j) -> evacuated
                                    .get(i, j)
                                    .times(hurricane.evacuationCost().get(i).get(j)))
                    .plus(unmet.sum().times(hurricane.penalty()))
                    .plus(sum(after.hosted()).times(hurricane.purchase() * hurricane.hostingFactor()));
        }

        private Expression costOfItems(Periods data) {
            Hurricane hurricane = data.hurricane();
            double price = hurricane.purchase();
            return sum(
                            data.shelters(),
                            j -> bought.get(j)
                                    .times(price + hurricane.shelters().get(j).shipping()))
                    .plus(sum(
                            data.links(),
                            (j, k) -> transferred
                                    .get(j, k)
                                    .times(hurricane.transferCost().get(j).get(k))))
                    .plus(sum(data.shelters(), j -> emergency.get(j).times(hurricane.emergencyCost(j))))
                    .minus(salvaged.sum().times(price * hurricane.salvageFactor()))
                    .plus(sum(after.stock()).times(price * hurricane.holdingFactor()));
        }
    }

    HurricanePeriod(Periods data, Model model, String tag, Periods.Situation given) {
        this.stage = new Stage(data, model, tag, given);
        this.model = model;
        this.variable = UnaryOperator.identity();
        this.row = UnaryOperator.identity();
        this.amount = UnaryOperator.identity();
    }

    /** The copy of a period in an extensive form, where each of its names has this suffix. */
    HurricanePeriod(HurricanePeriod original, Model extensive, String suffix) {
        this.stage = original.stage;
        this.model = extensive;
        this.variable = own -> extensive.variableNamed(own.name() + suffix);
        this.row = own -> extensive.constraintNamed(own.name() + suffix);
        this.amount =
                own -> sum(own.terms(), term -> variable.apply(term.variable()).times(term.coefficient()));
    }

    /** y(i, j): the people who go from the demand point to the shelter. */
    public Variable evacuated(int point, int shelter) {
        return variable.apply(stage.evacuated.get(point, shelter));
    }

    /** u(i): the people who want to leave the demand point and cannot. */
    public Variable unmet(int point) {
        return variable.apply(stage.unmet.get(point));
    }

    /** x(j, j'): the items that go from one shelter to another. */
    public Variable transferred(int from, int to) {
        return variable.apply(stage.transferred.get(from, to));
    }

    /** x(0, j): the items that are bought for the shelter, and can be used from the next period. */
    public Variable bought(int shelter) {
        return variable.apply(stage.bought.get(shelter));
    }

    /** g(j): the items that reach the shelter at once. */
    public Variable emergency(int shelter) {
        return variable.apply(stage.emergency.get(shelter));
    }

    /** h(j): the items that the shelter gives back. */
    public Variable salvaged(int shelter) {
        return variable.apply(stage.salvaged.get(shelter));
    }

    /** e(i): the people at the demand point when the period ends. */
    public Expression remaining(int point) {
        return amountAt("the demand point", point, stage.after.remaining());
    }

    /** e(j): the people in the shelter when the period ends. */
    public Expression hosted(int shelter) {
        return amountAt("the shelter", shelter, stage.after.hosted());
    }

    /** ℓ(j): the items in the shelter when the period ends. In the two-stage model, all scenarios share it. */
    public Expression stock(int shelter) {
        return amountAt("the shelter", shelter, stage.after.stock());
    }

    private Expression amountAt(String place, int number, List<? extends Expression> amounts) {
        Parameters.requireBetween(place, number, 0, amounts.size() - 1);
        return amount.apply(amounts.get(number));
    }

    /** (5a): the cost of this period alone, without that of opening the shelters. */
    public Expression cost() {
        return amount.apply(stage.cost);
    }

    /** (5b): those who want to leave are evacuated or unmet. */
    public Constraint demand(int point) {
        return row.apply(stage.demand.get(point));
    }

    /** (5c): the evacuated leave the demand point. */
    public Constraint leave(int point) {
        return row.apply(stage.leave.get(point));
    }

    /** (5d): they join those in the shelter. */
    public Constraint arrive(int shelter) {
        return row.apply(stage.arrive.get(shelter));
    }

    /** (5e): an open shelter holds its capacity of people, and a closed one nobody. */
    public Constraint room(int shelter) {
        return row.apply(stage.room.get(shelter));
    }

    /** (5f), or (7b) for all scenarios at once: the closing stock fits into the shelter. */
    public Constraint storage(int shelter) {
        return model.constraintNamed(
                stock(shelter).terms().get(0).variable().name().replace("stock", "storage"));
    }

    /** (5g): so does what is left once its people are served. */
    public Constraint spare(int shelter) {
        return row.apply(stage.spare.get(shelter));
    }

    /** (5h): only that can be sent to other shelters. */
    public Constraint send(int shelter) {
        return row.apply(stage.send.get(shelter));
    }

    /** (5i): the balance of the shelter's items. */
    public Constraint balance(int shelter) {
        return row.apply(stage.balance.get(shelter));
    }
}
