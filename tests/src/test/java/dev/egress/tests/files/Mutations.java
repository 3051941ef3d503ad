package dev.egress.tests.files;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages a text at random: its tokens, its lines or its bytes. */
final class Mutations {
    private static final Pattern TOKEN = Pattern.compile("\"[^\"\n]*\"|[\\p{L}\\d_.+-]+|\\S");
    private static final List<String> NUMBERS = List.of(
            "0",
            "1",
            "2",
            "-1",
            "-0",
            "0.5",
            "1e-320",
            "1e308",
            "-1e308",
            "1e19",
            "1e999999999",
            "1e-999999999",
            "1e99999999999",
            "2e9",
            "2000000000",
            "200000000",
            "2147483647",
            "2147483648",
            "-2147483648",
            "9223372036854775807",
            "-9223372036854775808",
            "9".repeat(400),
            "1,200",
            "NaN",
            "inf",
            "-Infinity",
            "\"1/0\"");
    private static final List<String> MARKS = List.of(
            "",
            "null",
            "true",
            "[]",
            "{}",
            "[null]",
            "[[]]",
            "\"\"",
            "\"",
            "'",
            "[",
            "]",
            "{",
            "}",
            ",",
            ";",
            ":",
            "\n",
            "\t",
            " ",
            "\u00a0",
            "\u2003",
            "\u0085",
            "\u2028",
            "\\",
            "\"\\U99999999\"",
            "*",
            "&a",
            "*a",
            "!!",
            "%",
            "~",
            "<",
            ">",
            "=",
            "-",
            "->",
            "🌀",
            "\"\\u0000\"");

    private final Random random;

    Mutations(long seed) {
        this.random = new Random(seed);
    }

    byte[] of(String clean) {
        String text = clean;
        for (int count = random.nextInt(4) == 0 ? 1 + random.nextInt(4) : 1; count > 0; count--) {
            text = random.nextInt(4) == 0 ? ofLines(text) : ofToken(text);
        }
        return random.nextInt(10) == 0 ? ofBytes(clean) : text.getBytes(StandardCharsets.UTF_8);
    }

    private String ofToken(String text) {
        List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
        if (tokens.isEmpty()) {
            return text;
        }
        // Counts and sizes come first in most formats, and values reach further than punctuation.
        List<MatchResult> early = tokens.subList(0, Math.min(tokens.size(), random.nextBoolean() ? 60 : tokens.size()));
        MatchResult token = any(early);
        for (int tries = 0; tries < 3 && !token.group().matches("[\\d.-]+"); tries++) {
            token = any(early);
        }
        String replacement =
                switch (random.nextInt(6)) {
                    case 0 -> any(MARKS);
                    case 1 -> token.group() + any(MARKS);
                    case 2 -> any(tokens).group();
                    default -> any(NUMBERS);
                };
        return text.substring(0, token.start()) + replacement + text.substring(token.end());
    }

    private String ofLines(String text) {
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        int at = random.nextInt(lines.size());
        switch (random.nextInt(5)) {
            case 0 -> lines.remove(at);
            case 1 -> lines.add(at, any(lines));
            case 2 -> Collections.swap(lines, at, random.nextInt(lines.size()));
            case 3 ->
                lines.set(
                        at,
                        lines.get(at)
                                .replaceFirst("\\[[^\\[\\]]*]|\\{[^{}]*}|\\S+$", any(List.of("[]", "{}", "null", ""))));
            default ->
                lines.subList(at, at + random.nextInt(lines.size() - at + 1)).clear();
        }
        return String.join("\n", lines);
    }

    private byte[] ofBytes(String text) {
        byte[] bytes = text.getBytes(random.nextInt(4) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        int at = random.nextInt(bytes.length);
        bytes[at] = (byte) random.nextInt(256);
        return random.nextBoolean() ? bytes : Arrays.copyOf(bytes, at);
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
