package dev.egress.modeling.internal.conic;

import dev.egress.modeling.backend.AffineFunction;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.internal.ProgramEditor;
import dev.egress.modeling.internal.RowBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The extended form of one cone {@code Σ y² ≤ p q}, after Vielma, Dunning, Huchette and Lubin: {@code y² ≤ z q} for each square, and
 * {@code Σ z ≤ p}. Tangents to the small cones approximate the whole far better than as many of its own would.
 *
 * <p>Its columns for y, z and q have units that follow the points seen. In them q is near 1 and z near the magnification, so that a
 * backend's absolute tolerance is a small relative one, whatever the model's units are.
 */
final class ExtendedCone {
    static final int NONE = -1;

    /** Units follow a point only when they are off by this factor, since a change makes the next solve start cold. */
    private static final double LEEWAY = 8;

    /** The margins of a rotated cone are in its units. If those followed them, one factor would shrink for ever and the other grow. */
    private static final double IDLE_LEEWAY = 1000;

    /** The length that the units are made for is at least this share of the squares' coefficients and terms. */
    private static final double LEAST_LENGTH = 1e-4;

    /** A part of the objective is resolved as if it were at least this share of its due. */
    private static final double LEAST_SHARE = 0.01;

    final Structure.Cone cone;
    final List<Term> terms = new ArrayList<>();

    /** Present if the squares are simply a part of the objective. */
    private final OptionalDouble weight;

    private final AffineFunction first;
    private final AffineFunction second;
    private final int secondColumn;
    private double magnification;
    private double length;
    private double leastLength;
    private double margin;
    private double leastSecond;
    private double secondUnit = 1;

    /**
     * One small cone, {@code operand² ≤ square * divisor}, by its columns.
     *
     * @param divisor that of q, or of a binary without which the operand is zero, or {@link #NONE} for the constant 1
     */
    record Term(ExtendedCone cone, AffineFunction function, int operand, int square, int divisor) {
        double divisorAt(double[] values, double one) {
            return divisor == NONE ? one : values[divisor];
        }
    }

    /** Its columns start at {@code firstColumn}. */
    ExtendedCone(
            Structure.Cone cone,
            OptionalDouble weight,
            Perspective perspective,
            int firstColumn,
            double magnification) {
        this.cone = cone;
        this.weight = weight;
        this.magnification = magnification;
        boolean isQuadratic = cone.first().isConstant() || cone.second().isConstant();
        this.first = !isQuadratic
                ? cone.first()
                : cone.second().isConstant()
                        ? cone.first().times(cone.second().constant())
                        : cone.second().times(cone.first().constant());
        this.second = isQuadratic ? AffineFunction.of(1) : cone.second();
        this.secondColumn = isQuadratic ? NONE : firstColumn;
        int column = isQuadratic ? firstColumn : firstColumn + 1;
        List<AffineFunction> squares = Squares.compressed(cone.squares());
        for (AffineFunction square : isQuadratic ? perspective.split(squares) : squares) {
            terms.add(new Term(
                    this, square, column, column + 1, isQuadratic ? perspective.switchOf(square) : secondColumn));
            column += 2;
        }
        double byCoefficients = Math.sqrt(terms.stream()
                .flatMapToDouble(term -> DoubleStream.concat(
                        Arrays.stream(term.function().values()),
                        DoubleStream.of(term.function().constant())))
                .map(value -> value * value)
                .sum());
        this.length = first.isConstant() && first.constant() > 0
                ? Math.sqrt(first.constant())
                : byCoefficients > 0 ? byCoefficients : 1;
        this.secondUnit = isQuadratic ? 1 : length;
    }

    int columnCount() {
        return 2 * terms.size() + (secondColumn == NONE ? 0 : 1);
    }

    int rowCount() {
        return terms.size() + (secondColumn == NONE ? 0 : 1) + (weight.isPresent() ? 0 : 1);
    }

    /** By how much its last row, that of the sum, is tighter than the cone. */
    double margin() {
        return margin;
    }

    /** Tightens the row of the sum by this share of what it is made for. */
    void setMargin(double share) {
        margin = weight.isPresent() ? 0 : share * magnification * terms.size();
    }

    /** Keeps q at this many of its units or more, if it is zero at the point. No tangent would, while p can grow instead. */
    void liftSecondIfZero(double[] point, double units) {
        if (margin > 0 && secondColumn != NONE && !Epigraphs.isNorm(cone) && second.valueAt(point) <= 0) {
            leastSecond = units;
        }
    }

    void dropMargins() {
        margin = 0;
        leastSecond = 0;
    }

    /** How much of an approximation's bound is due to the lift of q. */
    double costOfLift(double[] reducedCosts) {
        return leastSecond == 0 ? 0 : leastSecond * Math.max(0, reducedCosts[secondColumn]);
    }

    /** The size of a typical operand, in its unit. */
    double typicalOperand() {
        return Math.sqrt(magnification);
    }

    /** The size of an operand that makes up the whole length, in its unit. */
    double largestOperand() {
        return Math.sqrt(magnification * Math.max(1, terms.size()));
    }

    private double operandUnit() {
        return length / largestOperand();
    }

    private double squareUnit() {
        return operandUnit() * operandUnit() / secondUnit;
    }

