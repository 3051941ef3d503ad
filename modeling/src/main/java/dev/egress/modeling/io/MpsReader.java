package dev.egress.modeling.io;

import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Sense;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads MPS files, with the sections for products, cones, ordered sets, indicators and general constraints. */
final class MpsReader {
    private enum Section {
        NAME,
        OBJSENSE,
        OBJNAME,
        ROWS,
        LAZYCONS,
        USERCUTS,
        COLUMNS,
        RHS,
        RANGES,
        BOUNDS,
        SOS,
        INDICATORS,
        GENCONS,
        /** Stands for all those of {@link MpsQuadratics}. */
        QUADOBJ,
        ENDATA
    }

    private static final int LONGEST_KEYWORD = Section.INDICATORS.name().length();
    private static final Map<String, Section> SECTIONS =
            Arrays.stream(Section.values()).collect(Collectors.toMap(Section::name, section -> section));

    private final Source source;
    private final MpsComments comments;
    private final MpsFields layout;
    private final Draft draft;
    private final MpsBounds bounds;
    private final MpsStructures structures;
    private final MpsQuadratics quadratics;
    private final MpsSetName rightHandSides;
    private final MpsSetName ranges;
    private final Map<String, MpsRow> rows = new HashMap<>();
    private final Set<Section> seen = EnumSet.noneOf(Section.class);
    private @Nullable Section section;
    private int line;

    private @Nullable String objectiveName;
    private boolean hasObjective;
    private boolean inIntegerBlock;
    private @Nullable CommentedSense commentedSense;
    private @Nullable String lastColumnName;
    private Draft.@Nullable Column newestColumn;

    private MpsReader(Source source, MpsFields layout) {
        this.source = source;
        this.layout = layout;
        this.draft = new Draft(source);
        this.comments = new MpsComments(draft, rows::containsKey);
        this.bounds = new MpsBounds(source, draft);
        this.structures = new MpsStructures(source, draft);
        this.quadratics = new MpsQuadratics(source, draft, rows);
        this.rightHandSides = new MpsSetName(draft, "RHS");
        this.ranges = new MpsSetName(draft, "RANGES");
    }

    /** Tries the free form, then the fixed one. If both fail, the one that got further knows the real fault. */
    static Model read(Source source) {
        Draft draft;
        try {
            draft = new MpsReader(source, MpsFields.FREE).parse();
        } catch (Source.Fault asFree) {
            try {
                draft = new MpsReader(source, MpsFields.FIXED).parse();
            } catch (Source.Fault asFixed) {
                throw asFixed.line > asFree.line ? asFixed : asFree;
            }
        }
        return draft.build();
    }

    private Draft parse() {
        Iterator<String> lines = source.text().lines().iterator();
        while (section != Section.ENDATA) {
            if (!lines.hasNext()) {
                throw fault(
                        line == 0 ? "the file is empty" : "the file ends without ENDATA, so it is probably cut short");
            }
            line++;
            readLine(lines.next());
        }
        readAfterTheEnd(lines);
        if (commentedSense != null) {
            commentedSense.applyTo(draft, seen.contains(Section.OBJSENSE));
        }
        if (!seen.contains(Section.ROWS) || !seen.contains(Section.COLUMNS)) {
            throw fault("the file has no " + (seen.contains(Section.ROWS) ? "COLUMNS" : "ROWS") + " section");
        }
        if (objectiveName != null && !hasObjective) {
            throw fault("OBJNAME names " + Source.quote(objectiveName) + ", which is not a row of type N");
        }
        bounds.finish();
        quadratics.finish();
        return draft;
    }

    private void readLine(String text) {
        if (text.isBlank()) {
            return;
        }
        List<String> fields = MpsComments.withStarredNameJoined(layout.split(text));
        if (!fields.isEmpty() && MpsComments.isMarked(fields.get(0)) && !isMarkedData(fields, text)) {
            if (!seen.contains(Section.ROWS)) {
                CommentedSense.in(text, line).ifPresent(found -> commentedSense = found);
            }
        } else if (!readHeader(text)) {
            boolean newNameIsSecond = section == Section.ROWS
                    || section == Section.LAZYCONS
                    || section == Section.USERCUTS
                    || section == Section.BOUNDS
                    || section == Section.SOS
                    || section == Section.GENCONS;
            int nameAt =
                    section == Section.SOS && fields.size() > 2 && fields.get(1).equalsIgnoreCase("SOS") ? 2 : 1;
            boolean isNamed = newNameIsSecond
                    && fields.size() > nameAt
                    && !fields.get(nameAt).equals("$");
            List<String> data = comments.withoutTrailing(fields, isNamed ? nameAt + 1 : 1, line);
            readData(section == Section.COLUMNS ? withColumnName(data, text) : data);
        }
    }

