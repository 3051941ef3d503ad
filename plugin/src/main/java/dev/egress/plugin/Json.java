package dev.egress.plugin;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.modeling.InputException;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Turns records into JSON and back. */
final class Json {
    /** The most levels of lists and objects in a file. */
    static final int DEEPEST = 100;

    private static final int WIDTH = 120;

    private Json() {}

    /** Apart, so that a run that needs no JSON does not pay for starting Jackson. */
    private static final class Holder {
        static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(DEEPEST)
                                .build())
                        .build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
                .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
                .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
                .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
                .defaultPropertyInclusion(
                        JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
                .build();
    }

    static ObjectMapper mapper() {
        return Holder.MAPPER;
    }

    /** For a file, which people edit. The value of a setting stays strict, since {@code 5#a} may be a name. */
    static JsonParser lenientParser(String text) throws IOException {
        return mapper().reader()
                .withFeatures(
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA)
                .createParser(text);
    }

    static <T> JsonNode toTree(T value) {
        return mapper().valueToTree(value);
    }

    /** The names of a record's components, or none for another type. */
    static List<String> fields(Class<?> type) {
        return type.isRecord()
                ? Arrays.stream(type.getRecordComponents())
                        .map(RecordComponent::getName)
                        .toList()
                : List.of();
    }

    static List<Setting> settings(Record record) {
        JsonNode tree = toTree(record);
        return fields(record.getClass()).stream()
                .map(field -> new Setting(
                        field,
                        tree.path(field).isTextual() ? tree.get(field).asText() : String.valueOf(tree.get(field))))
                .toList();
    }

    /** A copy of a record with some components replaced. */
    static <T> T override(T record, List<Setting> settings) {
        if (settings.isEmpty()) {
            return record;
        }
        @SuppressWarnings("unchecked") // A record is final, so its class is that of T.
        Class<T> type = (Class<T>) record.getClass();
        for (Setting setting : settings) {
            if (!fields(type).contains(setting.key())) {
                throw InputException.unknown("setting", setting.key(), fields(type));
            }
        }
        ObjectNode tree = (ObjectNode) toTree(record);
        settings.forEach(setting -> tree.set(setting.key(), value(setting.value())));
        try {
            return RecordBinder.bind(tree, type, JsonPath.ROOT);
        } catch (RecordBinder.Mismatch e) {
            String given = settings.stream().map(Setting::toString).collect(Collectors.joining(", "));
            throw new InputException("with the setting " + given + ": " + e.describe(), e);
        }
    }

    /** A setting's text as JSON if it is that, and otherwise as a string. */
    static JsonNode value(String text) {
        try {
            JsonNode parsed = mapper().readTree(text);
            return parsed.isMissingNode() ? JsonNodeFactory.instance.textNode(text) : parsed;
        } catch (JsonProcessingException notJson) {
            return JsonNodeFactory.instance.textNode(text);
        }
    }

    /** Indented JSON in which whatever fits on a line stays on one, so that a list of arcs reads as a table. */
    static String toText(JsonNode node) {
        return layOut(node, "", WIDTH) + "\n";
    }

    private static String layOut(JsonNode node, String indent, int room) {
        if (!node.isContainerNode() || node.isEmpty()) {
            return node.toString();
        }
        String inner = indent + "  ";
        List<String> members = new ArrayList<>();
        if (node.isArray()) {
            node.forEach(element -> members.add(layOut(element, inner, WIDTH - inner.length())));
        } else {
            for (Map.Entry<String, JsonNode> field : node.properties()) {
                String key = JsonNodeFactory.instance.textNode(field.getKey()) + ": ";
                members.add(key + layOut(field.getValue(), inner, WIDTH - inner.length() - key.length()));
            }
        }
        String open = node.isArray() ? "[" : "{";
        String close = node.isArray() ? "]" : "}";
        String line = open + String.join(", ", members) + close;
        if (line.length() < room && !line.contains("\n") && !indent.isEmpty()) {
            return line;
        }
        return open + "\n" + inner + String.join(",\n" + inner, members) + "\n" + indent + close;
    }
}