    /** What a ratio y / q of 1 in the columns' units is in the model's. */
    double ratioUnit() {
        return operandUnit() / secondUnit;
    }

    /** The column that stands for the squares in the program's objective, whose cost is then on them instead. */
    int replacedColumn() {
        return weight.isPresent() ? first.columns()[0] : NONE;
    }

    /** Adds its columns, which must come next, and the rows that define them. */
    void addTo(ProgramEditor editor) {
        if (secondColumn != NONE) {
            editor.addColumn(leastSecond, Double.POSITIVE_INFINITY, 0);
            editor.add(definition(secondColumn, second, secondUnit));
        }
        RowBuilder total = new RowBuilder();
        boolean isShut =
                Stream.of(first, second).anyMatch(factor -> Cones.most(factor, editor::lower, editor::upper) == 0);
        double reach = isShut ? 0 : Double.POSITIVE_INFINITY;
        for (Term term : terms) {
            editor.addColumn(-reach, reach, 0);
            editor.addColumn(0, Double.POSITIVE_INFINITY, weight.orElse(0) * squareUnit());
            editor.add(definition(term.operand(), term.function(), operandUnit()));
            total.plus(1, term.square());
        }
        if (weight.isPresent()) {
            editor.tighten(replacedColumn(), 0, 0);
        } else {
            Row limit = first.times(-1 / squareUnit()).between(Double.NEGATIVE_INFINITY, 0);
            editor.add(total.plus(limit).atMost(limit.upper() - margin));
        }
    }

    private static Row definition(int column, AffineFunction function, double unit) {
        Row row = function.times(1 / unit).between(0, 0);
        return new RowBuilder().plus(row).plus(-1, column).equalTo(row.upper());
    }

    /** One for each operand, if a factor depends on one binary alone, and is zero at the point. */
    List<Switch> switchesOffAt(double[] point, Columns columns) {
        return Stream.of(first, second)
                .filter(factor -> factor.columns().length == 1 && factor.valueAt(point) == 0)
                .map(factor -> factor.columns()[0])
                .filter(column -> Perspective.isBinary(columns, column))
                .flatMap(binary ->
                        terms.stream().map(term -> new Switch(cone.id(), binary, point[binary] == 1, term.operand())))
                .toList();
    }

    /** Fills in its columns' values from those of the program's. */
    void extend(double[] values) {
        if (secondColumn != NONE) {
            values[secondColumn] = Math.max(0, second.valueAt(values)) / secondUnit;
        }
        for (Term term : terms) {
            double operand = term.function().valueAt(values) / operandUnit();
            double divisor = term.divisorAt(values, 1);
            values[term.operand()] = operand;
            values[term.square()] = divisor > 0 ? operand * operand / divisor : 0;
        }
        if (weight.isPresent()) {
            values[replacedColumn()] = 0;
        }
    }

    /**
     * Changes the units if they do not suit a point at which the cone matters, and returns whether it did.
     *
     * @param objectivePerTerm the objective's size, divided among the squares of all cones
     */
    boolean fit(double[] point, double objectivePerTerm) {
        if (terms.isEmpty() || (weight.isEmpty() && Cones.holds(cone, point, Cones.PRECISE))) {
            return false;
        }
        double firstValue = Math.max(0, first.valueAt(point));
        double secondValue = Math.max(0, second.valueAt(point));
        double size = terms.stream()
                .mapToDouble(term -> Cones.size(term.function(), point))
                .max()
                .orElseThrow();
        double wanted = Math.max(Cones.length(cone, point), LEAST_LENGTH * size);
        if (weight.orElse(0) > 0) {
            wanted = Math.max(wanted, Math.sqrt(LEAST_SHARE * objectivePerTerm * terms.size() / weight.getAsDouble()));
        } else if (first.isConstant() && firstValue > 0) {
            wanted = Math.sqrt(firstValue);
        }
        wanted = Math.max(wanted, leastLength);
        double wantedSecond = secondUnit;
        if (secondColumn != NONE) {
            double needed = firstValue > 0 ? wanted * wanted / firstValue : secondUnit;
            wantedSecond = Epigraphs.isNorm(cone)
                    ? wanted
                    : secondValue > 0 && firstValue > 0
                            ? Math.sqrt(secondValue * needed)
                            : Math.max(secondValue, needed);
        }
        boolean followsMargin = (wantedSecond > secondUnit ? margin : leastSecond) > 0 && !Epigraphs.isNorm(cone);
        double secondLeeway = followsMargin ? IDLE_LEEWAY : LEEWAY;
        if (!(wanted > 0) || (isNear(wanted, length, LEEWAY) && isNear(wantedSecond, secondUnit, secondLeeway))) {
            return false;
        }
        length = wanted;
        secondUnit = wantedSecond;
        return true;
    }

    private static boolean isNear(double one, double other, double leeway) {
        return one <= leeway * other && other <= leeway * one;
    }

    /** Whether to keep the units from getting smaller than they are now. Only a quadratic's cuts depend on its length. */
    void holdUnits(boolean held) {
        leastLength = held && secondColumn == NONE ? length : 0;
    }

    /** Makes the units suit ratios that are this many times larger. */
    void widen(double factor) {
        length *= factor;
    }

    void magnify(double factor) {
        magnification *= factor;
    }
}
