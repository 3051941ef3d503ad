package dev.egress.models.smps;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.InstanceFile;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The three files of a program, found from any one of them or from a list. The last two are named from the core's folder. */
record SmpsFiles(Path core, String time, String stoch) {
    private enum Part {
        CORE("cor core mps"),
        TIME("tim time"),
        STOCH("sto stoch");

        private final String endings;

        Part(String endings) {
            this.endings = endings;
        }

        List<String> endings() {
            return List.of(endings.split(" ", -1));
        }

        static Optional<Part> of(Path file) {
            return Arrays.stream(values())
                    .filter(part -> part.endings().contains(TextFiles.ending(file)))
                    .findFirst();
        }

        /** The file of the same stem, with the first of its endings that exists. */
        Path beside(Path other) {
            String stem = TextFiles.stem(other) + ".";
            return endings().stream()
                    .map(ending -> TextFiles.find(other.resolveSibling(stem + ending)))
                    .filter(Files::exists)
                    .findFirst()
                    .orElse(other.resolveSibling(stem + endings().get(0)));
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT) + " file";
        }
    }

    static SmpsFiles of(InstanceFile file) {
        Map<Part, Path> files = new EnumMap<>(Part.class);
        if (TextFiles.ending(file.path()).equals("smps")) {
            readList(file, files);
        } else {
            files.put(Part.of(file.path()).orElse(Part.CORE), file.path());
            Arrays.stream(Part.values())
                    .forEach(part -> files.computeIfAbsent(part, absent -> absent.beside(file.path())));
        }
        Path core = Objects.requireNonNull(files.get(Part.CORE));
        return new SmpsFiles(
                core,
                fromFolderOf(core, Objects.requireNonNull(files.get(Part.TIME))),
                fromFolderOf(core, Objects.requireNonNull(files.get(Part.STOCH))));
    }

    private static String fromFolderOf(Path core, Path file) {
        return Objects.equals(core.getParent(), file.getParent())
                ? String.valueOf(file.getFileName())
                : file.toAbsolutePath().toString();
    }

    /** A list names one file on each line, from its own folder. A file without a known ending is the next part that is missing. */
    private static void readList(InstanceFile list, Map<Part, Path> files) {
        int number = 0;
        for (String line : list.text().lines().map(String::strip).toList()) {
            String place = list.path() + ", line " + ++number + ": ";
            if (line.isEmpty() || line.startsWith("*") || line.startsWith("#")) {
                continue;
            }
            Path file;
            try {
                file = TextFiles.find(list.path().resolveSibling(line));
            } catch (InvalidPathException e) {
                throw new InputException(place + "this is not the name of a file", e);
            }
            Part part = Part.of(file)
                    .or(() -> Arrays.stream(Part.values())
                            .filter(next -> !files.containsKey(next))
                            .findFirst())
                    .orElseThrow(() -> new InputException(place + "the list already names three files"));
            if (!Files.exists(file)) {
                throw new InputException(place + "there is no file " + file);
            } else if (files.put(part, file) != null) {
                throw new InputException(place + "this is a second " + part);
            }
        }
        for (Part part : Part.values()) {
            if (!files.containsKey(part)) {
                throw new InputException(list.path() + ": the list names no " + part);
            }
        }
    }
}
