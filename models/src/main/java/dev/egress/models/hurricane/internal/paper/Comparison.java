package dev.egress.models.hurricane.internal.paper;

import dev.egress.instances.hurricane.Costs;
import dev.egress.instances.hurricane.HurricanePlan;
import dev.egress.instances.hurricane.StormState;
import dev.egress.instances.internal.Parameters;
import dev.egress.instances.internal.hurricane.ChainStorms;
import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.instances.internal.hurricane.Storms;
import dev.egress.modeling.InputException;
import dev.egress.models.hurricane.internal.core.Player;
import dev.egress.models.hurricane.internal.core.SearchState;
import dev.egress.models.hurricane.internal.core.StaticModel;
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
public record Comparison(int storms, boolean onChain, int lookahead) {
    private static final int BATCH = 10;

    public Comparison {
        requireValid(storms, lookahead);
    }

    public static void requireValid(int storms, int lookahead) {
        Parameters.requireBetween("storms, unless it is 0,", storms == 0 ? 2 : storms, 2, 1_000_000);
        Parameters.requireBetween("lookahead", lookahead, 0, 10_000);
    }

    /** A storm from the forecast can meet a listed chain only if that says where its states are. */
    public Storms source(SearchState search) {
        List<List<StormState>> listed = search.hurricane().chain();
        boolean placed = listed == null || listed.stream().flatMap(List::stream).allMatch(state -> state.eye() != null);
        if (listed == null && search.hurricane().forecast() == null) {
            throw new InputException("unseen storms need a forecast or a chain; leave storms at 0");
        }
        return search.weather()
                .forecast()
                .filter(forecast -> !onChain && placed)
                .orElseGet(search.weather()::chain);
    }

    /** The policies that rest on a two-stage plan. */
    public List<Player> staticPlayers(SearchState search, StaticModel.Decision decision) {
        List<Player> players = new ArrayList<>(new StaticPolicies(search, decision).players());
        if (lookahead > 0) {
            players.add(new RollingHorizon(search, source(search), lookahead, decision).player());
        }
        return players;
    }

    /** If time runs out, only the storms that every policy has finished count. */
    public List<HurricanePlan.Trial> run(SearchState search, List<Player> players) {
        Storms source = source(search);
        Random random = search.random(SearchState.Purpose.COMPARING);
        List<List<Costs>> byStorm = new ArrayList<>();
        while (byStorm.size() < storms && !search.isStopped()) {
            List<List<Sighting>> batch = Stream.generate(() -> source.complete(List.of(), random))
                    .limit(Math.min(lookahead > 0 ? 1 : BATCH, storms - byStorm.size()))
                    .toList();
            search.unlessStopped(() -> players.stream()
                            .map(player -> player.play().apply(batch))
                            .toList())
                    .ifPresent(byPlayer -> IntStream.range(0, batch.size())
                            .forEach(storm -> byStorm.add(byPlayer.stream()
                                    .flatMap(played -> played.get(storm).costs(search).stream())
                                    .toList())));
        }
        if (byStorm.stream().anyMatch(checked -> checked.size() < players.size())) {
            return List.of();
        }
        if (byStorm.size() < 2) {
            search.note("There was no time left to compare the policies on two storms or more.");
            return List.of();
        }
        search.note("The policies met " + byStorm.size() + (byStorm.size() < storms ? " of the " + storms : "")
                + " storms from the " + (source instanceof ChainStorms ? "chain." : "forecast."));
        List<Costs> first = byStorm.stream().map(all -> all.get(0)).toList();
        List<HurricanePlan.Trial> trials = new ArrayList<>();
        for (int at = 0; at < players.size(); at++) {
            int player = at;
            List<Costs> costs = byStorm.stream().map(all -> all.get(player)).toList();
            trials.add(trial(players.get(at), costs));
            PolicyStatistics.countShares(search, players.get(at).name(), costs);
            if (at > 0) {
                PolicyStatistics.countSaving(search, players.get(at).name(), first, costs);
            }
        }
        return trials;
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
