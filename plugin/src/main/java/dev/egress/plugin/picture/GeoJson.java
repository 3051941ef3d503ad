package dev.egress.plugin.picture;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.plugin.Figures;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Writes points and lines for a geographic information system. */
public final class GeoJson {
    private GeoJson() {}

    /** A longitude and a latitude, or other coordinates. */
    public record Position(double x, double y) {}

    /** A named text or number of a feature. */
    public record Property(String name, Cell value) {}

    /** A point if it has one position, and otherwise a line. */
    public record Feature(List<Position> positions, List<Property> properties) {
        public Feature {
            positions = List.copyOf(positions);
            properties = List.copyOf(properties);
        }
    }

    /** A feature collection, with one feature to a line. */
    public static String of(List<Feature> features) {
        return features.stream()
                .map(feature -> toTree(feature).toString())
                .collect(Collectors.joining(",\n", "{\"type\":\"FeatureCollection\",\"features\":[\n", "\n]}\n"));
    }

    private static ObjectNode toTree(Feature feature) {
        ObjectNode root = JsonNodeFactory.instance.objectNode().put("type", "Feature");
        ObjectNode properties = root.putObject("properties");
        for (Property property : feature.properties()) {
            OptionalDouble number = property.value().value();
            if (number.isPresent()) {
                properties.put(property.name(), new BigDecimal(Figures.exact(number.getAsDouble())));
            } else {
                properties.put(
                        property.name(),
                        property.value().equals(Cell.NONE)
                                ? null
                                : property.value().text());
            }
        }
        boolean point = feature.positions().size() == 1;
        ArrayNode coordinates = root.putObject("geometry")
                .put("type", point ? "Point" : "LineString")
                .putArray("coordinates");
        feature.positions()
                .forEach(position -> (point ? coordinates : coordinates.addArray())
                        .add(position.x())
                        .add(position.y()));
        return root;
    }
}
