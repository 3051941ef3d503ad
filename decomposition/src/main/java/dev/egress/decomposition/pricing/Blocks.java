package dev.egress.decomposition.pricing;

import static java.util.Objects.requireNonNull;

import dev.egress.decomposition.internal.TightenedModel;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A compact model sorted into linking constraints and blocks, with identical blocks as one kind. */
final class Blocks {
    final List<Constraint> linking = new ArrayList<>();

    /** The variables in no block. */
    final List<Variable> outside;

    final List<Kind> kinds;

    private final List<List<Constraint>> blocks;
    private final Map<Variable, Integer> blockOf = new HashMap<>();

    /** What makes blocks identical: a variable's domain, cost and linking entries, and rows over the variables' places. */
    record Shape(List<Trait> variables, List<LocalRow> rows) {}

    record Trait(Domain domain, double cost, Map<Constraint, Double> entries) {}

    record LocalRow(Map<Integer, Double> terms, double lower, double upper) {}

    /** {@code copies} lists the variables of each block of this kind. */
    record Kind(int number, Shape shape, List<List<Variable>> copies) {
        boolean isInteger(int place) {
            return shape.variables().get(place).domain().isInteger();
        }

        List<Double> integerPart(BlockPoint point) {
            return IntStream.range(0, point.values().size())
                    .mapToObj(place -> isInteger(place) ? point.values().get(place) : 0)
                    .toList();
        }
    }

    Blocks(Model model) {
        blocks = model.blocks();
        if (blocks.isEmpty()) {
            throw new InputException(
                    "model '" + model.name() + "' has no blocks; name them with addBlock, or in a .dec file");
        }
        requireLinear(model);
        Set<Constraint> inBlocks = new HashSet<>();
        for (int block = 0; block < blocks.size(); block++) {
            for (Constraint row : blocks.get(block)) {
                if (!inBlocks.add(row)) {
                    throw new InputException("constraint " + row.name() + " is named for a block twice");
                }
                claim(row, block);
            }
        }
        model.constraints().stream().filter(row -> !inBlocks.contains(row)).forEach(linking::add);
        outside = model.variables().stream().filter(this::isOutside).toList();

        Map<Variable, Map<Constraint, Double>> entries = new HashMap<>();
        linking.forEach(row -> terms(row)
                .forEach(term -> entries.computeIfAbsent(term.variable(), key -> new LinkedHashMap<>())
                        .put(row, term.coefficient())));
        Map<Integer, List<Variable>> members = model.variables().stream()
                .filter(blockOf::containsKey)
                .collect(Collectors.groupingBy(variable -> requireNonNull(blockOf.get(variable))));
        Map<Shape, Kind> byShape = new LinkedHashMap<>();
        for (int block = 0; block < blocks.size(); block++) {
            List<Variable> variables = members.getOrDefault(block, List.of());
            byShape.computeIfAbsent(
                            shape(variables, blocks.get(block), entries),
                            shape -> new Kind(byShape.size(), shape, new ArrayList<>()))
                    .copies()
                    .add(variables);
        }
        kinds = List.copyOf(byShape.values());
    }

    private static void requireLinear(Model model) {
        Stream.concat(
                        model.constraints().stream()
                                .filter(row -> !(row.condition() instanceof Relation))
                                .map(Constraint::name),
                        model.variables().stream()
                                .filter(variable -> variable.domain().orZero())
                                .map(Variable::name))
                .findFirst()
                .ifPresent(name -> {
                    throw new UnsupportedFeatureException(
                            "Dantzig-Wolfe takes linear constraints and plain domains only, which " + name + " is not");
                });
    }

    private void claim(Constraint row, int block) {
        for (Variable variable : row.condition().variables()) {
            int owner = blockOf.computeIfAbsent(variable, key -> block);
            if (owner != block) {
                throw new InputException("constraint " + row.name() + " of block " + (block + 1) + " holds " + variable
                        + ", which is in block " + (owner + 1)
                        + " too; blocks may share no variable, so leave this constraint out of them");
            }
        }
    }

