package dev.egress.models.endpptc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.endpptc.RoadNetwork;
import dev.egress.instances.endpptc.RoadRecipe;
import dev.egress.modeling.InputException;
import dev.egress.models.endpptc.internal.study.PaperNetworks;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Instances;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PaperNetworksTest {
    @Test
    void everyNetworkOfTheStudiesHasRoomForItsShelters() {
        List<RoadNetwork> drawn = new ArrayList<>();
        Generator<RoadNetwork> generator = Generator.of(RoadRecipe.SMALL, RoadRecipe::draw);
        for (Instances instances : Stream.concat(
                        PaperNetworks.all("18").stream(), PaperNetworks.small(4, 5, "60").stream())
                .toList()) {
            Instances.Generated generated = (Instances.Generated) instances;
            generated
                    .parameters()
                    .combinations()
                    .forEach(settings ->
                            drawn.add(generator.generate(generated.seeds().get(0), settings)));
        }
        assertThat(drawn).hasSize(148);
    }

    @Test
    void aDistanceWithoutRoomIsTheUsersMistake() {
        assertThatThrownBy(() -> Generator.of(RoadRecipe.SMALL, RoadRecipe::draw)
                        .generate(1, List.of(new Setting("distance", "50"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no room for shelters");
    }
}
