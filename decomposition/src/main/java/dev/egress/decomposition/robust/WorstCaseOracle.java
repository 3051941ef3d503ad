package dev.egress.decomposition.robust;

import dev.egress.decomposition.internal.Halt;
import dev.egress.decomposition.robust.RecourseProgram.Row;
import dev.egress.decomposition.robust.ScenarioGeneration.WorstCase;
import dev.egress.decomposition.robust.ViolationModel.Inequality;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.modeling.robust.Realisation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds a decision's worst scenario, which is a vertex of the set because the recourse's cost is convex in its sides. It climbs from
 * vertex to vertex along the recourse's duals, and then asks a {@link ViolationModel} for a worse vertex, until there is none.
 */
final class WorstCaseOracle implements ScenarioGeneration.Adversary<List<Double>> {
    /** In one round of so many, even a refuted decision's worst case is proved, so that a stopped solve can have a solution. */
    private static final int ROUNDS_PER_PROOF = 8;

    private final RecourseProgram program;
    private final ScaledPolytope polytope;
    private final Solver solver;
    private final SolveTracker tracker;

    /** For each of the master's scenarios, what each row comes to there. */
    private final Map<List<Double>, List<Expression>> excessesIn = new LinkedHashMap<>();

    /** The worst cases that are proved, in the order of their decisions. */
    private final List<Evaluation> worstCases = new ArrayList<>();

    /** A decision's best recourse in a scenario. The cost has both stages, and is infinite if there is no recourse. */
    private record Evaluation(List<Double> scenario, double cost, List<Double> recourse, List<Double> multipliers) {
        boolean isFeasible() {
            return cost < Double.POSITIVE_INFINITY;
        }
    }

    WorstCaseOracle(RecourseProgram program, ScaledPolytope polytope, Solver solver, SolveTracker tracker) {
        this.program = program;
        this.polytope = polytope;
        this.solver = solver;
        this.tracker = tracker;
    }

    /** Gives the master a copy of the recourse for this scenario. */
    void addToMaster(List<Double> scenario) {
        Model master = program.master();
        Realisation values = Realisation.of(polytope.valuesAt(scenario));
        List<Expression> columns = program.addColumnsTo(master);
        List<Expression> excesses = new ArrayList<>();
        for (Row row : program.rows()) {
            Expression excess = row.recourseIn(columns).plus(row.rest().at(values));
            master.add(row.name(), excess.le(0));
            excesses.add(excess);
        }
        Row cost = program.cost();
        master.add(
                "worst_cost",
                program.worstCost().ge(cost.recourseIn(columns).plus(cost.rest().at(values))));
        excessesIn.put(scenario, excesses);
    }

    @Override
    public Optional<WorstCase<List<Double>>> against(Point decision, SolveOptions limits) {
        Model recourse = new Model("recourse");
        try (Session session = solver.open(recourse)) {
            Search search = new Search(decision, recourse, session);
            Evaluation worst = search.worstByClimbing();
            int sign = program.master().sense().sign();
            while (worst.isFeasible()) {
                if (needsNoProof(worst, sign * decision.value(program.master().objective()))) {
                    return Optional.of(new WorstCase<>(worst.scenario(), sign * Double.POSITIVE_INFINITY));
                }
                Optional<Evaluation> next = search.beyond(worst);
                if (next.isEmpty()) {
                    worstCases.add(worst);
                    haltIfBelowBound(decision, worst);
                    break;
                }
                worst = next.get();
            }
            return Optional.of(new WorstCase<>(worst.scenario(), sign * worst.cost()));
        }
    }

    /** Only a backend's fault can cause this. The result keeps the solution, and drops the bound that it refutes. */
    private void haltIfBelowBound(Point decision, Evaluation worst) {
        if (worst.cost() < tracker.bound() && Tolerances.gap(worst.cost(), tracker.bound()) > Tolerances.GAP) {
            tracker.offer(valuesInWorstCase(decision), worst.cost());
            throw new Halt(StopReason.NUMERICAL_TROUBLE);
        }
    }

    /** A new scenario that refutes the decision serves the master, whether or not it is the worst. */
    private boolean needsNoProof(Evaluation found, double mastersCost) {
        return !excessesIn.containsKey(found.scenario())
                && found.cost() > mastersCost
                && Tolerances.gap(found.cost(), mastersCost)
                        > Math.max(Tolerances.GAP, tracker.options().gap())
                && excessesIn.size() % ROUNDS_PER_PROOF != 0;
    }

    /** Values for the user's variables: the decision that was valued last, and its recourse in its worst case. */
    ToDoubleFunction<Variable> valuesInWorstCase(Point decision) {
        Evaluation worst = worstCases.get(worstCases.size() - 1);
        return variable -> program.columnOf(variable)
                .map(worst.recourse()::get)
                .orElseGet(() -> decision.value(program.master().counterpart(variable)));
    }

    Optional<Realisation> worstCaseOfIncumbent() {
        return worstCases.stream()
                .filter(worst -> worst.cost() == tracker.best())
                .findFirst()
                .map(worst -> Realisation.of(
                        program.withWorstPrices(polytope.valuesAt(worst.scenario()), worst.multipliers())));
    }

    /** The search against one decision. */
    private final class Search {
        private final Point decision;
        private final Session session;
        private final List<Expression> columns;
        private final List<Constraint> rows = new ArrayList<>();
        private final List<List<Double>> slopes = new ArrayList<>();
        private final List<Double> costSlopes;
        private final Set<List<Double>> visited = new LinkedHashSet<>();

        /** What the master's solution took of each row's tolerance. Without it, the master's own scenarios could seem infeasible. */
        private final List<Double> allowances = new ArrayList<>();

