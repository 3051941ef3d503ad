package dev.egress.models.hurricane;

import dev.egress.instances.DataFile;
import dev.egress.instances.hurricane.AuthorsLayout;
import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.models.internal.DataFiles;
import dev.egress.plugin.Importer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** One instance's folder in a copy of the authors' repository, such as {@code Data/Florence/Instance_I10_J10}. */
record AuthorsFolder(Path instance) implements AuthorsLayout {
    AuthorsFolder {
        if (!Files.isDirectory(instance)) {
            throw new InputException(
                    instance + ": expected the folder of an instance, such as Data/Florence/Instance_I10_J10");
        }
    }

    private Path above(int levels) {
        return instance.resolve("../".repeat(levels)).normalize();
    }

    @Override
    public Optional<DataFile> find(String name) {
        return Stream.of(
                        instance,
                        above(1),
                        above(2),
                        above(2).resolve("Forecast_error"),
                        above(2).resolve("Forecast error"))
                .map(folder -> TextFiles.find(folder.resolve(name)))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(Importer.Source::of)
                .map(DataFiles::of);
    }

    @Override
    public String storm() {
        return String.valueOf(above(1).toAbsolutePath().normalize().getFileName());
    }

    @Override
    public String folder() {
        return instance.toString();
    }
}
