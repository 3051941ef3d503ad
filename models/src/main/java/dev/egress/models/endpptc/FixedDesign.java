package dev.egress.models.endpptc;

import dev.egress.instances.endpptc.Link;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Result;
import dev.egress.modeling.Status;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Statistic;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the best traffic for one design. */
final class FixedDesign {
    static final String ESTIMATE = "estimate";

    private FixedDesign() {}

    /** A design in the form of a plan's, without its flows. */
    record Options(@Nullable List<OpenLink> links, @Nullable List<String> open) {}

    record OpenLink(int road, boolean reversed, int lanes) {}

    static Choices read(RoadNetwork network, Options options) {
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

    /** What it proves holds for the design alone, so only the plan and a note reach the books. */
    static void evaluate(Books books, Choices design) {
        Books own = new Books(
                books.network(), books.board().solver(), books.board().limits().build());
        Optional<String> obstacle = Obstacles.lackOfRoom(design);
        if (obstacle.isPresent() || !Screening.search(own, design)) {
            books.board()
                    .note("This design does not work. " + obstacle.orElseGet(() -> Obstacles.explain(own, design)));
        }
        own.board().plan().ifPresent(books::offer);
        if (own.board().tracker().isClosed()) {
            books.board().note("No traffic is quicker on this design. Another design may be.");
        }
    }

    /** Takes the design of a model without periods. Returns that model's own estimate of the total time. */
    static List<Statistic> evaluateOptimum(Books books, StaticModel timeless) {
        Result result =
                books.solveAside("design", timeless.model(), books.board().limits());
        if (result.status() == Status.INFEASIBLE) {
            books.board()
                    .note("The model without periods has no solution, in which a lane takes what it can in one hour.");
        }
        if (!result.hasSolution()) {
            return List.of();
        }
        books.board().note("The model without periods expects " + Figures.of(result.objective()) + " vehicle-seconds.");
        evaluate(books, timeless.design(result));
        return List.of(new Statistic(ESTIMATE, result.objective()));
    }
}
