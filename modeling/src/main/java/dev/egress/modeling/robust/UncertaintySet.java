package dev.egress.modeling.robust;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Solver;
import dev.egress.modeling.UnsupportedFeatureException;
import java.util.ArrayList;
import java.util.Arrays;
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
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The values that some parameters can take: a polyhedron, an ellipsoid or an intersection of those, which is bounded and not empty. It
 * is immutable, and serves any model.
 */
public final class UncertaintySet {
    private final List<UncertainExpression> limits;
    private final List<Ellipsoid> ellipsoids;

    /** A budget set has a hidden parameter for each one's share of the budget, which is the size of this expression. */
    private final Map<UncertainParameter, UncertainExpression> shares;

    private final Map<UncertainParameter, Intersection> partOf = new LinkedHashMap<>();

    private UncertaintySet(List<UncertainExpression> limits, Map<UncertainParameter, UncertainExpression> shares) {
        this(limits, List.of(), shares);
    }

    private UncertaintySet(
            List<UncertainExpression> limits,
            List<Ellipsoid> ellipsoids,
            Map<UncertainParameter, UncertainExpression> shares) {
        this.limits = limits;
        this.ellipsoids = ellipsoids;
        this.shares = shares;
        Intersection.split(limits, ellipsoids)
                .forEach(part -> part.parameters().forEach(parameter -> partOf.put(parameter, part)));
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

    /** The values whose distances from the centre, each as a share of its semi-axis, have squares that add up to at most 1. */
    public static <K> UncertaintySet ellipsoid(
            UncertainParameters<K> parameters,
            ToDoubleFunction<? super K> centre,
            ToDoubleFunction<? super K> semiAxis) {
        List<Realisation> axes = new ArrayList<>();
        for (K key : parameters.keys()) {
            double length = semiAxis.applyAsDouble(key);
            requireLength("the semi-axis of " + parameters.get(key), length);
            axes.add(Realisation.of(parameters.get(key), length));
        }
        return ellipsoid(parameters.at(centre), axes);
    }

    /**
     * The values {@code centre + Σ z(k) axes(k)} for all {@code z} of Euclidean length at most 1.
     *
     * @param axes any number of vectors, at any angles; each is zero in the parameters that it lacks
     */
    public static UncertaintySet ellipsoid(Realisation centre, List<Realisation> axes) {
        return of(new Ellipsoid(centre, axes));
    }

    /**
     * The values within a Mahalanobis distance of the centre: {@code (u - centre)ᵀ Σ⁻¹ (u - centre) ≤ radius²}.
     *
     * @param covariance must be symmetric and positive semidefinite; if it is singular, the ellipsoid is flat
     */
    public static <K> UncertaintySet ellipsoid(
            UncertainParameters<K> parameters,
            ToDoubleFunction<? super K> centre,
            ToDoubleBiFunction<? super K, ? super K> covariance,
            double radius) {
        requireLength("its radius", radius);
        return of(new Ellipsoid(parameters.at(centre), Covariance.factors(parameters, covariance)).times(radius));
    }

    private static UncertaintySet of(Ellipsoid ellipsoid) {
        // This refuses numbers that a solver takes for infinity.
        boxAround(ellipsoid);
        return new UncertaintySet(List.of(), List.of(ellipsoid), Map.of());
    }

    private static void requireLength(String what, double length) {
        if (!(length >= 0 && length < 1e20)) {
            throw new InputException(
                    "the uncertainty set is " + (length > 0 ? "unbounded" : "empty") + ": " + what + " is " + length);
        }
    }

    private static List<UncertainExpression> boxAround(Ellipsoid ellipsoid) {
        List<UncertainExpression> box = new ArrayList<>();
        for (UncertainParameter parameter : ellipsoid.parameters()) {
            double centre = ellipsoid.centre().of(parameter);
            box.addAll(between(parameter, centre - ellipsoid.reach(parameter), centre + ellipsoid.reach(parameter)));
        }
        return box;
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

    /** The part of this set that satisfies more relations. It is checked as an {@linkplain #intersect intersection} is. */
    public UncertaintySet where(List<UncertainRelation> relations, Solver solver) {
        relations.forEach(relation ->
                relation.excesses().get(0).requireNoVariables("the uncertainty set cannot have " + relation));
        return intersect(new UncertaintySet(UncertainRelation.excesses(relations), Map.of()), solver);
    }

    /**
     * The values that are in both sets. A parameter that only one of them has is limited by that one.
     *
     * @param solver checks the set as a {@link #polyhedron}, and with a cone program where something meets an ellipsoid
     * @throws InputException if the set is empty, or only touches the surface of an ellipsoid
     */
    public UncertaintySet intersect(UncertaintySet other, Solver solver) {
        UncertaintySet both = with(other);
        Intersection.split(both.limits, both.ellipsoids).stream()
                .filter(part -> part.ellipsoids().size() > (part.limits().isEmpty() ? 1 : 0))
                .forEach(part -> IntersectionCheck.require(part, solver));
        // An ellipsoid bounds the same directions as the box around it.
        List<UncertainExpression> outer = new ArrayList<>(both.limits);
        both.ellipsoids.forEach(ellipsoid -> outer.addAll(boxAround(ellipsoid)));
        PolyhedronCheck.require(outer, solver);
        return both;
    }

    /** Every combination of values from this set and from one of other parameters. */
    public UncertaintySet and(UncertaintySet other) {
        other.partOf.keySet().stream().filter(partOf::containsKey).findFirst().ifPresent(shared -> {
            throw new InputException(
                    "both sets have the parameter " + shared + "; narrow a set with where or intersect");
        });
        return with(other);
    }

    private UncertaintySet with(UncertaintySet other) {
        Map<UncertainParameter, UncertainExpression> bothShares = new LinkedHashMap<>(shares);
        bothShares.putAll(other.shares);
        return new UncertaintySet(
                Stream.concat(limits.stream(), other.limits.stream()).toList(),
                Stream.concat(ellipsoids.stream(), other.ellipsoids.stream())
                        .distinct()
                        .toList(),
                bothShares);
    }

    /** Makes the relation hold for all values in the set. */
    public void require(Model model, String name, UncertainRelation relation) {
        for (UncertainExpression excess : relation.excesses()) {
            model.add(
                    name,
                    worstCase(model, name, excess)
                            .times(1 / unitOf(List.of(excess)))
                            .le(0));
        }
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
     * @throws UnsupportedFeatureException if an ellipsoid bears on them too, since the inequalities would describe a larger set
     */
    public List<UncertainExpression> limitsOn(String name, UncertainExpression expression) {
        List<Intersection> parts = partsOf(name, expression);
        parts.stream().flatMap(part -> part.ellipsoids().stream()).findFirst().ifPresent(ellipsoid -> {
            throw new UnsupportedFeatureException(
                    name + ": this method needs a polyhedral uncertainty set, but the set has " + ellipsoid
                            + "; use a box, a budget or a polyhedron, or keep the ellipsoid and use decision rules");
        });
        return parts.stream().flatMap(part -> part.limits().stream()).toList();
    }

    private List<Intersection> partsOf(String name, UncertainExpression expression) {
        requireKnown(name, expression);
        Set<Intersection> touched = Collections.newSetFromMap(new IdentityHashMap<>());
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

    /** The unit in which rows for these pieces are stated. A parameter that is in no ellipsoid counts as having the size 1. */
    double unitOf(List<UncertainExpression> pieces) {
        return ellipsoids.isEmpty()
                ? 1
                : Lengths.unitOf(
                        pieces,
                        parameter -> Objects.requireNonNull(partOf.get(parameter)).ellipsoids().stream()
                                .filter(ellipsoid -> ellipsoid.parameters().contains(parameter))
                                .mapToDouble(ellipsoid -> ellipsoid.size(parameter))
                                .min()
                                .orElse(1));
    }

    List<Ellipsoid> ellipsoids() {
        return ellipsoids;
    }

    /** A linear limit that the values break by more than round-off, if there is one. */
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
                ellipsoids.stream()
                        .map(ellipsoid -> ellipsoid.times(
                                Arrays.stream(ellipsoid.gauges(values)).reduce(1, Math::max)))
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
