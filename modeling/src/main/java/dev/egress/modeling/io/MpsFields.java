package dev.egress.modeling.io;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** Splits the data lines of an MPS file. */
enum MpsFields {
    FREE {
        @Override
        List<String> split(String line) {
            List<String> fields = new ArrayList<>(5);
            for (StringTokenizer tokens = new StringTokenizer(line); tokens.hasMoreTokens(); ) {
                fields.add(tokens.nextToken());
            }
            return fields;
        }
    },

    /** Fields stand in set columns, so names may hold blanks. A line that does not fit them is split as a free one. */
    FIXED {
        @Override
        List<String> split(String line) {
            List<String> fields = new ArrayList<>(5);
            int end = 0;
            for (int field = 0; field < STARTS.length; field++) {
                if (field >= 2 && slice(line, end, line.length()).stripLeading().startsWith("$ ")) {
                    return fields;
                }
                if (!slice(line, end, STARTS[field]).isBlank()) {
                    return FREE.split(line);
                }
                end = ENDS[field];
                String text = slice(line, STARTS[field], end).strip();
                if (!text.isEmpty()) {
                    fields.add(text);
                }
            }
            // Columns 73 to 80 of a punched card held its sequence number.
            return slice(line, end, 72).isBlank() ? fields : FREE.split(line);
        }
    };

    private static final int TAB = 8;
    private static final int[] STARTS = {1, 4, 14, 24, 39, 49};
    private static final int[] ENDS = {3, 12, 22, 36, 47, 61};

    /** The fields that are not empty. */
    abstract List<String> split(String line);

    /** Whether the line starts so far right that the field of its name is blank. */
    static boolean hasBlankName(String line) {
        int column = 0;
        for (int at = 0; at < line.length() && Character.isWhitespace(line.charAt(at)); at++) {
            column += line.charAt(at) == '\t' ? TAB - column % TAB : 1;
        }
        return column >= ENDS[1];
    }

    private static String slice(String line, int from, int to) {
        return line.substring(Math.min(from, line.length()), Math.min(to, line.length()));
    }
}
