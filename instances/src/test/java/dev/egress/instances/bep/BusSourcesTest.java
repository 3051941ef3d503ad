package dev.egress.instances.bep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.DataFile;
import dev.egress.instances.internal.Shapes;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusSourcesTest {
    private static final String TEXT =
            "3: 20\r\n2: 1 2\r\n2: 50: 30 20\r\n1: 60: 60\r\n\r\n1: 1 2\r\n2: 3 4.5\r\n\r\n1: 5\r\n2: 6";

    @Test
    void theTextFormatIsRead() {
        assertThat(InstanceBepFile.read(new DataFile("town", TEXT)))
                .isEqualTo(BusEvacuation.ofPeople(
                        List.of(
                                new BusEvacuation.Depot(1, List.of(1.0, 2.0)),
                                new BusEvacuation.Depot(2, List.of(3.0, 4.5))),
                        List.of(30, 20),
                        20,
                        List.of(60),
                        List.of(List.of(5.0), List.of(6.0))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3: 20|4: 20|line 2: the buses add up to 3, not to the stated 4",
                "50: 30|55: 30|line 3: the people add up to 50",
                "3 4.5|3|line 7: the row of depot 2 has 1 numbers, but there are 2 sources",
                "1: 5|1: -5|line 9: a time in the row of source 1 must be zero or more",
                "2: 6|3: 6|line 10: expected the row of source 2",
                "2: 6|''|the file ends before"
            })
    void aFaultNamesItsLine(String right, String wrong, String message) {
        assertThatThrownBy(() -> InstanceBepFile.read(new DataFile("town", TEXT.replace(right, wrong))))
                .hasMessageContaining(message);
    }

    @Test
    void theGeneratorFollowsThePapersRecipe() {
        for (int set = 2; set <= 10; set++) {
            BusEvacuation drawn = BusRecipe.set(set).draw(set);
            assertThat(drawn).isEqualTo(BusRecipe.set(set).draw(set));
            assertThat(drawn.buses())
                    .isEqualTo(List.of(2, 2, 3, 3, 4, 4, 5, 5, 6).get(set - 2));
            assertThat(drawn.loads()).hasSize(set).allMatch(loads -> loads >= 1 && loads <= 5);
            assertThat(Shapes.total(drawn.capacities())).isGreaterThanOrEqualTo(Shapes.total(drawn.waiting()));
            assertThat(drawn.distances()).allMatch(row -> row.stream().allMatch(time -> time >= 1 && time <= 10));
        }
    }
}
