package dev.egress.modeling;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What a constraint states. It takes effect when a {@link Model} is given it under a name. */
public sealed interface Condition
        permits Relation,
                Condition.Indicator,
                Condition.Sos,
                Condition.Extremum,
                Condition.Absolute,
                Condition.Piecewise,
                Condition.QuadraticInequality,
                Condition.Cone {

    /** The variables that it mentions. */
    List<Variable> variables();

    /** The same condition over other variables, which may be another model's. */
    default Condition replacing(UnaryOperator<Variable> replacement) {
        return new Replacement(replacement).in(this);
    }

    /** At most one of the variables is non-zero. */
    static Sos sos1(Iterable<Variable> members) {
        return new Sos(1, Keys.toList(members));
    }

    /** At most two of the variables are non-zero, and they are neighbours in the order given. */
    static Sos sos2(Iterable<Variable> members) {
        return new Sos(2, Keys.toList(members));
    }

    /** The relation must hold if the binary trigger is 1 ({@code onOne}), or else if it is 0. */
    record Indicator(Variable trigger, boolean onOne, Relation relation) implements Condition {
        public Indicator {
            if (!trigger.domain().isBinary()) {
                throw new IllegalArgumentException(
                        "an indicator needs a binary variable, but " + trigger + " is " + trigger.domain());
            }
            Expression.commonOwner(trigger.owner, relation.expression());
        }

        @Override
        public List<Variable> variables() {
            return Stream.concat(Stream.of(trigger), relation.variables().stream())
                    .toList();
        }

        @Override
        public String toString() {
            return trigger + " = " + (onOne ? 1 : 0) + " -> " + relation;
        }
    }

    /** A special ordered set of type 1 or 2. */
    record Sos(int type, List<Variable> variables) implements Condition {
        public Sos {
            if (type != 1 && type != 2) {
                throw new IllegalArgumentException("a special ordered set is of type 1 or 2, not " + type);
            }
            variables = List.copyOf(variables);
            Set<Variable> seen = new HashSet<>();
            for (Variable member : variables) {
                if (!seen.add(member)) {
                    throw new IllegalArgumentException(member + " is twice in one special ordered set");
                }
            }
        }

        @Override
        public String toString() {
            return "sos" + type + "(" + ModelPrinter.list(variables) + ")";
        }
    }

    /** The result equals the largest or the smallest operand. */
    record Extremum(Variable result, boolean isMax, List<Variable> operands) implements Condition {
        public Extremum {
            operands = List.copyOf(operands);
            if (operands.isEmpty()) {
                throw new IllegalArgumentException(result + " is the " + (isMax ? "max" : "min") + " of nothing");
            }
        }

        @Override
        public List<Variable> variables() {
            return Stream.concat(Stream.of(result), operands.stream()).toList();
        }

        @Override
        public String toString() {
            return result + " = " + (isMax ? "max(" : "min(") + ModelPrinter.list(operands) + ")";
        }
    }

    /** The result equals the absolute value of the operand. */
    record Absolute(Variable result, Variable operand) implements Condition {
        @Override
        public List<Variable> variables() {
            return List.of(result, operand);
        }

        @Override
        public String toString() {
            return result + " = abs(" + operand + ")";
        }
    }

    /** The result equals the function of the operand, with its end pieces extended. */
    record Piecewise(Variable result, Variable operand, PiecewiseLinear function) implements Condition {
        @Override
        public List<Variable> variables() {
            return List.of(result, operand);
        }

        @Override
        public String toString() {
            return result + " = piecewise(" + operand + "; " + function + ")";
        }
    }

    /**
     * The function is at most zero. It must be convex, or else be a cone: a convex form that is at most one square or product, whose
     * factors the variables' bounds keep from being negative.
     */
    record QuadraticInequality(Quadratic function) implements Condition {
        @Override
        public List<Variable> variables() {
            return variablesIn(Stream.concat(
                    function.products().stream().flatMap(product -> Stream.of(product.first(), product.second())),
                    Stream.of(function.linear())));
        }

        @Override
        public String toString() {
            return ModelPrinter.condition(this, Integer.MAX_VALUE);
        }
    }

    /** A second-order cone: the norm is at most the limit. */
    record Cone(Norm norm, Expression limit) implements Condition {
        @Override
        public List<Variable> variables() {
            return variablesIn(Stream.concat(norm.members().stream(), Stream.of(limit)));
        }

        @Override
        public String toString() {
            return ModelPrinter.condition(this, Integer.MAX_VALUE);
        }
    }

    private static List<Variable> variablesIn(Stream<Expression> expressions) {
        return expressions
                .flatMap(expression -> expression instanceof Variable variable
                        ? Stream.of(variable)
                        : expression.terms().stream().map(Expression.Term::variable))
                .distinct()
                .toList();
    }
}
