package dev.egress.models.relief;

import dev.egress.instances.relief.ReliefNetwork;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Pairs;
import dev.egress.plugin.PowersOfTwo;
import java.util.Collections;
import java.util.List;

/** One supply in one period. Both are numbered from zero. */
public record Batch(int supply, int period) {
    static List<Batch> all(ReliefNetwork network) {
        return Pairs.product(
                        Indices.upTo(network.periods()),
                        Indices.upTo(network.demand().supplies()))
                .map((period, supply) -> new Batch(supply, period));
    }

    /** The unit in which the methods count the supply. It keeps a person's need near one. */
    double unit(ReliefNetwork network) {
        double need = Collections.max(network.demand().mean().get(supply));
        return need >= 0.125 && need <= 16 ? 1 : PowersOfTwo.unitOf(need);
    }

    double in(List<List<Double>> table) {
        return table.get(supply).get(period);
    }

    @Override
    public String toString() {
        return supply + "," + period;
    }
}
