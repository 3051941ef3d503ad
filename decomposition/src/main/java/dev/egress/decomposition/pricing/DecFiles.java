package dev.egress.decomposition.pricing;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.io.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the blocks of a model from a {@code .dec} file, as GCG writes it. */
public final class DecFiles {
    private static final Set<String> WITH_NUMBER = Set.of("PRESOLVED", "NBLOCKS", "BLOCK", "CONSDEFAULTMASTER");

    private final Path file;
    private final Map<String, List<Constraint>> byName;
    private final Map<Integer, List<Constraint>> blocks = new LinkedHashMap<>();
    private final Set<String> named = new HashSet<>();
    private @Nullable List<Constraint> open;
    private String awaitingNumber = "";
    private int declared = -1;
    private int line;
    private boolean presolved;

    private DecFiles(Model model, Path file) {
        this.file = file;
        this.byName = model.constraints().stream().collect(Collectors.groupingBy(Constraint::name));
    }

    /** Adds the file's blocks to the model, or none if the file is at fault. A constraint that it does not name links them. */
    public static void addBlocks(Model model, Path file) {
        DecFiles reader = new DecFiles(model, file);
        TextFiles.read(file).lines().forEach(reader::readLine);
        if (reader.declared != reader.blocks.size()) {
            throw reader.fault(
                    reader.declared < 0
                            ? "there is no NBLOCKS"
                            : "NBLOCKS is " + reader.declared + ", but there are " + reader.blocks.size());
        }
        reader.blocks.values().forEach(model::addBlock);
    }

    private void readLine(String text) {
        line++;
        String words = text.replace('\u00a0', ' ').strip();
        if (!words.startsWith("\\")) {
            for (StringTokenizer tokens = new StringTokenizer(words); tokens.hasMoreTokens(); ) {
                read(tokens.nextToken());
            }
        }
    }

    private void read(String word) {
        String keyword = word.toUpperCase(Locale.ROOT);
        if (!awaitingNumber.isEmpty()) {
            if (!word.matches("\\d{1,9}")) {
                throw fault("expected a number after " + awaitingNumber + ", but found '" + word + "'");
            }
            readNumber(Integer.parseInt(word));
            awaitingNumber = "";
        } else if (WITH_NUMBER.contains(keyword)) {
            awaitingNumber = keyword;
        } else if (keyword.equals("MASTERCONSS")) {
            open = new ArrayList<>();
        } else if (!byName.containsKey(word)) {
            List<String> known = Stream.of(WITH_NUMBER, Set.of("MASTERCONSS"), byName.keySet())
                    .flatMap(Set::stream)
                    .sorted()
                    .toList();
            throw fault("the model has no constraint '" + word + "'" + InputException.suggestion(word, known)
                    + (presolved
                            ? "; PRESOLVED 1 says that the file describes the model after GCG's presolve, which renames and adds some"
                            : ""));
        } else if (open == null || !named.add(word)) {
            throw fault("constraint '" + word + (open == null ? "' comes before any BLOCK" : "' is named twice"));
        } else {
            open.addAll(byName.get(word));
        }
    }

    private void readNumber(int number) {
        if (awaitingNumber.equals("BLOCK")) {
            open = blocks.computeIfAbsent(number, key -> new ArrayList<>());
        } else if (awaitingNumber.equals("NBLOCKS")) {
            declared = number;
        } else if (awaitingNumber.equals("PRESOLVED") && number <= 1) {
            presolved = number == 1;
        } else if (number != 1) {
            throw fault(awaitingNumber + " " + number
                    + " needs GCG itself; the file must list the blocks of the model as it is written");
        }
    }

    private InputException fault(String cause) {
        return new InputException(file + ", line " + Math.max(1, line) + ": " + cause);
    }
}
