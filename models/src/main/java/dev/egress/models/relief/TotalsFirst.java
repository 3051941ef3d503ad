package dev.egress.models.relief;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.decomposition.benders.Benders;
import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Our method. Benders decides all but the single shipments and transfers, which fall into one subproblem for each batch and one for
 * the people. The master gets rows that follow from those that it does not see.
 */
final class TotalsFirst {
    private TotalsFirst() {}

    static void search(SearchState state, ReliefFormulation relief) {
        GreedyStart greedy = state.greedyStart();
        Map<Variable, Double> binaries = new PlanMapping(relief).valuesOf(greedy.centres(), greedy.shelters());
        binaries.forEach(Variable::fix);
        Result flows = state.solver()
                .solve(relief.model(), state.tracker().remaining().relaxed(true).build());
        binaries.keySet().forEach(binary -> binary.setBounds(0, 1));
        if (flows.hasSolution()) {
            state.offer(relief.planOf(flows));
        }
        if (state.isOver()) {
            return;
        }
        state.solve(relief, decompose(relief, state.solver()), Map.of());
    }

    /** Adds the master's rows to the formulation, and returns the solver for it. */
    static Solver decompose(ReliefFormulation relief, Solver backend) {
        boundPeople(relief);
        boundSupplies(relief);
        Set<Variable> first = new LinkedHashSet<>(relief.model().variables());
        Stream.of(relief.sent(), relief.moved(), relief.left()).forEach(family -> family.forEach(first::remove));
        relief.model().decideFirst(first);
        return Benders.builder(backend)
                .search(Benders.Search.ITERATIVE)
                .firstMasterGap(0.02)
                .build();
    }

    private static void boundPeople(ReliefFormulation relief) {
        ReliefNetwork network = relief.instance();
        Coefficients data = new Coefficients(network);
        List<Integer> periods = Indices.upTo(network.periods());
        List<Integer> areas = Indices.upTo(network.areas().size());
        List<Integer> shelters = Indices.upTo(network.shelters().size());
        Model model = relief.model();
        model.forAll(
                "people_range",
                periods,
                t -> relief.people()
                        .get(t)
                        .between(
                                areas.stream()
                                        .mapToDouble(k -> data.mostAsked(k, t))
                                        .sum(),
                                areas.stream()
                                        .mapToDouble(k -> data.injured(k, t))
                                        .sum()));
        model.forAll(
                "ways_in_all",
                areas,
                periods,
                (k, t) -> sum(
                                shelters,
                                j -> relief.isOpen(j, t).times(data.isInReach(j, k) ? data.mostMoved(j, k, t) : 0))
                        .ge(data.mostAsked(k, t)));
        model.forAll(
                "beds_in_all",
                periods,
                t -> sum(Indices.rangeClosed(0, t), relief.people()::get)
                        .le(sum(shelters, j -> relief.isOpen(j, t).times(data.beds(j)))));
    }

    private static void boundSupplies(ReliefFormulation relief) {
        ReliefNetwork network = relief.instance();
        Coefficients data = new Coefficients(network);
        List<Integer> periods = Indices.upTo(network.periods());
        Model model = relief.model();
        // The relaxation opens part of a centre, which branching on single centres only passes around. These let it
        // branch on their number.
        var moreThan =
                model.binaries("more_than", Indices.upTo(network.centres().size()), periods);
        model.forAll(
                "count",
                periods,
                t -> moreThan.sumOverFirst(t).eq(relief.centreOpen().sumOverFirst(t)));
        model.forAll(
                "count_order",
                Indices.upTo(network.centres().size() - 1),
                periods,
                (count, t) -> moreThan.get(count, t).ge(moreThan.get(count + 1, t)));
        model.forAll(
                "intake",
                Batch.all(network),
                b -> relief.shipped()
                        .get(b)
                        .le(sum(
                                Indices.upTo(network.shelters().size()),
                                j -> relief.isOpen(j, b.period()).times(data.intake(j, b) / relief.unit(b)))));
    }
}
