package dev.egress.plugin;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Makes instances from files of other formats. */
public final class Importer<I> {
    private final String description;
    private final Configured<I, ?> configured;

    /** A file's content, and its name for messages. */
    public record Source(String name, String text) {

        public static Source of(Path file) {
            return new Source(file.toString(), TextFiles.read(file));
        }
    }

    private record Configured<I, O extends Record>(O defaults, BiFunction<List<Path>, O, I> reader) {
        I read(List<Path> paths, List<Setting> settings) {
            return reader.apply(paths, Json.override(defaults, settings));
        }
    }

    private Importer(String description, Configured<I, ?> configured) {
        this.description = description;
        this.configured = configured;
    }

    /**
     * An importer whose options are the components of a record.
     *
     * @param description which files it takes, for {@code list}
     * @param reader refuses bad input with an {@link IllegalArgumentException} that names the file and the place
     */
    public static <I, O extends Record> Importer<I> of(
            String description, O defaults, BiFunction<List<Source>, O, I> reader) {
        return ofPaths(
                description,
                defaults,
                (files, options) -> reader.apply(files.stream().map(Source::of).toList(), options));
    }

    /** An importer that finds its own files, such as those of a folder. */
    public static <I, O extends Record> Importer<I> ofPaths(
            String description, O defaults, BiFunction<List<Path>, O, I> reader) {
        return new Importer<>(description, new Configured<>(defaults, reader));
    }

    public String description() {
        return description;
    }

    public List<Setting> options() {
        return Json.settings(configured.defaults());
    }

    public I read(List<Path> files, List<Setting> settings) {
        try {
            return TextFiles.withinMemory(
                    files.stream().map(Path::toString).collect(Collectors.joining(", ")),
                    () -> configured.read(files, settings));
        } catch (IllegalArgumentException refusal) {
            throw new InputException(String.valueOf(refusal.getMessage()), refusal);
        }
    }
}
