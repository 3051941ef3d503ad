package dev.egress.modeling.io;

import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.UnsupportedFeatureException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;

/** Reads and writes models. A file that cannot be used raises an {@link InputException} with the line and the cause. */
public final class ModelFiles {
    private ModelFiles() {}

    /** Reads a file ending in {@code .mps} or {@code .lp}, plain or gzipped. */
    public static Model read(Path file) {
        ModelFormat format = formatOf(file);
        return parse(TextFiles.read(file), format, file.toString());
    }

    /** Reads a model from text. Messages name it as {@code source}. */
    public static Model parse(String text, ModelFormat format, String source) {
        // Text that was copied from a web page has no-break spaces.
        Source input = new Source(source, text.replace('\u00a0', ' '));
        return TextFiles.withinMemory(
                source, () -> format == ModelFormat.MPS ? MpsReader.read(input) : new LpReader(input).read());
    }

    /** Writes the format that the ending names, gzipped for {@code .gz}. After a failure an older file is still whole. */
    public static void write(Model model, Path file) {
        ModelFormat format = formatOf(file);
        TextFiles.write(file, out -> write(model, format, out));
    }

    public static void write(Model model, ModelFormat format, Writer out) throws IOException {
        if (model.hasLazyConstraints()) {
            throw new UnsupportedFeatureException(
                    "model '" + model.name() + "' has lazy constraints, which no file can hold");
        }
        if (format == ModelFormat.MPS) {
            new MpsWriter(model, out).write();
        } else {
            new LpWriter(model, out).write();
        }
    }

    private static ModelFormat formatOf(Path file) {
        return ModelFormat.of(file)
                .orElseThrow(() ->
                        new InputException(file + ": a model file must end in .mps or .lp, perhaps followed by .gz"));
    }

    /**
     * The model's blocks in GCG's {@code .dec} format.
     *
     * @throws InputException if a constraint in a block has a name that the format cannot hold
     */
    public static String blocksAsText(Model model) {
        return DecWriter.text(model);
    }
}
