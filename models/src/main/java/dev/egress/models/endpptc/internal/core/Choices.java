package dev.egress.models.endpptc.internal.core;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The designs that are still considered. A link or shelter that is not listed stays closed.
 *
 * @param lanes the numbers that each link may run if it is open, ascending
 */
public record Choices(
        RoadNetwork network,
        Map<Link, List<Integer>> lanes,
        Set<Link> neededLinks,
        List<RoadNetwork.Shelter> shelters,
        Set<RoadNetwork.Shelter> neededShelters) {
    public static Choices all(RoadNetwork network) {
        return of(network, link -> IntStream.rangeClosed(1, link.mostLanes()));
    }

    /** A lane more never hurts, so a link runs all its own, or all that it can get. */
    public static Choices undominated(RoadNetwork network) {
        long reversible = network.roads().stream()
                .filter(road -> road.contraflowLanes() > 0)
                .count();
        return of(
                network,
                link -> IntStream.of(
                                network.maxContraflowLinks() >= reversible ? link.mostLanes() : link.lanes(),
                                network.maxContraflowLinks() == 0 ? link.lanes() : link.mostLanes())
                        .distinct());
    }

    /** The one design that opens just these. */
    public static Choices fixed(RoadNetwork network, Map<Link, Integer> lanes, List<RoadNetwork.Shelter> shelters) {
        Map<Link, List<Integer>> single = new LinkedHashMap<>();
        lanes.forEach((link, count) -> single.put(link, List.of(count)));
        return new Choices(network, single, Set.copyOf(lanes.keySet()), shelters, Set.copyOf(shelters));
    }

    private static Choices of(RoadNetwork network, Function<Link, IntStream> counts) {
        Map<Link, List<Integer>> lanes = new LinkedHashMap<>();
        network.links()
                .forEach(link -> lanes.put(link, counts.apply(link).boxed().toList()));
        return new Choices(network, lanes, Set.of(), network.shelters(), Set.of());
    }

    /** The design in which each link runs about so many lanes. */
    Choices fixedAt(ToDoubleFunction<Link> running, Predicate<RoadNetwork.Shelter> isOpen) {
        Map<Link, Integer> counts = new LinkedHashMap<>();
        links().forEach(link -> counts.put(link, (int) Math.round(running.applyAsDouble(link))));
        counts.values().removeIf(count -> count == 0);
        return fixed(network, counts, shelters.stream().filter(isOpen).toList());
    }

    public List<Link> links() {
        return List.copyOf(lanes.keySet());
    }

    public List<Integer> lanesOf(Link link) {
        return lanes.getOrDefault(link, List.of());
    }

    public int mostLanes(Link link) {
        List<Integer> counts = lanesOf(link);
        return counts.isEmpty() ? 0 : counts.get(counts.size() - 1);
    }

    public Link opposite(Link link) {
        return network.link(link.road(), !link.reversed());
    }

    /** It holds no more than all vehicles. */
    public double room(RoadNetwork.Shelter shelter) {
        return Math.min(shelter.capacity(), network.vehicles());
    }

    public Choices keeping(Predicate<Link> kept) {
        Map<Link, List<Integer>> fewer = new LinkedHashMap<>(lanes);
        fewer.keySet().removeIf(kept.negate());
        return new Choices(network, fewer, neededLinks, shelters, neededShelters);
    }

    public Choices without(Link closed) {
        return keeping(link -> !link.equals(closed));
    }

    public Choices withoutContraflow(Link link) {
        Map<Link, List<Integer>> fewer = new LinkedHashMap<>(lanes);
        fewer.put(link, List.of(link.lanes()));
        return new Choices(network, fewer, neededLinks, shelters, neededShelters);
    }

    public Choices needing(Link link) {
        return new Choices(network, lanes, with(neededLinks, link), shelters, neededShelters).without(opposite(link));
    }

    public Choices without(RoadNetwork.Shelter closed) {
        return new Choices(
                network,
                lanes,
                neededLinks,
                shelters.stream().filter(shelter -> !shelter.equals(closed)).toList(),
                neededShelters);
    }

    public Choices needing(RoadNetwork.Shelter shelter) {
        return new Choices(network, lanes, neededLinks, shelters, with(neededShelters, shelter));
    }

    private static <T> Set<T> with(Set<T> items, T item) {
        return Stream.concat(items.stream(), Stream.of(item)).collect(Collectors.toUnmodifiableSet());
    }
}
