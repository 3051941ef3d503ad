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
        for (Instances.Generated generated : Stream.of(
                        PaperNetworks.between(36, 120),
                        PaperNetworks.small(4, 5, 2, 16),
                        PaperNetworks.small(3, 4, 2, 8))
                .flatMap(List::stream)
                .toList()) {
            generated
                    .parameters()
                    .combinations()
                    .forEach(settings ->
                            drawn.add(generator.generate(generated.seeds().get(0), settings)));
        }
        assertThat(drawn).hasSize(168);
    }

    private static RoadNetwork varied(String... settings) {
        return Generator.of(
                        new RoadRecipe(RoadRecipe.Topology.GRID, 4, 15, RoadRecipe.Layout.ASIDE, 3, 18),
                        RoadRecipe::draw)
                .generate(7, Stream.of(settings).map(Setting::parse).toList());
    }

    @Test
    void eachVariationChangesWhatThePaperChanges() {
        RoadNetwork base = varied();
        assertThat(base.shelters()).hasSize(6).allMatch(shelter -> shelter.capacity() == 1.25 * base.vehicles() / 6);

        RoadNetwork doubled = varied("demand=2");
        assertThat(doubled.roads()).isEqualTo(base.roads());
        assertThat(doubled.sources())
                .isEqualTo(base.sources().stream()
                        .map(source -> new RoadNetwork.Source(source.node(), 2 * source.vehicles()))
                        .toList());
        assertThat(doubled.shelters().get(0).capacity())
                .isEqualTo(varied("occupancy=0.4").shelters().get(0).capacity())
                .isEqualTo(2 * base.shelters().get(0).capacity());
        assertThat(varied("occupancy=0").shelters()).allMatch(shelter -> shelter.capacity() == base.vehicles());
        assertThat(base.roads()).anyMatch(road -> road.contraflowLanes() > 0);
        assertThat(varied("contraflow=false").roads()).allMatch(road -> road.contraflowLanes() == 0);
        assertThat(varied("waveRatio=0.5").waveRatio()).isEqualTo(0.5);
        assertThatThrownBy(() -> varied("occupancy=1.5"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("occupancy must be at most 1");
    }

    @Test
    void aDistanceWithoutRoomIsTheUsersMistake() {
        assertThatThrownBy(() -> Generator.of(RoadRecipe.SMALL, RoadRecipe::draw)
                        .generate(1, List.of(new Setting("distance", "50"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no room for shelters");
    }
}
