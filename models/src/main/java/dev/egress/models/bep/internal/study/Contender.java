package dev.egress.models.bep.internal.study;

import dev.egress.models.internal.Studies;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.OptionalDouble;

/** A column of the paper's tables. LB 2, UB 3 and B 3 are one and the same search. */
record Contender(String label, Choice method) {
    static final Contender LB1 = search("LB 1", Grid.NONE.with("lower", "lb1"));
    static final Contender LB2 = search("LB 2", Grid.NONE);
    static final Contender LB3 = search("LB 3", Grid.NONE.with("lower", "lb3"));
    static final Contender UB1 = search("UB 1", Grid.NONE.with("upper", "ub1"));
    static final Contender UB2 = search("UB 2", Grid.NONE.with("upper", "ub2"));
    static final Contender UB3 = search("UB 3", Grid.NONE);
    static final Contender UB4 = search("UB 4", Grid.NONE.with("upper", "ub4"));
    static final Contender B1 = search("B 1", Grid.NONE.with("branching", "b1"));
    static final Contender B2 = search("B 2", Grid.NONE.with("branching", "b2"));
    static final Contender B3 = search("B 3", Grid.NONE);
    static final Contender TR0 =
            search("TR 0", Grid.NONE.with("lexicographic", "false").with("subtours", "false"));
    static final Contender TR1 = search("TR 1", Grid.NONE.with("subtours", "false"));
    static final Contender TR2 = search("TR 2", Grid.NONE.with("lexicographic", "false"));
    static final Contender ALL_LOWER = search("all lower bounds", Grid.NONE.with("compare", "lower"));
    static final Contender ALL_UPPER = search("all upper bounds", Grid.NONE.with("compare", "upper"));
    static final Contender ROUNDS =
            new Contender("round model", new Choice("rounds", Grid.NONE.with("aided", "false")));
    static final Contender FLOW = new Contender("flow (ours)", Choice.of("flow"));

    private static Contender search(String label, Grid options) {
        return new Contender(label, new Choice("bb", options));
    }

    List<Trial> runs(List<Trial> trials) {
        return Trials.runsOf(method, trials);
    }

    /** The paper's gap, UB/LB. It is empty without a plan or a positive bound. */
    static OptionalDouble gap(Trial run) {
        return Studies.gapOverBound(run).stream()
                .map(percent -> 1 + percent / 100)
                .findFirst();
    }

    /** The nodes to a proof. A solver may count none for a proof at the root, which is one here. */
    static OptionalDouble nodes(Trial run) {
        return run.summary().stream()
                .filter(summary -> run.isProved())
                .mapToDouble(summary -> (double) Math.max(1, summary.nodes()))
                .findFirst();
    }
}
