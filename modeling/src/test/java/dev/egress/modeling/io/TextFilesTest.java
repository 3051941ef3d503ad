package dev.egress.modeling.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.modeling.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    private static final String TEXT = "Zürich\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void unicodeIsReadWithOrWithoutItsMark(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            assertThat(TextFiles.read(Files.writeString(folder.resolve("t"), mark + TEXT, Charset.forName(charset))))
                    .isEqualTo(TEXT);
        }
    }

    @Test
    void anAccentIsJoinedToItsLetter() throws IOException {
        assertThat(TextFiles.read(Files.writeString(folder.resolve("t"), "Zu\u0308rich\n")))
                .isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Zürich", "Cœur d’Alene – Süd", "São João da Conceição", "Þórshöfn", "Å", "„Fuß“ 5 €"})
    void theWesternCodePageIsRead(String name) throws IOException {
        assertThat(TextFiles.read(Files.writeString(folder.resolve("t"), name, Charset.forName("windows-1252"))))
                .isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Тверь", "windows-1253, Βόλος", "GBK, 港", "windows-31j, みなと", "x-windows-949, 부산"})
    void anotherCodePageIsRefusedUnlessOnlyACommentNeedsIt(String charset, String name) throws IOException {
        Path file = Files.writeString(folder.resolve("t"), "first\n" + name, Charset.forName(charset));
        assertThatThrownBy(() -> TextFiles.read(file)).hasMessageContaining("line 2: the text is not valid UTF-8");
        Files.writeString(file, "* " + name + "\nlast", Charset.forName(charset));
        assertThat(TextFiles.read(file)).endsWith("\nlast");
    }

    @Test
    void aStrayByteDoesNotGarbleTheRest() throws IOException {
        Path file = Files.writeString(folder.resolve("t"), TEXT);
        Files.writeString(file, TEXT, StandardCharsets.ISO_8859_1, StandardOpenOption.APPEND);
        assertThatThrownBy(() -> TextFiles.read(file)).hasMessageContaining("line 2: the text is not valid UTF-8");
    }

    @Test
    void aFileIsFoundInAnotherCaseUnlessTwoFit() throws IOException {
        Path zipped = Files.createFile(folder.resolve("farm.TIM.gz"));
        assertThat(TextFiles.find(folder.resolve("farm.tim"))).isEqualTo(zipped);
        assertThat(TextFiles.find(folder.resolve("farm.sto"))).isEqualTo(folder.resolve("farm.sto"));
        Files.createFile(folder.resolve("farm.TIM"));
        assertThat(TextFiles.find(folder.resolve("farm.TIM"))).isEqualTo(folder.resolve("farm.TIM"));
    }

    @Test
    void whatCannotBeReadSaysWhy() throws IOException {
        Path zipped = folder.resolve("t.gz");
        TextFiles.write(zipped, out -> out.write(TEXT.repeat(100)));
        Files.write(zipped, Arrays.copyOf(Files.readAllBytes(zipped), 20));
        assertThatThrownBy(() -> TextFiles.read(zipped))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> TextFiles.read(folder.resolve("none")))
                .hasMessageContaining("none: cannot read it: no such file");
        assertThatThrownBy(() -> TextFiles.read(folder)).isInstanceOf(InputException.class);
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("t"), "old");
        assertThatThrownBy(() -> TextFiles.write(file, out -> {
                    out.write("half");
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("No space left");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("t");
    }
}
