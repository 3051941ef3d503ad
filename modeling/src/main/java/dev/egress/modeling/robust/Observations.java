package dev.egress.modeling.robust;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.modeling.Variables;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Equally likely realisations of the same parameters. */
public final class Observations {
    /** With a larger big M, the integrality tolerance would let a violation through. */
    private static final double LARGEST_BIG_M = 1e4;

    private final List<Realisation> all;

    private Observations(List<Realisation> all) {
        this.all = all;
    }

    public static Observations of(List<Realisation> realisations) {
        if (realisations.isEmpty()) {
            throw new InputException("there must be at least one observation");
        }
        for (int number = 1; number < realisations.size(); number++) {
            if (!realisations
                    .get(number)
                    .parameters()
                    .equals(realisations.get(0).parameters())) {
                throw new InputException("observation " + number + " has other parameters than the first");
            }
        }
        return new Observations(List.copyOf(realisations));
    }

    public List<Realisation> all() {
        return all;
    }

    public Realisation mean() {
        Map<UncertainParameter, Double> means = new LinkedHashMap<>();
        parameters()
                .forEach(parameter -> means.put(
                        parameter,
                        all.stream()
                                .mapToDouble(values -> values.of(parameter))
                                .average()
                                .orElseThrow()));
        return new Realisation(means);
    }

    /** The sample-average chance constraint: the relation may fail in at most the share {@code risk} of the observations. */
    public List<Variable> requireChance(Model model, String name, UncertainRelation relation, double risk) {
        return requireChance(model, name, List.of(relation), risk);
    }

    /**
     * The same for the event that any of the relations fails. It uses the bounds that the variables have now, so do not widen those
     * later. Where they do not limit a violation, the row is an indicator constraint.
     *
     * @return a binary for each observation, which is 1 where the relations may fail. There is none if none may, or if one quantile of
     *     one parameter decides. Under Benders, decide them first
     */
    public List<Variable> requireChance(Model model, String name, List<UncertainRelation> together, double risk) {
        if (!(risk >= 0 && risk < 1)) {
            throw new InputException(name + ": the risk must be at least 0 and below 1, not " + risk);
        }
        List<UncertainExpression> excesses = UncertainRelation.excesses(together);
        int failures = Math.min(all.size() - 1, (int) Math.floor(risk * all.size() + 1e-9));
        Optional<Realisation> decisive = excesses.size() == 1 ? quantile(excesses.get(0), failures) : Optional.empty();
        if (decisive.isPresent()) {
            model.add(name, excesses.get(0).at(decisive.get()).le(0));
            return List.of();
        }
        List<List<Expression>> rows = all.stream()
                .map(values ->
                        excesses.stream().map(excess -> excess.at(values)).toList())
                .toList();
        if (failures == 0) {
            rows.forEach(own -> own.forEach(excess -> model.add(name, excess.le(0))));
            return List.of();
        }
        Variables<Integer> fails = model.binaries(
                name + "_fails", IntStream.range(0, all.size()).boxed().toList());
        model.add(name, fails.sum().le(failures));
        double[] quantiles = IntStream.range(0, excesses.size())
                .mapToDouble(relation -> constantThatHolds(excesses.get(relation), failures))
                .toArray();
        for (int number : fails.keys()) {
            for (int relation = 0; relation < quantiles.length; relation++) {
                Expression excess = rows.get(number).get(relation);
                double most = Math.min(most(excess), excess.constant() - quantiles[relation]);
                model.add(
                        name + "(" + number + ")",
                        most <= LARGEST_BIG_M
                                ? excess.le(fails.get(number).times(Math.max(0, most)))
                                : excess.le(0).unless(fails.get(number)));
            }
        }
        return fails.keys().stream().map(fails::get).toList();
    }

    Set<UncertainParameter> parameters() {
        return all.get(0).parameters();
    }

    /**
     * Where the observations differ only in the constant, the relation must hold for the largest but {@code failures}, which limits by
     * how much the others fail. Otherwise this is minus infinity.
     */
    private double constantThatHolds(UncertainExpression excess, int failures) {
        boolean onlyConstants = excess.coefficients().keySet().stream()
                .allMatch(parameter -> excess.coefficientOf(parameter).terms().isEmpty());
        return onlyConstants
                ? all.stream()
                        .mapToDouble(values -> excess.at(values).constant())
                        .sorted()
                        .toArray()[all.size() - 1 - failures]
                : Double.NEGATIVE_INFINITY;
    }

    /** If the excess moves one way with one parameter, the observations fail in the order of that parameter. */
    private Optional<Realisation> quantile(UncertainExpression excess, int failures) {
        if (excess.coefficients().size() != 1) {
            return Optional.empty();
        }
        UncertainParameter parameter = excess.coefficients().keySet().iterator().next();
        Expression slope = excess.coefficientOf(parameter);
        Comparator<Realisation> rising = Comparator.comparingDouble(values -> values.of(parameter));
        if (most(slope) > 0 && most(slope.negate()) > 0) {
            return Optional.empty();
        }
        return all.stream()
                .sorted(most(slope) > 0 ? rising.reversed() : rising)
                .skip(failures)
                .findFirst();
    }

    private static double most(Expression expression) {
        double most = expression.constant();
        for (Expression.Term term : expression.terms()) {
            Domain domain = term.variable().domain();
            double extreme = term.coefficient() * (term.coefficient() > 0 ? domain.upper() : domain.lower());
            most += domain.orZero() ? Math.max(0, extreme) : extreme;
        }
        return most;
    }
}
