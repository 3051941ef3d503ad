package dev.egress.decomposition.sddp;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.Domain;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Structure;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A hash of all that a program's cuts depend on: the chain, the risk, the promised bound and every stage's numbers. Names play no part. */
final class Fingerprint {
    private static final List<Double> PROBE_SIZES = List.of(1e-3, 0.1, 10.0, 1e3, 1e5, 1e7, 1e9);

    private final MessageDigest digest;

    Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    static <S, D> String of(MultiStageProgram<S, D> program) {
        return of(program, true);
    }

    /** Of the same program without integrality, whose cuts hold for the program too. */
    static <S, D> String ofRelaxation(MultiStageProgram<S, D> program) {
        return of(program, false);
    }

    private static <S, D> String of(MultiStageProgram<S, D> program, boolean integrality) {
        Fingerprint print = new Fingerprint();
        print.addRisk(program);
        print.add(program.futureBound().orElse(Double.NaN));
        MarkovChain<S> chain = program.chain();
        if (chain.isCyclic()) {
            print.add(chain.nodes(0).get(0).discount());
        }
        Map<MarkovNode<S>, Integer> numbers = new HashMap<>();
        program.chain().allNodes().forEach(node -> numbers.put(node, numbers.size()));
        for (MarkovNode<S> node : program.chain().allNodes()) {
            print.add(node.successors().size());
            node.successors()
                    .forEach(next -> print.add(requireNonNull(numbers.get(next.scenario())), next.probability()));
            MultiStageProgram.Written<D> stage = program.write(node.stage(), node.state());
            print.add(stage);
            // No cut comes from a root that is never reached again.
            if (integrality && (chain.isCyclic() || !node.equals(chain.origin()))) {
                print.addIntegrality(stage.model().variables());
                stage.model().program().structures().forEach(print::add);
                if (stage.model().hasLazyConstraints()) {
                    // They are the user's code, so only their presence is known.
                    print.add(Double.NaN);
                }
            }
        }
        return print.hex();
    }

    /** A measure may be the user's code, so it is known by its values on fixed costs of many sizes. */
    private <S> void addRisk(MultiStageProgram<S, ?> program) {
        if (program.riskMeasure() instanceof Risk mix) {
            add(mix.weight(), mix.tail());
            return;
        }
        Random random = new Random(0);
        for (MarkovNode<S> node : program.chain().allNodes()) {
            for (double size : PROBE_SIZES) {
                add((float) program.riskAfter(
                        node,
                        node.successors().stream()
                                .map(next -> size * random.nextDouble())
                                .toList()));
            }
        }
    }

    private void addIntegrality(List<Variable> variables) {
        for (int at = 0; at < variables.size(); at++) {
            Domain domain = variables.get(at).domain();
            if (domain.isInteger() || domain.orZero()) {
                add(at, domain.isInteger() ? 1 : 0, domain.orZero() ? 1 : 0);
            }
        }
    }

    private void add(Structure structure) {
        digest.update(structure.capability().name().getBytes(StandardCharsets.UTF_8));
        add(IntStream.of(structure.columns()).asDoubleStream().toArray());
        if (structure instanceof Structure.Indicator indicator) {
            add(
                    indicator.onOne() ? 1 : 0,
                    indicator.row().lower(),
                    indicator.row().upper());
            add(indicator.row().values());
        } else if (structure instanceof Structure.Sos sos) {
            add(sos.type());
        } else if (structure instanceof Structure.SemiContinuous semi) {
            add(semi.lower(), semi.upper());
        } else if (structure instanceof Structure.Extremum extremum) {
            add(extremum.isMax() ? 1 : 0);
            add(IntStream.of(extremum.signs()).asDoubleStream().toArray());
        } else if (structure instanceof Structure.Piecewise piecewise) {
            piecewise.function().breakpoints().forEach(point -> add(point.x(), point.y()));
        } else {
            throw new UnsupportedFeatureException(
                    "a policy cannot be saved or loaded if a later stage needs " + structure.capability());
        }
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
