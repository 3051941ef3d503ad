package dev.egress.solvers.internal;

import dev.egress.modeling.BasisStatus;
import dev.egress.modeling.InputException;
import dev.egress.modeling.NativeOption;
import dev.egress.modeling.backend.Run;
import java.util.Arrays;

/** Conversions that the direct bindings share. */
public final class NativeValues {
    private NativeValues() {}

    /** The chosen values, with infinities replaced by the library's own. */
    public static double[] pick(double[] values, int[] positions, double infinity) {
        return Arrays.stream(positions)
                .mapToDouble(position -> clamp(values[position], infinity))
                .toArray();
    }

    public static double clamp(double value, double infinity) {
        return Math.max(-infinity, Math.min(infinity, value));
    }

    /** HiGHS and SCIP number basis statuses alike: lower, basic, upper, zero. */
    public static int[] basisCodes(BasisStatus[] statuses) {
        return Arrays.stream(statuses)
                .mapToInt(status -> switch (status) {
                    case AT_LOWER -> 0;
                    case BASIC -> 1;
                    case AT_UPPER -> 2;
                    case FREE -> 3;
                })
                .toArray();
    }

    public static BasisStatus[] basisStatuses(int[] codes) {
        BasisStatus[] statuses = new BasisStatus[codes.length];
        for (int at = 0; at < codes.length; at++) {
            statuses[at] = switch (codes[at]) {
                case 1 -> BasisStatus.BASIC;
                case 2 -> BasisStatus.AT_UPPER;
                case 3 -> BasisStatus.FREE;
                default -> BasisStatus.AT_LOWER;
            };
        }
        return statuses;
    }

    public static InputException refused(String backend, NativeOption option, String cause) {
        return new InputException(backend + " refuses the option " + option + ": " + cause);
    }

    /** The feasibility tolerance of a search tree, which follows that of its linear programs. */
    public static double mixedIntegerTolerance(Run run) {
        return 10 * run.linearTolerance();
    }
}
