package dev.egress.models.relief;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.SupplyNeeds;
import dev.egress.instances.relief.Demand;
import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.instances.relief.ReliefRecipe;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Summary;
import dev.egress.modeling.Variable;
import dev.egress.models.Abridged;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Setting;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@Abridged
class ReliefMethodsTest {
    private static final ReliefProblem PROBLEM = new ReliefProblem();
    private static final Solver HIGHS = Solvers.named("highs");

    static ReliefNetwork tiny(long seed, int centres, int newShelters, int periods) {
        Random random = Parameters.random(seed);
        ReliefNetwork.Cover cover = List.of(
                        ReliefNetwork.Cover.ROBUST,
                        ReliefNetwork.Cover.DETERMINISTIC,
                        ReliefNetwork.Cover.SAMPLE_AVERAGE)
                .get(random.nextInt(5) % 3);
        return new ReliefRecipe(
                        centres,
                        newShelters,
                        4,
                        periods,
                        2,
                        0.4,
                        0.6 + random.nextInt(3),
                        2,
                        0.05,
                        0.05 + 0.5 * random.nextDouble(),
                        random.nextDouble(),
                        cover)
                .draw(seed);
    }

    /** The command is a method's name and its settings. The plan is checked. */
    private static Answer<ReliefPlan> solve(String command, Solver solver, ReliefNetwork network) {
        List<String> words = List.of(command.split(" ", -1));
        Answer<ReliefPlan> answer = PROBLEM.methods().stream()
                .filter(method -> method.name().equals(words.get(0)))
                .findFirst()
                .orElseThrow()
                .with(words.stream().skip(1).map(Setting::parse).toList())
                .solve(network, solver, SolveOptions.DEFAULTS);
        answer.plan()
                .ifPresent(plan -> assertThat(PROBLEM.check(network, plan).violations())
                        .as(command)
                        .isEmpty());
        return answer;
    }

    @Property(tries = 80, seed = "1")
    void theDualAsksForWhatTheClosedFormDoes(@ForAll long seed) {
        Random random = new Random(seed);
        BiFunction<Double, Double, List<List<Double>>> table = (least, most) -> Stream.generate(
                        () -> random.doubles(3, least, most).boxed().toList())
                .limit(2)
                .toList();
        Demand demand = new Demand(
                table.apply(3.0, 4.0),
                table.apply(0.0, 0.8),
                table.apply(2.0, 3.0),
                table.apply(4.0, 7.0),
                table.apply(0.01, 0.9),
                random.doubles(3, 0, 0.5).boxed().toList(),
                null,
                null);
        ReliefNetwork network = tiny(seed, 1, 1, 3).with(demand, null);
        DemandCover.perPerson(network, HIGHS, SolveOptions.DEFAULTS)
                .orElseThrow()
                .forEach((batch, needed) -> assertThat(needed)
                        .isCloseTo(SupplyNeeds.perPerson(network, batch.supply(), batch.period()), within(1e-7)));
    }

    @Property(tries = 6, seed = "5")
    void theUnitOfSuppliesDoesNotChangeTheOptimum(@ForAll long seed, @ForAll boolean inSmallUnits) {
        ReliefNetwork network = tiny(seed, 3, 6, 2);
        network = network.with(network.demand(), null);
        Summary expected = solve("mip", HIGHS, network).summary();
        for (String command : List.of("totals", "mip", "bbc")) {
            Summary summary = solve(command, Solvers.named("scip"), inOtherUnits(network, inSmallUnits ? 1e6 : 1e-4))
                    .summary();
            assertThat(summary.status()).as(command).isEqualTo(expected.status());
            assertThat(summary.objective().orElse(0))
                    .as(command)
                    .isCloseTo(expected.objective().orElse(0), withinPercentage(1e-3));
        }
    }

    static ReliefNetwork inOtherUnits(ReliefNetwork network, double factor) {
        Demand demand = network.demand();
        return new ReliefNetwork(
                network.periods(),
                network.maxDistance(),
                network.rateUncertainty(),
                new Demand(
                        table(demand.mean(), factor),
                        table(demand.deviation(), factor),
                        table(demand.lower(), factor),
                        table(demand.upper(), factor),
                        demand.risk(),
                        row(demand.cumulativeDeviation(), factor),
                        null,
                        null),
                network.centres().stream()
                        .map(centre -> new ReliefNetwork.Centre(
                                centre.openCost(),
                                row(centre.capacity(), factor),
                                row(centre.initialStock(), factor),
                                table(centre.inflow(), factor),
                                table(centre.storageCost(), 1 / factor)))
                        .toList(),
                network.shelters().stream()
                        .map(shelter -> new ReliefNetwork.Shelter(
                                shelter.existing(),
                                shelter.openCost(),
                                shelter.supplyCapacity() * factor,
                                shelter.peopleCapacity()))
                        .toList(),
                network.areas(),
                network.transportCost().stream()
                        .map(costs -> table(costs, 1 / factor))
                        .toList(),
                network.distance(),
                network.arcCapacity(),
                network.evacuationCost(),
                null);
    }

    private static List<List<Double>> table(List<List<Double>> rows, double factor) {
        return rows.stream().map(values -> row(values, factor)).toList();
    }

