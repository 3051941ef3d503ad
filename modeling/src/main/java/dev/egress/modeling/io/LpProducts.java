package dev.egress.modeling.io;

import dev.egress.modeling.io.LpTokens.Kind;
import dev.egress.modeling.io.LpTokens.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads the square brackets of an LP file, such as {@code [ x ^ 2 + 4 x * y ] / 2}. */
final class LpProducts {
    private final Source source;
    private final LpTokens tokens;
    private final Supplier<Draft.Column> nextVariable;

    LpProducts(Source source, LpTokens tokens, Supplier<Draft.Column> nextVariable) {
        this.source = source;
        this.tokens = tokens;
        this.nextVariable = nextVariable;
    }

    void readInto(Draft.Sum sum, double sign, boolean isObjective) {
        int opened = tokens.next().line();
        List<Draft.Product> products = new ArrayList<>();
        if (!tokens.at(Kind.CLOSE)) {
            do {
                products.add(readProduct());
            } while (tokens.at(Kind.SIGN));
        }
        int closed = tokens.expect(Kind.CLOSE, "+, - or the ] for the [ of line " + opened)
                .line();
        boolean halved = tokens.skip(Kind.DIVIDE);
        if (halved) {
            expectTwo("2 after ] /");
        } else if (isObjective) {
            throw source.fault(
                    closed,
                    "in the objective, ] must be followed by / 2, with the coefficients in the brackets doubled");
        }
        if (sum.products.isEmpty()) {
            sum.productsLine = opened;
        }
        double factor = halved ? sign / 2 : sign;
        for (Draft.Product product : products) {
            sum.products.add(new Draft.Product(factor * product.coefficient(), product.first(), product.second()));
        }
    }

    private Draft.Product readProduct() {
        double coefficient = tokens.readSigns();
        if (tokens.at(Kind.NUMBER)) {
            Token number = tokens.next();
            coefficient *= source.coefficient(number.line(), number.text());
        }
        Draft.Column first = nextVariable.get();
        if (tokens.skip(Kind.POWER)) {
            expectTwo("the exponent 2");
            return new Draft.Product(coefficient, first, first);
        }
        tokens.expect(
                Kind.TIMES,
                "^ 2 or * after " + Source.quote(first.name) + " (linear terms belong outside the brackets)");
        return new Draft.Product(coefficient, first, nextVariable.get());
    }

    private void expectTwo(String wanted) {
        Token number = tokens.peek(0);
        if (number.kind() != Kind.NUMBER || source.bound(number.line(), number.text()) != 2) {
            throw tokens.unexpected(wanted);
        }
        tokens.next();
    }
}
