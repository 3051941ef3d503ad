package dev.egress.modeling;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** An index of three keys, dense or sparse. For more keys, index by a record and see {@link Variables#groupedBy}. */
public final class Triples<A, B, C> {
    private final Pairs<A, B> heads;

    /** Pairs the position of a head with a third key. */
    private final Pairs<Integer, C> tails;

    private Triples(Pairs<A, B> heads, Pairs<Integer, C> tails) {
        this.heads = heads;
        this.tails = tails;
    }

    /** Every combination. */
    public static <A, B, C> Triples<A, B, C> product(Iterable<A> firsts, Iterable<B> seconds, Iterable<C> thirds) {
        Pairs<A, B> heads = Pairs.product(firsts, seconds);
        return new Triples<>(heads, Pairs.product(positions(heads), thirds));
    }

    /** Each pair with its own third keys. */
    public static <A, B, C> Triples<A, B, C> of(
            Pairs<A, B> pairs, BiFunction<? super A, ? super B, ? extends Iterable<C>> thirdsOf) {
        return new Triples<>(
                pairs, Pairs.of(positions(pairs), at -> thirdsOf.apply(pairs.first(at), pairs.second(at))));
    }

    private static List<Integer> positions(Pairs<?, ?> pairs) {
        return IntStream.range(0, pairs.size()).boxed().toList();
    }

    public int size() {
        return tails.size();
    }

    public boolean contains(A first, B second, C third) {
        return find(first, second, third) >= 0;
    }

    /** The third keys that go with these two. */
    public List<C> thirdsOf(A first, B second) {
        return Arrays.stream(withFirstTwo(first, second)).mapToObj(this::third).toList();
    }

    /** Something for each triple, in the index's order, such as the value of its variable. */
    public <R> List<R> map(TriFunction<? super A, ? super B, ? super C, R> function) {
        return IntStream.range(0, size())
                .mapToObj(at -> function.apply(first(at), second(at), third(at)))
                .toList();
    }

    A first(int position) {
        return heads.first(tails.first(position));
    }

    B second(int position) {
        return heads.second(tails.first(position));
    }

    C third(int position) {
        return tails.second(position);
    }

    int find(A first, B second, C third) {
        return tails.find(heads.find(first, second), third);
    }

    int require(String family, A first, B second, C third) {
        int position = find(first, second, third);
        if (position < 0) {
            int head = heads.find(first, second);
            String cause =
                    head < 0 ? heads.whyAbsent(first, second) : third + " is not among the third keys of this pair";
            throw new IllegalArgumentException(
                    family + " has no key (" + first + "," + second + "," + third + "): " + cause);
        }
        return position;
    }

    int[] withFirstTwo(A first, B second) {
        requireFirst(first);
        requireSecond(second);
        int head = heads.find(first, second);
        return head < 0 ? new int[0] : tails.withFirst(head);
    }

    void requireFirst(A first) {
        heads.requireFirst(first);
    }

    void requireSecond(B second) {
        heads.requireSecond(second);
    }

    void requireThird(C third) {
        tails.requireSecond(third);
    }

    String label(int position) {
        return heads.label(tails.first(position)) + "," + third(position);
    }

    @Override
    public String toString() {
        return ModelPrinter.family("index", size(), "triple", position -> "(" + label(position) + ")");
    }
}
