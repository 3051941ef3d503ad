package dev.egress.models.internal;

import dev.egress.instances.DataFile;
import dev.egress.plugin.Importer;
import java.util.List;

/** Hands the files of an import to the readers, which cannot see the plug-in interface. */
public final class DataFiles {
    private DataFiles() {}

    public static DataFile of(Importer.Source source) {
        return new DataFile(source.name(), source.text());
    }

    public static List<DataFile> all(List<Importer.Source> sources) {
        return sources.stream().map(DataFiles::of).toList();
    }
}
