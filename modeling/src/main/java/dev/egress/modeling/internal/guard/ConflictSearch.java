package dev.egress.modeling.internal.guard;

import dev.egress.modeling.Capability;
import dev.egress.modeling.Conflict;
import dev.egress.modeling.SecondOpinions;
import dev.egress.modeling.SolverException;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Columns;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import dev.egress.modeling.backend.Structure;
import dev.egress.modeling.backend.Verdict;
import dev.egress.modeling.internal.IntList;
import dev.egress.modeling.internal.solving.Control;
import dev.egress.modeling.internal.solving.SideQuestions;
import dev.egress.modeling.internal.solving.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shrinks an infeasible program to an irreducible part, by Chinneck's deletion filter over ever smaller groups. A
 * Farkas ray, where there is one, discards most rows at once. It needs nothing of a backend but yes or no.
 */
public final class ConflictSearch {
    private final Program program;
    private final Control control;
    private final Backend backend;
    private final Guard guard;
    private final boolean raw;
    private SecondOpinions scrutiny = SecondOpinions.FINAL_VERDICT;
    private boolean irreducible = true;

    public sealed interface Member {}

    public record LinearRow(int position) implements Member {}

    public record Nonlinear(Structure structure) implements Member {}

    public record ColumnPart(int column, Conflict.Kind kind) implements Member {}

    /** @param isLinear whether the members make up a linear program, whose infeasibility duals have proved */
    public record Finding(List<Member> members, boolean irreducible, boolean isLinear) {}

    private ConflictSearch(Backend backend, boolean raw, Guard guard, Program program, Control control) {
        this.backend = backend;
        this.raw = raw;
        this.guard = guard;
        this.program = SideQuestions.withoutObjective(program);
        this.control = control;
    }

    /** Empty if the program is feasible. */
    public static Optional<Finding> run(Backend backend, boolean raw, Program program, Control control) {
        try (Guard guard = new Guard(backend, raw)) {
            return new ConflictSearch(backend, raw, guard, program, control).run();
        }
    }

    private Optional<Finding> run() {
        Outcome whole = solve(guard, program);
        if (whole.values() != null) {
            return Optional.empty();
        }
        if (whole.verdict() != Verdict.INFEASIBLE) {
            throw new SolverException(
                    backend.name() + " stopped before it knew whether the model is feasible: " + whole.verdict());
        }
        // The last step rests on all the others, so it alone needs a second opinion, unless that overrules it.
        scrutiny = SecondOpinions.NONE;
        List<Member> conflict = shrink(whole);
        scrutiny = SecondOpinions.FINAL_VERDICT;
        control.setConfirmed(false);
        if (verdictOf(conflict.stream()) == Verdict.SOLVED) {
            conflict = shrink(whole);
            control.setConfirmed(false);
            if (verdictOf(conflict.stream()) == Verdict.SOLVED) {
                throw new SolverException(
                        backend.name() + " contradicts itself on whether parts of the model are feasible");
            }
        }
        return Optional.of(new Finding(conflict, irreducible, assemble(conflict).isLinear()));
    }

    private List<Member> shrink(Outcome whole) {
        irreducible = true;
        List<Member> domains = columnParts();
        List<Member> neededConstraints = filter(constraints(whole), domains);
        List<Member> neededDomains = filter(relevantTo(neededConstraints, domains), neededConstraints);
        return Stream.concat(neededConstraints.stream(), neededDomains.stream()).toList();
    }

    private Outcome solve(Guard on, Program part) {
        return on.solve(part, Task.of(control).auxiliary(), scrutiny, null);
    }

    private List<Member> constraints(Outcome whole) {
        boolean relaxable = !program.isLinear() && backend.capabilities().contains(Capability.CONTINUOUS_VARIABLES);
        double[] ray = relaxable ? solve(guard, program.relaxation()).ray() : whole.ray();
        if (ray != null) {
            List<Member> support = IntStream.range(0, ray.length)
                    .filter(row -> ray[row] != 0)
                    .<Member>mapToObj(LinearRow::new)
                    .toList();
            if (verdictOf(Stream.concat(support.stream(), columnParts().stream())) == Verdict.INFEASIBLE) {
                return support;
            }
        }
        return Stream.<Member>concat(
                        IntStream.range(0, program.rows().size()).mapToObj(LinearRow::new),
                        program.structures().stream()
                                .filter(structure -> structure.id() >= 0)
                                .map(Nonlinear::new))
                .toList();
    }

    /** Integrality comes first, so that it goes if it can: without it the remaining tests are linear programs. */
    private List<Member> columnParts() {
        Columns columns = program.columns();
        List<Member> parts = new ArrayList<>();
        IntStream.range(0, columns.size())
                .filter(column -> columns.integer()[column])
                .forEach(column -> parts.add(new ColumnPart(column, Conflict.Kind.INTEGRALITY)));
        Set<Integer> semiContinuous =
                semiContinuous().map(Structure.SemiContinuous::column).collect(Collectors.toSet());
        for (int column = 0; column < columns.size(); column++) {
            if (semiContinuous.contains(column)) {
                parts.add(new ColumnPart(column, Conflict.Kind.SEMI_CONTINUITY));
                continue;
            }
            if (Double.isFinite(columns.lower()[column])) {
                parts.add(new ColumnPart(column, Conflict.Kind.LOWER));
            }
            if (Double.isFinite(columns.upper()[column])) {
                parts.add(new ColumnPart(column, Conflict.Kind.UPPER));
            }
        }
        return parts;
    }

