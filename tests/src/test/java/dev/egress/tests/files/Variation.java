package dev.egress.tests.files;

import dev.egress.tests.files.Sample.Syntax;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/**
 * Another way to save the same content.
 *
 * @param read the syntaxes in which it gives the clean file's result
 * @param refused those in which it may instead be refused, at a line and with the {@code cause}
 */
record Variation(String name, Function<String, byte[]> save, Set<Syntax> read, Set<Syntax> refused, String cause) {
    private static final Set<Syntax> EVERY = EnumSet.allOf(Syntax.class);
    private static final Set<Syntax> TABLES = Set.of(Syntax.TABLE, Syntax.MATRIX);
    private static final Set<Syntax> BETWEEN_BLANKS = Set.of(Syntax.TNTP, Syntax.NUMBERS, Syntax.KEYWORDS);

    /** A number that stands alone, outside any quotes. The 7 is left, as it is a name in the samples. */
    private static final Pattern NUMBER =
            Pattern.compile("\"[^\"\n]*\"|(?<![\\w.-])(?!7\\b(?!\\.))(-?\\d{1,9}(\\.\\d+)?)(?![\\w.])");

    private static final Pattern KEYWORD = Pattern.compile(
            "(?m)^[A-Z]{3,}\\b|^(Maximize|Subject To|Bounds|Generals|Binaries|General Constraints|End|Origin|cut|end|program)\\b"
                    + "|^[pnac] |<[A-Z ]+>|\\b(DISCRETE|ROOT|BL|SC|UP|MI|IF|MAX|PWL|free|min)\\b|^ [NLGE] ");

    static final List<Variation> ALL = List.of(
            encoded("a byte-order mark", "\uFEFF", StandardCharsets.UTF_8),
            encoded("UTF-16 from Windows", "\uFEFF", StandardCharsets.UTF_16LE),
            encoded("UTF-16 without a mark", "", StandardCharsets.UTF_16BE),
            encoded("Windows-1252", "", Charset.forName("windows-1252")),
            new Variation("gzip", Variation::gzipped, EVERY, Set.of(), ""),
            edit("accents apart", EVERY, text -> Normalizer.normalize(text, Normalizer.Form.NFD)),
            edit("CRLF", EVERY, text -> text.replace("\n", "\r\n")),
            edit("CR", EVERY, text -> text.replace('\n', '\r')),
            edit("no last line end", EVERY, String::stripTrailing),
            edit("the end mark of DOS", EVERY, text -> text + (char) 0x1A),
            edit("empty lines", EVERY, text -> "\n" + text.replace("\n", "\n\n  \n")),
            edit("blanks at the ends of lines", EVERY, text -> text.replace("\n", " \t\n")),
            edit("indented lines", EVERY, text -> text.indent(2)),
            edit("tabs for spaces", BETWEEN_BLANKS, text -> text.replace(' ', '\t')),
            edit("no-break spaces", BETWEEN_BLANKS, text -> text.replace(' ', '\u00a0')),
            edit("tabs after keys", Set.of(Syntax.JSON, Syntax.YAML), text -> text.replace(": ", ":\t")),
            edit("tabs for commas", TABLES, text -> text.replace(',', '\t')),
            edit("spaces around fields", TABLES, text -> text.replace(",", " , ")),
            edit("all fields quoted", TABLES, text -> text.replaceAll("[^,\n]+", "\"$0\"")),
            edit("rows of bare separators", TABLES, text -> ",,\n" + text.replace("\n", "\n,,\n")),
            edit("a separator at the ends of lines", TABLES, text -> text.replace("\n", ",\n")),
            edit("a line that names the separator", TABLES, text -> "sep=;\n" + text.replace(',', ';')),
            edit(
                    "semicolons with decimal commas",
                    TABLES,
                    text -> text.replace(',', ';').replace('.', ',')),
            edit("quoted decimal commas", TABLES, text -> text.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\"")),
            edit("grouped thousands", TABLES, text -> text.replaceAll("\\b(1)([25]00)\\b", "\"$1,$2.0\"")),
            edit(
                    "export details above the header",
                    Set.of(Syntax.TABLE),
                    text -> "Exported; \"draft\nDate,2024-05-01\n\n" + text),
            edit("a column of the user's own", Set.of(Syntax.TABLE), text -> text.replace("\n", ",remark\n")),
            edit(
                    "numbered rows",
                    Set.of(Syntax.TABLE),
                    text -> text.replaceAll("\n(?=.)", "\n1,").replaceFirst("^", ",")),
            edit("a header in capitals", Set.of(Syntax.TABLE), text -> recased(Pattern.compile("\\A.*"), text)),
            edit("keys in capitals", Set.of(Syntax.YAML), text -> recased(Pattern.compile("(?m)^\\w+:"), text)),
            edit("keywords in the other case", BETWEEN_BLANKS, text -> recased(KEYWORD, text)),
            edit(
                    "exponents",
                    EnumSet.of(Syntax.JSON, Syntax.TABLE, Syntax.MATRIX, Syntax.TNTP, Syntax.NUMBERS),
                    text -> numbers(text, number -> String.format(Locale.ROOT, "%.16E", Double.parseDouble(number)))),
            edit(
                    "fractions as exponents",
                    Set.of(Syntax.KEYWORDS, Syntax.YAML),
                    text -> numbers(text, number -> number.contains(".") ? number + "e0" : number)),
            edit(
                            "quoted numbers",
                            EnumSet.of(
                                    Syntax.JSON, Syntax.YAML, Syntax.TABLE, Syntax.MATRIX, Syntax.TNTP, Syntax.NUMBERS),
                            Variation::quoted)
                    .orRefused(Set.of(Syntax.KEYWORDS), "'\""),
            edit(
                            "decimal commas",
                            Set.of(Syntax.TNTP, Syntax.NUMBERS),
                            text -> numbers(text, number -> number.replace('.', ',')))
                    .orRefused(Set.of(Syntax.KEYWORDS, Syntax.YAML), ","),
            edit("a title", Set.of(Syntax.TABLE, Syntax.MATRIX), text -> "Survey of May\n\n" + text)
                    .orRefused(Set.of(Syntax.JSON, Syntax.TNTP, Syntax.NUMBERS, Syntax.KEYWORDS), "urvey"));

    private static Variation encoded(String name, String mark, Charset charset) {
        return new Variation(name, text -> (mark + text).getBytes(charset), EVERY, Set.of(), "");
    }

    private static Variation edit(String name, Set<Syntax> read, UnaryOperator<String> edit) {
        return new Variation(name, text -> edit.apply(text).getBytes(StandardCharsets.UTF_8), read, Set.of(), "");
    }

    private Variation orRefused(Set<Syntax> syntaxes, String words) {
        return new Variation(name, save, read, syntaxes, words);
    }

    private static byte[] gzipped(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static String quoted(String text) {
        return numbers(text, number -> '"' + number + '"');
    }

    private static String numbers(String text, UnaryOperator<String> respell) {
        return NUMBER.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null ? found.group() : respell.apply(found.group())));
    }

    private static String recased(Pattern part, String text) {
        return part.matcher(text).replaceAll(Variation::inOtherCase);
    }

    private static String inOtherCase(MatchResult found) {
        String upper = found.group().toUpperCase(Locale.ROOT);
        return upper.equals(found.group()) ? upper.toLowerCase(Locale.ROOT) : upper;
    }

    @Override
    public String toString() {
        return name;
    }
}
