package dev.egress.tests.robust;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.benders.Benders;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.robust.AmbiguitySet;
import dev.egress.modeling.robust.MomentSet;
import dev.egress.modeling.robust.Observations;
import dev.egress.modeling.robust.Realisation;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameter;
import dev.egress.modeling.robust.UncertainParameters;
import dev.egress.modeling.robust.UncertaintySet;
import dev.egress.modeling.robust.WassersteinBall;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each reformulation against the linear program over the distribution itself, on a grid that holds a worst one. */
class AmbiguitySetTest {
    private static final Solver HIGHS = Solvers.named("highs");
    private static final List<Integer> TWO = List.of(0, 1);
    private static final List<double[]> GRID = RandomCosts.grid(2, -2, 2, 0.5);
    private static final List<Integer> POINTS =
            IntStream.range(0, GRID.size()).boxed().toList();

    private final UncertainParameters<Integer> parameters = new UncertainParameters<>("p", TWO);
    private final UncertaintySet square = UncertaintySet.box(parameters, key -> -2, key -> 2);

    @Test
    void aMeanOutsideTheSupportByRoundOffStillConstrains() {
        Model model = new Model("edge");
        Variable stock = model.nonNegative("stock");
        UncertainParameter demand = new UncertainParameter("demand");
        model.minimize(stock);
        MomentSet.of(UncertaintySet.interval(demand, 0, 1000), Realisation.of(demand, 1000 + 5e-7))
                .requireChance(model, "cover", demand.le(stock), 0.05);
        assertThat(HIGHS.solve(model).objective()).isCloseTo(1000, within(1e-4));
    }

    @Test
    void aBallTakesOneSupport() {
        WassersteinBall ball = WassersteinBall.around(
                        Observations.of(List.of(parameters.at(key -> 0))), 1, WassersteinBall.Norm.ONE)
                .within(square);
        assertThatThrownBy(() -> ball.within(square)).hasMessageContaining("has a support already");
    }

    @Property(tries = 12, seed = "7")
    void looseBoundsDoNotChangeTheOptimumOfASampleAverage(@ForAll long seed, @ForAll boolean inCoefficients) {
        List<Double> optima = new ArrayList<>();
        for (double bound : List.of(100.0, 1e5, 1e6, 9e6)) {
            Random random = new Random(seed);
            Model model = new Model("loose");
            Variables<Integer> x =
                    model.variables("x", TWO, key -> Domain.continuous(inCoefficients ? 0 : -bound, bound));
            model.minimize(inCoefficients ? x.sum().negate() : x.sum());
            Observations.of(Stream.generate(() -> parameters.at(key -> 0.1 + random.nextDouble()))
                            .limit(14)
                            .toList())
                    .requireChance(
                            model,
                            "cover",
                            inCoefficients
                                    ? List.of(UncertainExpression.sumOf(
                                                    TWO,
                                                    key -> parameters.get(key).times(x.get(key)))
                                            .le(1))
                                    : TWO.stream()
                                            .map(key -> parameters.get(key).le(x.get(key)))
                                            .toList(),
                            0.22);
            optima.add(HIGHS.solve(model).objective());
        }
        assertThat(optima).allSatisfy(optimum -> assertThat(optimum).isCloseTo(optima.get(0), within(1e-4)));
    }

    /** A set, and its distributions as the probabilities of the grid's points. */
    private record Described(AmbiguitySet set, BiConsumer<Model, Variables<Integer>> restrict) {}

    private Described moments(Random random) {
        double[] mean = {random.nextInt(3) - 1, random.nextInt(3) - 1};
        double[] deviation = random.doubles(3, 0, 1.5).toArray();
        boolean diamond = random.nextBoolean();
        UncertaintySet support = diamond ? UncertaintySet.budget(parameters, key -> 0, key -> 2, 1) : square;
        MomentSet set = MomentSet.of(support, parameters.at(key -> mean[key]))
                .withDeviations(parameters, key -> deviation[key])
                .withDeviation(parameters.sum(), deviation[2]);
        return new Described(set, (model, mass) -> {
            Function<ToDoubleFunction<double[]>, Expression> expected =
                    value -> sum(POINTS, point -> mass.get(point).times(value.applyAsDouble(GRID.get(point))));
            model.forAll("mean", TWO, key -> expected.apply(point -> point[key]).eq(mean[key]));
            model.forAll(
                    "deviation",
                    TWO,
                    key -> expected.apply(point -> Math.abs(point[key] - mean[key]))
                            .le(deviation[key]));
            model.add(
                    "together",
                    expected.apply(point -> Math.abs(point[0] + point[1] - mean[0] - mean[1]))
                            .le(deviation[2]));
            model.add(
                    "support",
                    expected.apply(point -> diamond && Math.abs(point[0]) + Math.abs(point[1]) > 2 ? 1 : 0)
                            .eq(0));
        });
    }

