package dev.egress.decomposition.sddp;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.modeling.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Paths that are merged for as long as they agree, so that one history gets one decision. */
final class ScenarioTree<S> {
    private static final int MOST_UNROLLED = 200_000;

    private final MarkovChain<S> chain;
    private final List<List<Branch<S>>> levels = new ArrayList<>();
    private final List<Outlook<Branch<S>>> ends = new ArrayList<>();

    /** A history. */
    static final class Branch<S> {
        final @Nullable Branch<S> parent;
        final int depth;
        final int stage;
        final PathStep<S> seen;
        final Map<PathStep<S>, Branch<S>> children = new LinkedHashMap<>();

        private Branch(@Nullable Branch<S> parent, int stage, PathStep<S> seen) {
            this.parent = parent;
            this.depth = parent == null ? 0 : parent.depth + 1;
            this.stage = stage;
            this.seen = seen;
        }

        MarkovNode<S> node() {
            return seen.node().orElseThrow();
        }
    }

    private ScenarioTree(MarkovChain<S> chain) {
        this.chain = chain;
        levels.add(List.of(new Branch<>(null, chain.origin().stage(), PathStep.of(chain.origin()))));
    }

    /** Every path of the chain. A branch's children are in the order of its node's successors. */
    static <S> ScenarioTree<S> unroll(MarkovChain<S> chain) {
        if (chain.isCyclic()) {
            throw new InputException(
                    "a cyclic chain has infinitely many paths, which cannot be listed; use SDDP and sample them");
        }
        if (chain.treeSize() > MOST_UNROLLED) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "the chain unrolls into %.3g nodes, and at most %d can be listed; use SDDP and sample its paths",
                    chain.treeSize(),
                    MOST_UNROLLED));
        }
        ScenarioTree<S> tree = new ScenarioTree<>(chain);
        Deque<Outlook<Branch<S>>> open = new ArrayDeque<>(List.of(new Outlook<>(tree.root(), 1)));
        while (!open.isEmpty()) {
            Outlook<Branch<S>> reached = open.poll();
            if (reached.scenario().node().isAbsorbing()) {
                tree.ends.add(reached);
            }
            for (Outlook<MarkovNode<S>> next : reached.scenario().node().successors()) {
                open.add(new Outlook<>(
                        tree.child(reached.scenario(), PathStep.of(next.scenario())),
                        reached.probability() * next.probability()));
            }
        }
        return tree;
    }

    static <S> ScenarioTree<S> sample(MarkovChain<S> chain, int paths, Random random) {
        return of(
                chain,
                Stream.generate(() ->
                                chain.sample(random).stream().map(PathStep::of).toList())
                        .limit(paths)
                        .toList());
    }

    /** Equally likely paths. */
    static <S> ScenarioTree<S> of(MarkovChain<S> chain, List<List<PathStep<S>>> paths) {
        ScenarioTree<S> tree = new ScenarioTree<>(chain);
        for (List<PathStep<S>> path : paths) {
            if (path.isEmpty()) {
                throw new InputException("path " + tree.ends.size() + " is empty");
            }
            if (!chain.hasRandomStart() && !path.get(0).equals(tree.root().seen)) {
                throw new InputException(
                        "path " + tree.ends.size() + " does not start with the chain's root, guided by itself");
            }
            Branch<S> branch = tree.root();
            for (PathStep<S> seen : path.subList(chain.hasRandomStart() ? 0 : 1, path.size())) {
                branch = tree.child(branch, seen);
                MarkovNode<S> guide = seen.guide();
                if (guide != null
                        && (branch.stage >= chain.stages()
                                || !chain.nodes(branch.stage).contains(guide))) {
                    throw new InputException("path " + tree.ends.size() + " is guided at stage " + branch.stage + " by "
                            + guide + ", which is not one of this chain's nodes for that stage");
                }
            }
            tree.ends.add(new Outlook<>(branch, 1.0 / paths.size()));
        }
        return tree;
    }

    private Branch<S> child(Branch<S> parent, PathStep<S> seen) {
        return parent.children.computeIfAbsent(seen, key -> {
            Branch<S> child = new Branch<>(parent, chain.stageAfter(parent.stage), seen);
            if (levels.size() == child.depth) {
                levels.add(new ArrayList<>());
            }
            levels.get(child.depth).add(child);
            return child;
        });
    }

    Branch<S> root() {
        return levels.get(0).get(0);
    }

    List<List<Branch<S>>> levels() {
        return levels;
    }

    /** Folds the tree from its ends: each branch is given what its children came to. */
    <V> V fold(BiFunction<Branch<S>, List<V>, V> combine) {
        Map<Branch<S>, V> values = new HashMap<>();
        for (int depth = levels.size() - 1; depth >= 0; depth--) {
            for (Branch<S> branch : levels.get(depth)) {
                values.put(
                        branch,
                        combine.apply(
                                branch,
                                branch.children.values().stream()
                                        .map(child -> requireNonNull(values.remove(child)))
                                        .toList()));
            }
        }
        return requireNonNull(values.get(root()));
    }

    /** For each path, in their order, the sum of a value over its branches. */
    List<Double> sums(ToDoubleFunction<Branch<S>> value) {
        return ends.stream()
                .map(end -> Stream.iterate(end.scenario(), Objects::nonNull, branch -> branch.parent)
                        .mapToDouble(value)
                        .sum())
                .toList();
    }

    /** One for each path, in their order. */
    <D> List<Trajectory<S, D>> trajectories(Function<Branch<S>, Trajectory.Visit<S, D>> visit) {
        Map<Branch<S>, Trajectory.Visit<S, D>> visits = new HashMap<>();
        List<Trajectory<S, D>> all = new ArrayList<>();
        for (Outlook<Branch<S>> end : ends) {
            Deque<Trajectory.Visit<S, D>> path = new ArrayDeque<>();
            for (Branch<S> branch = end.scenario();
                    branch != null && branch.stage != MarkovNode.BEFORE_START;
                    branch = branch.parent) {
                path.push(visits.computeIfAbsent(branch, visit));
            }
            all.add(new Trajectory<>(List.copyOf(path), end.probability()));
        }
        return List.copyOf(all);
    }
}
