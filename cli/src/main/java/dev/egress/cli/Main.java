package dev.egress.cli;

import dev.egress.modeling.InputException;
import dev.egress.modeling.SolverException;
import dev.egress.plugin.Provenance;
import dev.egress.plugin.Setting;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code egress} command. */
@Command(
        name = "egress",
        description = "Solves mixed-integer models and evacuation problems, and checks the answers.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        footer = "%nExit codes: 0 for an answer, 2 for bad input or usage, 1 for a failed check or an internal error.")
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    @Mixin
    final ClassPathOption classPath = new ClassPathOption();

    private Main() {}

    public static void main(String[] arguments) {
        Interruption interruption = Interruption.onShutdown();
        // What a command prints may be data, and only --verbose asks for a backend's words there.
        System.setProperty(
                "egress.reserveStandardOutput",
                Boolean.toString(Stream.of(arguments).noneMatch(word -> word.startsWith("--verbose"))));
        var out = new PrintWriter(new OutputStreamWriter(new CurrentOutput(), StandardCharsets.UTF_8));
        var err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        interruption.exit(run(arguments, new Terminal(out, err, Boolean.getBoolean("egress.terminal")), interruption));
    }

    /** Runs a command in this process, and returns its exit code. */
    public static int run(List<String> arguments, PrintWriter out, PrintWriter err) {
        return run(arguments.toArray(String[]::new), new Terminal(out, err, false), new Interruption());
    }

    private static int run(String[] arguments, Terminal terminal, Interruption interruption) {
        Main main = new Main();
        CampaignDriver campaigns = new CampaignDriver(terminal, interruption, main.classPath);
        try {
            return new CommandLine(main)
                    .addSubcommand(new SolveCommand(terminal, interruption))
                    .addSubcommand(new CheckCommand(terminal))
                    .addSubcommand(new GenerateCommand(terminal))
                    .addSubcommand(new ImportCommand(terminal))
                    .addSubcommand(new ExportCommand(terminal))
                    .addSubcommand(new CompareCommand(campaigns))
                    .addSubcommand(new ExperimentCommand(campaigns))
                    .addSubcommand(new ReproduceCommand(campaigns))
                    .addSubcommand(new ListCommand(terminal))
                    .setExecutionStrategy(parsed -> main.execute(parsed, terminal))
                    .registerConverter(Setting.class, Main::setting)
                    .setExpandAtFiles(false)
                    .setOut(terminal.out())
                    .setErr(terminal.err())
                    .setParameterExceptionHandler((failure, given) -> badUsage(failure, terminal))
                    .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, terminal))
                    .execute(arguments);
        } catch (Error failure) {
            return report(failure, terminal);
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    private int execute(CommandLine.ParseResult parsed, Terminal terminal) {
        try {
            return classPath.around(() -> new CommandLine.RunLast().execute(parsed));
        } catch (InputException badClassPath) {
            return report(badClassPath, terminal);
        }
    }

    private static Setting setting(String text) {
        try {
            return Setting.parse(text);
        } catch (InputException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }

    private static int badUsage(CommandLine.ParameterException failure, Terminal terminal) {
        String hint = failure instanceof CommandLine.UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? " (did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?)"
                : "";
        terminal.error(failure.getMessage() + hint + "; see '"
                + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'");
        return BAD_INPUT;
    }

    private static int report(Throwable failure, Terminal terminal) {
        if (failure instanceof InputException) {
            terminal.error(String.valueOf(failure.getMessage()));
            return BAD_INPUT;
        }
        if (failure instanceof OutOfMemoryError) {
            terminal.error("this is too large for a Java heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB; make it smaller, or raise the heap, for example with EGRESS_JAVA_OPTS=-Xmx8g");
            return BAD_INPUT;
        }
        if (System.getenv("EGRESS_DEBUG") != null) {
            failure.printStackTrace(terminal.err());
        } else if (failure instanceof SolverException) {
            terminal.error(String.valueOf(failure.getMessage()));
        } else {
            terminal.error("internal error: " + failure + "; set EGRESS_DEBUG=1 to see where");
        }
        return FAILED;
    }

    /** Follows {@link System#out}, which is replaced when the first solver is loaded. */
    private static final class CurrentOutput extends OutputStream {
        @Override
        public void write(int value) {
            System.out.write(value);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            System.out.write(bytes, offset, length);
        }

        @Override
        public void flush() {
            System.out.flush();
        }
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"egress " + Provenance.version()};
        }
    }
}
