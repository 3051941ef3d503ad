package dev.egress.modeling.robust;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Solver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The values that some parameters can take: a bounded polyhedron that is not empty. It is immutable, and serves any model. */
public final class UncertaintySet {
    private final List<UncertainExpression> limits;

    /** A budget set has a hidden parameter for each one's share of the budget, which is the size of this expression. */
    private final Map<UncertainParameter, UncertainExpression> shares;

    private final Map<UncertainParameter, Polytope> partOf = new LinkedHashMap<>();

    private UncertaintySet(List<UncertainExpression> limits, Map<UncertainParameter, UncertainExpression> shares) {
        this.limits = limits;
        this.shares = shares;
        Polytope.split(limits).forEach(part -> part.parameters().forEach(parameter -> partOf.put(parameter, part)));
    }

    public static UncertaintySet interval(UncertainParameter parameter, double lower, double upper) {
        return new UncertaintySet(between(parameter, lower, upper), Map.of());
    }

    /** Each parameter in its own interval. */
    public static <K> UncertaintySet box(
            UncertainParameters<K> parameters, ToDoubleFunction<? super K> lower, ToDoubleFunction<? super K> upper) {
        return new UncertaintySet(
                parameters.keys().stream()
                        .flatMap(key ->
                                between(parameters.get(key), lower.applyAsDouble(key), upper.applyAsDouble(key))
                                        .stream())
                        .toList(),
                Map.of());
    }

    /**
     * The set of Bertsimas and Sim. Each parameter strays from its nominal value by at most its deviation, and the shares of their
     * deviations that they use add up to at most the budget.
     */
    public static <K> UncertaintySet budget(
            UncertainParameters<K> parameters,
            ToDoubleFunction<? super K> nominal,
            ToDoubleFunction<? super K> deviation,
            double budget) {
        requireBudget(budget);
        List<UncertainExpression> limits = new ArrayList<>();
        Map<UncertainParameter, UncertainExpression> shares = new LinkedHashMap<>();
        for (K key : parameters.keys()) {
            UncertainParameter parameter = parameters.get(key);
            double centre = nominal.applyAsDouble(key);
            double most = deviation.applyAsDouble(key);
            List<UncertainExpression> range = between(parameter, centre - most, centre + most);
            if (most == 0) {
                limits.addAll(range);
            } else {
                UncertainParameter share = new UncertainParameter("share of " + parameter);
                UncertainExpression stray = parameter.minus(centre);
                shares.put(share, stray.times(1 / most));
                limits.addAll(List.of(
                        stray.minus(share.times(most)), stray.negate().minus(share.times(most)), share.minus(1)));
            }
        }
        limits.add(UncertainExpression.sumOf(shares.keySet(), share -> share).minus(Math.min(budget, shares.size())));
        return new UncertaintySet(limits, shares);
    }

    /** The same where each parameter can only move from its nominal value towards its extreme one. */
    public static <K> UncertaintySet oneWayBudget(
            UncertainParameters<K> parameters,
            ToDoubleFunction<? super K> nominal,
            ToDoubleFunction<? super K> extreme,
            double budget) {
        requireBudget(budget);
        List<UncertainExpression> limits = new ArrayList<>();
        List<UncertainExpression> shares = new ArrayList<>();
        for (K key : parameters.keys()) {
            double from = nominal.applyAsDouble(key);
            double to = extreme.applyAsDouble(key);
            limits.addAll(between(parameters.get(key), Math.min(from, to), Math.max(from, to)));
            if (from != to) {
                shares.add(parameters.get(key).minus(from).times(1 / (to - from)));
            }
        }
        limits.add(UncertainExpression.sumOf(shares, share -> share).minus(Math.min(budget, shares.size())));
        return new UncertaintySet(limits, Map.of());
    }

    private static void requireBudget(double budget) {
        if (!(budget >= 0)) {
            throw new InputException("the uncertainty set is empty: its budget is " + budget);
        }
    }

    /**
     * The values that satisfy linear relations among parameters.
     *
     * @param solver checks the set, with two linear programs for each parameter
     * @throws InputException if the set is empty or unbounded
     */
    public static UncertaintySet polyhedron(List<UncertainRelation> relations, Solver solver) {
        return new UncertaintySet(List.of(), Map.of()).where(relations, solver);
    }

    /** The part of this set that satisfies more relations. It is checked as a {@link #polyhedron} is. */
    public UncertaintySet where(List<UncertainRelation> relations, Solver solver) {
        relations.forEach(relation ->
                relation.excesses().get(0).requireNoVariables("the uncertainty set cannot have " + relation));
        List<UncertainExpression> all = Stream.concat(limits.stream(), UncertainRelation.excesses(relations).stream())
                .toList();
        PolyhedronCheck.require(all, solver);
        return new UncertaintySet(all, shares);
    }

