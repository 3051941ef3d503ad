package dev.egress.instances.zepp;

import dev.egress.instances.DataFile;
import dev.egress.instances.internal.roads.TntpNetwork;
import dev.egress.instances.internal.roads.TntpTrips;
import java.util.List;

/** Makes a scenario from TNTP files or from CSV tables. Each file is known by its content, so their order is free. */
public final class ScenarioImport {
    private ScenarioImport() {}

    /** Refuses bad input with an {@link IllegalArgumentException} that names the file and the line. */
    public static Scenario read(List<DataFile> files, ImportOptions options) {
        boolean tntp = files.stream().anyMatch(file -> TntpNetwork.isOne(file) || TntpTrips.isOne(file));
        return tntp ? TntpImport.read(files, options) : CsvImport.read(files, options);
    }
}
