package dev.egress.instances.internal.roads;

import com.fasterxml.jackson.databind.JsonNode;
import dev.egress.instances.DataFile;
import dev.egress.instances.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Where nodes are, from a TNTP node file or from GeoJSON points with an {@code id}. */
public final class Coordinates {
    private Coordinates() {}

    public static boolean isOne(DataFile file) {
        return isGeoJson(file)
                || new TntpText(file)
                        .lines().stream()
                                .filter(TntpText.Line::startsWithNumber)
                                .limit(1)
                                .anyMatch(line -> line.fields().size() == 3);
    }

    private static boolean isGeoJson(DataFile file) {
        return file.text().stripLeading().startsWith("{");
    }

    public static List<Place> read(DataFile file) {
        return isGeoJson(file) ? readGeoJson(file) : readTntp(file);
    }

    private static List<Place> readTntp(DataFile file) {
        List<TntpText.Line> lines = new TntpText(file).lines();
        List<Place> positions = new ArrayList<>();
        List<TntpText.Line> heading =
                lines.stream().takeWhile(line -> !line.startsWithNumber()).toList();
        for (TntpText.Line line : heading) {
            if (line.fields().size() == 3 && line.fields().get(1).matches("(?i)y|lat(itude)?")) {
                throw file.fault(line.number(), "the columns must be the node, x and y, in this order");
            }
        }
        for (TntpText.Line line : lines.subList(heading.size(), lines.size())) {
            List<String> fields = line.fields();
            if (fields.size() != 3) {
                throw file.fault(line.number(), "expected a node, x and y, but there are " + fields.size() + " fields");
            }
            positions.add(new Place(
                    Integer.toString(file.whole(line.number(), "the node", fields.get(0))),
                    file.number(line.number(), "x", fields.get(1)),
                    file.number(line.number(), "y", fields.get(2))));
        }
        return positions;
    }

    private static List<Place> readGeoJson(DataFile file) {
        JsonNode features = JsonFile.parse(file).path("features");
        if (!features.isArray()) {
            throw file.fault("expected a GeoJSON collection with a list of features");
        }
        List<Place> positions = new ArrayList<>();
        for (JsonNode feature : features) {
            JsonNode id = feature.path("properties").has("id")
                    ? feature.path("properties").path("id")
                    : feature.path("id");
            JsonNode point = feature.path("geometry").path("coordinates");
            OptionalDouble x = JsonFile.number(point.path(0));
            OptionalDouble y = JsonFile.number(point.path(1));
            boolean numbered = id.isNumber() && id.canConvertToExactIntegral() && id.canConvertToLong();
            if (!(id.isTextual() || numbered) || x.isEmpty() || y.isEmpty()) {
                throw file.fault("features[" + positions.size() + "] must be a point with an id");
            }
            positions.add(new Place(
                    numbered ? Long.toString(id.longValue()) : id.asText(), x.getAsDouble(), y.getAsDouble()));
        }
        return positions;
    }
}
