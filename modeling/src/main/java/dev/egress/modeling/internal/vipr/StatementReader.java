package dev.egress.modeling.internal.vipr;

import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;

/** Reads the constraints of a certificate whose variables and objective are known. */
record StatementReader(Tokens tokens, int variables, LinearForm objective) {
    record Named(String name, Statement statement) {}

    Named constraint() {
        tokens.skipComments();
        String name = tokens.word("a constraint");
        int sense =
                switch (tokens.word("a sense")) {
                    case "G" -> Statement.AT_LEAST;
                    case "L" -> Statement.AT_MOST;
                    case "E" -> Statement.EQUAL;
                    default -> throw tokens.unexpected("the sense E, L or G");
                };
        BigFraction side = tokens.number().reduced();
        LinearForm form = tokens.accept("OBJ") ? objective : LinearForm.of(sparseVector(tokens, variables));
        return new Named(name, new Statement(form, sense, side));
    }

    /** A count, and that many pairs of a variable's index and a number. */
    static SortedMap<Integer, BigFraction> sparseVector(Tokens tokens, int variables) {
        SortedMap<Integer, BigFraction> entries = new TreeMap<>();
        for (int left = tokens.count("the number of terms"); left > 0; left--) {
            int variable = tokens.index("the index of a variable", variables);
            if (entries.put(variable, tokens.number().reduced()) != null) {
                throw tokens.fault("variable " + variable + " comes twice");
            }
        }
        return entries;
    }
}
