package dev.egress.models.zepp.internal.hybrid;

import dev.egress.instances.zepp.Scenario;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.Steps;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * All of a zone's routes that have one known suffix and are no better than a leading one: no quicker, no wider and open
 * no longer.
 *
 * @param most the vehicles that it can save
 */
record RouteClass(Route leader, PathSuffix suffix, long most) {
    static RouteClass of(Roads roads, Route leader, PathSuffix suffix) {
        return new RouteClass(
                leader,
                suffix,
                Math.min(
                        roads.zone(leader.zone()).vehicles(),
                        leader.bottleneck() * leader.departures().size()));
    }

    int zone() {
        return leader.zone();
    }

    /** How many of the leader's legs come before the suffix. */
    int hiddenLegs() {
        return leader.legs() - suffix.withShorter().size();
    }

    /** When its vehicles can be safe. A slower member may still arrive after the leader has closed. */
    Steps arrivals() {
        int last =
                hiddenLegs() == 0 ? leader.lastDeparture() + leader.duration() : suffix.lastEntry() + suffix.duration();
        return Steps.between(leader.duration(), last);
    }

    /** The most vehicles that can arrive within these steps. */
    long most(Steps steps) {
        return Math.min(most, leader.bottleneck() * steps.size());
    }

    static List<Scenario.Arc> knownArcs(Roads roads, List<RouteClass> classes) {
        return classes.stream()
                .flatMap(c -> c.suffix().withShorter().stream())
                .map(suffix -> roads.arc(suffix.arc()))
                .toList();
    }

    static Collection<List<RouteClass>> byLastArc(List<RouteClass> classes) {
        return classes.stream()
                .collect(Collectors.groupingBy(c -> c.suffix().lastArc(), TreeMap::new, Collectors.toList()))
                .values();
    }

    /** The runs of arrival steps within which none of the classes begins or ends. */
    static List<Steps> spans(List<RouteClass> classes) {
        int[] starts = classes.stream()
                .flatMapToInt(
                        c -> IntStream.of(c.arrivals().first(), c.arrivals().last() + 1))
                .sorted()
                .distinct()
                .toArray();
        return IntStream.range(1, starts.length)
                .mapToObj(at -> new Steps(starts[at - 1], starts[at] - 1))
                .toList();
    }

    /** Whether it may arrive later than its leader can, which makes it a poor picture of any one route. */
    boolean outlastsLeader() {
        return arrivals().last() > leader.lastDeparture() + leader.duration();
    }

    /** Whether this class can do all that the other can, on no more of the known arcs. */
    boolean covers(RouteClass other) {
        return other.suffix.endsWith(suffix)
                && leader.duration() <= other.leader.duration()
                && leader.bottleneck() >= other.leader.bottleneck()
                && leader.lastDeparture() >= other.leader.lastDeparture()
                && arrivals().last() >= other.arrivals().last();
    }

    @Override
    public String toString() {
        return leader.toString();
    }
}