    private Described ball(Random random) {
        List<double[]> observed = Stream.generate(
                        () -> random.ints(2, -2, 3).asDoubleStream().toArray())
                .limit(3)
                .toList();
        double radius = 2 * random.nextDouble();
        WassersteinBall.Norm norm = random.nextBoolean() ? WassersteinBall.Norm.ONE : WassersteinBall.Norm.INFINITY;
        DoubleBinaryOperator length = norm == WassersteinBall.Norm.ONE ? Double::sum : Math::max;
        return new Described(
                WassersteinBall.around(observations(observed), radius, norm).within(square), (model, mass) -> {
                    var carried = model.nonNegatives("carried", List.of(0, 1, 2), POINTS);
                    model.forAll(
                            "from",
                            List.of(0, 1, 2),
                            from -> carried.sumOverSecond(from).eq(1 / 3.0));
                    model.forAll("to", POINTS, to -> carried.sumOverFirst(to).eq(mass.get(to)));
                    model.add(
                            "radius",
                            sum(
                                            carried.index(),
                                            (from, to) -> carried.get(from, to)
                                                    .times(length.applyAsDouble(
                                                            Math.abs(observed.get(from)[0] - GRID.get(to)[0]),
                                                            Math.abs(observed.get(from)[1] - GRID.get(to)[1]))))
                                    .le(radius));
                });
    }

    private Observations observations(List<double[]> observed) {
        return Observations.of(observed.stream()
                .map(values -> parameters.at(key -> values[key]))
                .toList());
    }

    /** The mean cost over the worst share of a distribution. With a share of one, that is the expectation. */
    private static double worstTail(Described described, ToDoubleFunction<double[]> cost, double share) {
        Model model = new Model("worst distribution");
        Variables<Integer> mass = model.nonNegatives("mass", POINTS);
        Variables<Integer> tail = model.nonNegatives("tail", POINTS);
        model.add("all", mass.sum().eq(1));
        model.add("share", tail.sum().eq(share));
        model.forAll("part", POINTS, point -> tail.get(point).le(mass.get(point)));
        described.restrict().accept(model, mass);
        model.maximize(sum(POINTS, point -> tail.get(point).times(cost.applyAsDouble(GRID.get(point)) / share)));
        return HIGHS.solve(model).objective();
    }

    @Property(tries = 120, seed = "1")
    void expectationAndCvarEqualThePrimalProblem(
            @ForAll long seed, @ForAll boolean byMoments, @ForAll boolean tailOnly) {
        Random random = new Random(seed);
        Described described = byMoments ? moments(random) : ball(random);
        List<RandomCosts> pieces = Stream.generate(() -> new RandomCosts(2, random))
                .limit(1L + random.nextInt(3))
                .toList();
        double[] decided = random.doubles(2, -1, 1).toArray();
        double risk = tailOnly ? 0.05 + 0.9 * random.nextDouble() : 1;
        Model model = new Model("dual");
        Variables<Integer> decisions = model.variables("x", TWO, key -> Domain.continuous(decided[key], decided[key]));
        List<UncertainExpression> costs =
                pieces.stream().map(piece -> piece.of(parameters, decisions)).toList();
        model.minimize(
                tailOnly
                        ? described.set().worstCaseCvar(model, "cost", costs, risk)
                        : described.set().worstCaseExpectation(model, "cost", costs));
        assertThat(Solvers.named(random.nextBoolean() ? "scip" : "glop")
                        .solve(model)
                        .objective())
                .isCloseTo(
                        worstTail(
                                described,
                                point -> pieces.stream()
                                        .mapToDouble(piece -> piece.at(point, decided))
                                        .max()
                                        .orElseThrow(),
                                risk),
                        within(1e-5));
    }

    @Property(tries = 40, seed = "2")
    void aChanceConstraintAsksForTheWorstTailAlsoUnderBenders(@ForAll long seed, @ForAll boolean byMoments) {
        Random random = new Random(seed);
        Described described = byMoments ? moments(random) : ball(random);
        double risk = 0.05 + 0.5 * random.nextDouble();
        Model model = new Model("stock");
        Variable crates = model.integer("crates", -100, 100);
        described
                .set()
                .requireChance(
                        model,
                        "enough",
                        List.of(
                                parameters.get(0).le(crates.times(0.1)),
                                parameters.sum().le(crates.times(0.1))),
                        risk);
        model.minimize(crates);
        double needed = worstTail(described, point -> Math.max(point[0], point[0] + point[1]), risk);
        assertThat(Benders.on(HIGHS).solve(model).objective()).isCloseTo(Math.ceil(10 * needed - 1e-6), within(1e-6));
    }

    @Test
    void aBallOfNoRadiusExpectsTheMean() {
        Observations seen = observations(List.of(new double[] {1, 4}, new double[] {3, 0}, new double[] {8, 2}));
        Model model = new Model("mean");
        model.minimize(WassersteinBall.around(seen, 0, WassersteinBall.Norm.ONE)
                .worstCaseExpectation(model, "cost", parameters.get(0)));
        assertThat(HIGHS.solve(model).objective()).isCloseTo(4, within(1e-9));
        assertThat(seen.mean().of(parameters.get(1))).isCloseTo(2, within(1e-9));
    }

