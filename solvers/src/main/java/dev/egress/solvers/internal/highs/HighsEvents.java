package dev.egress.solvers.internal.highs;

import com.sun.jna.Pointer;
import dev.egress.modeling.backend.Run;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Receives HiGHS's callbacks: passes progress on, and tells it when to stop. */
final class HighsEvents implements HighsApi.EventCallback {
    private volatile @Nullable Run run;

    void register(Pointer highs) {
        HighsEngine.check(HighsApi.Highs_setCallback(highs, this, null), "take a callback");
        for (int event : List.of(
                HighsApi.SIMPLEX_INTERRUPT_EVENT,
                HighsApi.IPM_INTERRUPT_EVENT,
                HighsApi.IMPROVING_SOLUTION_EVENT,
                HighsApi.MIP_INTERRUPT_EVENT)) {
            HighsEngine.check(HighsApi.Highs_startCallback(highs, event), "start a callback");
        }
    }

    void attach(@Nullable Run current) {
        run = current;
    }

    @Override
    public void invoke(int event, long message, long outAddress, long inAddress, long userData) {
        Run current = run;
        if (current == null) {
            return;
        }
        try {
            Pointer dataOut = new Pointer(outAddress);
            boolean improved = event == HighsApi.IMPROVING_SOLUTION_EVENT;
            if (improved && dataOut.getInt(HighsApi.SOLUTION_SIZE_FIELD) > 0) {
                current.keep(dataOut.getPointer(HighsApi.SOLUTION_FIELD)
                        .getDoubleArray(0, dataOut.getInt(HighsApi.SOLUTION_SIZE_FIELD)));
            }
            if (improved || event == HighsApi.MIP_INTERRUPT_EVENT) {
                current.report(
                        dataOut.getDouble(HighsApi.PRIMAL_BOUND_FIELD),
                        dataOut.getDouble(HighsApi.DUAL_BOUND_FIELD),
                        dataOut.getLong(HighsApi.NODE_COUNT_FIELD));
            }
            new Pointer(inAddress).setInt(0, !improved && current.shouldStop() ? 1 : 0);
        } catch (Throwable thrown) {
            current.fail(thrown);
        }
    }
}
