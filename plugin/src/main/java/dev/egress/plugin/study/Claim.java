package dev.egress.plugin.study;

import java.util.List;
import java.util.Optional;

/**
 * A finding of a paper, with the rule by which a study's runs confirm or refute it. Fix the rule before the first run: a finding that
 * does not come back is a result.
 *
 * <pre>{@code
 * Claim.of("Benders is faster than the compact model", "Table 3", "69 s against 412 s",
 *         Measure.geometricMean("the ratio of their times", trials -> Trials.paired(
 *                 Trials.runsOf(BENDERS, trials), Trials.runsOf(COMPACT, trials), Trials::ratioOfTimes)),
 *         Expected.below(1));
 * }</pre>
 */
public final class Claim {
    private final String statement;
    private final String where;
    private final String published;
    private final Basis basis;

    private sealed interface Basis {}

    private record Rule(Measure measure, Expected expected) implements Basis {}

    private record Excuse(String reason) implements Basis {}

    /** What the runs say of a claim. */
    public enum Verdict {
        HOLDS,
        DIFFERS,
        UNTESTED
    }

    /**
     * A verdict, with the figure that it rests on.
     *
     * @param reason why the claim is untested, and otherwise empty
     */
    public record Finding(Verdict verdict, Optional<Interval> ours, String reason) {}

    private Claim(String statement, String where, String published, Basis basis) {
        this.statement = statement;
        this.where = where;
        this.published = published;
        this.basis = basis;
    }

    /**
     * It holds if the measure's whole interval is as expected, and differs if none of it is. Otherwise it stays untested.
     *
     * @param where the table, figure or section in which the paper makes it
     * @param published the paper's figure for what is measured, with its unit
     */
    public static Claim of(String statement, String where, String published, Measure measure, Expected expected) {
        return new Claim(statement, where, published, new Rule(measure, expected));
    }

    /** A finding that this study cannot test, or not at this size. */
    public static Claim untested(String statement, String where, String published, String reason) {
        return new Claim(statement, where, published, new Excuse(reason));
    }

    public String statement() {
        return statement;
    }

    public String where() {
        return where;
    }

    public String published() {
        return published;
    }

    /** The rule in words, unless the claim is not tested. */
    public Optional<String> rule() {
        return basis instanceof Rule rule
                ? Optional.of(rule.measure() + " must be " + rule.expected())
                : Optional.empty();
    }

    public Finding judge(List<Trial> trials) {
        if (!(basis instanceof Rule rule)) {
            return new Finding(Verdict.UNTESTED, Optional.empty(), ((Excuse) basis).reason());
        }
        Optional<Interval> measured = rule.measure().of(trials);
        if (measured.isEmpty()) {
            return new Finding(Verdict.UNTESTED, measured, "no run gave the figure");
        }
        Interval interval = measured.get();
        if (rule.expected().covers(interval)) {
            return new Finding(Verdict.HOLDS, measured, "");
        } else if (rule.expected().excludes(interval)) {
            return new Finding(Verdict.DIFFERS, measured, "");
        }
        return new Finding(
                Verdict.UNTESTED,
                measured,
                interval.isBounded() ? "the interval is too wide to decide" : "too few instances for an interval");
    }
}
