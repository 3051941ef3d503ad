package dev.egress.models.rates.internal.paper;

import dev.egress.models.rates.internal.core.MarginTree;
import dev.egress.models.rates.internal.core.MarginTree.Outcome;
import dev.egress.models.rates.internal.core.RateProgram;
import dev.egress.models.rates.internal.core.SearchState;
import dev.egress.models.rates.internal.paper.Preemption.Windows;
import dev.egress.plugin.Figures;
import java.util.List;

/**
 * The dedicated branch-and-bound of Section 6, which narrows the tasks' windows until the preemptive schedule has constant rates.
 * A node whose bound is within the precision of the best margin is not split.
 */
public record WindowSearch(SearchState state, RateProgram program, double precision) {
    public void run() {
        new MarginTree<Windows>(state, state::target).search(Windows.of(state.workload()), this::explore);
        if (!state.isOver()) {
            state.note("The search ended at its precision of " + Figures.of(precision)
                    + ", which --set precision lowers.");
        }
    }

    private Outcome<Windows> explore(Windows node, double known) {
        Preemption.Relaxed relaxed = new Preemption(state).bound(node, known, precision, profiles -> {
            Smoothing.flatten(state, profiles, RateProfile::averaged);
            Smoothing.flatten(state, profiles, RateProfile::trimmed);
            Smoothing.sequence(state, profiles, program);
        });
        if (relaxed.bound() <= state.target() + precision && state.plan().isPresent()) {
            return Outcome.leaf(relaxed.bound());
        }
        List<Windows> children = relaxed.profiles()
                .flatMap(profiles -> Signature.choose(profiles, state.random())
                        .or(() -> Signature.ofSlowTask(profiles, state.workload())))
                .map(signature -> signature.children(node))
                .orElse(List.of());
        return new Outcome<>(relaxed.bound(), children);
    }
}
