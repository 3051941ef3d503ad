package dev.egress.instances.internal.hurricane;

import dev.egress.instances.hurricane.Scenario;
import dev.egress.instances.hurricane.StormState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Storms that are paths of a Markov chain. */
public final class ChainStorms implements Storms {
    private final List<List<StormState>> chain;

    /** A storm, with its probability given the part that was already seen. */
    public record Way(List<Sighting> storm, double probability) {}

    public ChainStorms(List<List<StormState>> chain) {
        this.chain = chain;
    }

    /** The states of each period. */
    public List<List<StormState>> chain() {
        return chain;
    }

    public Sighting.OnChain sighting(int period, int state) {
        return new Sighting.OnChain(state, chain.get(period).get(state).demand());
    }

    private List<Sighting> started(List<Sighting> seen) {
        return seen.isEmpty() ? List.of(sighting(0, 0)) : seen;
    }

    private StormState latest(List<Sighting> storm) {
        return chain.get(storm.size() - 1).get(((Sighting.OnChain) storm.get(storm.size() - 1)).state());
    }

    @Override
    public List<Sighting> complete(List<Sighting> seen, Random random) {
        List<Sighting> storm = new ArrayList<>(started(seen));
        while (!latest(storm).next().isEmpty()) {
            storm.add(sighting(storm.size(), drawAfter(latest(storm), random)));
        }
        return List.copyOf(storm);
    }

    private static int drawAfter(StormState state, Random random) {
        List<Integer> successors = state.successors();
        double left = random.nextDouble();
        for (int successor : successors) {
            left -= state.next().get(successor);
            if (left < 0) {
                return successor;
            }
        }
        return successors.get(successors.size() - 1);
    }

    /** If there are no more ways than that, each is listed once with its own probability. */
    @Override
    public List<Scenario> scenarios(List<Sighting> seen, int count, Random random) {
        return ways(seen, count)
                .map(all -> all.stream()
                        .map(way -> new Scenario(way.probability(), Storms.demandsOf(way.storm())))
                        .toList())
                .orElseGet(() -> Storms.super.scenarios(seen, count, random));
    }

    /** Every way in which the storm may go on, or empty if there are more than so many. */
    public Optional<List<Way>> ways(List<Sighting> seen, int most) {
        List<Way> ended = new ArrayList<>();
        Deque<Way> open = new ArrayDeque<>(List.of(new Way(started(seen), 1)));
        while (!open.isEmpty()) {
            if (ended.size() + open.size() > most) {
                return Optional.empty();
            }
            Way way = open.poll();
            StormState state = latest(way.storm());
            if (state.next().isEmpty()) {
                ended.add(way);
            }
            for (int successor : state.successors()) {
                List<Sighting> longer = new ArrayList<>(way.storm());
                longer.add(sighting(longer.size(), successor));
                open.add(new Way(List.copyOf(longer), way.probability() * state.chanceOf(successor)));
            }
        }
        return Optional.of(ended);
    }
}
