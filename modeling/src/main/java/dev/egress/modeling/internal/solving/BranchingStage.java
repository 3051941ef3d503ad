package dev.egress.modeling.internal.solving;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.RowSeparator;
import dev.egress.modeling.backend.SparseMatrix;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.ProgramEditor;
import dev.egress.modeling.internal.reformulation.Disjunctions;
import dev.egress.modeling.internal.reformulation.Reformulation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Solves a program through its reformulation, and makes the answer exact. If the backend's point breaks a structure that
 * had no usable bound, or is feasible only thanks to an integer that is not quite whole, the program is split there and
 * the parts are solved. Nearly always the first solve is the only one.
 */
final class BranchingStage implements Stage {
    private final Backend backend;
    private final Stage next;

    BranchingStage(Backend backend, Stage next) {
        this.backend = backend;
        this.next = next;
    }

    @Override
    public Outcome solve(Program program, Task task) {
        return program.isLinear() ? next.solve(program, task) : new Search(program, task).run();
    }

    private record Node(Program program, double bound, int depth) {}

    private final class Search {
        private final Program root;
        private final Task task;
        private final Reformulator reformulator;
        private final Queue<Node> open = new PriorityQueue<>(
                Comparator.comparingDouble(Node::bound).thenComparing(Node::depth, Comparator.reverseOrder()));
        private Outcome best = Outcome.of(Verdict.SOLVED);
        private double bestObjective = Double.POSITIVE_INFINITY;

        /** The least bound of the parts that are done with. */
        private double closedBound = Double.POSITIVE_INFINITY;

        private Verdict verdict = Verdict.SOLVED;

        Search(Program root, Task task) {
            this.root = root;
            this.task = task;
            this.reformulator = new Reformulator(backend, next, task);
        }

        Outcome run() {
            double[] start = task.start();
            if (start != null && !Polisher.isSuspect(root, Feasibility.rounded(root, start))) {
                offer(Outcome.of(Verdict.SOLVED), Feasibility.rounded(root, start));
            }
            explore(new Node(root, Double.NEGATIVE_INFINITY, 0));
            while (!open.isEmpty() && !verdict.isStop() && verdict != Verdict.UNBOUNDED) {
                task.report(bestObjective, bound(), 0);
                Node node = open.remove();
                if (task.closes(bestObjective, node.bound())) {
                    closedBound = Math.min(closedBound, node.bound());
                } else {
                    explore(node);
                }
            }
            if (verdict == Verdict.UNBOUNDED) {
                return Outcome.of(verdict);
            }
            if (verdict == Verdict.SOLVED && best.values() == null) {
                return Outcome.of(Verdict.INFEASIBLE);
            }
            return best.withVerdict(verdict).withBound(bound());
        }

        private double bound() {
            return open.isEmpty()
                    ? closedBound
                    : Math.min(closedBound, open.element().bound());
        }

        private void explore(Node node) {
            Reformulation rewritten = reformulator.reformulate(node.program(), node.depth() == 0);
            Outcome outcome = next.solve(rewritten.program(), taskFor(node, rewritten));
            double bound = Math.max(node.bound(), outcome.bound());

            List<Program> parts;
            if (outcome.verdict() == Verdict.INFEASIBLE) {
                return;
            } else if (outcome.verdict() == Verdict.UNBOUNDED
                    && !rewritten.omitted().isEmpty()) {
                parts = Disjunctions.split(node.program(), rewritten.omitted().get(0), null);
            } else {
                // A part's duals are not the model's.
                Outcome usable = node.depth() == 0
                        ? outcome
                        : Outcome.of(outcome.verdict()).withValues(outcome.values());
                parts = accept(node.program(), rewritten, usable, bound);
                if (outcome.verdict() != Verdict.SOLVED) {
                    verdict = outcome.verdict();
                }
            }
            if (parts.isEmpty()) {
                closedBound = Math.min(closedBound, bound);
            } else {
                task.control()
                        .emulated("exactness by cuts and branching, where a bound was missing or a tolerance mattered");
                parts.forEach(part -> open.add(new Node(part, bound, node.depth() + 1)));
            }
        }

        private Task taskFor(Node node, Reformulation rewritten) {
            if (node.depth() > 0) {
                return task.as(Task.Role.PART).withStart(null).withStartBasis(null);
            }
            return rewritten.omitted().isEmpty() ? task : task.as(Task.Role.RELAXATION);
        }

