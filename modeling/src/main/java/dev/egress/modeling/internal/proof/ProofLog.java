package dev.egress.modeling.internal.proof;

import dev.egress.modeling.internal.IntList;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The derived constraints of a certificate. They wait in a file, because the format wants their number first, and on each the
 * last constraint that uses it.
 */
final class ProofLog implements AutoCloseable {
    /** Without a limit, a hard model would fill the disk. */
    private static final long MOST_GIGABYTES = 4;

    /** A derived constraint that the objective is at least the bound. Without one, it says that there is no solution. */
    record Lemma(int index, @Nullable BigDecimal bound) {}

    private final Path file;
    private final Writer out;
    private final int firstIndex;

    /** -1 if the model maximises. The proof minimises, and its statements on the objective are negated as they are written. */
    private final int objectiveSign;

    private final IntList lastUses = new IntList();
    private final StringBuilder line = new StringBuilder();
    private long bytes;

    ProofLog(Path file, int firstIndex, int objectiveSign) throws IOException {
        this.file = file;
        this.out = Files.newBufferedWriter(file, StandardCharsets.US_ASCII);
        this.firstIndex = firstIndex;
        this.objectiveSign = objectiveSign;
    }

    /** One case of a split: the column is at least the value if the sign is 1, and otherwise at most that. */
    Side assume(int column, int sign, BigDecimal value) {
        begin(ExactProgram.Terms.of(column), sign, value);
        line.append(" { asm");
        return new Side(value, end());
    }

    /** The terms are at least or at most the side, because the sum says so, or does once it is rounded. */
    Side derive(ExactProgram.Terms terms, int sign, BigDecimal side, Multipliers sum, boolean rounded) {
        begin(terms, sign, side);
        appendSum(rounded ? "rnd" : "lin", sum, 1);
        return new Side(side, end());
    }

    /** The sum says that the objective is at least the bound, or without one, that zero is positive. */
    Lemma conclude(@Nullable BigDecimal bound, Multipliers sum) {
        beginLemma(bound);
        appendSum("lin", sum, bound == null ? 1 : objectiveSign);
        return new Lemma(end(), bound);
    }

    /** What holds whichever of two assumptions is true. */
    Lemma unsplit(Lemma first, Side firstCase, Lemma second, Side secondCase) {
        BigDecimal one = first.bound();
        BigDecimal other = second.bound();
        BigDecimal bound = one == null ? other : other == null ? one : one.min(other);
        beginLemma(bound);
        line.append(" { uns");
        appendUse(first.index());
        appendUse(firstCase.index());
        appendUse(second.index());
        appendUse(secondCase.index());
        return new Lemma(end(), bound);
    }

    /** Raises a lemma's bound to the next multiple of the step, of which the objective is always one. */
    Lemma roundUp(int lemma, ExactProgram.Terms objectiveInSteps, BigDecimal step, BigDecimal steps) {
        begin(objectiveInSteps, 1, steps);
        appendSum("rnd", Multipliers.dividing(new Side(BigDecimal.ZERO, lemma), step), objectiveSign);
        return conclude(steps.multiply(step), Multipliers.of(new Side(steps, end()), step));
    }

    private void begin(ExactProgram.Terms terms, int sign, BigDecimal side) {
        line.append('d').append(nextIndex());
        Fractions.appendSide(line, sign, side);
        Fractions.append(line, terms, 1);
    }

    private void beginLemma(@Nullable BigDecimal bound) {
        line.append('d').append(nextIndex());
        if (bound == null) {
            line.append(" G 1 0");
        } else {
            Fractions.appendSide(line, objectiveSign, objectiveSign > 0 ? bound : bound.negate());
            line.append("OBJ");
        }
    }

    private void appendSum(String reason, Multipliers sum, int sign) {
        line.append(" { ").append(reason).append(' ').append(sum.size());
        for (int part = 0; part < sum.size(); part++) {
            appendUse(sum.index(part));
            line.append(' ');
            Fractions.append(
                    line, sign > 0 ? sum.numerator(part) : sum.numerator(part).negate(), sum.divisor());
        }
    }

    private void appendUse(int index) {
        line.append(' ').append(index);
        if (index >= firstIndex) {
            lastUses.set(index - firstIndex, nextIndex());
        }
    }

    private int nextIndex() {
        return firstIndex + lastUses.size();
    }

    private int end() {
        line.append(" }\n");
        bytes += line.length();
        if (bytes > MOST_GIGABYTES << 30) {
            throw new NoProof("it would be larger than " + MOST_GIGABYTES + " GB");
        }
        try {
            out.append(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        line.setLength(0);
        lastUses.add(-1);
        return nextIndex() - 1;
    }

    /** Writes the section DER. The checkpoint may throw to end that. */
    void writeTo(Writer certificate, Runnable checkpoint) throws IOException {
        out.close();
        certificate.write("DER " + lastUses.size() + "\n");
        try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.US_ASCII)) {
            for (int derived = 0; derived < lastUses.size(); derived++) {
                checkpoint.run();
                certificate.write(in.readLine());
                certificate.write(" " + lastUses.get(derived) + "\n");
            }
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
