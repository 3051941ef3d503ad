package dev.egress.tests.published;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.pricing.PricingOptions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.tests.SharedData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files of Beasley's OR-Library, and their published optima. */
public final class OrLibrary {
    private final Iterator<String> words;

    private OrLibrary(String file) {
        try {
            words = List.of(Files.readString(SharedData.path("data/orlib/" + file))
                            .strip()
                            .split("\\s+", -1))
                    .iterator();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An instance, to be read and solved on demand. */
    public record Case(String name, double optimum, Method method) {}

    public interface Method {
        Result solve(Solver solver, PricingOptions settings, SolveOptions options);
    }

    private static Stream<List<String>> answers(String pattern) {
        return SharedData.table("data/orlib/answers.tsv").stream()
                .filter(row -> row.get(0).matches(pattern) && !row.get(2).isEmpty());
    }

    public static List<Case> warehouses() {
        return answers("cap/.*")
                .map(row -> new Case(
                        row.get(0),
                        Double.parseDouble(row.get(2)),
                        (solver, settings, options) ->
                                Benders.on(solver).solve(new OrLibrary(row.get(0)).warehouseModel(), options)))
                .toList();
    }

    /** The instances whose names match, such as {@code c0515_.}, each in the sense in which it is customarily solved. */
    public static List<Case> assignments(String pattern) {
        return answers("gap/(" + pattern + ")\\.txt")
                .filter(row -> row.get(1).equals(row.get(0).contains("_") ? "max" : "min"))
                .map(row -> new Case(
                        row.get(0),
                        Double.parseDouble(row.get(2)),
                        (solver, settings, options) -> new OrLibrary(row.get(0))
                                .assignment(row.get(1).equals("max") ? Sense.MAXIMIZE : Sense.MINIMIZE)
                                .solve(solver, settings, options)))
                .toList();
    }

    /** The instances whose names match, such as {@code u120_0.}. */
    public static List<Case> binPackings(String pattern) {
        return answers("binpack/binpack.\\.txt.(" + pattern + ")")
                .map(row -> new Case(row.get(0), Double.parseDouble(row.get(2)), (solver, settings, options) -> {
                    int end = row.get(0).indexOf(".txt") + ".txt".length();
                    return new OrLibrary(row.get(0).substring(0, end))
                            .binPacking(row.get(0).substring(end + 1))
                            .solve(solver, settings, options);
                }))
                .toList();
    }

    private Model warehouseModel() {
        List<Integer> sites = IntStream.range(0, (int) number()).boxed().toList();
        List<Integer> customers = IntStream.range(0, (int) number()).boxed().toList();
        double[][] capacityAndCost = table(sites.size(), 2);
        double[][] demandAndCosts = table(customers.size(), 1 + sites.size());
        Model model = new Model("warehouses");
        var open = model.binaries("open", sites);
        var share = model.nonNegatives("share", customers, sites);
        model.forAll("served", customers, c -> share.sumOverSecond(c).eq(1));
        model.forAll(
                "room",
                sites,
                s -> sum(customers, c -> share.get(c, s).times(demandAndCosts[c][0]))
                        .le(open.get(s).times(capacityAndCost[s][0])));
        model.forAll("link", share.index(), (c, s) -> share.get(c, s).le(open.get(s)));
        model.minimize(sum(sites, s -> open.get(s).times(capacityAndCost[s][1]))
                .plus(sum(share.index(), (c, s) -> share.get(c, s).times(demandAndCosts[c][1 + s]))));
        return model;
    }

    private Assignment assignment(Sense sense) {
        int agents = (int) number();
        int jobs = (int) number();
        return new Assignment(sense, table(agents, jobs), table(agents, jobs), table(1, agents)[0]);
    }

    /** Some files give sizes with one decimal, so all are read in tenths. */
    private BinPacking binPacking(String name) {
        String word = words.next();
        while (!word.equals(name)) {
            word = words.next();
        }
        double[] header = table(1, 3)[0];
        double[] sizes = table(1, (int) header[1])[0];
        int unit = Arrays.stream(sizes).allMatch(size -> size == Math.rint(size)) ? 1 : 10;
        return new BinPacking(
                (int) Math.round(unit * header[0]),
                Arrays.stream(sizes)
                        .mapToInt(size -> (int) Math.round(unit * size))
                        .toArray());
    }

    private double[][] table(int rows, int columns) {
        return Stream.generate(
                        () -> DoubleStream.generate(this::number).limit(columns).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }

    private double number() {
        return Double.parseDouble(words.next());
    }
}
