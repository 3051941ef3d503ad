package dev.egress.cli;

import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.io.ModelFiles;
import dev.egress.modeling.io.ModelFormat;
import dev.egress.modeling.io.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Writes a method's model as MPS or LP, or converts one of these to the other.")
final class ExportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    JobOptions job = new JobOptions();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Ends in .mps or .lp, or in .dec for the blocks of --method dw, perhaps followed by .gz."
                    + " Default: LP on standard output.")
    @Nullable
    Path out;

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Outputs.requireWritable(List.of(job.file), Stream.ofNullable(out).toList());
        Model model = job.openAsOneModel().formulation();
        model.warnings().forEach(warning -> terminal.error("warning: " + warning));
        if (out == null) {
            ModelFiles.write(model, ModelFormat.LP, terminal.out());
        } else if (TextFiles.ending(out).equals("dec")) {
            if (model.blocks().isEmpty()) {
                throw new InputException(
                        out + ": the model has no blocks; for an MPS or LP file, --method dw finds them");
            }
            String text = ModelFiles.blocksAsText(model);
            TextFiles.write(out, writer -> writer.write(text));
        } else {
            ModelFiles.write(model, out);
        }
        return 0;
    }
}
