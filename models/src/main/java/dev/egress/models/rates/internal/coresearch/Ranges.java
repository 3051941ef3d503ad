package dev.egress.models.rates.internal.coresearch;

import dev.egress.models.rates.internal.core.Workload;

/** For each task, the ranges in which its start, end and rate must lie. They only narrow. */
final class Ranges {
    /** Narrowing by less than this share of a task's time or rate is ignored, so that round-off cannot feed on itself. */
    private static final double LEAST_STEP = 1e-9;

    /** Narrowing by less than this share is not worth another round. */
    private static final double WORTHWHILE = 1e-3;

    private final Workload workload;
    final double[] firstStart;
    final double[] lastStart;
    final double[] firstEnd;
    final double[] lastEnd;
    final double[] slowest;
    final double[] fastest;
    private boolean changed;
    private boolean empty;

    Ranges(Workload workload) {
        this.workload = workload;
        this.firstStart = workload.each(j -> workload.task(j).release());
        this.lastEnd = workload.each(j -> workload.task(j).deadline() - Workload.LEAST_MARGIN);
        this.firstEnd = firstStart.clone();
        this.lastStart = lastEnd.clone();
        this.slowest = workload.each(j -> workload.task(j).slowest());
        this.fastest = workload.each(j -> workload.task(j).fastest());
    }

    Ranges(Ranges other) {
        this.workload = other.workload;
        this.firstStart = other.firstStart.clone();
        this.lastStart = other.lastStart.clone();
        this.firstEnd = other.firstEnd.clone();
        this.lastEnd = other.lastEnd.clone();
        this.slowest = other.slowest.clone();
        this.fastest = other.fastest.clone();
        this.empty = other.empty;
    }

    /** Whether the first is larger by more than round-off. */
    static boolean exceeds(double value, double limit) {
        return value - limit > LEAST_STEP * Math.abs(limit);
    }

    void startFrom(int j, double time) {
        raise(firstStart, lastStart, j, time, workload.task(j).shortest());
    }

    void startBy(int j, double time) {
        lower(firstStart, lastStart, j, time, workload.task(j).shortest());
    }

    void endFrom(int j, double time) {
        raise(firstEnd, lastEnd, j, time, workload.task(j).shortest());
    }

    void endBy(int j, double time) {
        lower(firstEnd, lastEnd, j, time, workload.task(j).shortest());
    }

    void limitRate(int j, double rate) {
        lower(slowest, fastest, j, rate, fastest[j]);
    }

    /** Makes a task's three ranges agree with its work. */
    void fitWork(int j) {
        double work = workload.task(j).work();
        endFrom(j, firstStart[j] + work / fastest[j]);
        startBy(j, lastEnd[j] - work / fastest[j]);
        if (empty) {
            return;
        }
        raise(slowest, fastest, j, work / (lastEnd[j] - firstStart[j]), fastest[j]);
        if (firstEnd[j] > lastStart[j]) {
            limitRate(j, work / (firstEnd[j] - lastStart[j]));
        }
        startFrom(j, firstEnd[j] - work / slowest[j]);
        endBy(j, lastStart[j] + work / slowest[j]);
    }

    /** Energetic reasoning: from one task's first start to another's last end, a resource must hold the work that falls there. */
    void fitEnergy(int[] members, double capacity) {
        double[] inside = new double[members.length];
        for (int opener : members) {
            for (int closer : members) {
                if (firstStart[opener] < lastEnd[closer] && !empty) {
                    fitEnergy(members, capacity, firstStart[opener], lastEnd[closer], inside);
                }
            }
        }
    }

    private void fitEnergy(int[] members, double capacity, double from, double to, double[] inside) {
        double room = capacity * (to - from + 4 * Math.ulp(to)) * (1 + LEAST_STEP);
        for (int at = 0; at < members.length; at++) {
            inside[at] = leastWork(members[at], from, to);
            room -= inside[at];
        }
        empty |= room < 0;
        for (int at = 0; at < members.length && !empty; at++) {
            int j = members[at];
            double outside = workload.task(j).work() - inside[at] - room;
            if (outside > 0 && firstStart[j] >= from) {
                endFrom(j, to + outside / fastest[j]);
            }
            if (outside > 0 && lastEnd[j] <= to) {
                startBy(j, from - outside / fastest[j]);
            }
        }
    }

    /** A task does least in a span by running early at its fastest, late at its fastest, or right through at its slowest. */
    private double leastWork(int j, double from, double to) {
        double before = from - firstStart[j];
        double after = lastEnd[j] - to;
        double outside = before > after ? before : after;
        double least = workload.task(j).work() - (outside > 0 ? outside * fastest[j] : 0);
        if (least <= 0) {
            return 0;
        }
        return before > 0 && after > 0 ? Math.min(least, slowest[j] * (to - from)) : least;
    }

    private void raise(double[] lows, double[] highs, int j, double value, double scale) {
        if (value - lows[j] > LEAST_STEP * scale) {
            changed |= Math.min(value, highs[j]) - lows[j] > WORTHWHILE * scale;
            empty |= exceeds(value, highs[j]);
            lows[j] = Math.min(value, highs[j]);
        }
    }

    private void lower(double[] lows, double[] highs, int j, double value, double scale) {
        if (highs[j] - value > LEAST_STEP * scale) {
            changed |= highs[j] - Math.max(value, lows[j]) > WORTHWHILE * scale;
            empty |= exceeds(lows[j], value);
            highs[j] = Math.max(value, lows[j]);
        }
    }

    /** The logarithm of the product of the ranges' widths, as a measure of what is left to search. */
    double logVolume() {
        double sum = 0;
        for (int j = 0; j < slowest.length; j++) {
            double spare = Math.max(
                    0,
                    (lastEnd[j] - firstStart[j]) * fastest[j] / workload.task(j).work() - 1);
            sum += Math.log(spare + 0.05);
        }
        return sum;
    }

    /** Whether anything has narrowed much since the last call. */
    boolean takeChange() {
        boolean result = changed;
        changed = false;
        return result;
    }

    boolean isEmpty() {
        return empty;
    }
}
