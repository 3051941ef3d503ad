package dev.egress.experiments.internal;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A place in a YAML or JSON file. Scalars stay text, so that {@code no} and {@code 1.10} are what was written. */
record YamlNode(Path file, Node node) {
    private static final int DEEPEST = 100;
    private static final int MOST_CHARACTERS = 3 << 20;
    private static final int MOST_ALIASES = 50;
    private static final int LONGEST_NUMBER = 100;

    /** Blanks that YAML does not take for such: after a key or a dash, and at the end of a line. */
    private static final Pattern STRING_OR_COMMENT =
            Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|//.*|/\\*(?s:.*?)(?:\\*/|\\z)");

    private static final Pattern ODD_BLANKS = Pattern.compile("(?m)(?<=[:,-]) *+[\\t\\u00a0]\\h*+|(?<!\\h)\\h++$");

    /** Blanks out the comments of JSON, which YAML does not have, and keeps the lines where they are. */
    private static String withoutComments(String json) {
        return STRING_OR_COMMENT
                .matcher(json)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group().startsWith("\"")
                                ? found.group()
                                : found.group().replaceAll("[^\\r\\n]", " ")));
    }

    static YamlNode read(Path file) {
        String written = TextFiles.read(file);
        if (written.length() > MOST_CHARACTERS) {
            throw new InputException(file + ": its text is larger than " + (MOST_CHARACTERS >> 20)
                    + " MB, which is the limit for an experiment");
        }
        // JSON may be indented by tabs, and has none inside its strings.
        String text = ODD_BLANKS
                .matcher(
                        TextFiles.ending(file).equals("json")
                                ? withoutComments(written).replace('\t', ' ')
                                : written)
                .replaceAll(" ");
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(MOST_CHARACTERS)
                .setMaxAliasesForCollections(MOST_ALIASES)
                // The library fails on an emoji that straddles the end of its buffer.
                .setBufferSize(text.length() + 1)
                .build();
        try {
            requireShallow(file, new Parse(settings).parseString(text));
            Node root = new Compose(settings)
                    .composeString(text)
                    .orElseThrow(() -> new InputException(file + ", line 1: the file is empty"));
            return new YamlNode(file, root);
        } catch (MarkedYamlEngineException e) {
            String hint = String.valueOf(e.getContext()).contains("alias")
                            || e.getProblem().contains("alias")
                    ? "; put a glob that starts with * in quotes"
                    : "";
            throw new InputException(
                    place(file, e.getProblemMark()) + "not valid YAML or JSON: " + e.getProblem() + hint, e);
        } catch (ReaderException e) {
            long line = (text.substring(0, Math.max(0, text.indexOf(e.getCodePoint()))) + ".")
                    .lines()
                    .count();
            throw new InputException(file + ", line " + line + ": there is a control character in the text", e);
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new InputException(file + ": not valid YAML or JSON: " + e.getMessage(), e);
        }
    }

    /** Looks at the events first, because composing them takes a stack frame for each level. */
    private static void requireShallow(Path file, Iterable<Event> events) {
        int depth = 0;
        for (Event event : events) {
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > DEEPEST) {
                throw new InputException(
                        place(file, event.getStartMark()) + "it is nested more than " + DEEPEST + " levels deep");
            }
        }
    }

    private static String place(Path file, Optional<Mark> mark) {
        return file + mark.map(found -> ", line " + (found.getLine() + 1)).orElse("") + ": ";
    }

    /** The start of a message about this node. */
    String place() {
        return place(file, node.getStartMark());
    }

    InputException fault(String cause) {
        return new InputException(place() + cause);
    }

    /** Does the work, and puts this place before any complaint of it. */
    <T> T check(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new InputException(place() + e.getMessage(), e);
        }
    }

    boolean isMapping() {
        return node instanceof MappingNode;
    }

    String text() {
        if (node instanceof ScalarNode scalar && !scalar.getValue().isEmpty()) {
            return scalar.getValue();
        }
        throw fault(node instanceof ScalarNode ? "a value is missing" : "expected one value, not a list or a mapping");
    }

    double number() {
        return decimal("a number").doubleValue();
    }

    long whole(long most) {
        BigDecimal value = decimal("a whole number");
        if (value.signum() < 0
                || value.compareTo(BigDecimal.valueOf(most)) > 0
                || value.stripTrailingZeros().scale() > 0) {
            throw fault("expected a whole number from 0 to " + most + ", but found '" + text() + "'");
        }
        return value.longValue();
    }

    private BigDecimal decimal(String wanted) {
        if (text().length() > LONGEST_NUMBER) {
            throw fault("expected " + wanted + ", but found more than " + LONGEST_NUMBER + " characters");
        }
        try {
            return new BigDecimal(text().strip());
        } catch (NumberFormatException e) {
            throw fault("expected " + wanted + ", but found '" + text() + "'"
                    + (text().contains(",") ? "; use a decimal point, and no separator of thousands" : ""));
        }
    }

    /** The elements of a list, or else this node alone. */
    List<YamlNode> elements() {
        if (!(node instanceof SequenceNode list)) {
            return List.of(this);
        } else if (list.getValue().isEmpty()) {
            throw fault("the list is empty");
        }
        return list.getValue().stream()
                .map(element -> new YamlNode(file, element))
                .toList();
    }

    /** The entries of a mapping in their order. The keys must be among those given, unless none are. */
    Map<String, YamlNode> entries(String... allowed) {
        if (!(node instanceof MappingNode mapping)) {
            throw fault("expected keys with values");
        }
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            YamlNode key = new YamlNode(file, entry.getKeyNode());
            String written = key.text().replace('\u00a0', ' ').strip();
            String name = Stream.of(allowed)
                    .filter(written::equalsIgnoreCase)
                    .findFirst()
                    .orElse(written);
            if (allowed.length > 0 && !List.of(allowed).contains(name)) {
                throw key.fault(String.valueOf(
                        InputException.unknown("key", name, List.of(allowed)).getMessage()));
            } else if (entries.put(name, new YamlNode(file, entry.getValueNode())) != null) {
                throw key.fault("the key '" + name + "' is given twice");
            }
        }
        return entries;
    }
}
