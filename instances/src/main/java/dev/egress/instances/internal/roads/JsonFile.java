package dev.egress.instances.internal.roads;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.egress.instances.DataFile;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Parses the JSON files of other programs. */
public final class JsonFile {
    private static final int DEEPEST = 100;
    private static final ObjectMapper MAPPER = new ObjectMapper(new JsonFactoryBuilder()
                    .enable(
                            JsonReadFeature.ALLOW_JAVA_COMMENTS,
                            JsonReadFeature.ALLOW_YAML_COMMENTS,
                            JsonReadFeature.ALLOW_TRAILING_COMMA)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private JsonFile() {}

    public static JsonNode parse(DataFile file) {
        try {
            return MAPPER.readTree(file.text());
        } catch (StreamConstraintsException e) {
            throw file.fault("it is nested more than " + DEEPEST + " levels deep, or a name or value is too long");
        } catch (JsonProcessingException e) {
            throw file.fault(
                    e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
                    "not valid JSON, or cut short" + lineAt(file, e.getLocation()));
        }
    }

    private static String lineAt(DataFile file, @Nullable JsonLocation place) {
        return place == null
                ? ""
                : file.text()
                        .lines()
                        .skip(Math.max(0, place.getLineNr() - 1))
                        .findFirst()
                        .map(line -> ", in " + DataFile.quote(line.strip()))
                        .orElse("");
    }

    /** The finite number that a value is, with or without quotes. */
    public static OptionalDouble number(JsonNode value) {
        return Numerals.plain(value.asText()).stream()
                .filter(plain -> plain.equals(value.asText()))
                .mapToDouble(Double::parseDouble)
                .filter(Double::isFinite)
                .findFirst();
    }
}
