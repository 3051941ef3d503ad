package dev.egress.decomposition.benders;

import dev.egress.decomposition.internal.Substitution;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A subproblem with its own copy of the whole first stage, of whose cost it bears a share, as in dual decomposition. */
final class ScenarioModel implements AutoCloseable {
    final BlockModel loaded;
    /** By coordinate. */
    final List<Variable> first;

    final double share;

    private final Split split;
    private final int[] links;

    ScenarioModel(
            Split split,
            Split.Block block,
            Coordinates coordinates,
            double share,
            Solver solver,
            SolveTracker tracker) {
        Coordinates.Links linking = coordinates.linksOf(block);
        this.split = split;
        this.share = share;
        this.links = linking.positions();
        this.loaded = new BlockModel(split, block, coordinates, linking, solver, tracker);
        Model model = loaded.model;
        first = IntStream.range(0, coordinates.size())
                .mapToObj(at -> model.variable("first", coordinates.domain(at)))
                .toList();
        Substitution copying = new Substitution(variable -> first.get(split.position(variable)));
        model.forAll("first", split.masterConstraints, constraint -> copying.in(constraint.condition()));
        coordinates.ties.forEach(tie -> model.add("link", tie.over(first::get).eq(0)));
        IntStream.range(0, links.length)
                .forEach(k -> model.add("copy", loaded.links.get(k).eq(first.get(links[k]))));
        charge(at -> 0);
    }

    /** Gives each coordinate this cost on top of its share. */
    void charge(IntToDoubleFunction extra) {
        for (int at = 0; at < first.size(); at++) {
            first.get(at).setCost((share * split.firstCost(at) + extra.applyAsDouble(at)) / loaded.unit);
        }
    }

    double[] firstValues(Result result) {
        return first.stream().mapToDouble(result::value).toArray();
    }

    /** Its vertices have the first stage's values, and costs that include the share. */
    BoxOracle asOracle() {
        return (prices, lower, upper) -> BoxOracle.search(loaded, loaded.unit, prices, lower, upper, this::firstValues);
    }

    @Override
    public void close() {
        loaded.close();
    }
}
