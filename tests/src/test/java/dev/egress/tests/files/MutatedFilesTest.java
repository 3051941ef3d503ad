package dev.egress.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.modeling.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file is read or refused, and never crashes a reader. The property {@code egress.mutations} makes the search longer. */
class MutatedFilesTest {
    private static final int MUTATIONS = Integer.getInteger("egress.mutations", 40);
    private static final Pattern JAVA_JARGON =
            Pattern.compile("java\\.|jackson|dev\\.egress|Exception|Cannot (construct|invoke|deserialize)|out of"
                    + " bounds|too large to read|consider enabling");

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.egress.tests.files.Samples#all")
    @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aMutationIsReadOrCleanlyRefused(Sample sample) throws IOException {
        sample.writeInto(folder);
        String clean = sample.reader().read(folder::resolve);
        Mutations mutations = new Mutations(1);
        int noticed = 0;
        for (int round = 0; round < MUTATIONS; round++) {
            byte[] content = mutations.of(sample.text());
            try {
                noticed += sample.read(folder, content).equals(clean) ? 0 : 1;
            } catch (InputException refusal) {
                noticed++;
                assertThat(refusal.getMessage())
                        .as("mutation %d", round)
                        .isNotBlank()
                        .doesNotContainPattern(JAVA_JARGON);
            } catch (RuntimeException | VirtualMachineError crash) {
                throw new AssertionError(
                        "mutation " + round + ":\n" + new String(content, StandardCharsets.UTF_8), crash);
            }
        }
        assertThat(noticed).as("mutations that reached the reader").isGreaterThan(MUTATIONS / 4);
    }
}