    @Property(tries = 30, seed = "3")
    void aBallWithoutASupportAddsItsRadiusTimesTheSteepestSlope(@ForAll long seed, @ForAll boolean one) {
        Random random = new Random(seed);
        double[] slopes = random.doubles(2, -3, 3).toArray();
        List<double[]> observed = Stream.generate(() -> random.doubles(2, -2, 2).toArray())
                .limit(4)
                .toList();
        Model model = new Model("shortage");
        UncertainExpression linear =
                UncertainExpression.sumOf(TWO, key -> parameters.get(key).times(slopes[key]));
        model.minimize(WassersteinBall.around(
                        observations(observed), 0.3, one ? WassersteinBall.Norm.ONE : WassersteinBall.Norm.INFINITY)
                .worstCaseExpectation(model, "cost", List.of(linear, linear.times(0))));
        double inSample = observed.stream()
                .mapToDouble(point -> Math.max(0, slopes[0] * point[0] + slopes[1] * point[1]))
                .average()
                .orElseThrow();
        double steepest =
                one ? Math.max(Math.abs(slopes[0]), Math.abs(slopes[1])) : Math.abs(slopes[0]) + Math.abs(slopes[1]);
        assertThat(HIGHS.solve(model).objective()).isCloseTo(inSample + 0.3 * steepest, within(1e-6));
    }

    @Property(tries = 80, seed = "4")
    void aSampleAverageConstraintEqualsEveryChoiceOfFailures(@ForAll long seed) {
        Random random = new Random(seed);
        List<double[]> observed = Stream.generate(
                        () -> random.doubles(2, 0.5, 3).toArray())
                .limit(5)
                .toList();
        int failures = random.nextInt(3);
        boolean bounded = random.nextBoolean();
        int form = random.nextInt(4);
        Function<Model, Variables<Integer>> decisions = model -> {
            Variables<Integer> x =
                    model.variables("x", TWO, key -> bounded ? Domain.continuous(0, 10) : Domain.nonNegative());
            model.add("room", x.sum().le(12));
            model.maximize(x.get(0).times(2).plus(x.get(1)));
            return x;
        };
        Function<Variables<Integer>, List<UncertainExpression>> loads = x -> switch (form) {
            case 0 -> List.of(parameters.get(0).times(x.sum()));
            case 1 ->
                List.of(parameters.get(0).times(x.get(0).negate()).plus(x.sum().times(4)));
            case 2 ->
                List.of(parameters
                        .get(0)
                        .times(x.get(0).minus(x.get(1)))
                        .plus(x.get(1).times(2)));
            default ->
                TWO.stream().map(key -> parameters.get(key).times(x.get(key))).toList();
        };
        Model model = new Model("chance");
        observations(observed)
                .requireChance(
                        model,
                        "fits",
                        loads.apply(decisions.apply(model)).stream()
                                .map(load -> load.le(6))
                                .toList(),
                        failures / 5.0);
        double best = IntStream.range(0, 32)
                .filter(failing -> Integer.bitCount(failing) == failures)
                .mapToDouble(failing -> {
                    Model kept = new Model("some observations");
                    List<UncertainExpression> own = loads.apply(decisions.apply(kept));
                    IntStream.range(0, 5)
                            .filter(number -> (failing >> number & 1) == 0)
                            .forEach(number -> own.forEach(load -> kept.add(
                                    "fits",
                                    load.at(parameters.at(key -> observed.get(number)[key]))
                                            .le(6))));
                    return HIGHS.solve(kept).objective();
                })
                .max()
                .orElseThrow();
        assertThat((bounded ? Benders.on(HIGHS) : HIGHS).solve(model).objective())
                .isCloseTo(best, within(1e-4));
    }

    @Test
    void anEmptySetIsRefused() {
        assertThatThrownBy(() -> MomentSet.of(square, parameters.at(key -> 3)))
                .hasMessageContainingAll("empty", "outside the support", "p(0)");
        assertThatThrownBy(() -> MomentSet.of(
                        UncertaintySet.budget(parameters, key -> 0, key -> 1, 1), parameters.at(key -> 0.75)))
                .hasMessageContaining("empty");
        assertThatThrownBy(() -> MomentSet.of(square, Realisation.of(parameters.get(0), 0)))
                .hasMessageContaining("no value for the parameter p(1)");
        assertThatThrownBy(() -> MomentSet.of(square, parameters.at(key -> 0)).withDeviation(parameters.sum(), -1))
                .hasMessageContaining("empty");
        Observations far = observations(List.of(new double[] {0, 0}, new double[] {0, 5}));
        assertThatThrownBy(() ->
                        WassersteinBall.around(far, 1, WassersteinBall.Norm.ONE).within(square))
                .hasMessageContaining("observation 1 lies outside");
        assertThatThrownBy(() -> WassersteinBall.around(far, -1, WassersteinBall.Norm.ONE))
                .hasMessageContaining("empty");
        assertThatThrownBy(() -> WassersteinBall.around(far, Double.POSITIVE_INFINITY, WassersteinBall.Norm.ONE))
                .hasMessageContaining("unbounded");
    }
}
