package dev.egress.models.endpptc.internal.study;

import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Trial;
import java.util.List;

/** One of the changes of section 5.5.2, as a setting of the generator. */
enum Variation {
    DEMAND_HALF_MORE("demand", "1.5"),
    DEMAND_DOUBLED("demand", "2"),
    DEMAND_HIGHEST("demand", "2.5"),
    SHELTERS_DOUBLED("occupancy", "0.4"),
    SHELTERS_QUADRUPLED("occupancy", "0.2"),
    SHELTERS_UNLIMITED("occupancy", "0"),
    NO_CONTRAFLOW("contraflow", "false"),
    SLOW_WAVE("waveRatio", "0.2"),
    FAST_WAVE("waveRatio", "0.5");

    private final String key;
    private final String value;

    Variation(String key, String value) {
        this.key = key;
        this.value = value;
    }

    List<Instances.Generated> of(List<Instances.Generated> networks) {
        return PaperNetworks.with(networks, key, List.of(value));
    }

    List<Trial> among(List<Trial> runs) {
        return Runs.where(key, value, runs);
    }

    String label() {
        return key + " = " + value;
    }
}
