package dev.egress.models.zepp.internal.paper;

import dev.egress.decomposition.pricing.Decision;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.Steps;
import dev.egress.models.zepp.internal.core.TimeResponsePlan;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a branching leaves to one zone. Limits on arcs, curves and starts apply only if it sends vehicles.
 *
 * @param curves the numbers of the curves that it may follow
 */
record BranchingRestriction(int zone, boolean mayStay, Set<Integer> closedArcs, Steps curves, Steps starts)
        implements Decision.Restriction<TimeResponsePlan> {
    private static final Steps ANY = new Steps(0, Integer.MAX_VALUE - 1);

    @Override
    public boolean admits(TimeResponsePlan responsePlan) {
        Route route = responsePlan.route();
        if (responsePlan.zone() != zone) {
            return true;
        }
        return route == null
                ? mayStay
                : curves.contains(responsePlan.curve())
                        && starts.contains(responsePlan.start())
                        && route.arcs().noneMatch(closedArcs::contains);
    }

    /** Two children, of which each excludes one of two different plans for a zone, and the first keeps {@code kept}. */
    static List<Decision<TimeResponsePlan>> separating(Roads roads, TimeResponsePlan kept, TimeResponsePlan other) {
        int zone = kept.zone();
        Route one = kept.route();
        Route two = other.route();
        List<BranchingRestriction> children;
        if (one == null || two == null) {
            children = List.of(
                    new BranchingRestriction(zone, false, Set.of(), ANY, ANY),
                    new BranchingRestriction(zone, true, Set.of(), Steps.NONE, ANY));
        } else if (!one.equals(two)) {
            int fork = IntStream.range(0, one.legs())
                    .filter(leg -> one.arc(leg) != two.arc(leg))
                    .findFirst()
                    .orElseThrow();
            Set<Integer> others = Arrays.stream(roads.exits(roads.graph().tail(one.arc(fork))))
                    .filter(arc -> arc != one.arc(fork))
                    .boxed()
                    .collect(Collectors.toSet());
            children = Stream.of(others, Set.of(one.arc(fork)))
                    .map(closed -> new BranchingRestriction(zone, true, closed, ANY, ANY))
                    .toList();
        } else if (kept.curve() != other.curve()) {
            children = halves(kept.curve(), other.curve())
                    .map(half -> new BranchingRestriction(zone, true, Set.of(), half, ANY))
                    .toList();
        } else {
            children = halves(kept.start(), other.start())
                    .map(half -> new BranchingRestriction(zone, true, Set.of(), ANY, half))
                    .toList();
        }
        return children.stream()
                .sorted(Comparator.comparing(child -> !child.admits(kept)))
                .<Decision<TimeResponsePlan>>map(child -> child)
                .toList();
    }

    private static Stream<Steps> halves(int one, int other) {
        int middle = (one + other) / 2;
        return Stream.of(new Steps(0, middle), new Steps(middle + 1, ANY.last()));
    }
}
