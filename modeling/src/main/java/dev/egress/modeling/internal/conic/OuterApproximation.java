package dev.egress.modeling.internal.conic;

import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Row;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.internal.Feasibility;
import dev.egress.modeling.internal.ProgramEditor;
import dev.egress.modeling.internal.conic.ExtendedCone.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * A relaxation of a program's cones by linear rows, which is tightened where its solutions break them. Its programs have the original's
 * columns and rows first, and a multiple of its objective.
 */
public final class OuterApproximation {
    /** The size of a typical square. At a backend's tolerance of 1e-6, that leaves a mixed-integer bound a hundredth of the gap. */
    private static final double MAGNIFICATION = 100;

    /** Magnifying twice by this much exhausts a double. */
    private static final double MAGNIFICATION_STEP = 100;

    private static final int MOST_MAGNIFICATION_STEPS = 2;

    /** Beyond this, the round-off in a reduced cost exceeds the backends' dual tolerance. */
    private static final double LARGEST_COST = 1e7;

    /** The step between the cuts of a grid, in typical operands or, further out, as a share of the ratio. */
    private static final double GRID = 0.3;

    private static final int LEAST_TERMS_FOR_A_GRID = 16;

    /** Where cuts go around a first guess at a mixed-integer optimum, in typical operands. */
    private static final double[] LADDER = {0.25, 0.6, 1.2, 2.5};

    /** Ratios closer than this, in the columns' units, are one. */
    private static final double SAME = 1e-7;

    private final Program program;
    private final Epigraphs epigraphs;
    private final List<ExtendedCone> cones = new ArrayList<>();
    private final List<Term> terms;
    private final Tangents tangents = new Tangents();

    /** The cones that have a grid of cuts in their present units. */
    private final Set<ExtendedCone> gridded = new HashSet<>();

    private final int columnCount;
    private final Margins margins = new Margins(cones);
    private int magnificationSteps;
    private double objectiveSize;
    private double leastObjectiveSize;
    private double objectiveScale = 1;

    public OuterApproximation(Program program, Epigraphs epigraphs) {
        this.program = program;
        this.epigraphs = epigraphs;
        Perspective perspective = new Perspective(program);
        int column = program.columns().size();
        for (Structure.Cone cone : Cones.of(program)) {
            cones.add(new ExtendedCone(cone, epigraphs.weightOf(cone), perspective, column, MAGNIFICATION));
            column += cones.get(cones.size() - 1).columnCount();
        }
        this.columnCount = column;
        this.terms = cones.stream().flatMap(cone -> cone.terms.stream()).toList();
        this.objectiveSize = epigraphs.largestCoefficient();
        cones.forEach(this::fence);
    }

    /** Lasting cuts that keep each operand near the size that its unit is made for. */
    private void fence(ExtendedCone cone) {
        for (Term term : cone.terms) {
            for (double size : new double[] {cone.typicalOperand(), cone.largestOperand()}) {
                signsOf(term).forEach(sign -> tangents.addLasting(term, sign * size, size / 2));
            }
        }
        gridded.remove(cone);
    }

    /** Where the cuts are coarse, a solution heaps everything on a few terms after another, a round for each few. */
    public void addGridsWhereBroken(double[] point) {
        for (ExtendedCone cone : cones) {
            if (!Cones.holds(cone.cone, point, Cones.TOLERANCE)
                    && cone.terms.size() >= LEAST_TERMS_FOR_A_GRID
                    && gridded.add(cone)) {
                double step = GRID * cone.typicalOperand();
                for (double size = step; size < cone.largestOperand(); size += Math.max(step, GRID * size)) {
                    double ratio = size;
                    cone.terms.forEach(
                            term -> signsOf(term).forEach(sign -> tangents.add(term, sign * ratio, step / 2)));
                }
            }
        }
    }

    /** The signs that the columns' bounds allow the term's operand. */
    private IntStream signsOf(Term term) {
        Columns columns = program.columns();
        return IntStream.of(1, -1)
                .filter(sign ->
                        !(Cones.most(term.function().times(sign), at -> columns.lower()[at], at -> columns.upper()[at])
                                <= 0));
    }

    private void surround(Term term, double ratio, double distance) {
        for (double beside : new double[] {ratio - distance, ratio + distance}) {
            if (signsOf(term).anyMatch(sign -> sign * beside > 0)) {
                tangents.add(term, beside, distance / 4);
            }
        }
    }

    /** @param linear the program without its cones, perhaps relaxed, or restricted by further rows and bounds */
    public Program over(Program linear) {
        ProgramEditor editor = new ProgramEditor(linear);
        margins.noteFirstRow(linear.rows().size());
        cones.forEach(cone -> cone.addTo(editor));
        SortedMap<Integer, Row> cuts = tangents.load();
        cuts.values().forEach(editor::add);
        Program built = editor.build();
        // A cut keeps its id, so that an engine stays warm when others go.
        int[] ids = built.rows().ids();
        int firstCut = ids.length - cuts.size();
        int firstId = firstCut == 0 ? 0 : ids[firstCut - 1] + 1;
        int position = firstCut;
        for (int id : cuts.keySet()) {
            ids[position++] = firstId + id;
        }
        double[] cost = built.columns().cost();
        cones.stream()
                .mapToInt(ExtendedCone::replacedColumn)
                .filter(column -> column >= 0)
                .forEach(column -> cost[column] = 0);
        objectiveScale = scaleFor(cost);
        return built.withObjective(
                Arrays.stream(cost).map(value -> objectiveScale * value).toArray(), objectiveScale * built.offset());
    }

