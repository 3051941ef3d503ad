package dev.egress.models.zepp.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.zepp.FloodPlain;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.models.zepp.internal.core.ForestScheduler;
import dev.egress.models.zepp.internal.core.Roads;
import dev.egress.models.zepp.internal.core.Route;
import dev.egress.models.zepp.internal.core.SearchState;
import dev.egress.networks.paths.ShortestPaths;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PathModelTest {
    private static final Solver HIGHS = Solvers.named("highs");

    private static Roads roads(long seed, boolean convergent) {
        return new Roads(new FloodPlain(3, 4, 4, 2, 14, 0.6, 1.2, convergent, true).draw(seed));
    }

    private static List<Route> shortestForRandomLengths(Roads roads, Random random) {
        long[] lengths = random.longs(roads.arcs().size(), 1, 100).toArray();
        ShortestPaths paths =
                ShortestPaths.from(roads.backwards(), roads.safeNodes(), (arc, length) -> length + lengths[arc]);
        return IntStream.range(0, roads.zoneCount())
                .mapToObj(zone -> Route.of(
                        roads,
                        zone,
                        roads.follow(roads.zone(zone).node(), node -> roads.arc(paths.lastArc(roads.number(node))))))
                .toList();
    }

    @Property(tries = 30, seed = "1")
    void aMasterWithNoTimeAtAllKeepsTheSolutionOfASmallerPool(@ForAll long seed, @ForAll boolean convergent) {
        Random random = new Random(seed);
        Roads roads = roads(seed, convergent);
        Set<Route> pool = new LinkedHashSet<>(shortestForRandomLengths(roads, random));
        pool.addAll(shortestForRandomLengths(roads, random));
        PathModel smaller = new PathModel(roads, pool, false);
        Result solved = HIGHS.solve(smaller.model());
        for (int round = 0; round < 4; round++) {
            pool.addAll(shortestForRandomLengths(roads, random));
        }
        PathModel larger = new PathModel(roads, pool, false);
        Map<Variable, Double> start = larger.startFrom(smaller, solved);

        Result kept = HIGHS.solve(
                larger.model(), SolveOptions.builder().start(start).timeLimit(0).build());

        assertThat(start).containsOnlyKeys(larger.model().variables());
        assertThat(kept.summary().warnings()).isEmpty();
        assertThat(kept.objective()).isCloseTo(solved.objective(), within(1e-6));
    }

    @Property(tries = 20, seed = "2")
    void withoutHelpTheMaximumFlowSavesWhatTheProgramDoesOnTheGivenRoutesAlone(@ForAll long seed) {
        Roads roads = roads(seed, true);
        List<Route> some = shortestForRandomLengths(roads, new Random(seed)).subList(1, 3);
        SearchState byFlow = new SearchState(roads, HIGHS, SolveOptions.DEFAULTS, false);
        SearchState byProgram = new SearchState(roads, HIGHS, SolveOptions.DEFAULTS, false);

        byFlow.offer(new ForestScheduler(roads).scheduleOnly(some));
        PathModel.schedule(byProgram, some, true);

        assertThat(byFlow.best()).isEqualTo(byProgram.best());
    }
}
