package dev.egress.solvers.internal.scip;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import dev.egress.modeling.SolverException;
import dev.egress.solvers.internal.NativeBundle;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The functions and constants of SCIP 10.0's main API that are used. */
final class ScipApi {
    static final int OKAY = 1;
    static final int LP_ERROR = -6;
    static final double INFINITY = 1e20;

    static final int BINARY = 0;
    static final int INTEGER = 1;
    static final int CONTINUOUS = 3;

    static final int LOWER_BOUND = 0;
    static final int UPPER_BOUND = 1;

    static final int STAGE_SOLVING = 9;

    static final int OPTIMAL = 1;
    static final int INFEASIBLE = 2;
    static final int UNBOUNDED = 3;
    static final int INFEASIBLE_OR_UNBOUNDED = 4;
    static final int USER_INTERRUPT = 10;
    static final int TOTAL_NODE_LIMIT = 21;
    static final int TIME_LIMIT = 23;
    static final int GAP_LIMIT = 25;

    static final int RESULT_DID_NOT_FIND = 3;
    static final int RESULT_FEASIBLE = 4;
    static final int RESULT_INFEASIBLE = 5;
    static final int RESULT_CUTOFF = 7;
    static final int RESULT_SEPARATED = 8;
    static final int RESULT_CONSTRAINT_ADDED = 11;

    static final long DUAL_BOUND_IMPROVED_EVENT = 0x1000000L;
    static final long BEST_SOLUTION_EVENT = 0x10000000L;
    static final long NODE_BRANCHED_EVENT = 0x400000L;

    /** SCIP prints errors through one handler for the whole process. Return codes carry them to the user instead. */
    private static final ErrorCallback SILENCE = (data, file, message) -> {};

    private static boolean bound;

    private ScipApi() {}

    interface ErrorCallback extends Callback {
        void invoke(Pointer data, Pointer file, Pointer message);
    }

    interface EnforceLpCallback extends Callback {
        int invoke(
                Pointer scip,
                Pointer handler,
                Pointer constraints,
                int count,
                int useful,
                int infeasible,
                Pointer result);
    }

    interface EnforcePseudoCallback extends Callback {
        int invoke(
                Pointer scip,
                Pointer handler,
                Pointer constraints,
                int count,
                int useful,
                int infeasible,
                int objectiveInfeasible,
                Pointer result);
    }

    interface CheckCallback extends Callback {
        int invoke(
                Pointer scip,
                Pointer handler,
                Pointer constraints,
                int count,
                Pointer solution,
                int checkIntegrality,
                int checkRows,
                int printReason,
                int completely,
                Pointer result);
    }

    interface LockCallback extends Callback {
        int invoke(Pointer scip, Pointer handler, Pointer constraint, int lockType, int positive, int negative);
    }

    interface SeparateCallback extends Callback {
        int invoke(Pointer scip, Pointer handler, Pointer constraints, int count, int useful, Pointer result);
    }

    interface EventCallback extends Callback {
        int invoke(Pointer scip, Pointer handler, Pointer event, Pointer data);
    }

    interface InitCallback extends Callback {
        int invoke(Pointer scip, Pointer handler);
    }

    static synchronized void load() {
        if (!bound) {
            NativeBundle.bind(ScipApi.class, "scip");
            if (SCIPmajorVersion() != 10 || SCIPminorVersion() != 0) {
                throw new SolverException(
                        "Egress needs SCIP 10.0, from OR-Tools " + NativeBundle.VERSION + ", but found " + version());
            }
            NativeBundle.bind(SoplexApi.class, "scip");
            SCIPmessageSetErrorPrinting(SILENCE, null);
            bound = true;
        }
    }

    static String version() {
        return SCIPmajorVersion() + "." + SCIPminorVersion() + "." + SCIPtechVersion();
    }

    static void check(int code, String action) {
        if (code != OKAY) {
            throw new SolverException("SCIP failed to " + action + " (return code " + code + ")");
        }
    }

    /** Makes a call whose result is a pointer. */
    static Pointer create(String action, ToIntFunction<long[]> call) {
        long[] address = new long[1];
        check(call.applyAsInt(address), action);
        return new Pointer(address[0]);
    }

    /** A pointer to the pointer, for the functions that release it. */
    static long[] reference(Pointer pointer) {
        return new long[] {Pointer.nativeValue(pointer)};
    }

    static native int SCIPmajorVersion();

    static native int SCIPminorVersion();

    static native int SCIPtechVersion();

    static native void SCIPmessageSetErrorPrinting(ErrorCallback printer, @Nullable Pointer data);

    static native int SCIPcreate(long[] scip);

    static native int SCIPfree(long[] scip);

    static native int SCIPincludeDefaultPlugins(Pointer scip);

    static native void SCIPsetMessagehdlrQuiet(Pointer scip, int quiet);

    static native @Nullable Pointer SCIPgetParam(Pointer scip, String name);

    static native int SCIPparamGetType(Pointer parameter);

    static native int SCIPsetBoolParam(Pointer scip, String name, int value);

    static native int SCIPsetIntParam(Pointer scip, String name, int value);

    static native int SCIPsetLongintParam(Pointer scip, String name, long value);

