package dev.egress.plugin;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.modeling.InputException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Holds a JSON tree strictly against a record type before Jackson binds it. Jackson alone would turn 2.5 into 2 and a
 * missing number into 0, and its messages speak of Java classes.
 */
final class RecordBinder {
    private static final Pattern LEADING_PLACE = Pattern.compile("(\\w+)\\[(\\d{1,9})]: (.*)", Pattern.DOTALL);

    private RecordBinder() {}

    /** A tree that does not fit its type. */
    static final class Mismatch extends RuntimeException {
        final JsonPath path;

        Mismatch(JsonPath path, String cause) {
            super(cause);
            this.path = path;
        }

        String describe() {
            return (path.text().isEmpty() ? "" : path.text() + ": ") + getMessage();
        }
    }

    static <T> T bind(JsonNode tree, Class<T> type, JsonPath root) {
        JsonNode conforming = conform(tree, type, root);
        try {
            return Json.mapper().treeToValue(conforming, type);
        } catch (JsonMappingException e) {
            JsonPath path = root;
            for (JsonMappingException.Reference step : e.getPath()) {
                path = step.getFieldName() == null ? path.element(step.getIndex()) : path.field(step.getFieldName());
            }
            throw refusal(
                    path,
                    e.getCause() instanceof IllegalArgumentException own
                            ? String.valueOf(own.getMessage())
                            : e.getOriginalMessage());
        } catch (JsonProcessingException e) {
            throw new Mismatch(root, e.getOriginalMessage());
        }
    }

    /** A constructor's message may start with the list element that it is about. */
    private static Mismatch refusal(JsonPath path, String message) {
        Matcher place = LEADING_PLACE.matcher(message);
        return place.matches()
                ? new Mismatch(path.field(place.group(1)).element(Integer.parseInt(place.group(2))), place.group(3))
                : new Mismatch(path, message);
    }

    /** The value in the one form that Jackson binds without loss. Lists and objects are changed in place. */
    private static JsonNode conform(JsonNode node, Type type, JsonPath path) {
        if (type instanceof ParameterizedType generic && generic.getRawType() == List.class) {
            return conformList(node, generic.getActualTypeArguments()[0], path);
        } else if (type instanceof Class<?> array && array.isArray()) {
            return conformList(node, array.getComponentType(), path);
        } else if (type instanceof Class<?> plain && plain.isRecord()) {
            return conformRecord(node, plain, path);
        } else if (type == int.class || type == Integer.class) {
            return JsonScalars.whole(node)
                    .filter(JsonNode::canConvertToInt)
                    .orElseThrow(() -> unexpected("a whole number up to " + Integer.MAX_VALUE, node, path));
        } else if (type == long.class || type == Long.class) {
            return JsonScalars.whole(node).orElseThrow(() -> unexpected("a whole number", node, path));
        } else if (type == double.class || type == Double.class) {
            return JsonScalars.number(node).orElseThrow(() -> unexpected("a number", node, path));
        } else if (type == boolean.class || type == Boolean.class) {
            return JsonScalars.flag(node).orElseThrow(() -> unexpected("true or false", node, path));
        } else if (type instanceof Class<?> choice && choice.isEnum()) {
            List<String> names = Arrays.stream(choice.getEnumConstants())
                    .map(String::valueOf)
                    .toList();
            return JsonScalars.choice(node, names)
                    .orElseThrow(() -> unexpected("one of " + String.join(", ", names), node, path));
        } else if (type == String.class && !node.isTextual() && !node.isIntegralNumber()) {
            // Nodes of a network are often numbered, so a whole number will do.
            throw unexpected("text", node, path);
        } else if (node.isNull()) {
            throw unexpected("a value", node, path);
        }
        return node;
    }

    private static JsonNode conformList(JsonNode node, Type elementType, JsonPath path) {
        if (!(node instanceof ArrayNode list)) {
            throw unexpected("a list", node, path);
        }
        for (int index = 0; index < list.size(); index++) {
            list.set(index, conform(list.get(index), elementType, path.element(index)));
        }
        return list;
    }

    private static JsonNode conformRecord(JsonNode node, Class<?> type, JsonPath path) {
        if (!(node instanceof ObjectNode object)) {
            throw unexpected("an object", node, path);
        }
        List<String> fields = Json.fields(type);
        respell(object, fields, path);
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            if (!fields.contains(field.getKey())) {
                throw unknown(field.getKey(), fields, path);
            }
        }
        for (RecordComponent component : type.getRecordComponents()) {
            JsonNode value = object.get(component.getName());
            boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
            if (value == null && !nullable && component.getType() != boolean.class) {
                throw new Mismatch(path, "the field '" + component.getName() + "' is missing");
            } else if (value != null && !(value.isNull() && nullable)) {
                object.set(
                        component.getName(),
                        conform(value, component.getGenericType(), path.field(component.getName())));
            }
        }
        return object;
    }

    /** Renames the keys that are among the fields but for their letter case. */
    static void respell(ObjectNode object, List<String> fields, JsonPath path) {
        List<String> strangers = object.propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !fields.contains(key))
                .toList();
        for (String key : strangers) {
            JsonScalars.spelt(key, fields).ifPresent(field -> {
                if (object.replace(field, object.remove(key)) != null) {
                    throw new Mismatch(path.field(key), "the field '" + field + "' is given twice");
                }
            });
        }
    }

    static Mismatch unknown(String key, List<String> fields, JsonPath path) {
        return new Mismatch(
                path.field(key),
                String.valueOf(InputException.unknown("field", key, fields).getMessage()));
    }

    private static Mismatch unexpected(String wanted, JsonNode node, JsonPath path) {
        String found = node.toString();
        String advice = wanted.endsWith("number") && node.asText().matches("[+-]?\\d++,\\d++")
                ? "; use a decimal point, and no separator of thousands"
                : wanted.equals("text") && node.isNumber() ? "; put it in quotes" : "";
        return new Mismatch(
                path,
                "expected " + wanted + ", but found " + (found.length() > 40 ? found.substring(0, 40) + "..." : found)
                        + advice);
    }
}
