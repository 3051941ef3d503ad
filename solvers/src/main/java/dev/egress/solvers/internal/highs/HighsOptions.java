package dev.egress.solvers.internal.highs;

import com.sun.jna.Pointer;
import dev.egress.modeling.NativeOption;
import dev.egress.modeling.backend.Run;
import dev.egress.solvers.internal.NativeValues;
import java.util.HashMap;
import java.util.Map;

/** Sets HiGHS's options for a run. */
final class HighsOptions {
    private static final int DUAL_SIMPLEX = 1;
    private static final int PRIMAL_SIMPLEX = 4;
    private static final int STRING_OPTION = 3;

    private final Pointer highs;

    /** The values that HiGHS has been given. Passing all of them again would take a fifth of a small re-solve. */
    private final Map<String, Double> given = new HashMap<>();

    HighsOptions(Pointer highs) {
        this.highs = highs;
    }

    /** Silences HiGHS, and makes it take every coefficient that a model may have. */
    void prepareForLoading() {
        setFlag("output_flag", false);
        set("small_matrix_value", 1e-12);
        set("large_matrix_value", 1e20);
    }

    /** The active-set method may cycle, and by default it adds a square of every variable to the objective. */
    void prepareForQuadratic(int columnsAndRows) {
        setWhole("qp_iteration_limit", 1000 + 10 * columnsAndRows);
        set("qp_regularization_value", 0);
    }

    /** Returns the number of threads, which a native option may have changed. */
    int apply(Run run, boolean linear, boolean primalSimplex) {
        setFlag("output_flag", run.verbose());
        set("time_limit", run.secondsLeft());
        set("mip_rel_gap", run.gap());
        set("mip_abs_gap", run.gap());
        set("mip_feasibility_tolerance", NativeValues.mixedIntegerTolerance(run));
        set("primal_feasibility_tolerance", run.linearTolerance());
        set("dual_feasibility_tolerance", run.linearTolerance());
        set("objective_bound", linear ? Double.POSITIVE_INFINITY : run.cutoff());
        if (isNew("presolve", run.presolve() ? 1 : 0)) {
            check(
                    HighsApi.Highs_setStringOptionValue(highs, "presolve", run.presolve() ? "choose" : "off"),
                    "presolve");
        }
        setWhole("mip_max_nodes", (int) Math.min(Integer.MAX_VALUE, run.nodeLimit()));
        setWhole("random_seed", run.seed());
        setWhole("threads", run.threads());
        setWhole("simplex_strategy", primalSimplex ? PRIMAL_SIMPLEX : DUAL_SIMPLEX);
        // This heuristic costs some ten milliseconds however small the model is, which adds up over many re-solves.
        setFlag("mip_heuristic_run_feasibility_jump", !run.expectsResolves());
        run.nativeOptions().forEach(this::setNative);
        return run.nativeOptions().stream().anyMatch(option -> option.name().equals("threads"))
                ? Integer.MAX_VALUE
                : run.threads();
    }

    /** Makes the next run set every option. */
    void forget() {
        given.clear();
    }

    private boolean isNew(String name, double value) {
        Double old = given.put(name, value);
        return old == null || old != value;
    }

    private void setNative(NativeOption option) {
        int[] type = new int[1];
        if (HighsApi.Highs_getOptionType(highs, option.name(), type) == HighsApi.ERROR) {
            throw NativeValues.refused("highs", option, "it has no option of that name");
        }
        // HiGHS itself would read a malformed number as zero.
        boolean numeric = type[0] != STRING_OPTION && type[0] != 0;
        if ((numeric && !option.value().matches("[+-]?(inf|[0-9]*\\.?[0-9]+([eE][+-]?[0-9]+)?)"))
                || HighsApi.Highs_setStringOptionValue(highs, option.name(), option.value()) == HighsApi.ERROR) {
            throw NativeValues.refused("highs", option, "the value is not allowed");
        }
    }

    private void set(String name, double value) {
        if (isNew(name, value)) {
            check(HighsApi.Highs_setDoubleOptionValue(highs, HighsApi.ascii(name), value), name);
        }
    }

    private void setFlag(String name, boolean value) {
        if (isNew(name, value ? 1 : 0)) {
            check(HighsApi.Highs_setBoolOptionValue(highs, name, value ? 1 : 0), name);
        }
    }

    private void setWhole(String name, int value) {
        if (isNew(name, value)) {
            check(HighsApi.Highs_setIntOptionValue(highs, name, value), name);
        }
    }

    private static void check(int status, String name) {
        HighsEngine.check(status, "set the option " + name);
    }
}
