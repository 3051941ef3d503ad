package dev.egress.modeling.robust;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A family of parameters with one key, which may be any object with {@code equals} and {@code hashCode}. */
public final class UncertainParameters<K> implements Iterable<UncertainParameter> {
    private final String name;
    private final Map<K, UncertainParameter> members = new LinkedHashMap<>();

    public UncertainParameters(String name, Iterable<K> keys) {
        this.name = name;
        for (K key : keys) {
            if (members.put(key, new UncertainParameter(name + "(" + key + ")")) != null) {
                throw new IllegalArgumentException(name + " has the key " + key + " twice");
            }
        }
    }

    public UncertainParameter get(K key) {
        UncertainParameter member = members.get(key);
        if (member == null) {
            throw new IllegalArgumentException(name + " has no key " + key);
        }
        return member;
    }

    public List<K> keys() {
        return List.copyOf(members.keySet());
    }

    public UncertainExpression sum() {
        return UncertainExpression.sumOf(this, member -> member);
    }

    /** A value for each of them. */
    public Realisation at(ToDoubleFunction<? super K> value) {
        Map<UncertainParameter, Double> values = new LinkedHashMap<>();
        members.forEach((key, member) -> values.put(member, value.applyAsDouble(key)));
        return new Realisation(values);
    }

    @Override
    public Iterator<UncertainParameter> iterator() {
        return Collections.unmodifiableCollection(members.values()).iterator();
    }
}
