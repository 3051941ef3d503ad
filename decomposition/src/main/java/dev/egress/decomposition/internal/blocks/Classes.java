package dev.egress.decomposition.internal.blocks;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Rows;
import dev.egress.modeling.backend.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Rows or columns sorted into a few classes, any of which may belong to the border of a block structure.
 *
 * @param names what each class is, in words
 */
record Classes(List<String> names, List<BitSet> members) {
    /** Any further classes are merged, since every subset is tried. */
    private static final int MOST = 7;

    static List<Classes> ofRows(Program program, IntFunction<String> nameOf) {
        Rows rows = program.rows();
        return List.of(
                by(rows.size(), row -> RowType.of(program, row) + " constraints"),
                by(rows.size(), row -> "constraints named " + stem(nameOf.apply(row))),
                byLength(rows.matrix(), "constraints"));
    }

    static List<Classes> ofColumns(Program program, IntFunction<String> nameOf) {
        Columns columns = program.columns();
        SparseMatrix byColumn = program.rows().matrix().transpose(program.rows().size(), 0, columns.size());
        return List.of(
                by(columns.size(), column -> columns.integer()[column] ? "integer variables" : "continuous variables"),
                by(columns.size(), column -> "variables named " + stem(nameOf.apply(column))),
                byLength(byColumn, "variables"));
    }

    /** The name without its keys in brackets, and with a star for each number. */
    private static String stem(String name) {
        StringBuilder stem = new StringBuilder();
        for (int at = 0; at < name.length(); at++) {
            char letter = name.charAt(at);
            if (at > 0 && (letter == '(' || letter == '[')) {
                return stem.append('*').toString();
            } else if (!Character.isDigit(letter)) {
                stem.append(letter);
            } else if (at == 0 || !Character.isDigit(name.charAt(at - 1))) {
                stem.append('*');
            }
        }
        return stem.toString();
    }

    private static Classes by(int count, IntFunction<String> classOf) {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        for (int at = 0; at < count; at++) {
            Checkpoint.count(50);
            groups.computeIfAbsent(classOf.apply(at), key -> new ArrayList<>()).add(at);
        }
        List<Map.Entry<String, List<Integer>>> largestFirst = groups.entrySet().stream()
                .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
                .toList();
        Classes classes = new Classes(new ArrayList<>(), new ArrayList<>());
        for (Map.Entry<String, List<Integer>> group : largestFirst) {
            if (classes.size() < MOST) {
                boolean merged = classes.size() == MOST - 1 && groups.size() > MOST;
                classes.names.add(merged ? "those of rarer classes" : group.getKey());
                classes.members.add(new BitSet());
            }
            group.getValue().forEach(classes.members.get(classes.size() - 1)::set);
        }
        return classes;
    }

    /** The classes part where the number of entries jumps most. */
    private static Classes byLength(SparseMatrix matrix, String what) {
        IntUnaryOperator lengthOf = line -> matrix.end(line) - matrix.start(line);
        int[] lengths = IntStream.range(0, matrix.lines())
                .map(lengthOf)
                .distinct()
                .sorted()
                .toArray();
        NavigableSet<Integer> firsts = IntStream.range(1, lengths.length)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> (lengths[at - 1] + 1.0) / (lengths[at] + 1)))
                .limit(MOST - 1)
                .collect(Collectors.toCollection(TreeSet::new));
        firsts.add(0);
        Map<Integer, String> names = new HashMap<>();
        for (int at = 0; at < lengths.length; at++) {
            int least = lengths[requireNonNull(firsts.floor(at))];
            int most = lengths[requireNonNullElse(firsts.higher(at), lengths.length) - 1];
            names.put(lengths[at], what + " with " + least + (most > least ? " to " + most : "") + " entries");
        }
        return by(matrix.lines(), line -> requireNonNull(names.get(lengthOf.applyAsInt(line))));
    }

    int size() {
        return names.size();
    }

    /** Some of the classes together. */
    record Selection(BitSet members, List<String> names) {
        static final Selection NOTHING = new Selection(new BitSet(), List.of());
    }

    /** Every choice of some but not all of the classes. */
    List<Selection> selections() {
        List<Selection> selections = new ArrayList<>();
        for (int chosen = 1; chosen < (1 << size()) - 1; chosen++) {
            Selection selection = new Selection(new BitSet(), new ArrayList<>());
            for (int at = 0; at < size(); at++) {
                if ((chosen >> at & 1) == 1) {
                    selection.members().or(members.get(at));
                    selection.names().add(names.get(at));
                }
            }
            selections.add(selection);
        }
        return selections;
    }
}
