package dev.egress.tests.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.experiments.internal.output.TableFormat;
import dev.egress.plugin.picture.Table;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compiles tables with pdflatex. */
final class Latex {
    private Latex() {}

    static boolean isInstalled() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "pdflatex")));
    }

    /** Returns the log. */
    static String assertCompiles(List<Table> tables, Path folder) throws IOException, InterruptedException {
        String body = tables.stream().map(TableFormat.LATEX::write).collect(Collectors.joining("\\clearpage\n"));
        Files.writeString(
                folder.resolve("tables.tex"),
                "\\documentclass{article}\n\\usepackage{booktabs,longtable}\n\\begin{document}\n" + body
                        + "\\end{document}\n");
        Process process = new ProcessBuilder(
                        "pdflatex",
                        "-interaction=nonstopmode",
                        "-halt-on-error",
                        "-no-shell-escape",
                        "-draftmode",
                        "tables.tex")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
        assertThat(process.waitFor()).as(log).isZero();
        return log;
    }
}
