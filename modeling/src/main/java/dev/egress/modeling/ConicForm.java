package dev.egress.modeling;

import dev.egress.modeling.Quadratic.Product;
import dev.egress.modeling.backend.AffineFunction;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.internal.conic.QuadraticForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A convex quadratic inequality or a cone as a sum of squares that is at most {@code first * second}. Its functions are over the ids
 * of variables.
 *
 * @param restsOnBounds whether it is convex only while the variables' bounds keep both factors from being negative
 */
record ConicForm(List<AffineFunction> squares, AffineFunction first, AffineFunction second, boolean restsOnBounds) {
    private static final AffineFunction ONE = AffineFunction.of(1);

    static ConicForm of(Condition.Cone cone) {
        List<AffineFunction> members =
                cone.norm().members().stream().map(ConicForm::function).toList();
        AffineFunction limit = function(cone.limit());
        return limit.isConstant()
                ? new ConicForm(members, limit.times(Math.abs(limit.constant())), ONE, false)
                : new ConicForm(members, limit, limit, false);
    }

    /** Empty if the inequality is not convex. */
    static Optional<ConicForm> of(Condition.QuadraticInequality inequality, VariableStore variables) {
        Quadratic written = inequality.function();
        return squaresIn(written.products())
                .map(squares -> convex(squares, written))
                .or(() -> writtenCone(written, variables))
                .or(() -> squaresBesideConvexRest(written))
                .or(() -> {
                    Quadratic expanded = written.expanded();
                    return factored(expanded.products())
                            .map(squares -> convex(squares, expanded))
                            .or(() -> expandedCone(expanded, variables));
                })
                .or(() -> coneUnderLastProduct(written, variables));
    }

    /** The function with the products that a model keeps of it, which are never negative if it is convex. */
    static Quadratic stated(Quadratic function) {
        if (function.products().stream().allMatch(ConicForm::isPositiveSquare)) {
            return function;
        }
        return squaresBesideConvexRest(function).isPresent()
                ? expandedRest(function).plus(sumOf(function, ConicForm::isSquareOfSum))
                : function.expanded();
    }

    /** Multiplying out a square of a sum loses whatever is small beside it, so that is left to the last. */
    private static Optional<ConicForm> squaresBesideConvexRest(Quadratic function) {
        List<AffineFunction> written =
                squaresIn(sumOf(function, ConicForm::isSquareOfSum).products()).orElseThrow();
        if (written.isEmpty()) {
            return Optional.empty();
        }
        Quadratic rest = expandedRest(function);
        return factored(rest.products())
                .map(others ->
                        convex(Stream.concat(written.stream(), others.stream()).toList(), rest));
    }

    private static Quadratic expandedRest(Quadratic function) {
        return sumOf(function, product -> !isSquareOfSum(product))
                .plus(function.linear())
                .expanded();
    }

    private static boolean isSquareOfSum(Product product) {
        return isPositiveSquare(product) && !(product.first() instanceof Variable);
    }

    private static Quadratic sumOf(Quadratic function, Predicate<Product> wanted) {
        return Quadratic.sum(function.products().stream().filter(wanted).toList(), Quadratic::of);
    }

    private static ConicForm convex(List<AffineFunction> squares, Quadratic function) {
        return new ConicForm(squares, function(function.linear()).times(-1), ONE, false);
    }

    static boolean isPositiveSquare(Product product) {
        return product.isSquare() && product.coefficient() > 0;
    }

    private static Optional<List<AffineFunction>> squaresIn(List<Product> products) {
        return products.stream().allMatch(ConicForm::isPositiveSquare)
                ? Optional.of(products.stream()
                        .map(square -> function(square.first()).times(Math.sqrt(square.coefficient())))
                        .toList())
                : Optional.empty();
    }

    /** The products are of variables. */
    private static Optional<List<AffineFunction>> factored(List<Product> products) {
        QuadraticForm form = new QuadraticForm();
        products.forEach(product ->
                form.add(((Variable) product.first()).id(), ((Variable) product.second()).id(), product.coefficient()));
        return form.asSquares();
    }

