package dev.egress.decomposition.internal.blocks;

import static dev.egress.modeling.Expressions.sum;
import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.Fragment;
import dev.egress.decomposition.pricing.BranchingRule;
import dev.egress.decomposition.pricing.Family;
import dev.egress.decomposition.pricing.MasterSolution;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveTracker;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A compact model whose blocks share no variable, as a master and its families of columns. */
public final class Blocks implements AutoCloseable {
    private final List<Variable> variables;
    private final List<Variable> outside;
    private final List<Constraint> linking;
    private final List<Kind> kinds;
    private final Fragment master;
    private final List<BlockPricer> pricers;

    public Blocks(Model model, Solver solver, SolveTracker tracker) {
        Partition partition = Partition.of(model, model.blocks());
        List<Constraint> constraints = model.constraints();
        variables = model.variables();
        outside = Arrays.stream(partition.masterColumns())
                .mapToObj(variables::get)
                .toList();
        linking =
                Arrays.stream(partition.masterRows()).mapToObj(constraints::get).toList();
        kinds = Kind.of(model.program(), partition);
        master = new Fragment("master", outside, Variable::domain);
        Set<Variable> own = Set.copyOf(outside);
        Function<Expression, Expression> ownPart = expression -> sum(
                expression.terms().stream()
                        .filter(term -> own.contains(term.variable()))
                        .toList(),
                term -> master.copy(term.variable()).times(term.coefficient()));
        master.model().forAll("linking", linking, row -> {
            Relation relation = (Relation) row.condition();
            return ownPart.apply(relation.expression()).between(relation.lower(), relation.upper());
        });
        master.model()
                .setObjective(
                        model.sense(),
                        ownPart.apply(model.objective()).plus(model.objective().constant()));
        List<Constraint> rows = master.model().constraints();
        pricers = kinds.stream()
                .map(kind -> new BlockPricer(
                        kind,
                        rows,
                        model.sense().sign(),
                        place -> variable(kind.number(), place).name(),
                        solver,
                        tracker))
                .toList();
    }

    public Fragment master() {
        return master;
    }

    /** The variables in no block. */
    public List<Variable> outside() {
        return outside;
    }

    /** The compact model's rows that are the master's, in its order. */
    public List<Constraint> linking() {
        return linking;
    }

    public boolean hasIdentical() {
        return kinds.stream().anyMatch(kind -> kind.copies().size() > 1);
    }

    /** Whether some block is a mixed-integer program without an algorithm of its own. */
    public boolean hasGeneral() {
        return pricers.stream().anyMatch(BlockPricer::isGeneral);
    }

    /** The variable at a place of the first block of a kind. */
    public Variable variable(int kind, int place) {
        return variables.get(kinds.get(kind).copies().get(0)[place]);
    }

    /** For the variables of blocks that have no twin, the bound that says that one is at least a threshold. */
    public Map<Variable, DoubleFunction<BlockBranching.Bound>> boundsOnSingleBlocks() {
        Map<Variable, DoubleFunction<BlockBranching.Bound>> bounds = new LinkedHashMap<>();
        kinds.stream()
                .filter(kind -> kind.copies().size() == 1)
                .forEach(kind -> IntStream.range(0, kind.shape().size())
                        .forEach(place -> bounds.put(
                                variable(kind.number(), place),
                                threshold -> new BlockBranching.Bound(kind.number(), place, threshold, true))));
        return bounds;
    }

    /** The families start with the blocks' parts of these solutions of the compact model. */
    public List<Family<BlockPoint>> families(List<ToDoubleFunction<Variable>> solutions) {
        return kinds.stream()
                .map(kind -> pricers.get(kind.number())
                        .family(solutions.stream()
                                .flatMap(solution -> kind.copies().stream().map(columns -> part(columns, solution)))
                                .toList()))
                .toList();
    }

    private double[] part(int[] columns, ToDoubleFunction<Variable> solution) {
        return Arrays.stream(columns)
                .mapToObj(variables::get)
                .mapToDouble(variable -> variable.domain().isInteger()
                        ? Math.rint(solution.applyAsDouble(variable))
                        : solution.applyAsDouble(variable))
                .toArray();
    }

