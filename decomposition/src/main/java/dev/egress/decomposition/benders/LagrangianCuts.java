package dev.egress.decomposition.benders;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Indices;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The integer subproblems as a tree on the links sees them. A small one is listed. Any other gets a copy of the first stage if that
 * is no larger than itself, which makes its cuts those of dual decomposition.
 */
final class LagrangianCuts implements AutoCloseable {
    final Map<Integer, Envelope> envelopes = new TreeMap<>();

    private final Split split;
    private final Subproblems subproblems;
    private final Map<Integer, BoxOracle> lists = new HashMap<>();
    private final Map<Integer, ScenarioModel> withFirstStage = new TreeMap<>();

    LagrangianCuts(Split split, Subproblems subproblems) {
        this.split = split;
        this.subproblems = subproblems;
    }

    /** Call it once, and close this object even if it throws. */
    void load(Coordinates coordinates, Solver solver, SolveTracker tracker) {
        Map<Integer, Subproblem> unlisted = new TreeMap<>();
        for (int number = 0; number < subproblems.all.size(); number++) {
            if (subproblems.all.get(number) instanceof Subproblem subproblem && !subproblem.isConvex()) {
                Optional<BoxOracle> list = ListedSolutions.of(subproblem);
                if (list.isPresent()) {
                    lists.put(number, list.get());
                    envelopes.put(
                            number,
                            new Envelope(subproblem, list.get(), Envelope.Effort.ON_A_LIST, Affine.constant(0)));
                } else {
                    unlisted.put(number, subproblem);
                }
            }
        }
        boolean bounded = Double.isFinite(coordinates.least(split.firstCost()));
        unlisted.forEach((number, subproblem) -> {
            if (bounded && split.masterVariables.size() <= 2 * subproblem.block.columns().length) {
                ScenarioModel scenario =
                        new ScenarioModel(split, subproblem.block, coordinates, 1.0 / unlisted.size(), solver, tracker);
                withFirstStage.put(number, scenario);
                envelopes.put(
                        number,
                        new Envelope(
                                subproblem,
                                scenario.asOracle(),
                                Envelope.Effort.ON_THE_BACKEND,
                                split.firstCost().times(scenario.share)));
            } else {
                envelopes.put(
                        number,
                        new Envelope(
                                subproblem,
                                BoxOracle.of(subproblem),
                                Envelope.Effort.ON_THE_BACKEND,
                                Affine.constant(0)));
            }
        });
    }

    /** Cuts that hold within the box. The convex subproblems are simply solved at the point. */
    List<Recourse.Reply> within(double[] point, double[] lower, double[] upper) {
        return subproblems.onSome(Indices.upTo(subproblems.all.size()), number -> {
            Envelope envelope = envelopes.get(number);
            return envelope == null
                    ? subproblems.all.get(number).relaxedAt(point)
                    : envelope.within(point, lower, upper);
        });
    }

    /** The replies' supports may say nothing. */
    List<Recourse.Reply> exactlyAt(double[] point) {
        return subproblems.onSome(Indices.upTo(subproblems.all.size()), number -> {
            Recourse recourse = subproblems.all.get(number);
            BoxOracle list = lists.get(number);
            if (list == null || !(recourse instanceof Subproblem subproblem)) {
                return recourse.isConvex() ? recourse.relaxedAt(point) : recourse.exactlyAt(point);
            }
            double[] links = Arrays.stream(subproblem.positions)
                    .mapToDouble(position -> point[position])
                    .toArray();
            return list.minimise(new double[links.length], links, links)
                    .<Recourse.Reply>map(vertex -> new Recourse.Solved(
                            vertex.cost(),
                            Affine.constant(Double.NEGATIVE_INFINITY),
                            new OwnValues(split, subproblem.block.columns(), vertex.values())))
                    .orElseGet(() -> new Recourse.Unsolvable(Affine.constant(0)));
        });
    }

    /** The first stages that the subproblems chose for themselves in their last cuts. */
    List<double[]> suggestions() {
        return withFirstStage.keySet().stream()
                .flatMap(number -> requireNonNull(envelopes.get(number)).latest().stream())
                .map(BoxOracle.Vertex::values)
                .toList();
    }

    /** Whether every cut is the best at its point. */
    boolean areExact() {
        return lists.size() == envelopes.size();
    }

    /** Whether the cuts already see the first stage's integrality, so that branching on it gains little. */
    boolean coverFirstStage() {
        return !withFirstStage.isEmpty();
    }

    @Override
    public void close() {
        withFirstStage.values().forEach(ScenarioModel::close);
    }
}
