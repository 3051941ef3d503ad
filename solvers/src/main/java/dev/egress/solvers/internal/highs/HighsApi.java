package dev.egress.solvers.internal.highs;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import dev.egress.modeling.SolverException;
import dev.egress.solvers.internal.NativeBundle;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The functions and constants of {@code highs_c_api.h} that are used, as of HiGHS 1.12 with 32-bit indices. */
final class HighsApi {
    static final int ERROR = -1;
    static final int ROW_WISE = 2;
    static final int TRIANGULAR = 1;
    static final int MINIMIZE = 1;
    static final int FEASIBLE_SOLUTION = 2;
    static final int VALID_BASIS = 1;

    static final int INTEGER = 1;
    static final int SEMI_CONTINUOUS = 2;
    static final int SEMI_INTEGER = 3;

    static final int OPTIMAL = 7;
    static final int INFEASIBLE = 8;
    static final int UNBOUNDED_OR_INFEASIBLE = 9;
    static final int UNBOUNDED = 10;
    static final int OBJECTIVE_BOUND = 11;
    static final int OBJECTIVE_TARGET = 12;
    static final int TIME_LIMIT = 13;
    static final int ITERATION_LIMIT = 14;
    static final int SOLUTION_LIMIT = 16;
    static final int INTERRUPT = 17;

    static final int SIMPLEX_INTERRUPT_EVENT = 1;
    static final int IPM_INTERRUPT_EVENT = 2;
    static final int IMPROVING_SOLUTION_EVENT = 4;
    static final int MIP_INTERRUPT_EVENT = 6;

    // Byte offsets in HighsCallbackDataOut.
    static final int NODE_COUNT_FIELD = 48;
    static final int PRIMAL_BOUND_FIELD = 64;
    static final int DUAL_BOUND_FIELD = 72;
    static final int SOLUTION_FIELD = 88;
    static final int SOLUTION_SIZE_FIELD = 96;

    private static boolean bound;

    private HighsApi() {}

    interface EventCallback extends Callback {
        /** It is called at every simplex iteration, and JNA passes an address much faster as a number than as a pointer. */
        void invoke(int event, long message, long dataOut, long dataIn, long userData);
    }

    static synchronized void load() {
        if (!bound) {
            NativeBundle.bind(HighsApi.class, "highs");
            if (Highs_versionMajor() != 1 || Highs_versionMinor() != 12) {
                throw new SolverException("Egress needs HiGHS 1.12, from OR-Tools " + NativeBundle.VERSION
                        + ", but found " + Highs_version());
            }
            bound = true;
        }
    }

    /** A name for the calls that every re-solve makes, since JNA's own conversion takes longer than they do. */
    static byte[] ascii(String name) {
        return Arrays.copyOf(name.getBytes(StandardCharsets.US_ASCII), name.length() + 1);
    }

    static native String Highs_version();

    static native int Highs_versionMajor();

    static native int Highs_versionMinor();

    static native Pointer Highs_create();

    static native void Highs_destroy(Pointer highs);

    static native void Highs_resetGlobalScheduler(int blocking);

    static native int Highs_passHessian(
            Pointer highs, int order, int entries, int format, int[] starts, int[] indices, double[] values);

    static native int Highs_passMip(
            Pointer highs,
            int columns,
            int rows,
            int entries,
            int format,
            int sense,
            double offset,
            double[] cost,
            double[] columnLower,
            double[] columnUpper,
            double[] rowLower,
            double[] rowUpper,
            int[] starts,
            int[] indices,
            double[] values,
            int @Nullable [] integrality);

    static native int Highs_run(Pointer highs);

    static native int Highs_zeroAllClocks(Pointer highs);

    static native int Highs_getModelStatus(Pointer highs);

    static native int Highs_getSolution(
            Pointer highs,
            double[] values,
            double @Nullable [] reducedCosts,
            double @Nullable [] activities,
            double @Nullable [] duals);

    static native int Highs_setSolution(
            Pointer highs,
            double[] values,
            double @Nullable [] activities,
            double @Nullable [] reducedCosts,
            double @Nullable [] duals);

    static native int Highs_getBasis(Pointer highs, int[] columns, int[] rows);

    static native int Highs_setBasis(Pointer highs, int[] columns, int[] rows);

    static native int Highs_getDualRay(Pointer highs, int[] hasRay, double @Nullable [] ray);

    static native int Highs_getIntInfoValue(Pointer highs, byte[] name, int[] value);

    static native int Highs_getInt64InfoValue(Pointer highs, String name, long[] value);

    static native int Highs_getDoubleInfoValue(Pointer highs, String name, double[] value);

    static native int Highs_getOptionType(Pointer highs, String name, int[] type);

    static native int Highs_setStringOptionValue(Pointer highs, String name, String value);

    static native int Highs_setDoubleOptionValue(Pointer highs, byte[] name, double value);

    static native int Highs_setIntOptionValue(Pointer highs, String name, int value);

    static native int Highs_setBoolOptionValue(Pointer highs, String name, int value);

    static native int Highs_setCallback(Pointer highs, EventCallback callback, @Nullable Pointer userData);

    static native int Highs_startCallback(Pointer highs, int event);

    static native int Highs_addCols(
            Pointer highs,
            int count,
            double[] cost,
            double[] lower,
            double[] upper,
            int entries,
            int[] starts,
            int[] indices,
            double[] values);

    static native int Highs_addRows(
            Pointer highs,
            int count,
            double[] lower,
            double[] upper,
            int entries,
            int[] starts,
            int[] indices,
            double[] values);

    static native int Highs_deleteColsBySet(Pointer highs, int count, int[] columns);

    static native int Highs_deleteRowsBySet(Pointer highs, int count, int[] rows);

    static native int Highs_changeColsBoundsBySet(
            Pointer highs, int count, int[] columns, double[] lower, double[] upper);

    static native int Highs_changeColsCostBySet(Pointer highs, int count, int[] columns, double[] cost);

    static native int Highs_changeRowsBoundsBySet(Pointer highs, int count, int[] rows, double[] lower, double[] upper);

    static native int Highs_changeObjectiveOffset(Pointer highs, double offset);
}
