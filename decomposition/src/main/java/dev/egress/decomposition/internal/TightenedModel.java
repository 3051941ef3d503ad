package dev.egress.decomposition.internal;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A copy of a linear model with the rounding cuts that bind at the optimum of its relaxation. */
public final class TightenedModel {
    /** A cut that has not bound for this many rounds is taken out. */
    private static final int IDLE_ROUNDS = 3;
    /** Cutting ends when that many rounds have added less than this share to the rise of the bound. */
    private static final double TAILING_OFF = 0.003;
    /** Cutting gets at most this share of a time limit. */
    private static final double SHARE_OF_TIME = 0.2;

    private final Fragment fragment;
    private final Constraints<Constraint> rows;
    private final Map<Constraint, Integer> idleRoundsByCut = new LinkedHashMap<>();

    public TightenedModel(Model original) {
        fragment = new Fragment(original.name(), original.variables(), Variable::domain);
        rows = fragment.add(original.constraints());
        model().setObjective(original.sense(), fragment.copy(original.objective()));
    }

    public Model model() {
        return fragment.model();
    }

    public Variable copy(Variable original) {
        return fragment.copy(original);
    }

    public Constraint copy(Constraint original) {
        return rows.get(original);
    }

    public List<Constraint> cuts() {
        return List.copyOf(idleRoundsByCut.keySet());
    }

    /** Cuts the relaxation for up to so many rounds, and returns its last solve. Call it once. */
    public Result tighten(Solver solver, SolveTracker tracker, int rounds) {
        // Cuts are made from the model's own rows alone, which keeps round-off from piling up.
        RoundingCuts separator = new RoundingCuts(model().program());
        List<Variable> variables = model().variables();
        int mostInARound = 100 + model().constraints().size() / 2;
        List<Double> bounds = new ArrayList<>();
        SolveOptions left = tracker.remaining().build();
        Countdown share = new Countdown(
                left.toBuilder().timeLimit(SHARE_OF_TIME * left.timeLimit()).build());
        try (Session session = solver.open(model())) {
            for (int round = 0; ; round++) {
                Result result = Halt.unlessConclusive(tracker.absorb(
                        session.solve(tracker.remaining().relaxed(true).build())));
                if (!result.hasDuals()) {
                    return result;
                }
                bounds.add(model().sense().sign() * result.bound());
                tracker.raiseBound(bounds.get(round));
                List<Row> found = round < rounds && !tailsOff(bounds) && !share.isUsedUp()
                        ? separator.separate(
                                variables.stream().mapToDouble(result::value).toArray())
                        : List.of();
                removeIdle(result, found.isEmpty() ? 1 : IDLE_ROUNDS);
                if (found.isEmpty()) {
                    return result;
                }
                found.stream()
                        .limit(mostInARound)
                        .forEach(cut -> idleRoundsByCut.put(model().add("cut", relation(cut, variables)), 0));
            }
        }
    }

    private static boolean tailsOff(List<Double> bounds) {
        int last = bounds.size() - 1;
        return last >= IDLE_ROUNDS
                && bounds.get(last) - bounds.get(last - IDLE_ROUNDS)
                        <= TAILING_OFF * (bounds.get(last) - bounds.get(0));
    }

    private void removeIdle(Result relaxation, int patience) {
        idleRoundsByCut.replaceAll((cut, idle) -> relaxation.dual(cut) == 0 ? idle + 1 : 0);
        cuts().stream()
                .filter(cut -> requireNonNull(idleRoundsByCut.get(cut)) >= patience)
                .forEach(cut -> {
                    model().remove(cut);
                    idleRoundsByCut.remove(cut);
                });
    }

    private static Relation relation(Row cut, List<Variable> variables) {
        return sum(
                        IntStream.range(0, cut.columns().length).boxed().toList(),
                        k -> variables.get(cut.columns()[k]).times(cut.values()[k]))
                .le(cut.upper());
    }
}
