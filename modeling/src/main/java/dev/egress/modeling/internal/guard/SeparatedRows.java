package dev.egress.modeling.internal.guard;

import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.RowSeparator;
import dev.egress.modeling.internal.ProgramEditor;
import dev.egress.modeling.internal.solving.Task;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a solve's separators have returned. Another route needs them all, because a separator may give each only
 * once, and may be gone by the time that a verdict is tested.
 */
final class SeparatedRows {
    private final Set<Row> rows = new LinkedHashSet<>();

    /** The task with separators whose rows are kept here. */
    Task recording(Task task) {
        return task.withSeparators(recording(task.lazyConstraints()), recording(task.userCuts()));
    }

    private @Nullable RowSeparator recording(@Nullable RowSeparator separator) {
        return separator == null
                ? null
                : RowSeparator.offering((point, offers) -> keep(separator.separate(point, offers)));
    }

    private synchronized List<Row> keep(List<Row> found) {
        rows.addAll(found);
        return found;
    }

    synchronized Program addedTo(Program program) {
        return rows.isEmpty() ? program : ProgramEditor.withRows(program, rows);
    }
}
