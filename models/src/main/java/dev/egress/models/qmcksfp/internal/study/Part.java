package dev.egress.models.qmcksfp.internal.study;

import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import java.util.List;

/** One of a study's experiments, with the paper's setup beside it. */
record Part(Experiment experiment, Setup setup) {
    static final Grid UNAIDED = Grid.NONE.with("greedyStart", "false");
    static final Choice OURS = Choice.of("horizons");

    /** How the paper ran a test set. */
    record Theirs(String sizes, String instances, String limit, String solver) {
        /** For the runs of our own method on that set. */
        Theirs notRun() {
            return new Theirs(sizes, instances, "not run", "none");
        }
    }

    static Study study(List<Part> parts, Paper.Request request, List<Claim> claims) {
        return Study.of(
                parts.stream().map(Part::experiment).toList(),
                request.data().isPresent() ? Study.Origin.SUBSTITUTED : Study.Origin.REGENERATED,
                claims,
                parts.stream().map(Part::setup).toList());
    }

    static Claim untested(Claim claim, String reason) {
        return Claim.untested(claim.statement(), claim.where(), claim.published(), reason);
    }
}
