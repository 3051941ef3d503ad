package dev.egress.experiments.internal;

import dev.egress.modeling.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.stream.Stream;

/** Where a campaign keeps its files. */
record CampaignFolder(Path root) {
    /** Also marks the folder as a campaign's, since it is made before anything else. */
    private static final String LOCK = ".egress-campaign";

    Path manifest() {
        return root.resolve("manifest.json");
    }

    Path row(Run run) {
        return root.resolve("runs").resolve(run.key() + ".json");
    }

    Path log(Run run) {
        return root.resolve("logs").resolve(run.key() + ".log");
    }

    Path runLock(Run run) {
        return root.resolve("logs").resolve(run.key() + ".lock");
    }

    /** The subfolder, which is made if need be. */
    Path subfolder(String name) {
        try {
            return Files.createDirectories(root.resolve(name));
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** Makes the folder, and keeps other commands out of it until the channel is closed or the process ends. */
    FileChannel claim() {
        try {
            if (Files.exists(root) && !Files.exists(root.resolve(LOCK)) && !isEmptyFolder()) {
                throw new InputException(
                        root + ": this is neither a campaign's folder nor an empty one; choose another with --out");
            }
            Files.createDirectories(root);
            FileChannel channel =
                    FileChannel.open(root.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (isLockedElsewhere(channel)) {
                channel.close();
                throw new InputException(root + ": another command is running this campaign");
            }
            return channel;
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private boolean isEmptyFolder() throws IOException {
        if (!Files.isDirectory(root)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(root)) {
            return entries.findAny().isEmpty();
        }
    }

    private static boolean isLockedElsewhere(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException inThisProcess) {
            return true;
        } catch (IOException withoutLocks) {
            // Some cluster file systems have none. Rows are still written whole.
            return false;
        }
    }

    /** Only for a folder that this process has made itself. */
    void remove() {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** Moves a row that no longer counts out of the way. */
    void supersede(Run run) {
        try {
            Files.move(
                    row(run), subfolder("superseded").resolve(run.key() + "-" + System.currentTimeMillis() + ".json"));
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** How many rows the folder holds, whichever campaign they were for. */
    long savedRows() {
        try (Stream<Path> files = Files.list(subfolder("runs"))) {
            return files.filter(file -> file.toString().endsWith(".json")).count();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private InputException unwritable(IOException cause) {
        return new InputException(root + ": cannot keep a campaign here: " + cause, cause);
    }
}
