package dev.egress.instances.internal.roads;

import dev.egress.instances.DataFile;
import java.util.List;

/** The files of a TNTP case, each known by its content. */
public record TntpFiles(DataFile network, DataFile trips, List<DataFile> coordinates) {
    public static TntpFiles of(List<DataFile> files) {
        DataFile network =
                DataFile.theOne(files.stream().filter(TntpNetwork::isOne).toList(), "TNTP network");
        DataFile trips = DataFile.theOne(files.stream().filter(TntpTrips::isOne).toList(), "TNTP table of trips");
        List<DataFile> others = files.stream()
                .filter(file -> !file.equals(network) && !file.equals(trips))
                .toList();
        for (DataFile file : others) {
            if (!Coordinates.isOne(file)) {
                throw file.fault(
                        1,
                        "this holds neither a network, nor trips, nor the coordinates of nodes; it starts with "
                                + DataFile.quote(
                                        file.text().strip().lines().findFirst().orElse("")));
            }
        }
        return new TntpFiles(network, trips, others);
    }
}
