package dev.egress.models.hurricane;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.hurricane.Scenario;
import dev.egress.instances.hurricane.StormState;
import dev.egress.instances.internal.hurricane.ChainStorms;
import dev.egress.instances.internal.hurricane.Weather;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.models.hurricane.internal.core.AdaptiveModel;
import dev.egress.models.hurricane.internal.core.Periods;
import dev.egress.models.hurricane.internal.core.PlanMapping;
import dev.egress.models.hurricane.internal.core.StaticModel;
import dev.egress.plugin.Formulation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The extensive form of Bhattarai and Song's model that the instance poses. The two-stage one is (7) and (9), with a copy of the later
 * periods for each scenario. The multi-stage one is (4) to (6), with a copy of a period for each history of the chain.
 *
 * <p>A {@link HurricanePeriod} has the variables and constraints of one such copy. The first stage is named in
 * {@link Model#decideFirst}, so {@code Benders.on(backend)} solves the two-stage model, also after a change.
 */
public final class HurricaneFormulation implements Formulation<Hurricane, HurricanePlan> {
    private final Hurricane hurricane;
    private final Model model;
    private final List<Storm> storms;
    private final List<Variable> open;
    private final Expression objective;
    private final Function<Point, HurricanePlan> plans;

    /**
     * A scenario, or a path of the chain. Storms share the periods in which they cannot yet be told apart.
     *
     * @param states of a path, by period, and none for a scenario
     */
    public record Storm(double probability, List<Integer> states, List<HurricanePeriod> periods) {
        public Storm {
            states = List.copyOf(states);
            periods = List.copyOf(periods);
        }

        /** Without that of opening the shelters. */
        public Expression cost() {
            return sum(periods, HurricanePeriod::cost);
        }
    }

    private HurricaneFormulation(
            Hurricane hurricane, Model model, List<Storm> storms, Function<Point, HurricanePlan> plans) {
        this.hurricane = hurricane;
        this.model = model;
        this.storms = storms;
        this.plans = plans;
        this.objective = model.objective();
        this.open = Indices.upTo(hurricane.shelters().size()).stream()
                .map(j -> model.variableNamed("open(" + j + ")"))
                .toList();
    }

    /** @throws InputException if the scenarios, or the histories of the chain, are too many for one model */
    public static HurricaneFormulation of(Hurricane hurricane) {
        Periods periods = Periods.plain(hurricane, HurricanePeriod::new);
        Weather weather = new Weather(hurricane);
        return hurricane.planning() == Hurricane.Planning.TWO_STAGE
                ? twoStage(periods, weather.scenarios())
                : multiStage(periods, weather.chain());
    }

    private static HurricaneFormulation twoStage(Periods periods, List<Scenario> scenarios) {
        StaticModel whole = StaticModel.fromStart(periods, scenarios);
        List<Storm> storms = IntStream.range(0, scenarios.size())
                .mapToObj(s -> new Storm(scenarios.get(s).probability(), List.of(), whole.periodsOf(s)))
                .toList();
        return new HurricaneFormulation(periods.hurricane(), whole.model(), storms, whole::planIn);
    }

    private static HurricaneFormulation multiStage(Periods periods, ChainStorms chain) {
        var whole = new AdaptiveModel(periods, chain).unrolled();
        // All periods have the same names and costs, so any one serves to find its copies.
        Model scratch = new Model("period");
        List<Expression> closed = periods.opened(List.of());
        HurricanePeriod original = periods.addPeriod(
                scratch,
                "",
                periods.start(),
                periods.addStock(scratch, "", closed),
                closed,
                chain.sighting(0, 0).demand());

        // The extensive form numbers the histories breadth first.
        List<Storm> storms = new ArrayList<>();
        Deque<Storm> histories = new ArrayDeque<>(List.of(new Storm(1, List.of(0), List.of())));
        for (int number = 0; !histories.isEmpty(); number++) {
            Storm known = histories.remove();
            int t = known.periods().size();
            var copies = append(
                    known.periods(), new HurricanePeriod(original, whole.model(), number == 0 ? "" : "@" + number));
            StormState state = chain.chain().get(t).get(known.states().get(t));
            if (state.next().isEmpty()) {
                storms.add(new Storm(known.probability(), known.states(), copies));
            }
            for (int next : state.successors()) {
                histories.add(
                        new Storm(known.probability() * state.chanceOf(next), append(known.states(), next), copies));
            }
        }
        return new HurricaneFormulation(
                periods.hurricane(),
                whole.model(),
                List.copyOf(storms),
                solution -> AdaptiveModel.planOn(whole.trajectories(solution)));
    }

    private static <T> List<T> append(List<T> start, T last) {
        return Stream.concat(start.stream(), Stream.of(last)).toList();
    }

    /** z(j): whether each shelter is open, in the instance's order. */
    public List<Variable> open() {
        return open;
    }

    /** In the order of a plan's runs. */
    public List<Storm> storms() {
        return storms;
    }

    @Override
    public HurricaneProblem problem() {
        return new HurricaneProblem();
    }

    @Override
    public Hurricane instance() {
        return hurricane;
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Expression objective() {
        return objective;
    }

    @Override
    public HurricanePlan planOf(Point solution) {
        return plans.apply(solution);
    }

    @Override
    public Map<Variable, Double> startOf(HurricanePlan plan) {
        return PlanMapping.valuesOf(this, requireValid(plan));
    }
}
