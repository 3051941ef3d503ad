package dev.egress.modeling.robust;

import dev.egress.modeling.InputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Values for some parameters, such as a mean or one observation. */
public final class Realisation {
    private final Map<UncertainParameter, Double> values;

    Realisation(Map<UncertainParameter, Double> values) {
        values.forEach((parameter, value) -> {
            if (!Double.isFinite(value)) {
                throw new InputException("the value of " + parameter + " must be finite, not " + value);
            }
        });
        this.values = values;
    }

    public static Realisation of(UncertainParameter parameter, double value) {
        return new Realisation(Map.of(parameter, value));
    }

    public static Realisation of(Map<UncertainParameter, Double> values) {
        return new Realisation(new LinkedHashMap<>(values));
    }

    public double of(UncertainParameter parameter) {
        Double value = values.get(parameter);
        if (value == null) {
            throw new InputException("there is no value for the parameter " + parameter);
        }
        return value;
    }

    /** With the values of other parameters too. Where both have one, the other's counts. */
    public Realisation and(Realisation other) {
        Map<UncertainParameter, Double> both = new LinkedHashMap<>(values);
        both.putAll(other.values);
        return new Realisation(both);
    }

    Set<UncertainParameter> parameters() {
        return values.keySet();
    }

    Realisation times(double factor) {
        Map<UncertainParameter, Double> scaled = new LinkedHashMap<>(values);
        scaled.replaceAll((parameter, value) -> factor * value);
        return new Realisation(scaled);
    }

    Realisation withoutZeros() {
        Map<UncertainParameter, Double> others = new LinkedHashMap<>(values);
        others.values().removeIf(value -> value == 0);
        return new Realisation(others);
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
