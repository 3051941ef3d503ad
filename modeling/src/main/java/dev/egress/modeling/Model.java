package dev.egress.modeling;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.backend.Program;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A mixed-integer model: variables, constraints and an objective, which any {@link Solver} can solve.
 *
 * <p>A member of a family is named after its keys' {@code toString}, as in {@code sent(north,school)}. Names need not
 * be unique. A call that fails adds nothing. Several threads may solve one model at once, but none may edit it then.
 */
public final class Model {
    /** What a key, a variable or a constraint counts as at a {@link dev.egress.limits.Checkpoint}. */
    static final int WORK_PER_ITEM = 32;

    private final String name;
    private final VariableStore variables;
    private final ConstraintStore constraints;
    private final Ownership ownership = new Ownership(this);
    private final @Nullable Origin origin;
    private final Annotations annotations = new Annotations();
    private final ObjectiveStore objective = new ObjectiveStore(this);

    public Model(String name) {
        this.name = requireNonNull(name, "name");
        this.variables = new VariableStore();
        this.constraints = new ConstraintStore(this);
        this.origin = null;
    }

    private Model(Model original) {
        this.name = original.name;
        this.origin = new Origin(original, original.variables.size(), original.constraints.size());
        this.variables = original.variables.copy();
        this.constraints = new ConstraintStore(this, original.constraints);
    }

    /** An independent model that states the same, with the same separators. {@link #counterpart} leads from either to the other. */
    public Model copy() {
        Model copy = new Model(this);
        copy.constraints.adoptConditions(constraints);
        copy.objective.copyFrom(objective);
        copy.annotations.copyFrom(this, copy);
        return copy;
    }

    /** This model's version of a variable of its copy, or of the model that it is a copy of. */
    public Variable counterpart(Variable variable) {
        Origin.between(this, variable.model()).requireShared(variable);
        return new Variable(this, variable.id());
    }

    public Constraint counterpart(Constraint constraint) {
        Origin.between(this, constraint.owner()).requireShared(constraint);
        return new Constraint(this, constraint.id());
    }

    public Expression counterpart(Expression expression) {
        return Expressions.sum(
                        expression.terms(), term -> counterpart(term.variable()).times(term.coefficient()))
                .plus(expression.constant());
    }

    public String name() {
        return name;
    }

    public Variable variable(String name, Domain domain) {
        return addVariable(name, () -> domain);
    }

    public Variable binary(String name) {
        return variable(name, Domain.binary());
    }

    public Variable nonNegative(String name) {
        return variable(name, Domain.nonNegative());
    }

    public Variable continuous(String name, double lower, double upper) {
        return addVariable(name, () -> Domain.continuous(lower, upper));
    }

    public Variable integer(String name, double lower, double upper) {
        return addVariable(name, () -> Domain.integer(lower, upper));
    }

    /** Adds a variable for each key, with the domain that the function gives it. */
    public <K> Variables<K> variables(String name, Iterable<K> keys, Function<? super K, Domain> domain) {
        Keys<K> index = Keys.of(keys);
        return new Variables<>(
                VariableBlock.add(
                        this,
                        name,
                        index.size(),
                        at -> String.valueOf(index.get(at)),
                        at -> domain.apply(index.get(at))),
                index);
    }

    public <A, B> Variables2<A, B> variables(
            String name, Pairs<A, B> index, BiFunction<? super A, ? super B, Domain> domain) {
        return new Variables2<>(
                VariableBlock.add(
                        this, name, index.size(), index::label, at -> domain.apply(index.first(at), index.second(at))),
                index);
    }

    public <A, B, C> Variables3<A, B, C> variables(
            String name, Triples<A, B, C> index, TriFunction<? super A, ? super B, ? super C, Domain> domain) {
        IntFunction<Domain> domainAt = at -> domain.apply(index.first(at), index.second(at), index.third(at));
        return new Variables3<>(VariableBlock.add(this, name, index.size(), index::label, domainAt), index);
    }

    public <K> Variables<K> binaries(String name, Iterable<K> keys) {
        return variables(name, keys, key -> Domain.binary());
    }

    public <A, B> Variables2<A, B> binaries(String name, Iterable<A> firsts, Iterable<B> seconds) {
        return binaries(name, Pairs.product(firsts, seconds));
    }

    public <A, B> Variables2<A, B> binaries(String name, Pairs<A, B> index) {
        return variables(name, index, (first, second) -> Domain.binary());
    }

