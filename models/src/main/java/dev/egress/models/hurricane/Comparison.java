package dev.egress.models.hurricane;

import dev.egress.instances.hurricane.Costs;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.hurricane.StormState;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.hurricane.ChainStorms;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.instances.internal.hurricane.Storms;
import dev.egress.modeling.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The options for trying policies on the same unseen storms, and that trial.
 *
 * @param storms how many, or 0 for no trial
 * @param onChain whether they are paths of the chain, even if there is a forecast to draw them from
 * @param lookahead the scenarios of each step of the rolling horizon, or 0 to leave that policy out
 */
record Comparison(int storms, boolean onChain, int lookahead) {
    private static final int BATCH = 10;

    Comparison {
        requireValid(storms, lookahead);
    }

    static void requireValid(int storms, int lookahead) {
        Parameters.requireBetween("storms, unless it is 0,", storms == 0 ? 2 : storms, 2, 1_000_000);
        Parameters.requireBetween("lookahead", lookahead, 0, 10_000);
    }

    /** A storm from the forecast can meet a listed chain only if that says where its states are. */
    Storms source(Bench bench) {
        List<List<StormState>> listed = bench.hurricane().chain();
        boolean placed = listed == null || listed.stream().flatMap(List::stream).allMatch(state -> state.eye() != null);
        if (listed == null && bench.hurricane().forecast() == null) {
            throw new InputException("unseen storms need a forecast or a chain; leave storms at 0");
        }
        return bench.weather().forecast().filter(forecast -> !onChain && placed).orElseGet(bench.weather()::chain);
    }

    /** The policies that rest on a two-stage plan. */
    List<Player> staticPlayers(Bench bench, StaticModel.Decision decision) {
        List<Player> players = new ArrayList<>(new StaticPolicies(bench, decision).players());
        if (lookahead > 0) {
            players.add(new RollingHorizon(bench, source(bench), lookahead, decision).player());
        }
        return players;
    }

    /** If time runs out, only the storms that every policy has finished count. */
    List<HurricanePlan.Trial> run(Bench bench, List<Player> players) {
        Storms source = source(bench);
        Random random = bench.random(Bench.Purpose.COMPARING);
        List<List<Costs>> byStorm = new ArrayList<>();
        while (byStorm.size() < storms && !bench.isStopped()) {
            List<List<Sighting>> batch = Stream.generate(() -> source.complete(List.of(), random))
                    .limit(Math.min(lookahead > 0 ? 1 : BATCH, storms - byStorm.size()))
                    .toList();
            bench.unlessStopped(() -> players.stream()
                            .map(player -> player.play().apply(batch))
                            .toList())
                    .ifPresent(byPlayer -> IntStream.range(0, batch.size())
                            .forEach(storm -> byStorm.add(byPlayer.stream()
                                    .map(played -> played.get(storm).costs(bench.hurricane()))
                                    .toList())));
        }
        bench.board()
                .note(
                        byStorm.size() < 2
                                ? "There was no time left to compare the policies on two storms or more."
                                : "The policies met " + byStorm.size()
                                        + (byStorm.size() < storms ? " of the " + storms : "") + " storms from the "
                                        + (source instanceof ChainStorms ? "chain." : "forecast."));
        return byStorm.size() < 2
                ? List.of()
                : IntStream.range(0, players.size())
                        .mapToObj(at -> trial(
                                players.get(at),
                                byStorm.stream().map(all -> all.get(at)).toList()))
                        .toList();
    }

    private static HurricanePlan.Trial trial(Player player, List<Costs> costs) {
        Costs mean = Costs.NONE;
        for (Costs each : costs) {
            mean = mean.plus(each, 1.0 / costs.size());
        }
        return new HurricanePlan.Trial(
                player.name(), costs.stream().map(Costs::total).toList(), mean);
    }
}
