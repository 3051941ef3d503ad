package dev.egress.modeling.internal.proof;

import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.proof.ProofLog.Lemma;
import dev.egress.modeling.internal.solving.Control;
import dev.egress.modeling.internal.solving.Task;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a program's solution is within the gap of the optimum, or that it has none. It may find the claim wrong, and then
 * proves what is right.
 */
public final class Prover implements ProofTree.Client {
    private final Program program;
    private final IntFunction<String> columnNames;
    private final Control control;
    private final Task task;
    private final double gap;
    private final ExactProgram unchanged;
    private final Completion completion;
    private @Nullable Goal goal;

    /** Ends a proof of infeasibility that has come upon a solution. */
    private static final class Feasible extends RuntimeException {
        Feasible() {
            super(null, null, false, false);
        }
    }

    public Prover(Program program, IntFunction<String> columnNames, double gap, Control control) {
        this.program = program;
        this.columnNames = columnNames;
        this.control = control;
        this.task = Task.of(control);
        this.gap = gap;
        this.unchanged = new ExactProgram(program);
        this.completion = new Completion(unchanged, task, this::checkpoint);
    }

    /** The best solution so far that owes nothing to the tolerances. After a proof, there is none only if none exists. */
    public double @Nullable [] solution() {
        return goal == null ? null : goal.solution().values();
    }

    /**
     * Writes the certificate, with the help of a scratch file.
     *
     * @param claimed the solution that is said to be optimal, if there is said to be one
     * @throws NoProof if a limit is reached, or nothing can be proved
     */
    public void write(double @Nullable [] claimed, Path certificate, Path scratch) throws IOException {
        if (claimed != null) {
            goal = completion
                    .of(claimed)
                    .map(solution -> Goal.of(unchanged, solution, gap))
                    .orElse(null);
        }
        try {
            attempt(certificate, scratch);
        } catch (Feasible refuted) {
            attempt(certificate, scratch);
        }
    }

    private void attempt(Path certificate, Path scratch) throws IOException {
        ExactProgram exact = new ExactProgram(program);
        int sign = control.sense().sign();
        try (ProofLog log = new ProofLog(scratch, exact.given().size(), sign)) {
            Lemma root = new RootTightening(exact, log, this::checkpoint).run().orElseGet(() -> search(exact, log));
            BigDecimal bound = finalBound(root, exact, log);
            try (Writer out = Files.newBufferedWriter(certificate)) {
                new Preamble(exact, columnNames, sign)
                        .writeTo(
                                out,
                                bound,
                                goal().flatMap(best -> best.solution().exact()).orElse(null));
                log.writeTo(out, this::checkpoint);
            }
        }
    }

    private Lemma search(ExactProgram exact, ProofLog log) {
        try (Relaxation relaxation = new Relaxation(exact, goal != null, task)) {
            return new ProofTree(exact, log, relaxation, this).prove();
        }
    }

    /** Adds the last steps to the root's lemma. Null if the claim is infeasibility. */
    private @Nullable BigDecimal finalBound(Lemma root, ExactProgram exact, ProofLog log) {
        BigDecimal bound = root.bound();
        if (bound == null) {
            // Any solution was feasible in floating point only.
            goal = null;
            return null;
        }
        Optional<Lattice> lattice = Lattice.of(exact.objective(), exact);
        if (lattice.isEmpty()) {
            return bound;
        }
        Lattice steps = lattice.get();
        return log.roundUp(root.index(), steps.inSteps(), steps.step(), steps.stepsWithin(bound, 1))
                .bound();
    }

    @Override
    public Optional<Goal> goal() {
        return Optional.ofNullable(goal);
    }

    @Override
    public void consider(double[] point) {
        Optional<Goal> better = completion
                .of(point)
                .filter(solution -> solution.exact().isPresent())
                .filter(solution -> goal == null
                        || program.objective(solution.values())
                                < program.objective(goal.solution().values()))
                .map(solution -> Goal.of(unchanged, solution, gap));
        boolean wasInfeasible = goal == null && better.isPresent();
        goal = better.orElse(goal);
        if (wasInfeasible) {
            throw new Feasible();
        }
    }

    @Override
    public void countNode() {
        checkpoint();
        if (control.nodes() >= control.options().nodeLimit()) {
            throw new NoProof("its search reached the node limit");
        }
        control.count(1, 0);
    }

    @Override
    public void checkpoint() {
        Optional<Verdict> stop = task.stop().filter(verdict -> verdict != Verdict.NODE_LIMIT);
        if (stop.isPresent()) {
            throw new NoProof(stop.get() == Verdict.TIME_LIMIT ? "the time ran out" : "the run was interrupted");
        }
    }
}