    static native int SCIPsetObjlimit(Pointer scip, double limit);

    static native int SCIPsetRealParam(Pointer scip, String name, double value);

    static native int SCIPsetCharParam(Pointer scip, String name, byte value);

    static native int SCIPsetStringParam(Pointer scip, String name, String value);

    static native int SCIPcreateProbBasic(Pointer scip, String name);

    static native int SCIPaddOrigObjoffset(Pointer scip, double offset);

    static native int SCIPcreateVarBasic(
            Pointer scip, long[] variable, @Nullable Pointer name, double lower, double upper, double cost, int type);

    static native int SCIPaddVar(Pointer scip, Pointer variable);

    static native int SCIPreleaseVar(Pointer scip, long[] variable);

    static native int SCIPgetNegatedVar(Pointer scip, Pointer variable, long[] negated);

    static native int SCIPgetTransformedVars(Pointer scip, int count, long[] variables, long[] transformed);

    static native int SCIPaddVarLocksType(Pointer scip, Pointer variable, int lockType, int down, int up);

    static native int SCIPcreateConsBasicLinear(
            Pointer scip,
            long[] constraint,
            String name,
            int count,
            long[] variables,
            double[] values,
            double lower,
            double upper);

    static native int SCIPcreateConsBasicIndicator(
            Pointer scip,
            long[] constraint,
            String name,
            Pointer trigger,
            int count,
            long[] variables,
            double[] values,
            double upper);

    static native int SCIPcreateConsBasicQuadraticNonlinear(
            Pointer scip,
            long[] constraint,
            String name,
            int linearCount,
            long[] linearVariables,
            double[] linearValues,
            int productCount,
            long[] firsts,
            long[] seconds,
            double[] productValues,
            double lower,
            double upper);

    static native int SCIPcreateConsBasicSOS1(
            Pointer scip, long[] constraint, String name, int count, long[] variables, double[] weights);

    static native int SCIPcreateConsBasicSOS2(
            Pointer scip, long[] constraint, String name, int count, long[] variables, double[] weights);

    static native int SCIPcreateConsBasicBounddisjunction(
            Pointer scip,
            long[] constraint,
            String name,
            int count,
            long[] variables,
            int[] boundTypes,
            double[] bounds);

    static native int SCIPaddCons(Pointer scip, Pointer constraint);

    static native int SCIPreleaseCons(Pointer scip, long[] constraint);

    static native int SCIPcreateOrigSol(Pointer scip, long[] solution, @Nullable Pointer heuristic);

    static native int SCIPsetSolVals(Pointer scip, Pointer solution, int count, long[] variables, double[] values);

    static native int SCIPaddSolFree(Pointer scip, long[] solution, int[] stored);

    static native int SCIPtrySolFree(
            Pointer scip,
            long[] solution,
            int printReason,
            int completely,
            int bounds,
            int integrality,
            int rows,
            int[] stored);

    static native int SCIPsolve(Pointer scip);

    static native int SCIPinterruptSolve(Pointer scip);

    static native int SCIPgetStage(Pointer scip);

    static native int SCIPgetStatus(Pointer scip);

    static native @Nullable Pointer SCIPgetBestSol(Pointer scip);

    static native int SCIPgetSolVals(
            Pointer scip, @Nullable Pointer solution, int count, long[] variables, double[] values);

    static native double SCIPgetSolOrigObj(Pointer scip, Pointer solution);

    static native double SCIPgetDualbound(Pointer scip);

    static native long SCIPgetNTotalNodes(Pointer scip);

    static native long SCIPgetNLPIterations(Pointer scip);

    static native int SCIPincludeConshdlrBasic(
            Pointer scip,
            long[] handler,
            String name,
            String description,
            int enforcePriority,
            int checkPriority,
            int eagerFrequency,
            int needsConstraints,
            EnforceLpCallback enforceLp,
            EnforcePseudoCallback enforcePseudo,
            CheckCallback check,
            LockCallback lock,
            @Nullable Pointer data);

    static native int SCIPsetConshdlrSepa(
            Pointer scip,
            Pointer handler,
            SeparateCallback separateLp,
            @Nullable Pointer separateSolution,
            int frequency,
            int priority,
            int delay);

    static native int SCIPcreateEmptyRowConshdlr(
            Pointer scip,
            long[] row,
            Pointer handler,
            String name,
            double lower,
            double upper,
            int local,
            int modifiable,
            int removable);

    static native int SCIPaddVarsToRow(Pointer scip, Pointer row, int count, long[] variables, double[] values);

    static native int SCIPaddRow(Pointer scip, Pointer row, int force, int[] infeasible);

    static native int SCIPreleaseRow(Pointer scip, long[] row);

    static native int SCIPincludeEventhdlrBasic(
            Pointer scip,
            long[] handler,
            String name,
            String description,
            EventCallback execute,
            @Nullable Pointer data);

    static native int SCIPsetEventhdlrInit(Pointer scip, Pointer handler, InitCallback init);

    static native int SCIPcatchEvent(
            Pointer scip, long events, Pointer handler, @Nullable Pointer data, @Nullable Pointer filterPosition);
}
