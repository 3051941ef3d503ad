package dev.egress.instances.internal.hurricane;

import static java.util.Objects.requireNonNull;

import dev.egress.instances.hurricane.Forecast;
import dev.egress.instances.hurricane.Hurricane;
import dev.egress.instances.hurricane.Scenario;
import dev.egress.instances.hurricane.StormState;
import dev.egress.instances.internal.Parameters;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** An instance's storms, as it lists them or as they follow from its forecast. The same instance gives the same ones on every machine. */
public final class Weather {
    private static final int DEFAULT_SCENARIOS = 100;

    private final Hurricane hurricane;
    private @Nullable ChainStorms chain;
    private @Nullable List<Scenario> scenarios;

    public Weather(Hurricane hurricane) {
        this.hurricane = hurricane;
    }

    public Optional<Storms> forecast() {
        return Optional.ofNullable(hurricane.forecast())
                .map(known -> new ForecastStorms(known, hurricane.demandPoints()));
    }

    /** Only a two-stage instance can be without one. */
    public ChainStorms chain() {
        if (chain == null) {
            List<List<StormState>> listed = hurricane.chain();
            chain = new ChainStorms(
                    listed != null
                            ? listed
                            : new Discretisation(
                                            requireNonNull(hurricane.forecast()), hurricane.demandPoints(), random(0))
                                    .chain());
        }
        return chain;
    }

    /** Unless they are listed, they come from the forecast, or for want of one from the chain. Their probabilities add up to exactly 1. */
    public List<Scenario> scenarios() {
        if (scenarios == null) {
            List<Scenario> listed = hurricane.scenarios();
            List<Scenario> all = listed != null
                    ? listed
                    : forecast()
                            .orElseGet(this::chain)
                            .scenarios(
                                    List.of(),
                                    Objects.requireNonNullElse(hurricane.scenarioCount(), DEFAULT_SCENARIOS),
                                    random(1));
            double total = all.stream().mapToDouble(Scenario::probability).sum();
            scenarios = all.stream()
                    .map(scenario -> new Scenario(scenario.probability() / total, scenario.demand()))
                    .toList();
        }
        return scenarios;
    }

    /** The seeds are odd, and those of a method's own storms even, so that a test is out of sample. */
    private Random random(int purpose) {
        Forecast forecast = hurricane.forecast();
        return Parameters.random(4 * (forecast == null ? 0 : forecast.seed()) + 2L * purpose + 1);
    }

    /** For storms that the instance's chain and scenarios have not seen. */
    public static Random unseen(long seed) {
        return Parameters.random(2 * seed);
    }
}