    private static List<Double> row(List<Double> values, double factor) {
        return values.stream().map(value -> value * factor).toList();
    }

    @Property(tries = 20, seed = "2")
    void theExactMethodsEqualTheBestOfAllOpenings(@ForAll long seed, @ForAll boolean onScip) {
        ReliefNetwork network = tiny(seed, 3, 2, 1 + Math.floorMod(seed, 2));
        ReliefFormulation relief = ReliefFormulation.of(network);
        double optimum = Double.POSITIVE_INFINITY;
        try (Session session = HIGHS.open(relief.model())) {
            for (List<ReliefPlan.Opening> centres : openings(3, network.periods())) {
                for (List<ReliefPlan.Opening> shelters : openings(2, network.periods())) {
                    new PlanMapping(relief).valuesOf(centres, shelters).forEach(Variable::fix);
                    optimum = Math.min(
                            optimum,
                            session.solve(SolveOptions.builder().relaxed(true).build())
                                    .bound());
                }
            }
        }
        for (String command :
                List.of("totals", "mip", "bbc", "bbc inOut=false", "bbc initialCuts=false greedyStart=false phi=0.5")) {
            Summary summary = solve(command, onScip ? Solvers.named("scip") : HIGHS, network)
                    .summary();
            assertThat(summary.status())
                    .as(command)
                    .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
            assertThat(summary.objective().orElse(Double.POSITIVE_INFINITY))
                    .as(command)
                    .isCloseTo(optimum, withinPercentage(2e-4));
        }
        Summary staged = solve("sequential", HIGHS, network).summary();
        assertThat(staged.status()).isNotEqualTo(Status.OPTIMAL);
        assertThat(staged.objective().orElse(Double.POSITIVE_INFINITY)).isGreaterThanOrEqualTo(optimum * (1 - 1e-6));
    }

    private static List<List<ReliefPlan.Opening>> openings(int facilities, int periods) {
        List<List<ReliefPlan.Opening>> all = List.of(List.of());
        for (int facility : Indices.upTo(facilities)) {
            all = all.stream()
                    .flatMap(before -> IntStream.rangeClosed(0, periods)
                            .mapToObj(period -> Stream.concat(
                                            before.stream(), Stream.of(new ReliefPlan.Opening(facility, period)))
                                    .toList()))
                    .toList();
        }
        return all;
    }

    @Property(tries = 4, seed = "2")
    void sequentialPlanningCostsWhatTwoDirectSolvesDo(@ForAll long seed) {
        ReliefNetwork network = tiny(seed, 5, 10, 2);
        ReliefFormulation first = SearchState.withoutCover(network);
        first.centreOpen().forEach(centre -> centre.fix(0));
        Result evacuated = HIGHS.solve(first.model());
        Assume.that(evacuated.hasSolution());
        ReliefFormulation second = ReliefFormulation.of(network);
        ReliefMethods.fixLike(second.shelterOpen(), first.shelterOpen(), evacuated);
        ReliefMethods.fixLike(second.moved(), first.moved(), evacuated);

        Summary direct = HIGHS.solve(second.model()).summary();

        assertThat(solve("sequential", HIGHS, network).summary().objective().orElse(0))
                .isCloseTo(direct.objective().orElse(0), withinPercentage(1e-3));
    }

    @Test
    void outOfSampleTheMeanCostsWhatWasPlannedAndAHugeDemandCannotBeMet() {
        ReliefNetwork drawn = ReliefRecipe.SMALL.draw(1);
        List<List<Double>> huge = Collections.nCopies(4, List.of(100.0));
        ReliefNetwork network = drawn.with(
                drawn.demand().withSamples(null, List.of(drawn.demand().mean(), huge)),
                ReliefNetwork.Cover.DETERMINISTIC);
        Answer<ReliefPlan> answer = solve("totals outOfSample=10", HIGHS, network);
        ReliefPlan.Trials trials =
                Objects.requireNonNull(answer.plan().orElseThrow().outOfSample());
        assertThat(trials.risk()).isEqualTo(0.5);
        assertThat(trials.costs().get(0)).isCloseTo(answer.summary().objective().orElseThrow(), withinPercentage(2e-4));
    }

    @Test
    void aPlanForTheWholeSupportNeverFailsAndOneForTheMeanDoes() {
        ReliefNetwork network = ReliefRecipe.SMALL.draw(1);
        ToDoubleFunction<ReliefNetwork.Cover> risk = cover -> Objects.requireNonNull(
                        solve("totals outOfSample=100", HIGHS, network.with(network.demand(), cover))
                                .plan()
                                .orElseThrow()
                                .outOfSample())
                .risk();
        assertThat(risk.applyAsDouble(ReliefNetwork.Cover.ROBUST)).isZero();
        assertThat(risk.applyAsDouble(ReliefNetwork.Cover.DETERMINISTIC)).isGreaterThan(0.2);
    }

    @Test
    void tooFewSuppliesAreNamed() {
        ReliefNetwork scarce =
                new ReliefRecipe(4, 6, 4, 1, 2, 2, 0.6, 2, 0.05, 0.01, 1, ReliefNetwork.Cover.ROBUST).draw(1);
        assertThat(solve("totals", HIGHS, scarce).notes())
                .singleElement()
                .asString()
                .startsWith("In period 0, the centres can send");
    }
}
