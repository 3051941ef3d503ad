package dev.egress.models.continuous.internal.study;

import dev.egress.instances.continuous.ContinuousNetwork;
import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.Optional;

/** An example with the table that the paper prints for it, which has a block of rows for each of UD, Descent and ADR. */
record PrintedExample(
        String table, String label, ContinuousNetwork network, Block uniform, Block descent, Block adaptive) {
    static final PrintedExample FIRST = new PrintedExample(
            "Table 1",
            "example-3.1",
            HashemiExamples.FIRST,
            new Block(
                    Algorithm.UNIFORM,
                    List.of(
                            new Row(124.16, 123.36, 5, 5),
                            new Row(123.76, 123.52, 10, 8),
                            new Row(123.64, 123.6, 20, 9),
                            new Row(123.62, 123.61, 40, 9),
                            new Row(123.615, 123.6125, 80, 13))),
            new Block(
                    Algorithm.DESCENT_FROM_HALVES,
                    List.of(
                            new Row(123.76, 123.52, 10, 8),
                            new Row(123.62166, 123.60777, 42, 14),
                            new Row(123.61926, 123.60849, 99, 36),
                            new Row(123.6156, 123.6112, 173, 74),
                            new Row(123.61509, 123.61165, 309, 126))),
            new Block(
                    Algorithm.ADAPTIVE,
                    List.of(
                            new Row(124.16, 123.36, 5, 5),
                            new Row(123.76, 123.52, 10, 8),
                            new Row(123.64, 123.6, 15, 9),
                            new Row(123.62, 123.61, 15, 9),
                            new Row(123.615, 123.6125, 20, 10))));
    static final PrintedExample SECOND = new PrintedExample(
            "Table 2",
            "example-3.2",
            HashemiExamples.SECOND,
            new Block(
                    Algorithm.UNIFORM,
                    List.of(
                            new Row(102.96, 102.78, 10, 6),
                            new Row(102.96, 102.87, 20, 7),
                            new Row(102.92625, 102.9125, 40, 10),
                            new Row(102.92312, 102.91906, 80, 11),
                            new Row(102.92156, 102.91992, 160, 24))),
            new Block(
                    Algorithm.DESCENT,
                    List.of(
                            new Row(102.96, 102.78, 10, 6),
                            new Row(102.933, 102.851, 25, 9),
                            new Row(102.92219, 102.914, 87, 22),
                            new Row(102.92172, 102.912, 240, 64),
                            new Row(102.92127, 102.9204, 527, 161))),
            new Block(
                    Algorithm.ADAPTIVE,
                    List.of(
                            new Row(102.96, 102.78, 10, 6),
                            new Row(102.96, 102.87, 20, 7),
                            new Row(102.92625, 102.9125, 40, 10),
                            new Row(102.92312, 102.91906, 30, 11),
                            new Row(102.92156, 102.91992, 60, 18))));

    static final List<PrintedExample> ALL = List.of(FIRST, SECOND);

    /** The paper's name for it, and our method. Descent in Table 1 starts from a partition that is halved once. */
    enum Algorithm {
        UNIFORM("UD", "uniform", 1),
        DESCENT("Descent", "descent", 1),
        DESCENT_FROM_HALVES("Descent", "descent", 2),
        ADAPTIVE("ADR", "adaptive", 1);

        private final String label;
        private final String method;
        private final int split;

        Algorithm(String label, String method, int split) {
            this.label = label;
            this.method = method;
            this.split = split;
        }

        Choice choice(int rounds) {
            Grid options = Grid.NONE.with("iterations", Integer.toString(rounds));
            return new Choice(method, split == 1 ? options : options.with("split", Integer.toString(split)));
        }

        @Override
        public String toString() {
            return label;
        }
    }

    record Row(double upper, double lower, int intervals, int pieces) {}

    record Block(Algorithm algorithm, List<Row> rows) {}

    List<Block> blocks() {
        return List.of(uniform, descent, adaptive);
    }

    Optional<Trial> run(Choice method, List<Trial> trials) {
        return Trials.runsOf(method, trials).stream()
                .filter(trial ->
                        trial.instance().equals(label) && trial.summary().isPresent())
                .findFirst();
    }
}
