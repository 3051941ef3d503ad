package dev.egress.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CheckpointTest {
    private final AtomicInteger looks = new AtomicInteger();
    private int done;

    private int work(int units) {
        for (done = 0; done < units; done++) {
            Checkpoint.count(1);
        }
        return done;
    }

    @Test
    void theConditionIsAskedOnceForEachIntervalOfWork() {
        Optional<Integer> stopped =
                Checkpoint.stoppable(() -> looks.incrementAndGet() == 3, () -> work(Integer.MAX_VALUE));
        assertThat(stopped).isEmpty();
        assertThat(done + 1).isEqualTo(3 * Checkpoint.INTERVAL);
    }

    @Test
    void nothingIsStoppedOnceTheCallHasEnded() {
        assertThat(Checkpoint.stoppable(() -> true, () -> work(100_000))).isEmpty();
        assertThat(work(100_000)).isEqualTo(100_000);
    }

    @Test
    void eachConditionEndsItsOwnCall() {
        assertThat(Checkpoint.stoppable(() -> false, () -> Checkpoint.stoppable(() -> true, () -> work(100_000))))
                .contains(Optional.empty());
        assertThat(Checkpoint.stoppable(() -> true, () -> Checkpoint.stoppable(() -> false, () -> work(100_000))))
                .isEmpty();
    }

    @Test
    void anotherThreadIsStoppedOnlyIfTheWorkIsShared() {
        Runnable job = () -> work(100_000);
        Checkpoint.stoppable(() -> true, () -> {
            assertThat(CompletableFuture.runAsync(job)
                            .handle((none, thrown) -> thrown)
                            .join())
                    .isNull();
            return assertThat(CompletableFuture.runAsync(Checkpoint.shared(job))
                            .handle((none, thrown) -> thrown)
                            .join())
                    .hasCauseInstanceOf(CancellationException.class);
        });
        assertThat(done).isLessThan(Checkpoint.INTERVAL);
    }
}