    /** A power of two that makes a square cost about 1. */
    private double scaleFor(double[] cost) {
        double largest = Arrays.stream(cost).map(Math::abs).max().orElse(0);
        if (largest == 0 || objectiveSize == 0) {
            return 1;
        }
        double wanted = MAGNIFICATION
                * Math.pow(MAGNIFICATION_STEP, magnificationSteps)
                * Math.max(1, terms.size())
                / objectiveSize;
        double room = Math.min(LARGEST_COST / largest, 1e15 / Math.abs(program.offset()));
        return Math.scalb(1.0, Math.getExponent(Math.min(Math.max(1, wanted), room)));
    }

    /** The factor by which the objective of the last program exceeds the original's. */
    public double objectiveScale() {
        return objectiveScale;
    }

    public Margins margins() {
        return margins;
    }

    /** The small cones, for a backend that can hold them itself. */
    public List<Structure> smallCones() {
        return terms.stream()
                .<Structure>map(term -> new Structure.Square(term.operand(), term.square(), term.divisor()))
                .toList();
    }

    /**
     * The switches of the cones that the point breaks while a binary makes a factor zero, as in {@code x² ≤ y b}. Tangents alone only let
     * x shrink as y grows.
     */
    public List<Switch> switchesBrokenAt(double[] point) {
        double[] rounded = Feasibility.rounded(program, point);
        return cones.stream()
                .filter(cone -> !Cones.holds(cone.cone, rounded, Cones.ROUND_OFF))
                .flatMap(cone -> cone.switchesOffAt(rounded, program.columns()).stream())
                .toList();
    }

    /** A point of the original as one of the approximation. */
    public double[] extend(double[] point) {
        double[] values = Arrays.copyOf(point, columnCount);
        cones.forEach(cone -> cone.extend(values));
        return values;
    }

    /**
     * Cuts off a solution of the last program where it breaks a small cone by more than this share of a typical square, and returns
     * whether it did.
     */
    public boolean cutOff(double[] values, double accuracy) {
        boolean cut = false;
        for (Term term : terms) {
            cut |= tangents.separate(term, values, 1, accuracy).isPresent();
        }
        return cut;
    }

    private Map<Term, Double> meanRatios(Outcome solved) {
        double[] duals = solved.duals();
        double[] reducedCosts = solved.reducedCosts();
        return duals == null || reducedCosts == null ? Map.of() : tangents.meanRatios(duals, reducedCosts);
    }

    /** Cuts off a direction in which the last program is unbounded, and returns whether it could. */
    public boolean cutOffDirection(double[] direction) {
        boolean cut = false;
        for (ExtendedCone cone : cones) {
            double furthest = cone.terms.stream()
                    .flatMapToDouble(term -> tangents.separate(term, direction, 0, 0).stream())
                    .map(Math::abs)
                    .max()
                    .orElse(0);
            if (furthest > 10 * cone.largestOperand()) {
                cone.widen(furthest / cone.largestOperand());
            }
            cut |= furthest > 0;
        }
        return cut;
    }

    /** Adds cuts that prove a point optimal if it is, even if it is slightly off. */
    public void touch(double[] point) {
        double[] values = extend(point);
        for (Term term : terms) {
            tangents.add(term, values[term.operand()], SAME);
            surround(term, values[term.operand()], 1e-5 * term.cone().typicalOperand());
            surround(term, values[term.operand()], term.cone().typicalOperand());
        }
    }

    /** Makes the units suit a point of the original, and returns whether they changed. */
    public boolean fit(double[] point) {
        double[] settled = Arrays.copyOf(point, program.columns().size());
        epigraphs.settle(settled);
        double size = Math.max(epigraphs.objectiveSize(settled), leastObjectiveSize);
        boolean changed = size > 8 * objectiveSize || 8 * size < objectiveSize;
        objectiveSize = changed ? size : objectiveSize;
        for (ExtendedCone cone : cones) {
            if (cone.fit(point, size / Math.max(1, terms.size()))) {
                fence(cone);
                changed = true;
            }
        }
        return changed;
    }

    /** Whether to keep the units from getting smaller than they are now, which would leave out the cuts that are far away. */
    public void holdUnits(boolean held) {
        leastObjectiveSize = held ? objectiveSize : 0;
        cones.forEach(cone -> cone.holdUnits(held));
    }

    /** Makes a backend's tolerance count for less, and returns whether there was room for that. */
    public boolean magnify() {
        if (magnificationSteps == MOST_MAGNIFICATION_STEPS) {
            return false;
        }
        magnificationSteps++;
        cones.forEach(cone -> cone.magnify(MAGNIFICATION_STEP));
        return true;
    }

    /** Makes the cuts so far last. */
    public void keepAllCuts() {
        tangents.makeLasting();
    }

    /**
     * Replaces the cuts that do not last yet by as few as prove the same bound.
     *
     * @param solved the answer to the last program; without duals, all cuts stay
     */
    public void keepEssentialCuts(Outcome solved) {
        if (solved.duals() != null) {
            tangents.dropPassing();
            meanRatios(solved).forEach((term, ratio) -> tangents.add(term, ratio, SAME));
        }
        keepAllCuts();
    }

    /** The same, with further cuts on either side of those, for solutions that are yet to come. */
    public void keepCutsAround(Outcome solved) {
        keepEssentialCuts(solved);
        Map<Term, Double> ratios = meanRatios(solved);
        for (Term term : terms) {
            for (double rung : LADDER) {
                surround(
                        term, ratios.getOrDefault(term, 0.0), rung * term.cone().typicalOperand());
            }
        }
        keepAllCuts();
    }
}
