package dev.egress.decomposition.internal;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Conflict;
import dev.egress.modeling.LeastViolation;
import dev.egress.modeling.Model;
import dev.egress.modeling.Penalties;
import dev.egress.modeling.Result;
import dev.egress.modeling.Retrial;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.UnsupportedFeatureException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** A solver that decomposes each model afresh, and hands the parts to another. */
public final class LayeredSolver implements Solver {
    private final BiFunction<Model, SolveOptions, Result> decomposition;
    private final String method;
    private final Solver inner;
    private final boolean takesLazyConstraints;
    private final Optional<String> whyTiedToObjective;

    /** The decomposition gets only models that have no lazy constraints, and are not to be relaxed. */
    public LayeredSolver(String method, Solver inner, BiFunction<Model, SolveOptions, Result> decomposition) {
        this(method, inner, decomposition, false, Optional.empty());
    }

    /** For a decomposition that enforces a model's lazy constraints. */
    public static LayeredSolver withLazyConstraints(
            String method,
            Solver inner,
            BiFunction<Model, SolveOptions, Result> decomposition,
            Optional<String> whyTiedToObjective) {
        return new LayeredSolver(method, inner, decomposition, true, whyTiedToObjective);
    }

    private LayeredSolver(
            String method,
            Solver inner,
            BiFunction<Model, SolveOptions, Result> decomposition,
            boolean takesLazyConstraints,
            Optional<String> whyTiedToObjective) {
        this.whyTiedToObjective = whyTiedToObjective;
        this.takesLazyConstraints = takesLazyConstraints;
        if (!inner.capabilities().containsAll(List.of(Capability.CONTINUOUS_VARIABLES, Capability.DUALS))) {
            throw new UnsupportedFeatureException(
                    method + " needs linear programs and their duals, which " + inner.name() + " does not give");
        }
        this.method = method;
        this.inner = inner;
        this.decomposition = decomposition;
    }

    @Override
    public Result solve(Model model, SolveOptions options) {
        if (model.hasLazyConstraints() && !takesLazyConstraints) {
            throw new UnsupportedFeatureException(
                    method + " cannot tell which part the lazy constraints of '" + model.name() + "' belong to");
        }
        if (options.relaxed() || options.startBasis().isPresent()) {
            throw new UnsupportedFeatureException(
                    method + " takes neither the option relaxed nor a start basis; solve directly for those");
        }
        return Retrial.of(options, limits -> decomposition.apply(model, limits));
    }

    @Override
    public Optional<String> whyTiedToObjective() {
        return whyTiedToObjective;
    }

    /** The name of the solver that does the parts. */
    @Override
    public String name() {
        return inner.name();
    }

    @Override
    public String version() {
        return inner.version();
    }

    @Override
    public Set<Capability> capabilities() {
        Set<Capability> own = EnumSet.of(Capability.PROGRESS);
        own.addAll(inner.capabilities());
        own.removeAll(List.of(
                Capability.DUALS,
                Capability.BASIS,
                Capability.START_BASIS,
                Capability.FARKAS_RAYS,
                Capability.LIVE_EDITS,
                Capability.CUT_CALLBACKS));
        return Collections.unmodifiableSet(own);
    }

    @Override
    public Session open(Model model) {
        return new Session() {
            @Override
            public Result solve(SolveOptions options) {
                return LayeredSolver.this.solve(model, options);
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public Optional<Conflict> explain(Model model, SolveOptions options) {
        return inner.explain(model, options);
    }

    /** Solved directly, since a count or a limit on the penalty ties together the parts that a decomposition needs apart. */
    @Override
    public LeastViolation leastViolation(Model model, Penalties penalties, SolveOptions options) {
        return inner.leastViolation(model, penalties, options);
    }
}
