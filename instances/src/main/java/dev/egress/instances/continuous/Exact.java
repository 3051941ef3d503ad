package dev.egress.instances.continuous;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.egress.networks.Fractions;
import java.math.BigDecimal;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A rational number in a file: a JSON number such as 0.6, which means 3/5, or text such as "19/3". */
public final class Exact {
    private static final BigFraction LARGEST = new BigFraction(1_000_000_000);

    private final BigFraction value;

    private Exact(BigFraction value) {
        if (value.abs().compareTo(LARGEST) > 0) {
            throw new IllegalArgumentException("a number must be from -1e9 to 1e9, not " + value.doubleValue());
        }
        this.value = value;
    }

    public static Exact of(BigFraction value) {
        return new Exact(value);
    }

    public static Exact of(String text) {
        return new Exact(Fractions.parse(text));
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Exact fromJson(JsonNode node) {
        if (node.isNumber() && Double.isFinite(node.doubleValue())) {
            return of(node.decimalValue().toPlainString());
        }
        String text = node.isTextual() ? node.asText().strip() : node.toString();
        return of(
                text.matches("-?\\d{1,30}(\\.\\d{1,30})?[eE][+-]?\\d{1,2}")
                        ? new BigDecimal(text).toPlainString()
                        : text);
    }

    /** A JSON number where that reads back as the same value. */
    @JsonValue
    JsonNode toJson() {
        if (Fractions.isWhole(value)) {
            return JsonNodeFactory.instance.numberNode(value.longValue());
        }
        JsonNode decimal = JsonNodeFactory.instance.numberNode(value.doubleValue());
        return fromJson(decimal).equals(this) ? decimal : JsonNodeFactory.instance.textNode(toString());
    }

    public BigFraction value() {
        return value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Exact exact && value.equals(exact.value);
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }

    @Override
    public String toString() {
        return Fractions.text(value);
    }
}
