package dev.egress.tests.backends;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Norm;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A small model with quadratics and cones of every form, in units that differ from variable to variable and from row to row. */
final class RandomConicModel {
    private static final double[] UNITS = {1, 1, 1, 1e-2, 1e2, 1e-4, 1e3};

    final Model model = new Model("conic");
    final List<Variable> integers = new ArrayList<>();
    private final Random random;

    /** Each variable in a unit in which it is about 1. */
    private final List<Expression> amounts = new ArrayList<>();

    RandomConicModel(long seed, boolean withIntegers) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        for (int at : Indices.upTo(2 + random.nextInt(4))) {
            double unit = unit();
            Variable variable = model.variable(
                    "x" + at,
                    switch (random.nextInt(4)) {
                        case 0 -> Domain.free();
                        case 1 -> Domain.nonNegative();
                        default -> Domain.continuous(-3 * unit * random.nextInt(2), 4 * unit);
                    });
            amounts.add(variable.times(1 / unit));
        }
        for (int at : Indices.upTo(withIntegers ? 1 + random.nextInt(3) : 0)) {
            addInteger(at);
        }
        Indices.upTo(random.nextInt(3))
                .forEach(at -> model.add("row" + at, combination().le(1 + random.nextInt(3))));
        Indices.upTo(random.nextInt(3)).forEach(at -> model.add("curve" + at, curve(at)));
        Quadratic cost = (random.nextInt(3) == 0
                        ? Quadratic.of(combination())
                        : squares().plus(combination()))
                .times(unit());
        if (random.nextBoolean()) {
            model.minimize(cost);
        } else {
            model.maximize(cost.negate());
        }
    }

    private void addInteger(int at) {
        Variable integer = random.nextBoolean() ? model.binary("b" + at) : model.integer("n" + at, -1, 1);
        Expression switched = amounts.get(random.nextInt(2));
        if (integer.domain().isBinary() && random.nextBoolean()) {
            model.add(
                    "on" + at,
                    random.nextBoolean()
                            ? switched.le(integer.times(3))
                            : switched.eq(0).unless(integer));
        }
        integers.add(integer);
        amounts.add(integer);
    }

    private Condition curve(int at) {
        double unit = unit();
        return switch (random.nextInt(4)) {
            case 0 -> squares().times(unit).le((2 + random.nextInt(20)) * unit);
            case 1 -> squares().times(unit).le(combination().plus(8).times(unit));
            case 2 ->
                Norm.of(Indices.upTo(1 + random.nextInt(3)), k -> shifted().times(unit))
                        .le(combination().plus(3).times(unit));
            default -> {
                Variable width = model.continuous("width" + at, 0, 5 * unit);
                Variable height = model.continuous("height" + at, 0, 5 / unit);
                amounts.add(width.times(1 / unit));
                amounts.add(height.times(unit));
                yield amounts.get(0).squared().plus(1).le(width.times(height));
            }
        };
    }

    /** It is often singular. */
    private Quadratic squares() {
        Quadratic squares = Quadratic.sum(
                Indices.upTo(1 + random.nextInt(6)), k -> shifted().squared());
        return random.nextBoolean() ? squares : squares.expanded();
    }

    private Expression shifted() {
        return combination().plus(random.nextInt(3) - 1);
    }

    private Expression combination() {
        return sum(
                amounts, amount -> amount.times(random.nextInt(3) == 0 ? 0 : Math.rint(random.nextGaussian() * 4) / 4));
    }

    private double unit() {
        return UNITS[random.nextInt(UNITS.length)];
    }
}
