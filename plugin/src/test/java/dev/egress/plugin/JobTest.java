package dev.egress.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.modeling.Capability;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Summary;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Engine;
import dev.egress.modeling.backend.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A problem from outside, with a method that can be told to lie. */
class JobTest {
    private static final String FILE = """
            {"format": 1, "problem": "pick",
             "room": 5,
             "items": [
               {"name": "a", "size": 3},
               {"name": 7, "size": 4, "value": 1.5}
             ]}
            """;

    /** On a shelf with this much room, the checker only estimates. */
    private static final int GUESSED = 99;

    @TempDir
    Path folder;

    record Item(String name, int size, @Nullable Double value) {
        Item {
            if (size < 0) {
                throw new IllegalArgumentException("size must not be negative");
            }
        }
    }

    record Shelf(int room, boolean strict, List<Item> items) {}

    record Choice(int item) {}

    record Claim(int item, double objective, double bound, Status status) {}

    static final class Pick implements Problem<Shelf, Choice> {
        @Override
        public String name() {
            return "pick";
        }

        @Override
        public String description() {
            return "the largest item that fits";
        }

        @Override
        public Class<Shelf> instanceType() {
            return Shelf.class;
        }

        @Override
        public Class<Choice> planType() {
            return Choice.class;
        }

        @Override
        public List<Method<Shelf, Choice>> methods() {
            return List.of(Method.of(
                    "claim",
                    "says what it is told",
                    new Claim(1, 4, 4, Status.OPTIMAL),
                    (shelf, claim, solver, limits) -> new Answer<>(
                            new Summary(
                                    "none",
                                    claim.status(),
                                    StopReason.COMPLETED,
                                    OptionalDouble.of(claim.objective()),
                                    OptionalDouble.of(claim.bound()),
                                    0,
                                    0,
                                    0,
                                    List.of(),
                                    List.of(),
                                    List.of(),
                                    false),
                            claim.item() < 0 ? Optional.empty() : Optional.of(new Choice(claim.item())),
                            List.of())));
        }

        @Override
        public Check check(Shelf shelf, Choice choice) {
            int size = shelf.items().get(choice.item()).size();
            return new Check(
                    size,
                    size <= shelf.room() ? List.of() : List.of("it does not fit"),
                    false,
                    List.of(),
                    shelf.room() == GUESSED);
        }

        @Override
        public List<String> describe(Shelf shelf, Choice choice) {
            return List.of("take " + shelf.items().get(choice.item()).name());
        }

        @Override
        public Sense sense(Shelf shelf) {
            return Sense.MAXIMIZE;
        }
    }

    private Job<Shelf, Choice> open(String text, String... settings) throws IOException {
        Path file = Files.writeString(folder.resolve("shelf.json"), text);
        return Job.open(
                new Pick(), file, null, Stream.of(settings).map(Setting::parse).toList());
    }

    private Report solve(String... settings) throws IOException {
        return open(FILE, settings).solve(Solvers.of(new Unused()), SolveOptions.DEFAULTS);
    }

    @Test
    void anHonestAnswerIsVerifiedAndSaved() throws IOException {
        Report report = solve("room=4");
        assertThat(report.isVerified()).isTrue();
        assertThat(report.description()).containsExactly("take 7");
        assertThat(report.toJson())
                .contains(
                        "\"status\": \"optimal\"",
                        "\"plan\": {\"item\": 1}",
                        "\"overrides\": {\"room\": 4}",
                        "\"instanceHash\": \"sha256:");
    }

    @ParameterizedTest
    @CsvSource({
        "room=3, it does not fit",
        "objective=5, the objective is given as 5",
        "bound=3, the bound 3 cannot be right",
        "bound=5, no bound meets",
        "status=infeasible, but there is a plan",
        "item=-1, but there is no plan"
    })
    void aFalseAnswerLosesItsStatus(String setting, String cause) throws IOException {
        Report report = solve(setting);
        assertThat(report.violations()).anyMatch(violation -> violation.contains(cause));
        assertThat(report.isVerified()).isFalse();
        assertThat(report.toJson())
                .contains("\"status\": \"unknown\"", "\"objective\": null", "\"bound\": null", "\"verified\": false");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "size": 3      | "size": 3.5          | line 4: items[0].size: expected a whole number
            "size": 3      | "size": "three"      | line 4: items[0].size: expected a whole number
            "size": 3      | "size": 99999999999  | line 4: items[0].size: expected a whole number up to
            "size": 3      | "size": null         | line 4: items[0].size: expected a whole number
            "size": 4      | "size": -4           | line 5: items[1]: size must not be negative
            "size": 3      | "sise": 3            | line 4: items[0].sise: unknown field 'sise' (did you mean 'size'?)
            , "size": 3    |                      | line 4: items[0]: the field 'size' is missing
            "room": 5      | "room": 5, "room": 6 | line 2: not valid JSON: Duplicate field 'room'
            "room": 5      | "room": 5, "strict": 1 | line 2: strict: expected true or false
            1.5            | NaN                  | line 5: not valid JSON
            1.5            | 1e999                | line 5: items[1].value: expected a number
            "format": 1    | "format": 2          | line 1: format: this version of Egress reads format 1, not 2
            ]}             | ]} {}                | line 6: not valid JSON
            ]}             |                      | the file ends in the middle
            """)
    void aBadFileNamesTheLineTheFieldAndTheCause(String original, String replacement, String message) {
        assertThatThrownBy(() -> open(FILE.replace(original, replacement == null ? "" : replacement)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("shelf.json", message)
                .hasMessageNotContainingAny("jackson", "`", "\n");
    }

    @Test
    void anEstimateMayPassTheBoundButIsNeverOptimal() throws IOException {
        assertThat(solve("room=" + GUESSED).violations())
                .singleElement()
                .asString()
                .contains("only an estimate");
        Report lucky = solve("room=" + GUESSED, "status=feasible", "bound=3");
        assertThat(lucky.isVerified()).isTrue();
        assertThat(lucky.toJson()).contains("\"estimated\": true", "25.00% beyond the bound", "\"bound\": 3");
    }

    @Test
    void aBadSettingNamesItself() {
        assertThatThrownBy(() -> open(FILE, "rooom=1"))
                .hasMessageContaining("unknown setting 'rooom' (did you mean 'room'?)");
        assertThatThrownBy(() -> open(FILE, "strict=yes"))
                .hasMessage("with the setting strict=yes: strict: expected true or false, but found \"yes\"");
        assertThatThrownBy(() -> open(FILE, "status=best")).hasMessageContaining("expected one of optimal, feasible");
    }

    private static final class Unused implements Backend {
        @Override
        public String name() {
            return "none";
        }

        @Override
        public String version() {
            return "0";
        }

        @Override
        public Set<Capability> capabilities() {
            return Set.of();
        }

        @Override
        public Engine load(Program program) {
            throw new AssertionError("the method needs no solver");
        }
    }
}
