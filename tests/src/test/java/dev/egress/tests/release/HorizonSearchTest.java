package dev.egress.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.plugin.Bisection;
import dev.egress.plugin.HorizonSearch;
import java.util.List;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HorizonSearchTest {
    /** The least horizon is known, and each horizon needs some effort to decide. */
    private static final class Known implements HorizonSearch {
        private final long optimum;
        private final LongToDoubleFunction effortNeeded;
        private long first;
        private long last = 200;

        Known(long optimum, LongToDoubleFunction effortNeeded) {
            this.optimum = optimum;
            this.effortNeeded = effortNeeded;
        }

        @Override
        public long firstOpen() {
            return first;
        }

        @Override
        public long lastOpen() {
            return last;
        }

        @Override
        public boolean isOver() {
            return first > last;
        }

        @Override
        public boolean decide(long horizon, double effort) {
            assertThat(horizon).isBetween(first, last);
            if (effort >= effortNeeded.applyAsDouble(horizon)) {
                first = horizon < optimum ? horizon + 1 : first;
                last = horizon < optimum ? last : horizon - 1;
            }
            return Double.isFinite(effortNeeded.applyAsDouble(horizon));
        }
    }

    @Property(tries = 200, seed = "1")
    void everySweepEndsAtTheLeastHorizon(@ForAll long seed) {
        Random random = new Random(seed);
        long optimum = random.nextInt(202);
        double[] needed = random.doubles(201, 0, 30).toArray();
        List<Function<Known, DoublePredicate>> sweeps = List.of(
                search -> search::bisect, search -> search::ascend, search -> effort -> search.bisectFrom(0, effort));
        for (Function<Known, DoublePredicate> sweep : sweeps) {
            Known search = new Known(optimum, horizon -> needed[(int) horizon]);
            search.repeat(1, sweep.apply(search));
            assertThat(List.of(search.first, search.last + 1)).containsOnly(optimum);
        }
        assertThat(Bisection.leastByDoubling(0, 200, horizon -> horizon >= optimum))
                .isEqualTo(optimum);
    }

    @Test
    void bisectionClosesInOnHorizonsThatNoEffortDecides() {
        Known search = new Known(100, horizon -> Math.abs(horizon - 100) <= 2 ? Double.POSITIVE_INFINITY : 1);
        search.repeat(1, search::bisect);
        assertThat(List.of(search.first, search.last)).containsExactly(98L, 102L);
    }
}
