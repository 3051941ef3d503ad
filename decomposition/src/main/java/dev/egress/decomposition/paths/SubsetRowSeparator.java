package dev.egress.decomposition.paths;

import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.limits.Checkpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the most violated subset-row cuts on three packing rows, each with the least memory that keeps it violated. */
final class SubsetRowSeparator<A> {
    private static final int MOST_CUTS = 60;
    /** In one round. Cuts that share rows mostly cut off the same thing. */
    private static final int MOST_FOR_A_ROW = 8;

    private static final double LEAST_VIOLATION = 0.02;

    private final List<MasterSolution.Use<PathColumn<A>>> uses;
    private final int rows;
    /** For each packing row, the positions of the fractional columns that visit it. */
    private final BitSet[] visitors;

    private record Violated(List<Integer> rows, double violation) {}

    SubsetRowSeparator(MasterSolution<PathColumn<A>> solution, int rows) {
        this.uses = solution.columns().stream()
                .filter(use -> MasterSolution.fraction(use.value()) > 0)
                .toList();
        this.rows = rows;
        this.visitors = Stream.generate(BitSet::new).limit(rows).toArray(BitSet[]::new);
        for (int at = 0; at < uses.size(); at++) {
            for (int element : visits(at)) {
                if (element < rows) {
                    visitors[element].set(at);
                }
            }
        }
    }

    private int[] visits(int position) {
        return uses.get(position).column().content().visits;
    }

    /** A cut on the same rows as one in force gets that one's memory too, and so replaces it. */
    List<SubsetRow> separate(List<SubsetRow> inForce) {
        int[] cutsByRow = new int[rows];
        List<SubsetRow> cuts = new ArrayList<>();
        for (Violated triple : violated()) {
            if (cuts.size() < MOST_CUTS && triple.rows().stream().allMatch(row -> cutsByRow[row] < MOST_FOR_A_ROW)) {
                triple.rows().forEach(row -> cutsByRow[row]++);
                SubsetRow cut = withLeastMemory(triple.rows());
                inForce.stream()
                        .filter(old -> old.rows().equals(cut.rows()))
                        .forEach(old -> cut.memory().or(old.memory()));
                cuts.add(cut);
            }
        }
        return cuts;
    }

    /** Each two rows of a violated cut share a column, since otherwise the third row would be covered more than once. */
    private List<Violated> violated() {
        List<Violated> found = new ArrayList<>();
        for (int first = 0; first < rows; first++) {
            BitSet own = visitors[first];
            int[] partners = IntStream.range(first + 1, rows)
                    .filter(row -> visitors[row].intersects(own))
                    .toArray();
            Checkpoint.count(rows + 20L * partners.length * partners.length);
            for (int second = 0; second < partners.length; second++) {
                for (int third = second + 1; third < partners.length; third++) {
                    double violation =
                            weightOfTwoOrMore(own, visitors[partners[second]], visitors[partners[third]]) - 1;
                    if (violation >= LEAST_VIOLATION) {
                        found.add(new Violated(List.of(first, partners[second], partners[third]), violation));
                    }
                }
            }
        }
        found.sort(Comparator.comparingDouble(triple -> -triple.violation()));
        return found;
    }

    private double weightOfTwoOrMore(BitSet first, BitSet second, BitSet third) {
        double weight = 0;
        for (int at = first.nextSetBit(0); at >= 0; at = first.nextSetBit(at + 1)) {
            weight += second.get(at) || third.get(at) ? uses.get(at).value() : 0;
        }
        for (int at = second.nextSetBit(0); at >= 0; at = second.nextSetBit(at + 1)) {
            weight += third.get(at) && !first.get(at) ? uses.get(at).value() : 0;
        }
        return weight;
    }

    private SubsetRow withLeastMemory(List<Integer> triple) {
        SubsetRow cut = new SubsetRow(triple, new BitSet());
        triple.forEach(cut.memory()::set);
        for (int position = 0; position < uses.size(); position++) {
            int[] visits = visits(position);
            int[] places = IntStream.range(0, visits.length)
                    .filter(at -> cut.has(visits[at]))
                    .toArray();
            // Of three visits, the closer two make the pair.
            int skipped = places.length == 3 && places[2] - places[1] < places[1] - places[0] ? 1 : 0;
            for (int pair = skipped; pair + 1 < places.length; pair += 2) {
                Arrays.stream(visits, places[pair], places[pair + 1]).forEach(cut.memory()::set);
            }
        }
        return cut;
    }
}
