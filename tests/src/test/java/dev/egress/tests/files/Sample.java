package dev.egress.tests.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;

/**
 * Clean files, and what a reader makes of them.
 *
 * @param varied the name of the file that the tests change
 */
record Sample(String name, Syntax syntax, String varied, Map<String, String> files, Reader reader) {
    enum Syntax {
        JSON,
        /** What a campaign keeps for itself, and nobody types. */
        STORED_JSON,
        YAML,
        TABLE,
        /** A table without a header. */
        MATRIX,
        TNTP,
        /** Numbers between blanks. */
        NUMBERS,
        /** MPS, LP and their relatives. */
        KEYWORDS
    }

    @FunctionalInterface
    interface Reader {
        /** All that was read, as text. {@code files} gives the path of each of the sample's files by its name. */
        String read(Function<String, Path> files) throws IOException;
    }

    String text() {
        return requireNonNull(files.get(varied));
    }

    void writeInto(Path folder) throws IOException {
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path path = folder.resolve(file.getKey());
            Files.createDirectories(requireNonNull(path.getParent()));
            Files.writeString(path, file.getValue());
        }
    }

    /** Reads the files in the folder, with these bytes for the varied one. */
    String read(Path folder, byte[] content) throws IOException {
        Files.write(folder.resolve(varied), content);
        return reader.read(folder::resolve);
    }

    @Override
    public String toString() {
        return name + " " + varied.substring(varied.lastIndexOf('/') + 1);
    }
}
