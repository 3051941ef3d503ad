package dev.egress.decomposition.sddp;

import dev.egress.decomposition.stochastic.Outlook;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cuts that stand for the cost-to-go of each node. {@link Sddp} adds to them, and however a training ends, they stay valid.
 * One thread at a time may use a policy.
 */
public final class Policy<S, D> {
    private final MultiStageProgram<S, D> program;
    private final Map<MarkovNode<S>, CostToGo<S>> byNode = new HashMap<>();
    private final List<CostToGo<S>> costsToGo;
    private final double costScale;
    private long iterations;
    private boolean promised;
    private boolean interrupted;
    private Passes.@Nullable Step<D> keptDecision;

    private record Transition<S>(List<Outlook<MarkovNode<S>>> successors, double discount) {}

    private Policy(MultiStageProgram<S, D> program) {
        this.program = program;
        this.costScale = program.costScale();
        Map<Transition<S>, CostToGo<S>> bySuccessors = new LinkedHashMap<>();
        for (MarkovNode<S> node : program.chain().allNodes()) {
            if (!node.isAbsorbing()) {
                byNode.put(
                        node,
                        bySuccessors.computeIfAbsent(
                                new Transition<>(node.successors(), node.discount()), key -> new CostToGo<>(node)));
            }
        }
        this.costsToGo = List.copyOf(bySuccessors.values());
    }

    /** A policy without cuts. */
    public static <S, D> Policy<S, D> untrained(MultiStageProgram<S, D> program) {
        return new Policy<>(program);
    }

    /**
     * Reads what {@link #save} wrote. It takes the cuts of this program and of its linear relaxation, since any others could
     * give wrong bounds.
     */
    public static <S, D> Policy<S, D> load(MultiStageProgram<S, D> program, Path file) {
        return PolicyFile.read(file, new Policy<>(program));
    }

    /** Loads the file if there is one, and otherwise starts untrained. */
    public static <S, D> Policy<S, D> resume(MultiStageProgram<S, D> program, Path file) {
        return Files.exists(file) ? load(program, file) : untrained(program);
    }

    /** Replaces the file in one step. A name that ends in {@code .gz} is compressed. */
    public void save(Path file) {
        PolicyFile.write(file, this);
    }

    public MultiStageProgram<S, D> program() {
        return program;
    }

    public long cutCount() {
        return costsToGo.stream().mapToLong(costToGo -> costToGo.cuts().size()).sum();
    }

    /** Over all of its trainings. */
    public long iterations() {
        return iterations;
    }

    double costScale() {
        return costScale;
    }

    void countIterations(long more) {
        iterations += more;
    }

    /** Whether the lower bounds are the user's promise, for want of any that could be proved. */
    boolean restsOnPromise() {
        return promised;
    }

    void restOn(double promisedBound) {
        promised = true;
        costsToGo.forEach(costToGo -> costToGo.setLowerBound(promisedBound));
    }

    /**
     * The first-stage decision that the last training settled on, or its latest if it was interrupted, since deciding anew could then take
     * longer than the user will wait.
     */
    Passes.@Nullable Step<D> keptDecision() {
        return keptDecision;
    }

    boolean wasInterrupted() {
        return interrupted;
    }

    /** {@code decision} is null if a simulator is to decide the first stage. */
    void setEnding(boolean stopped, Passes.@Nullable Step<D> decision) {
        interrupted = stopped;
        keptDecision = decision;
    }

    /** In the order of the stages. */
    List<CostToGo<S>> costsToGo() {
        return costsToGo;
    }

    /** Null for an absorbing node, and for none. */
    @Nullable
    CostToGo<S> costToGoOf(@Nullable MarkovNode<S> node) {
        return byNode.get(node);
    }
}
