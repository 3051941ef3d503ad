package dev.egress.models.rates.internal.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A task's rate in a preemptive schedule, period by period from its first work to its last. */
public record RateProfile(List<Piece> pieces) {
    /** Work, and differences of rate, below this share are a solver's round-off. */
    private static final double NOISE = 1e-8;

    public record Piece(double from, double to, double rate) {
        double work() {
            return rate * (to - from);
        }
    }

    public static RateProfile of(double[] times, IntToDoubleFunction rate) {
        List<Piece> all = IntStream.range(0, times.length - 1)
                .mapToObj(q -> new Piece(times[q], times[q + 1], Math.max(0, rate.applyAsDouble(q))))
                .toList();
        double least = NOISE * new RateProfile(all).work();
        int[] busy = IntStream.range(0, all.size())
                .filter(q -> all.get(q).work() >= least)
                .toArray();
        return new RateProfile(all.subList(busy[0], busy[busy.length - 1] + 1));
    }

    Piece first() {
        return pieces.get(0);
    }

    Piece last() {
        return pieces.get(pieces.size() - 1);
    }

    double work() {
        return pieces.stream().mapToDouble(Piece::work).sum();
    }

    /** RIH1: one rate from the first work to the last. */
    public Piece averaged() {
        return new Piece(first().from(), last().to(), work() / (last().to() - first().from()));
    }

    /** RIH2: an end period with less than the mean rate shrinks, until it does its work at the mean rate of the other periods. */
    public Piece trimmed() {
        double mean = averaged().rate();
        boolean weakStart = pieces.size() > 1 && first().rate() <= mean;
        boolean weakEnd = pieces.size() > (weakStart ? 2 : 1) && last().rate() <= mean;
        Piece body = new RateProfile(pieces.subList(weakStart ? 1 : 0, pieces.size() - (weakEnd ? 1 : 0))).averaged();
        return new Piece(
                body.from() - (weakStart ? first().work() / body.rate() : 0),
                body.to() + (weakEnd ? last().work() / body.rate() : 0),
                body.rate());
    }

    /** The pieces with neighbours of the same rate joined. */
    List<Piece> steps() {
        double noise = NOISE * averaged().rate();
        List<Piece> steps = new ArrayList<>(List.of(first()));
        for (Piece piece : pieces.subList(1, pieces.size())) {
            Piece previous = steps.get(steps.size() - 1);
            if (Math.abs(piece.rate() - previous.rate()) <= noise
                    || piece.to() - piece.from() <= NOISE * (last().to() - first().from())) {
                steps.set(steps.size() - 1, new Piece(previous.from(), piece.to(), previous.rate()));
            } else {
                steps.add(piece);
            }
        }
        return steps;
    }
}
