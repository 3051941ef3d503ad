package dev.egress.models.rates.internal.core;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.Session;
import dev.egress.modeling.Status;
import dev.egress.models.rates.internal.core.Workload.Group;
import dev.egress.plugin.Scoreboard;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The convex program of Section 3: the best rates and starts for a sequencing. It stays warm from one sequencing to the next. */
public final class RateProgram implements AutoCloseable {
    private static final int FIRST_PIECES = 6;

    /** After so many solves the tangents that have piled up cost more than a cold start. */
    private static final int SOLVES_PER_MODEL = 60;

    /** The share of its bound within which a schedule is final. */
    private static final double PRECISION = 2e-8;

    private final Workload workload;
    private final Scoreboard<Schedule> board;
    private final Map<Sequencing.Precedence, Constraint> waits = new LinkedHashMap<>();
    private final Map<Group, Constraint> shares = new LinkedHashMap<>();
    private TimingModel timing;
    private Session session;
    private int solves;

    /**
     * What is known of a sequencing.
     *
     * @param bound on its margin: minus infinity if it has no schedule, and infinity if the solve told nothing
     * @param schedule keeps the sequencing, with true durations
     */
    public record Rated(double bound, Optional<Schedule> schedule) {
        boolean isFinal() {
            return schedule.isPresent() && bound - schedule.get().margin() <= PRECISION * Math.max(1, bound);
        }
    }

    public RateProgram(Workload workload, Scoreboard<Schedule> board) {
        this.workload = workload;
        this.board = board;
        this.timing = TimingModel.of(workload, FIRST_PIECES);
        this.session = board.solver().open(timing.model());
    }

    /** The best schedule with this complete sequencing, unless its margin is found to be below the target. */
    public Optional<Schedule> best(Sequencing sequencing, double target) {
        Optional<Schedule> found =
                solve(sequencing, rated -> rated.bound() < target).schedule().filter(Schedule::isOnTime);
        if (found.isPresent() && !found.get().isFeasible()) {
            board.reject("the best rates for an order of the activities exceed a capacity");
            return Optional.empty();
        }
        return found;
    }

    /** A schedule without overloads, with better rates if there are any that reach the target. */
    public Schedule polished(Schedule schedule, double target) {
        return best(Sequencing.of(schedule), target).map(schedule::orBetter).orElse(schedule);
    }

    public Rated solve(Sequencing sequencing, Predicate<Rated> enough) {
        if (++solves % SOLVES_PER_MODEL == 0) {
            startAfresh();
        }
        Function<Sequencing.Precedence, Relation> inOrder =
                pair -> timing.start().get(pair.second()).ge(timing.end().get(pair.first()));
        Function<Group, Relation> fits =
                group -> sum(group.members(), timing.rate()::get).le(group.capacity() / timing.rateUnit());
        keepOnly(waits, sequencing.precedences(), "waits", inOrder);
        keepOnly(shares, sequencing.groups(), "shares", fits);
        Result last = timing.tangents()
                .solve(session, board.tracker().remaining().build(), round -> {
                    Rated rated = read(round, sequencing);
                    return rated.isFinal() || enough.test(rated);
                });
        return read(board.tracker().absorb(last), sequencing);
    }

    private Rated read(Result result, Sequencing sequencing) {
        if (result.status() != Status.OPTIMAL) {
            return new Rated(
                    result.status() == Status.INFEASIBLE ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY,
                    Optional.empty());
        }
        return new Rated(result.bound(), Optional.of(sequencing.earliest(workload, j -> timing.rateIn(result, j))));
    }

    private <K> void keepOnly(Map<K, Constraint> present, List<K> wanted, String name, Function<K, Relation> relation) {
        Set<K> stale = new LinkedHashSet<>(present.keySet());
        wanted.forEach(stale::remove);
        stale.forEach(key -> timing.model().remove(Objects.requireNonNull(present.remove(key))));
        wanted.forEach(key ->
                present.computeIfAbsent(key, missing -> timing.model().add(name, relation.apply(missing))));
    }

    private void startAfresh() {
        session.close();
        waits.clear();
        shares.clear();
        timing = TimingModel.of(workload, FIRST_PIECES);
        session = board.solver().open(timing.model());
    }

    @Override
    public void close() {
        session.close();
    }
}
