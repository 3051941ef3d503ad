package dev.egress.decomposition.benders;

import dev.egress.decomposition.internal.Fragment;
import dev.egress.decomposition.internal.blocks.FiniteBounds;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variable;
import dev.egress.modeling.backend.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The positions of a point of the master: its own variables, and then those that integer subproblems need. These are the binary
 * digits of integer links, or else tenders, which are the sums by which the master's variables enter a row.
 */
final class Coordinates {
    /** An integer link with more values is branched on, since a cut for one value says too little about the others. */
    private static final int MOST_EXPANDED = 1024;

    /** Functions of the coordinates that are zero. */
    final List<Affine> ties = new ArrayList<>();

    private final Split split;
    private final List<Domain> domains;
    private final boolean branching;
    /** For links without finite bounds of their own, what the model's constraints allow. */
    private final Map<Integer, Domain> implied = new HashMap<>();

    private final Map<Integer, int[]> digits = new LinkedHashMap<>();
    private final Map<Form, Integer> tenders = new LinkedHashMap<>();

    /** A sum whose first coefficient is 1. */
    private record Form(List<Integer> positions, List<Double> coefficients) {
        static Form of(Affine sum) {
            return new Form(
                    Arrays.stream(sum.positions()).boxed().toList(),
                    Arrays.stream(sum.slopes())
                            .mapToObj(slope -> slope / sum.slopes()[0])
                            .toList());
        }

        Affine affine() {
            return new Affine(
                    positions.stream().mapToInt(Integer::intValue).toArray(),
                    coefficients.stream().mapToDouble(Double::doubleValue).toArray(),
                    0);
        }
    }

    /**
     * How a subproblem sees the master.
     *
     * @param positions ascending
     * @param byRow the part of each of its rows, over those positions
     */
    record Links(int[] positions, IntFunction<Affine> byRow) {}

    private Coordinates(Split split, boolean branching) {
        this.split = split;
        this.domains = new ArrayList<>(
                split.masterVariables.stream().map(Variable::domain).toList());
        this.branching = branching;
    }

    static Coordinates of(Split split) {
        return new Coordinates(
                split,
                split.blocks.stream()
                        .filter(block -> !block.linear())
                        .flatMapToInt(block -> Arrays.stream(block.links()))
                        .mapToObj(link -> split.masterVariables.get(link).domain())
                        .anyMatch(domain -> !domain.isInteger()
                                || domain.orZero()
                                || !(domain.upper() - domain.lower() < MOST_EXPANDED)));
    }

    /** Without tenders. */
    static Coordinates plain(Split split) {
        return new Coordinates(split, false);
    }

    /** Whether some integer subproblem has a link that binaries cannot stand for, so that the search must branch on links. */
    boolean needBranching() {
        return branching;
    }

    int size() {
        return domains.size();
    }

    Domain domain(int position) {
        return domains.get(position);
    }

    /** The values that a position can take in a solution, as far as is known. */
    Domain range(int position) {
        return implied.getOrDefault(position, Fragment.hull(domain(position)));
    }

    /** Gives unbounded links the bounds that single rows of the model imply, so that their subproblems get a lower bound. */
    void boundLinks() {
        int[] open = split.blocks.stream()
                .flatMapToInt(block -> Arrays.stream(block.links()))
                .distinct()
                .filter(link ->
                        Double.isInfinite(range(link).upper() - range(link).lower()))
                .toArray();
        Columns bounds = open.length == 0 ? split.program.columns() : FiniteBounds.of(split.program);
        for (int link : open) {
            int column = split.column(split.masterVariables.get(link));
            implied.put(link, Domain.continuous(bounds.lower()[column], bounds.upper()[column]));
        }
    }

    boolean isWhole(double[] point) {
        return IntStream.range(0, size())
                .allMatch(at -> !domain(at).isInteger()
                        || Math.abs(point[at] - Math.rint(point[at])) <= Tolerances.INTEGRALITY);
    }

    /** An integer subproblem is linked by tenders if the search branches on links, unless they outnumber the variables. */
    Links linksOf(Split.Block block) {
        Map<Integer, Affine> parts = new HashMap<>();
        if (branching && !block.linear()) {
            Arrays.stream(block.rows()).forEach(row -> parts.put(row, split.linkPart(row)));
            parts.values().removeIf(part -> part.positions().length == 0);
        }
        if (parts.isEmpty() || parts.values().stream().map(Form::of).distinct().count() > block.links().length) {
            return new Links(block.links(), split::linkPart);
        }
        parts.replaceAll(
                (row, part) -> new Affine(new int[] {tender(Form.of(part))}, new double[] {part.slopes()[0]}, 0));
        return new Links(
                parts.values().stream()
                        .mapToInt(part -> part.positions()[0])
                        .distinct()
                        .sorted()
                        .toArray(),
                row -> parts.getOrDefault(row, Affine.constant(0)));
    }

    private int tender(Form form) {
        if (form.positions().size() == 1) {
            return form.positions().get(0);
        }
        return tenders.computeIfAbsent(form, key -> {
            Affine sum = form.affine();
            ties.add(Affine.total(List.of(sum, new Affine(new int[] {size()}, new double[] {-1}, 0))));
            domains.add(Domain.continuous(least(sum), -least(sum.times(-1))));
            return size() - 1;
        });
    }

    /** The least that the function can be within the domains. */
    double least(Affine function) {
        double least = function.constant();
        for (int k = 0; k < function.positions().length; k++) {
            Domain range = range(function.positions()[k]);
            double slope = function.slopes()[k];
            least += slope == 0 ? 0 : slope * (slope > 0 ? range.lower() : range.upper());
        }
        return least;
    }

    /** The binaries that stand for these integer links. */
    int[] binariesOf(int[] links) {
        return Arrays.stream(links)
                .flatMap(link -> domain(link).isBinary()
                        ? IntStream.of(link)
                        : Arrays.stream(digits.computeIfAbsent(link, this::expand)))
                .toArray();
    }

    private int[] expand(int link) {
        double lowest = Math.ceil(domain(link).lower());
        int count = Long.SIZE
                - Long.numberOfLeadingZeros((long) Math.max(0, domain(link).upper() - lowest));
        int[] positions = IntStream.range(size(), size() + count).toArray();
        domains.addAll(Collections.nCopies(count, Domain.binary()));
        ties.add(Affine.total(List.of(
                new Affine(
                        positions,
                        IntStream.range(0, count)
                                .mapToDouble(digit -> 1 << digit)
                                .toArray(),
                        lowest),
                new Affine(new int[] {link}, new double[] {-1}, 0))));
        return positions;
    }

    /** The point with these values of the master's variables, and the rest as in another. */
    double[] with(double[] point, Map<Variable, Double> values) {
        double[] changed = point.clone();
        values.forEach((variable, value) -> changed[split.position(variable)] = value);
        tenders.forEach((form, position) -> changed[position] = form.affine().at(changed));
        digits.forEach((link, positions) -> {
            long above = Math.round(changed[link] - Math.ceil(domain(link).lower()));
            IntStream.range(0, positions.length)
                    .forEach(digit -> changed[positions[digit]] = (double) (above >> digit & 1));
        });
        return changed;
    }

    double value(Expression expression, double[] point) {
        return split.affine(expression).at(point);
    }
}
