package dev.egress.solvers.internal.scip;

import com.sun.jna.Pointer;
import dev.egress.modeling.NativeOption;
import dev.egress.modeling.backend.Run;
import dev.egress.solvers.internal.NativeValues;

/** Sets SCIP's parameters for a run. */
final class ScipParameters {
    private static final int BOOLEAN = 0;
    private static final int INT = 1;
    private static final int LONG = 2;
    private static final int REAL = 3;
    private static final int CHARACTER = 4;

    private final Pointer scip;

    ScipParameters(Pointer scip) {
        this.scip = scip;
    }

    void apply(Run run) {
        ScipApi.SCIPsetMessagehdlrQuiet(scip, run.verbose() ? 0 : 1);
        set("misc/catchctrlc", "false");
        set("timing/clocktype", "2");
        set("numerics/feastol", Double.toString(NativeValues.mixedIntegerTolerance(run)));
        set("limits/gap", Double.toString(run.gap()));
        set("limits/absgap", Double.toString(run.gap()));
        set("limits/totalnodes", Long.toString(run.nodeLimit()));
        set("randomization/randomseedshift", Integer.toString(run.seed()));
        if (!run.presolve()) {
            set("presolving/maxrounds", "0");
            set("presolving/maxrestarts", "0");
            set("misc/usesymmetry", "0");
        }
        if (Double.isFinite(run.cutoff())) {
            ScipApi.check(ScipApi.SCIPsetObjlimit(scip, run.cutoff()), "take the cutoff");
        }
        if (run.lazyConstraints() != null) {
            // These reductions assume that SCIP sees every constraint.
            set("misc/allowstrongdualreds", "false");
            set("misc/allowweakdualreds", "false");
            set("misc/usesymmetry", "0");
            set("constraints/components/maxprerounds", "0");
            set("constraints/components/propfreq", "-1");
        }
        set("limits/time", Double.toString(Math.min(ScipApi.INFINITY, run.secondsLeft())));
        run.nativeOptions().forEach(this::set);
    }

    private void set(String name, String value) {
        set(new NativeOption(name, value));
    }

    private void set(NativeOption option) {
        Pointer parameter = ScipApi.SCIPgetParam(scip, option.name());
        if (parameter == null) {
            throw NativeValues.refused("scip", option, "it has no parameter of that name");
        }
        try {
            if (!assign(ScipApi.SCIPparamGetType(parameter), option.name(), option.value())) {
                throw NativeValues.refused("scip", option, "the value is not allowed");
            }
        } catch (NumberFormatException e) {
            throw NativeValues.refused("scip", option, "the value is not a number of the right kind");
        }
    }

    private boolean assign(int type, String name, String value) {
        boolean wellFormed =
                switch (type) {
                    case BOOLEAN -> value.matches("(?i)true|false");
                    case REAL -> Double.isFinite(Double.parseDouble(value));
                    case CHARACTER -> value.length() == 1;
                    default -> true;
                };
        return wellFormed
                && ScipApi.OKAY
                        == switch (type) {
                            case BOOLEAN -> ScipApi.SCIPsetBoolParam(scip, name, Boolean.parseBoolean(value) ? 1 : 0);
                            case INT -> ScipApi.SCIPsetIntParam(scip, name, Integer.parseInt(value));
                            case LONG -> ScipApi.SCIPsetLongintParam(scip, name, Long.parseLong(value));
                            case REAL -> ScipApi.SCIPsetRealParam(scip, name, Double.parseDouble(value));
                            case CHARACTER -> ScipApi.SCIPsetCharParam(scip, name, (byte) value.charAt(0));
                            default -> ScipApi.SCIPsetStringParam(scip, name, value);
                        };
    }
}
