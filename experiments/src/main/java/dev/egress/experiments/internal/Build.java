package dev.egress.experiments.internal;

import dev.egress.modeling.InputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;

/** The code that runs a campaign: a class path, and a fingerprint of what is on it. */
record Build(List<String> classPath, String fingerprint) {
    /** This process's class path, followed by the user's own entries. */
    static Build current(List<Path> extra) {
        List<Path> entries = Stream.concat(
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .filter(entry -> !entry.isEmpty())
                                .map(Path::of),
                        extra.stream())
                .map(entry -> entry.toAbsolutePath().normalize())
                .toList();
        MessageDigest digest = Storage.newDigest();
        for (Path entry : entries) {
            try {
                digest.update(contents(entry).getBytes(StandardCharsets.UTF_8));
            } catch (IOException | UncheckedIOException e) {
                throw new InputException(entry + ": cannot read this part of the class path: " + e.getMessage(), e);
            }
        }
        return new Build(
                entries.stream().map(Path::toString).toList(), HexFormat.of().formatHex(digest.digest(), 0, 12));
    }

    /** The names and checksums of the files, which building the same sources again does not change. */
    private static String contents(Path entry) throws IOException {
        if (Files.isDirectory(entry)) {
            try (Stream<Path> files = Files.walk(entry)) {
                return files.filter(Files::isRegularFile)
                        .sorted()
                        .map(file -> entry.relativize(file) + " " + checksum(file))
                        .collect(Collectors.joining("\n"));
            }
        } else if (!Files.exists(entry)) {
            return "";
        }
        try (ZipFile jar = new ZipFile(entry.toFile())) {
            return jar.stream()
                    .filter(file -> !file.getName().startsWith("META-INF/maven/"))
                    .map(file -> file.getName() + " " + file.getCrc())
                    .sorted()
                    .collect(Collectors.joining("\n"));
        }
    }

    private static long checksum(Path file) {
        try {
            CRC32 checksum = new CRC32();
            checksum.update(Files.readAllBytes(file));
            return checksum.getValue();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The command that runs a class of this build in a new JVM. */
    List<String> command(List<String> jvmOptions, Class<?> main) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED"));
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath), main.getName()));
        return command;
    }
}
