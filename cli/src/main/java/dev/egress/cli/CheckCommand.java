package dev.egress.cli;

import dev.egress.modeling.CertificateCheck;
import dev.egress.modeling.InputException;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.Figures;
import dev.egress.plugin.Job;
import dev.egress.plugin.Verification;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Verifies a saved plan or a certificate, from any source, without a solver.")
final class CheckCommand implements Callable<Integer> {
    private static final int VIOLATIONS_SHOWN = 20;

    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "FILE", description = "The instance.")
    Path file = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "RESULT",
            description =
                    "A result file, of which only the field \"plan\" is required, or a certificate in the VIPR format.")
    Path result = Path.of("");

    @Option(names = "--problem", paramLabel = "NAME", description = "The problem, where neither file says.")
    @Nullable
    String problem;

    @Option(
            names = "--export",
            paramLabel = "FILE",
            description = "If the plan passes, saves it in the format that the ending names.")
    List<Path> exports = new ArrayList<>();

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Outputs.requireWritable(List.of(file, result), exports);
        return isCertificate(result) ? checkCertificate() : checkPlan();
    }

    /** A certificate starts with its version or a comment, which a result file cannot. */
    private static boolean isCertificate(Path candidate) {
        if (TextFiles.ending(candidate).equals("vipr")) {
            return true;
        } else if (!Files.isRegularFile(candidate)) {
            return false;
        }
        try (InputStream in = TextFiles.open(candidate)) {
            String start = new String(in.readNBytes(64), StandardCharsets.UTF_8).strip();
            return start.startsWith("VER") || start.startsWith("%");
        } catch (IOException unreadable) {
            return false;
        }
    }

    private int checkCertificate() {
        if (!exports.isEmpty()) {
            throw new InputException("--export takes a result file, and " + result + " is a certificate");
        }
        CertificateCheck check;
        try {
            check = Job.open(file, problem, null, List.of()).checkCertificate(result);
        } catch (UnsupportedFeatureException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
        if (!check.passed()) {
            terminal.field("violation", result + ", " + check.rejection().orElseThrow());
            terminal.field("verified", "no, the certificate is rejected");
            return Main.FAILED;
        }
        check.objective().ifPresent(value -> terminal.field("objective", Figures.exact(value)));
        check.bound().ifPresent(value -> terminal.field("bound", Figures.exact(value)));
        terminal.field(
                "verified",
                "yes, the certificate proves "
                        + (check.provesInfeasibility() ? "that the model is infeasible" : "the bound")
                        + " in rational arithmetic");
        return 0;
    }

    private int checkPlan() {
        Verification verification = Verification.of(file, result, problem);
        verification.overrides().forEach(setting -> terminal.field("override", setting.toString()));
        verification.warnings().forEach(warning -> terminal.field("warning", warning));
        List<String> violations = verification.check().violations();
        if (violations.isEmpty() && verification.check().refutes()) {
            terminal.field("verified", "yes, the instance has no solution");
            return 0;
        } else if (violations.isEmpty()) {
            terminal.field(
                    "objective",
                    Figures.of(verification.check().objective())
                            + (verification.check().estimated() ? " (an estimate)" : ""));
            terminal.field("verified", "yes, the plan is feasible; a bound is compared with it, but not proved again");
            exports.forEach(
                    export -> terminal.deliver(export, verification.export().apply(export)));
            return 0;
        }
        violations.stream().limit(VIOLATIONS_SHOWN).forEach(violation -> terminal.field("violation", violation));
        if (violations.size() > VIOLATIONS_SHOWN) {
            terminal.field("", "... and " + (violations.size() - VIOLATIONS_SHOWN) + " more");
        }
        terminal.field("verified", "no, the result is rejected");
        return Main.FAILED;
    }
}
