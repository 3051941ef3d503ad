package dev.egress.models.hurricane.internal.core;

import static dev.egress.models.hurricane.internal.core.Holdings.listed;

import dev.egress.decomposition.sddp.ExtensiveForm;
import dev.egress.decomposition.sddp.MarkovChain;
import dev.egress.decomposition.sddp.MultiStageProgram;
import dev.egress.decomposition.sddp.Stage;
import dev.egress.decomposition.sddp.Trajectory;
import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.hurricane.StormState;
import dev.egress.instances.internal.hurricane.ChainStorms;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.models.hurricane.HurricanePeriod;
import java.util.List;
import java.util.function.Function;

/** The multi-stage model (4) and (5). The open shelters are carried as state, like the people and the items. */
public final class AdaptiveModel {
    private final Periods periods;
    private final ChainStorms storms;
    private final MultiStageProgram<Sighting, Decision> program;

    /** The shelters are the same in every stage. */
    public record Decision(List<Integer> open, HurricanePlan.Period period) {}

    public AdaptiveModel(Periods periods, ChainStorms storms) {
        this.periods = periods;
        this.storms = storms;
        this.program = MultiStageProgram.of(
                "hurricane",
                MarkovChain.<Sighting>of(storms.chain().size(), storms.sighting(0, 0), this::after),
                this::write);
    }

    public MultiStageProgram<Sighting, Decision> program() {
        return program;
    }

    public StormState stateOf(int period, Sighting onChain) {
        return storms.chain().get(period).get(((Sighting.OnChain) onChain).state());
    }

    private List<Outlook<Sighting>> after(int period, Sighting now) {
        StormState state = stateOf(period, now);
        return state.successors().stream()
                .map(next -> new Outlook<Sighting>(storms.sighting(period + 1, next), state.chanceOf(next)))
                .toList();
    }

    private Function<Point, Decision> write(Stage stage, Sighting storm) {
        Model model = stage.model();
        List<Integer> shelters = periods.shelters();
        boolean first = stage.number() == 0;
        var opening = stage.states("open", shelters, j -> 0, j -> first ? Domain.binary() : Domain.continuous(0, 1));
        var remaining = stage.states("remaining", periods.points(), periods::population, i -> Domain.nonNegative());
        var hosted = stage.states("hosted", shelters, j -> 0, j -> Domain.nonNegative());
        var stock = stage.states("stock", shelters, j -> 0, j -> Domain.continuous(0, periods.storage(j)));
        if (!first) {
            model.forAll(
                    "stay", shelters, j -> opening.out().get(j).eq(opening.in().get(j)));
        }
        List<Variable> open = listed(opening.out());
        Holdings before = new Holdings(listed(remaining.in()), listed(hosted.in()), listed(stock.in()));
        Holdings after = new Holdings(listed(remaining.out()), listed(hosted.out()), listed(stock.out()));
        periods.limitStock(model, "", after.stock(), open);
        var situation = new Periods.Situation(before, after, open, storm.demand());
        HurricanePeriod period = periods.writer().write(periods, model, "", situation);
        model.minimize(first ? period.cost().plus(periods.openingCost(open)) : period.cost());
        return solution -> new Decision(periods.openIn(open, solution), periods.periodIn(period, solution));
    }

    /** Every history of the chain in one model. */
    public ExtensiveForm<Sighting, Decision> unrolled() {
        periods.requireRoomFor(program.chain().treeSize(), "the extensive form", "use the default method");
        return program.extensiveForm();
    }

    public static HurricanePlan planOn(List<Trajectory<Sighting, Decision>> everyPath) {
        return Played.everyPath(everyPath.stream().map(AdaptiveModel::playedOn).toList());
    }

    public static List<HurricanePlan.Period> periodsOf(Trajectory<Sighting, Decision> path) {
        return path.visits().stream().map(visit -> visit.decision().period()).toList();
    }

    private static Played playedOn(Trajectory<Sighting, Decision> path) {
        return new Played(
                path.visits().stream().map(Trajectory.Visit::state).toList(),
                path.visits().get(0).decision().open(),
                periodsOf(path));
    }
}
