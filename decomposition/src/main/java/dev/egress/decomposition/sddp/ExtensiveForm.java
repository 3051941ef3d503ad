package dev.egress.decomposition.sddp;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Substitution;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A {@link MultiStageProgram} as one model, with a copy of a stage for each history. */
public final class ExtensiveForm<S, D> {
    private final MultiStageProgram<S, D> program;
    private final ScenarioTree<S> tree;
    private final Model model;
    private final Map<ScenarioTree.Branch<S>, Copy<D>> copies = new HashMap<>();

    private record Copy<D>(
            MultiStageProgram.Written<D> original, Substitution substitution, List<Variable> outgoing, String tag) {
        Expression cost() {
            return substitution.in(original.cost());
        }
    }

    ExtensiveForm(MultiStageProgram<S, D> program, Runnable whileBuilding) {
        this.program = program;
        this.tree = ScenarioTree.unroll(program.chain());
        this.model = new Model(program.name());
        Map<MarkovNode<S>, MultiStageProgram.Written<D>> written = new HashMap<>();
        for (List<ScenarioTree.Branch<S>> level : tree.levels()) {
            for (ScenarioTree.Branch<S> branch : level) {
                whileBuilding.run();
                copies.put(
                        branch,
                        copy(
                                branch,
                                written.computeIfAbsent(
                                        branch.node(), node -> program.write(node.stage(), node.state()))));
                if (branch.parent == null) {
                    model.decideFirst(model.variables());
                }
            }
        }
        Expression cost = tree.<Expression>fold((branch, costsToGo) -> {
            whileBuilding.run();
            return costFrom(branch, costsToGo);
        });
        model.setObjective(program.sense(), cost.times(program.sense().sign()));
    }

    /** The first stage is named in {@link Model#decideFirst}. The names in later stages end in {@code @} and the history's number. */
    public Model model() {
        return model;
    }

    /** A solution of the model, path by path. */
    public List<Trajectory<S, D>> trajectories(Point solution) {
        return tree.trajectories(branch -> {
            Copy<D> copy = copyOf(branch);
            D decision = copy.original()
                    .reader()
                    .apply(expression -> solution.value(copy.substitution().in(expression)));
            return new Trajectory.Visit<>(
                    branch.seen.state(), program.sense().sign() * solution.value(copy.cost()), decision);
        });
    }

    private Copy<D> copyOf(ScenarioTree.Branch<S> branch) {
        return requireNonNull(copies.get(branch));
    }

    private Copy<D> copy(ScenarioTree.Branch<S> branch, MultiStageProgram.Written<D> stage) {
        if (stage.model().hasLazyConstraints()) {
            throw new UnsupportedFeatureException(program.place(branch.stage, branch.seen.state())
                    + " has lazy constraints, which cannot be copied into an extensive form");
        }
        String tag = branch.parent == null ? "" : "@" + copies.size();
        Map<Variable, Variable> own = new HashMap<>();
        for (int at = 0; at < stage.states().size(); at++) {
            Stage.Declared state = stage.states().get(at);
            own.put(
                    state.in(),
                    branch.parent == null
                            ? model.continuous(state.in().name(), state.initial(), state.initial())
                            : copyOf(branch.parent).outgoing().get(at));
        }
        stage.model()
                .variables()
                .forEach(variable ->
                        own.computeIfAbsent(variable, key -> model.variable(key.name() + tag, key.domain())));
        Substitution substitution = new Substitution(variable -> requireNonNull(own.get(variable)));
        stage.model()
                .constraints()
                .forEach(constraint -> model.add(constraint.name() + tag, substitution.in(constraint.condition())));
        return new Copy<>(
                stage,
                substitution,
                stage.states().stream()
                        .map(state -> requireNonNull(own.get(state.out())))
                        .toList(),
                tag);
    }

    private Expression costFrom(ScenarioTree.Branch<S> branch, List<Expression> costsToGo) {
        Copy<D> copy = copyOf(branch);
        MarkovNode<S> node = branch.node();
        return costsToGo.isEmpty()
                ? copy.cost()
                : copy.cost().plus(program.riskMeasure().formulate(model, copy.tag(), node.outcomes(), costsToGo));
    }
}
