package dev.egress.models.relief;

import dev.egress.instances.internal.Parameters;
import dev.egress.instances.relief.Demand;
import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.instances.relief.ReliefPlan;
import dev.egress.modeling.Constraints;
import dev.egress.modeling.Countdown;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Section 5.2: a plan's facilities stay as they are, and all flows are planned anew for each of some demands. */
final class OutOfSample {
    private OutOfSample() {}

    /**
     * The demands are the instance's held-out ones, or else uniform on the support. If a limit stops it, the trials so far are kept.
     */
    static Optional<ReliefPlan.Trials> of(
            ReliefNetwork network, ReliefPlan plan, int samples, Solver solver, SolveOptions limits) {
        Countdown clock = new Countdown(limits);
        ReliefFormulation relief = SearchState.withoutCover(network);
        new PlanMapping(relief).valuesOf(plan.centres(), plan.shelters()).forEach(Variable::fix);
        Constraints<Batch> covers = relief.model()
                .forAll(
                        "cover",
                        Batch.all(network),
                        batch -> relief.shipped().get(batch).ge(0));
        List<Double> costs = new ArrayList<>();
        int tried = 0;
        try (Session session = solver.open(relief.model())) {
            Iterator<List<List<Double>>> demands =
                    demands(network.demand(), limits.seed()).limit(samples).iterator();
            for (; demands.hasNext(); tried++) {
                List<List<Double>> perPerson = demands.next();
                covers.keys()
                        .forEach(batch -> covers.get(batch)
                                .setCoefficient(
                                        relief.people().get(batch.period()),
                                        -batch.in(perPerson) / batch.unit(network)));
                Result result = session.solve(clock.remaining().relaxed(true).build());
                if (result.status() == Status.OPTIMAL) {
                    costs.add(result.objective());
                } else if (result.status() != Status.INFEASIBLE) {
                    break;
                }
            }
        }
        return tried == 0 ? Optional.empty() : Optional.of(new ReliefPlan.Trials(tried, costs));
    }

    private static Stream<List<List<Double>>> demands(Demand demand, int seed) {
        List<List<List<Double>>> heldOut = demand.heldOut();
        if (heldOut != null && !heldOut.isEmpty()) {
            return heldOut.stream();
        }
        // No generator's seed is negative by default, so these are not the observations that it drew.
        Random random = Parameters.random(-1L - seed);
        return Stream.generate(() -> IntStream.range(0, demand.supplies())
                .mapToObj(supply -> IntStream.range(
                                0, demand.cumulativeDeviation().size())
                        .mapToObj(period -> new Batch(supply, period))
                        .map(batch -> batch.in(demand.lower())
                                + random.nextDouble() * (batch.in(demand.upper()) - batch.in(demand.lower())))
                        .toList())
                .toList());
    }
}
