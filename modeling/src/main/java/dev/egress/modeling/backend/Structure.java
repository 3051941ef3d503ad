package dev.egress.modeling.backend;

import dev.egress.modeling.Capability;
import dev.egress.modeling.PiecewiseLinear;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A constraint of a program that is not linear. */
public sealed interface Structure {
    /** The id of the model's constraint that it stands for, or -1. */
    int id();

    /** What a backend must have to take it. */
    Capability capability();

    /** The columns that it mentions. */
    int[] columns();

    /** The row holds if the binary trigger is 1 ({@code onOne}), or else if it is 0. */
    record Indicator(int id, int trigger, boolean onOne, Row row) implements Structure {
        @Override
        public Capability capability() {
            return Capability.INDICATORS;
        }

        @Override
        public int[] columns() {
            return IntStream.concat(IntStream.of(trigger), Arrays.stream(row.columns()))
                    .toArray();
        }
    }

    /** At most {@code type} of the columns are non-zero, and they are neighbours. */
    record Sos(int id, int type, int[] columns) implements Structure {
        @Override
        public Capability capability() {
            return Capability.SOS;
        }
    }

    /** The column is zero or in a range that does not hold zero. Its bounds in the program span no more than both. */
    record SemiContinuous(int column, double lower, double upper) implements Structure {
        @Override
        public int id() {
            return -1;
        }

        @Override
        public Capability capability() {
            return Capability.SEMI_CONTINUOUS;
        }

        @Override
        public int[] columns() {
            return new int[] {column};
        }
    }

    /** The result is the largest or smallest of the operands, each times its sign. An absolute value is one of these. */
    record Extremum(int id, int result, boolean isMax, int[] operands, int[] signs) implements Structure {
        @Override
        public Capability capability() {
            return Capability.MIN_MAX;
        }

        @Override
        public int[] columns() {
            return IntStream.concat(IntStream.of(result), Arrays.stream(operands))
                    .toArray();
        }

        public double valueAt(double[] point) {
            DoubleStream values = IntStream.range(0, operands.length).mapToDouble(k -> signs[k] * point[operands[k]]);
            return (isMax ? values.max() : values.min()).orElseThrow();
        }
    }

    /** The result is the function of the operand, with its end pieces extended. */
    record Piecewise(int id, int result, int operand, PiecewiseLinear function) implements Structure {
        @Override
        public Capability capability() {
            return Capability.PIECEWISE_LINEAR;
        }

        @Override
        public int[] columns() {
            return new int[] {result, operand};
        }
    }

    /**
     * The squares of the functions add up to at most {@code first * second}, and neither of those is negative. Every convex quadratic
     * inequality and every second-order cone of a model is one of these. A backend never receives it.
     */
    record Cone(int id, List<AffineFunction> squares, AffineFunction first, AffineFunction second)
            implements Structure {
        @Override
        public Capability capability() {
            return Capability.CONES;
        }

        @Override
        public int[] columns() {
            return Stream.concat(squares.stream(), Stream.of(first, second))
                    .flatMapToInt(function -> Arrays.stream(function.columns()))
                    .distinct()
                    .toArray();
        }
    }

    /**
     * Adds half of {@code x' H x} to the objective of a program that is otherwise linear. Only the point of the answer is used.
     *
     * @param hessian the upper triangle of the positive semidefinite H, with a line for each column of the program
     */
    record QuadraticCost(SparseMatrix hessian) implements Structure {
        @Override
        public int id() {
            return -1;
        }

        @Override
        public Capability capability() {
            return Capability.QUADRATIC_OBJECTIVE;
        }

        @Override
        public int[] columns() {
            return Arrays.stream(hessian.indices()).distinct().toArray();
        }
    }

    /** The operand's square is at most {@code first * second}, whose bounds are not negative. For -1 in {@code second}, read 1. */
    record Square(int operand, int first, int second) implements Structure {
        @Override
        public int id() {
            return -1;
        }

        @Override
        public Capability capability() {
            return Capability.CONES;
        }

        @Override
        public int[] columns() {
            return second < 0 ? new int[] {operand, first} : new int[] {operand, first, second};
        }
    }
}
