package dev.egress.modeling;

import java.util.Iterator;

/** A family of variables with two keys. */
public final class Variables2<A, B> implements Iterable<Variable> {
    private final VariableBlock block;
    private final Pairs<A, B> index;

    Variables2(VariableBlock block, Pairs<A, B> index) {
        this.block = block;
        this.index = index;
    }

    public Variable get(A first, B second) {
        return block.at(index.require(block.name(), first, second));
    }

    /** The variable, or zero if the family has no such key. */
    public Expression getOrZero(A first, B second) {
        int position = index.find(first, second);
        return position < 0 ? Expressions.ZERO : block.at(position);
    }

    public Pairs<A, B> index() {
        return index;
    }

    public Expression sum() {
        return block.sum();
    }

    /** The sum of the variables with this second key. */
    public Expression sumOverFirst(B second) {
        return block.sum(index.withSecond(second));
    }

    /** The sum of the variables with this first key. */
    public Expression sumOverSecond(A first) {
        return block.sum(index.withFirst(first));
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