    private Stream<Structure.SemiContinuous> semiContinuous() {
        return program.structures().stream()
                .filter(Structure.SemiContinuous.class::isInstance)
                .map(Structure.SemiContinuous.class::cast);
    }

    /** The parts of the columns that the constraints mention. If there are no constraints, a domain alone is at fault. */
    private List<Member> relevantTo(List<Member> constraints, List<Member> domains) {
        BitSet mentioned = new BitSet();
        for (Member member : constraints) {
            if (member instanceof LinearRow row) {
                Arrays.stream(program.rows().row(row.position()).columns()).forEach(mentioned::set);
            } else if (member instanceof Nonlinear nonlinear) {
                Arrays.stream(nonlinear.structure().columns()).forEach(mentioned::set);
            }
        }
        List<Member> relevant = domains.stream()
                .filter(member -> mentioned.get(((ColumnPart) member).column()))
                .toList();
        return verdictOf(Stream.concat(constraints.stream(), relevant.stream())) == Verdict.INFEASIBLE
                ? relevant
                : domains;
    }

    /** The candidates that are needed for infeasibility while the background holds. */
    private List<Member> filter(List<Member> candidates, List<Member> background) {
        List<Member> needed = new ArrayList<>();
        int next = 0;
        int group = candidates.size();
        while (next < candidates.size()) {
            group = Math.min(group, candidates.size() - next);
            List<Member> rest = candidates.subList(next + group, candidates.size());
            Verdict verdict = verdictOf(Stream.of(background, needed, rest).flatMap(List::stream));
            if (verdict.isStop()) {
                irreducible = false;
                needed.addAll(candidates.subList(next, candidates.size()));
                break;
            } else if (verdict == Verdict.INFEASIBLE) {
                next += group;
                group *= 2;
            } else if (group > 1) {
                group /= 2;
            } else {
                irreducible &= verdict == Verdict.SOLVED;
                needed.add(candidates.get(next++));
            }
        }
        return needed;
    }

    private Verdict verdictOf(Stream<Member> members) {
        Program part = assemble(members.toList());
        try {
            return solve(guard, part).verdict();
        } catch (UnsupportedFeatureException refusal) {
            // Taking bounds or integrality away can leave a program that this backend cannot state.
            Backend helper = Solvers.backends().stream()
                    .filter(other -> other.capabilities()
                            .containsAll(Set.of(
                                    Capability.CONTINUOUS_VARIABLES,
                                    Capability.INTEGER_VARIABLES,
                                    Capability.UNBOUNDED_VARIABLES)))
                    .filter(other -> other.unavailable().isEmpty())
                    .findFirst()
                    .orElseThrow(() -> refusal);
            control.emulated("parts that " + backend.name() + " cannot state were tested on " + helper.name());
            try (Guard other = new Guard(helper, raw)) {
                return solve(other, part).verdict();
            }
        }
    }

    private Program assemble(List<Member> members) {
        Columns given = program.columns();
        var columns = new Columns(
                given.ids(),
                new double[given.size()],
                new double[given.size()],
                given.cost(),
                new boolean[given.size()]);
        Arrays.fill(columns.lower(), Double.NEGATIVE_INFINITY);
        Arrays.fill(columns.upper(), Double.POSITIVE_INFINITY);
        IntList rows = new IntList();
        List<Structure> structures = new ArrayList<>();
        BitSet semi = new BitSet();
        for (Member member : members) {
            if (member instanceof LinearRow row) {
                rows.add(row.position());
            } else if (member instanceof Nonlinear nonlinear) {
                structures.add(nonlinear.structure());
            } else if (member instanceof ColumnPart part) {
                int column = part.column();
                boolean isSemi = part.kind() == Conflict.Kind.SEMI_CONTINUITY;
                columns.integer()[column] |= part.kind() == Conflict.Kind.INTEGRALITY;
                if (isSemi) {
                    semi.set(column);
                }
                if (isSemi || part.kind() == Conflict.Kind.LOWER) {
                    columns.lower()[column] = given.lower()[column];
                }
                if (isSemi || part.kind() == Conflict.Kind.UPPER) {
                    columns.upper()[column] = given.upper()[column];
                }
            }
        }
        for (Structure structure : structures) {
            // That its trigger is binary is part of what an indicator states.
            if (structure instanceof Structure.Indicator indicator) {
                int trigger = indicator.trigger();
                columns.integer()[trigger] = true;
                columns.lower()[trigger] = Math.max(0, columns.lower()[trigger]);
                columns.upper()[trigger] = Math.min(1, columns.upper()[trigger]);
            }
        }
        semiContinuous().filter(structure -> semi.get(structure.column())).forEach(structures::add);
        return new Program(columns, program.rows().select(rows.toArray()), structures, 0);
    }
}
