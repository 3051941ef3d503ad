package dev.egress.modeling.internal.vipr;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;

/** The words of a certificate, read as a stream, since the file may be larger than the heap. */
final class Tokens {
    private static final int LONGEST_WORD = 1 << 20;
    private static final int DIGITS_IN_A_LONG = 18;
    private static final Pattern FRACTION = Pattern.compile("[+-]?[0-9]++(/[0-9]++)?");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?([0-9]++\\.[0-9]*+|\\.[0-9]++)");
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private final InputStream in;
    private final Runnable checkpoint;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int filled;
    private byte[] word = new byte[64];
    private int length;
    private long line = 1;
    private boolean heldBack;

    /** The checkpoint is called now and then, and may throw to end the reading. */
    Tokens(InputStream in, Runnable checkpoint) {
        this.in = in;
        this.checkpoint = checkpoint;
        if (peekByte() >= 0 && Arrays.equals(buffer, 0, 3, BYTE_ORDER_MARK, 0, 3)) {
            position = BYTE_ORDER_MARK.length;
        }
    }

    Rejection fault(String cause) {
        return new Rejection("line " + line + ": " + cause);
    }

    private int peekByte() {
        if (position == filled) {
            checkpoint.run();
            try {
                filled = in.readNBytes(buffer, 0, buffer.length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            position = 0;
        }
        return position < filled ? buffer[position] & 0xFF : -1;
    }

    private void skipBlanks() {
        for (int next = peekByte(); next >= 0 && next <= ' '; next = peekByte()) {
            line += next == '\n' ? 1 : 0;
            position++;
        }
    }

    /** Passes over comments, which run from a percent sign to the end of the line. */
    void skipComments() {
        for (skipBlanks(); peekByte() == '%'; skipBlanks()) {
            while (peekByte() >= 0 && peekByte() != '\n') {
                position++;
            }
        }
    }

    boolean isAtEnd() {
        skipComments();
        return peekByte() < 0;
    }

    private void advance(String wanted) {
        if (heldBack) {
            heldBack = false;
            return;
        }
        skipBlanks();
        length = 0;
        for (int next = peekByte(); next > ' '; next = peekByte()) {
            if (length == LONGEST_WORD) {
                throw fault("a word is longer than " + LONGEST_WORD + " characters");
            } else if (length == word.length) {
                word = Arrays.copyOf(word, 2 * length);
            }
            word[length++] = (byte) next;
            position++;
        }
        if (length == 0) {
            throw fault("the file ends where " + wanted + " should be");
        }
    }

    private String text() {
        return new String(word, 0, length, StandardCharsets.UTF_8);
    }

    Rejection unexpected(String wanted) {
        String found = text();
        return fault("expected " + wanted + ", but found '"
                + (length > 40 ? found.substring(0, Math.min(found.length(), 40)) + "..." : found) + "'");
    }

    String word(String wanted) {
        advance(wanted);
        return text();
    }

    void expect(String keyword) {
        if (!word("'" + keyword + "'").equals(keyword)) {
            throw unexpected("'" + keyword + "'");
        }
    }

    /** Takes the next word if it is this one. */
    boolean accept(String keyword) {
        heldBack = !word("a number or '" + keyword + "'").equals(keyword);
        return !heldBack;
    }

    /** A whole number from zero to below the limit. */
    int index(String wanted, int limit) {
        advance(wanted);
        long value = digits(0, length);
        if (value < 0 || value >= limit) {
            throw unexpected(wanted + (limit == Integer.MAX_VALUE ? "" : " below " + limit));
        }
        return (int) value;
    }

    int count(String wanted) {
        return index(wanted, Integer.MAX_VALUE);
    }

    Ratio number() {
        advance("a number");
        int from = word[0] == '-' ? 1 : 0;
        int slash = from;
        while (slash < length && word[slash] != '/') {
            slash++;
        }
        long numerator = digits(from, slash);
        long denominator = slash == length ? 1 : digits(slash + 1, length);
        return numerator >= 0 && denominator > 0
                ? new Ratio(BigInteger.valueOf(from == 1 ? -numerator : numerator), BigInteger.valueOf(denominator))
                : longNumber(slash);
    }

    private Ratio longNumber(int slash) {
        String text = text();
        if (DECIMAL.matcher(text).matches()) {
            return Ratio.of(new BigDecimal(text));
        } else if (FRACTION.matcher(text).matches()) {
            BigInteger denominator = slash == length ? BigInteger.ONE : new BigInteger(text.substring(slash + 1));
            if (denominator.signum() > 0) {
                return new Ratio(new BigInteger(text.substring(0, slash)), denominator);
            }
        }
        throw unexpected("a fraction or a decimal");
    }

    /** The value of these characters if they are digits that fit a long, and otherwise -1. */
    private long digits(int from, int to) {
        if (from == to || to - from > DIGITS_IN_A_LONG) {
            return -1;
        }
        long value = 0;
        for (int at = from; at < to; at++) {
            if (word[at] < '0' || word[at] > '9') {
                return -1;
            }
            value = 10 * value + word[at] - '0';
        }
        return value;
    }
}
