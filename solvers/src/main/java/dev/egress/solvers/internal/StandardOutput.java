package dev.egress.solvers.internal;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Takes the process's standard output away from native code, for good. Its descriptor then leads to standard error, and
 * {@link System#out} writes to a private copy of what it was. Muting a solve is not enough for that, since native code has
 * streams and buffers of its own, and an abandoned run outlives its solve.
 */
final class StandardOutput extends OutputStream {
    /** A program whose output is data sets this system property before it loads a solver. */
    private static final String PROPERTY = "egress.reserveStandardOutput";

    private static final int OUTPUT = 1;
    private static final int ERROR = 2;
    private static final int INTERRUPTED_CALL = 4;

    interface Posix extends Library {
        int dup(int descriptor);

        int dup2(int descriptor, int replaced);

        NativeLong write(int descriptor, byte[] bytes, NativeLong count) throws LastErrorException;
    }

    private final Posix posix;
    private final int descriptor;

    private StandardOutput(Posix posix, int descriptor) {
        this.posix = posix;
        this.descriptor = descriptor;
    }

    static void reserveIfAsked() {
        if (!Boolean.getBoolean(PROPERTY) || Platform.isWindows()) {
            return;
        }
        Posix posix = Native.load((String) null, Posix.class);
        System.out.flush();
        int copy = posix.dup(OUTPUT);
        if (copy >= 0) {
            System.setOut(new PrintStream(new StandardOutput(posix, copy), true, StandardCharsets.UTF_8));
            posix.dup2(ERROR, OUTPUT);
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        int from = offset;
        while (from < offset + length) {
            byte[] rest = Arrays.copyOfRange(bytes, from, offset + length);
            try {
                from += posix.write(descriptor, rest, new NativeLong(rest.length))
                        .intValue();
            } catch (LastErrorException e) {
                if (e.getErrorCode() != INTERRUPTED_CALL) {
                    throw new IOException("cannot write to standard output", e);
                }
            }
        }
    }
}
