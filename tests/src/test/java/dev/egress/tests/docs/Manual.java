package dev.egress.tests.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages of the manual. */
final class Manual {
    static final Path README = Path.of("../README.md");
    static final Path DOCS = Path.of("../docs");

    private Manual() {}

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(DOCS)) {
            return Stream.concat(
                            Stream.of(README),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\\R(.*?)^```")
                .matcher(Files.readString(page))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** The code between the marks in one of the tests here. */
    static List<String> tutorialsIn(String test) throws IOException {
        String source = Files.readString(Path.of("src/test/java/dev/egress/tests/docs", test + ".java"));
        return Pattern.compile("(?s)// tutorial begins\\n(.*?) *// tutorial ends\\n")
                .matcher(source)
                .results()
                .map(found -> found.group(1).replaceAll("(?m)^ {8}", ""))
                .toList();
    }
}
