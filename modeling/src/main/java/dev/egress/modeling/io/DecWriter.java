package dev.egress.modeling.io;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the blocks that a model names, in GCG's format. */
final class DecWriter {
    /** One word that is neither a comment nor a keyword. */
    private static final Pattern WRITABLE = Pattern.compile(
            "(?!(PRESOLVED|NBLOCKS|BLOCK|MASTERCONSS|CONSDEFAULTMASTER)$)(?!\\\\)[^\\s\\h]+", Pattern.CASE_INSENSITIVE);

    private DecWriter() {}

    static String text(Model model) {
        Map<String, Set<Constraint>> byName =
                model.constraints().stream().collect(Collectors.groupingBy(Constraint::name, Collectors.toSet()));
        StringBuilder text =
                new StringBuilder("PRESOLVED\n0\nNBLOCKS\n" + model.blocks().size() + "\n");
        Set<String> written = new HashSet<>();
        int number = 0;
        for (List<Constraint> block : model.blocks()) {
            text.append("BLOCK ").append(++number).append('\n');
            Set<Constraint> members = Set.copyOf(block);
            for (Constraint row : block) {
                if (!WRITABLE.matcher(row.name()).matches()) {
                    throw unwritable(row, "it is not one word, or is a keyword or a comment there");
                } else if (!members.containsAll(byName.getOrDefault(row.name(), Set.of()))) {
                    throw unwritable(row, "a constraint outside its block has it too");
                } else if (written.add(row.name())) {
                    text.append(row.name()).append('\n');
                }
            }
        }
        // A constraint that the file does not name belongs to the master anyway.
        text.append("MASTERCONSS\n");
        model.constraints().stream()
                .map(Constraint::name)
                .filter(name -> WRITABLE.matcher(name).matches() && written.add(name))
                .forEach(name -> text.append(name).append('\n'));
        return text.toString();
    }

    private static InputException unwritable(Constraint row, String cause) {
        return new InputException(
                "a .dec file cannot hold the name '" + row.name() + "', because " + cause + "; rename the constraint");
    }
}