    private boolean isMarkedData(List<String> fields, String text) {
        boolean indented = Character.isWhitespace(text.charAt(0));
        if (section == Section.OBJNAME) {
            return objectiveName == null
                    && fields.size() == 1
                    && fields.get(0).length() > 1
                    && (indented || text.startsWith("$"));
        }
        boolean takesNewName = section == Section.COLUMNS
                || section == Section.RHS
                || section == Section.RANGES
                || section == Section.SOS;
        return comments.isData(fields, indented, takesNewName, line);
    }

    /** A blank name continues the line before, as GLPK writes it. */
    private List<String> withColumnName(List<String> fields, String text) {
        String last = lastColumnName;
        return last != null
                        && !fields.isEmpty()
                        && fields.size() % 2 == 0
                        && MpsFields.hasBlankName(text)
                        && rows.containsKey(fields.get(0))
                ? Stream.concat(Stream.of(last), fields.stream()).toList()
                : fields;
    }

    /** Older versions of CPLEX put the objective's matrix after ENDATA, like a second file. */
    private void readAfterTheEnd(Iterator<String> rest) {
        int end = line;
        while (rest.hasNext()) {
            String text = rest.next();
            line++;
            if (section == Section.QUADOBJ || quadratics.readHeader(text, line)) {
                boolean isHeader = section != Section.QUADOBJ;
                section = text.strip().equalsIgnoreCase("ENDATA") ? Section.ENDATA : Section.QUADOBJ;
                readLine(isHeader || section == Section.ENDATA ? "" : text);
            } else if (!text.isBlank() && !text.startsWith("*") && !text.startsWith("NAME")) {
                draft.warn(end, "the text after ENDATA was not read");
                break;
            }
        }
        if (section != Section.ENDATA) {
            throw fault("the matrix after ENDATA has no ENDATA of its own, so the file is probably cut short");
        }
        line = end;
    }

    private boolean readHeader(String text) {
        if (quadratics.readHeader(text, line)) {
            section = Section.QUADOBJ;
            return true;
        } else if (Character.isWhitespace(text.charAt(0)) && !isIndentedHeader(text.strip())) {
            return false;
        }
        List<String> all = MpsFields.FREE.split(text);
        List<String> words = all.indexOf("$") > 0 ? all.subList(0, all.indexOf("$")) : all;
        String keyword = words.get(0).toUpperCase(Locale.ROOT);
        Section next = SECTIONS.get(keyword);
        // The free form lets data start in the first column, and a set may be named like its section.
        boolean isData = next == null
                ? words.size() > 1 || section == Section.OBJSENSE
                : words.size() > 2 && next != Section.NAME;
        if (section != null && (isData || (next == Section.NAME && seen.contains(Section.ROWS)))) {
            return false;
        }
        if (next == null) {
            throw fault("unknown section " + Source.quote(words.get(0))
                    + InputException.suggestion(keyword, new TreeSet<>(SECTIONS.keySet())));
        }
        if (!seen.add(next)) {
            throw fault("section " + next + " comes twice");
        }
        section = next;
        if (next == Section.NAME && words.size() > 1) {
            draft.name = words.get(1);
        } else if ((next == Section.OBJSENSE || next == Section.OBJNAME) && words.size() > 1) {
            readData(words.subList(1, 2));
        }
        return true;
    }

    /** A lone word can be data only where it names the objective or an operand. */
    private boolean isIndentedHeader(String text) {
        if (section == null) {
            return true;
        }
        Section named = text.length() > LONGEST_KEYWORD ? null : SECTIONS.get(text.toUpperCase(Locale.ROOT));
        return named != null
                && named != Section.QUADOBJ
                && !(section == Section.OBJNAME && objectiveName == null)
                && !(section == Section.GENCONS && draft.hasColumn(text));
    }

    private void readData(List<String> fields) {
        if (fields.isEmpty()) {
            return;
        }
        if (section == null || section == Section.NAME) {
            throw fault("expected a section such as ROWS, but found " + Source.quote(fields.get(0)));
        }
        switch (section) {
            case OBJSENSE -> {
                expect(fields.size() == 1, "MIN or MAX alone", fields);
                draft.sense = sense(fields.get(0));
            }
            case OBJNAME -> objectiveName = fields.get(0);
            case ROWS, LAZYCONS, USERCUTS -> readRow(fields);
            case COLUMNS -> readColumn(fields);
            case RHS -> readRowValues(fields, rightHandSides, this::setRightHandSide);
            case RANGES -> readRowValues(fields, ranges, this::setRange);
            case BOUNDS -> bounds.read(fields, line);
            case SOS -> structures.readSos(fields, line);
            case QUADOBJ -> quadratics.read(fields, line);
            case INDICATORS -> readIndicator(fields);
            default -> structures.readDefinition(fields, line);
        }
    }

