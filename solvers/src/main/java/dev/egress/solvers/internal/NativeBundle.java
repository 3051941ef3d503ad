package dev.egress.solvers.internal;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.egress.modeling.SolverException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** The native libraries in OR-Tools' jar for this platform. Each is unpacked once, and only when it is needed. */
public final class NativeBundle {
    public static final String VERSION = "9.15.6755";

    private static final String FOLDER = "ortools-" + Platform.RESOURCE_PREFIX;
    private static final String JNA_FOLDER = "jna.tmpdir";
    private static final String JNI_LIBRARY = System.mapLibraryName("jniortools");

    /** Windows does not look for a library's dependencies beside it, so these are loaded first, in this order. */
    private static final List<String> WINDOWS_DEPENDENCIES = List.of(
            "zlib1", "bz2", "abseil_dll", "re2", "libutf8_validity", "libprotobuf", "highs", "libscip", "ortools");

    /** RTLD_LAZY, and not global: the solvers' symbols must not stand in for those of other libraries. */
    private static final int LOCAL_SYMBOLS = 1;

    private static @Nullable Path folder;
    private static boolean jniLoaded;

    private NativeBundle() {}

    /** Why no backend can run here, if so. */
    public static Optional<String> unavailable() {
        return resource() == null
                ? Optional.of("there are no native libraries for " + Platform.RESOURCE_PREFIX + " on the class path")
                : Optional.empty();
    }

    /** Binds a class's native methods to the library whose file name, less any "lib", starts with {@code name}. */
    public static synchronized void bind(Class<?> api, String name) {
        Predicate<String> isLibrary = file -> file.replaceFirst("^lib", "").startsWith(name + ".");
        List<Path> files = unpack(isLibrary.or(file -> file.startsWith("libz.") || file.startsWith("zlib")));
        Path library = files.stream()
                .filter(file -> isLibrary.test(file.getFileName().toString()))
                .findFirst()
                .orElseThrow(() -> new SolverException(
                        "OR-Tools' jar holds no " + name + " library; Egress needs version " + VERSION));
        try {
            if (Platform.isWindows()) {
                System.load(library.resolveSibling("zlib1.dll").toString());
                Native.register(api, NativeLibrary.getInstance(library.toString()));
            } else {
                Native.register(
                        api,
                        NativeLibrary.getInstance(
                                library.toString(), Map.of(Library.OPTION_OPEN_FLAGS, LOCAL_SYMBOLS)));
            }
        } catch (UnsatisfiedLinkError e) {
            throw cannotLoad(library, e);
        }
    }

    /** Loads OR-Tools itself. */
    public static synchronized void loadOrTools() {
        if (jniLoaded) {
            return;
        }
        Path library = unpack(file -> true).get(0).resolveSibling(JNI_LIBRARY);
        try {
            if (Platform.isWindows()) {
                WINDOWS_DEPENDENCIES.forEach(name ->
                        System.load(library.resolveSibling(name + ".dll").toString()));
            }
            System.load(library.toString());
        } catch (UnsatisfiedLinkError e) {
            throw cannotLoad(library, e);
        }
        jniLoaded = true;
    }

    private static SolverException cannotLoad(Path library, LinkageError cause) {
        return new SolverException(
                "cannot load " + library + " (" + cause.getMessage()
                        + "); delete its folder, or set EGRESS_CACHE to one from which programs may run",
                cause);
    }

    private static @Nullable URL resource() {
        return NativeBundle.class.getClassLoader().getResource(FOLDER + "/" + JNI_LIBRARY);
    }

    private static List<Path> unpack(Predicate<String> wanted) {
        URL resource = resource();
        try {
            if (resource == null || !(resource.openConnection() instanceof JarURLConnection connection)) {
                throw new SolverException(
                        "OR-Tools' jar for " + Platform.RESOURCE_PREFIX + " is not on the class path");
            }
            connection.setUseCaches(false);
            try (JarFile jar = connection.getJarFile()) {
                if (folder == null) {
                    folder = prepareFolder(jar);
                }
                List<Path> files = new ArrayList<>();
                for (JarEntry entry : Collections.list(jar.entries())) {
                    String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
                    if (entry.getName().equals(FOLDER + "/" + name) && !entry.isDirectory() && wanted.test(name)) {
                        files.add(LibraryCache.install(
                                folder.resolve(name), entry.getSize(), () -> contentOf(jar, entry, name)));
                    }
                }
                return files;
            }
        } catch (IOException e) {
            throw new SolverException(
                    "cannot unpack the native solvers (" + e + "); set EGRESS_CACHE to a folder with room", e);
        }
    }

    private static InputStream contentOf(JarFile jar, JarEntry entry, String name) throws IOException {
        if (!SearchPaths.needMending(name)) {
            return jar.getInputStream(entry);
        }
        try (InputStream in = jar.getInputStream(entry)) {
            return new ByteArrayInputStream(SearchPaths.mended(in.readAllBytes()));
        }
    }

    private static Path prepareFolder(JarFile jar) throws IOException {
        // The checksum keeps the libraries of different builds apart, and the ending those whose search path is not
        // mended.
        String build = FOLDER + "-"
                + Long.toHexString(jar.getJarEntry(FOLDER + "/" + JNI_LIBRARY).getCrc()) + "-mended";
        Optional<Path> root = LibraryCache.userRoot();
        Path opened = root.isPresent() ? LibraryCache.open(root.get().resolve(build)) : LibraryCache.temporary();
        loadJna(opened);
        StandardOutput.reserveIfAsked();
        return opened;
    }

    /** JNA has a library of its own, which it would unpack into the home folder, whatever that allows. */
    private static void loadJna(Path into) {
        boolean chosen = System.getProperty(JNA_FOLDER) != null;
        if (!chosen) {
            System.setProperty(JNA_FOLDER, into.toString());
        }
        try {
            Native.getDefaultStringEncoding();
        } catch (LinkageError e) {
            throw cannotLoad(into.resolve("jna"), e);
        } finally {
            if (!chosen) {
                System.clearProperty(JNA_FOLDER);
            }
        }
    }
}
