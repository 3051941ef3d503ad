package dev.egress.decomposition.smps;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a stoch file as independent factors, each a list of alternatives. */
final class StochReader {
    /** Published files round their probabilities, but a larger error is a missing or doubled line. */
    private static final double PROBABILITY_SLACK = 0.01;

    private static final String SCENARIOS = "the scenarios";

    private final Core core;
    private final Path file;
    private final Map<String, List<Factor.Alternative>> factors = new LinkedHashMap<>();
    private final Map<String, Card> firstCards = new HashMap<>();
    private final Map<Core.Entry, String> factorOf = new HashMap<>();
    private final Map<String, Integer> scenarios = new HashMap<>();
    private String section = "";
    private String openFactor = "";
    private Factor.@Nullable Alternative open;

    StochReader(Core core, Path file) {
        this.core = core;
        this.file = file;
    }

    List<Factor> read() {
        for (Card card : Card.read(file)) {
            if (card.isHeader()) {
                readHeader(card);
            } else if (section.equals("INDEP")) {
                readIndependent(card);
            } else if (section.equals("BLOCKS")
                    && card.keyword().equals("BL")
                    && card.fields().size() == 4) {
                readBlock(card);
            } else if (section.equals("SCENARIOS")
                    && card.keyword().equals("SC")
                    && card.fields().size() == 5) {
                readScenario(card);
            } else {
                card.expect(
                        card.fields().size() == 3 || card.fields().size() == 5,
                        "a column, then one or two pairs of row and value");
                for (int at = 1; at < card.fields().size(); at += 2) {
                    set(card, at);
                }
            }
        }
        factors.forEach((name, alternatives) -> {
            double total = new Factor(alternatives).totalProbability();
            if (Math.abs(total - 1) > PROBABILITY_SLACK) {
                throw requireNonNull(firstCards.get(name))
                        .fault("the probabilities of " + name + " add up to " + (float) total);
            }
        });
        return factors.values().stream().map(Factor::new).toList();
    }

    private void readHeader(Card card) {
        section = card.keyword();
        open = null;
        if (!section.equals("STOCH") && !section.equals("NAME")) {
            card.expectHeader(List.of("STOCH", "INDEP", "BLOCKS", "SCENARIOS", "ENDATA"), "INDEP, BLOCKS or SCENARIOS");
            card.expect(
                    card.fields().stream().skip(1).allMatch(word -> word.matches("(?i)DISCRETE|REPLACE")),
                    "DISCRETE values that replace the core's");
        }
    }

    private void readIndependent(Card card) {
        int fields = card.fields().size();
        card.expect(fields == 4 || fields == 5, "a column, a row, a value, perhaps a period, and a probability");
        int stage = fields == 5 ? stage(card, 3) : core.stageOf(core.entry(card.field(0), card.field(1), card));
        start(
                "the entry " + card.field(0) + " " + card.field(1),
                card,
                alternative(null, card.probability(fields - 1), Factor.CORE, stage));
        set(card, 1);
    }

    /** A block's later alternatives list only what differs from its first. */
    private void readBlock(Card card) {
        String block = "block " + card.field(1);
        Factor.Alternative first =
                factors.containsKey(block) ? factors.get(block).get(0) : null;
        start(block, card, alternative(first, card.probability(3), Factor.CORE, stage(card, 2)));
    }

    private void readScenario(Card card) {
        String name = card.field(2).replace("'", "");
        card.expect(
                name.equalsIgnoreCase("ROOT") || scenarios.containsKey(name),
                "ROOT or an earlier scenario as the parent");
        List<Factor.Alternative> earlier = factors.getOrDefault(SCENARIOS, List.of());
        int parent = scenarios.getOrDefault(name, Factor.CORE);
        scenarios.put(card.field(1), earlier.size());
        start(
                SCENARIOS,
                card,
                alternative(
                        parent == Factor.CORE ? null : earlier.get(parent),
                        card.probability(3),
                        parent,
                        stage(card, 4)));
    }

    /** Nothing is known in the first stage. With two stages that leaves no choice, and published files do misname the second. */
    private int stage(Card card, int field) {
        if (core.periods().count() == 2) {
            return 1;
        }
        return Math.max(
                1,
                core.periods()
                        .named(card.field(field))
                        .orElseThrow(() -> card.fault("the time file has no period '" + card.field(field) + "'")));
    }

    private static Factor.Alternative alternative(
            Factor.@Nullable Alternative inherited, double probability, int parent, int stage) {
        return new Factor.Alternative(
                new Smps.Changes(new LinkedHashMap<>(inherited == null ? Map.of() : inherited.changes().values)),
                probability,
                parent,
                stage);
    }

    private void start(String factor, Card card, Factor.Alternative alternative) {
        List<Factor.Alternative> earlier = factors.computeIfAbsent(factor, name -> new ArrayList<>());
        if (!factor.equals(SCENARIOS) && !earlier.isEmpty() && earlier.get(0).stage() != alternative.stage()) {
            throw card.fault("this period differs from that of the first alternative of " + factor);
        }
        earlier.add(alternative);
        firstCards.putIfAbsent(factor, card);
        openFactor = factor;
        open = alternative;
    }

    private void set(Card card, int rowField) {
        if (open == null) {
            throw card.fault("expected a line that starts with BL or SC, under BLOCKS or SCENARIOS, before the values");
        }
        Core.Entry entry = core.entry(card.field(0), card.field(rowField), card);
        String owner = factorOf.computeIfAbsent(entry, key -> openFactor);
        if (!owner.equals(openFactor)) {
            throw card.fault("this entry is already random as part of " + owner);
        }
        double value = card.number(rowField + 1);
        Double inherited = open.changes().values.put(entry, value);
        boolean repeatsParent = open.parent() != Factor.CORE && inherited != null && inherited == value;
        if (core.stageOf(entry) < open.stage() && !repeatsParent) {
            throw card.fault("this entry is needed in period "
                    + core.periods().card(core.stageOf(entry)).field(2) + ", but is not known until "
                    + core.periods().card(open.stage()).field(2));
        }
    }
}
