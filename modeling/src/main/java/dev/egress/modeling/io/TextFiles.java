package dev.egress.modeling.io;

import dev.egress.modeling.InputException;
import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/** The one place where text is decoded from files and written to them. */
public final class TextFiles {
    private static final int LARGEST = 1 << 30;

    private TextFiles() {}

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** The ending in lower case, without the dot and before any {@code .gz}. */
    public static String ending(Path file) {
        String name =
                String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }

    /** The file's name without its ending and any {@code .gz}. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
    }

    /**
     * The file with this path, or else one whose name differs only in letter case or by a further {@code .gz}. If there
     * is none, it is the path as given.
     */
    public static Path find(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.exists(file) || folder == null || !Files.isDirectory(folder) || !Files.isReadable(folder)) {
            return file;
        }
        String wanted = String.valueOf(file.getFileName());
        try (Stream<Path> entries = Files.list(folder)) {
            List<String> names = entries.map(entry -> String.valueOf(entry.getFileName()))
                    .filter(name -> name.equalsIgnoreCase(wanted) || name.equalsIgnoreCase(wanted + ".gz"))
                    .sorted()
                    .toList();
            if (names.size() > 1) {
                throw new InputException(file + ": it could be " + String.join(" or ", names) + "; keep only one");
            }
            return names.isEmpty() ? file : file.resolveSibling(names.get(0));
        } catch (IOException e) {
            throw new InputException(file + ": cannot look for it: " + cause(e), e);
        }
    }

    /** Reads UTF-8, UTF-16 or Windows-1252, plain or gzipped. Every line of the text ends in a line feed alone. */
    public static String read(Path file) {
        return withinMemory(file.toString(), () -> Decoding.text(file, readBytes(file)));
    }

    /**
     * Refuses the named files if reading them fills the heap. Their size does not tell, since what a byte of text
     * becomes in memory differs a hundredfold.
     */
    public static <T> T withinMemory(String files, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (OutOfMemoryError e) {
            throw new InputException(files + ": the content is too large to read in " + heap(), e);
        }
    }

    private static String heap() {
        return "a Java heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB; raise that, for example with EGRESS_JAVA_OPTS=-Xmx8g";
    }

    private static byte[] readBytes(Path file) {
        // Decoding holds several copies of the text at once.
        int limit = (int) Math.min(LARGEST, Runtime.getRuntime().maxMemory() / 8);
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw new IOException("its text is larger than " + (limit >> 20) + " MB, which is the limit"
                        + (limit == LARGEST ? "" : " for " + heap()));
            }
            return bytes;
        } catch (EOFException | ZipException e) {
            throw new InputException(file + ": the gzip data is cut short or damaged", e);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** The bytes of a file that is too large to be read at once, unpacked if it is gzipped. */
    public static InputStream open(Path file) throws IOException {
        InputStream raw = new BufferedInputStream(Files.newInputStream(file));
        try {
            raw.mark(2);
            boolean gzipped = raw.read() == 0x1F && raw.read() == 0x8B;
            raw.reset();
            return gzipped ? new GZIPInputStream(raw) : raw;
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    /** The refusal of a file that could not be opened or read. */
    public static InputException unreadable(Path file, IOException failure) {
        return new InputException(file + ": cannot read it: " + cause(failure), failure);
    }

    /** Fails now if {@link #write} would for want of a folder or a permission, so that no long run is lost. */
    public static void requireWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new InputException(file + ": cannot write it: it is a folder");
        } else if (!Files.isDirectory(folder)) {
            throw new InputException(file + ": cannot write it: there is no folder " + folder);
        } else if (Files.exists(file) ? !Files.isWritable(file) : !Files.isWritable(folder)) {
            throw new InputException(file + ": cannot write it: permission denied");
        }
    }

    /** Writes UTF-8, gzipped for {@code .gz}. The file is replaced in one step, once all of the new one is written. */
    public static void write(Path file, Content content) {
        requireWritable(file);
        boolean gzipped = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        try {
            if (isStandardOutput(file)) {
                Writer out = new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8));
                content.writeTo(out);
                out.flush();
                return;
            } else if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A pipe or device must be written to, not replaced.
                writeDirectly(file, gzipped, content);
                return;
            }
            Path target = Files.exists(file) ? file.toRealPath() : file;
            Path draft = target.resolveSibling(".egress-" + Long.toHexString(new Random().nextLong()) + ".tmp");
            try {
                writeDirectly(draft, gzipped, content);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new InputException(file + ": cannot write it: " + cause(e), e);
        }
    }

    /** The command line leaves only {@link System#out} leading there, so that no solver can print into its data. */
    private static boolean isStandardOutput(Path file) {
        return file.toString().matches("/dev/stdout|/dev/fd/1|/proc/self/fd/1");
    }

    private static void writeDirectly(Path file, boolean gzipped, Content content) throws IOException {
        try (OutputStream raw = Files.newOutputStream(file);
                Writer out = new BufferedWriter(
                        new OutputStreamWriter(gzipped ? new GZIPOutputStream(raw) : raw, StandardCharsets.UTF_8))) {
            content.writeTo(out);
        }
    }

    private static String cause(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }
}
