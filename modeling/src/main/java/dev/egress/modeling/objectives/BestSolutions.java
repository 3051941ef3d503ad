package dev.egress.modeling.objectives;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Evidence;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The k best solutions by the model's own objective that differ in named binaries, best first. Each is the best one with its values
 * of those binaries, and is then excluded by a no-good cut. A complete set with fewer than k solutions has all that there are.
 */
public final class BestSolutions extends SolutionSet {
    private static final String METHOD = "the search for the k best solutions";

    private BestSolutions(List<Solution> solutions, Series.Ending ending) {
        super(solutions, ending);
    }

    public static BestSolutions solve(Model model, Iterable<Variable> binaries, int count, Solver solver) {
        return solve(model, binaries, count, solver, SolveOptions.DEFAULTS);
    }

    /** The time limit covers all solves. The first solve that ends without a proof ends the search. */
    public static BestSolutions solve(
            Model model, Iterable<Variable> binaries, int count, Solver solver, SolveOptions options) {
        if (count < 1) {
            throw new InputException("the number of solutions must be at least 1, not " + count);
        }
        Series.requireNoGap(METHOD, options);
        List<Variable> named = checked(model, binaries);
        Objective objective = new Objective("the objective", model.sense(), model.objective(), 0, 0);
        List<Constraint> cuts = new ArrayList<>();
        try (Series series = new Series(METHOD, model, List.of(), solver, options)) {
            Cost cost = series.costOf(objective);
            List<Solution> ranked = new ArrayList<>();
            Set<List<Boolean>> seen = new HashSet<>();
            while (ranked.size() < count && !series.isOver()) {
                Optional<Solution> next = series.minimize(cost, List.of()).flatMap(Series::solutionOf);
                if (next.isEmpty()) {
                    break;
                }
                List<Boolean> choice = named.stream().map(next.get()::isOne).toList();
                if (!seen.add(choice)) {
                    throw series.refusal("it returned a solution that an added constraint excludes");
                }
                rank(next.get(), ranked, cost, series);
                cuts.add(model.add("differs(" + ranked.size() + ")", differsFrom(next.get(), named)));
            }
            return new BestSolutions(ranked, series.ending());
        } finally {
            cuts.forEach(model::remove);
        }
    }

    private static List<Variable> checked(Model model, Iterable<Variable> binaries) {
        Set<Variable> present = Set.copyOf(model.variables());
        Set<Variable> named = new LinkedHashSet<>();
        for (Variable variable : binaries) {
            if (!present.contains(variable)) {
                throw new InputException(variable + " is not a variable of model '" + model.name() + "'");
            } else if (!variable.domain().isBinary()) {
                throw new InputException(
                        "solutions are told apart by binaries, but " + variable + " is " + variable.domain());
            }
            named.add(variable);
        }
        if (named.isEmpty()) {
            throw new InputException("name at least one binary in which the solutions must differ");
        }
        return List.copyOf(named);
    }

    /** A solution that beats one of a higher rank refutes that one's proof. */
    private static void rank(Solution next, List<Solution> ranked, Cost cost, Series series) {
        series.warnIfBlurred(cost, next);
        double refutedFrom = cost.at(next) + cost.stepAmong(next);
        Evidence evidence = Evidence.CERTIFIED;
        if (ranked.stream().anyMatch(earlier -> cost.at(earlier) >= refutedFrom)) {
            series.contradicted("a later solution is better than one that was called optimal");
            ranked.replaceAll(
                    earlier -> cost.at(earlier) >= refutedFrom ? earlier.alsoRestingOn(Evidence.NONE) : earlier);
            evidence = Evidence.NONE;
        }
        ranked.add(next.alsoRestingOn(ranked.stream().map(Solution::evidence).reduce(evidence, Solution::weaker)));
        ranked.sort(Comparator.comparingDouble(cost::at));
    }

    private static Relation differsFrom(Solution solution, List<Variable> binaries) {
        return sum(binaries, binary -> solution.isOne(binary) ? binary.negate().plus(1) : binary)
                .ge(1);
    }
}