    private static Shape shape(
            List<Variable> variables, List<Constraint> rows, Map<Variable, Map<Constraint, Double>> entries) {
        Map<Variable, Integer> places = new HashMap<>();
        variables.forEach(variable -> places.put(variable, places.size()));
        return new Shape(
                variables.stream()
                        .map(variable ->
                                new Trait(variable.domain(), variable.cost(), entries.getOrDefault(variable, Map.of())))
                        .toList(),
                rows.stream()
                        .map(row -> {
                            Map<Integer, Double> terms = new TreeMap<>();
                            terms(row)
                                    .forEach(term ->
                                            terms.put(requireNonNull(places.get(term.variable())), term.coefficient()));
                            return new LocalRow(
                                    terms, ((Relation) row.condition()).lower(), ((Relation) row.condition()).upper());
                        })
                        .toList());
    }

    private static List<Expression.Term> terms(Constraint row) {
        return ((Relation) row.condition()).expression().terms();
    }

    boolean hasIdentical() {
        return kinds.size() < blocks.size();
    }

    /** Names the same blocks in the copy. A cut that lies within one block joins it. */
    void nameIn(TightenedModel copy) {
        Map<Variable, Integer> blockOfCopy = new HashMap<>();
        blockOf.forEach((variable, block) -> blockOfCopy.put(copy.copy(variable), block));
        Map<Set<Integer>, List<Constraint>> cutsByBlocks = copy.cuts().stream()
                .collect(Collectors.groupingBy(cut -> cut.condition().variables().stream()
                        .map(variable -> blockOfCopy.getOrDefault(variable, -1))
                        .collect(Collectors.toSet())));
        for (int block = 0; block < blocks.size(); block++) {
            copy.model()
                    .addBlock(Stream.concat(
                                    blocks.get(block).stream().map(copy::copy),
                                    cutsByBlocks.getOrDefault(Set.of(block), List.of()).stream())
                            .toList());
        }
    }

    boolean isOutside(Variable variable) {
        return !blockOf.containsKey(variable);
    }

    /** The block variables' values, if the columns can be dealt out to the blocks with every integer whole. */
    Optional<Map<Variable, Double>> recompose(MasterSolution<BlockPoint> solution) {
        Map<Variable, Double> values = new HashMap<>();
        for (Kind kind : kinds) {
            Iterator<List<Variable>> copies = kind.copies().iterator();
            for (List<MasterSolution.Use<BlockPoint>> group : groups(kind, solution)) {
                double weight = weight(group);
                if (MasterSolution.fraction(weight) > 0) {
                    return Optional.empty();
                }
                for (long copy = Math.round(weight); copy > 0 && copies.hasNext(); copy--) {
                    List<Variable> variables = copies.next();
                    for (int place = 0; place < variables.size(); place++) {
                        double value = total(group, place) / weight;
                        if (kind.isInteger(place) && MasterSolution.fraction(value) > 0) {
                            return Optional.empty();
                        }
                        values.put(variables.get(place), value);
                    }
                }
            }
            if (copies.hasNext()) {
                return Optional.empty();
            }
        }
        return Optional.of(values);
    }

    /** The columns that may be averaged into one block's solution: for a single block all, and otherwise those with equal integers. */
    private static Collection<List<MasterSolution.Use<BlockPoint>>> groups(
            Kind kind, MasterSolution<BlockPoint> solution) {
        return uses(kind, solution).stream()
                .collect(Collectors.groupingBy(
                        use -> kind.copies().size() == 1
                                ? List.<Double>of()
                                : kind.integerPart(use.column().content()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    static List<MasterSolution.Use<BlockPoint>> uses(Kind kind, MasterSolution<BlockPoint> solution) {
        return solution.columns().stream()
                .filter(use -> use.family() == kind.number())
                .toList();
    }

    static double weight(List<MasterSolution.Use<BlockPoint>> uses) {
        return uses.stream().mapToDouble(MasterSolution.Use::value).sum();
    }

    static double total(List<MasterSolution.Use<BlockPoint>> uses, int place) {
        return uses.stream()
                .mapToDouble(
                        use -> use.value() * use.column().content().values().get(place))
                .sum();
    }
}
