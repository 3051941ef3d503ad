package dev.egress.modeling.internal.solving;

import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.ProgramChange;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.internal.IntList;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the edits between two programs. Ids only suggest what is the same; the contents are compared. */
final class ProgramDiff {
    private ProgramDiff() {}

    /** Empty if edits of the kinds that engines take cannot turn the one into the other. */
    static Optional<ProgramChange> between(Program old, Program target) {
        if (!old.structures().isEmpty() || !target.structures().isEmpty()) {
            return Optional.empty();
        }
        Match columns = Match.of(old.columns().ids(), target.columns().ids());
        Match rows = Match.of(old.rows().ids(), target.rows().ids());
        if (columns == null
                || rows == null
                || !sameEntries(old.rows().matrix(), target.rows().matrix(), rows, columns)) {
            return Optional.empty();
        }
        Columns before = old.columns();
        Columns after = target.columns();
        if (columns.changed((was, is) -> before.integer()[was] != after.integer()[is]).length > 0) {
            return Optional.empty();
        }
        return Optional.of(new ProgramChange(
                target,
                columns.removed(),
                rows.removed(),
                columns.kept(),
                rows.kept(),
                columns.changed((was, is) ->
                        before.lower()[was] != after.lower()[is] || before.upper()[was] != after.upper()[is]),
                columns.changed((was, is) -> before.cost()[was] != after.cost()[is]),
                rows.changed(
                        (was, is) -> old.rows().lower()[was] != target.rows().lower()[is]
                                || old.rows().upper()[was] != target.rows().upper()[is])));
    }

    /** Whether the kept rows have the same entries in the kept columns. */
    private static boolean sameEntries(SparseMatrix old, SparseMatrix target, Match rows, Match columns) {
        if (rows.keepsAll() && columns.keepsAll() && startsWith(target, old)) {
            return true;
        }
        for (int was = 0; was < old.lines(); was++) {
            int is = rows.newPositions()[was];
            if (is < 0) {
                continue;
            }
            int oldAt = old.start(was);
            int at = target.start(is);
            while (true) {
                while (oldAt < old.end(was) && columns.newPositions()[old.indices()[oldAt]] < 0) {
                    oldAt++;
                }
                while (at < target.end(is) && target.indices()[at] >= columns.kept()) {
                    at++;
                }
                if (oldAt == old.end(was) && at == target.end(is)) {
                    break;
                }
                if (oldAt == old.end(was)
                        || at == target.end(is)
                        || columns.newPositions()[old.indices()[oldAt]] != target.indices()[at]
                        || old.values()[oldAt++] != target.values()[at++]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The usual case, which whole arrays can be compared for. */
    private static boolean startsWith(SparseMatrix target, SparseMatrix old) {
        int starts = old.lines() + 1;
        int entries = old.entries();
        return Arrays.equals(old.starts(), 0, starts, target.starts(), 0, starts)
                && Arrays.equals(old.indices(), 0, entries, target.indices(), 0, entries)
                && Arrays.equals(old.values(), 0, entries, target.values(), 0, entries);
    }

    private interface PositionTest {
        boolean test(int was, int is);
    }

    /** Where each old column or row went, or -1. The first {@code kept} new positions are old ones. */
    private record Match(int[] newPositions, int kept) {
        static @Nullable Match of(int[] oldIds, int[] newIds) {
            int[] newPositions = new int[oldIds.length];
            int kept = 0;
            for (int was = 0; was < oldIds.length; was++) {
                if (kept < newIds.length && newIds[kept] < oldIds[was]) {
                    return null;
                }
                newPositions[was] = kept < newIds.length && newIds[kept] == oldIds[was] ? kept++ : -1;
            }
            return new Match(newPositions, kept);
        }

        boolean keepsAll() {
            return kept == newPositions.length;
        }

        int[] removed() {
            if (keepsAll()) {
                return new int[0];
            }
            return IntStream.range(0, newPositions.length)
                    .filter(was -> newPositions[was] < 0)
                    .toArray();
        }

        int[] changed(PositionTest differs) {
            IntList changed = new IntList();
            for (int was = 0; was < newPositions.length; was++) {
                if (newPositions[was] >= 0 && differs.test(was, newPositions[was])) {
                    changed.add(newPositions[was]);
                }
            }
            return changed.toArray();
        }
    }
}
