package dev.egress.modeling;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** A family of variables with one key, which may be any object with {@code equals} and {@code hashCode}. */
public final class Variables<K> implements Iterable<Variable> {
    private final VariableBlock block;
    private final Keys<K> keys;

    Variables(VariableBlock block, Keys<K> keys) {
        this.block = block;
        this.keys = keys;
    }

    public Variable get(K key) {
        return block.at(keys.require(key, block.name()));
    }

    /** The variable, or zero if the family has no such key. */
    public Expression getOrZero(K key) {
        int position = keys.find(key);
        return position < 0 ? Expressions.ZERO : block.at(position);
    }

    public List<K> keys() {
        return keys.asList();
    }

    public Expression sum() {
        return block.sum();
    }

    /** Splits the family in one pass, after which each slice costs its own length. */
    public <G> Slices<G, K> groupedBy(Function<? super K, G> group) {
        return new Slices<>(block, keys::get, position -> group.apply(keys.get(position)));
    }

    @Override
    public Iterator<Variable> iterator() {
        return block.iterator();
    }

    @Override
    public String toString() {
        return block.toString();
    }
}
