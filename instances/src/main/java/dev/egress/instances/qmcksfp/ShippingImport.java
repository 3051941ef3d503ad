package dev.egress.instances.qmcksfp;

import dev.egress.instances.DataFile;
import dev.egress.instances.Place;
import dev.egress.instances.internal.roads.Coordinates;
import dev.egress.instances.internal.roads.MulticommodityFile;
import dev.egress.instances.internal.roads.TntpFiles;
import dev.egress.instances.internal.roads.TntpNetwork;
import dev.egress.instances.internal.roads.TntpTrips;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes an instance from one multicommodity file, or from TNTP files, which are known by their content. */
public final class ShippingImport {
    private static final double ROUND_OFF = 1e-9;

    private ShippingImport() {}

    /** Refuses bad input with an {@link IllegalArgumentException} that names the file and the place. */
    public static Shipping read(List<DataFile> files, ShippingImportOptions options) {
        return files.size() == 1 && !TntpNetwork.isOne(files.get(0)) && !TntpTrips.isOne(files.get(0))
                ? fromMulticommodity(files.get(0), options)
                : fromTntp(TntpFiles.of(files), options);
    }

    private static Shipping fromMulticommodity(DataFile file, ShippingImportOptions options) {
        MulticommodityFile content = MulticommodityFile.read(file);
        double dearest = content.links().stream()
                .mapToDouble(MulticommodityFile.Link::cost)
                .max()
                .orElse(0);
        List<Shipping.Arc> arcs = content.links().stream()
                .map(link -> file.at(
                        link.line(),
                        () -> new Shipping.Arc(
                                Integer.toString(link.from()),
                                Integer.toString(link.to()),
                                link.cost() == 0
                                        ? 0
                                        : (int) Math.ceil(link.cost() / dearest * options.longestTime() - ROUND_OFF),
                                link.capacity())))
                .toList();
        Stream<Shipping.Commodity> commodities = content.demands().stream()
                .map(demand -> file.at(
                        demand.line(),
                        () -> new Shipping.Commodity(
                                Integer.toString(demand.from()),
                                Integer.toString(demand.to()),
                                demand.amount() * options.share())));
        return build(file, arcs, commodities, null, options);
    }

    /** Nobody drives through a centroid, so what arrives there ends at a node of its own. */
    private static Shipping fromTntp(TntpFiles files, ShippingImportOptions options) {
        TntpNetwork network = TntpNetwork.read(files.network());
        IntFunction<String> arriving =
                node -> node < network.firstThroughNode() ? node + " in" : Integer.toString(node);
        List<Shipping.Arc> arcs = network.links().stream()
                .map(link -> files.network()
                        .at(
                                link.line(),
                                () -> new Shipping.Arc(
                                        Integer.toString(link.from()),
                                        arriving.apply(link.to()),
                                        (int) Math.ceil(link.time() * options.timeUnit() / options.step() - ROUND_OFF),
                                        link.capacity() * options.step() / 60)))
                .toList();
        Stream<Shipping.Commodity> commodities = TntpTrips.read(files.trips()).trips().stream()
                .filter(trip -> trip.origin() != trip.destination() && trip.vehicles() > 0)
                .map(trip -> new Shipping.Commodity(
                        Integer.toString(trip.origin()),
                        arriving.apply(trip.destination()),
                        trip.vehicles() * options.share()));
        Set<String> nodes = Set.copyOf(ShippingRules.nodes(arcs));
        List<Place> places = files.coordinates().stream()
                .flatMap(file -> Coordinates.read(file).stream())
                .flatMap(place -> Stream.of(place, new Place(place.node() + " in", place.x(), place.y())))
                .filter(place -> nodes.contains(place.node()))
                .toList();
        return build(files.trips(), arcs, commodities, places.isEmpty() ? null : places, options);
    }

    private static Shipping build(
            DataFile blamed,
            List<Shipping.Arc> arcs,
            Stream<Shipping.Commodity> commodities,
            @Nullable List<Place> places,
            ShippingImportOptions options) {
        List<Shipping.Commodity> kept = options.commodities() == 0
                ? commodities.toList()
                : commodities
                        .sorted(Comparator.comparingDouble(commodity -> -commodity.demand()))
                        .limit(options.commodities())
                        .toList();
        try {
            return new Shipping(options.k(), null, arcs, kept, places);
        } catch (IllegalArgumentException refusal) {
            throw blamed.fault(String.valueOf(refusal.getMessage()));
        }
    }
}
