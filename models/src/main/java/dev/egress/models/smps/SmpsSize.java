package dev.egress.models.smps;

import dev.egress.decomposition.smps.Smps;
import dev.egress.decomposition.stochastic.Sampling;
import dev.egress.modeling.Model;
import dev.egress.modeling.backend.Program;
import dev.egress.plugin.Heap;
import java.util.List;
import java.util.Locale;

/** Refuses an extensive form that would not fit in memory, before a scenario is drawn. */
final class SmpsSize {
    /** For a variable, a row or a coefficient, with the copies that a solve and its check make. */
    private static final long BYTES_PER_ENTRY = 110;

    private SmpsSize() {}

    /** Benders keeps the extensive form, and a subproblem for each scenario beside it. */
    static void requireRoomToSplit(Model extensiveForm) {
        long entries = entries(extensiveForm);
        Heap.require(
                entries,
                4 * BYTES_PER_ENTRY,
                "Benders would split " + entries + " variables, rows and coefficients",
                "draw fewer scenarios with --set samples=N");
    }

    static void requireRoomForScenarios(Smps smps, int scenarios) {
        long firstStage = entries(smps.program().extensiveForm(List.of()));
        long withOne = entries(smps.program().extensiveForm(smps.distribution().sample(1, Sampling.MONTE_CARLO, 1)));
        require(scenarios, "scenarios", withOne - firstStage, "draw fewer with --set samples=N");
    }

    /** A node of the tree is taken to be as large as the average stage of the core. */
    static void requireRoomForTree(Smps smps, Model core) {
        require(
                smps.inStages().program().chain().treeSize(),
                "nodes in its tree",
                entries(core) / smps.stages(),
                "use --method sddp");
    }

    private static void require(double copies, String what, long entriesEach, String advice) {
        Heap.require(
                (long) (copies * entriesEach),
                BYTES_PER_ENTRY,
                String.format(
                        Locale.ROOT,
                        "the extensive form would have %.3g %s, each with %d variables, rows and coefficients",
                        copies,
                        what,
                        entriesEach),
                advice);
    }

    private static long entries(Model model) {
        Program program = model.program();
        return (long) program.columns().size()
                + program.rows().size()
                + program.rows().matrix().entries();
    }
}
