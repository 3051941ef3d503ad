package dev.egress.decomposition.pricing;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import dev.egress.modeling.Variables2;
import dev.egress.modeling.Violations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DantzigWolfeTest {
    private static final List<Integer> THREE = List.of(0, 1, 2);

    @TempDir
    Path folder;

    /** Blocks that are often identical, with integer and continuous variables in and outside them. */
    private static Model blocks(Random random) {
        Model model = new Model("blocks");
        Variable own = model.variable("own", new Domain(0, 3, random.nextBoolean(), false));
        List<Expression> linking = new ArrayList<>(List.of(own, own.times(-2)));
        Expression cost = own.times(random.nextInt(5) - 2).plus(1);
        long shape = random.nextLong();
        for (int block = 2 + random.nextInt(3); block > 0; block--) {
            shape = random.nextBoolean() ? shape : random.nextLong();
            Random same = new Random(shape);
            Variables<Integer> x = model.variables(
                    "x" + block, THREE, key -> new Domain(0, 1 + same.nextInt(3), same.nextInt(4) > 0, false));
            Supplier<Expression> terms = () -> sum(x, variable -> variable.times(same.nextInt(9) - 3));
            // Sometimes the variable that is otherwise in no block is in one, or links several.
            Expression shared = own.times(same.nextInt(5) == 0 ? 1 : 0);
            model.addBlock(List.of(
                    model.add(
                            "size" + block,
                            sum(x, variable -> variable.times(2 + same.nextInt(4)))
                                    .le(3 + same.nextInt(7))),
                    model.add("mix" + block, terms.get().plus(shared).ge(same.nextInt(5) - 3))));
            linking.replaceAll(row -> row.plus(terms.get()));
            cost = cost.plus(terms.get());
        }
        model.add("exact", linking.get(0).eq(random.nextInt(14)));
        model.add("most", linking.get(1).le(random.nextInt(9)));
        model.setObjective(random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE, cost);
        return model;
    }

    @Property(tries = 200, seed = "1")
    void everyOptionAgreesWithTheDirectSolve(
            @ForAll long seed,
            @ForAll boolean onScip,
            @ForAll boolean smoothing,
            @ForAll boolean diving,
            @ForAll boolean restrictedMaster) {
        Random random = new Random(seed);
        Model model = blocks(random);
        Solver solver = Solvers.named(onScip ? "scip" : "highs");
        Result direct = solver.solve(model);

        Result split = DantzigWolfe.builder(solver)
                .options(new PricingOptions(smoothing, diving, restrictedMaster, 1 + random.nextInt(3)))
                .cutRounds(random.nextInt(3))
                .patience(random.nextBoolean() ? 1 : Integer.MAX_VALUE)
                .build()
                .solve(
                        model,
                        SolveOptions.builder().threads(1 + random.nextInt(2)).build());

        assertThat(split.status()).as("%s%n%s", split, model).isEqualTo(direct.status());
        if (direct.hasSolution()) {
            assertThat(split.objective()).as("%s", model).isCloseTo(direct.objective(), within(1e-4));
            assertThat(Violations.of(model, split.values())).isEmpty();
        }
    }

    /** Lot sizing with backlogs, split into windows of time. Stock links them, which is the worst case for pricing. */
    private static Model lotSizing(Random random) {
        Model model = new Model("lots");
        List<Integer> items = List.of(0, 1, 2);
        List<Integer> periods = IntStream.range(0, 12).boxed().toList();
        var setUp = model.binaries("setUp", items, periods);
        Function<String, Variables2<Integer, Integer>> amounts = name ->
                model.variables(name, Pairs.product(items, periods), (item, period) -> Domain.continuous(0, 500));
        var made = amounts.apply("made");
        var stock = amounts.apply("stock");
        var late = amounts.apply("late");
        var balance = model.forAll(
                "balance",
                items,
                periods,
                (item, period) -> made.get(item, period)
                        .plus(stock.getOrZero(item, period - 1))
                        .minus(late.getOrZero(item, period - 1))
                        .minus(stock.get(item, period))
                        .plus(late.get(item, period))
                        .eq(5 + random.nextInt(25)));
        var room = model.forAll(
                "room",
                items,
                periods,
                (item, period) ->
                        made.get(item, period).le(setUp.get(item, period).times(500)));
        var one = model.forAll(
                "one", periods, period -> setUp.sumOverFirst(period).le(1));
        for (int first = 0; first < periods.size(); first += 3) {
            List<Constraint> block = new ArrayList<>();
            for (int period = first; period < first + 3; period++) {
                block.add(one.get(period));
                for (int item : items) {
                    block.add(room.get(item, period));
                    if (period > first) {
                        block.add(balance.get(item, period));
                    }
                }
            }
            model.addBlock(block);
        }
        model.minimize(sum(setUp, variable -> variable.times(100 * (1 + random.nextInt(9))))
                .plus(sum(stock, variable -> variable.times(1 + random.nextInt(6))))
                .plus(sum(late, variable -> variable.times(5 + random.nextInt(10)))));
        return model;
    }

    @Test
    void theCompactRelaxationCarriesTheSearchWherePricingStalls() {
        Solver highs = Solvers.named("highs");
        List<String> emulations = new ArrayList<>();
        for (int seed = 1; seed <= 4; seed++) {
            Model model = lotSizing(new Random(seed));
            Result split =
                    DantzigWolfe.builder(highs).cutRounds(5).patience(3).build().solve(model);
            assertThat(split.status()).isEqualTo(Status.OPTIMAL);
            assertThat(split.objective()).isCloseTo(highs.solve(model).objective(), within(1e-2));
            emulations.addAll(split.summary().emulations());
        }
        assertThat(emulations).anyMatch(emulation -> emulation.contains("stalled"));
    }

    private static Model chain() {
        Model model = new Model("chain");
        Variables<Integer> x = model.binaries("x", THREE);
        model.forAll("pair", List.of(0, 1), k -> x.get(k).plus(x.get(k + 1)).le(1));
        model.maximize(x.sum());
        return model;
    }

    @Test
    void aDecFileNamesTheBlocks() throws IOException {
        Model model = chain();
        DecFiles.addBlocks(
                model,
                Files.writeString(
                        folder.resolve("m.dec"),
                        "\\\\ note\nPRESOLVED\n0\nNBLOCKS\n1\nBLOCK 1\npair(0)\nMASTERCONSS\npair(1)\n"));
        assertThat(model.blocks()).containsExactly(List.of(model.constraints().get(0)));
        assertThat(DantzigWolfe.on(Solvers.named("highs")).solve(model).objective())
                .isEqualTo(2);
    }

    @Test
    void blocksMayShareAVariableAndComeFromAPresolvedModel() throws IOException {
        Model model = chain();
        DecFiles.addBlocks(
                model,
                Files.writeString(folder.resolve("m.dec"), "PRESOLVED 1 NBLOCKS 2 BLOCK 1 pair(0) BLOCK 2 pair(1)"));

        assertThat(BlockStructure.of(model).linkingVariables()).hasToString("[x(1)]");
        assertThat(DantzigWolfe.on(Solvers.named("highs")).solve(model).objective())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            NBLOCKS 1;BLOCK 1;pair(7)                 | m.dec, line 3: the model has no constraint 'pair(7)'
            NBLOCKS 2;BLOCK 1;pair(0)                 | line 3: NBLOCKS is 2, but there are 1
            NBLOCKS 1;BLOCK 1;pair(0);pair(0)         | line 4: constraint 'pair(0)' is named twice
            PRESOLVED 1;NBLOCKS 1;BLOCK 1;t_pair      | line 4: the model has no constraint 't_pair'
            PRESOLVED 1;NBLOCKS 1;BLOCK 1;t_pair      | after GCG's presolve
            CONSDEFAULTMASTER 0;NBLOCKS 0             | line 1: CONSDEFAULTMASTER 0 needs GCG
            NBLOCKS 0                                 | has no blocks
            """)
    void aBadSplitIsRefusedWithItsPlace(String text, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("m.dec"), text.replace(';', '\n'));
        Model model = chain();
        assertThatThrownBy(() -> {
                    DecFiles.addBlocks(model, file);
                    DantzigWolfe.on(Solvers.named("highs")).solve(model);
                })
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
