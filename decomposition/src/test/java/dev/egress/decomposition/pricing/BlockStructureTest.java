package dev.egress.decomposition.pricing;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Indices;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Violations;
import dev.egress.modeling.io.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Detection finds planted blocks whatever the order and the names, and the decomposition agrees with the direct solve. */
class BlockStructureTest {
    @TempDir
    Path folder;

    /** A model whose rows are named "block" or "master" by where they belong. */
    private record Planted(Model model, int blocks, int distinct, int linkingVariables) {}

    private static Planted binPacking(Random random) {
        Model model = new Model("bins");
        boolean multiples = random.nextBoolean();
        List<Integer> items = Indices.upTo(multiples ? 4 : 8);
        List<Integer> bins = Indices.upTo(6);
        int[] sizes = random.ints(items.size(), 4, 13).toArray();
        var used = model.binaries("used", bins);
        var x = model.variables(
                "x",
                Pairs.product(items, bins),
                (item, bin) -> Domain.integer(0, multiples ? Double.POSITIVE_INFINITY : 1));
        model.forAll("master", items, item -> x.sumOverSecond(item).eq(multiples ? 1 + random.nextInt(3) : 1));
        model.forAll(
                "block",
                bins,
                bin -> sum(items, item -> x.get(item, bin).times(sizes[item]))
                        .le(used.get(bin).times(20)));
        model.minimize(used.sum());
        return new Planted(model, 6, 1, 0);
    }

    private static Planted location(Random random) {
        Model model = new Model("location");
        List<Integer> sites = Indices.upTo(5);
        List<Integer> clients = Indices.upTo(9);
        int[] demands = random.ints(clients.size(), 2, 9).toArray();
        boolean whole = random.nextInt(4) > 0;
        var open = model.binaries("open", sites);
        var x = model.variables("x", Pairs.product(sites, clients), (site, client) -> new Domain(0, 1, whole, false));
        model.forAll("master", clients, client -> x.sumOverFirst(client).eq(1));
        model.add("master", open.sum().le(3));
        model.forAll(
                "block",
                sites,
                site -> sum(clients, client -> x.get(site, client).times(demands[client]))
                        .le(open.get(site).times(17)));
        if (random.nextBoolean()) {
            model.forAll(
                    "block", x.index(), (site, client) -> x.get(site, client).le(open.get(site)));
        }
        model.minimize(sum(model.variables(), variable -> variable.times(1 + random.nextInt(30))));
        return new Planted(model, 5, 5, 0);
    }

    private static Planted routing(Random random) {
        Model model = new Model("routing");
        List<Integer> nodes = Indices.upTo(6);
        List<Integer> goods = Indices.upTo(3);
        List<List<Integer>> arcs = nodes.stream()
                .flatMap(from -> nodes.stream().filter(to -> !to.equals(from)).map(to -> List.of(from, to)))
                .toList();
        var x = model.binaries("x", goods, arcs);
        model.forAll(
                "master",
                arcs,
                arc -> sum(goods, good -> x.get(good, arc).times(good + 2)).le(3 + random.nextInt(4)));
        model.forAll(
                "block",
                goods,
                nodes,
                (good, node) -> sum(
                                arcs,
                                arc -> x.get(good, arc)
                                        .times(
                                                arc.get(0).equals(node)
                                                        ? 1
                                                        : arc.get(1).equals(node) ? -1 : 0))
                        .eq(node == 0 ? 1 : node == 5 ? -1 : 0));
        model.minimize(sum(x, variable -> variable.times(1 + random.nextInt(20))));
        return new Planted(model, 3, 3, 0);
    }

    /** Scenarios that share a first stage. */
    private static Planted twoStage(Random random) {
        Model model = new Model("two stages");
        var built = model.variables("built", Indices.upTo(2), key -> new Domain(0, 4, random.nextBoolean(), false));
        for (int scenario = 0; scenario < 4; scenario++) {
            var x = model.binaries("x" + scenario, Indices.upTo(5));
            for (Variable plant : built) {
                model.add(
                        "block",
                        sum(x, variable -> variable.times(2 + random.nextInt(7)))
                                .le(plant.times(5)));
            }
        }
        model.maximize(sum(model.variables(), variable -> variable.times(1 + random.nextInt(9)))
                .minus(built.sum().times(14)));
        return new Planted(model, 4, 4, 2);
    }

