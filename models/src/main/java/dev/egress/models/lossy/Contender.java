package dev.egress.models.lossy;

import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.stream.Stream;

/** A method under its name in the paper's tables. */
record Contender(String label, Choice method) {
    static final Contender EX = new Contender("EX", Choice.of("ex"));
    static final Contender EX_L = with("EX-L", "ex-l", "evaluator", "exact");
    static final Contender LOC_TL = with("LOC-TL", "local-search", "evaluator", "timed");
    static final Contender ROLL_TL = with("ROLL-TL", "rollout", "evaluator", "timed");
    static final Contender OPTIMISTIC = with("W(0)", "one-shot", "weight", "0.0");
    static final Contender PESSIMISTIC = with("W(1)", "one-shot", "weight", "1.0");
    static final Contender AFF = new Contender("AFF", Choice.of("affine"));

    static final List<Contender> EXACT = List.of(
            EX, EX_L, with("EX-L-TL", "ex-l", "evaluator", "timed"), with("EX-L-LOC", "ex-l", "evaluator", "swap"));
    static final List<Contender> SEARCHES = List.of(
            with("LOC-EX", "local-search", "evaluator", "exact"),
            LOC_TL,
            with("LOC-LOC", "local-search", "evaluator", "swap"),
            with("ROLL-EX", "rollout", "evaluator", "exact"),
            ROLL_TL,
            with("ROLL-LOC", "rollout", "evaluator", "swap"));
    static final List<Contender> ONE_SHOTS = List.of(
            OPTIMISTIC,
            with("W(0.5)", "one-shot", "weight", "0.5"),
            PESSIMISTIC,
            with("W(K/n)", "one-shot", "spread", "all"),
            with("W(K/√n)", "one-shot", "spread", "root"),
            AFF);
    static final List<Contender> ALL =
            Stream.of(EXACT, SEARCHES, ONE_SHOTS).flatMap(List::stream).toList();

    private static Contender with(String label, String method, String option, String value) {
        return new Contender(label, new Choice(method, Grid.NONE.with(option, value)));
    }

    List<Trial> runs(List<Trial> trials) {
        return Trials.runsOf(method, trials);
    }
}