    /** Every combination of values from this set and from one of other parameters. */
    public UncertaintySet and(UncertaintySet other) {
        other.partOf.keySet().stream().filter(partOf::containsKey).findFirst().ifPresent(shared -> {
            throw new InputException("both sets have the parameter " + shared + "; narrow a set with where");
        });
        Map<UncertainParameter, UncertainExpression> bothShares = new LinkedHashMap<>(shares);
        bothShares.putAll(other.shares);
        return new UncertaintySet(
                Stream.concat(limits.stream(), other.limits.stream()).toList(), bothShares);
    }

    /** Makes the relation hold for all values in the set. */
    public void require(Model model, String name, UncertainRelation relation) {
        relation.excesses()
                .forEach(
                        excess -> model.add(name, worstCase(model, name, excess).le(0)));
    }

    /** The same for each key, and for each against its own worst values. */
    public <K> void forAll(
            Model model, String name, Iterable<K> keys, Function<? super K, UncertainRelation> relation) {
        keys.forEach(key -> require(model, name + "(" + key + ")", relation.apply(key)));
    }

    /**
     * An expression that is at least the largest value over the set, and can equal it. So minimise it or bound it from above. For
     * the smallest value, negate both the argument and the result.
     */
    public Expression worstCase(Model model, String name, UncertainExpression expression) {
        return expression.certain().plus(sum(partsOf(name, expression), part -> part.support(model, name, expression)));
    }

    /**
     * The inequalities, each at most zero in the set, that bear on the expression's parameters directly or through other
     * parameters. Those of a budget set have auxiliary parameters, which are not among its {@link #parameters}.
     *
     * @param name the expression's, for the error if it has a parameter that the set lacks
     */
    public List<UncertainExpression> limitsOn(String name, UncertainExpression expression) {
        return partsOf(name, expression).stream()
                .flatMap(part -> part.limits().stream())
                .toList();
    }

    private List<Polytope> partsOf(String name, UncertainExpression expression) {
        requireKnown(name, expression);
        Set<Polytope> touched = Collections.newSetFromMap(new IdentityHashMap<>());
        return expression.coefficients().keySet().stream()
                .map(parameter -> Objects.requireNonNull(partOf.get(parameter)))
                .filter(touched::add)
                .toList();
    }

    public List<UncertainParameter> parameters() {
        return partOf.keySet().stream()
                .filter(parameter -> !shares.containsKey(parameter))
                .toList();
    }

    void requireKnown(String name, UncertainExpression expression) {
        expression.coefficients().keySet().stream()
                .filter(parameter -> !partOf.containsKey(parameter))
                .findFirst()
                .ifPresent(missing -> {
                    throw new InputException(
                            name + ": the parameter " + missing + " is not in the uncertainty set, so it is unbounded");
                });
    }

    /** A limit that the values break by more than round-off, if there is one. */
    Optional<UncertainExpression> limitBrokenBy(Realisation values) {
        Realisation all = withShares(values);
        return limits.stream()
                .filter(limit -> limit.at(all).constant()
                        > 1e-9 * Math.max(1, Math.abs(limit.certain().constant())))
                .findFirst();
    }

    /** Gives way where the values break a limit by round-off. Otherwise the distributions would be none, and constrain nothing. */
    UncertaintySet holding(List<Realisation> values) {
        List<Realisation> complete = values.stream().map(this::withShares).toList();
        return new UncertaintySet(
                limits.stream()
                        .map(limit -> limit.minus(complete.stream()
                                .mapToDouble(all -> limit.at(all).constant())
                                .reduce(0, Math::max)))
                        .toList(),
                shares);
    }

    private Realisation withShares(Realisation values) {
        Map<UncertainParameter, Double> used = new HashMap<>();
        shares.forEach(
                (share, stray) -> used.put(share, Math.abs(stray.at(values).constant())));
        return values.and(new Realisation(used));
    }

    private static List<UncertainExpression> between(UncertainParameter parameter, double lower, double upper) {
        if (!(Math.abs(lower) < 1e20 && Math.abs(upper) < 1e20)) {
            throw new InputException(
                    "the uncertainty set is unbounded: " + parameter + " runs from " + lower + " to " + upper);
        } else if (lower > upper) {
            throw new InputException(
                    "the uncertainty set is empty: " + parameter + " runs from " + lower + " to " + upper);
        }
        return List.of(parameter.minus(upper), parameter.negate().plus(lower));
    }
}
