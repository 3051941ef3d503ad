package dev.egress.models.hurricane.internal.paper;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.sddp.MarkovChain;
import dev.egress.decomposition.sddp.MarkovNode;
import dev.egress.decomposition.sddp.PathStep;
import dev.egress.decomposition.sddp.Simulator;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.models.hurricane.internal.core.AdaptiveModel;
import dev.egress.models.hurricane.internal.core.Played;
import dev.egress.models.hurricane.internal.core.Player;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ways to pick a node's cuts for a storm that is not on the chain (section 5.6.1). With a fixed landfall they are the same. */
public record AdaptivePolicies(AdaptiveModel model, Simulator<Sighting, AdaptiveModel.Decision> simulator) {
    /** The paper's H2 as it defines it, which its results call H1. */
    public static final String NEAREST_TRANSIENT = "multi-stage";

    /** The paper's H1 as it defines it. */
    public static final String NEAREST = "multi-stage, blind after an absorbing state";

    /** Always plans for a future while the storm lasts. On the chain it is the policy itself. */
    Player nearestTransient() {
        return player(NEAREST_TRANSIENT, true);
    }

    /** Once the nearest state is absorbing, it acts as if each period were the last. */
    Player nearest() {
        return player(NEAREST, false);
    }

    private Player player(String name, boolean transientOnly) {
        return new Player(name, storms -> {
            var paths = simulator.follow(
                    storms.stream().map(storm -> guided(storm, transientOnly)).toList());
            return IntStream.range(0, storms.size())
                    .mapToObj(at -> new Played(
                            storms.get(at),
                            paths.get(at).visits().get(0).decision().open(),
                            AdaptiveModel.periodsOf(paths.get(at))))
                    .toList();
        });
    }

    private List<PathStep<Sighting>> guided(List<Sighting> storm, boolean transientOnly) {
        List<PathStep<Sighting>> path =
                new ArrayList<>(List.of(PathStep.of(model.program().chain().root())));
        boolean blind = false;
        for (int period = 1; period < storm.size(); period++) {
            MarkovNode<Sighting> guide = blind
                    ? null
                    : guide(period, storm.get(period), transientOnly, period + 1 == storm.size())
                            .orElse(null);
            blind = guide == null || guide.isAbsorbing();
            path.add(new PathStep<>(storm.get(period), guide));
        }
        return path;
    }

    private Optional<MarkovNode<Sighting>> guide(int period, Sighting seen, boolean transientOnly, boolean last) {
        MarkovChain<Sighting> chain = model.program().chain();
        Stream<MarkovNode<Sighting>> nodes = period < chain.stages() ? chain.nodes(period).stream() : Stream.empty();
        if (seen instanceof Sighting.AtSea atSea) {
            return nodes.filter(node -> !last && !(transientOnly && node.isAbsorbing()))
                    .min(Comparator.comparing(
                            node -> requireNonNull(
                                    model.stateOf(period, node.state()).eye()),
                            atSea.eye().nearestFirst()));
        }
        return nodes.filter(node -> node.state().equals(seen)).findFirst();
    }
}
