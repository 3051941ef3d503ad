package dev.egress.modeling.io;

import dev.egress.modeling.InputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns a file's bytes into text with line feeds, composed accents and no byte-order mark. */
final class Decoding {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final char END_OF_DOS_FILE = 0x1A;

    /** A comment of MPS, LP, DIMACS, TNTP or YAML, whose letters do not matter. */
    private static final Pattern COMMENT = Pattern.compile("\\h*+([*\\\\~#]|c )");

    /**
     * Bytes, as ISO-8859-1, that western words do not have: a letter in UTF-8, a byte that the code page lacks, three
     * special letters in a row, or two that make a word of their own.
     */
    private static final Pattern NOT_WESTERN = Pattern.compile("[\\xC2-\\xDE][\\x80-\\xBF]|[\\x81\\x8D\\x8F\\x90\\x9D]"
            + "|[\\x80-\\xFF&&[^\\xA0]]{3}|(?<![A-Za-z])[\\xA1-\\xFF]{2}(?![A-Za-z])|[\\x83\\x86-\\x89][^\\s,;\"]");

    private Decoding() {}

    static String text(Path file, byte[] bytes) {
        requireNoOtherKind(file, bytes);
        String text =
                decode(file, bytes).replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == END_OF_DOS_FILE || text.charAt(end - 1) == 0)) {
            end--;
        }
        int zero = text.indexOf(0);
        if (zero >= 0 && zero < end) {
            throw fault(file, lineAt(text, zero), "there is a NUL character, so the file is damaged or is not text");
        }
        // macOS may store an accent apart from its letter, and the name must still match.
        return Normalizer.normalize(text.substring(0, end), Normalizer.Form.NFC);
    }

    private static void requireNoOtherKind(Path file, byte[] bytes) {
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException(
                    file + ": this is a workbook or a ZIP archive; save the table as CSV, or unpack the archive");
        } else if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            throw new InputException(file + ": the text is in UTF-32; save the file as UTF-8");
        }
    }

    private static String decode(Path file, byte[] bytes) {
        Charset charset = detect(bytes);
        int valid = validLength(bytes, charset);
        if (valid == bytes.length) {
            return new String(bytes, charset);
        } else if (charset.equals(StandardCharsets.UTF_8) && !startsWith(bytes, 0xEF, 0xBB, 0xBF) && isWestern(bytes)) {
            return new String(bytes, WESTERN);
        }
        String before = new String(bytes, 0, valid, charset);
        throw fault(
                file,
                lineAt(before, before.length()),
                "the text is not valid " + charset + ", and its encoding cannot be told; save the file as UTF-8");
    }

    /** Without a byte-order mark, UTF-16 shows by the zero byte in its first, plain character. */
    private static Charset detect(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length >= 2 && bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        } else if (startsWith(bytes, 0xFE, 0xFF) || (bytes.length >= 2 && bytes[0] == 0 && bytes[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    /** Decodes piece by piece, so as not to hold a further copy of a large file. */
    private static int validLength(byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        CharBuffer piece = CharBuffer.allocate(1 << 13);
        CoderResult result;
        do {
            result = decoder.decode(rest, piece.clear(), true);
        } while (result.isOverflow());
        return rest.position();
    }

    /** Any bytes decode in a code page, so only their pattern keeps Cyrillic or Chinese names from being garbled. */
    private static boolean isWestern(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1)
                .lines()
                .filter(line -> line.chars().anyMatch(unit -> unit >= 0x80))
                .filter(line -> !COMMENT.matcher(line).lookingAt())
                .noneMatch(line -> NOT_WESTERN.matcher(line).find());
    }

    private static boolean startsWith(byte[] bytes, int... start) {
        return bytes.length >= start.length
                && IntStream.range(0, start.length).allMatch(at -> bytes[at] == (byte) start[at]);
    }

    private static long lineAt(String text, int position) {
        return (text.substring(0, position) + ".").lines().count();
    }

    private static InputException fault(Path file, long line, String cause) {
        return new InputException(file + ", line " + line + ": " + cause);
    }
}
