package dev.egress.models.zepp.internal.study;

import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Grid;
import java.util.List;

/** The paper's three problems, each without contraflow and with it. */
enum Variant {
    FORKING("forking", false, false, false),
    CONVERGENT("convergent", true, false, false),
    NON_PREEMPTIVE("non-preemptive", false, true, false),
    CONTRAFLOW("forking with contraflow", false, false, true),
    CONVERGENT_CONTRAFLOW("convergent with contraflow", true, false, true),
    NON_PREEMPTIVE_CONTRAFLOW("non-preemptive with contraflow", false, true, true);

    private static final Grid UNAIDED = Grid.NONE.with("unaided", "true");

    static final Choice HYBRID = Choice.of("hybrid");
    static final Choice MIP = new Choice("mip", Grid.NONE.with("greedyStart", "false"));
    static final Choice BN = new Choice("bn", UNAIDED);
    static final Choice BC = new Choice("bc", UNAIDED);
    static final Choice BC_PLAIN_CUTS = new Choice("bc", UNAIDED.with("cuts", "plain"));
    static final Choice CPG = new Choice("cpg", UNAIDED);
    static final Choice CG = new Choice("cg", UNAIDED);

    private final String words;
    private final boolean convergent;
    private final boolean nonPreemptive;
    private final boolean contraflow;

    Variant(String words, boolean convergent, boolean nonPreemptive, boolean contraflow) {
        this.words = words;
        this.convergent = convergent;
        this.nonPreemptive = nonPreemptive;
        this.contraflow = contraflow;
    }

    List<Setting> settings() {
        return List.of(
                new Setting("objective", "vehicles"),
                new Setting("convergent", Boolean.toString(convergent)),
                new Setting("nonPreemptive", Boolean.toString(nonPreemptive)),
                new Setting("contraflow", Boolean.toString(contraflow)));
    }

    boolean hasContraflow() {
        return contraflow;
    }

    /** Whether each of its plans is a plan of the other too. */
    boolean isWithin(Variant other) {
        return (convergent || !other.convergent)
                && (nonPreemptive || !other.nonPreemptive)
                && (!contraflow || other.contraflow);
    }

    /** Ours, and then the paper's methods for it with their baselines. */
    List<Choice> methods() {
        if (nonPreemptive) {
            return List.of(HYBRID, CG);
        }
        return convergent ? List.of(HYBRID, BC, BC_PLAIN_CUTS) : List.of(HYBRID, BN, CPG, MIP);
    }

    @Override
    public String toString() {
        return words;
    }
}
