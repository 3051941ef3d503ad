package dev.egress.instances.relief;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class ReliefRecipeTest {
    private static ReliefRecipe inSquare(double side) {
        return new ReliefRecipe(3, 150, 200, 1, 4, 0.2, 0.6, 2, 0.05, 0.01, 1, ReliefNetwork.Cover.ROBUST, side);
    }

    @Test
    void theSideScalesTheDistancesAndLeavesTheOtherDraws() {
        ReliefNetwork usual = ReliefRecipe.sized(3, 150, 200, 1).draw(1);
        ReliefNetwork wide = inSquare(15_000).draw(1);

        assertThat(inSquare(100)).isEqualTo(ReliefRecipe.sized(3, 150, 200, 1));
        assertThat(wide.centres()).isEqualTo(usual.centres());
        assertThat(wide.evacuationCost()).isEqualTo(usual.evacuationCost());
        assertThat(wide.maxDistance()).isCloseTo(150 * usual.maxDistance(), within(0.02));
        // Two uniform points of the unit square are 0.5214 apart on average.
        assertThat(wide.distance().stream()
                        .flatMap(List::stream)
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElseThrow())
                .isCloseTo(0.5214 * 15_000, within(400.0));
    }

    @Test
    void aSquareWithoutRoomIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> inSquare(0)).withMessageStartingWith("side must be from");
    }
}
