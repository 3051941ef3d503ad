package dev.egress.modeling;

import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.Numbers;
import dev.egress.modeling.internal.guard.Claim;
import dev.egress.modeling.internal.proof.NoProof;
import dev.egress.modeling.internal.proof.Prover;
import dev.egress.modeling.internal.solving.Conclusion;
import dev.egress.modeling.internal.solving.Control;
import dev.egress.modeling.io.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One attempt to certify a verdict: the proof, its verification, the file, and the result that follows. */
final class Certification {
    /** A proof cannot close a smaller gap on a solution that has round-off. */
    private static final double LEAST_GAP = 1e-9;

    private static final double SAME_VALUE = 1e-8;

    private final Model model;
    private final Snapshot snapshot;
    private final Program program;
    private final Summary claimed;
    private final double @Nullable [] claimedSolution;
    private final Control control;
    private final double gap;
    private final List<String> warnings;

    Certification(Model model, Summary claimed, Map<Variable, Double> values, SolveOptions options) {
        this.model = model;
        this.snapshot = new Snapshot(model);
        this.program = snapshot.program();
        this.claimed = claimed;
        SolveOptions.Builder limits =
                SolveOptions.builder().timeLimit(options.timeLimit()).nodeLimit(options.nodeLimit());
        options.cancellation().ifPresent(limits::cancellation);
        this.control = new Control(limits.build(), snapshot::columnName, model.sense(), true);
        this.gap = Math.max(
                LEAST_GAP,
                claimed.status() == Status.OPTIMAL ? Math.min(options.gap(), Tolerances.GAP) : options.gap());
        this.warnings = new ArrayList<>(claimed.warnings());
        this.claimedSolution = claimed.objective().isPresent() ? checkedSolution(values) : null;
    }

    private double[] checkedSolution(Map<Variable, Double> values) {
        List<String> violations = Violations.of(model, values);
        if (!violations.isEmpty()) {
            throw new InputException("the solution to be certified is none: " + violations.get(0));
        }
        return Feasibility.rounded(
                program,
                IntStream.range(0, program.columns().size())
                        .mapToDouble(column -> values.getOrDefault(snapshot.variable(column), 0.0))
                        .toArray());
    }

    /** {@code original} is the result of the verdict, whose duals are kept as long as its solution stands. */
    Result run(Path file, Optional<Result> original) {
        Optional<CertificateCheck> proof = Optional.empty();
        Prover prover = null;
        try {
            requireVerdict();
            prover = new Prover(program, snapshot::columnName, gap, control);
            proof = Optional.of(proveAndSave(prover, file));
        } catch (NoProof failure) {
            warnings.add("there is no certificate, because " + failure.getMessage());
        } catch (IOException | UncheckedIOException | InputException e) {
            warnings.add("there is no certificate, because it could not be written: " + e.getMessage());
        }
        double[] found = prover == null ? null : prover.solution();
        boolean replaced =
                proof.isPresent() ? !standsBeside(found, proof.get()) : found != null && beatsTheClaim(found);
        double[] solution = replaced ? found : claimedSolution;
        if (replaced && claimedSolution != null && owesToTolerance(claimedSolution, found)) {
            warnings.add("the solve's solution of "
                    + Numbers.format(claimed.objective().orElseThrow())
                    + " holds only within the tolerance, and was replaced by the answer in exact arithmetic");
        }
        Summary summary = summary(solution, proof, replaced);
        return original.isPresent() && !replaced
                ? original.get().withSummary(summary)
                : new Result(snapshot, summary, Outcome.of(Verdict.SOLVED).withValues(solution));
    }

    /** Whether the claimed solution is as good as the proof's, and no better, so that it can remain the answer. */
    private boolean standsBeside(double @Nullable [] exact, CertificateCheck proof) {
        if (exact == null || claimedSolution == null) {
            return exact == null && claimedSolution == null;
        }
        return Tolerances.gap(program.objective(exact), program.objective(claimedSolution)) <= SAME_VALUE
                && Tolerances.gap(
                                claimed.objective().orElseThrow(), proof.bound().orElseThrow())
                        <= gap;
    }

    private boolean owesToTolerance(double[] solution, double @Nullable [] exact) {
        return exact == null
                || (program.objective(solution) < program.objective(exact)
                        && Tolerances.gap(program.objective(exact), program.objective(solution)) > Tolerances.GAP);
    }

    private boolean beatsTheClaim(double[] found) {
        return claimedSolution == null
                || (program.objective(found) < program.objective(claimedSolution)
                        && Tolerances.gap(program.objective(found), program.objective(claimedSolution)) > gap);
    }

