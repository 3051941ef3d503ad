package dev.egress.models.endpptc.internal.screening;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.models.endpptc.internal.core.Choices;
import dev.egress.models.endpptc.internal.core.SearchState;
import dev.egress.models.endpptc.internal.paper.Obstacles;
import dev.egress.models.endpptc.internal.paper.StaticModel;
import dev.egress.plugin.Figures;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the best traffic for one design. */
public final class FixedDesign {
    public static final String ESTIMATE = "estimate";

    private FixedDesign() {}

    /** A design in the form of a plan's, without its flows. */
    public record Options(
            @Nullable List<OpenLink> links, @Nullable List<String> open) {}

    record OpenLink(int road, boolean reversed, int lanes) {}

    public static Choices read(RoadNetwork network, Options options) {
        List<OpenLink> links = options.links();
        List<String> open = options.open();
        if (links == null || open == null) {
            throw new InputException(
                    "give the design, as in --set 'links=[{\"road\":0,\"reversed\":true,\"lanes\":2}]' --set 'open=[\"school\"]'");
        }
        Map<Link, Integer> lanes = new LinkedHashMap<>();
        Set<Integer> roads = new HashSet<>();
        for (OpenLink given : links) {
            String who = "links[" + roads.size() + "]: ";
            if (given.road() < 0 || given.road() >= network.roads().size() || !roads.add(given.road())) {
                throw new InputException(who + "road " + given.road() + " does not exist, or is listed twice");
            }
            Link link = network.link(given.road(), given.reversed());
            int most = given.reversed() && network.roads().get(given.road()).oneWay() ? 0 : link.mostLanes();
            if (given.lanes() < 1 || given.lanes() > most) {
                throw new InputException(
                        who + "link " + link + " cannot run " + given.lanes() + " lanes; the most is " + most);
            }
            lanes.put(link, given.lanes());
        }
        List<String> sites =
                network.shelters().stream().map(RoadNetwork.Shelter::node).toList();
        open.stream().filter(node -> !sites.contains(node)).findFirst().ifPresent(node -> {
            throw InputException.unknown("shelter", node, sites);
        });
        return Choices.fixed(
                network,
                lanes,
                network.shelters().stream()
                        .filter(shelter -> open.contains(shelter.node()))
                        .toList());
    }

    /** What it proves holds for the design alone, so only the plan and a note are taken over. */
    public static void evaluate(SearchState state, Choices design) {
        SearchState own =
                new SearchState(state.network(), state.solver(), state.limits().build());
        Optional<String> obstacle = Obstacles.lackOfRoom(design);
        if (obstacle.isEmpty()) {
            Screening.search(own, design);
        }
        if (obstacle.isPresent() || own.isRefuted()) {
            state.note("This design does not work. " + obstacle.orElseGet(() -> Obstacles.explain(own, design)));
        }
        own.plan().ifPresent(state::offer);
        if (own.tracker().isClosed()) {
            state.note("No traffic is quicker on this design. Another design may be.");
        }
    }

    /** Takes the design of a model without periods. That model's own estimate of the total time is a statistic. */
    public static void evaluateOptimum(SearchState state, StaticModel timeless) {
        Result result = state.solveAside("design", timeless.model(), state.limits());
        if (result.status() == Status.INFEASIBLE) {
            state.note("The model without periods has no solution, in which a lane takes what it can in one hour.");
        }
        if (!result.hasSolution()) {
            return;
        }
        state.note("The model without periods expects " + Figures.of(result.objective()) + " vehicle-seconds.");
        state.count(ESTIMATE, result.objective());
        evaluate(state, timeless.design(result));
    }
}
