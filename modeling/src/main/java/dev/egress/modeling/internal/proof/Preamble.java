package dev.egress.modeling.internal.proof;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sections of a certificate that come before its derivations: the model, the claim and a solution.
 *
 * @param objectiveSign -1 if the model maximises
 */
record Preamble(ExactProgram program, IntFunction<String> columnNames, int objectiveSign) {
    /** Without a bound, the claim is infeasibility. The solution must be exactly feasible. */
    void writeTo(Writer out, @Nullable BigDecimal bound, @Nullable ExactPoint solution) throws IOException {
        out.write("VER 1.0\n");
        writeVariables(out);
        StringBuilder objective = new StringBuilder(objectiveSign > 0 ? "OBJ min\n" : "OBJ max\n");
        Fractions.append(objective, program.objective(), objectiveSign);
        out.append(objective).append('\n');
        writeConstraints(out);
        if (bound == null) {
            out.write("RTP infeas\nSOL 0\n");
        } else {
            writeRange(out, bound, solution);
        }
    }

    private void writeVariables(Writer out) throws IOException {
        out.write("VAR " + program.columnCount() + "\n");
        for (int column = 0; column < program.columnCount(); column++) {
            // A name is one word, and a percent sign would start a comment.
            String name = columnNames.apply(column).replaceAll("[\\s\\p{Cntrl}%]", "_");
            out.write((name.isEmpty() ? "_" : name) + "\n");
        }
        int[] integers = IntStream.range(0, program.columnCount())
                .filter(program::isInteger)
                .toArray();
        out.write("INT " + integers.length + "\n");
        for (int column : integers) {
            out.write(column + "\n");
        }
    }

    private void writeConstraints(Writer out) throws IOException {
        List<ExactProgram.Given> given = program.given();
        out.write("CON " + given.size() + " "
                + given.stream().filter(ExactProgram.Given::isBound).count() + "\n");
        for (int index = 0; index < given.size(); index++) {
            ExactProgram.Given constraint = given.get(index);
            StringBuilder line = new StringBuilder(constraint.isBound() ? "b" : "c").append(index);
            Fractions.appendSide(line, constraint.sign(), constraint.side());
            Fractions.append(line, program.termsOf(constraint), 1);
            out.append(line).append('\n');
        }
    }

    private void writeRange(Writer out, BigDecimal bound, @Nullable ExactPoint point) throws IOException {
        String proved = inModelSense(bound, BigInteger.ONE);
        String infinity = objectiveSign > 0 ? "inf" : "-inf";
        String attained = point == null
                ? infinity
                : inModelSense(program.objective().valueAt(point.numerators()), point.divisor());
        out.write("RTP range " + (objectiveSign > 0 ? proved + " " + attained : attained + " " + proved) + "\n");
        if (point == null) {
            out.write("SOL 0\n");
            return;
        }
        int[] support = IntStream.range(0, program.columnCount())
                .filter(column -> point.numerators()[column].signum() != 0)
                .toArray();
        StringBuilder line = new StringBuilder("SOL 1\nbest ").append(support.length);
        for (int column : support) {
            Fractions.append(line.append(' ').append(column).append(' '), point.numerators()[column], point.divisor());
        }
        out.append(line).append('\n');
    }

    private String inModelSense(BigDecimal cost, BigInteger divisor) {
        StringBuilder text = new StringBuilder();
        Fractions.append(text, objectiveSign > 0 ? cost : cost.negate(), divisor);
        return text.toString();
    }
}
