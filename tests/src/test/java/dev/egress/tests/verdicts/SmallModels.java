package dev.egress.tests.verdicts;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Variable;
import dev.egress.modeling.io.ModelFiles;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** Seeded mixed-integer models of three to six variables, in the shapes that presolve rewrites most. */
public final class SmallModels {
    /** The files on which a backend's own answer is wrong or missing. */
    public static final List<String> FAULTS = List.of(
            "highs-says-infeasible",
            "highs-wrong-optimum",
            "highs-wrong-optimum-semi",
            "scip-wrong-optimum",
            "highs-no-answer",
            "highs-unknown-not-infeasible",
            "scip-no-answer");

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Random random;
    private final Model model = new Model("small");
    private final List<Variable> variables = new ArrayList<>();

    /** Most rows are made to hold here, or few models would be feasible. */
    private final List<Integer> planted = new ArrayList<>();

    private SmallModels(long seed) {
        this.random = randomOf(seed);
    }

    // Neighbouring seeds would start with nearly the same numbers.
    private static Random randomOf(long seed) {
        return new Random(seed * 0x9E3779B97F4A7C15L);
    }

    public static Model of(long seed) {
        return new SmallModels(seed).build();
    }

    static Path fault(String name) {
        try {
            return Path.of(Objects.requireNonNull(SmallModels.class.getResource("/faults/" + name + ".lp"))
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** One of the {@link #FAULTS}, with one to three of its numbers moved a little. */
    public static Model neighbour(long seed) {
        Random random = randomOf(seed);
        Model model = ModelFiles.read(fault(FAULTS.get((int) (seed % FAULTS.size()))));
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            moveANumber(model, random);
        }
        return model;
    }

    private static void moveANumber(Model model, Random random) {
        int step = (1 + random.nextInt(3)) * (random.nextBoolean() ? 1 : -1);
        Variable variable = pick(model.variables(), random);
        Constraint constraint = pick(model.constraints(), random);
        Relation relation = (Relation) constraint.condition();
        switch (random.nextInt(4)) {
            case 0 -> variable.setCost(variable.cost() + step);
            case 1 -> constraint.setBounds(tenths(relation.lower() + step), tenths(relation.upper() + step));
            case 2 -> {
                Domain domain = variable.domain();
                variable.setBounds(domain.lower(), Math.max(domain.lower(), domain.upper() + step));
            }
            default -> {
                List<Expression.Term> terms = relation.expression().terms();
                if (!terms.isEmpty()) {
                    Expression.Term term = pick(terms, random);
                    constraint.setCoefficient(term.variable(), tenths(term.coefficient() + step));
                }
            }
        }
    }

    private static double tenths(double value) {
        return Math.rint(10 * value) / 10;
    }

    private static <T> T pick(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }

    private Model build() {
        int continuous = random.nextInt(5) == 0 ? 0 : 1 + random.nextInt(2);
        int integers = 2 + random.nextInt(3);
        for (int k = 0; k < continuous + integers; k++) {
            addVariable(k >= continuous, integers < 4);
        }
        for (int rows = 1 + random.nextInt(2); rows > 0 && random.nextInt(5) > 0; rows--) {
            addEquation();
        }
        for (int rows = 1 + random.nextInt(3); rows > 0; rows--) {
            addInequality();
        }
        model.setObjective(
                random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE,
                terms(0.7, random.nextInt(4) == 0 ? this::decimal : this::whole).plus(random.nextInt(3) * 2.5));
        return model;
    }

    private void addVariable(boolean integer, boolean wide) {
        int lower = random.nextInt(4) == 0 ? -random.nextInt(5) : 0;
        int width = 1 + random.nextInt(wide && random.nextBoolean() ? 30 : 8);
        double upper = lower + width + (random.nextInt(6) == 0 ? 0.5 : 0);
        Domain domain =
                switch (random.nextInt(14)) {
                    case 0 -> new Domain(lower, INFINITY, integer, false);
                    case 1 -> new Domain(-INFINITY, random.nextBoolean() ? upper : INFINITY, integer, false);
                    case 2 -> new Domain(0.5 + width / 2.0, 0.7 + width, integer, true);
                    case 3, 4 -> new Domain(0, 1, integer, false);
                    default -> new Domain(lower, upper, integer, false);
                };
        variables.add(model.variable("x" + variables.size(), domain));
        int value = lower + random.nextInt(width + 1);
        planted.add(value >= domain.lower() && value <= domain.upper() ? value : 0);
    }

    private void addEquation() {
        int shape = random.nextInt(6);
        Expression terms =
                switch (shape) {
                    case 0 -> terms(0.8, this::whole);
                    case 1 -> terms(0.8, this::decimal);
                    case 2 -> terms(0.8, () -> sign() * (1 + random.nextInt(2)) * 0.3);
                    default -> terms(0.85, this::sign);
                };
        double side = tenths(atPlanted(terms) + (random.nextInt(5) == 0 ? random.nextInt(5) / 2.0 : 0));
        if (random.nextInt(6) == 0) {
            // Presolve finds the equation again, and the trigger with it.
            model.add("atMost", terms.le(side));
            model.add("atLeast", terms.times(2).ge(2 * side));
        } else {
            model.add("balance", terms.eq(side));
        }
    }

    private void addInequality() {
        Expression terms =
                switch (random.nextInt(6)) {
                    case 0 -> terms(0.7, this::decimal);
                    case 1 ->
                        terms(0.5, () -> random.nextInt(3) == 0 ? sign() * 10 * (1 + random.nextInt(10)) : sign());
                    default -> terms(0.7, this::whole);
                };
        double upper = tenths(atPlanted(terms) + random.nextInt(10) - 1);
        model.add(
                "limit", terms.between(random.nextInt(6) == 0 ? tenths(upper - random.nextInt(8)) : -INFINITY, upper));
    }

    private Expression terms(double density, DoubleSupplier coefficient) {
        return sum(
                variables, variable -> variable.times(random.nextDouble() < density ? coefficient.getAsDouble() : 0));
    }

    private double atPlanted(Expression expression) {
        return expression.terms().stream()
                .mapToDouble(term -> term.coefficient() * planted.get(variables.indexOf(term.variable())))
                .sum();
    }

    private double sign() {
        return random.nextBoolean() ? 1 : -1;
    }

    private double whole() {
        return random.nextInt(23) - 11;
    }

    private double decimal() {
        return (random.nextInt(121) - 60) / 10.0;
    }
}
