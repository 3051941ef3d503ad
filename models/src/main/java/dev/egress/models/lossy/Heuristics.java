package dev.egress.models.lossy;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.InputException;
import dev.egress.modeling.Result;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sections 4.2 to 4.4. None has a bound. */
final class Heuristics {
    static final String AFFINE_GUARANTEE = "guarantee of the affine rules";

    private final SearchState state;
    private final Network network;
    private final LossyFlowFormulation blended;

    /** Over how many of the n nodes the bad ones are taken to be spread. */
    enum Spread {
        /** The weight of the low shares is K / n. */
        ALL,
        /** It is K over the root of n, as if only so many carried flow. */
        ROOT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** {@code weight} is the paper's lambda, or null to have it follow from the spread. */
    Heuristics(SearchState state, @Nullable Double weight, Spread spread) {
        this.state = state;
        this.network = state.network();
        if (weight == null ? network.isListed() : !(weight >= 0 && weight <= 1)) {
            throw new InputException("weight must be from 0 to 1, and with listed scenarios it must be given");
        }
        int nodes = network.graph().nodeCount();
        double over = spread == Spread.ALL ? nodes : Math.sqrt(nodes);
        double lambda = weight != null
                ? weight
                : Math.min(1, requireNonNull(network.instance().badNodes()) / over);
        this.blended = UpgradeModel.over(network, List.of(network.blend(lambda)));
    }

    private Optional<Set<Integer>> solveBlended() {
        return Optional.of(state.solveHeuristic(blended.model()))
                .filter(Result::hasSolution)
                .map(blended::upgradedIn)
                .filter(network::affords);
    }

    Set<Integer> oneShot() {
        Set<Integer> upgraded = solveBlended().orElse(Set.of());
        state.propose(upgraded);
        return upgraded;
    }

    /**
     * Fixes one node after another. The best plan so far is the one-shot plan for one of a node's two choices, so only
     * the other is solved.
     */
    void rollOut(Function<Set<Integer>, Valuation> value) {
        Valuation best = value.apply(oneShot());
        Set<Integer> fixedOn = new HashSet<>();
        for (int node : network.nodes().stream()
                .sorted(Comparator.comparingDouble(j -> -network.node(j).upgrade()
                        / Math.max(Double.MIN_NORMAL, network.node(j).cost())))
                .toList()) {
            if (state.isOver()) {
                return;
            }
            Variable upgrade = blended.upgrade().get(node);
            if (network.affords(with(fixedOn, node))) {
                upgrade.fix(best.upgraded().contains(node) ? 0 : 1);
                Optional<Valuation> other = solveBlended().map(value);
                if (other.isPresent() && SearchState.exceeds(other.get().value(), best.value())) {
                    best = other.get();
                }
            }
            upgrade.fix(best.upgraded().contains(node) ? 1 : 0);
            if (best.upgraded().contains(node)) {
                fixedOn.add(node);
            }
        }
    }

    /** Takes the first move, in random order, that adds or exchanges an upgrade for the better. */
    void searchLocally(Function<Set<Integer>, Valuation> value) {
        Optional<Valuation> better = Optional.of(value.apply(oneShot()));
        while (better.isPresent()) {
            Valuation best = better.get();
            better = Optional.empty();
            for (Iterator<Set<Integer>> moves = neighbours(best.upgraded()).iterator();
                    moves.hasNext() && better.isEmpty() && !state.isOver(); ) {
                better = Optional.of(value.apply(moves.next()))
                        .filter(moved -> SearchState.exceeds(moved.value(), best.value()));
            }
        }
    }

    private List<Set<Integer>> neighbours(Set<Integer> upgraded) {
        List<Set<Integer>> bases = new ArrayList<>(List.of(upgraded));
        upgraded.stream()
                .sorted()
                .forEach(leaving -> bases.add(
                        upgraded.stream().filter(node -> !node.equals(leaving)).collect(Collectors.toSet())));
        List<Set<Integer>> moves = new ArrayList<>();
        network.nodes().stream()
                .filter(node -> !upgraded.contains(node))
                .forEach(entering -> bases.stream()
                        .map(base -> with(base, entering))
                        .filter(network::affords)
                        .forEach(moves::add));
        Collections.shuffle(moves, state.random());
        return moves;
    }

    private static Set<Integer> with(Set<Integer> nodes, int another) {
        return Stream.concat(nodes.stream(), Stream.of(another)).collect(Collectors.toUnmodifiableSet());
    }

    static void affine(SearchState state) {
        if (state.network().isListed()) {
            throw new InputException("the affine rules are for badNodes, and this instance lists its scenarios");
        }
        LossyFlowFormulation choice = new AffineModel(state.network()).choice();
        Result result = state.solveHeuristic(choice.model());
        if (result.hasSolution()) {
            state.propose(choice.upgradedIn(result));
            state.count(AFFINE_GUARANTEE, state.network().unit() * result.objective());
        }
    }
}
