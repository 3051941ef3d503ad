package dev.egress.decomposition;

import dev.egress.decomposition.internal.LayeredSolver;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import java.util.function.BiFunction;

/** Makes a {@link Solver} of a decomposition of your own. */
public final class Decompositions {
    private Decompositions() {}

    /**
     * The solver refuses lazy constraints, the option relaxed and a start basis under the method's name, and needs an inner solver
     * with duals.
     */
    public static Solver solver(String method, Solver inner, BiFunction<Model, SolveOptions, Result> decomposition) {
        return new LayeredSolver(method, inner, decomposition);
    }
}
