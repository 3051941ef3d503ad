package dev.egress.plugin;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An instance's file, read once, so that its hash is that of what was solved. */
public final class InstanceFile {
    /** The version of the JSON form of instances. */
    static final int FORMAT = 1;

    private static final List<String> OWN_FIELDS = List.of("format", "problem");

    private static final Pattern OBJECT_START = Pattern.compile("(?s)(?:\\s++|(?://|#)[^\\n]*+|(?>/\\*.*?\\*/))*+\\{");

    private final Path path;
    private final String text;
    private @Nullable JsonDocument document;
    private @Nullable String hash;

    private InstanceFile(Path path, String text) {
        this.path = path;
        this.text = text;
    }

    public static InstanceFile read(Path path) {

        return new InstanceFile(path, TextFiles.read(path));
    }

    /** An instance as the text of its JSON file. */
    public static <I> String toJson(Problem<I, ?> problem, I instance) {
        ObjectNode root =
                JsonNodeFactory.instance.objectNode().put("format", FORMAT).put("problem", problem.name());
        root.setAll((ObjectNode) Json.toTree(instance));
        return Json.toText(root);
    }

    public Path path() {
        return path;
    }

    public String text() {
        return text;
    }

    /** Binds the JSON to a record. The fields {@code format} and {@code problem} are the tools' own. */
    public <T> T json(Class<T> type) {
        document().requireFormat(FORMAT);
        return document().bindWithout(OWN_FIELDS, type);
    }

    /**
     * Binds JSON to a record, and gives any other text to a reader of the problem's own format.
     *
     * @param reader takes the file's name and text, and refuses bad input with an {@link IllegalArgumentException} that
     * names both file and place
     */
    public <T> T jsonOrText(Class<T> type, BiFunction<String, String, T> reader) {
        if (isJson()) {
            return json(type);
        }
        try {
            return reader.apply(path.toString(), text);
        } catch (IllegalArgumentException refusal) {
            throw new InputException(String.valueOf(refusal.getMessage()), refusal);
        }
    }

    <I> I instanceOf(Problem<I, ?> problem) {
        return TextFiles.withinMemory(path.toString(), () -> problem.read(this));
    }

    private boolean isJson() {
        return TextFiles.ending(path).equals("json")
                || OBJECT_START.matcher(text).lookingAt();
    }

    /** The SHA-256 of the text in UTF-8 with line feeds, which neither gzip nor a Windows checkout changes. */
    String hash() {
        if (hash == null) {
            hash = hashOf(text);
        }
        return hash;
    }

    /** The hash of an instance: that of its file or, if it has several parts, that of their hashes, one on each line. */
    <I> String hashAs(Problem<I, ?> problem, I instance) {
        List<Path> parts = problem.parts(instance);
        return parts.isEmpty()
                ? hash()
                : hashOf(parts.stream().map(part -> read(part).hash() + "\n").collect(Collectors.joining()));
    }

    private static String hashOf(String text) {
        try {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            return "sha256:"
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    Optional<String> declaredProblem() {
        return isJson() ? Optional.ofNullable(document().problem()) : Optional.empty();
    }

    /** Refuses a file whose field {@code problem} is mistyped. */
    void refuseMistypedProblem() {
        if (isJson()) {
            document().refuseSlipsFor(List.of("problem"));
        }
    }

    private JsonDocument document() {
        if (document == null) {
            JsonDocument parsed = JsonDocument.parse(path.toString(), text);
            parsed.respell(OWN_FIELDS);
            document = parsed;
        }
        return document;
    }
}
