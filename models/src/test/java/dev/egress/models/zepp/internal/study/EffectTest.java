package dev.egress.models.zepp.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.egress.plugin.study.Interval;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class EffectTest {
    @Test
    void aWeakPlanDoesNotPassForTheCostOfARule() {
        Effect effect = new Effect("town", new Scale.Optimum(100, 125), new Scale.Optimum(80, 110));

        Interval change = Effect.mean(Collections.nCopies(5, effect)).orElseThrow();

        assertThat(change.value()).isCloseTo(-20, within(1e-9));
        assertThat(change.lower()).isCloseTo(-36, within(1e-9));
        assertThat(change.upper()).isCloseTo(10, within(1e-9));
    }
}