    /** The same model in another order, under names that tell nothing. The set gets the rows that belong to blocks. */
    private static Model scrambled(Model model, Random random, Set<Constraint> inBlocks) {
        List<Variable> variables = new ArrayList<>(model.variables());
        List<Constraint> rows = new ArrayList<>(model.constraints());
        Collections.shuffle(variables, random);
        Collections.shuffle(rows, random);
        Model copy = new Model("scrambled");
        Map<Variable, Variable> copies = new HashMap<>();
        variables.forEach(variable -> copies.put(variable, copy.variable("v" + copies.size(), variable.domain())));
        Function<Expression, Expression> copied = expression ->
                sum(expression.terms(), term -> copies.get(term.variable()).times(term.coefficient()));
        for (Constraint row : rows) {
            Relation relation = (Relation) row.condition();
            Constraint added = copy.add(
                    "r" + rows.indexOf(row),
                    copied.apply(relation.expression()).between(relation.lower(), relation.upper()));
            if (row.name().startsWith("block")) {
                inBlocks.add(added);
            }
        }
        copy.setObjective(model.sense(), copied.apply(model.objective()));
        return copy;
    }

    private static Planted planted(Random random) {
        return List.<Function<Random, Planted>>of(
                        BlockStructureTest::binPacking,
                        BlockStructureTest::location,
                        BlockStructureTest::routing,
                        BlockStructureTest::twoStage)
                .get(random.nextInt(1000) % 4)
                .apply(random);
    }

    @Property(tries = 100, seed = "1")
    void plantedBlocksAreFoundAndSolved(@ForAll long seed, @ForAll boolean onScip) {
        Random random = new Random(seed);
        Planted planted = planted(random);
        Set<Constraint> inBlocks = new HashSet<>();
        Model model = scrambled(planted.model(), random, inBlocks);
        Solver solver = Solvers.named(onScip ? "scip" : "highs");

        List<BlockStructure> found = BlockStructure.detect(model);
        Result split = DantzigWolfe.builder(solver)
                .options(
                        PricingOptions.DEFAULTS.withDiving(random.nextBoolean()).withRestrictedMaster(false))
                .build()
                .solve(model);
        Result direct = Solvers.named("scip").solve(model);

        BlockStructure best = found.get(0);
        assertThat(found).isSortedAccordingTo(Comparator.comparingDouble(structure -> -structure.score()));
        assertThat(List.of(
                        best.blocks().size(),
                        best.distinctBlocks(),
                        best.linkingVariables().size()))
                .as("%s: %s", planted.model().name(), found)
                .containsExactly(planted.blocks(), planted.distinct(), planted.linkingVariables());
        assertThat(best.blocks().stream().flatMap(List::stream)).hasSameElementsAs(inBlocks);
        assertThat(model.blocks()).isEmpty();
        assertThat(split.summary().warnings()).singleElement().asString().contains("detected: " + best);
        assertThat(split.status()).as("%s", split).isEqualTo(direct.status());
        if (direct.hasSolution()) {
            assertThat(split.objective()).isCloseTo(direct.objective(), within(1e-4));
            assertThat(Violations.of(model, split.values())).isEmpty();
        }
    }

    @Property(tries = 30, seed = "1")
    void aRandomMatrixHasNoUsefulStructure(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = new Model("random");
        var x = model.binaries("x", Indices.upTo(60));
        double density = 0.15 + 0.8 * random.nextDouble();
        boolean covering = random.nextBoolean();
        model.forAll(
                "row",
                Indices.upTo(30),
                row -> sum(
                                x,
                                variable -> variable.times(
                                        random.nextDouble() > density ? 0 : covering ? 1 : 1 + random.nextInt(9)))
                        .ge(covering ? 1 : 9));
        model.minimize(x.sum());

        assertThat(BlockStructure.detect(model)).isEmpty();
        assertThatThrownBy(() -> DantzigWolfe.on(Solvers.named("highs")).solve(model))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no useful structure");
    }

    @Test
    void savedBlocksAreReadBack() throws IOException {
        Model model = binPacking(new Random(1)).model();
        Model again = model.copy();
        BlockStructure.of(model).blocks().forEach(model::addBlock);

        DecFiles.addBlocks(again, Files.writeString(folder.resolve("m.dec"), ModelFiles.blocksAsText(model)));

        assertThat(again.blocks()).hasSize(6).hasToString(model.blocks().toString());
    }

    @ParameterizedTest
    @CsvSource({"two words, not one word", "Block, a keyword", "\\note, a comment", "other, outside its block"})
    void aNameThatADecFileCannotHoldIsRefused(String name, String cause) {
        Model model = new Model("names");
        model.add("other", model.binary("x").le(1));
        model.addBlock(List.of(model.add(name, model.binary("y").le(1))));

        assertThatThrownBy(() -> ModelFiles.blocksAsText(model)).hasMessageContainingAll("'" + name + "'", cause);
    }
}
