package dev.egress.modeling;

import java.util.Iterator;

/** A family of constraints with two keys. */
public final class Constraints2<A, B> implements Iterable<Constraint> {
    private final ConstraintBlock block;
    private final Pairs<A, B> index;

    Constraints2(ConstraintBlock block, Pairs<A, B> index) {
        this.block = block;
        this.index = index;
    }

    public Constraint get(A first, B second) {
        return block.at(index.require(block.name(), first, second));
    }

    public Pairs<A, B> index() {
        return index;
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
