package dev.egress.tests.campaigns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.cli.Main;
import dev.egress.tests.Invocation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Against the one-node cluster that {@code .ci/slurm} starts, whose arrays hold three tasks. It never uses another. */
@Timeout(600)
@EnabledIfEnvironmentVariable(named = "EGRESS_TEST_SLURM", matches = ".+")
class SlurmTest {
    @TempDir
    Path parent;

    private Path folder;
    private Path file;
    private String plugIn;

    @BeforeEach
    void useAnAwkwardPath() throws IOException {
        folder = Files.createDirectory(parent.resolve("50%_a it's \"$(touch x)\" `here`"));
        plugIn = Unruly.register(folder);
        file = folder.resolve("study.yaml");
    }

    @AfterEach
    void leaveTheQueueEmpty() {
        invoke("--cancel");
    }

    private Invocation invoke(String... more) {
        return Invocation.of(
                Stream.concat(Stream.of("experiment", file.toString(), "--class-path", plugIn), Stream.of(more))
                        .toArray(String[]::new));
    }

    private String run(String... more) {
        Invocation invocation = invoke(more);
        assertThat(invocation.exitCode()).as(invocation.err()).isZero();
        return invocation.out();
    }

    private void awaitEmptyQueue() throws InterruptedException {
        Waiting.until(() -> !run("--status").matches("(?s).*\\d (running|queued).*"));
    }

    @Test
    void aCampaignIsSplitIntoArraysCancelledAndResubmitted() throws IOException, InterruptedException {
        List<Path> instances = new ArrayList<>();
        for (String act : List.of("behave", "wait", "crash", "behave", "behave")) {
            instances.add(Unruly.instance(folder.resolve(instances.size() + ".json"), act));
        }
        Files.writeString(file, "instances: '*.json'\nmemory: 400M\ntimeLimit: 300\n");
        assertThat(run("--slurm", "--partition", "second", "--account", "lab", "--concurrency", "1"))
                .containsPattern("Submitted 5 runs as job \\d+, \\d+\\.");
        Waiting.until(() -> !Unruly.starts(instances.get(1)).isEmpty());
        assertThat(run("--status")).contains("1 finished, 1 running, 3 queued");
        Process queue = new ProcessBuilder("squeue", "--noheader", "--states=RUNNING", "--format=%P %a %m").start();
        assertThat(queue.inputReader(StandardCharsets.UTF_8).lines()).containsExactly("second lab 656M");
        assertThat(run("--slurm")).doesNotContain("Submitted");
        assertThat(invoke().err()).contains("Slurm is working on this campaign");

        assertThat(run("--cancel")).contains("Cancelled 4 tasks");
        awaitEmptyQueue();
        assertThat(run("--status")).contains("1 finished, 4 missing");

        Files.createFile(folder.resolve("gate"));
        assertThat(run("--slurm")).contains("Submitted 4 runs");
        awaitEmptyQueue();
        assertThat(run("--slurm"))
                .contains("4 finished, 1 failed\n", "2.json: crash")
                .doesNotContain("Submitted");
        assertThat(instances.stream().map(instance -> Unruly.starts(instance).size()))
                .containsExactly(1, 2, 1, 1, 1);
        assertThat(folder.resolve("study-results/slurm/1-0.log")).exists();
    }

    @Test
    void theClustersRefusalReachesTheUser() throws IOException {
        Unruly.instance(folder.resolve("a.json"), "behave");
        Files.writeString(file, "instances: a.json\nmemory: 400M\n");
        Invocation refused = invoke("--slurm", "--partition", "nowhere");
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("sbatch failed", "nowhere");
        assertThat(run("--status")).contains("0 finished, 1 missing");
    }

    @Test
    void theQueueIsCappedAndShortRunsArePacked() throws IOException, InterruptedException {
        List<Path> instances = new ArrayList<>();
        for (String act : List.of("wait", "behave", "behave", "behave", "behave")) {
            instances.add(Unruly.instance(folder.resolve(instances.size() + ".json"), act));
        }
        Files.writeString(file, "instances: '*.json'\nmemory: 400M\ntimeLimit: 300\n");
        String[] submit = {"--slurm", "--max-queued", "1", "--runs-per-task", "3", "--sbatch-option=--mem-per-cpu=700M"
        };
        assertThat(run(submit)).contains("Submitted 3 runs", "The queue is at its cap");
        Waiting.until(() -> !Unruly.starts(instances.get(0)).isEmpty());
        assertThat(run(submit)).doesNotContain("Submitted");

        ProcessBuilder withFilters = new ProcessBuilder(Invocation.javaCommand(
                List.of(), Main.class, "experiment", file.toString(), "--class-path", plugIn, "--status"));
        withFilters.environment().put("SQUEUE_PARTITION", "second");
        withFilters.environment().put("SQUEUE_STATES", "SUSPENDED");
        assertThat(withFilters.start().getInputStream())
                .asString(StandardCharsets.UTF_8)
                .contains("1 running, 2 queued, 2 missing");

        Files.createFile(folder.resolve("gate"));
        Waiting.until(() -> run(submit).contains("Submitted 2 runs"));
        awaitEmptyQueue();
        assertThat(instances).allMatch(instance -> Unruly.starts(instance).size() == 1);
    }
}
