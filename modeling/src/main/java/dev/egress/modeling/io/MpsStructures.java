package dev.egress.modeling.io;

import dev.egress.modeling.PiecewiseLinear;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the MPS sections whose constraints take several lines each: SOS and GENCONS. */
final class MpsStructures {
    private final Source source;
    private final Draft draft;
    private Draft.@Nullable Sum openSet;
    private @Nullable Definition openDefinition;

    MpsStructures(Source source, Draft draft) {
        this.source = source;
        this.draft = draft;
    }

    void readSos(List<String> fields, int line) {
        if (fields.get(0).matches("(?i)S[12]") && !(fields.size() == 2 && Source.isNumber(fields.get(1)))) {
            openSet = new Draft.Sum();
            int nameAt = fields.size() > 2 && fields.get(1).equalsIgnoreCase("SOS") ? 2 : 1;
            String name = fields.size() > nameAt ? fields.get(nameAt) : "sos" + (draft.constraintCount() + 1);
            draft.addSos(name, line, fields.get(0).charAt(1) - '0', openSet);
            return;
        }
        if (openSet == null) {
            throw source.fault(line, "expected S1 or S2 before the members of a set");
        }
        List<String> member = fields.size() == 1 ? List.of(fields.get(0).split(":", -1)) : fields;
        if (member.size() != 2 && member.size() != 3) {
            throw source.fault(
                    line,
                    "in SOS, expected a variable and its weight, but found " + Source.quote(String.join(" ", fields)));
        }
        openSet.add(
                draft.knownColumn(member.get(member.size() - 2), line),
                source.coefficient(line, member.get(member.size() - 1)));
    }

    void readDefinition(List<String> fields, int line) {
        Optional<Definition.Keyword> keyword = Definition.Keyword.named(fields.get(0));
        Definition open = openDefinition;
        if (keyword.isPresent() && fields.size() == 2) {
            openDefinition = new Definition(keyword.get());
            draft.add(fields.get(1), line, openDefinition::condition);
        } else if (open == null || fields.size() != (open.keyword() == Definition.Keyword.PWL ? 2 : 1)) {
            throw source.fault(line, "expected MAX, MIN, ABS or PWL with a name, and then its variables");
        } else if (open.keyword() != Definition.Keyword.PWL) {
            boolean constant = open.keyword().isExtremum() && Source.isNumber(fields.get(0));
            open.columns()
                    .add(
                            constant
                                    ? draft.fixedColumn(source.coefficient(line, fields.get(0)), line)
                                    : draft.knownColumn(fields.get(0), line));
        } else if (open.columns().isEmpty()) {
            open.columns()
                    .addAll(List.of(draft.knownColumn(fields.get(1), line), draft.knownColumn(fields.get(0), line)));
        } else {
            open.breakpoints()
                    .add(new PiecewiseLinear.Breakpoint(
                            source.coefficient(line, fields.get(0)), source.coefficient(line, fields.get(1))));
        }
    }
}
