package dev.egress.models.lossy;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.lossy.LossyNetwork;
import dev.egress.instances.lossy.UpgradePlan;
import dev.egress.modeling.Capability;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Tolerances;
import dev.egress.plugin.PowersOfTwo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** The paper's three ways to find a bad scenario for some upgrades. Each returns the worst that it met, even when it is stopped. */
final class Adversary {
    private static final int RANDOM_STARTS = 20;
    private static final int GREEDY_ROUNDS = 8;

    private final Network network;
    private final Solver solver;
    private final Random random;

    /** How a candidate is valued. */
    enum Evaluator {
        /** By the worst-case program. */
        EXACT,
        /** By the same within a time limit. */
        TIMED,
        /** By swapping bad and good nodes while that does more harm. */
        SWAP;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    Adversary(Network network, Solver solver, Random random) {
        this.network = network;
        this.solver = solver;
        this.random = random;
    }

    /** In a unit that brings the flow in a bad scenario to a size that suits the solvers' tolerances. */
    static Network scaled(LossyNetwork instance, Solver solver, Random random) {
        Network plain = new Network(instance, 1);
        double bad = new Adversary(plain, solver, random)
                .greedily(Set.copyOf(plain.nodes()))
                .value();
        double typical = Math.max(bad, Math.min(1, plain.largestUsefulCapacity() / 1e4));
        return new Network(instance, PowersOfTwo.unitOf(typical, 5));
    }

    /** The plan of these upgrades, with their worst scenario. */
    static UpgradePlan certify(LossyNetwork instance, Set<Integer> upgraded) {
        Solver solver = Solvers.preferred(Capability.INTEGER_VARIABLES, Capability.DUALS);
        Random random = Parameters.random(0);
        Network network = scaled(instance, solver, random);
        Valuation worst = new Adversary(network, solver, random).exactly(upgraded, SolveOptions.DEFAULTS);
        return worst.plan(network, !worst.exact() || network.isTooWideFor(network.unit() * worst.value()));
    }

    Valuation by(Evaluator evaluator, double seconds, Set<Integer> upgraded, SolveOptions limits) {
        double allowed = Math.min(seconds, limits.timeLimit());
        return switch (evaluator) {
            case EXACT -> exactly(upgraded, limits);
            case TIMED ->
                exactly(upgraded, limits.toBuilder().timeLimit(allowed).build());
            case SWAP -> network.isListed() ? exactly(upgraded, limits) : bySwapping(upgraded, new Countdown(limits));
        };
    }

    private Valuation in(Set<Integer> upgraded, Network.Scenario scenario) {
        return Valuation.in(network, upgraded, scenario, solver);
    }

    Valuation exactly(Set<Integer> upgraded, SolveOptions limits) {
        if (network.isListed()) {
            return throughList(upgraded, new Countdown(limits));
        } else if (network.badNodes() == 0
                || network.badNodes() == network.uncertainNodes().size()) {
            return in(upgraded, network.withBad(network.badNodes() == 0 ? List.of() : network.uncertainNodes()))
                    .proved();
        }
        WorstCaseModel worst = new WorstCaseModel(network, upgraded);
        Result result = solver.solve(
                worst.model(), limits.toBuilder().gap(Tolerances.GAP / 100).build());
        Valuation found = result.hasSolution() ? in(upgraded, worst.scenarioIn(result)) : greedily(upgraded);
        return Tolerances.gap(network.unit() * found.value(), network.unit() * result.bound()) <= Tolerances.GAP
                ? found.proved()
                : found;
    }

    /** A quick bad scenario: in a few rounds, the nodes turn bad that lose the most of the current flow by it. */
    Valuation greedily(Set<Integer> upgraded) {
        Valuation current = in(upgraded, network.firstScenario());
        if (network.isListed()) {
            return network.listedScenarios().stream()
                    .limit(GREEDY_ROUNDS)
                    .map(scenario -> in(upgraded, scenario))
                    .reduce(current, Valuation::orWorse);
        }
        Set<Integer> bad = new HashSet<>();
        while (bad.size() < network.badNodes()) {
            Valuation before = current;
            bad.addAll(network.uncertainNodes().stream()
                    .filter(j -> !bad.contains(j))
                    .sorted(Comparator.comparingDouble(
                            j -> (network.node(j).low() - network.node(j).high()) * before.flowOn(network.into(j))))
                    .limit(Math.min(network.badNodes() - bad.size(), 1 + network.badNodes() / GREEDY_ROUNDS))
                    .toList());
            current = in(upgraded, network.withBad(bad));
        }
        return current;
    }

    private Valuation throughList(Set<Integer> upgraded, Countdown limits) {
        Valuation worst = in(upgraded, network.firstScenario());
        for (Network.Scenario scenario : network.listedScenarios()) {
            if (limits.isUsedUp()) {
                return worst;
            }
            worst = worst.orWorse(in(upgraded, scenario));
        }
        return worst.proved();
    }

    private Valuation bySwapping(Set<Integer> upgraded, Countdown limits) {
        Valuation worst = in(upgraded, randomScenario());
        for (int start = 1; start < RANDOM_STARTS && !limits.isUsedUp(); start++) {
            worst = worst.orWorse(in(upgraded, randomScenario()));
        }
        for (Optional<Valuation> worse = worseNeighbour(worst, limits);
                worse.isPresent();
                worse = worseNeighbour(worst, limits)) {
            worst = worse.get();
        }
        return worst;
    }

    private Network.Scenario randomScenario() {
        List<Integer> shuffled = new ArrayList<>(network.uncertainNodes());
        Collections.shuffle(shuffled, random);
        return network.withBad(shuffled.subList(0, network.badNodes()));
    }

    /** A node without flow is skipped, since the same flow would still fit if it turned bad. */
    private Optional<Valuation> worseNeighbour(Valuation current, Countdown limits) {
        List<Integer> bad = network.uncertainNodes().stream()
                .filter(j ->
                        current.scenario().shares().get(j) < network.node(j).high())
                .toList();
        for (int entering : network.uncertainNodes()) {
            if (bad.contains(entering) || current.flowOn(network.outOf(entering)) <= 0) {
                continue;
            }
            for (int leaving : bad) {
                if (limits.isUsedUp()) {
                    return Optional.empty();
                }
                List<Integer> moved =
                        bad.stream().map(j -> j == leaving ? entering : j).toList();
                Valuation swapped = in(current.upgraded(), network.withBad(moved));
                if (SearchState.exceeds(current.value(), swapped.value())) {
                    return Optional.of(swapped);
                }
            }
        }
        return Optional.empty();
    }
}