    public <A, B, C> Variables3<A, B, C> binaries(String name, Triples<A, B, C> index) {
        return variables(name, index, (first, second, third) -> Domain.binary());
    }

    public <K> Variables<K> nonNegatives(String name, Iterable<K> keys) {
        return variables(name, keys, key -> Domain.nonNegative());
    }

    public <A, B> Variables2<A, B> nonNegatives(String name, Iterable<A> firsts, Iterable<B> seconds) {
        return nonNegatives(name, Pairs.product(firsts, seconds));
    }

    public <A, B> Variables2<A, B> nonNegatives(String name, Pairs<A, B> index) {
        return variables(name, index, (first, second) -> Domain.nonNegative());
    }

    public <A, B, C> Variables3<A, B, C> nonNegatives(String name, Triples<A, B, C> index) {
        return variables(name, index, (first, second, third) -> Domain.nonNegative());
    }

    public Constraint add(String name, Condition condition) {
        NameTable.requireName(name);
        return new Constraint(this, constraints.addBlock(1, at -> name, at -> condition));
    }

    /** Adds a constraint for each key. */
    public <K> Constraints<K> forAll(
            String name, Iterable<K> keys, Function<? super K, ? extends Condition> condition) {
        Keys<K> index = Keys.of(keys);
        return new Constraints<>(
                ConstraintBlock.add(
                        this,
                        name,
                        index.size(),
                        at -> String.valueOf(index.get(at)),
                        at -> condition.apply(index.get(at))),
                index);
    }

    public <A, B> Constraints2<A, B> forAll(
            String name,
            Iterable<A> firsts,
            Iterable<B> seconds,
            BiFunction<? super A, ? super B, ? extends Condition> condition) {
        return forAll(name, Pairs.product(firsts, seconds), condition);
    }

    public <A, B> Constraints2<A, B> forAll(
            String name, Pairs<A, B> index, BiFunction<? super A, ? super B, ? extends Condition> condition) {
        return new Constraints2<>(
                ConstraintBlock.add(
                        this,
                        name,
                        index.size(),
                        index::label,
                        at -> condition.apply(index.first(at), index.second(at))),
                index);
    }

    public <A, B, C> Constraints3<A, B, C> forAll(
            String name,
            Triples<A, B, C> index,
            TriFunction<? super A, ? super B, ? super C, ? extends Condition> condition) {
        IntFunction<Condition> conditionAt = at -> condition.apply(index.first(at), index.second(at), index.third(at));
        return new Constraints3<>(ConstraintBlock.add(this, name, index.size(), index::label, conditionAt), index);
    }

    /** Adds a variable that equals the absolute value of the operand. */
    public Variable abs(String name, Expression operand) {
        return new Definitions(this, name, List.of(operand)).absolute();
    }

    /** Adds a variable that equals the largest operand. */
    public Variable max(String name, Iterable<? extends Expression> operands) {
        return new Definitions(this, name, Keys.toList(operands)).extremum(true);
    }

    /** Adds a variable that equals the smallest operand. */
    public Variable min(String name, Iterable<? extends Expression> operands) {
        return new Definitions(this, name, Keys.toList(operands)).extremum(false);
    }

    /** Adds a variable that equals the function of the operand, and keeps the operand between the end breakpoints. */
    public Variable piecewise(String name, Expression operand, PiecewiseLinear function) {
        return new Definitions(this, name, List.of(operand)).piecewise(function);
    }

    /**
     * Adds constraints that are too many to list. The separator sees points that satisfy everything else, and a point
     * is a solution only if it violates nothing that the separator returns.
     */
    public void lazyConstraints(Separator separator) {
        annotations.lazyConstraints.add(requireNonNull(separator, "separator"));
    }

    /** Adds cuts that tighten the relaxation. The separator sees fractional points, and must cut off no solution. */
    public void userCuts(Separator separator) {
        annotations.userCuts.add(requireNonNull(separator, "separator"));
    }

    public boolean hasLazyConstraints() {
        return !annotations.lazyConstraints.isEmpty();
    }

    /** Names variables that a two-stage method such as Benders decides first. A direct solve takes no notice. */
    public void decideFirst(Iterable<Variable> first) {
        List<Variable> checked = Keys.toList(first);
        checked.forEach(ownership::requireOwn);
        annotations.decidedFirst.addAll(checked);
    }

