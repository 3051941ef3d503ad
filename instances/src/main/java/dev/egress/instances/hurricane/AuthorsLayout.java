package dev.egress.instances.hurricane;

import dev.egress.instances.DataFile;
import java.util.Optional;

/** The files around one of Bhattarai and Song's instances, found by their names. */
public interface AuthorsLayout {
    /** The first file of this name in the instance's folder, its storm's, the data folder or the forecast errors' folder. */
    Optional<DataFile> find(String name);

    /** The name of the storm's folder. */
    String storm();

    /** The instance's folder, for messages. */
    String folder();

    default DataFile require(String name) {
        return find(name)
                .orElseThrow(() -> new IllegalArgumentException(
                        folder() + ": there is no " + name + " in this folder or the two above it"));
    }
}
