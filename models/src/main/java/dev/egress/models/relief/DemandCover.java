package dev.egress.models.relief;

import dev.egress.instances.relief.Demand;
import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variables;
import dev.egress.modeling.robust.MomentSet;
import dev.egress.modeling.robust.Observations;
import dev.egress.modeling.robust.UncertainExpression;
import dev.egress.modeling.robust.UncertainParameters;
import dev.egress.modeling.robust.UncertainRelation;
import dev.egress.modeling.robust.UncertaintySet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Constraint (18), or what the deterministic and the sample-average model have in its place. */
final class DemandCover {
    private DemandCover() {}

    /** Each batch's shipments must cover what the people who are moved in its period need. Returns the rows that say so. */
    static List<Constraint> require(
            Model model, ReliefNetwork network, Function<Batch, Expression> shipped, IntFunction<Expression> people) {
        int before = model.constraints().size();
        Demand demand = network.demand();
        Function<Batch, Expression> inUnits = batch -> shipped.apply(batch).times(1 / batch.unit(network));
        UncertainParameters<Batch> need = new UncertainParameters<>("kappa", Batch.all(network));
        Function<Batch, UncertainRelation> covers =
                batch -> need.get(batch).times(people.apply(batch.period())).le(inUnits.apply(batch));
        switch (network.cover()) {
            case ROBUST -> {
                MomentSet distributions = ambiguitySet(network, need);
                need.keys()
                        .forEach(batch -> distributions.requireChance(
                                model, "cover(" + batch + ")", covers.apply(batch), batch.in(demand.risk())));
            }
            case SAMPLE_AVERAGE -> {
                Observations samples = Observations.of(Objects.requireNonNull(demand.samples()).stream()
                        .map(table -> need.at(batch -> batch.in(table) / batch.unit(network)))
                        .toList());
                need.keys()
                        .forEach(batch -> samples.requireChance(
                                model, "cover(" + batch + ")", covers.apply(batch), batch.in(demand.risk())));
            }
            case DETERMINISTIC ->
                model.forAll(
                        "cover",
                        need.keys(),
                        batch -> people.apply(batch.period())
                                .times(batch.in(demand.mean()) / batch.unit(network))
                                .le(inUnits.apply(batch)));
        }
        return model.constraints().stream().skip(before).toList();
    }

    /** What one person needs of each batch, by the same constraints. Empty if a limit stops the solve. */
    static Optional<Map<Batch, Double>> perPerson(ReliefNetwork network, Solver solver, SolveOptions limits) {
        Model model = new Model("supplies for one person");
        Variables<Batch> shipped = model.nonNegatives("shipped", Batch.all(network));
        require(
                model,
                network,
                batch -> shipped.get(batch).times(batch.unit(network)),
                period -> Expressions.constant(1));
        model.minimize(shipped.sum());
        return Optional.of(solver.solve(model, limits))
                .filter(result -> result.status() == Status.OPTIMAL)
                .map(result -> shipped.keys().stream()
                        .collect(Collectors.toMap(
                                batch -> batch, batch -> result.value(shipped.get(batch)) * batch.unit(network))));
    }

    /** The set (1). */
    private static MomentSet ambiguitySet(ReliefNetwork network, UncertainParameters<Batch> need) {
        Demand demand = network.demand();
        Function<List<List<Double>>, ToDoubleFunction<Batch>> inUnits =
                table -> batch -> batch.in(table) / batch.unit(network);
        UncertaintySet support = UncertaintySet.box(need, inUnits.apply(demand.lower()), inUnits.apply(demand.upper()));
        MomentSet distributions = MomentSet.of(support, need.at(inUnits.apply(demand.mean())))
                .withDeviations(need, inUnits.apply(demand.deviation()));
        double largest = need.keys().stream()
                .mapToDouble(batch -> batch.unit(network))
                .max()
                .orElse(1);
        for (int period : Indices.upTo(demand.cumulativeDeviation().size())) {
            List<Batch> soFar = need.keys().stream()
                    .filter(batch -> batch.period() <= period)
                    .toList();
            distributions = distributions.withDeviation(
                    UncertainExpression.sumOf(soFar, batch -> need.get(batch).times(batch.unit(network) / largest)),
                    demand.cumulativeDeviation().get(period) / largest);
        }
        return distributions;
    }
}
