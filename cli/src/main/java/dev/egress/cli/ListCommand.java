package dev.egress.cli;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.backend.Backend;
import dev.egress.plugin.Method;
import dev.egress.plugin.Problem;
import dev.egress.plugin.Problems;
import dev.egress.plugin.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

@Command(
        name = "list",
        description = "Lists the problems, their methods and options, and the solvers with what each can do.")
final class ListCommand implements Runnable {
    private final Terminal terminal;

    ListCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        terminal.print("Problems (the first method is the default)");
        Problems.all().forEach(this::print);
        terminal.print("");
        terminal.print("Papers to reproduce");
        Problems.papers().forEach(paper -> terminal.print("  " + paper.name() + ": " + paper.citation()));
        terminal.print("");
        printSolvers();
    }

    private void print(Problem<?, ?> problem) {
        terminal.print("  " + problem.name() + ": " + problem.description());
        for (Method<?, ?> method : Problems.methodsOf(problem)) {
            terminal.print("    method " + method.name() + ": " + method.description());
            printSettings("      options: ", method.options());
        }
        problem.generator().ifPresent(generator -> printSettings("    generator: ", generator.parameters()));
        problem.importer().ifPresent(importer -> {
            terminal.print("    import: " + importer.description());
            printSettings("      options: ", importer.options());
        });
    }

    private void printSettings(String label, List<Setting> settings) {
        if (!settings.isEmpty()) {
            terminal.print(label + settings.stream().map(Setting::toString).collect(Collectors.joining(" ")));
        }
    }

    private void printSolvers() {
        List<Backend> usable = new ArrayList<>();
        terminal.print("Solvers");
        for (Backend backend : Solvers.backends()) {
            Optional<String> obstacle = backend.unavailable();
            terminal.print("  " + backend.name() + ": "
                    + obstacle.map(cause -> "not available; " + cause).orElseGet(backend::version));
            if (obstacle.isEmpty()) {
                usable.add(backend);
            }
        }
        terminal.print("");
        terminal.print("What each does itself; the rest is reformulated, emulated or refused");
        printRow("", usable, Backend::name);
        for (Capability capability : Capability.values()) {
            printRow(
                    capability.toString(),
                    usable,
                    backend -> backend.capabilities().contains(capability) ? "yes" : "-");
        }
    }

    private void printRow(String label, List<Backend> backends, Function<Backend, String> cell) {
        var row = new StringBuilder(String.format(Locale.ROOT, "  %-22s", label));
        for (Backend backend : backends) {
            String text = cell.apply(backend);
            row.append(text).append(" ".repeat(Math.max(3, backend.name().length()) + 2 - text.length()));
        }
        terminal.print(row.toString().stripTrailing());
    }
}
