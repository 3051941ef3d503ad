package dev.egress.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.modeling.Solvers;
import dev.egress.plugin.Problem;
import dev.egress.plugin.Problems;
import dev.egress.plugin.Setting;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever a script could name on the command line of a release, it still can. */
class ReleasedCommandsTest {
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  ");
    private static final Pattern FLAG = Pattern.compile("(?m)^ {2,6}(?:-\\w, )?(--[a-z-]+)");

    /** A line for each command, solver, paper, method, generator and import, with its flags or keys. Run it for a release's list. */
    public static void main(String[] arguments) {
        today().forEach((subject, keys) -> System.out.println((subject + ": " + String.join(" ", keys)).strip()));
    }

    private static Map<String, List<String>> today() {
        Map<String, List<String>> names = new TreeMap<>();
        for (String command : matches(COMMAND, Invocation.of("--help").out())) {
            names.put(
                    "command " + command,
                    matches(FLAG, Invocation.of(command, "--help").out()));
        }
        Solvers.backends().forEach(backend -> names.put("solver " + backend.name(), List.of()));
        Problems.papers().forEach(paper -> names.put("paper " + paper.name(), List.of()));
        for (Problem<?, ?> problem : Problems.all()) {
            problem.methods()
                    .forEach(method ->
                            names.put("method " + problem.name() + " " + method.name(), keys(method.options())));
            problem.generator()
                    .ifPresent(generator -> names.put("generate " + problem.name(), keys(generator.parameters())));
            problem.importer().ifPresent(importer -> names.put("import " + problem.name(), keys(importer.options())));
        }
        return names;
    }

    private static List<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(found -> found.group(1)).toList();
    }

    private static List<String> keys(List<Setting> settings) {
        return settings.stream().map(Setting::key).toList();
    }

    @Test
    void everyNameIsStillKnown() throws IOException {
        Map<String, List<String>> today = today();
        for (Path list : Releases.each("commands.txt")) {
            for (String line : Files.readAllLines(list)) {
                List<String> parts = List.of(line.split(":", 2));
                assertThat(today).containsKey(parts.get(0));
                assertThat(Stream.of(parts.get(1).split(" ", -1)).filter(key -> !key.isEmpty()))
                        .as(parts.get(0))
                        .isSubsetOf(today.get(parts.get(0)));
            }
        }
    }
}
