package dev.egress.models.internal;

import dev.egress.decomposition.Decompositions;
import dev.egress.decomposition.benders.Benders;
import dev.egress.limits.Checkpoint;
import dev.egress.modeling.Condition;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Domain;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a user has done to a formulation's model since it was built. A decomposition asks before it relies on the paper's rows. */
public final class Edits {
    private final Model model;
    private final Model built;

    /** Takes the model as it stands for the one that was built. */
    public Edits(Model model) {
        this.model = model;
        this.built = model.copy();
    }

    /** The same, except that these constraints count as added, so that they may be removed again. */
    public Edits(Model model, List<Constraint> added) {
        this(model);
        added.forEach(row -> built.remove(built.counterpart(row)));
    }

    /** A solver for this model alone. {@code prepare} looks at the edits each time that it is asked, and within the time limit. */
    public Solver solver(String method, Solver backend, Supplier<Function<SolveOptions, Result>> prepare) {
        return Decompositions.solver(method, backend, (given, limits) -> {
            if (!given.equals(model)) {
                throw new InputException("this " + method
                        + " is for the model of the formulation that made it, and not for a copy or another one");
            }
            Countdown clock = new Countdown(limits);
            return Checkpoint.stoppable(clock::isUsedUp, prepare)
                    .map(solve -> solve.apply(clock.remaining().build()))
                    .orElseGet(() -> {
                        SolveTracker idle = new SolveTracker(
                                backend.name(), model, clock.remaining().build());
                        return idle.finish(idle.stop().orElse(StopReason.TIME_LIMIT));
                    });
        });
    }

    /** The same for Benders. {@code settings} is told which variables the master decides. */
    public Solver benders(Solver backend, Function<Set<Variable>, Benders.Builder> settings) {
        return solver("Benders", backend, () -> {
            Set<Variable> first = masterVariables();
            Solver benders = settings.apply(first).decideFirst(first).build();
            return limits -> benders.solve(model, limits);
        });
    }

    public List<Variable> addedVariables() {
        Set<Variable> own = built.variables().stream().map(model::counterpart).collect(Collectors.toSet());
        return model.variables().stream()
                .filter(variable -> !own.contains(variable))
                .toList();
    }

    public List<Constraint> addedConstraints() {
        Set<Constraint> own =
                built.constraints().stream().map(model::counterpart).collect(Collectors.toSet());
        return model.constraints().stream().filter(row -> !own.contains(row)).toList();
    }

    /** The name of the first variable or constraint that was removed, loosened or given other coefficients. */
    public Optional<String> firstLoosened() {
        Set<Constraint> present = Set.copyOf(model.constraints());
        return Stream.concat(
                        built.variables().stream()
                                .filter(variable ->
                                        !isWithin(model.counterpart(variable).domain(), variable.domain()))
                                .map(Variable::name),
                        built.constraints().stream()
                                .map(model::counterpart)
                                .filter(row -> !present.contains(row) || compare(row) == Change.OTHER)
                                .map(Constraint::name))
                .findFirst();
    }

    /** The name of the first of these variables and constraints that is no longer as it was built. */
    public Optional<String> firstChanged(Collection<Variable> variables, Collection<Constraint> rows) {
        Set<Variable> presentVariables = Set.copyOf(model.variables());
        Set<Constraint> presentRows = Set.copyOf(model.constraints());
        return Stream.concat(
                        variables.stream()
                                .filter(variable -> !presentVariables.contains(variable)
                                        || !variable.domain()
                                                .equals(built.counterpart(variable)
                                                        .domain()))
                                .map(Variable::name),
                        rows.stream()
                                .filter(row -> !presentRows.contains(row) || compare(row) != Change.NONE)
                                .map(Constraint::name))
                .findFirst();
    }

    /**
     * Those that the model decides first, the added binaries, and the added variables that no constraint holds. Those of a nonlinear
     * constraint stay in the subproblem with its other variables.
     */
    private Set<Variable> masterVariables() {
        Set<Variable> constrained = new HashSet<>();
        Set<Variable> nonlinear = new HashSet<>();
        for (Constraint row : model.constraints()) {
            Condition condition = row.condition();
            (condition instanceof Relation ? constrained : nonlinear).addAll(condition.variables());
        }
        return Stream.concat(
                        model.decidedFirst().stream(),
                        addedVariables().stream()
                                .filter(variable -> !nonlinear.contains(variable)
                                        && (variable.domain().isBinary() || !constrained.contains(variable))))
                .collect(Collectors.toSet());
    }

    private enum Change {
        NONE,
        TIGHTENED,
        OTHER
    }

    private Change compare(Constraint row) {
        if (!(row.condition() instanceof Relation now && built.counterpart(row).condition() instanceof Relation then)) {
            return Change.NONE;
        }
        boolean sameTerms = now.expression()
                .minus(model.counterpart(then.expression()))
                .terms()
                .isEmpty();
        if (!sameTerms || now.lower() < then.lower() || now.upper() > then.upper()) {
            return Change.OTHER;
        }
        return now.lower() == then.lower() && now.upper() == then.upper() ? Change.NONE : Change.TIGHTENED;
    }

    private static boolean isWithin(Domain now, Domain then) {
        return now.lower() >= then.lower() && now.upper() <= then.upper() && now.isInteger() == then.isInteger();
    }
}
