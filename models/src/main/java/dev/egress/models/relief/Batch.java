package dev.egress.models.relief;

import dev.egress.instances.relief.ReliefNetwork;
import java.util.List;
import java.util.stream.IntStream;

/** One supply in one period. */
record Batch(int supply, int period) {
    static List<Batch> all(ReliefNetwork network) {
        return IntStream.range(0, network.periods())
                .boxed()
                .flatMap(period ->
                        IntStream.range(0, network.demand().supplies()).mapToObj(supply -> new Batch(supply, period)))
                .toList();
    }

    double in(List<List<Double>> table) {
        return table.get(supply).get(period);
    }

    @Override
    public String toString() {
        return supply + "," + period;
    }
}
