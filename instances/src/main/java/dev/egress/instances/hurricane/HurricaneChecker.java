package dev.egress.instances.hurricane;

import dev.egress.instances.Audit;
import dev.egress.instances.internal.hurricane.Replay;
import dev.egress.instances.internal.hurricane.Weather;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** Replays every run of a plan, and makes sure that no decision rests on what was not yet known. */
public final class HurricaneChecker {
    private static final double SAME_COST = 1e-9;
    private static final double SLACK = 1e-6;

    private final Hurricane hurricane;
    private final Weather weather;
    private final HurricanePlan plan;
    private final List<String> violations = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();

    /** A run's cost, and the probability of its storm. */
    public record Outcome(Costs costs, double probability) {}

    /** The objective is the expected cost, or the mean of the plan's sampled costs. */
    public record Verdict(Audit audit, List<Outcome> outcomes) {}

    private HurricaneChecker(Hurricane hurricane, Weather weather, HurricanePlan plan) {
        this.hurricane = hurricane;
        this.weather = weather;
        this.plan = plan;
    }

    public static Verdict check(Hurricane hurricane, HurricanePlan plan) {
        return new HurricaneChecker(hurricane, new Weather(hurricane), plan).verdict();
    }

    private Verdict verdict() {
        if (Set.copyOf(plan.open()).size() < plan.open().size()
                || plan.open().stream()
                        .anyMatch(shelter ->
                                shelter < 0 || shelter >= hurricane.shelters().size())) {
            violations.add(
                    "open must list shelters from 0 to " + (hurricane.shelters().size() - 1) + ", each at most once");
        } else if (plan.runs().isEmpty()) {
            violations.add("there are no runs");
        } else if (hurricane.planning() == Hurricane.Planning.TWO_STAGE) {
            checkScenarios();
        } else {
            checkPaths();
        }
        List<Double> sampled = plan.sampledCosts();
        double objective = sampled == null
                ? outcomes.stream()
                        .mapToDouble(outcome ->
                                outcome.probability() * outcome.costs().total())
                        .sum()
                : sampled.stream().mapToDouble(Double::doubleValue).average().orElse(0);
        return new Verdict(new Audit(objective, violations), List.copyOf(outcomes));
    }

    private Replay replay(int run, List<List<Double>> demands, double probability) {
        Replay replay =
                new Replay(hurricane, plan.open(), demands, plan.runs().get(run).periods());
        replay.violations().forEach(violation -> violations.add("run " + run + ", " + violation));
        outcomes.add(new Outcome(replay.costs(), probability));
        return replay;
    }

    private void checkScenarios() {
        List<Scenario> scenarios = weather.scenarios();
        if (plan.sampledCosts() != null
                || plan.runs().size() != scenarios.size()
                || IntStream.range(0, scenarios.size())
                        .anyMatch(at -> !Objects.equals(plan.runs().get(at).scenario(), at))) {
            violations.add("a two-stage plan has a run for each of the scenarios 0 to " + (scenarios.size() - 1)
                    + " in their order, and no sampled costs");
            return;
        }
        List<double[]> planned = new ArrayList<>();
        for (int run = 0; run < scenarios.size() && violations.isEmpty(); run++) {
            Replay replay =
                    replay(run, scenarios.get(run).demand(), scenarios.get(run).probability());
            if (violations.isEmpty()
                    && !plan.runs()
                            .get(run)
                            .periods()
                            .get(0)
                            .equals(plan.runs().get(0).periods().get(0))) {
                violations.add("run " + run + " differs from run 0 in period 0, before the storm is known");
            }
            requireSameStocks(run, replay, planned);
        }
    }

    private void requireSameStocks(int run, Replay replay, List<double[]> planned) {
        for (int period = 0; period < replay.stocks().size(); period++) {
            double[] stock = replay.stocks().get(period);
            if (period == planned.size()) {
                planned.add(stock);
            }
            double[] common = planned.get(period);
            if (IntStream.range(0, stock.length)
                    .anyMatch(shelter -> Math.abs(stock[shelter] - common[shelter]) > replay.itemSlack())) {
                violations.add("run " + run + " ends period " + period
                        + " with other stocks than an earlier run, but they are decided at the start");
            }
        }
    }

    private void checkPaths() {
        List<List<StormState>> chain = weather.chain().chain();
        Map<List<Integer>, HurricanePlan.Period> decided = new HashMap<>();
        for (int run = 0; run < plan.runs().size() && violations.isEmpty(); run++) {
            List<Integer> states =
                    Objects.requireNonNullElse(plan.runs().get(run).states(), List.of());
            OptionalDouble probability = probabilityOf(states, chain);
            if (probability.isEmpty()) {
                violations.add(
                        "the states of run " + run + " are no path of the chain from its start to a storm's end");
                return;
            }
            replay(
                    run,
                    IntStream.range(0, states.size())
                            .mapToObj(period ->
                                    chain.get(period).get(states.get(period)).demand())
                            .toList(),
                    probability.getAsDouble());
            for (int period = 0; period < states.size() && violations.isEmpty(); period++) {
                HurricanePlan.Period own = plan.runs().get(run).periods().get(period);
                if (!decided.computeIfAbsent(states.subList(0, period + 1), history -> own)
                        .equals(own)) {
                    violations.add("run " + run + " differs in period " + period
                            + " from an earlier run with the same states so far");
                }
            }
        }
        if (violations.isEmpty()) {
            Optional.ofNullable(plan.sampledCosts()).ifPresentOrElse(this::requireStartOf, this::requireEveryPath);
        }
    }

    private static OptionalDouble probabilityOf(List<Integer> states, List<List<StormState>> chain) {
        if (states.isEmpty() || states.get(0) != 0) {
            return OptionalDouble.empty();
        }
        StormState state = chain.get(0).get(0);
        double probability = 1;
        for (int period = 1; period < states.size(); period++) {
            if (!state.successors().contains(states.get(period))) {
                return OptionalDouble.empty();
            }
            probability *= state.chanceOf(states.get(period));
            state = chain.get(period).get(states.get(period));
        }
        return state.next().isEmpty() ? OptionalDouble.of(probability) : OptionalDouble.empty();
    }

    private void requireEveryPath() {
        int runs = plan.runs().size();
        if (plan.runs().stream().map(HurricanePlan.Run::states).distinct().count() < runs
                || weather.chain().ways(List.of(), runs).isEmpty()) {
            violations.add("without sampled costs, a plan has one run for each path of the chain");
        }
    }

    private void requireStartOf(List<Double> sampled) {
        double fixed = outcomes.get(0).costs().fixed();
        if (sampled.stream().anyMatch(cost -> cost < fixed - SLACK * Math.max(1, fixed))) {
            violations.add("a sampled cost is below the " + fixed + " that the shelters alone cost");
        }
        for (int run = 0; run < outcomes.size(); run++) {
            double cost = outcomes.get(run).costs().total();
            if (run >= sampled.size() || Math.abs(sampled.get(run) - cost) > SAME_COST * Math.max(1, Math.abs(cost))) {
                violations.add("run " + run + " costs " + cost + ", which is not the sampled cost of that number");
            }
        }
    }
}
