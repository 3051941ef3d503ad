package dev.egress.decomposition.smps;

import dev.egress.modeling.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The time file: where each stage's columns and rows begin in the core. Stages count from zero. */
final class Periods {
    private final List<Card> cards = new ArrayList<>();
    private final List<Integer> firstColumns = new ArrayList<>(List.of(0));
    private final List<Integer> firstRows = new ArrayList<>(List.of(0));

    Periods(Path timeFile, List<Card> lines, Map<String, Integer> columns, Map<String, Integer> rows) {
        for (Card card : lines) {
            if (card.isHeader()) {
                card.expectHeader(
                        List.of("TIME", "NAME", "PERIODS"), "TIME or PERIODS, with each stage's first column and row");
            } else {
                card.expect(card.fields().size() == 3, "a column, a row and a period");
                card.position(columns, card.field(0), "column");
                if (named(card.field(2)).isPresent()) {
                    throw card.fault("there is already a period '" + card.field(2) + "'");
                }
                cards.add(card);
            }
        }
        if (cards.size() < 2) {
            throw new InputException(
                    timeFile + ": a stochastic program needs at least 2 stages, and this has " + cards.size());
        }
        for (Card card : cards.subList(1, cards.size())) {
            int column = card.position(columns, card.field(0), "column");
            int row = Math.max(0, card.position(rows, card.field(1), "row"));
            if (column < firstColumns.get(firstColumns.size() - 1) || row < firstRows.get(firstRows.size() - 1)) {
                throw card.fault("this period begins in the core before the one above it");
            }
            firstColumns.add(column);
            firstRows.add(row);
        }
    }

    int count() {
        return cards.size();
    }

    Card card(int stage) {
        return cards.get(stage);
    }

    OptionalInt named(String name) {
        return IntStream.range(0, cards.size())
                .filter(stage -> cards.get(stage).field(2).equalsIgnoreCase(name))
                .findFirst();
    }

    int ofColumn(int column) {
        return stageOf(firstColumns, column);
    }

    int ofRow(int row) {
        return stageOf(firstRows, row);
    }

    private static int stageOf(List<Integer> firsts, int position) {
        return (int) firsts.stream().filter(first -> first <= position).count() - 1;
    }
}
