package dev.egress.decomposition.paths;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a column of a {@link PathFamily} stands for. */
public final class PathColumn<A> {
    /** The arcs' numbers, which run on from one family to the next. */
    final int[] numbers;
    /** The elements that it visits, in order. */
    final int[] visits;

    private final List<A> arcs;

    PathColumn(List<A> arcs, int[] numbers, int[] visits) {
        this.arcs = arcs;
        this.numbers = numbers;
        this.visits = visits;
    }

    /** From the source to the sink. */
    public List<A> arcs() {
        return arcs;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PathColumn<?> path && Arrays.equals(numbers, path.numbers);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(numbers);
    }

    @Override
    public String toString() {
        return arcs.toString();
    }
}
