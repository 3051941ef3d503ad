package dev.egress.decomposition.robust;

import dev.egress.decomposition.internal.Halt;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Retrial;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.robust.Realisation;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainRelation;
import dev.egress.modeling.robust.UncertaintySet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A model in which some variables, the recourse {@code y}, are chosen after the parameters {@code u} are known:
 *
 * <pre>min over x of  max over u in the set of  min over y of  c(u) x + q(u) y   subject to   T(u) x + W y &lt;= h(u)</pre>
 *
 * <p>A first stage {@code x} must have a recourse for every {@code u}. The method is the column-and-constraint generation of Zeng and
 * Zhao (Operations Research Letters 41, 2013). Their oracle needs a big M for the recourse's duals; ours is derived from the model,
 * and needs none. It branches on the inequalities of the set, so its time can grow exponentially with them.
 */
public final class TwoStageRobustModel {
    private final Model model;
    private final UncertaintySet set;
    private final Set<Variable> recourse = new LinkedHashSet<>();
    private final List<RecourseProgram.Requirement> requirements = new ArrayList<>();
    private UncertainExpression uncertainObjective = UncertainExpression.of(Expressions.constant(0));

    /**
     * @param result its objective is the best decision's worst case, and its recourse variables have their values in that case
     * @param worstCase values for the parameters that the model uses; present if the result has a solution
     */
    public record Solution(Result result, Optional<Realisation> worstCase) {
        private Solution after(Summary earlier) {
            return new Solution(result.after(earlier), worstCase);
        }
    }

    private TwoStageRobustModel(Model model, UncertaintySet set) {
        this.model = model;
        this.set = set;
    }

    /** @param model has the variables of both stages, and all that is certain; it is read by each solve, and never changed */
    public static TwoStageRobustModel of(Model model, UncertaintySet set) {
        return new TwoStageRobustModel(model, set);
    }

    /** Lets continuous variables wait for the parameters. All others are decided first. */
    public void decideLater(Iterable<Variable> variables) {
        variables.forEach(recourse::add);
    }

    /** Makes the relation hold for all values in the set, each with its own recourse. */
    public void require(String name, UncertainRelation relation) {
        relation.excesses().forEach(excess -> requirements.add(new RecourseProgram.Requirement(name, excess)));
    }

    public <K> void forAll(String name, Iterable<K> keys, Function<? super K, UncertainRelation> relation) {
        keys.forEach(key -> require(name + "(" + key + ")", relation.apply(key)));
    }

    /** Adds terms to the model's objective. A parameter that multiplies the recourse must be independent of those in relations. */
    public void addToObjective(UncertainExpression terms) {
        uncertainObjective = uncertainObjective.plus(terms);
    }

    /** @throws InputException if the model is of a kind that cannot be solved exactly, or is unbounded in the first scenario */
    public Solution solve(Solver solver, SolveOptions options) {
        if (options.relaxed()) {
            throw new UnsupportedFeatureException(
                    "a two-stage robust model cannot be solved with the option 'relaxed'; relax its variables instead");
        }
        return Retrial.of(
                options,
                limits -> new Run(solver, limits).solve(),
                solution -> solution.result().summary(),
                Solution::after);
    }

    private final class Run {
        private final Solver solver;
        private final SolveTracker tracker;
        private @Nullable WorstCaseOracle oracle;

        Run(Solver solver, SolveOptions options) {
            this.solver = solver;
            this.tracker = new SolveTracker(solver.name(), model, options);
            tracker.expectGrowth(false);
        }

        Solution solve() {
            Result result;
            try {
                result = tracker.finish(Halt.unlessOverdue(tracker, this::generate));
            } catch (Halt halt) {
                result = tracker.finish(halt.reason());
            }
            return new Solution(result, oracle == null ? Optional.empty() : oracle.worstCaseOfIncumbent());
        }

        private StopReason generate() {
            RecourseProgram program = new RecourseProgram(
                    model, List.copyOf(recourse), requirements, uncertainObjective, set, this::scaled);
            try (ScaledPolytope polytope = scaled(program.limits());
                    Session session = solver.open(program.master())) {
                WorstCaseOracle derived = new WorstCaseOracle(program, polytope, solver, tracker);
                oracle = derived;
                derived.addToMaster(polytope.anyVertex());
                return ScenarioGeneration.of(program.master(), derived, derived::addToMaster)
                        .alternate(session, tracker, masterOptions(program.master()), derived::valuesInWorstCase);
            }
        }

        private ScaledPolytope scaled(List<UncertainExpression> limits) {
            return new ScaledPolytope(limits, solver, tracker);
        }

        private SolveOptions masterOptions(Model master) {
            Map<Variable, Double> start = new LinkedHashMap<>();
            tracker.options().start().forEach((variable, value) -> {
                if (!recourse.contains(variable)) {
                    start.put(master.counterpart(variable), value);
                }
            });
            return tracker.options().toBuilder().start(start).build();
        }
    }
}