    /** Squares that are at most one product, such as {@code x² + y² ≤ t²}. */
    private static Optional<ConicForm> writtenCone(Quadratic function, VariableStore variables) {
        List<Product> rest = new ArrayList<>(function.products());
        Product odd = rest.stream()
                .filter(product -> !isPositiveSquare(product))
                .findFirst()
                .orElseThrow();
        rest.remove(odd);
        return squaresIn(rest).flatMap(squares -> cone(squares, odd, function.linear(), variables));
    }

    /** The same with any convex form in place of the squares. */
    private static Optional<ConicForm> expandedCone(Quadratic function, VariableStore variables) {
        List<Product> rest = new ArrayList<>(function.products());
        Set<Expression> curved = rest.stream()
                .filter(ConicForm::isPositiveSquare)
                .map(Product::first)
                .collect(Collectors.toSet());
        Optional<Product> odd = rest.stream()
                .filter(product -> !curved.contains(product.first()) && !curved.contains(product.second()))
                .findFirst();
        odd.ifPresent(rest::remove);
        return odd.flatMap(
                product -> factored(rest).flatMap(squares -> cone(squares, product, function.linear(), variables)));
    }

    /** A convex form that is at most a product of sums, which multiplying out would take apart. The larger side comes last. */
    private static Optional<ConicForm> coneUnderLastProduct(Quadratic function, VariableStore variables) {
        List<Product> rest = new ArrayList<>(function.products());
        Product last = rest.remove(rest.size() - 1);
        Quadratic smaller =
                Quadratic.sum(rest, Quadratic::of).plus(function.linear()).expanded();
        return factored(smaller.products()).flatMap(squares -> cone(squares, last, smaller.linear(), variables));
    }

    private static Optional<ConicForm> cone(
            List<AffineFunction> squares, Product limit, Expression linear, VariableStore variables) {
        AffineFunction rest = function(linear);
        if (!rest.isConstant() || rest.constant() < 0) {
            return Optional.empty();
        }
        List<AffineFunction> all = new ArrayList<>(squares);
        if (rest.constant() > 0) {
            all.add(AffineFunction.of(Math.sqrt(rest.constant())));
        }
        double root = Math.sqrt(Math.abs(limit.coefficient()));
        AffineFunction first = function(limit.first()).times(-Math.signum(limit.coefficient()) * root);
        AffineFunction second = function(limit.second()).times(root);
        return Optional.of(new ConicForm(all, first, second, true))
                .filter(form -> form.isConvexWithin(variables))
                .or(() -> Optional.of(new ConicForm(all, first.times(-1), second.times(-1), true)))
                .filter(form -> form.isConvexWithin(variables));
    }

    boolean isConvexWithin(VariableStore variables) {
        return !restsOnBounds || (least(first, variables) >= 0 && least(second, variables) >= 0);
    }

    private static double least(AffineFunction function, VariableStore variables) {
        double least = function.constant();
        for (int k = 0; k < function.columns().length; k++) {
            Domain domain = variables.domain(function.columns()[k]);
            double term = function.values()[k] * (function.values()[k] > 0 ? domain.lower() : domain.upper());
            least += domain.orZero() ? Math.min(0, term) : term;
        }
        return least;
    }

    private static AffineFunction function(Expression expression) {
        Expression.Flat flat = expression.flatten();
        return new AffineFunction(flat.ids, flat.coefficients, flat.constant);
    }

    Structure.Cone asStructure(int id, IntUnaryOperator columnOfId) {
        return new Structure.Cone(
                id,
                squares.stream().map(square -> over(square, columnOfId)).toList(),
                over(first, columnOfId),
                over(second, columnOfId));
    }

    private static AffineFunction over(AffineFunction function, IntUnaryOperator columnOfId) {
        return new AffineFunction(
                Arrays.stream(function.columns()).map(columnOfId).toArray(), function.values(), function.constant());
    }
}
