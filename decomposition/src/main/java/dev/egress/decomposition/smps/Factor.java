package dev.egress.decomposition.smps;

import dev.egress.decomposition.stochastic.Outlook;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A part of the randomness that is independent of the rest: an entry, a block, or the list of scenarios. */
record Factor(List<Alternative> alternatives) {
    /** Stands for the core's own values, which hold until an alternative branches off. */
    static final int CORE = -1;

    /**
     * One way that the factor may turn out.
     *
     * @param parent the position of the alternative that this one cannot be told from before its stage, or {@link #CORE}
     */
    record Alternative(Smps.Changes changes, double probability, int parent, int stage) {}

    List<Outlook<Smps.Changes>> outlooks() {
        return alternatives.stream()
                .map(way -> new Outlook<>(way.changes(), way.probability()))
                .toList();
    }

    double totalProbability() {
        return alternatives.stream().mapToDouble(Alternative::probability).sum();
    }

    Stream<Core.Entry> entries() {
        return alternatives.stream().flatMap(way -> way.changes().values.keySet().stream());
    }

    /** The alternative that seems to hold at a stage if this one is true. */
    int apparent(int truth, int stage) {
        int seen = truth;
        while (seen != CORE && alternatives.get(seen).stage() > stage) {
            seen = alternatives.get(seen).parent();
        }
        return seen;
    }

    /** What may seem to hold at the next stage, with its probability given what seems to hold at this one. */
    Map<Integer, Double> after(int seen, int stage) {
        Map<Integer, Double> chances = new LinkedHashMap<>();
        for (int truth = 0; truth < alternatives.size(); truth++) {
            if (apparent(truth, stage) == seen && alternatives.get(truth).probability() > 0) {
                chances.merge(
                        apparent(truth, stage + 1), alternatives.get(truth).probability(), Double::sum);
            }
        }
        double total =
                chances.values().stream().mapToDouble(Double::doubleValue).sum();
        chances.replaceAll((next, chance) -> chance / total);
        return chances;
    }
}
