package dev.egress.plugin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads single values in the forms that people and spreadsheets give them. Each result is empty if the value is no such thing. */
final class JsonScalars {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,99}(\\.\\d{0,99})?|\\.\\d{1,99})([eE][+-]?\\d{1,3})?");

    /** From here on a double stands for several whole numbers. */
    private static final double FIRST_INEXACT = 0x1p53;

    private static final int DIGITS_OF_A_DOUBLE = 15;

    private JsonScalars() {}

    static Optional<JsonNode> number(JsonNode node) {
        Optional<JsonNode> number = node.isNumber()
                ? Optional.of(node)
                : quoted(node).map(text -> DoubleNode.valueOf(Double.parseDouble(text)));
        return number.filter(value -> Double.isFinite(value.doubleValue()));
    }

    static Optional<JsonNode> whole(JsonNode node) {
        if (node.isIntegralNumber()) {
            return Optional.of(node).filter(JsonNode::canConvertToLong);
        }
        try {
            return (node.isNumber()
                            ? asWritten(node.doubleValue())
                            : quoted(node).map(BigDecimal::new))
                    .map(value -> LongNode.valueOf(value.longValueExact()));
        } catch (ArithmeticException fractionOrTooLarge) {
            return Optional.empty();
        }
    }

    /** Empty if the double may have lost digits of the whole number in the file. */
    private static Optional<BigDecimal> asWritten(double value) {
        return Optional.of(value)
                .filter(Double::isFinite)
                .map(BigDecimal::valueOf)
                .filter(decimal -> Math.abs(value) < FIRST_INEXACT || decimal.precision() <= DIGITS_OF_A_DOUBLE);
    }

    private static Optional<String> quoted(JsonNode node) {
        return word(node).filter(NUMBER.asMatchPredicate());
    }

    static Optional<JsonNode> flag(JsonNode node) {
        return node.isBoolean()
                ? Optional.of(node)
                : word(node)
                        .filter(word -> word.matches("(?i)true|false"))
                        .map(word -> BooleanNode.valueOf(Boolean.parseBoolean(word)));
    }

    static Optional<JsonNode> choice(JsonNode node, List<String> choices) {
        return word(node).flatMap(word -> spelt(word, choices)).map(TextNode::valueOf);
    }

    /** The known name that a word is, if need be without regard to case and the spaces around it. */
    static Optional<String> spelt(String word, List<String> known) {
        return known.contains(word)
                ? Optional.of(word)
                : known.stream().filter(word.strip()::equalsIgnoreCase).findFirst();
    }

    private static Optional<String> word(JsonNode node) {
        return node.isTextual() ? Optional.of(node.asText().strip()) : Optional.empty();
    }
}
