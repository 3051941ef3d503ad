package dev.egress.experiments.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.modeling.InputException;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.RunLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentFileTest {
    @TempDir
    Path folder;

    private Experiment read(String name, String text) throws IOException {
        return ExperimentFile.read(Files.writeString(folder.resolve(name), text))
                .experiment();
    }

    @Test
    void yamlAndJsonSayTheSame() throws IOException {
        Experiment yaml = read("a.yaml", """
            instances:
              - "*.mps"
              - {generate: zepp, set: {rows: [3, 4], flood: 0.50}, seeds: 1..3}
            methods: {name: benders, set: {cuts: [plain, no]}}
            solvers: [highs, scip]
            timeLimit: 1.5
            memory: 1.5 GB
            """);
        Experiment json = read("a.json", """
            {"instances": ["*.mps", {"generate": "zepp", "set": {"rows": [3, 4], "flood": 0.50}, "seeds": [1, 2, 3]}],
            \t"methods": [{"name": "benders", "set": {"cuts": ["plain", "no"]}}],
            \t"solvers": ["highs", "scip"], "timeLimit": 1.5, "memory": "1536M"}
            """);
        assertThat(yaml).isEqualTo(json);
        assertThat(yaml.instances().get(1))
                .isEqualTo(new Instances.Generated(
                        "zepp", Grid.NONE.with("rows", "3", "4").with("flood", "0.50"), List.of(1L, 2L, 3L)));
        assertThat(yaml.limits())
                .isEqualTo(RunLimits.DEFAULTS.withTimeLimit(1.5).withMegabytes(1536));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        ""                                    | line 1: the file is empty
        solvers: highs                        | line 1: the key 'instances' is missing
        instances: *.mps                      | put a glob that starts with * in quotes
        instances: [a;seeds: 1                | line 2: not valid YAML or JSON
        instances: a;instances: b             | line 2: the key 'instances' is given twice
        instances: []                         | line 1: the list is empty
        instances:                            | line 1: a value is missing
        instances: {files: a, seeds: 1}       | line 1: unknown key 'seeds'
        instances: a;seeds: [1, 2.5]          | line 2: expected a whole number
        instances: a;seeds: 5..1              | line 2: a range must rise
        instances: a;timeLimit: 1h            | line 2: expected a number, but found '1h'
        instances: a;timeLimit: -1            | line 2: the time limit
        instances: a;threads: 0               | line 2: the thread count
        instances: a;memory: 4                | line 2: expected an amount of memory
        instances: a;set: {a: [1, 2]}         | line 2: expected one value
        format: 2;instances: a                | line 1: this version of Egress reads format 1
        instances: &a [*a]                    | line 1: expected one value
        """)
    void aFaultIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read("a.yaml", text.replace(';', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void globsMatchAsInAShell() throws IOException {
        Path deep =
                Files.createFile(Files.createDirectory(folder.resolve("deep")).resolve("a.mps"));
        Path top = Files.createFile(folder.resolve("a.mps"));
        Path odd = Files.createFile(folder.resolve("[b].lp"));
        assertThat(Globs.matching(folder, "*.mps")).containsExactly(top);
        assertThat(Globs.matching(folder, "**/*.mps")).containsExactly(top, deep);
        assertThat(Globs.matching(Path.of(""), folder + "/d*/?.{mps,lp}")).containsExactly(deep);
        assertThat(Globs.matching(folder, "[b].lp")).containsExactly(odd);
        assertThatThrownBy(() -> Globs.matching(folder, "[a.mps")).hasMessageContaining("malformed");
        assertThat(Labels.ofFiles(Set.of(deep, top, odd)))
                .containsEntry(deep, Path.of("deep", "a.mps").toString())
                .containsEntry(odd, "[b].lp");
    }

    @Test
    void theSmallerOfSlurmsTwoLimitsSizesAnArray() {
        assertThat(SlurmCommands.largestArray(
                        List.of("MaxArraySize            = 1001", "SchedulerParameters = a=1,max_array_tasks=200")))
                .isEqualTo(200);
        assertThatThrownBy(() -> SlurmCommands.largestArray(List.of("MaxArraySize = 0")))
                .hasMessageContaining("no job arrays");
    }
}
