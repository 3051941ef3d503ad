package dev.egress.models.rates;

import static dev.egress.models.FormulationContract.assertHolds;
import static dev.egress.models.FormulationContract.assertProves;
import static dev.egress.models.FormulationContract.assertSolutionIsAPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.instances.rates.RateChecker;
import dev.egress.instances.rates.RateInstance;
import dev.egress.instances.rates.RatePlan;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Solvers;
import dev.egress.models.Abridged;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

@Abridged
class RateFormulationTest {
    private static final Solver HIGHS = Solvers.named("highs");

    private static RatePlan.Run anyRun(RateInstance.Activity activity, Random random) {
        double rate = activity.minRate() != null ? activity.minRate() : 0.25 + random.nextInt(12) / 4.0;
        return new RatePlan.Run(activity.name(), activity.release() + random.nextInt(40) / 2.0, rate);
    }

    @Property(tries = 60, seed = "1")
    void everyPlanIsASolution(@ForAll long seed) {
        Random random = new Random(seed);
        RateInstance instance = Examples.shifted(Examples.random(4, seed), 0, 25);
        RatePlan plan = Stream.generate(() -> new RatePlan(instance.activities().stream()
                        .map(activity -> anyRun(activity, random))
                        .toList()))
                .filter(drawn -> RateChecker.check(instance, drawn).violations().isEmpty())
                .findFirst()
                .orElseThrow();
        assertHolds(RateFormulation.of(instance), plan);
    }

    @Property(tries = 100, seed = "2")
    void everySolutionIsAPlan(@ForAll long seed) {
        RateInstance instance = Examples.random(4, seed);
        assertSolutionIsAPlan(RateFormulation.of(instance), new Random(seed))
                .ifPresent(plan -> assertHolds(RateFormulation.of(instance), plan));
    }

    @Property(tries = 30, seed = "3")
    void aLaterStartAndALowerRateAreLikeEditingTheActivity(@ForAll long seed, @ForAll boolean onScip) {
        RateInstance instance = Examples.shifted(Examples.random(3, seed), 0, 3);
        RateInstance.Activity old = instance.activities().get(0);
        double most = old.maxRate() != null ? old.maxRate() : old.minRate() != null ? old.minRate() : 2;
        RateFormulation rates = RateFormulation.of(instance);
        rates.model().add("later", rates.start().get(old.name()).ge(old.release() + 1));
        rates.model().add("slower", rates.rate().get(old.name()).le(most));

        List<RateInstance.Activity> edited = new ArrayList<>(instance.activities());
        edited.set(
                0,
                new RateInstance.Activity(
                        old.name(), old.work(), old.release() + 1, old.deadline(), old.uses(), old.minRate(), most));
        double optimum = OrderEnumeration.optimum(new RateInstance(instance.resources(), edited));
        assertProves(
                rates,
                onScip ? Solvers.named("scip") : HIGHS,
                DoubleStream.of(optimum).filter(Double::isFinite).findFirst());
    }

    @Test
    void aPlanKeepsTheLateStartThatItsObjectiveAsksFor() {
        RateFormulation rates = RateFormulation.of(Examples.FIRST);
        rates.model().maximize(rates.start().get("1"));
        // Six units at a rate of at most 1 must end by 11.
        RatePlan plan = assertProves(rates, HIGHS, OptionalDouble.of(5)).plan().orElseThrow();
        assertThat(plan.runs().get(0).start()).isCloseTo(5, within(1e-5));
    }

    @Test
    void aRemovedCapacityIsNotRepaired() {
        RateFormulation rates = RateFormulation.of(Examples.FIRST);
        rates.capacity().forEach(rates.model()::remove);
        assertThatThrownBy(() -> rates.solve(HIGHS))
                .isInstanceOf(SolverException.class)
                .hasMessageContaining("resource all carries");
    }

    @Test
    void numbersThatStrainASolverGetAWarning() {
        assertThat(RateFormulation.of(Examples.shifted(Examples.FIRST, 0, 1e6))
                        .model()
                        .warnings())
                .anyMatch(warning -> warning.contains("cannot be trusted"));
        assertThat(RateFormulation.of(Examples.inOtherUnits(Examples.FIRST, 1, 1e-3))
                        .model()
                        .warnings())
                .anyMatch(warning -> warning.contains("rates are so small"));
        assertThat(RateFormulation.of(Examples.FIRST).model().warnings()).isEmpty();
    }

    @Test
    void aLateTimeOfDayDoesNotBlurTheDurations() {
        var pair = new RateInstance(
                List.of(new RateInstance.Resource("road", 1)),
                List.of(
                        new RateInstance.Activity("a", 1, 0, 3, List.of("road")),
                        new RateInstance.Activity("b", 2, 0, 4, List.of("road"))));
        for (Solver solver : List.of(HIGHS, Solvers.named("scip"))) {
            RateFormulation rates = RateFormulation.of(Examples.shifted(pair, 1e4, 1e4));
            rates.model().add("together", rates.precedes().sum().le(0));
            // Side by side with a margin m, the rates 1 / (3 - m) and 2 / (4 - m) add up to 1.
            double margin = 2 - Math.sqrt(2);
            assertThat(assertProves(rates, solver, OptionalDouble.of(margin))
                            .originalObjective()
                            .orElseThrow())
                    .isCloseTo(margin, within(1e-5));
        }
    }
}
