package dev.egress.instances.endpptc;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A design with its traffic. What crosses a border in period t is on the far side in period t + 1. At a node, vehicles pass from
 * any link or source that ends there to any link or shelter that starts there. They leave a shelter's cell after one period.
 *
 * @param departures what leaves each source
 * @param shelters the open ones, with what enters each
 */
public record TrafficPlan(List<NodeFlow> departures, List<LinkFlow> links, List<NodeFlow> shelters) {
    public TrafficPlan {
        departures = List.copyOf(departures);
        links = List.copyOf(links);
        shelters = List.copyOf(shelters);
    }

    /** The vehicles that leave a source, or enter a shelter, period by period. */
    public record NodeFlow(String node, Series flow) {}

    /**
     * An open link.
     *
     * @param reversed whether it runs against the way that its road is written
     * @param borders what enters each of its cells, and then what leaves the last
     */
    public record LinkFlow(int road, boolean reversed, int lanes, List<Series> borders) {
        public LinkFlow {
            borders = List.copyOf(borders);
        }
    }

    /** Vehicles in each period from {@code first} on, and none at other times. */
    public record Series(int first, List<Double> vehicles) {
        public Series {
            vehicles = List.copyOf(vehicles);
        }

        /** Over the periods from 1 to {@code last}, without the zeros at either end. Round-off counts as zero. */
        public static Series of(int last, IntToDoubleFunction vehicles) {
            List<Double> all = IntStream.rangeClosed(1, last)
                    .mapToDouble(vehicles)
                    .map(amount -> amount < 1e-11 ? 0 : amount)
                    .boxed()
                    .toList();
            int[] busy =
                    IntStream.range(0, all.size()).filter(at -> all.get(at) > 0).toArray();
            return busy.length == 0
                    ? new Series(1, List.of())
                    : new Series(busy[0] + 1, all.subList(busy[0], busy[busy.length - 1] + 1));
        }

        public double at(int period) {
            return period >= first && period - first < vehicles.size() ? vehicles.get(period - first) : 0;
        }

        public long last() {
            return first + (vehicles.size() - 1L);
        }

        public double total() {
            return vehicles.stream().mapToDouble(Double::doubleValue).sum();
        }

        public Series delayed(int periods) {
            return new Series(first + periods, vehicles);
        }
    }
}
