package dev.egress.modeling.io;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Norm;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Variable;
import dev.egress.modeling.internal.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the MPS sections that hold a symmetric matrix Q, and the cones of MOSEK. */
final class MpsQuadratics {
    private static final Pattern HEADER = Pattern.compile(
            "(\\s*+)(QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION)(?:\\s++(.*))?", Pattern.CASE_INSENSITIVE);
    private static final Pattern COMMENT = Pattern.compile("(^|\\s)[$*](\\s.*|$)");
    private static final Pattern CONE = Pattern.compile("(.*?\\S)\\s++(?:[-+.\\d]\\S*+\\s++)?([a-zA-Z]++)");

    /** Mirrored entries may differ by this share, which is the round-off of a computed matrix. */
    private static final double SYMMETRY = 1e-9;

    private enum Convention {
        QUADOBJ(0.5, false),
        QMATRIX(0.5, true),
        QSECTION(0.5, false),
        QCMATRIX(1, true);

        /** The row gains this multiple of x'Qx. */
        final double factor;

        final boolean listsBothTriangles;

        Convention(double factor, boolean listsBothTriangles) {
            this.factor = factor;
            this.listsBothTriangles = listsBothTriangles;
        }
    }

    private record Cell(Draft.Column first, Draft.Column second) {
        Cell mirrored() {
            return new Cell(/* first= */ second, /* second= */ first);
        }

        String names() {
            return Source.quote(first.name) + " and " + Source.quote(second.name);
        }
    }

    private record Entry(double value, int line) {}

    private record Matrix(Convention convention, Map<Cell, Entry> entries) {}

    private record Cone(boolean isRotated, List<Draft.Column> members) {
        Condition condition() {
            List<Variable> all = members.stream().map(Draft.Column::variable).toList();
            int limits = isRotated ? 2 : 1;
            if (all.size() < limits) {
                throw new IllegalArgumentException("the cone has too few members");
            }
            List<Variable> rest = all.subList(limits, all.size());
            return isRotated
                    ? Quadratic.sum(rest, Variable::squared)
                            .le(all.get(0).times(all.get(1)).times(2))
                    : Norm.of(rest, member -> member).le(all.get(0));
        }
    }

    private final Source source;
    private final Draft draft;
    private final Map<String, MpsRow> rows;
    private final Map<Draft.Sum, Matrix> matrices = new LinkedHashMap<>();
    private final List<Cone> cones = new ArrayList<>();

    /** Null while the open section is the last cone. */
    private @Nullable Matrix openMatrix;

    MpsQuadratics(Source source, Draft draft, Map<String, MpsRow> rows) {
        this.source = source;
        this.draft = draft;
        this.rows = rows;
    }

    /** Opens a section, if the line is the header of one of these. */
    boolean readHeader(String text, int line) {
        Matcher header = HEADER.matcher(text);
        if (!header.matches()) {
            return false;
        }
        String keyword = header.group(2);
        String rest = header.group(3) == null
                ? ""
                : COMMENT.matcher(header.group(3)).replaceFirst("").strip();
        boolean isCone = keyword.equalsIgnoreCase("CSECTION");
        boolean indented = !header.group(1).isEmpty();
        if (indented && !canOnlyBeHeader(keyword, rest, isCone)) {
            return false;
        }
        if (isCone) {
            openCone(rest, line);
        } else {
            openMatrix(Convention.valueOf(keyword.toUpperCase(Locale.ROOT)), rest, line);
        }
        return true;
    }

    /** A row, a column or a set may be named like a section. */
    private boolean canOnlyBeHeader(String keyword, String rest, boolean isCone) {
        return !draft.columns().isEmpty()
                && !draft.hasColumn(keyword)
                && !rows.containsKey(keyword)
                && (isCone ? CONE.matcher(rest).matches() : rest.isEmpty() || rows.containsKey(rest));
    }

