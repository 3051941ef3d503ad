package dev.egress.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.plugin.Problem;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The tutorial's problem, compiled into a jar that nothing else knows of, works with every command. */
@Timeout(600)
class OwnProblemTest {
    private static final Path MANUAL = Path.of("../docs/own-problem.md");

    @TempDir
    static Path folder;

    private static String jar;

    private static String source() throws IOException {
        return Files.readString(Path.of("src/test/java/dev/egress/tests/docs/CuttingStock.java"));
    }

    @BeforeAll
    static void buildTheJar() throws IOException {
        Path file = Files.writeString(
                folder.resolve("CuttingStock.java"),
                Manual.blocks(MANUAL, "java").get(0));
        Path classes = folder.resolve("classes");
        run(
                "javac",
                "-encoding",
                "UTF-8",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString(),
                file.toString());
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve(Problem.class.getName()),
                "org.example.CuttingStock\n");
        jar = folder.resolve("my 'own'.jar").toString();
        run("jar", "--create", "--file", jar, "-C", classes.toString(), ".");
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    private static Invocation egress(String... arguments) {
        Invocation invocation = Invocation.of(Stream.concat(Stream.of(arguments), Stream.of("--class-path", jar))
                .toArray(String[]::new));
        assertThat(invocation.exitCode()).as(invocation.err()).isZero();
        return invocation;
    }

    @Test
    void itIsUnknownWithoutTheJar() {
        assertThat(Invocation.of("generate", "cutting-stock").err()).contains("unknown problem 'cutting-stock'");
        assertThat(egress("list").out()).contains("cutting-stock:", "chvatal:");
    }

    @Test
    void itIsGeneratedSolvedCheckedAndCompared() {
        String orders = folder.resolve("orders.json").toString();
        String result = folder.resolve("result.json").toString();
        Path page = folder.resolve("orders.html");
        egress("generate", "cutting-stock", "--out", orders);
        assertThat(egress("solve", orders, "--out", result, "--report", page.toString())
                        .out())
                .contains("rolls as [", "optimal");
        assertThat(egress("check", orders, result).out()).contains("verified   yes");
        assertThat(page).content().contains("data-kind=\"Timeline\"", "position on the roll");
        assertThat(egress("compare", orders, "--solvers", "highs,scip").out()).containsPattern("scip +1 +1 +0 ");
    }

    @Test
    void itsCheckerRejectsBrokenPlans() {
        var orders = new CuttingStock.Orders(10, List.of(new CuttingStock.Order(4, 5)));
        Function<CuttingStock.Pattern, List<String>> check = pattern -> new CuttingStock()
                .check(orders, new CuttingStock.Plan(List.of(pattern)))
                .violations();
        assertThat(check.apply(new CuttingStock.Pattern(3, List.of(4, 4)))).isEmpty();
        assertThat(check.apply(new CuttingStock.Pattern(2, List.of(4, 4))))
                .containsExactly("1 pieces of width 4 are missing");
        assertThat(check.apply(new CuttingStock.Pattern(2, List.of(4, 4, 4))))
                .singleElement()
                .asString()
                .contains("cannot be cut");
    }

    @Test
    void theManualsExperimentRuns() throws IOException {
        String yaml = Manual.blocks(MANUAL, "yaml").get(0);
        Path file = Files.writeString(folder.resolve("smoothing.yaml"), yaml);
        assertThat(egress("experiment", file.toString(), "--jobs", "2").out())
                .containsPattern("patterns smoothing=true +4 ")
                .containsPattern("patterns smoothing=false +4 ")
                .contains("8 finished\n");
    }

    @Test
    void itsPaperIsReproduced() {
        assertThat(egress(
                                "reproduce",
                                "chvatal",
                                "--out",
                                folder.resolve("paper").toString())
                        .out())
                .contains("the authors' own")
                .containsPattern("rolls +453 +453");
        assertThat(folder.resolve("paper/tables/published-figures.tex"))
                .content()
                .contains("453 &  453");
    }

    @Test
    void theManualShowsThisCode() throws IOException {
        assertThat(MANUAL)
                .content(StandardCharsets.UTF_8)
                .contains(source().substring(source().indexOf("/** Cuts ordered")));
    }
}