        Search(Point decision, Model recourse, Session session) {
            this.decision = decision;
            this.session = session;
            columns = program.addColumnsTo(recourse);
            for (Row row : program.rows()) {
                int at = rows.size();
                rows.add(recourse.add(row.name(), row.recourseIn(columns).le(0)));
                slopes.add(polytope.slopesOf(row.rest(), decision));
                allowances.add(excessesIn.values().stream()
                        .mapToDouble(excesses -> decision.value(excesses.get(at)))
                        .reduce(0, Math::max));
            }
            costSlopes = polytope.slopesOf(program.cost().rest(), decision);
            recourse.minimize(program.cost().recourseIn(columns));
        }

        Evaluation worstByClimbing() {
            Evaluation worst = excessesIn.keySet().stream()
                    .map(this::climbFrom)
                    .reduce(Search::worse)
                    .orElseThrow();
            return afterDetours(worst);
        }

        /** A worse vertex. Empty if it is proved that there is none. */
        Optional<Evaluation> beyond(Evaluation worst) {
            List<Evaluation> reached = new ArrayList<>(List.of(worst));
            Predicate<List<Double>> isWorse = vertex -> {
                if (!visited.contains(vertex)) {
                    reached.add(climbFrom(vertex));
                }
                return reached.get(reached.size() - 1).cost()
                        > worst.cost() + ScaledPolytope.ROUND_OFF * Math.abs(worst.cost());
            };
            return violationAround(worst).findsWorse(isWorse, solver, tracker)
                    ? Optional.of(reached.get(reached.size() - 1))
                    : Optional.empty();
        }

        /** Climbs again with each coordinate in turn pushed to either end, which costs far less than a mixed-integer search. */
        private Evaluation afterDetours(Evaluation start) {
            Evaluation worst = start;
            for (int detour = 0; detour < 2 * costSlopes.size() && worst.isFeasible(); detour++) {
                List<Double> direction = new ArrayList<>(subgradient(worst));
                double push = direction.stream().mapToDouble(Math::abs).sum();
                direction.set(detour / 2, (detour % 2 == 0 ? 1 : -1) * (push > 0 ? push : 1));
                List<Double> vertex = polytope.vertexTowards(direction);
                if (!visited.contains(vertex)) {
                    worst = worse(worst, climbFrom(vertex));
                }
            }
            return worst;
        }

        private static Evaluation worse(Evaluation one, Evaluation other) {
            return other.cost() > one.cost() ? other : one;
        }

        private Evaluation climbFrom(List<Double> start) {
            Evaluation reached = evaluate(start);
            while (reached.isFeasible()) {
                List<Double> next = polytope.vertexTowards(subgradient(reached));
                Evaluation there = visited.contains(next) ? reached : evaluate(next);
                if (there.cost() <= reached.cost()) {
                    break;
                }
                reached = there;
            }
            return reached;
        }

        private List<Double> subgradient(Evaluation at) {
            return IntStream.range(0, costSlopes.size())
                    .mapToObj(axis -> costSlopes.get(axis)
                            + IntStream.range(0, rows.size())
                                    .mapToDouble(row -> at.multipliers().get(row)
                                            * slopes.get(row).get(axis))
                                    .sum())
                    .toList();
        }

        private double sideOf(int row, Realisation values) {
            return allowances.get(row)
                    - decision.value(program.rows().get(row).rest().at(values));
        }

        private Evaluation evaluate(List<Double> scenario) {
            Halt.ifStopped(tracker);
            visited.add(scenario);
            Realisation values = Realisation.of(polytope.valuesAt(scenario));
            for (int row = 0; row < rows.size(); row++) {
                rows.get(row).setBounds(Double.NEGATIVE_INFINITY, sideOf(row, values));
            }
            Result result = Halt.unlessConclusive(
                    tracker.absorb(session.solve(tracker.remaining().build())));
            if (result.status() == Status.INFEASIBLE) {
                return new Evaluation(scenario, Double.POSITIVE_INFINITY, List.of(), List.of());
            } else if (result.status() == Status.UNBOUNDED) {
                throw new InputException("the recourse of '" + program.master().name()
                        + "' is unbounded; bound its objective or its variables");
            }
            return new Evaluation(
                    scenario,
                    result.objective()
                            + decision.value(program.cost().rest().at(values).plus(program.firstStageCost())),
                    columns.stream().map(result::value).toList(),
                    rows.stream().map(row -> -result.dual(row)).toList());
        }

        private ViolationModel violationAround(Evaluation worst) {
            Realisation values = Realisation.of(polytope.valuesAt(worst.scenario()));
            List<Inequality> system = new ArrayList<>();
            for (int row = 0; row < rows.size(); row++) {
                system.add(around(worst, program.rows().get(row).recourse(), slopes.get(row), sideOf(row, values)));
            }
            for (int column = 0; column < columns.size(); column++) {
                Domain domain = program.columns().get(column).domain();
                if (Double.isFinite(domain.lower())) {
                    system.add(around(worst, Map.of(column, -1.0), List.of(), -domain.lower()));
                }
                if (Double.isFinite(domain.upper())) {
                    system.add(around(worst, Map.of(column, 1.0), List.of(), domain.upper()));
                }
            }
            Inequality cost = new Inequality(program.cost().recourse(), costSlopes, 0, worst.cost());
            return new ViolationModel(system, cost, columns.size(), polytope, worst.scenario());
        }

        private static Inequality around(
                Evaluation centre, Map<Integer, Double> recourse, List<Double> slopes, double side) {
            double activity = recourse.entrySet().stream()
                    .mapToDouble(term -> term.getValue() * centre.recourse().get(term.getKey()))
                    .sum();
            return new Inequality(recourse, slopes, Math.max(0, side - activity), side);
        }
    }
}