    private void openMatrix(Convention convention, String rowName, int line) {
        MpsRow row = rowName.isEmpty() ? null : MpsRow.declared(rows, rowName, source, line);
        Draft.Sum sum = row == null ? draft.objective : row.sum;
        boolean isObjective = sum.equals(draft.objective);
        if (convention == Convention.QCMATRIX && isObjective) {
            throw source.fault(
                    line,
                    "QCMATRIX must be followed by the name of a constraint; the objective takes QMATRIX or QUADOBJ");
        } else if (!isObjective && (convention == Convention.QUADOBJ || convention == Convention.QMATRIX)) {
            throw source.fault(line, convention + " is for the objective; a constraint takes QCMATRIX");
        } else if (row != null && row.type == 'N' && !isObjective) {
            draft.warn(line, "the products of a row of type N that is not the objective were not used");
        }
        openMatrix = new Matrix(convention, new LinkedHashMap<>());
        if (matrices.putIfAbsent(sum, openMatrix) != null) {
            throw source.fault(
                    line,
                    (isObjective ? "the objective" : "row " + Source.quote(rowName))
                            + " already has a matrix, from line " + sum.productsLine);
        }
        sum.productsLine = line;
    }

    private void openCone(String description, int line) {
        Matcher parts = CONE.matcher(description);
        if (!parts.matches() || !parts.group(2).matches("(?i)R?QUAD")) {
            throw source.fault(
                    line,
                    "after CSECTION, expected a name, a number and QUAD or RQUAD, but found "
                            + Source.quote(description));
        }
        Cone cone = new Cone(parts.group(2).equalsIgnoreCase("RQUAD"), new ArrayList<>());
        cones.add(cone);
        draft.add(parts.group(1), line, cone::condition);
        openMatrix = null;
    }

    void read(List<String> fields, int line) {
        Matrix matrix = openMatrix;
        if (matrix == null ? fields.size() != 1 : fields.size() != 3 && fields.size() != 5) {
            throw source.fault(
                    line,
                    (matrix == null
                                    ? "in CSECTION, expected one variable"
                                    : "in " + matrix.convention() + ", expected two variables and a value")
                            + ", but found " + Source.quote(String.join(" ", fields)));
        }
        Draft.Column first = draft.knownColumn(fields.get(0), line);
        if (matrix == null) {
            cones.get(cones.size() - 1).members().add(first);
            return;
        }
        for (int at = 1; at < fields.size(); at += 2) {
            Cell cell = new Cell(first, draft.knownColumn(fields.get(at), line));
            add(matrix, cell, new Entry(source.coefficient(line, fields.get(at + 1)), line));
        }
    }

    /** Readers add such repeats up, or keep the last, or refuse them, so no reading is safe. */
    private void add(Matrix matrix, Cell cell, Entry entry) {
        Entry same = matrix.entries().get(cell);
        Entry mirror = matrix.entries().get(cell.mirrored());
        if (same != null) {
            throw source.fault(entry.line(), cell.names() + " already have an entry, on line " + same.line());
        } else if (mirror != null && !matrix.convention().listsBothTriangles) {
            throw source.fault(
                    entry.line(),
                    cell.names() + " already have an entry, on line " + mirror.line() + "; " + matrix.convention()
                            + " lists one triangle of the matrix, whereas QMATRIX and QCMATRIX list both");
        }
        matrix.entries().put(cell, entry);
    }

    /** Gives the rows their products. The bounds must have been read. */
    void finish() {
        matrices.forEach((sum, matrix) -> matrix.entries().forEach((cell, entry) -> {
            Convention convention = matrix.convention();
            if (convention.listsBothTriangles) {
                requireSymmetric(matrix, cell);
            }
            int cellsMeant = convention.listsBothTriangles || cell.first().equals(cell.second()) ? 1 : 2;
            sum.products.add(
                    new Draft.Product(cellsMeant * convention.factor * entry.value(), cell.first(), cell.second()));
        }));
        // A rotated cone implies these bounds, and as a product it is convex only with them.
        cones.stream()
                .filter(Cone::isRotated)
                .flatMap(cone -> cone.members().stream().limit(2))
                .forEach(factor -> factor.lower = Math.max(0, factor.lower));
    }

    private void requireSymmetric(Matrix matrix, Cell cell) {
        Entry entry = requireNonNull(matrix.entries().get(cell));
        Entry mirror = matrix.entries().get(cell.mirrored());
        if (Math.abs(entry.value() - (mirror == null ? 0 : mirror.value())) > SYMMETRY * Math.abs(entry.value())) {
            throw source.fault(
                    entry.line(),
                    matrix.convention() + " must list both triangles of a symmetric matrix, but " + cell.names()
                            + " have "
                            + Numbers.format(entry.value()) + ", and in the other order "
                            + (mirror == null
                                    ? "no entry"
                                    : Numbers.format(mirror.value()) + " on line " + mirror.line()));
        }
    }
}
