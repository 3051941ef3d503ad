package dev.egress.models.qmcksfp;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Pairs;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables2;
import dev.egress.plugin.Bisection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The optimum of a tiny instance by trying every choice of k elementary paths for each commodity, with a linear program
 * for each. It shares no code with the methods.
 */
final class PathEnumeration {
    private PathEnumeration() {}

    private record Entry(int arc, int step) {}

    /** With zero times, parallel arcs, fractions and at times an arc without a real limit. */
    static Shipping tiny(Random random) {
        int nodes = 4 + random.nextInt(2);
        List<Shipping.Arc> arcs = new ArrayList<>();
        for (int number = 0; number < nodes + 6; number++) {
            int from = number < nodes ? number : random.nextInt(nodes);
            int to = (from + 1 + (number < nodes ? 0 : random.nextInt(nodes - 1))) % nodes;
            arcs.add(new Shipping.Arc(
                    "n" + from,
                    "n" + to,
                    random.nextInt(4),
                    random.nextInt(12) == 0 ? 1e9 : 1 + random.nextInt(6) / 2.0));
        }
        List<Shipping.Commodity> commodities = Stream.generate(() -> {
                    int from = random.nextInt(nodes);
                    return new Shipping.Commodity(
                            "n" + from, "n" + (from + 1 + random.nextInt(nodes - 1)) % nodes, 5 + random.nextInt(25));
                })
                .limit(2 + random.nextInt(2))
                .toList();
        return new Shipping(1 + random.nextInt(2), arcs, commodities);
    }

    static int optimum(Shipping shipping) {

        int best = 200;
        for (List<Chosen> choice : choices(shipping, 0)) {
            if (fits(shipping, choice, best - 1)) {
                best = Bisection.least(0, best - 1, horizon -> fits(shipping, choice, horizon));
            }
        }
        return best;
    }

    private record Chosen(int commodity, List<Integer> arcs) {}

    private static List<List<Chosen>> choices(Shipping shipping, int commodity) {
        if (commodity == shipping.commodities().size()) {
            return List.of(List.of());
        }
        List<List<Chosen>> rest = choices(shipping, commodity + 1);
        List<Chosen> paths = paths(shipping, commodity, List.of())
                .map(arcs -> new Chosen(commodity, arcs))
                .toList();
        return subsets(paths, Math.min(shipping.k(), paths.size()))
                .flatMap(own -> rest.stream()
                        .map(others ->
                                Stream.concat(own.stream(), others.stream()).toList()))
                .toList();
    }

    private static Stream<List<Chosen>> subsets(List<Chosen> paths, int size) {
        return size == 0
                ? Stream.of(List.of())
                : IntStream.range(0, paths.size())
                        .boxed()
                        .flatMap(at -> subsets(paths.subList(0, at), size - 1)
                                .map(some -> Stream.concat(some.stream(), Stream.of(paths.get(at)))
                                        .toList()));
    }

    static Stream<List<Integer>> paths(Shipping shipping, int commodity, List<Integer> start) {
        List<Shipping.Arc> arcs = shipping.arcs();
        String end = start.isEmpty()
                ? shipping.commodities().get(commodity).from()
                : arcs.get(start.get(start.size() - 1)).to();
        return end.equals(shipping.commodities().get(commodity).to())
                ? Stream.of(start)
                : IntStream.range(0, arcs.size())
                        .boxed()
                        .filter(arc -> arcs.get(arc).from().equals(end)
                                && start.stream()
                                        .noneMatch(earlier -> arcs.get(earlier)
                                                .from()
                                                .equals(arcs.get(arc).to())))
                        .flatMap(arc -> paths(
                                shipping,
                                commodity,
                                Stream.concat(start.stream(), Stream.of(arc)).toList()));
    }

    private static boolean fits(Shipping shipping, List<Chosen> choice, int horizon) {
        Model model = new Model("choice");
        Map<Entry, List<Variable>> entering = new LinkedHashMap<>();
        List<List<Variable>> sent = shipping.commodities().stream()
                .<List<Variable>>map(commodity -> new ArrayList<>())
                .toList();
        for (Chosen path : choice) {
            int length = path.arcs().stream()
                    .mapToInt(arc -> shipping.arcs().get(arc).time())
                    .sum();
            for (int departure = 0; departure + length <= horizon; departure++) {
                Variable amount = model.nonNegative("amount");
                sent.get(path.commodity()).add(amount);
                int step = departure;
                for (int arc : path.arcs()) {
                    entering.computeIfAbsent(new Entry(arc, step), entry -> new ArrayList<>())
                            .add(amount);
                    step += shipping.arcs().get(arc).time();
                }
            }
        }
        IntStream.range(0, sent.size())
                .forEach(h -> model.add(
                        "demand",
                        sum(sent.get(h)).eq(shipping.commodities().get(h).demand())));
        entering.forEach((entry, amounts) -> model.add(
                "capacity", sum(amounts).le(shipping.arcs().get(entry.arc()).capacity())));
        return Solvers.named("highs").solve(model).hasSolution();
    }

    /** The least horizon of a flow in the time-expanded network, with a variable for each commodity, arc and step. */
    static int freeFlow(Shipping shipping) {
        return Bisection.least(0, 100, horizon -> {
            Model model = new Model("expanded");
            List<Integer> arcs =
                    IntStream.range(0, shipping.arcs().size()).boxed().toList();
            List<Integer> steps = IntStream.rangeClosed(0, horizon).boxed().toList();
            Pairs<Integer, Integer> copies = Pairs.where(
                    arcs, steps, (arc, step) -> step + shipping.arcs().get(arc).time() <= horizon);
            List<Variables2<Integer, Integer>> flows = new ArrayList<>();
            for (Shipping.Commodity commodity : shipping.commodities()) {
                Variables2<Integer, Integer> flow = model.nonNegatives("flow" + flows.size(), copies);
                flows.add(flow);
                for (String node : shipping.nodes()) {
                    List<Expression> gains = steps.stream()
                            .map(step -> sum(arcs, arc -> {
                                Shipping.Arc ends = shipping.arcs().get(arc);
                                return flow.getOrZero(arc, step - ends.time())
                                        .times(ends.to().equals(node) ? 1 : 0)
                                        .minus(flow.getOrZero(arc, step)
                                                .times(ends.from().equals(node) ? 1 : 0));
                            }))
                            .toList();
                    gains.forEach(gain -> model.add(
                            "conserve",
                            node.equals(commodity.from())
                                    ? gain.le(0)
                                    : node.equals(commodity.to()) ? gain.ge(0) : gain.eq(0)));
                    if (node.equals(commodity.to())) {
                        model.add("demand", sum(gains).eq(commodity.demand()));
                    }
                }
            }
            model.forAll(
                    "capacity",
                    copies,
                    (arc, step) -> sum(flows, flow -> flow.get(arc, step))
                            .le(shipping.arcs().get(arc).capacity()));
            return Solvers.named("highs").solve(model).hasSolution();
        });
    }
}
