package dev.egress.experiments.internal;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A place in a YAML or JSON file. Scalars stay text, so that {@code no} and {@code 1.10} are what was written. */
record YamlNode(Path file, Node node) {
    static YamlNode read(Path file) {
        String text = TextFiles.read(file, null);
        try {
            // JSON may be indented by tabs, and has none inside its strings.
            Node root = new Compose(LoadSettings.builder().build())
                    .composeString(TextFiles.ending(file).equals("json") ? text.replace('\t', ' ') : text)
                    .orElseThrow(() -> new InputException(file + ", line 1: the file is empty"));
            return new YamlNode(file, root);
        } catch (MarkedYamlEngineException e) {
            String hint = String.valueOf(e.getContext()).contains("alias")
                            || e.getProblem().contains("alias")
                    ? "; put a glob that starts with * in quotes"
                    : "";
            throw new InputException(
                    place(file, e.getProblemMark()) + "not valid YAML or JSON: " + e.getProblem() + hint, e);
        } catch (YamlEngineException | StackOverflowError e) {
            throw new InputException(
                    file + ": not valid YAML or JSON: "
                            + Objects.requireNonNullElse(e.getMessage(), "it is nested too deeply"),
                    e);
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
        try {
            return new BigDecimal(text());
        } catch (NumberFormatException e) {
            throw fault("expected " + wanted + ", but found '" + text() + "'");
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
            if (allowed.length > 0 && !List.of(allowed).contains(key.text())) {
                throw key.fault(String.valueOf(InputException.unknown("key", key.text(), List.of(allowed))
                        .getMessage()));
            } else if (entries.put(key.text(), new YamlNode(file, entry.getValueNode())) != null) {
                throw key.fault("the key '" + key.text() + "' is given twice");
            }
        }
        return entries;
    }
}
