package dev.egress.decomposition.benders;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.internal.Workers;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Violations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the model's lazy constraints and the logic oracles demand of a whole point, as feasibility cuts. */
final class Logic {
    private final Model model;
    private final Split split;
    private final Coordinates coordinates;
    private final List<LogicOracle> oracles;
    private final Workers workers;
    private final SolveTracker tracker;
    private final List<double[]> offers = new ArrayList<>();
    private final Map<List<Double>, List<Cut>> byIntegers = new HashMap<>();
    /** Each inequality once, so that a tree can tell whether it has a cut already. */
    private final Map<List<Double>, Cut> known = new HashMap<>();

    Logic(
            Model model,
            Split split,
            Coordinates coordinates,
            List<LogicOracle> oracles,
            Workers workers,
            SolveTracker tracker) {
        this.model = model;
        this.split = split;
        this.coordinates = coordinates;
        this.oracles = oracles;
        this.workers = workers;
        this.tracker = tracker;
    }

    boolean isEmpty() {
        return oracles.isEmpty() && !model.hasLazyConstraints();
    }

    /** None if the point passes. The oracles are spared the points that break a lazy constraint. */
    List<Cut> violatedAt(double[] point) {
        if (isEmpty()) {
            return List.of();
        }
        double[] whole = point.clone();
        Arrays.setAll(whole, at -> coordinates.domain(at).isInteger() ? Math.rint(point[at]) + 0.0 : point[at]);
        MasterPoint values = new MasterPoint(coordinates, whole);
        List<Cut> lazy = violated(
                cuts(Violations.separate(model, values, offer -> offers.add(coordinates.with(whole, ofMaster(offer))))),
                whole);
        if (!lazy.isEmpty() || oracles.isEmpty()) {
            return lazy;
        }
        List<Double> integers = IntStream.range(0, whole.length)
                .filter(at -> coordinates.domain(at).isInteger())
                .mapToObj(at -> whole[at])
                .toList();
        return violated(byIntegers.computeIfAbsent(integers, key -> ask(values)), whole);
    }

    /** The subproblems work out the other variables anew. */
    private Map<Variable, Double> ofMaster(Map<Variable, Double> offer) {
        Map<Variable, Double> own = new HashMap<>(offer);
        own.keySet().removeIf(variable -> !split.isInMaster(variable));
        own.replaceAll((variable, value) -> variable.domain().isInteger() ? Math.rint(value) + 0.0 : value);
        return own;
    }

    /** The points that separators have offered since the last call. */
    List<double[]> takeOffers() {
        List<double[]> taken = List.copyOf(offers);
        offers.clear();
        return taken;
    }

    private List<Cut> ask(MasterPoint point) {
        List<List<Relation>> replies = tracker.timed(
                "subproblems",
                () -> workers.map(
                        oracles,
                        oracle -> oracle.cutsAt(point, tracker.remaining().build())));
        Halt.ifStopped(tracker);
        return cuts(replies.stream().flatMap(List::stream).toList());
    }

    private List<Cut> cuts(List<Relation> relations) {
        return relations.stream()
                .flatMap(relation -> {
                    Affine sum = split.affine(relation.expression());
                    return Stream.of(sum.plus(-relation.upper()), sum.times(-1).plus(relation.lower()));
                })
                .filter(excess -> Double.isFinite(excess.constant()))
                .map(excess -> known.computeIfAbsent(excess.asList(), key -> new Cut(Cut.FEASIBILITY, excess)))
                .toList();
    }

    /** By the tolerance that holds for a model's own constraints. */
    private static List<Cut> violated(List<Cut> cuts, double[] point) {
        return cuts.stream()
                .filter(cut -> cut.function().at(point)
                        > Tolerances.FEASIBILITY
                                * Math.max(1, Math.abs(cut.function().constant())))
                .toList();
    }
}
