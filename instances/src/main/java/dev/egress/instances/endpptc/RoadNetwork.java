package dev.egress.instances.endpptc;

import dev.egress.instances.Place;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.Slips;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Vehicles at sources, sites for shelters, and roads whose direction and lanes are to be chosen. Periods run from 1.
 *
 * @param jamDensity vehicles a mile and lane when traffic stands
 * @param waveRatio the backward wave's speed over the free-flow speed
 * @param minLinkFlow the fewest vehicles for which a link may be used
 * @param minShelterFlow the fewest for which a shelter may be opened
 * @param places where the nodes are, for maps
 */
public record RoadNetwork(
        double stepSeconds,
        int periods,
        double jamDensity,
        double waveRatio,
        int maxShelters,
        int maxContraflowLinks,
        double minLinkFlow,
        double minShelterFlow,
        List<Source> sources,
        List<Shelter> shelters,
        List<Road> roads,
        @Nullable List<Place> places) {
    public static final int MOST_PERIODS = 1_000_000;

    /** A node from which vehicles must leave. */
    public record Source(String node, double vehicles) {
        public Source {
            requireRange("vehicles", vehicles, 0, 1e7);
        }
    }

    /** A node that may be opened to take vehicles in. */
    public record Shelter(String node, double capacity) {
        public Shelter {
            requireRange("capacity", capacity, 0, Double.MAX_VALUE);
        }
    }

    /**
     * Two links, one in each direction.
     *
     * @param capacityPerLane in vehicles an hour
     * @param lanes of each link
     * @param contraflowLanes how many of a link's lanes may be reversed
     * @param oneWay whether there is only the link from {@code from} to {@code to}
     */
    public record Road(
            String from,
            String to,
            double miles,
            double mph,
            double capacityPerLane,
            int lanes,
            int contraflowLanes,
            boolean oneWay) {
        public Road {
            if (from.equals(to)) {
                throw new IllegalArgumentException("the road starts and ends at node '" + from + "'");
            }
            requireRange("miles", miles, 0, 1e5);
            requireRange("mph", mph, 0.1, 1000);
            requireRange("capacityPerLane", capacityPerLane, 1, 1e9);
            Parameters.requireBetween("lanes", lanes, 1, 100);
            Parameters.requireBetween("contraflowLanes", contraflowLanes, 0, oneWay ? 0 : lanes);
        }
    }

    /** Refuses an instance that makes no sense, with a message that names the field. */
    public RoadNetwork {
        sources = List.copyOf(sources);
        shelters = List.copyOf(shelters);
        roads = List.copyOf(roads);
        places = places == null ? null : List.copyOf(places);
        requireRange("stepSeconds", stepSeconds, 0.1, 86_400);
        Parameters.requireBetween("periods", periods, 1, MOST_PERIODS);
        requireRange("jamDensity", jamDensity, 1, 1e9);
        requireRange("waveRatio", waveRatio, 0.001, 1);
        Parameters.requireBetween("maxShelters", maxShelters, 0, Integer.MAX_VALUE);
        Parameters.requireBetween("maxContraflowLinks", maxContraflowLinks, 0, Integer.MAX_VALUE);
        requireRange("minLinkFlow", minLinkFlow, 0, 1e9);
        requireRange("minShelterFlow", minShelterFlow, 0, 1e9);
        if (sources.stream().mapToDouble(Source::vehicles).sum() < 1) {
            throw new IllegalArgumentException("the sources must have at least one vehicle in all");
        }
        Set<String> touched = Set.copyOf(nodes(roads));
        Set<String> taken = new HashSet<>();
        requireOwnNodes("sources", sources.stream().map(Source::node).toList(), touched, taken);
        requireOwnNodes("shelters", shelters.stream().map(Shelter::node).toList(), touched, taken);
        if (places != null) {
            Place.requireOneEach(
                    places,
                    "roads",
                    roads.stream().map(road -> List.of(road.from(), road.to())).toList());
        }
    }

    public RoadNetwork withPeriods(int count) {
        return with(stepSeconds, count);
    }

    /** The horizon stays as long, or grows by part of a step. */
    public RoadNetwork withStep(double seconds) {
        return with(seconds, (int) Math.ceil(periods * stepSeconds / seconds - 1e-9));
    }

    private RoadNetwork with(double seconds, int count) {
        return new RoadNetwork(
                seconds,
                count,
                jamDensity,
                waveRatio,
                maxShelters,
                maxContraflowLinks,
                minLinkFlow,
                minShelterFlow,
                sources,
                shelters,
                roads,
                places);
    }

    public double vehicles() {
        return sources.stream().mapToDouble(Source::vehicles).sum();
    }

    /** In the order in which the roads name them. */
    public List<String> nodes() {
        return nodes(roads);
    }

    /** Each road's link as it is written, and then its reverse unless it is one-way. */
    public List<Link> links() {
        return IntStream.range(0, roads.size())
                .boxed()
                .flatMap(road -> roads.get(road).oneWay()
                        ? Stream.of(link(road, false))
                        : Stream.of(link(road, false), link(road, true)))
                .toList();
    }

    public Link link(int number, boolean reversed) {
        Road road = roads.get(number);
        double cellMiles = road.mph() * stepSeconds / 3600;
        // In floating point, a length of exactly six cells may come out just above.
        int cells = (int) Math.max(1, Math.min(MOST_PERIODS, Math.ceil(road.miles() / cellMiles - 1e-9)));
        return new Link(
                number,
                reversed,
                reversed ? road.to() : road.from(),
                reversed ? road.from() : road.to(),
                cells,
                road.lanes(),
                road.lanes() + road.contraflowLanes(),
                road.capacityPerLane() * stepSeconds / 3600,
                jamDensity * cellMiles);
    }

    private static List<String> nodes(List<Road> roads) {
        return roads.stream()
                .flatMap(road -> Stream.of(road.from(), road.to()))
                .distinct()
                .toList();
    }

    private static void requireOwnNodes(String field, List<String> nodes, Set<String> touched, Set<String> taken) {
        for (int at = 0; at < nodes.size(); at++) {
            if (!touched.contains(nodes.get(at))) {
                throw new IllegalArgumentException(field + "[" + at + "]: no road touches node '" + nodes.get(at) + "'"
                        + Slips.suggestion(nodes.get(at), touched));
            } else if (!taken.add(nodes.get(at))) {
                throw new IllegalArgumentException(
                        field + "[" + at + "]: node '" + nodes.get(at) + "' is already a source or a shelter");
            }
        }
    }

    static void requireRange(String field, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(
                    field + " must be " + (value > most ? "at most " + most : "at least " + least) + ", not " + value);
        }
    }
}
