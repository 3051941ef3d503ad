package dev.egress.experiments.internal;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the files that a pattern names. {@code *} stays within a folder, and {@code **} goes into those below. */
final class Globs {
    private static final Pattern WILD = Pattern.compile("[*?\\[{]");

    private Globs() {}

    /** In order of their names. A file that is called exactly what the pattern says is the only match. */
    static List<Path> matching(Path folder, String glob) {
        try {
            if (!WILD.matcher(glob).find() || isFile(folder, glob)) {
                return List.of(folder.resolve(glob));
            }
            Matcher firstWild = WILD.matcher(glob);
            int plainEnd = firstWild.find() ? glob.lastIndexOf('/', firstWild.start()) + 1 : 0;
            List<Path> found = walk(folder.resolve(glob.substring(0, plainEnd)), glob.substring(plainEnd));
            if (found.isEmpty()) {
                throw new InputException("no file matches '" + glob + "' from "
                        + folder.toAbsolutePath().normalize());
            }
            return found;
        } catch (PatternSyntaxException e) {
            throw new InputException("the glob '" + glob + "' is malformed: " + e.getDescription(), e);
        } catch (InvalidPathException | IOException | UncheckedIOException e) {
            throw new InputException("cannot search for '" + glob + "': " + e.getMessage(), e);
        }
    }

    private static boolean isFile(Path folder, String name) {
        try {
            return Files.isRegularFile(folder.resolve(name));
        } catch (InvalidPathException onWindows) {
            return false;
        }
    }

    /** So that {@code *.mps} does not pass over {@code A.MPS}. */
    private static Path withSmallEnding(Path file) {
        String name = String.valueOf(file.getFileName());
        String stem = TextFiles.stem(file);
        return file.resolveSibling(stem + name.substring(stem.length()).toLowerCase(Locale.ROOT));
    }

    private static List<Path> walk(Path base, String glob) throws IOException {
        // In a shell, **/ also stands for no folder at all.
        PathMatcher matcher = base.getFileSystem()
                .getPathMatcher("glob:" + (glob.contains("{") ? glob : glob.replace("**/", "{,**/}")));
        if (!Files.isDirectory(base)) {
            return List.of();
        }
        int depth = glob.contains("**") ? Integer.MAX_VALUE : glob.split("/", -1).length;
        try (Stream<Path> files = Files.walk(base, depth, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> Files.isRegularFile(file)
                            && !String.valueOf(file.getFileName()).startsWith(".")
                            && (matcher.matches(base.relativize(file))
                                    || matcher.matches(base.relativize(withSmallEnding(file)))))
                    .sorted()
                    .toList();
        }
    }
}
