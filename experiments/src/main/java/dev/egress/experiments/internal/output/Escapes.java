package dev.egress.experiments.internal.output;

import java.util.Locale;
import java.util.Optional;

/** Makes text mean only itself in each language that a table is written in. */
final class Escapes {
    // The letters for which LaTeX has a command.
    private static final String SMALL_GREEK = "αβγδεζηθικλμνξπρστυφχψω";
    private static final String CAPITAL_GREEK = "ΓΔΘΛΞΠΣΦΨΩ";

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
                            // The fonts of pdflatex have none of these.
                            case '≤' -> "$\\leq$";
                            case '≥' -> "$\\geq$";
                            case '≈' -> "$\\approx$";
                            case '−' -> "$-$";
                            case '√' -> "$\\surd$";
                            case 'ℓ' -> "$\\ell$";
                            case '∞' -> "$\\infty$";
                            default -> greek(character).orElse(Character.toString(character));
                        }));
        return escaped.toString().replaceAll("-(?=-)", "-{}");
    }

    private static Optional<String> greek(int character) {
        int small = SMALL_GREEK.indexOf(character);
        int capital = CAPITAL_GREEK.indexOf(character);
        if (small < 0 && capital < 0) {
            return Optional.empty();
        }
        String unicodeName = Character.getName(character).replace("LAMDA", "LAMBDA");
        String name = unicodeName.substring(unicodeName.lastIndexOf(' ') + 1);
        return Optional.of("$\\"
                + (small < 0
                        ? name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT)
                        : name.toLowerCase(Locale.ROOT))
                + "$");
    }
}