    /** Values from filling the blocks one after another, guided by the compact model's relaxation. They may not be a solution. */
    public Optional<ToDoubleFunction<Variable>> fillGreedily(Result relaxation) {
        record Block(Kind kind, int[] columns, double use) {}
        GreedyFilling filling = new GreedyFilling(
                master.model().program().rows(),
                linking.stream()
                        .mapToDouble(row -> master.model().sense().sign() * relaxation.dual(row))
                        .toArray());
        Map<Variable, Double> values = new HashMap<>();
        List<Block> busiestFirst = kinds.stream()
                .flatMap(kind -> kind.copies().stream()
                        .map(columns -> new Block(
                                kind,
                                columns,
                                Arrays.stream(columns)
                                        .mapToDouble(column -> relaxation.value(variables.get(column)))
                                        .sum())))
                .sorted(Comparator.comparingDouble(block -> -block.use()))
                .toList();
        for (Block block : busiestFirst) {
            Optional<double[]> point = pricers.get(block.kind().number())
                    .special()
                    .flatMap(solver -> filling.fill(block.kind().shape(), solver));
            if (point.isEmpty()) {
                return Optional.empty();
            }
            IntStream.range(0, block.columns().length)
                    .forEach(place -> values.put(variables.get(block.columns()[place]), point.get()[place]));
        }
        outside.forEach(own -> values.put(
                own,
                own.domain().isInteger()
                        ? Math.ceil(relaxation.value(own) - Tolerances.INTEGRALITY)
                        : relaxation.value(own)));
        return Optional.of(variable -> requireNonNull(values.get(variable)));
    }

    public BranchingRule<BlockPoint> branching() {
        return new BlockBranching(kinds, master.model().program().rows());
    }

    /** The compact model's values, if the columns can be dealt out to the blocks with every integer whole. */
    public Optional<ToDoubleFunction<Variable>> recompose(MasterSolution<BlockPoint> solution) {
        Map<Variable, Double> values = new HashMap<>();
        for (Kind kind : kinds) {
            Iterator<int[]> copies = kind.copies().iterator();
            for (List<MasterSolution.Use<BlockPoint>> group : groups(kind, solution)) {
                double weight = weight(group);
                double[] mean = Arrays.stream(totals(kind, group))
                        .map(total -> total / weight)
                        .toArray();
                if (MasterSolution.fraction(weight) > 0
                        || (weight > 0.5
                                && IntStream.range(0, mean.length)
                                        .anyMatch(place -> kind.shape().isInteger(place)
                                                && MasterSolution.fraction(mean[place]) > 0))) {
                    return Optional.empty();
                }
                for (long copy = Math.round(weight); copy > 0 && copies.hasNext(); copy--) {
                    int[] columns = copies.next();
                    IntStream.range(0, mean.length)
                            .forEach(place -> values.put(variables.get(columns[place]), mean[place]));
                }
            }
            if (copies.hasNext()) {
                return Optional.empty();
            }
        }
        outside.forEach(variable -> values.put(variable, solution.point().value(master.copy(variable))));
        return Optional.of(variable -> requireNonNull(values.get(variable)));
    }

    /** The columns that may be averaged into one block's solution: for a single block all, and otherwise those with equal integers. */
    private static Collection<List<MasterSolution.Use<BlockPoint>>> groups(
            Kind kind, MasterSolution<BlockPoint> solution) {
        return kind.usesIn(solution).stream()
                .collect(Collectors.groupingBy(
                        use -> IntStream.range(
                                        0,
                                        kind.copies().size() == 1
                                                ? 0
                                                : kind.shape().size())
                                .filter(kind.shape()::isInteger)
                                .mapToObj(place -> use.column().content().values[place])
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    static double weight(List<MasterSolution.Use<BlockPoint>> uses) {
        return uses.stream().mapToDouble(MasterSolution.Use::value).sum();
    }

    static double[] totals(Kind kind, List<MasterSolution.Use<BlockPoint>> uses) {
        double[] totals = new double[kind.shape().size()];
        for (MasterSolution.Use<BlockPoint> use : uses) {
            double[] values = use.column().content().values;
            Arrays.setAll(totals, place -> totals[place] + use.value() * values[place]);
        }
        return totals;
    }

    @Override
    public void close() {
        pricers.forEach(BlockPricer::close);
    }
}
