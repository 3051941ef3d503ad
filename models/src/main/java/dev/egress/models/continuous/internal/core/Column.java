package dev.egress.models.continuous.internal.core;

/** A column of the paper's tables. A run keeps it as a statistic for each round. */
public enum Column {
    UPPER("DP"),
    LOWER("AP"),
    GAP("gap"),
    INTERVALS("BP"),
    PIECES("BPR");

    private final String label;

    Column(String label) {
        this.label = label;
    }

    /** Rounds count from one. */
    public String statistic(int round) {
        return label + " " + round;
    }

    public double of(SearchState.Round round) {
        return switch (this) {
            case UPPER -> round.upper().doubleValue();
            case LOWER -> round.lower().doubleValue();
            case GAP -> round.upper().subtract(round.lower()).doubleValue();
            case INTERVALS -> round.intervals();
            case PIECES -> round.pieces();
        };
    }
}
