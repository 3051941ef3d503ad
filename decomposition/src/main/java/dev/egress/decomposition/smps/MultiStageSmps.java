package dev.egress.decomposition.smps;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Fragment;
import dev.egress.decomposition.sddp.MarkovChain;
import dev.egress.decomposition.sddp.MarkovNode;
import dev.egress.decomposition.sddp.MultiStageProgram;
import dev.egress.decomposition.sddp.Stage;
import dev.egress.decomposition.sddp.StateVariable;
import dev.egress.decomposition.sddp.Trajectory;
import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An {@link Smps} program with any number of stages. Each factor's probabilities are scaled to add up to 1. */
public final class MultiStageSmps {
    private static final int MOST_OUTCOMES = 2000;
    private static final int MOST_UNROLLED = 100_000;

    private final Core core;
    private final List<Factor> factors;
    private final List<Integer> lastStages;
    private final Set<Integer> withOtherBounds;
    private final MarkovChain<Situation> chain;

    /** For each independent entry or block, or for the scenarios, the number of the alternative that is known to hold, or -1. */
    public record Situation(List<Integer> alternatives) {
        public Situation {
            alternatives = List.copyOf(alternatives);
        }

        @Override
        public String toString() {
            return alternatives.toString();
        }
    }

    /** A variable by its name in the {@link #extensiveForm}. */
    public record Value(String name, double value) {}

    MultiStageSmps(Core core, List<Factor> factors) {
        this.core = core;
        this.factors = factors;
        this.lastStages = factors.stream()
                .map(factor -> factor.entries().mapToInt(core::stageOf).max().orElse(0))
                .toList();
        this.withOtherBounds = core.columnsWithOtherBounds(factors.stream().flatMap(Factor::entries));
        this.chain = MarkovChain.of(
                core.periods().count(), new Situation(Collections.nCopies(factors.size(), Factor.CORE)), this::after);
    }

    /** A factor is forgotten after its last entry, which lets the paths of the chain meet again. */
    private List<Outlook<Situation>> after(int stage, Situation now) {
        List<Outlook<Situation>> outcomes = List.of(new Outlook<>(new Situation(List.of()), 1));
        for (int at = 0; at < factors.size(); at++) {
            Map<Integer, Double> chances = stage >= lastStages.get(at)
                    ? Map.of(Factor.CORE, 1.0)
                    : factors.get(at).after(now.alternatives().get(at), stage);
            if ((long) outcomes.size() * chances.size() > MOST_OUTCOMES) {
                throw new InputException(core.name() + " has more than " + MOST_OUTCOMES + " outcomes in period "
                        + core.periods().card(stage + 1).field(2) + ", too many to list");
            }
            outcomes = outcomes.stream()
                    .flatMap(known -> chances.entrySet().stream()
                            .map(chance -> extended(known, chance.getKey(), chance.getValue())))
                    .toList();
        }
        return outcomes;
    }

    private static Outlook<Situation> extended(Outlook<Situation> known, int alternative, double chance) {
        List<Integer> alternatives = new ArrayList<>(known.scenario().alternatives());
        alternatives.add(alternative);
        return new Outlook<>(new Situation(alternatives), known.probability() * chance);
    }

    private Smps.Changes changesIn(Situation situation) {
        return Smps.Changes.merged(IntStream.range(0, factors.size())
                .filter(at -> situation.alternatives().get(at) != Factor.CORE)
                .mapToObj(at -> factors.get(at)
                        .alternatives()
                        .get(situation.alternatives().get(at))
                        .changes())
                .toList());
    }

    /** The state variables are the columns that later stages use, and a decision is the values of the stage's own columns. */
    public MultiStageProgram<Situation, List<Double>> program() {
        List<Integer> linking = core.linkingColumns(factors.stream().flatMap(Factor::entries));
        return MultiStageProgram.of(core.name(), chain, (stage, situation) -> {
            @Nullable Variable[] copies = core.noCopies();
            linking.forEach(column -> carry(stage, column, copies));
            stage.model()
                    .setObjective(
                            core.sense(),
                            core.addStage(stage.model(), stage.number(), copies, changesIn(situation), ""));
            return solution -> core.columnsOf(stage.number()).stream()
                    .map(column -> solution.value(requireNonNull(copies[column])))
                    .toList();
        });
    }

    /** A column is zero before its own stage, and is handed on unchanged after it. */
    private void carry(Stage stage, int column, @Nullable Variable[] copies) {
        Variable original = core.variable(column);
        int own = core.periods().ofColumn(column);
        Domain domain = stage.number() < own
                ? Domain.continuous(0, 0)
                : stage.number() == own
                        ? original.domain()
                        : withOtherBounds.contains(column) ? Domain.free() : Fragment.hull(original.domain());
        StateVariable state = stage.state(original.name(), 0, domain);
        if (stage.number() > own) {
            stage.model().add("carry(" + original.name() + ")", state.out().eq(state.in()));
        }
        copies[column] = state.out();
    }

    /** One model with a copy of a stage for each history. The names in a copy end in its outcomes' numbers, as in {@code x@2.1}. */
    public Model extensiveForm() {
        if (chain.treeSize() > MOST_UNROLLED) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s unrolls into %.3g nodes, too many for one model; use SDDP",
                    core.name(),
                    chain.treeSize()));
        }
        Model model = new Model(core.name());
        model.setObjective(core.sense(), unroll(model, chain.root(), core.noCopies(), ""));
        return model;
    }

    private Expression unroll(Model model, MarkovNode<Situation> node, @Nullable Variable[] copies, String tag) {
        core.columnsOf(node.stage()).forEach(column -> copies[column] = null);
        List<Expression> parts =
                new ArrayList<>(List.of(core.addStage(model, node.stage(), copies, changesIn(node.state()), tag)));
        if (node.stage() == 0) {
            model.decideFirst(model.variables());
        }
        for (int at = 0; at < node.successors().size(); at++) {
            Outlook<MarkovNode<Situation>> next = node.successors().get(at);
            parts.add(unroll(model, next.scenario(), copies, tagAfter(tag, at)).times(next.probability()));
        }
        return sum(parts);
    }

    private static String tagAfter(String tag, int outcome) {
        return tag + (tag.isEmpty() ? "@" : ".") + (outcome + 1);
    }

    /** Trajectories of the {@link #program} as values of the {@link #extensiveForm}'s variables. */
    public List<Value> valuesOf(List<Trajectory<Situation, List<Double>>> trajectories) {
        Set<Value> values = new LinkedHashSet<>();
        for (Trajectory<Situation, List<Double>> path : trajectories) {
            MarkovNode<Situation> node = chain.root();
            String tag = "";
            for (int stage = 0; stage < path.visits().size(); stage++) {
                Trajectory.Visit<Situation, List<Double>> visit = path.visits().get(stage);
                if (stage > 0) {
                    int outcome = node.successors().stream()
                            .map(next -> next.scenario().state())
                            .toList()
                            .indexOf(visit.state());
                    node = node.successors().get(outcome).scenario();
                    tag = tagAfter(tag, outcome);
                }
                for (int at = 0; at < visit.decision().size(); at++) {
                    values.add(new Value(
                            core.variable(core.columnsOf(stage).get(at)).name() + tag,
                            visit.decision().get(at)));
                }
            }
        }
        return List.copyOf(values);
    }
}
