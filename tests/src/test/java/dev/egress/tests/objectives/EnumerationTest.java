package dev.egress.tests.objectives;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Violations;
import dev.egress.modeling.objectives.Objective;
import dev.egress.modeling.objectives.ParetoFront;
import dev.egress.modeling.objectives.Solution;
import dev.egress.tests.objectives.Listed.Drawn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnumerationTest {
    static void forSeeds(int count, Consumer<Random> check) {
        for (int seed = 0; seed < count * Expected.EFFORT; seed++) {
            try {
                check.accept(new Random(new SplittableRandom(seed).nextLong()));
            } catch (AssertionError failure) {
                throw new AssertionError("seed " + seed + ": " + failure.getMessage(), failure);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aFiniteFrontIsFoundWhole(String solver) {
        forSeeds(12, random -> {
            Listed listed = Listed.integers(random);
            Expected.finiteFront(
                    listed, listed.objective("a", random), listed.objective("b", random), Solvers.named(solver));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aLexicographicOptimumKeepsItsTolerancesAndIsNotDominated(String solver) {
        forSeeds(15, random -> {
            Listed listed = Listed.integers(random);
            List<Drawn> order = new ArrayList<>();
            for (String name : List.of("a", "b")) {
                Drawn drawn = listed.objective(name, random);
                Objective tolerant = drawn.objective()
                        .withAbsoluteTolerance(random.nextInt(3) * drawn.unit())
                        .withRelativeTolerance(random.nextInt(2) * 0.1);
                order.add(new Drawn(tolerant, drawn.unit()));
            }
            order.add(listed.objective("c", random));
            Expected.lexicographic(listed, order, Solvers.named(solver));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void theBestSolutionsAreRankedUntilNoneIsLeft(String solver) {
        forSeeds(10, random -> {
            Listed listed = Listed.integers(random);
            List<Variable> named = listed.model().variables().subList(0, 3);
            Expected.best(listed, listed.objective("a", random), named, 1 + random.nextInt(10), Solvers.named(solver));
        });
    }

    /** A vertex of a box with one constraint has at most one variable between its bounds. */
    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aLinearProgramsBreakpointsAreTheCornersOfItsVerticesHull(String solver) {
        forSeeds(20, random -> {
            Model model = new Model("box");
            model.variables("x", Indices.upTo(6), at -> Domain.continuous(0, 1));
            Expression weight = Listed.weighted(model.variables(), () -> 1 + random.nextInt(4));
            int room = random.nextInt(14) - 1;
            model.add("room", weight.le(room));
            List<Map<Variable, Double>> vertices = new ArrayList<>(Listed.grid(model.variables()));
            for (Map<Variable, Double> corner : Listed.grid(model.variables())) {
                for (Expression.Term term : weight.terms()) {
                    double rest = Violations.evaluate(weight, Listed.with(corner, term.variable(), 0));
                    vertices.add(Listed.with(corner, term.variable(), (room - rest) / term.coefficient()));
                }
            }
            Listed listed = Listed.solutionsAmong(model, vertices);
            Drawn a = listed.objective("a", random);
            Drawn b = listed.objective("b", random);

            ParetoFront front = Expected.front(listed, a, b, Solvers.named(solver), hull(listed.front(a, b), a, b));

            assertThat(front.shape()).isEqualTo(ParetoFront.Shape.BREAKPOINTS);
        });
    }

    /** Those that lie below the line between any two on either side of them. */
    private static List<Point> hull(List<Point> front, Drawn a, Drawn b) {
        double[] x = Expected.costs(front, a);
        double[] y = Expected.costs(front, b);
        return Indices.upTo(x.length).stream()
                .filter(at -> Indices.upTo(at).stream()
                        .allMatch(left -> Indices.rangeClosed(at + 1, x.length - 1).stream()
                                .allMatch(right -> y[at]
                                        < y[left]
                                                + (y[right] - y[left]) * (x[at] - x[left]) / (x[right] - x[left])
                                                - 1e-8)))
                .map(front::get)
                .toList();
    }

    /** Each choice of the binaries leaves an interval for the one continuous variable, of which the list has 201 points. */
    private static Listed segments(Random random) {
        Model model = new Model("segments");
        model.binaries("pick", Indices.upTo(3));
        List<Variable> picks = model.variables();
        Variable amount = model.continuous("amount", 0, 10);
        Expression most = Listed.weighted(picks, () -> random.nextInt(4)).plus(1);
        model.add("most", amount.le(most));
        List<Map<Variable, Double>> candidates = new ArrayList<>();
        for (Map<Variable, Double> choice : Listed.grid(picks)) {
            Indices.rangeClosed(0, 200)
                    .forEach(at ->
                            candidates.add(Listed.with(choice, amount, Violations.evaluate(most, choice) * at / 200)));
        }
        return Listed.solutionsAmong(model, candidates);
    }

    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aFrontWithSegmentsIsSampledAtTheResolutionThatItStates(String solver) {
        List<ParetoFront.Shape> shapes = new ArrayList<>();
        forSeeds(5, random -> {
            Listed listed = segments(random);
            Drawn a = listed.objective("a", random);
            Drawn b = listed.objective("b", random);
            Model model = listed.model();

            ParetoFront fine = Expected.complete(
                    listed, () -> ParetoFront.solve(model, a.objective(), b.objective(), Solvers.named(solver)));
            ParetoFront coarse = Expected.complete(
                    listed,
                    () -> ParetoFront.sample(
                            model,
                            a.objective(),
                            b.objective(),
                            2 * b.unit(),
                            Solvers.named(solver),
                            SolveOptions.DEFAULTS));

            List.of(fine, coarse).forEach(front -> assertCovers(front, listed, a, b));
            double[] levels = Expected.costs(fine.solutions(), b);
            assertThat(fine.resolution(b.objective()) / b.unit())
                    .isLessThan((levels[0] - levels[levels.length - 1]) / 31 + 1e-3);
            assertThat(coarse.resolution(b.objective()) / b.unit()).isLessThan(2 + 1e-9);
            assertThat(fine.solutions()).hasSizeLessThan(50);
            shapes.add(fine.shape());
        });
        assertThat(shapes).contains(ParetoFront.Shape.SAMPLES);
    }

    private static void assertCovers(ParetoFront front, Listed listed, Drawn a, Drawn b) {
        double inA = front.resolution(a.objective()) / a.unit() + 1e-9;
        double inB = front.resolution(b.objective()) / b.unit() + 1e-9;
        assertThat(inA).isLessThan(1e-3);
        double[] x = Expected.costs(front.solutions(), a);
        double[] y = Expected.costs(front.solutions(), b);
        for (Point point : listed.front(a, b)) {
            double ownX = a.cost(point);
            double ownY = b.cost(point);
            assertThat(Indices.upTo(x.length))
                    .anyMatch(at -> x[at] <= ownX + inA && y[at] <= ownY + inB)
                    .noneMatch(at -> ownX < x[at] + 1e-9 && ownY < y[at] + 1e-9 && ownX + ownY < x[at] + y[at] - 1e-3);
        }
    }

    /** Both objectives are continuous variables, but only the binaries matter. */
    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aFiniteFrontOfContinuousObjectivesIsNotSampled(String solver) {
        forSeeds(3, random -> {
            Model model = new Model("two machines");
            model.binaries("onFirst", Indices.upTo(5));
            List<Variable> jobs = model.variables();
            Expression firstLoad = Listed.weighted(jobs, () -> 0.01 + random.nextInt(300) / 100.0);
            Expression secondLoad = sum(jobs, job -> job.negate().plus(1).times(0.01 + random.nextInt(300) / 100.0));
            Variable firstEnd = model.nonNegative("firstEnd");
            Variable secondEnd = model.nonNegative("secondEnd");
            model.add("first", firstEnd.ge(firstLoad));
            model.add("second", secondEnd.ge(secondLoad));
            Listed listed = Listed.solutionsAmong(
                    model,
                    Listed.grid(jobs).stream()
                            .map(choice -> Listed.with(choice, firstEnd, Violations.evaluate(firstLoad, choice)))
                            .map(choice -> Listed.with(choice, secondEnd, Violations.evaluate(secondLoad, choice)))
                            .toList());

            Expected.finiteFront(
                    listed,
                    Drawn.plain(Objective.minimize("a", firstEnd)),
                    Drawn.plain(Objective.minimize("b", secondEnd)),
                    Solvers.named(solver));
        });
    }

    /** The piecewise-linear function is not convex, so a weighted sum would miss the middle of this front. */
    @ParameterizedTest
    @ValueSource(strings = {"highs", "scip"})
    void aContinuousModelWithANonlinearConstraintIsNoLinearProgram(String solver) {
        Model model = new Model("concave");
        Variable x = model.continuous("x", 0, 2);
        Variable y = model.min("y", List.of(x.times(-0.5).plus(3), x.times(-2.5).plus(5)));

        ParetoFront front = ParetoFront.sample(
                model,
                Objective.minimize("x", x),
                Objective.minimize("y", y),
                0.5,
                Solvers.named(solver),
                SolveOptions.DEFAULTS);

        assertThat(front.shape()).isEqualTo(ParetoFront.Shape.SAMPLES);
        assertThat(front.solutions()).hasSizeGreaterThanOrEqualTo(7).allMatch(Solution::isProved);
        assertThat(front.solutions())
                .allMatch(point ->
                        Math.abs(point.value(y) - Math.min(3 - 0.5 * point.value(x), 5 - 2.5 * point.value(x))) < 1e-5);
    }
}