        /** Takes what solution the outcome yields, and returns the parts that are still to be solved. */
        private List<Program> accept(Program program, Reformulation rewritten, Outcome outcome, double bound) {
            double[] raw = outcome.values();
            if (raw == null) {
                verdict = outcome.verdict() == Verdict.SOLVED ? Verdict.NUMERICAL_TROUBLE : verdict;
                return List.of();
            }
            double[] point = settled(rewritten, raw);
            double drift = root.objective(point) - root.objective(raw);
            if (offer(outcome, point) && drift <= Tolerances.GAP / 4 * Math.max(1, Math.abs(root.objective(point)))) {
                return List.of();
            }
            Optional<Structure> broken = program.structures().stream()
                    .filter(structure -> !Feasibility.holds(structure, point))
                    .findFirst();
            polish(program, rewritten, raw);
            if (outcome.verdict() != Verdict.SOLVED || task.closes(bestObjective, bound)) {
                return List.of();
            }
            if (broken.isPresent()) {
                List<Row> cuts = indicatorCuts(program, rewritten, point);
                return cuts.isEmpty()
                        ? Disjunctions.split(program, broken.get(), point)
                        : List.of(ProgramEditor.withRows(program, cuts));
            }
            int leak = leakiestInteger(program, raw);
            if (leak < 0) {
                verdict = Verdict.NUMERICAL_TROUBLE;
                return List.of();
            }
            return Disjunctions.split(program, leak, point[leak]);
        }

        private List<Row> indicatorCuts(Program program, Reformulation rewritten, double[] point) {
            if (!backend.capabilities().containsAll(List.of(Capability.CONTINUOUS_VARIABLES, Capability.DUALS))) {
                return List.of();
            }
            IndicatorCuts search = new IndicatorCuts(program, rewritten.omitted(), point);
            List<Row> cuts = search.find(linear -> next.solve(linear, task.auxiliary()));
            if (!cuts.isEmpty()) {
                offerSolutionOf(search.repaired(rewritten.program()), rewritten);
            }
            return cuts;
        }

        /** Looks for a solution with the same integers, now exactly whole, and the indicators that they switch on. */
        private void polish(Program program, Reformulation rewritten, double[] raw) {
            offerSolutionOf(SideQuestions.withDecisionsOf(rewritten.program(), raw, program.structures()), rewritten);
        }

        private void offerSolutionOf(Program restriction, Reformulation rewritten) {
            double[] found = next.solve(restriction, task.auxiliary().withSeparators(task.lazyConstraints(), null))
                    .values();
            if (found != null) {
                offer(Outcome.of(Verdict.SOLVED), settled(rewritten, found));
            }
        }

        private double[] settled(Reformulation rewritten, double[] raw) {
            double[] point = Feasibility.rounded(root, raw);
            rewritten.settle(point);
            return point;
        }

        /** Keeps the point if it is the best so far. Returns whether it is a solution. */
        private boolean offer(Outcome source, double[] point) {
            RowSeparator lazy = task.lazyConstraints();
            if (!Feasibility.holds(root, point)
                    || (lazy != null
                            && source.values() == null
                            && !lazy.separate(point).isEmpty())) {
                return false;
            }
            if (root.objective(point) <= bestObjective || source.duals() != null) {
                best = source.withValues(point);
                bestObjective = root.objective(point);
            }
            return true;
        }
    }

    /** The integer column whose rounding moves the rows and the objective most, or -1. */
    private static int leakiestInteger(Program program, double[] point) {
        Columns columns = program.columns();
        SparseMatrix matrix = program.rows().matrix();
        double[] weight = Arrays.stream(columns.cost()).map(Math::abs).toArray();
        for (int at = 0; at < matrix.entries(); at++) {
            weight[matrix.indices()[at]] += Math.abs(matrix.values()[at]);
        }
        int leakiest = -1;
        double largest = Tolerances.FEASIBILITY / 1000;
        for (int column = 0; column < columns.size(); column++) {
            double leak = weight[column] * Math.abs(point[column] - Math.rint(point[column]));
            if (columns.integer()[column] && columns.lower()[column] < columns.upper()[column] && leak > largest) {
                leakiest = column;
                largest = leak;
            }
        }
        return leakiest;
    }
}
