package dev.egress.plugin;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON file that holds one object. Its errors name the file, the line and the field. */
record JsonDocument(String source, String text, ObjectNode root) {
    private static final List<String> READ_FROM_RESULTS =
            List.of("format", "problem", "status", "objective", "bound", "plan", "overrides", "instanceHash");

    static JsonDocument parse(String source, String text) {
        JsonNode root = TextFiles.withinMemory(source, () -> tree(source, text));
        if (root instanceof ObjectNode object) {
            return new JsonDocument(source, text, object);
        }
        throw new InputException(
                source + ", line 1: " + (root.isMissingNode() ? "the file is empty" : "expected a JSON object"));
    }

    private static JsonNode tree(String source, String text) {
        try (JsonParser parser = Json.lenientParser(text)) {
            try {
                JsonNode root = Json.mapper().readTree(parser);
                return root == null ? JsonNodeFactory.instance.missingNode() : root;
            } catch (JsonProcessingException e) {
                JsonLocation place = Objects.requireNonNullElse(e.getLocation(), parser.currentLocation());
                throw new InputException(source + ", line " + place.getLineNr() + ": " + JsonSyntax.cause(e), e);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A saved result. It may have fields of its own, but none that looks like a slip for one that is read. */
    static JsonDocument readResult(Path file) {
        JsonDocument result = parse(file.toString(), TextFiles.read(file));
        result.respell(READ_FROM_RESULTS);
        result.refuseSlipsFor(READ_FROM_RESULTS);
        result.requireFormat(Report.FORMAT);
        return result;
    }

    /** Lets these top-level fields be in any letter case. */
    void respell(List<String> fields) {
        try {
            RecordBinder.respell(root, fields, JsonPath.ROOT);
        } catch (RecordBinder.Mismatch e) {
            throw fault(e);
        }
    }

    /** Refuses a top-level key that is nearly one of these fields, if that field is absent. */
    void refuseSlipsFor(List<String> fields) {
        List<String> absent = fields.stream().filter(field -> !root.has(field)).toList();
        for (Map.Entry<String, JsonNode> field : root.properties()) {
            String key = field.getKey();
            String suggestion = fields.contains(key) ? "" : InputException.suggestion(key, absent);
            if (!suggestion.isEmpty()) {
                throw fault(new RecordBinder.Mismatch(
                        JsonPath.ROOT.field(key), "unknown field '" + key + "'" + suggestion));
            }
        }
    }

    /** A file without the field is taken to be of the first format. */
    void requireFormat(int newest) {
        Integer format = optional("format", Integer.class);
        if (format != null && (format < 1 || format > newest)) {
            throw fault(new RecordBinder.Mismatch(
                    JsonPath.ROOT.field("format"),
                    "this version of Egress reads format " + newest + ", not " + format));
        }
    }

    <T> T bindWithout(List<String> ignored, Class<T> type) {
        respell(Json.fields(type));
        List<String> known =
                Stream.concat(Json.fields(type).stream(), ignored.stream()).toList();
        root.propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !known.contains(key))
                .findFirst()
                .ifPresent(key -> {
                    throw fault(RecordBinder.unknown(key, known, JsonPath.ROOT));
                });
        ObjectNode rest = JsonNodeFactory.instance.objectNode().setAll(root);
        rest.remove(ignored);
        return bind(rest, type, JsonPath.ROOT);
    }

    /** A top-level field, or null if it is absent or null. */
    <T> @Nullable T optional(String field, Class<T> type) {
        return root.hasNonNull(field) ? bind(root.get(field), type, JsonPath.ROOT.field(field)) : null;
    }

    /** The field {@code problem}, or null. */
    @Nullable
    String problem() {
        String name = optional("problem", String.class);
        return name == null ? null : name.strip();
    }

    private <T> T bind(JsonNode node, Class<T> type, JsonPath path) {
        try {
            return TextFiles.withinMemory(source, () -> RecordBinder.bind(node, type, path));
        } catch (RecordBinder.Mismatch e) {
            throw fault(e);
        }
    }

    InputException fault(RecordBinder.Mismatch mismatch) {
        return new InputException(source + line(mismatch.path) + ": " + mismatch.describe(), mismatch);
    }

    private String line(JsonPath path) {
        try (JsonParser parser = Json.lenientParser(text)) {
            while (path.parent() != null && parser.nextToken() != null) {
                // At the start of a list or an object, the parser already counts as inside it.
                JsonStreamContext context = parser.getParsingContext();
                if (path.isAt(parser.currentToken().isStructStart() ? context.getParent() : context)) {
                    return ", line " + parser.currentTokenLocation().getLineNr();
                }
            }
            return "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
