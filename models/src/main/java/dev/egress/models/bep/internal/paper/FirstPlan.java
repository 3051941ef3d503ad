package dev.egress.models.bep.internal.paper;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.bep.BusEvacuation;
import dev.egress.instances.internal.Shapes;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.models.bep.internal.core.BusSchedule;
import dev.egress.models.bep.internal.core.Region;
import dev.egress.models.bep.internal.core.Tour;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** Finds some plan, or says why there is none. */
public final class FirstPlan {
    private FirstPlan() {}

    /** With neither a plan nor an obstacle, a limit stopped the search. */
    public record Found(Optional<BusSchedule> plan, Optional<String> obstacle) {
        static Found impossible(String why) {
            return new Found(Optional.empty(), Optional.of(why));
        }
    }

    public static Found of(Region region, Solver solver, SolveOptions limits) {
        BusEvacuation evacuation = region.evacuation();
        long waiting = Shapes.total(evacuation.waiting());
        long room = Shapes.total(evacuation.capacities());
        if (room < waiting) {
            return Found.impossible("The sinks take " + room + " of the " + waiting
                    + (evacuation.people() == null ? " loads" : " people") + ": a shortfall of " + (waiting - room)
                    + ".");
        } else if (waiting > 0 && region.buses() == 0) {
            return Found.impossible("There is no bus.");
        }
        Optional<BusSchedule> greedy = Stream.of(UpperBound.UB2, UpperBound.UB3)
                .flatMap(rule -> rule.complete(new BusSchedule(region), new Random(0)).stream())
                .min(Comparator.comparingLong(BusSchedule::makespan));
        return greedy.isPresent() ? new Found(greedy, Optional.empty()) : byPacking(region, waiting, solver, limits);
    }

    /** A load is not split between sinks, so with people, enough room in all may not be enough. */
    private static Found byPacking(Region region, long waiting, Solver solver, SolveOptions limits) {
        List<Integer> lots = Indices.upTo(region.lots());
        List<Integer> sinks = Indices.upTo(region.sinks());
        Model model = new Model("loads into sinks");
        var sent = model.variables(
                "sent",
                Pairs.product(lots, sinks),
                (lot, sink) -> Domain.integer(0, Math.floorDiv(region.room(sink), region.size(lot))));
        model.forAll("waiting", lots, lot -> sent.sumOverSecond(lot).le(region.count(lot)));
        model.forAll(
                "room",
                sinks,
                sink -> sum(lots, lot -> sent.get(lot, sink).times(region.size(lot)))
                        .le(region.room(sink)));
        model.minimize(sum(lots, sinks, (lot, sink) -> sent.get(lot, sink).times(-region.size(lot)))
                .plus((double) waiting));
        Result packing = solver.solve(model, limits);
        if (packing.bound() > 0.5) {
            return Found.impossible("The sinks have room for all " + waiting
                    + " people, but not in whole bus loads: a shortfall of "
                    + (packing.status() == Status.OPTIMAL ? "" : "at least ") + Math.round(packing.bound()) + ".");
        } else if (!packing.hasSolution()) {
            return new Found(Optional.empty(), Optional.empty());
        }
        List<Tour> tours = new ArrayList<>();
        for (int lot : lots) {
            for (int sink : sinks) {
                tours.addAll(Collections.nCopies((int) packing.value(sent.get(lot, sink)), new Tour(lot, sink)));
            }
        }
        BusSchedule schedule = new BusSchedule(region);
        UpperBound.dealOut(schedule, tours);
        return new Found(Optional.of(schedule).filter(BusSchedule::isFeasible), Optional.empty());
    }
}
