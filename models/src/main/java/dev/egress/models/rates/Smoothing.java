package dev.egress.models.rates;

import java.util.List;
import java.util.function.Function;

/** The heuristics of Section 4.2, which make a schedule from a preemptive one. */
final class Smoothing {
    private Smoothing() {}

    /** RIH1 or RIH2, by the way to flatten a profile. The schedule often overloads a resource, and the books then refuse it. */
    static void flatten(Books books, List<RateProfile> profiles, Function<RateProfile, RateProfile.Piece> flattening) {
        List<RateProfile.Piece> runs = profiles.stream().map(flattening).toList();
        books.offer(new Schedule(
                books.workload(),
                runs.stream().mapToDouble(RateProfile.Piece::from).toArray(),
                runs.stream().mapToDouble(RateProfile.Piece::rate).toArray()));
    }

    /** Takes only the sequencing of RIH1's intervals, and finds the best rates for it. */
    static void sequence(Books books, List<RateProfile> profiles, RateProgram program) {
        Sequencing sequencing = Sequencing.of(
                books.workload(),
                j -> profiles.get(j).first().from(),
                j -> profiles.get(j).last().to());
        program.best(sequencing, books.target()).ifPresent(books::offer);
    }
}
