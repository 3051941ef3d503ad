package dev.egress.modeling;

import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A family of variables with three keys. After the first of its kind, a slice costs its own length. */
public final class Variables3<A, B, C> implements Iterable<Variable> {
    private final VariableBlock block;
    private final Triples<A, B, C> index;
    private @Nullable Slices<Map.Entry<B, C>, A> bySecondAndThird;
    private @Nullable Slices<Map.Entry<A, C>, B> byFirstAndThird;

    Variables3(VariableBlock block, Triples<A, B, C> index) {
        this.block = block;
        this.index = index;
    }

    public Variable get(A first, B second, C third) {
        return block.at(index.require(block.name(), first, second, third));
    }

    /** The variable, or zero if the family has no such key. */
    public Expression getOrZero(A first, B second, C third) {
        int position = index.find(first, second, third);
        return position < 0 ? Expressions.ZERO : block.at(position);
    }

    public Triples<A, B, C> index() {
        return index;
    }

    public Expression sum() {
        return block.sum();
    }

    public Expression sumOverFirst(B second, C third) {
        index.requireSecond(second);
        index.requireThird(third);
        if (bySecondAndThird == null) {
            bySecondAndThird = new Slices<>(block, index::first, at -> Map.entry(index.second(at), index.third(at)));
        }
        return bySecondAndThird.sum(Map.entry(second, third));
    }

    public Expression sumOverSecond(A first, C third) {
        index.requireFirst(first);
        index.requireThird(third);
        if (byFirstAndThird == null) {
            byFirstAndThird = new Slices<>(block, index::second, at -> Map.entry(index.first(at), index.third(at)));
        }
        return byFirstAndThird.sum(Map.entry(first, third));
    }

    public Expression sumOverThird(A first, B second) {
        return block.sum(index.withFirstTwo(first, second));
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
