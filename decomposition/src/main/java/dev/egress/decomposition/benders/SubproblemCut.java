package dev.egress.decomposition.benders;

/** The cut that a subproblem gives at some point. It holds everywhere, so any choice among such cuts is valid. */
public final class SubproblemCut {
    final Recourse.Reply reply;

    SubproblemCut(Recourse.Reply reply) {
        this.reply = reply;
    }

    /** Whether the subproblem had no solution, so that the cut forbids points and does not bound a cost. */
    public boolean isFeasibilityCut() {
        return reply instanceof Recourse.Unsolvable;
    }

    /** The least cost that it allows at a point, where less is better. For a feasibility cut, a positive value forbids the point. */
    public double at(MasterPoint point) {
        return (reply instanceof Recourse.Solved solved ? solved.support() : ((Recourse.Unsolvable) reply).excess())
                .at(point.values);
    }

    /** Whether it says as much about the point as another cut does, but for round-off. */
    public boolean matches(SubproblemCut other, MasterPoint point) {
        double wanted = other.at(point);
        return isFeasibilityCut() == other.isFeasibilityCut()
                && at(point) >= wanted - CutGenerator.VIOLATION * Math.max(1e-3, Math.abs(wanted));
    }
}
