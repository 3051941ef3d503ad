package dev.egress.modeling;

import dev.egress.modeling.internal.vipr.CertificateChecker;
import dev.egress.modeling.internal.vipr.Rejection;
import dev.egress.modeling.io.TextFiles;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.zip.ZipException;
import org.hipparchus.fraction.BigFraction;

/**
 * Proofs in rational arithmetic that a linear or mixed-integer linear model has no better solution, or none at all. They are
 * files in the VIPR format of Cheung, Gleixner and Steffy, which can be verified without a solver.
 *
 * <pre>{@code
 * Path proof = Path.of("proof.vipr");
 * Result result = Certificates.solve(Solvers.named("highs"), model, SolveOptions.DEFAULTS, proof);
 * boolean proved = result.evidence() == Evidence.CERTIFIED;
 * boolean sound = Certificates.check(model, proof).passed();
 * }</pre>
 *
 * <p>Each number of the model stands for its decimal of 15, 16 or 17 significant digits, whichever is the first to read back as
 * the same double. So 0.1 is one tenth, but {@code 1.0 / 3} is not one third.
 */
public final class Certificates {
    private Certificates() {}

    /**
     * Solves the model with any solver, and then {@linkplain #prove proves} its verdict in the time that is left.
     *
     * @throws UnsupportedFeatureException before the solve, if the model has lazy constraints or conditions that are not linear
     */
    public static Result solve(Solver solver, Model model, SolveOptions options, Path certificate) {
        requireCertifiable(model);
        requireWholeModel(options);
        TextFiles.requireWritable(certificate);
        Countdown clock = new Countdown(options);
        Result result = solver.solve(model, options);
        Map<Variable, Double> solution = result.hasSolution() ? result.values() : Map.of();
        return new Certification(
                        model, result.summary(), solution, clock.remaining().build())
                .run(certificate, Optional.of(result));
    }

    /**
     * Proves an earlier verdict on the model, verifies the proof, and saves it. The result then has the evidence
     * {@link Evidence#CERTIFIED} and the bound that was proved, and a better solution if the proof found one. Otherwise it is the
     * earlier answer with a warning that gives the cause, and the file is left as it was.
     *
     * @param solution that of the verdict, if it has one; a variable that is left out is zero
     * @param options give the time limit, the node limit and the cancellation of the proof, and the gap that it must close
     */
    public static Result prove(
            Model model, Summary verdict, Map<Variable, Double> solution, SolveOptions options, Path certificate) {
        requireCertifiable(model);
        requireWholeModel(options);
        TextFiles.requireWritable(certificate);
        return new Certification(model, verdict, solution, options).run(certificate, Optional.empty());
    }

    /**
     * Verifies a certificate from any source, which may be gzipped, and that it states exactly this model.
     *
     * @throws InputException if the file cannot be opened, or the model cannot have a certificate
     */
    public static CertificateCheck check(Model model, Path certificate) {
        requireCertifiable(model);
        return check(model, certificate, () -> {});
    }

    static CertificateCheck check(Model model, Path certificate, Runnable checkpoint) {
        try (InputStream in = TextFiles.open(certificate)) {
            CertificateChecker.Theorem theorem = CertificateChecker.verify(model, in, checkpoint);
            int sign = model.sense().sign();
            return new CertificateCheck(
                    Optional.empty(), rounded(theorem.bound(), -sign), rounded(theorem.objective(), sign));
        } catch (Rejection rejection) {
            return rejected(String.valueOf(rejection.getMessage()));
        } catch (UncheckedIOException e) {
            return unreadable(certificate, e.getCause() == null ? new IOException(e) : e.getCause());
        } catch (IOException e) {
            return unreadable(certificate, e);
        }
    }

    private static CertificateCheck unreadable(Path certificate, IOException failure) {
        if (failure instanceof EOFException || failure instanceof ZipException) {
            return rejected("the gzip data is cut short or damaged");
        }
        throw TextFiles.unreadable(certificate, failure);
    }

    private static CertificateCheck rejected(String cause) {
        return new CertificateCheck(Optional.of(cause), OptionalDouble.empty(), OptionalDouble.empty());
    }

    /** Upward if the direction is 1. A double stands for a decimal of 15 digits exactly. */
    private static OptionalDouble rounded(Optional<BigFraction> exact, int direction) {
        var digits = new MathContext(15, direction > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR);
        return exact.stream()
                .mapToDouble(value -> new BigDecimal(value.getNumerator())
                        .divide(new BigDecimal(value.getDenominator()), digits)
                        .doubleValue())
                .findFirst();
    }

    /** Refuses, by name, what the format cannot state. */
    public static void requireCertifiable(Model model) {
        if (model.hasLazyConstraints()) {
            throw refusal("model '" + model.name() + "' has lazy constraints");
        }
        for (Variable variable : model.variables()) {
            Domain domain = variable.domain();
            if (domain.orZero() && (domain.lower() > 0 || domain.upper() < 0)) {
                throw refusal("the variable " + variable.name() + " is semi-continuous");
            }
        }
        for (Constraint constraint : model.constraints()) {
            if (!(constraint.condition() instanceof Relation)) {
                throw refusal("the constraint " + constraint.name() + " is not linear");
            }
        }
    }

    private static UnsupportedFeatureException refusal(String cause) {
        return new UnsupportedFeatureException("a certificate takes linear constraints only, and " + cause);
    }

    private static void requireWholeModel(SolveOptions options) {
        if (options.relaxed()) {
            throw new UnsupportedFeatureException(
                    "a certificate is about the whole model, so it cannot go with the option relaxed");
        }
    }
}
