package dev.egress.modeling;

import dev.egress.modeling.internal.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;

/** An index of two keys, dense or sparse. Families may share one. A slice costs its own length. */
public final class Pairs<A, B> {
    private final Keys<A> firsts;
    private final Keys<B> seconds;
    private final PairTable table;

    /** Whether all possible second keys were given, so that any other is a mistake and not an empty slice. */
    private final boolean secondsGiven;

    private Pairs(Keys<A> firsts, Keys<B> seconds, PairTable table, boolean secondsGiven) {
        this.firsts = firsts;
        this.seconds = seconds;
        this.table = table;
        this.secondsGiven = secondsGiven;
    }

    /** Every combination. */
    public static <A, B> Pairs<A, B> product(Iterable<A> firsts, Iterable<B> seconds) {
        Keys<A> firstKeys = Keys.of(firsts);
        Keys<B> secondKeys = Keys.of(seconds);
        return new Pairs<>(firstKeys, secondKeys, new PairTable.Dense(firstKeys.size(), secondKeys.size()), true);
    }

    /** Each first key with its own second keys. */
    public static <A, B> Pairs<A, B> of(Iterable<A> firsts, Function<? super A, ? extends Iterable<B>> secondsOf) {
        return sparse(Keys.of(firsts), new Keys<>(), secondsOf, false);
    }

    /** The combinations that pass a test. Every combination is tested once. */
    public static <A, B> Pairs<A, B> where(
            Iterable<A> firsts, Iterable<B> seconds, BiPredicate<? super A, ? super B> test) {
        Keys<B> secondKeys = Keys.of(seconds);
        Function<A, List<B>> passing = first -> secondKeys.asList().stream()
                .filter(second -> test.test(first, second))
                .toList();
        return sparse(Keys.of(firsts), secondKeys, passing, true);
    }

    private static <A, B> Pairs<A, B> sparse(
            Keys<A> firsts,
            Keys<B> seconds,
            Function<? super A, ? extends Iterable<B>> secondsOf,
            boolean secondsGiven) {
        IntList firstPositions = new IntList();
        IntList secondPositions = new IntList();
        for (int first = 0; first < firsts.size(); first++) {
            for (B second : secondsOf.apply(firsts.get(first))) {
                firstPositions.add(first);
                secondPositions.add(seconds.intern(second));
            }
        }
        var table = new PairTable.Sparse(
                firstPositions.toArray(), firsts.size(), secondPositions.toArray(), seconds.size());
        Pairs<A, B> pairs = new Pairs<>(firsts, seconds, table, secondsGiven);
        int repeated = table.repeated();
        if (repeated >= 0) {
            throw new IllegalArgumentException("the key (" + pairs.label(repeated) + ") is twice in one index");
        }
        return pairs;
    }

    public int size() {
        return table.size();
    }

    public boolean contains(A first, B second) {
        return find(first, second) >= 0;
    }

    /** The second keys that are paired with this one. */
    public List<B> secondsOf(A first) {
        return Arrays.stream(withFirst(first)).mapToObj(this::second).toList();
    }

    /** The first keys that are paired with this one. */
    public List<A> firstsOf(B second) {
        return Arrays.stream(withSecond(second)).mapToObj(this::first).toList();
    }

    /** Something for each pair, in the index's order, such as the value of its variable. */
    public <R> List<R> map(BiFunction<? super A, ? super B, R> function) {
        return IntStream.range(0, size())
                .mapToObj(at -> function.apply(first(at), second(at)))
                .toList();
    }

    A first(int position) {
        return firsts.get(table.first(position));
    }

    B second(int position) {
        return seconds.get(table.second(position));
    }

    int find(A first, B second) {
        return table.find(firsts.find(first), seconds.find(second));
    }

    int require(String family, A first, B second) {
        int position = find(first, second);
        if (position < 0) {
            throw new IllegalArgumentException(
                    family + " has no key (" + first + "," + second + "): " + whyAbsent(first, second));
        }
        return position;
    }

    String whyAbsent(A first, B second) {
        if (firsts.find(first) < 0) {
            return first + " is not among the first keys " + firsts.sample();
        }
        if (seconds.find(second) < 0) {
            return second + " is not among the second keys " + seconds.sample();
        }
        return "its sparse index leaves this combination out";
    }

    void requireFirst(A first) {
        firsts.require(first, "first");
    }

    void requireSecond(B second) {
        if (secondsGiven) {
            seconds.require(second, "second");
        }
    }

    int[] withFirst(A first) {
        return table.withFirst(firsts.require(first, "first"));
    }

    int[] withSecond(B second) {
        requireSecond(second);
        int position = seconds.find(second);
        return position < 0 ? new int[0] : table.withSecond(position);
    }

    String label(int position) {
        return first(position) + "," + second(position);
    }

    @Override
    public String toString() {
        return ModelPrinter.family("index", size(), "pair", position -> "(" + label(position) + ")");
    }
}
