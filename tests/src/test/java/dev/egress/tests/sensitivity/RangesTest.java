package dev.egress.tests.sensitivity;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.decomposition.benders.Benders;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.BasisStatus;
import dev.egress.modeling.Capability;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sensitivity;
import dev.egress.modeling.Sensitivity.Range;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Engine;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Run;
import dev.egress.modeling.backend.SimplexBasis;
import dev.egress.modeling.backend.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the conformance suite, which confirms ranges on every backend, leaves open: refusals, units and size. */
class RangesTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final SolveOptions RELAXED =
            SolveOptions.builder().relaxed(true).build();

    private final Solver highs = Solvers.named("highs");
    private final Model model = new Model("small");
    private final Variable x = model.nonNegative("x");
    private final Variable y = model.nonNegative("y");
    private final Constraint need = model.add("need", x.plus(y).ge(4.5));

    RangesTest() {
        model.minimize(x.times(2).plus(y.times(3)));
    }

    private static List<Integer> range(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    private void assertOnlyTheRelaxationHasRanges(String reason) {
        Result whole = highs.solve(model);
        assertThat(whole.hasSensitivity()).isFalse();
        assertThatThrownBy(whole::sensitivity)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining(reason);
        assertThat(highs.solve(model, RELAXED).sensitivity().cost(x)).isEqualTo(new Range(0, 3));
    }

    @Test
    void integerVariablesAreRefused() {
        model.binary("open");
        assertOnlyTheRelaxationHasRanges("without a linear program");
    }

    @Test
    void aConditionIsRefusedEvenIfALinearProgramSolvedIt() {
        model.abs("distance", y.minus(1)).setCost(0.5);
        assertOnlyTheRelaxationHasRanges("without a linear program");
    }

    @Test
    void lazyConstraintsAreRefusedEvenIfNoneWasViolated() {
        model.lazyConstraints(point -> List.of(x.le(5)));
        assertOnlyTheRelaxationHasRanges("lazy");
    }

    @Test
    void otherRefusalsGiveTheirReasons() {
        model.decideFirst(List.of(x));
        assertThatThrownBy(Benders.builder(highs).build().solve(model)::sensitivity)
                .hasMessageContaining("a direct solve");
        Constraint band = model.add("band", x.between(1, 9));
        Variable batch = model.variable("batch", Domain.semiContinuous(2, 5));
        Sensitivity ranges = highs.solve(model, RELAXED).sensitivity();
        assertThatThrownBy(() -> ranges.side(band)).hasMessageContaining("band has two sides");
        assertThatThrownBy(() -> ranges.lowerBound(batch)).hasMessageContaining("batch is semi-continuous");
        model.add("impossible", x.le(0));
        assertThatThrownBy(highs.solve(model, RELAXED)::sensitivity).hasMessageContaining("without an optimum");
    }

    @Test
    void rangesAreThoseOfTheModelAsItWasSolved() {
        model.remove(model.add("gone", x.le(1)));
        Result result = highs.solve(model);
        y.setCost(10);
        need.setBounds(1, 2);
        Variable late = model.nonNegative("late");
        assertThat(result.sensitivity().cost(x)).isEqualTo(new Range(0, 3));
        assertThat(result.sensitivity().side(need)).isEqualTo(new Range(0, INFINITY));
        assertThatThrownBy(() -> result.sensitivity().cost(late)).hasMessageContaining("added after the solve");
    }

    /** The right optimum and duals, with the statuses of x, y, a variable in no constraint, and the constraint. */
    private record WithBasis(BasisStatus[] statuses) implements Backend, Engine {
        @Override
        public String name() {
            return "careless";
        }

        @Override
        public String version() {
            return "0";
        }

        @Override
        public Set<Capability> capabilities() {
            return Set.of(
                    Capability.CONTINUOUS_VARIABLES,
                    Capability.UNBOUNDED_VARIABLES,
                    Capability.DUALS,
                    Capability.BASIS);
        }

        @Override
        public Engine load(Program program) {
            return this;
        }

        @Override
        public Outcome solve(Run run) {
            return Outcome.of(Verdict.SOLVED)
                    .withValues(new double[] {4.5, 0, 0})
                    .withDuals(new double[] {2})
                    .withBasis(new SimplexBasis(Arrays.copyOf(statuses, 3), new BasisStatus[] {statuses[3]}));
        }

        @Override
        public void close() {}
    }

    @ParameterizedTest
    @CsvSource({
        "BASIC BASIC AT_LOWER AT_LOWER, has 2 members for 1 constraints",
        "AT_LOWER AT_LOWER BASIC AT_LOWER, is singular",
        "AT_LOWER BASIC AT_LOWER AT_LOWER, is not optimal"
    })
    void aWrongBasisGivesNoRanges(String statuses, String fault) {
        model.nonNegative("idle");
        Backend backend = new WithBasis(
                Arrays.stream(statuses.split(" ", -1)).map(BasisStatus::valueOf).toArray(BasisStatus[]::new));
        assertThatThrownBy(Solvers.raw(backend).solve(model)::sensitivity)
                .isInstanceOf(SolverException.class)
                .hasMessageContainingAll("careless", fault);
    }

    /** A packing program with one optimal basis, whose rows and columns are in units of up to 10^spread either way. */
    private record Packing(Result result, Variables<Integer> x, Constraints<Integer> rows, double[] units) {
        static final int SIZE = 25;

        static Packing solve(Solver solver, int seed, int spread) {
            double[] units = new Random(seed)
                    .doubles(2 * SIZE, -1, 1)
                    .map(share -> Math.pow(10, spread * share))
                    .toArray();
            Random random = new Random(seed);
            Model model = new Model("packing");
            Variables<Integer> x = model.nonNegatives("x", range(SIZE));
            Constraints<Integer> rows = model.forAll(
                    "row",
                    range(SIZE),
                    row -> sum(range(4), k -> {
                                int column = k == 0 ? row : random.nextInt(SIZE);
                                return x.get(column)
                                        .times((1 + random.nextDouble()) * units[column] * units[SIZE + row]);
                            })
                            .le((1 + random.nextDouble()) * units[SIZE + row]));
            model.maximize(sum(range(SIZE), column -> x.get(column).times((1 + random.nextDouble()) * units[column])));
            return new Packing(solver.solve(model), x, rows, units);
        }

        double[] rangesInPlainUnits() {
            Sensitivity ranges = result.sensitivity();
            return IntStream.range(0, 2 * SIZE)
                    .boxed()
                    .flatMapToDouble(at -> {
                        Range range = at < SIZE ? ranges.cost(x.get(at)) : ranges.side(rows.get(at - SIZE));
                        return Arrays.stream(new double[] {range.lower() / units[at], range.upper() / units[at]});
                    })
                    // This keeps an infinite end apart from a merely large one.
                    .map(end -> Double.isInfinite(end) ? Math.signum(end) * 1e-3 : end)
                    .toArray();
        }
    }

    @ParameterizedTest
    @CsvSource({"highs", "scip", "glop", "clp"})
    void neitherUnitsNorBackendsChangeARange(String solver) {
        for (int seed = 1; seed <= 5; seed++) {
            assertThat(Packing.solve(Solvers.named(solver), seed, 4).rangesInPlainUnits())
                    .containsExactly(Packing.solve(highs, seed, 0).rangesInPlainUnits(), within(1e-8));
        }
    }

    @Test
    void aChainOfTwentyThousandRowsHasItsClosedForm() {
        // Every stock is basic: the k-th is k + 1, and each unit of an inflow stays to the end.
        int periods = 20_000;
        Model chain = new Model("chain");
        Variables<Integer> stock = chain.nonNegatives("stock", range(periods));
        Constraints<Integer> inflow = chain.forAll(
                "inflow",
                range(periods),
                k -> (k == 0 ? stock.get(k) : stock.get(k).minus(stock.get(k - 1))).ge(1));
        chain.minimize(stock.sum());
        Result result = highs.solve(chain);

        assertThat(Checkpoint.stoppable(() -> true, result::sensitivity)).isEmpty();
        Sensitivity ranges = result.sensitivity();
        for (int k : new int[] {0, 777, periods - 1}) {
            assertThat(ranges.side(inflow.get(k))).isEqualTo(new Range(-k, INFINITY));
            assertThat(ranges.cost(stock.get(k))).isEqualTo(new Range(k + 1 - periods, INFINITY));
        }
    }
}
