package dev.egress.experiments.internal.output;

/** Makes text mean only itself in each language that a table is written in. */
final class Escapes {
    private Escapes() {}

    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
    }

    static String markdown(String text) {
        return oneLine(text).replaceAll("[\\\\`*_\\[\\]<>|&~$#]", "\\\\$0");
    }

    static String latex(String text) {
        StringBuilder escaped = new StringBuilder();
        oneLine(text)
                .codePoints()
                .forEach(character -> escaped.append(
                        switch (character) {
                            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + Character.toString(character);
                            case '\\' -> "\\textbackslash{}";
                            case '~' -> "\\textasciitilde{}";
                            case '^' -> "\\textasciicircum{}";
                            case '<' -> "\\textless{}";
                            case '>' -> "\\textgreater{}";
                            case '|' -> "\\textbar{}";
                            case '`' -> "\\textasciigrave{}";
                            case '"' -> "\\texttt{\\char34}";
                            // At the start of a row, these would be read as part of the line break before it.
                            case '[', '*' -> "{" + Character.toString(character) + "}";
                            default -> Character.toString(character);
                        }));
        return escaped.toString().replaceAll("-(?=-)", "-{}");
    }
}
