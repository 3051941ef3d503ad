package dev.egress.models.qmcksfp.internal.study;

import dev.egress.instances.qmcksfp.Shipping;
import dev.egress.models.internal.Studies;
import dev.egress.models.qmcksfp.QmcksfpProblem;
import dev.egress.plugin.InstanceFile;
import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Some of a study's runs. Those on one network are not independent, whatever their k and commodities, so they make one observation. */
final class Runs {
    private final List<Trial> trials;
    private final Map<String, Shape> files;

    /** What a user's file holds, where a generated instance has parameters. Files with the same arcs have the same network. */
    record Shape(int network, int k, int commodities) {}

    Runs(List<Trial> trials, Map<String, Shape> files) {
        this.trials = trials;
        this.files = files;
    }

    static Runs in(String experiment, List<Trial> trials) {
        return new Runs(Trials.in(experiment, trials), Map.of());
    }

    static Map<String, Shape> shapesIn(Path folder) {
        Map<List<Shipping.Arc>, Integer> networks = new HashMap<>();
        Map<String, Shape> shapes = new HashMap<>();
        for (Path file : Studies.instanceFiles(folder)) {
            Shipping shipping = new QmcksfpProblem().read(InstanceFile.read(file));
            networks.putIfAbsent(shipping.arcs(), networks.size());
            shapes.put(
                    String.valueOf(file.getFileName()),
                    new Shape(
                            Objects.requireNonNull(networks.get(shipping.arcs())),
                            shipping.k(),
                            shipping.commodities().size()));
        }
        return shapes;
    }

    List<Trial> trials() {
        return trials;
    }

    Runs where(Predicate<Trial> holds) {
        return new Runs(trials.stream().filter(holds).toList(), files);
    }

    /** Those of a method, or of {@code bp} with a pricer. */
    Runs by(String contender) {
        return where(trial ->
                Setting.find(trial.options(), "pricer").orElse(trial.method()).equals(contender));
    }

    Runs withK(int k) {
        return where(trial -> k(trial) == k);
    }

    Runs withCommodities(int count) {
        return where(trial -> commodities(trial) == count);
    }

    int k(Trial trial) {
        return parameter(trial, "k", Shape::k);
    }

    int commodities(Trial trial) {
        return parameter(trial, "commodities", Shape::commodities);
    }

    static int nodes(Trial generated) {
        return Integer.parseInt(Setting.find(generated.variation(), "nodes").orElseThrow());
    }

    private int parameter(Trial trial, String name, ToIntFunction<Shape> ofFile) {
        return Setting.find(trial.variation(), name)
                .map(Integer::parseInt)
                .orElseGet(() -> ofFile.applyAsInt(Objects.requireNonNull(files.get(trial.instance()))));
    }

    /** In the order of the key. */
    Map<Integer, Runs> groupedBy(ToIntFunction<Trial> key) {
        Map<Integer, Runs> groups = new TreeMap<>();
        trials.stream()
                .collect(Collectors.groupingBy(key::applyAsInt))
                .forEach((value, own) -> groups.put(value, new Runs(own, files)));
        return groups;
    }

    /** One observation for each network that has the figure. */
    List<Double> perNetwork(Function<Runs, OptionalDouble> figure) {
        return groupedBy(trial -> parameter(trial, "seed", Shape::network)).values().stream()
                .flatMap(own -> figure.apply(own).stream().boxed())
                .toList();
    }

    OptionalDouble mean(Function<Trial, OptionalDouble> figure) {
        return Trials.mean(trials, figure);
    }

    OptionalDouble meanOf(String statistic) {
        return mean(trial -> trial.statistic(statistic));
    }

    OptionalDouble percentage(Predicate<Trial> counts) {
        return Trials.percentage(trials, counts);
    }

    /** The mean of a comparison of each run with the one of the others that has its instance and solver. */
    OptionalDouble against(Runs others, BiFunction<Trial, Trial, OptionalDouble> comparison) {
        return mean(first -> others.where(second -> second.instance().equals(first.instance())
                        && second.variation().equals(first.variation())
                        && second.solver().equals(first.solver()))
                .mean(second -> comparison.apply(first, second)));
    }

    /** The same with the geometric mean. */
    OptionalDouble ratioAgainst(Runs others, BiFunction<Trial, Trial, OptionalDouble> ratio) {
        return against(
                        others,
                        ratio.andThen(found -> found.stream().map(Math::log).findAny()))
                .stream()
                .map(Math::exp)
                .findAny();
    }

    static OptionalDouble difference(OptionalDouble first, OptionalDouble second) {
        return both(first, second, (one, other) -> one - other);
    }

    /** Empty unless the divisor is above zero. */
    static OptionalDouble ratio(OptionalDouble first, OptionalDouble second) {
        return both(first, second.stream().filter(value -> value > 0).findAny(), (one, other) -> one / other);
    }

    static OptionalDouble percent(OptionalDouble part, OptionalDouble whole) {
        return ratio(part, whole).stream().map(share -> 100 * share).findAny();
    }

    /** Each is shifted by a tenth of a second, as in {@link Trials#ratioOfTimes}. */
    static OptionalDouble ratioOfSeconds(OptionalDouble first, OptionalDouble second) {
        return both(first, second, (one, other) -> (one + 0.1) / (other + 0.1));
    }

    /** 100 if a makespan is the optimum that the other run has proved, 0 if it is not or is missing, and empty without that proof. */
    static OptionalDouble isOptimum(OptionalDouble makespan, Trial exact) {
        return exact.isProved()
                ? OptionalDouble.of(makespan.equals(exact.objective()) ? 100 : 0)
                : OptionalDouble.empty();
    }

    static OptionalDouble both(OptionalDouble first, OptionalDouble second, DoubleBinaryOperator figure) {
        return first.isPresent() && second.isPresent()
                ? OptionalDouble.of(figure.applyAsDouble(first.getAsDouble(), second.getAsDouble()))
                : OptionalDouble.empty();
    }
}