    private Sense sense(String word) {
        return switch (word.toUpperCase(Locale.ROOT)) {
            case "MAX", "MAXIMIZE", "MAXIMISE" -> Sense.MAXIMIZE;
            case "MIN", "MINIMIZE", "MINIMISE" -> Sense.MINIMIZE;
            default -> throw fault("OBJSENSE must be MIN or MAX, not " + Source.quote(word));
        };
    }

    private void readRow(List<String> fields) {
        expect(
                fields.size() == 2 && fields.get(0).matches("(?i)[NLGE]"),
                "a row type (N, L, G or E) and a name",
                fields);
        char type = Character.toUpperCase(fields.get(0).charAt(0));
        String name = fields.get(1);
        boolean isObjective = type == 'N' && !hasObjective && (objectiveName == null || objectiveName.equals(name));
        MpsRow row = new MpsRow(type, isObjective ? draft.objective : new Draft.Sum());
        if (rows.putIfAbsent(name, row) != null) {
            throw fault("row " + Source.quote(name) + " is declared twice");
        }
        hasObjective |= isObjective;
        if (!isObjective) {
            draft.addRow(name, line, row.sum, row::condition);
        }
    }

    private void readColumn(List<String> fields) {
        if (fields.size() == 3 && fields.get(1).equalsIgnoreCase("'MARKER'")) {
            inIntegerBlock = fields.get(2).equalsIgnoreCase("'INTORG'");
            expect(
                    inIntegerBlock || fields.get(2).equalsIgnoreCase("'INTEND'"),
                    "the marker 'INTORG' or 'INTEND'",
                    fields);
            return;
        }
        expect(fields.size() == 3 || fields.size() == 5, "a variable, then one or two pairs of row and value", fields);
        lastColumnName = fields.get(0);
        int known = draft.columns().size();
        Draft.Column column = draft.column(fields.get(0), line);
        if (draft.columns().size() > known) {
            newestColumn = column;
        }
        column.integer |= inIntegerBlock;
        for (int at = 1; at < fields.size(); at += 2) {
            if (!row(fields.get(at))
                    .add(column, source.coefficient(line, fields.get(at + 1)), column.equals(newestColumn))) {
                throw fault("variable " + Source.quote(column.name) + " has two entries in row "
                        + Source.quote(fields.get(at)));
            }
        }
    }

    private void readRowValues(List<String> fields, MpsSetName setName, BiConsumer<String, String> assign) {
        expect(fields.size() >= 2 && fields.size() <= 5, "a set name, then one or two pairs of row and value", fields);
        int first = fields.size() % 2;
        if (!setName.admits(first == 1 ? fields.get(0) : null, line)) {
            return;
        }
        for (int at = first; at < fields.size(); at += 2) {
            assign.accept(fields.get(at), fields.get(at + 1));
        }
    }

    private void setRightHandSide(String name, String value) {
        MpsRow row = row(name);
        if (row.rightHandSide != null && row.rightHandSide != source.bound(line, value)) {
            throw fault("row " + Source.quote(name) + " has two right-hand sides");
        }
        row.rightHandSide = source.bound(line, value);
        if (row.sum.equals(draft.objective)) {
            draft.objective.constant = -source.coefficient(line, value);
        }
    }

    private void setRange(String name, String value) {
        MpsRow row = row(name);
        if (row.range != null) {
            throw fault("row " + Source.quote(name) + " has two ranges");
        }
        if (row.type == 'N') {
            draft.warn(line, "a range on a row of type N has no meaning, and was not used");
        }
        double rough = source.bound(line, value);
        boolean plain = rough != 0 && Double.isFinite(rough) && value.length() < 1000;
        row.range = plain
                ? new BigDecimal(value.replace('d', 'e').replace('D', 'e'))
                : BigDecimal.valueOf(Math.max(-1e30, Math.min(1e30, rough)));
    }

    private void readIndicator(List<String> fields) {
        expect(
                fields.size() == 4
                        && fields.get(0).equalsIgnoreCase("IF")
                        && fields.get(3).matches("[01]"),
                "IF, a row, a variable and 0 or 1",
                fields);
        MpsRow row = row(fields.get(1));
        if (row.type == 'N' && row.sum.equals(draft.objective)) {
            throw fault("the objective cannot have an indicator");
        } else if (row.sum.trigger != null) {
            throw fault("row " + Source.quote(fields.get(1)) + " has two indicators");
        }
        row.sum.trigger = draft.knownColumn(fields.get(2), line);
        row.sum.onOne = fields.get(3).equals("1");
    }

    private MpsRow row(String name) {
        return MpsRow.declared(rows, name, source, line);
    }

    private void expect(boolean holds, String wanted, List<String> fields) {
        if (!holds) {
            throw fault(
                    "in " + section + ", expected " + wanted + ", but found " + Source.quote(String.join(" ", fields)));
        }
    }

    private Source.Fault fault(String cause) {
        return source.fault(Math.max(1, line), cause);
    }
}
