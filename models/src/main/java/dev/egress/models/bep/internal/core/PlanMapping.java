package dev.egress.models.bep.internal.core;

import dev.egress.instances.bep.BusPlan;
import dev.egress.instances.bep.BusPlanChecker;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.models.bep.BepFormulation;
import dev.egress.plugin.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Between a plan and the values of the formulation's variables. The region may be that of the same instance in other times. */
public record PlanMapping(BepFormulation bep, Region region) {
    public BusSchedule scheduleOf(Point solution) {
        BusSchedule schedule = new BusSchedule(region);
        for (int bus : bep.buses()) {
            for (int round : bep.rounds()) {
                bep.tours().stream()
                        .filter(tour -> solution.isOne(bep.drives().get(bus, round, tour)))
                        .forEach(tour -> schedule.add(bus, new Tour(tour.lot(), tour.sink())));
            }
        }
        return schedule;
    }

    /** For a plan that has passed its check. The routes of a depot go to its buses in their order. */
    public Map<Variable, Double> valuesOf(BusPlan plan, double horizon) {
        double end = BusPlanChecker.check(region.evacuation(), plan).objective();
        if (end > horizon * (1 + Region.ROUND_OFF)) {
            throw new InputException("the plan is no start, because it ends at " + Figures.of(end)
                    + ", after the horizon of " + Figures.of(horizon));
        }
        Map<Variable, Double> values = new LinkedHashMap<>();
        Stream.of(bep.drives(), bep.timeTo(), bep.timeBack())
                .forEach(family -> family.forEach(variable -> values.put(variable, 0.0)));
        values.put(bep.evacuationTime(), Math.min(end, horizon));
        List<Integer> idle = new ArrayList<>(bep.buses());
        for (BusPlan.Route route : plan.routes()) {
            if (!route.trips().isEmpty()) {
                Integer bus = idle.stream()
                        .filter(each -> bep.depotOf(each) == route.depot())
                        .findFirst()
                        .orElseThrow();
                idle.remove(bus);
                drive(bus, route.trips(), values);
            }
        }
        return values;
    }

    private void drive(int bus, List<BusPlan.Trip> trips, Map<Variable, Double> values) {
        for (int round = 0; round < trips.size(); round++) {
            BusPlan.Trip trip = trips.get(round);
            int size = Objects.requireNonNullElse(
                    trip.people(), region.evacuation().fullLoad());
            BepFormulation.Tour tour = bep.tours().stream()
                    .filter(each -> each.source() == trip.source() && each.sink() == trip.sink() && each.size() == size)
                    .findFirst()
                    .orElseThrow();
            values.put(bep.drives().get(bus, round, tour), 1.0);
            values.put(bep.timeTo().get(bus, round), region.time(tour.lot(), tour.sink()));
            if (round > 0) {
                values.put(
                        bep.timeBack().get(bus, round - 1),
                        region.time(tour.lot(), trips.get(round - 1).sink()));
            }
        }
    }
}
