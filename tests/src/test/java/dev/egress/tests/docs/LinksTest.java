package dev.egress.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.plugin.Problems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LinksTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]*))?\\)");

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        for (Path page : Manual.pages()) {
            Matcher link = LINK.matcher(Files.readString(page).replaceAll("(?s)```.*?```", ""));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link of " + page).exists();
                if (link.group(2) != null) {
                    assertThat(anchors(target))
                            .as("a link of " + page + " to " + target)
                            .contains(link.group(2));
                }
            }
        }
    }

    @Test
    void theReadmeLinksToEveryPageAndNamesEveryProblem() throws IOException {
        String readme = Files.readString(Manual.README);
        assertThat(Manual.pages())
                .filteredOn(page -> !page.equals(Manual.README))
                .allSatisfy(page -> assertThat(readme).contains("(docs/" + page.getFileName()));
        assertThat(Problems.all())
                .filteredOn(problem -> problem.getClass().getName().startsWith("dev.egress.models."))
                .isNotEmpty()
                .allSatisfy(problem -> assertThat(readme).contains("`" + problem.name() + "`"));
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceFirst("#+ *", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d -]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
