package dev.egress.instances.zepp;

import dev.egress.instances.DataFile;
import dev.egress.instances.internal.NodeList;
import dev.egress.instances.internal.roads.Coordinates;
import dev.egress.instances.internal.roads.TntpFiles;
import dev.egress.instances.internal.roads.TntpNetwork;
import dev.egress.instances.internal.roads.TntpTrips;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads a TNTP network, its trips and perhaps its coordinates. A zone's vehicles are the trips that start there. */
final class TntpImport {

    private TntpImport() {}

    static Scenario read(List<DataFile> files, ImportOptions options) {
        TntpFiles tntp = TntpFiles.of(files);
        Set<Integer> safe = NodeList.parse("safe", options.safe());
        if (safe.isEmpty()) {
            throw new IllegalArgumentException(
                    "TNTP files do not say which nodes are safe; name them, as in --set safe=1,2,10-20");
        }
        ScenarioDraft draft = new ScenarioDraft(options);
        safe.forEach(node ->
                draft.addSafe(node.toString(), cause -> new IllegalArgumentException("the option safe: " + cause)));
        addRoads(draft, tntp.network(), safe);
        addZones(draft, tntp.trips(), NodeList.parse("zones", options.zones()), safe);
        for (DataFile file : tntp.coordinates()) {
            Coordinates.read(file).forEach(at -> draft.addPlace(at, file::fault));
        }
        return draft.build();
    }

    /** Nobody drives through a centroid, so the links into one are dropped unless it is safe. */
    private static void addRoads(ScenarioDraft draft, DataFile file, Set<Integer> safe) {
        TntpNetwork network = TntpNetwork.read(file);
        List<TntpNetwork.Link> links = network.links().stream()
                .filter(link -> link.to() >= network.firstThroughNode() || safe.contains(link.to()))
                .toList();
        Set<List<Integer>> ends =
                links.stream().map(link -> List.of(link.from(), link.to())).collect(Collectors.toSet());
        for (TntpNetwork.Link link : links) {
            draft.addRoad(
                    new ScenarioDraft.Road(
                            Integer.toString(link.from()),
                            Integer.toString(link.to()),
                            link.time(),
                            link.capacity(),
                            OptionalDouble.empty(),
                            ends.contains(List.of(link.to(), link.from()))),
                    cause -> file.fault(link.line(), cause));
        }
    }

    private static void addZones(ScenarioDraft draft, DataFile file, Set<Integer> chosen, Set<Integer> safe) {
        Map<Integer, Double> leaving = TntpTrips.read(file).trips().stream()
                .collect(Collectors.groupingBy(
                        TntpTrips.Trip::origin, TreeMap::new, Collectors.summingDouble(TntpTrips.Trip::vehicles)));
        for (int zone : chosen.isEmpty() ? leaving.keySet() : chosen) {
            Double vehicles = leaving.get(zone);
            if (vehicles == null) {
                throw file.fault("the option zones names " + zone + ", but no trips start there");
            } else if (!chosen.isEmpty() || (vehicles > 0 && !safe.contains(zone))) {
                draft.addZone(Integer.toString(zone), vehicles, OptionalDouble.empty(), file::fault);
            }
        }
    }
}