    public List<Variable> decidedFirst() {
        return annotations.presentFirst(variables);
    }

    /** Names the constraints of one block for Dantzig-Wolfe decomposition. A direct solve takes no notice. */
    public void addBlock(Iterable<Constraint> block) {
        List<Constraint> checked = Keys.toList(block);
        checked.forEach(ownership::requireOwn);
        annotations.blocks.add(checked);
    }

    public List<List<Constraint>> blocks() {
        return annotations.presentBlocks(constraints);
    }

    public void minimize(Expression objective) {
        setObjective(Sense.MINIMIZE, objective);
    }

    public void maximize(Expression objective) {
        setObjective(Sense.MAXIMIZE, objective);
    }

    /** The objective must be convex. */
    public void minimize(Quadratic objective) {
        setObjective(Sense.MINIMIZE, objective);
    }

    /** The objective must be concave. */
    public void maximize(Quadratic objective) {
        setObjective(Sense.MAXIMIZE, objective);
    }

    /** Replaces the objective. A new model minimises zero. */
    public void setObjective(Sense newSense, Expression objective) {
        this.objective.set(newSense, objective);
    }

    /** The products get a variable and a constraint named {@code objective.quadratic}, which go when nothing uses them any more. */
    public void setObjective(Sense newSense, Quadratic objective) {
        this.objective.set(newSense, objective);
    }

    public Sense sense() {
        return objective.sense();
    }

    /** In a quadratic objective, the variable {@code objective.quadratic} stands for the products. */
    public Expression objective() {
        return objective.linear();
    }

    /** The objective with its products written out, if it has any. */
    public Quadratic quadraticObjective() {
        return objective.quadratic();
    }

    public void remove(Constraint constraint) {
        ownership.requireOwn(constraint);
        constraints.remove(constraint.id());
    }

    /** Removes a variable from the model, its objective and its linear constraints. */
    public void remove(Variable variable) {
        ownership.requireOwn(variable);
        OptionalInt user = constraints.nonlinearUser(variable);
        if (user.isPresent()) {
            throw new IllegalStateException("cannot remove " + variable + " while " + constraints.name(user.getAsInt())
                    + " needs it; remove that first");
        }
        variables.remove(variable.id());
        constraints.noteRemoval();
    }

    /** The present variables, oldest first. */
    public List<Variable> variables() {
        return Arrays.stream(variables.liveIds())
                .mapToObj(id -> new Variable(this, id))
                .toList();
    }

    /** The present constraints, oldest first. */
    public List<Constraint> constraints() {
        return Arrays.stream(constraints.liveIds())
                .mapToObj(id -> new Constraint(this, id))
                .toList();
    }

    /** @throws InputException unless exactly one present variable has this name, such as {@code sent(north,school)} */
    public Variable variableNamed(String wanted) {
        return new Variable(this, variables.idOf(wanted));
    }

    /** @throws InputException unless exactly one present constraint has this name */
    public Constraint constraintNamed(String wanted) {
        return new Constraint(this, constraints.idOf(wanted));
    }

    /** Adds a doubt about the model, such as an ambiguity in its file, which every result will repeat. */
    public void addWarning(String warning) {
        annotations.warnings.add(warning);
    }

    public void removeWarning(String warning) {
        annotations.warnings.remove(warning);
    }

    public List<String> warnings() {
        return List.copyOf(annotations.warnings);
    }

    /** A copy in flat arrays, as a backend receives it. It leaves out the separators. */
    public Program program() {
        return new Snapshot(this).program();
    }

    /** The model as algebra. Long models and long sums are abridged. */
    @Override
    public String toString() {
        return ModelPrinter.model(this, 40);
    }

    /** The whole model as algebra. */
    public String toFullString() {
        return ModelPrinter.model(this, Integer.MAX_VALUE);
    }

    private Variable addVariable(String variableName, Supplier<Domain> domain) {
        NameTable.requireName(variableName);
        return new Variable(this, variables.addBlock(1, at -> variableName, at -> domain.get()));
    }

    Ownership ownership() {
        return ownership;
    }

    @Nullable
    Origin origin() {
        return origin;
    }

    VariableStore variableStore() {
        return variables;
    }

    ConstraintStore constraintStore() {
        return constraints;
    }

    ObjectiveStore objectiveStore() {
        return objective;
    }

    Annotations annotations() {
        return annotations;
    }
}