    /** After numerical trouble, exact arithmetic may settle what floating point could not. */
    private void requireVerdict() {
        if (claimed.status() == Status.UNBOUNDED) {
            throw new NoProof("the format cannot state that a model is unbounded");
        }
        boolean ended = claimed.status() == Status.OPTIMAL
                || List.of(StopReason.COMPLETED, StopReason.GAP_LIMIT, StopReason.NUMERICAL_TROUBLE)
                        .contains(claimed.stopReason());
        if (!ended) {
            throw new NoProof("the solve stopped before it had a verdict (" + claimed.stopReason() + ")");
        }
    }

    private CertificateCheck proveAndSave(Prover prover, Path file) throws IOException {
        try (ScratchFile draft = ScratchFile.beside(file)) {
            try (ScratchFile derivations = ScratchFile.beside(file)) {
                prover.write(claimedSolution, draft.path(), derivations.path());
            }
            CertificateCheck check = Certificates.check(model, draft.path(), prover::checkpoint);
            if (!check.passed()) {
                throw new NoProof("the proof failed its check, which is a fault of the prover: "
                        + check.rejection().orElseThrow());
            }
            TextFiles.write(file, out -> copy(draft.path(), out, prover));
            warnings.removeIf(warning -> warning.startsWith(Conclusion.BOUND_DROPPED));
            if (check.bound().isPresent() && check.objective().isEmpty()) {
                warnings.add(
                        "the certificate proves the bound only: no solution was found that is feasible in exact arithmetic");
            }
            return check;
        }
    }

    private static void copy(Path from, Writer out, Prover prover) throws IOException {
        char[] buffer = new char[1 << 16];
        try (Reader in = Files.newBufferedReader(from)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                prover.checkpoint();
                out.write(buffer, 0, count);
            }
        }
    }

    private record ScratchFile(Path path) implements AutoCloseable {
        /** The target's disk has room for a large proof more often than the system's folder has. */
        static ScratchFile beside(Path target) throws IOException {
            Path folder = target.toAbsolutePath().getParent();
            boolean ordinary = !Files.exists(target) || Files.isRegularFile(target);
            return new ScratchFile(
                    folder != null && ordinary
                            ? Files.createTempFile(folder, ".egress-", ".tmp")
                            : Files.createTempFile("egress-", ".tmp"));
        }

        @Override
        public void close() throws IOException {
            Files.deleteIfExists(path);
        }
    }

    private Summary summary(double @Nullable [] solution, Optional<CertificateCheck> proof, boolean replaced) {
        OptionalDouble objective = solution == null
                ? OptionalDouble.empty()
                : replaced
                        ? OptionalDouble.of(snapshot.inModelSense(program.objective(solution)))
                        : claimed.objective();
        OptionalDouble bound = proof.isPresent()
                ? notBeyond(proof.get().bound(), objective)
                : replaced ? OptionalDouble.empty() : claimed.bound();
        Status status = claimed.status();
        StopReason reason = claimed.stopReason();
        if (proof.isPresent() && objective.isEmpty()) {
            status = Status.INFEASIBLE;
            reason = StopReason.COMPLETED;
        } else if (proof.isPresent()) {
            boolean closed = Tolerances.gap(objective.orElseThrow(), bound.orElseThrow()) <= Tolerances.GAP;
            status = closed ? Status.OPTIMAL : Status.FEASIBLE;
            reason = closed ? StopReason.COMPLETED : StopReason.GAP_LIMIT;
        } else if (replaced) {
            status = Status.FEASIBLE;
            reason = StopReason.NUMERICAL_TROUBLE;
        }
        var assurance = new Assurance(
                proof.isPresent() ? Evidence.CERTIFIED : claimed.evidence(),
                0,
                control.seconds(),
                replaced && objective.isPresent() ? overruling(objective.getAsDouble()) : List.of());
        return new Summary(
                claimed.solver(),
                status,
                reason,
                objective,
                bound,
                claimed.seconds() + assurance.certificateSeconds(),
                claimed.nodes(),
                claimed.iterations(),
                claimed.emulations(),
                warnings,
                claimed.timeSplit(),
                false,
                assurance.after(claimed.assurance()));
    }

    /** A solution that holds within the tolerance may be a little better than any exact one. */
    private OptionalDouble notBeyond(OptionalDouble bound, OptionalDouble objective) {
        return bound.isPresent() && model.sense().sign() * (bound.getAsDouble() - objective.orElseThrow()) > 0
                ? objective
                : bound;
    }

    /** The better solution is no fault of a solve that claimed nothing against it. */
    private List<BackendFault> overruling(double better) {
        OptionalDouble bound = claimed.bound();
        boolean refuted = claimed.status() == Status.INFEASIBLE
                || (bound.isPresent()
                        && model.sense().sign() * (bound.getAsDouble() - better) > 0
                        && Tolerances.gap(better, bound.getAsDouble()) > Tolerances.GAP);
        return refuted
                ? List.of(Claim.overruling(
                        claimed.solver(), claimed.solver(), bound, "the search for a certificate", better))
                : List.of();
    }
}
