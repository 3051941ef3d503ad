package dev.egress.solvers.internal;

import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** The user's folder of unpacked libraries. Any number of processes may fill it at once. */
final class LibraryCache {
    private LibraryCache() {}

    interface Content {
        InputStream open() throws IOException;
    }

    /** Empty if Java cannot name it, as when its path has an accent and the locale is plain ASCII. */
    static Optional<Path> userRoot() {
        try {
            return Optional.of(
                    variable("EGRESS_CACHE").orElseGet(LibraryCache::usualRoot).toAbsolutePath());
        } catch (InvalidPathException unnameable) {
            return Optional.empty();
        }
    }

    private static Path usualRoot() {
        return variable(Platform.isWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME")
                .orElseGet(
                        () -> Path.of(System.getProperty("user.home"), Platform.isMac() ? "Library/Caches" : ".cache"))
                .resolve("egress");
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }

    /** The preferred folder or, if no library could be written there and loaded, a {@linkplain #temporary temporary} one. */
    static Path open(Path preferred) throws IOException {
        File folder = preferred.toFile();
        boolean usable =
                (folder.mkdirs() || folder.isDirectory()) && Files.isWritable(preferred) && allowsPrograms(folder);
        return usable ? preferred : temporary();
    }

    /** On a file system that is mounted noexec, no file counts as executable. */
    private static boolean allowsPrograms(File folder) throws IOException {
        File probe = new File(folder, "executable");
        if (!probe.canExecute()) {
            probe.createNewFile();
            probe.setExecutable(true);
        }
        return probe.canExecute();
    }

    /** A private folder that lasts as long as the process. */
    static Path temporary() throws IOException {
        Path temporary = Files.createTempDirectory("egress-natives");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(temporary.toFile())));
        return temporary;
    }

    private static void discard(File folder) {
        File[] files = folder.listFiles();
        Stream.concat(files == null ? Stream.empty() : Arrays.stream(files), Stream.of(folder))
                .forEach(File::delete);
    }

    /** Puts the file in place in one step, unless it is there already with the right size. */
    static Path install(Path file, long size, Content content) throws IOException {
        if (isWhole(file, size)) {
            return file;
        }
        Path draft = Files.createTempFile(file.getParent(), "unpacking", ".tmp");
        try (InputStream in = content.open()) {
            Files.copy(in, draft, StandardCopyOption.REPLACE_EXISTING);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // Windows refuses to replace a library that another process has just installed and loaded.
            if (!isWhole(file, size)) {
                throw e;
            }
        } finally {
            Files.deleteIfExists(draft);
        }
        return file;
    }

    private static boolean isWhole(Path file, long size) throws IOException {
        return Files.isRegularFile(file) && Files.size(file) == size;
    }
}
