package dev.egress.decomposition.smps;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a stoch file as independent factors, each a list of alternatives. */
final class StochReader {
    /** Published files round their probabilities, but a larger error is a missing or doubled line. */
    private static final double PROBABILITY_SLACK = 0.01;

    private static final String SCENARIOS = "the scenarios";

    /** How a section's values combine with those of the core. */
    private enum Modification {
        REPLACE,
        ADD,
        MULTIPLY;

        double apply(double inCore, double value) {
            return switch (this) {
                case REPLACE -> value;
                case ADD -> inCore + value;
                case MULTIPLY -> inCore * value;
            };
        }
    }

    private final Core core;
    private final Path file;
    private final Map<String, List<Factor.Alternative>> factors = new LinkedHashMap<>();
    private final Map<String, Card> firstCards = new HashMap<>();
    private final Map<Core.Entry, String> factorOf = new HashMap<>();
    private final Map<String, Integer> scenarios = new HashMap<>();
    private final Map<Core.Entry, Card> firstStageCards = new LinkedHashMap<>();
    private String section = "";
    private Modification modification = Modification.REPLACE;
    private String openFactor = "";
    private Factor.@Nullable Alternative open;

    StochReader(Core core, Path file) {
        this.core = core;
        this.file = file;
    }

    List<Factor> read() {
        for (Card card : core.cardsOf(file)) {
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
            } else if (isBound(card) && card.fields().size() == 4) {
                core.bounds(card.keyword(), card.field(2), card).forEach(bound -> set(card, bound, 3));
            } else {
                card.expect(
                        card.fields().size() == 3 || card.fields().size() == 5,
                        "a column, then one or two pairs of row and value");
                for (int at = 1; at < card.fields().size(); at += 2) {
                    set(card, core.entry(card.field(0), card.field(at), card), at + 1);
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
        firstStageCards.forEach(this::settleInFirstStage);
        return factors.values().stream().map(Factor::new).toList();
    }

    /** A root scenario may list data of the first stage, which must then be the same in all scenarios. */
    private void settleInFirstStage(Core.Entry entry, Card card) {
        double inCore = core.valueOf(entry);
        List<Double> values = new ArrayList<>();
        for (Factor.Alternative alternative : requireNonNull(factors.get(factorOf.get(entry)))) {
            values.add(Objects.requireNonNullElse(alternative.changes().values.remove(entry), inCore) + 0.0);
        }
        List<Double> distinct = values.stream().distinct().toList();
        if (distinct.size() > 1) {
            throw card.fault("this entry is in the first stage, so it cannot be random, but it is " + distinct.get(0)
                    + " in one case and " + distinct.get(1) + " in another");
        }
        core.settle(entry, distinct.get(0));
    }

    private void readHeader(Card card) {
        section = card.keyword();
        open = null;
        if (!section.equals("STOCH") && !section.equals("NAME")) {
            card.expectHeader(List.of("STOCH", "INDEP", "BLOCKS", "SCENARIOS", "ENDATA"), "INDEP, BLOCKS or SCENARIOS");
            List<String> modifications = card.fields().stream()
                    .skip(1)
                    .map(word -> word.toUpperCase(Locale.ROOT))
                    .filter(word -> !word.equals("DISCRETE"))
                    .toList();
            card.expect(
                    modifications.size() <= 1
                            && modifications.stream().allMatch(word -> word.matches("REPLACE|ADD|MULTIPLY")),
                    "DISCRETE values, and perhaps REPLACE, ADD or MULTIPLY");
            modification = modifications.isEmpty() ? Modification.REPLACE : Modification.valueOf(modifications.get(0));
        }
    }

    /** A bound's line has its type and the name of a set where others have a column and a row. */
    private boolean isBound(Card card) {
        return card.keyword().matches("UP|LO|FX")
                && card.fields().size() >= 4
                && !(core.hasColumn(card.field(0)) && core.hasRow(card.field(1)));
    }

    private void readIndependent(Card card) {
        int value = isBound(card) ? 3 : 2;
        int fields = card.fields().size();
        card.expect(
                fields == value + 2 || fields == value + 3,
                "a column, a row, a value, perhaps a period, and a probability");
        List<Core.Entry> entries = isBound(card)
                ? core.bounds(card.keyword(), card.field(2), card)
                : List.of(core.entry(card.field(0), card.field(1), card));
        int stage = fields == value + 3 ? stage(card, value + 1) : core.stageOf(entries.get(0));
        start(
                "the entry " + String.join(" ", card.fields().subList(0, value)),
                card,
                alternative(null, card.probability(fields - 1), Factor.CORE, stage));
        entries.forEach(entry -> set(card, entry, value));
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

    private void set(Card card, Core.Entry entry, int valueField) {
        if (open == null) {
            throw card.fault("expected a line that starts with BL or SC, under BLOCKS or SCENARIOS, before the values");
        }
        String owner = factorOf.computeIfAbsent(entry, key -> openFactor);
        if (!owner.equals(openFactor)) {
            throw card.fault("this entry is already random as part of " + owner);
        }
        double value = modification.apply(core.valueOf(entry), card.number(valueField));
        card.expect(Math.abs(value) < 1e20, "a value that leaves the entry below 1e20 in size");
        Double inherited = open.changes().values.put(entry, value);
        boolean repeatsParent = section.equals("SCENARIOS")
                && value == (open.parent() == Factor.CORE || inherited == null ? core.valueOf(entry) : inherited);
        if (core.stageOf(entry) == 0) {
            firstStageCards.putIfAbsent(entry, card);
        } else if (core.stageOf(entry) < open.stage() && !repeatsParent) {
            throw card.fault("this entry is needed in period "
                    + core.periods().card(core.stageOf(entry)).field(2) + ", but is not known until "
                    + core.periods().card(open.stage()).field(2));
        }
    }
}
