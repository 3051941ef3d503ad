package dev.egress.decomposition.sddp;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A policy as text: a header, a line for each cut, and a hash of the cuts, which shows a file that was damaged or cut short. */
final class PolicyFile {
    private static final String KIND = "egress-policy";
    private static final int FORMAT = 1;

    private final Path file;
    private final Iterator<String> lines;
    private int line;

    private PolicyFile(Path file) {
        this.file = file;
        this.lines = TextFiles.read(file).lines().iterator();
    }

    static <S, D> void write(Path file, Policy<S, D> policy) {
        String program = Fingerprint.of(policy.program());
        TextFiles.write(file, out -> {
            out.write(KIND + " " + FORMAT + "\nprogram " + program + "\niterations " + policy.iterations() + "\n");
            Fingerprint content = new Fingerprint();
            for (int costToGo = 0; costToGo < policy.costsToGo().size(); costToGo++) {
                for (Cut cut : policy.costsToGo().get(costToGo).cuts()) {
                    double[] numbers = cut.numbers().toArray();
                    content.add(costToGo, cut.isFeasibilityCut() ? 1 : 0);
                    content.add(numbers);
                    out.write((cut.isFeasibilityCut() ? "fence " : "cut ") + costToGo + " "
                            + DoubleStream.of(numbers)
                                    .mapToObj(number -> number == 0 ? "0" : Double.toString(number))
                                    .collect(Collectors.joining(" "))
                            + "\n");
                }
            }
            out.write("end " + content.hex() + "\n");
        });
    }

    /** Fills the untrained policy, and returns it. */
    static <S, D> Policy<S, D> read(Path file, Policy<S, D> untrained) {
        return TextFiles.withinMemory(file.toString(), () -> {
            new PolicyFile(file).fill(untrained);
            return untrained;
        });
    }

    private <S, D> void fill(Policy<S, D> policy) {
        long format = count(valueOf(KIND, next()));
        if (format != FORMAT) {
            throw fault("the policy has format " + format + ", but this version reads format " + FORMAT);
        }
        String trainedOn = valueOf("program", next());
        if (!trainedOn.equals(Fingerprint.of(policy.program()))
                && !trainedOn.equals(Fingerprint.ofRelaxation(policy.program()))) {
            throw fault("the policy was trained on other stages, probabilities or risk than those of '"
                    + policy.program().name() + "', so its cuts do not hold");
        }
        policy.countIterations(count(valueOf("iterations", next())));
        int states = policy.program().stateNames().size();
        Fingerprint content = new Fingerprint();
        List<String> fields = next();
        for (; fields.get(0).matches("(?i)cut|fence"); fields = next()) {
            if (fields.size() != states + 3
                    || count(fields.get(1)) >= policy.costsToGo().size()) {
                throw fault("expected 'cut' or 'fence', a number below "
                        + policy.costsToGo().size() + ", a constant and " + states + " slopes");
            }
            int costToGo = (int) count(fields.get(1));
            double[] numbers = fields.stream().skip(2).mapToDouble(this::number).toArray();
            boolean feasibility = fields.get(0).equalsIgnoreCase("fence");
            content.add(costToGo, feasibility ? 1 : 0);
            content.add(numbers);
            policy.costsToGo()
                    .get(costToGo)
                    .cuts()
                    .add(new Cut(numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length), feasibility));
        }
        if (!valueOf("end", fields).equals(content.hex())) {
            throw fault("the cuts do not match their hash, so the file has been changed or damaged");
        }
    }

    private List<String> next() {
        while (lines.hasNext()) {
            line++;
            String text = lines.next().replace('\u00a0', ' ');
            if (!text.isBlank()) {
                return List.of(text.strip().split("\\s+", -1));
            }
        }
        throw fault("the file ends before its line 'end', so it is probably cut short");
    }

    private String valueOf(String keyword, List<String> fields) {
        if (fields.size() != 2 || !fields.get(0).equalsIgnoreCase(keyword)) {
            throw fault("expected '" + keyword + "' and one value, as in a saved policy, but the line starts with '"
                    + fields.get(0) + "'");
        }
        return fields.get(1);
    }

    private long count(String field) {
        if (!field.matches("\\d{1,18}")) {
            throw fault("expected a whole number, but found '" + field + "'");
        }
        return Long.parseLong(field);
    }

    private double number(String field) {
        try {
            return Double.parseDouble(field);
        } catch (NumberFormatException e) {
            throw fault("expected a number, but found '" + field + "'");
        }
    }

    private InputException fault(String cause) {
        return new InputException(file + ", line " + Math.max(1, line) + ": " + cause);
    }
}
