package dev.egress.instances.continuous;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.networks.Fractions;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, piecewise linear function of time from zero on. Each piece holds from its start up to the next one's.
 * A file gives a number, one piece, or a list of pieces with the fields {@code from}, {@code value} and {@code slope}.
 */
public final class Profile {
    public static final Profile ZERO = of(Line.ZERO);

    private static final List<String> FIELDS = List.of("from", "value", "slope");

    private final NavigableMap<BigFraction, Line> lines = new TreeMap<>();

    private Profile(SortedMap<BigFraction, Line> pieces) {
        if (pieces.isEmpty() || pieces.firstKey().signum() != 0) {
            throw new IllegalArgumentException("the first piece must be from 0");
        }
        pieces.forEach((from, line) -> {
            if (lines.isEmpty() || !lines.lastEntry().getValue().equals(line)) {
                lines.put(from, line);
            }
        });
    }

    /** From the lines by their starts, of which the first is zero. */
    public static Profile of(SortedMap<BigFraction, Line> pieces) {
        return new Profile(pieces);
    }

    public static Profile of(Line line) {
        return new Profile(new TreeMap<>(Map.of(BigFraction.ZERO, line)));
    }

    public static Profile constant(BigFraction value) {
        return of(Line.constant(value));
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Profile fromJson(JsonNode node) {
        if (!node.isContainerNode()) {
            return constant(Exact.fromJson(node).value());
        }
        NavigableMap<BigFraction, Line> pieces = new TreeMap<>();
        Iterable<JsonNode> listed = node.isArray() ? node : List.of(node);
        for (JsonNode piece : listed) {
            if (!piece.has("value")
                    || !piece.properties().stream().allMatch(field -> FIELDS.contains(field.getKey()))) {
                throw new IllegalArgumentException(
                        "a piece has a 'value', and perhaps 'from' and 'slope', but found " + piece);
            }
            BigFraction from = numberOrZero(piece, "from");
            if (pieces.ceilingKey(from) != null) {
                throw new IllegalArgumentException(
                        "each piece must start after the one before, but " + piece + " does not");
            }
            pieces.put(from, Line.through(from, numberOrZero(piece, "value"), numberOrZero(piece, "slope")));
        }
        return of(pieces);
    }

    private static BigFraction numberOrZero(JsonNode piece, String field) {
        return piece.has(field) ? Exact.fromJson(piece.get(field)).value() : BigFraction.ZERO;
    }

    @JsonValue
    JsonNode toJson() {
        if (lines.size() == 1 && isStepwise()) {
            return Exact.of(at(BigFraction.ZERO)).toJson();
        }
        ArrayNode pieces = JsonNodeFactory.instance.arrayNode();
        lines.forEach((from, line) -> {
            ObjectNode piece = pieces.addObject();
            if (lines.size() > 1) {
                piece.set("from", Exact.of(from).toJson());
            }
            piece.set("value", Exact.of(line.at(from)).toJson());
            if (!line.isConstant()) {
                piece.set("slope", Exact.of(line.slope()).toJson());
            }
        });
        return lines.size() == 1 ? pieces.get(0) : pieces;
    }

    /** The piece that holds at the moment and just after it. */
    public Line after(BigFraction moment) {
        return Objects.requireNonNull(lines.floorEntry(moment)).getValue();
    }

    /** The piece that holds just before the moment, which must be above zero. */
    public Line before(BigFraction moment) {
        return Objects.requireNonNull(lines.lowerEntry(moment)).getValue();
    }

    public BigFraction at(BigFraction moment) {
        return after(moment).at(moment);
    }

    /** Where the pieces start, ascending from zero. */
    public NavigableSet<BigFraction> starts() {
        return Collections.unmodifiableNavigableSet(lines.navigableKeySet());
    }

    /** When the piece that holds at the moment ends, or the limit if that is sooner. */
    public BigFraction endOfPiece(BigFraction moment, BigFraction limit) {
        BigFraction next = lines.higherKey(moment);
        return next == null ? limit : Fractions.min(next, limit);
    }

    public boolean isStepwise() {
        return lines.values().stream().allMatch(Line::isConstant);
    }

    /** With the line added from one moment up to another. */
    public Profile plus(BigFraction from, BigFraction to, Line added) {
        NavigableMap<BigFraction, Line> sum = new TreeMap<>(lines);
        sum.put(from, after(from));
        sum.put(to, after(to));
        sum.subMap(from, to).replaceAll((start, line) -> line.plus(added));
        return of(sum);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Profile profile && lines.equals(profile.lines);
    }

    @Override
    public int hashCode() {
        return lines.hashCode();
    }

    @Override
    public String toString() {
        return lines.toString();
    }
}
