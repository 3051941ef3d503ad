package dev.egress.decomposition.sddp;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A hash of all that a program's cuts depend on: the chain, the risk, the promised bound and every stage's numbers. Names play no part. */
final class Fingerprint {
    private final MessageDigest digest;

    Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    static <S, D> String of(MultiStageProgram<S, D> program) {
        Fingerprint print = new Fingerprint();
        print.add(
                program.risk().weight(),
                program.risk().tail(),
                program.futureBound().orElse(Double.NaN));
        Map<MarkovNode<S>, Integer> numbers = new HashMap<>();
        program.chain().allNodes().forEach(node -> numbers.put(node, numbers.size()));
        for (MarkovNode<S> node : program.chain().allNodes()) {
            print.add(node.successors().size());
            node.successors()
                    .forEach(next -> print.add(requireNonNull(numbers.get(next.scenario())), next.probability()));
            print.add(program.write(node.stage(), node.state()));
        }
        return print.hex();
    }

    private void add(MultiStageProgram.Written<?> stage) {
        Map<Variable, Integer> numbers = new HashMap<>();
        stage.model().variables().forEach(variable -> numbers.put(variable, numbers.size()));
        stage.states()
                .forEach(state -> add(
                        requireNonNull(numbers.get(state.in())),
                        requireNonNull(numbers.get(state.out())),
                        state.initial()));
        stage.model().minimize(stage.cost());
        Program flat = stage.model().program();
        add(flat.columns().size(), flat.rows().size(), flat.offset());
        Stream.of(
                        flat.columns().lower(),
                        flat.columns().upper(),
                        flat.columns().cost(),
                        flat.rows().lower(),
                        flat.rows().upper())
                .forEach(this::add);
        for (int at = 0; at < flat.rows().size(); at++) {
            Row row = flat.rows().row(at);
            add(row.columns().length);
            add(IntStream.of(row.columns()).asDoubleStream().toArray());
            add(row.values());
        }
    }

    void add(double... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
        // Adding zero makes the two zeros one.
        DoubleStream.of(numbers).forEach(number -> bytes.putLong(Double.doubleToLongBits(number + 0.0)));
        digest.update(bytes.array());
    }

    String hex() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
