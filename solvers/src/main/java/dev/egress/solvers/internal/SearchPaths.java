package dev.egress.solvers.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Mends the search path in the Linux build of HiGHS. Its entries are all empty, which the loader takes for the working
 * directory, so a folder of downloaded instances could supply the C++ library.
 */
final class SearchPaths {
    // The library's own folder happens to take as many characters, so nothing in the file moves.
    private static final byte[] WORKING_DIRECTORY = "\0:::::::\0".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] OWN_FOLDER = "\0$ORIGIN\0".getBytes(StandardCharsets.US_ASCII);

    private SearchPaths() {}

    static boolean needMending(String fileName) {
        return fileName.startsWith("libhighs.so");
    }

    /** Changes the first such path, which is that of the dynamic section: its strings come before all other data. */
    static byte[] mended(byte[] library) {
        for (int at = 0; at + WORKING_DIRECTORY.length <= library.length; at++) {
            if (Arrays.equals(
                    library, at, at + WORKING_DIRECTORY.length, WORKING_DIRECTORY, 0, WORKING_DIRECTORY.length)) {
                System.arraycopy(OWN_FOLDER, 0, library, at, OWN_FOLDER.length);
                break;
            }
        }
        return library;
    }
}
