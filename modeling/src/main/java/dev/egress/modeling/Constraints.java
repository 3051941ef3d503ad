package dev.egress.modeling;

import java.util.Iterator;
import java.util.List;

/** A family of constraints with one key. */
public final class Constraints<K> implements Iterable<Constraint> {
    private final ConstraintBlock block;
    private final Keys<K> keys;

    Constraints(ConstraintBlock block, Keys<K> keys) {
        this.block = block;
        this.keys = keys;
    }

    public Constraint get(K key) {
        return block.at(keys.require(key, block.name()));
    }

    public List<K> keys() {
        return keys.asList();
    }

    @Override
    public Iterator<Constraint> iterator() {
        return block.iterator();
    }

    @Override
    public String toString() {
        return block.toString();
    }
}
