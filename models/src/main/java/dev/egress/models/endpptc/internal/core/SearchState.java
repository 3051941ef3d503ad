package dev.egress.models.endpptc.internal.core;

import dev.egress.instances.Audit;
import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.TrafficChecker;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import dev.egress.plugin.Scoreboard;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The incumbent and the bound. Every plan is scored by the checker. */
public final class SearchState extends Scoreboard<Traffic> {
    private final RoadNetwork network;
    private boolean refuted;

    public SearchState(RoadNetwork network, Solver solver, SolveOptions limits) {
        super(Sense.MINIMIZE, solver, limits, false);
        this.network = network;
    }

    public RoadNetwork network() {
        return network;
    }

    /** Returns its cost, or empty if it breaks a rule. */
    public OptionalDouble offer(Traffic traffic) {
        Audit audit = TrafficChecker.check(network, traffic.plan());
        return offer(traffic, audit.objective(), audit.violations())
                ? OptionalDouble.of(audit.objective())
                : OptionalDouble.empty();
    }

    /** Records that no plan costs less, unless the incumbent does. The choices that a bound is about may have lost that one. */
    @Override
    public void prove(double bound) {
        double least = Math.min(bound, bestScore());
        refuted |= least == Double.POSITIVE_INFINITY;
        if (Double.isFinite(least)) {
            super.prove(least);
        }
    }

    /** Whether it is proved that there is no plan. */
    public boolean isRefuted() {
        return refuted;
    }

    public Map<Variable, Double> incumbentIn(DesignVariables design) {
        return plan().map(best -> design.valuesIn(best.design())).orElse(Map.of());
    }

    /** A solve whose bound says nothing of the problem's. */
    public Result solveAside(String part, Model model, SolveOptions.Builder limits) {
        return timed(part, () -> tracker().absorb(solver().solve(model, limits.build())));
    }

    /** A solve of a relaxation from some values of its binaries. Returns its solution, if it has one. */
    public Optional<Result> solveForBound(String part, Solver solver, Model model, Map<Variable, Double> design) {
        Map<Variable, Double> start = design.isEmpty() ? design : completed(part, model, design);
        Result result = timed(
                part,
                () -> relay(
                        limits().gap(options().gap() / 2).start(start),
                        this::prove,
                        limits -> solver.solve(model, limits)));
        prove(result.bound());
        return Optional.of(result).filter(Result::hasSolution);
    }

    /** A backend's own completion of a start gives up too soon on these sizes. */
    private Map<Variable, Double> completed(String part, Model model, Map<Variable, Double> design) {
        design.forEach(Variable::fix);
        Result traffic = solveAside(part, model, tracker().remaining().relaxed(true));
        design.keySet().forEach(binary -> binary.setBounds(0, 1));
        return traffic.hasSolution() ? traffic.values() : Map.of();
    }
}
