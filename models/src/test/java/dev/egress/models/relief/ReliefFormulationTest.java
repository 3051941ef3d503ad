package dev.egress.models.relief;

import static dev.egress.modeling.Expressions.sum;
import static dev.egress.models.FormulationContract.assertHolds;
import static dev.egress.models.FormulationContract.assertProves;
import static dev.egress.models.FormulationContract.assertSolutionIsAPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.models.Abridged;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@Abridged
class ReliefFormulationTest {
    private static final Solver HIGHS = Solvers.named("highs");
    private static final ReliefProblem PROBLEM = new ReliefProblem();

    /** In units that the methods would change. */
    private static ReliefNetwork tiny(long seed) {
        return ReliefMethodsTest.inOtherUnits(
                ReliefMethodsTest.tiny(seed, 3, 2, 1 + Math.floorMod(seed, 2)), seed % 3 == 0 ? 1 : 100);
    }

    /** Facilities open at random, people go to random shelters, and each centre spreads most of what it can send over all. */
    private static ReliefPlan randomPlan(ReliefNetwork network, Random random) {
        Coefficients data = new Coefficients(network);
        List<ReliefPlan.Opening> centres = Indices.upTo(network.centres().size()).stream()
                .map(centre -> new ReliefPlan.Opening(centre, random.nextInt(5) / 4 * (network.periods() - 1)))
                .toList();
        List<Integer> shelters = Indices.upTo(network.shelters().size());
        List<ReliefPlan.Transfer> transfers = new ArrayList<>();
        List<ReliefPlan.Shipment> shipments = new ArrayList<>();
        for (int period = 0; period < network.periods(); period++) {
            for (int area = 0; area < network.areas().size(); area++) {
                List<Integer> order = new ArrayList<>(shelters);
                Collections.shuffle(order, random);
                double waiting = Math.min(
                        data.injured(area, period), data.mostAsked(area, period) * (1 + random.nextDouble() / 10));
                for (int shelter : order) {
                    double people = data.isInReach(shelter, area)
                            ? Math.min(waiting, data.mostMoved(shelter, area, period))
                            : 0;
                    transfers.add(new ReliefPlan.Transfer(area, shelter, period, people));
                    waiting -= people;
                }
            }
        }
        Pairs.product(centres, Batch.all(network)).map(Map::entry).stream()
                .filter(each -> each.getKey().period() <= each.getValue().period())
                .forEach(each -> {
                    int centre = each.getKey().facility();
                    Batch batch = each.getValue();
                    double sent = Math.min(
                                    data.capacity(centre, batch),
                                    batch.in(network.centres().get(centre).inflow()))
                            * (1 - random.nextDouble() / 10);
                    shelters.forEach(shelter -> shipments.add(new ReliefPlan.Shipment(
                            centre, shelter, batch.supply(), batch.period(), sent / shelters.size())));
                });
        return new ReliefPlan(
                centres,
                data.newShelters().stream()
                        .map(shelter -> new ReliefPlan.Opening(shelter, 0))
                        .toList(),
                shipments,
                transfers,
                null);
    }

    @Test
    void poorPlansAreSolutions() {
        int held = 0;
        for (long seed = 1; seed <= 30; seed++) {
            ReliefNetwork network = tiny(seed);
            Random random = new Random(seed);
            Optional<ReliefPlan> poor = Stream.generate(() -> randomPlan(network, random))
                    .limit(30)
                    .filter(plan -> PROBLEM.check(network, plan).passed())
                    .findFirst();
            poor.ifPresent(plan -> assertHolds(ReliefFormulation.of(network), plan));
            held += poor.isPresent() ? 1 : 0;
        }
        assertThat(held).isGreaterThanOrEqualTo(10);
    }

    @Property(tries = 40, seed = "2")
    void everySolutionIsAPlanThatIsASolutionAgain(@ForAll long seed) {
        ReliefNetwork network = tiny(seed);
        assertSolutionIsAPlan(ReliefFormulation.of(network), new Random(seed))
                .ifPresent(plan -> assertHolds(ReliefFormulation.of(network), plan));
    }

    @Property(tries = 30, seed = "3")
    void forbiddingLongWaysIsLikeEditingTheNetwork(@ForAll long seed) {
        ReliefNetwork network = tiny(seed);
        double[] distances = network.distance().stream()
                .flatMap(List::stream)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        double reach = Math.min(network.maxDistance(), distances[2 * distances.length / 3]);
        ReliefNetwork edited = new ReliefNetwork(
                network.periods(),
                reach,
                network.rateUncertainty(),
                network.demand(),
                network.centres(),
                network.shelters(),
                network.areas(),
                network.transportCost(),
                network.distance(),
                network.arcCapacity(),
                network.evacuationCost(),
                network.model());
        OptionalDouble optimum = PROBLEM.solve(edited, PROBLEM.method("totals"), HIGHS, SolveOptions.DEFAULTS)
                .summary()
                .objective();
        ReliefFormulation relief = ReliefFormulation.of(network);
        relief.model()
                .add(
                        "near",
                        sum(
                                        relief.moved().index(),
                                        (j, k, t) -> relief.moved()
                                                .get(j, k, t)
                                                .times(network.distance().get(j).get(k) > reach ? 1 : 0))
                                .le(0));
        assertProves(relief, HIGHS, optimum);
        assertProves(relief, relief.benders(HIGHS), optimum);
    }

    @Property(tries = 20, seed = "4")
    void bendersAgreesWithADirectSolveOnAnotherObjective(@ForAll long seed) {
        ReliefFormulation relief = ReliefFormulation.of(tiny(seed));
        Variable worst = relief.model().nonNegative("worst");
        relief.model()
                .forAll(
                        "left behind",
                        relief.left().index(),
                        (area, period) -> relief.left().get(area, period).le(worst));
        relief.model().minimize(worst.plus(relief.centreOpen().sum().times(3)));
        assertProves(
                relief,
                relief.benders(HIGHS),
                relief.solve(Solvers.named("scip")).summary().objective());
    }

    @Test
    void suppliesAreCountedInTheInstancesUnits() {
        ReliefNetwork network = ReliefMethodsTest.inOtherUnits(ReliefMethodsTest.tiny(1, 3, 2, 1), 1000);
        ReliefFormulation relief = ReliefFormulation.of(network);
        Result result = HIGHS.solve(relief.model());
        assertThat(result.value(relief.shipped().sum()))
                .isPositive()
                .isCloseTo(
                        relief.planOf(result).shipments().stream()
                                .mapToDouble(ReliefPlan.Shipment::amount)
                                .sum(),
                        within(1e-3));
    }
}
