package dev.egress.modeling;

import java.util.Iterator;

/** A family of constraints with three keys. */
public final class Constraints3<A, B, C> implements Iterable<Constraint> {
    private final ConstraintBlock block;
    private final Triples<A, B, C> index;

    Constraints3(ConstraintBlock block, Triples<A, B, C> index) {
        this.block = block;
        this.index = index;
    }

    public Constraint get(A first, B second, C third) {
        return block.at(index.require(block.name(), first, second, third));
    }

    public Triples<A, B, C> index() {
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
