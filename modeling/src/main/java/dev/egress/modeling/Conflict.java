package dev.egress.modeling;

import dev.egress.modeling.internal.Numbers;
import dev.egress.modeling.internal.guard.ConflictSearch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Constraints and bounds of a model that cannot all hold, even with the rest of the model taken away. */
public final class Conflict {
    private final List<Constraint> constraints = new ArrayList<>();
    private final List<Bound> bounds = new ArrayList<>();
    private final boolean irreducible;
    private final List<String> emulations;
    private final Assurance assurance;
    private final List<String> lines;

    Conflict(Snapshot snapshot, ConflictSearch.Finding finding, List<String> emulations, Assurance assurance) {
        for (ConflictSearch.Member member : finding.members()) {
            if (member instanceof ConflictSearch.ColumnPart part) {
                bounds.add(new Bound(snapshot.variable(part.column()), part.kind()));
            } else if (member instanceof ConflictSearch.LinearRow row) {
                constraints.add(new Constraint(
                        snapshot.model(), snapshot.program().rows().ids()[row.position()]));
            } else if (member instanceof ConflictSearch.Nonlinear nonlinear) {
                constraints.add(
                        new Constraint(snapshot.model(), nonlinear.structure().id()));
            }
        }
        constraints.sort(Comparator.comparingInt(Constraint::id));
        bounds.sort(Comparator.comparingInt(bound -> bound.variable().id()));
        this.irreducible = finding.irreducible();
        this.emulations = List.copyOf(emulations);
        this.assurance = assurance;
        this.lines = Stream.concat(
                        constraints.stream().map(Constraint::toString),
                        bounds.stream().map(Bound::toString))
                .toList();
    }

    public List<Constraint> constraints() {
        return Collections.unmodifiableList(constraints);
    }

    public List<Bound> bounds() {
        return Collections.unmodifiableList(bounds);
    }

    /** Whether leaving out any one member makes the rest feasible. False if the search was cut short. */
    public boolean isIrreducible() {
        return irreducible;
    }

    /** What the framework did in the backend's place. */
    public List<String> emulations() {
        return emulations;
    }

    /** What it rests on that the members cannot all hold, and which backends were found at fault in the search. */
    public Assurance assurance() {
        return assurance;
    }

    /** One line for each member, as it stood when the conflict was found. */
    @Override
    public String toString() {
        return String.join("\n", lines);
    }

    /** A part of a variable's domain. */
    public enum Kind {
        LOWER,
        UPPER,
        INTEGRALITY,
        /** That it is zero or within its range. */
        SEMI_CONTINUITY
    }

    /** A part of a variable's domain that belongs to the conflict. */
    public record Bound(Variable variable, Kind kind) {
        @Override
        public String toString() {
            Domain domain = variable.domain();
            return switch (kind) {
                case LOWER -> variable + " >= " + Numbers.format(domain.lower());
                case UPPER -> variable + " <= " + Numbers.format(domain.upper());
                case INTEGRALITY -> variable + " is integer";
                case SEMI_CONTINUITY -> variable + " is " + Domain.semiContinuous(domain.lower(), domain.upper());
            };
        }
    }
}
