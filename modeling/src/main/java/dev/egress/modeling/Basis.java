package dev.egress.modeling;

import dev.egress.modeling.backend.SimplexBasis;
import java.util.Arrays;
import java.util.function.Supplier;

/** An optimal simplex basis, from which a later solve of the same model can start. It does not hold the matrix. */
public final class Basis {
    private final Model model;
    private final int[] variableIds;
    private final int[] constraintIds;
    private final SimplexBasis statuses;

    Basis(Snapshot snapshot, SimplexBasis statuses) {
        this.model = snapshot.model();
        this.variableIds = snapshot.program().columns().ids();
        this.constraintIds = snapshot.program().rows().ids();
        this.statuses = statuses;
    }

    public BasisStatus status(Variable variable) {
        Expression.commonOwner(model, variable);
        return statuses.columns()[position(variableIds, variable.id(), variable::name)];
    }

    public BasisStatus status(Constraint constraint) {
        if (constraint.owner() != model) {
            throw model.ownership().foreign(constraint.name(), constraint.owner());
        }
        return statuses.rows()[position(constraintIds, constraint.id(), constraint::name)];
    }

    /**
     * The same statuses for another model of the same size, by the order of its variables and linear constraints. Where the two are
     * alike, as two scenarios are, that is a far better start than none.
     *
     * @throws IllegalArgumentException if the sizes differ
     */
    public Basis transferredTo(Model other) {
        Snapshot snapshot = new Snapshot(other);
        if (snapshot.program().columns().size() != variableIds.length
                || snapshot.program().rows().size() != constraintIds.length) {
            throw new IllegalArgumentException("model '" + other.name() + "' is not of the size of the " + this);
        }
        return new Basis(snapshot, statuses);
    }

    private static int position(int[] ids, int id, Supplier<String> name) {
        int position = Arrays.binarySearch(ids, id);
        if (position < 0) {
            throw new IllegalArgumentException(name.get() + " was not in the linear program that gave this basis");
        }
        return position;
    }

    /** This basis for the model as it is now: newer variables are not basic, and newer constraints are. */
    SimplexBasis alignedWith(Snapshot snapshot) {
        if (snapshot.model() != model) {
            throw snapshot.model().ownership().foreign("the start basis", model);
        }
        return new SimplexBasis(
                align(
                        variableIds,
                        statuses.columns(),
                        snapshot.program().columns().ids(),
                        BasisStatus.AT_LOWER),
                align(constraintIds, statuses.rows(), snapshot.program().rows().ids(), BasisStatus.BASIC));
    }

    private static BasisStatus[] align(int[] oldIds, BasisStatus[] old, int[] newIds, BasisStatus forNew) {
        BasisStatus[] aligned = new BasisStatus[newIds.length];
        int at = 0;
        for (int position = 0; position < newIds.length; position++) {
            while (at < oldIds.length && oldIds[at] < newIds[position]) {
                at++;
            }
            aligned[position] = at < oldIds.length && oldIds[at] == newIds[position] ? old[at] : forNew;
        }
        return aligned;
    }

    private static long countBasic(BasisStatus[] statuses) {
        return Arrays.stream(statuses).filter(BasisStatus.BASIC::equals).count();
    }

    @Override
    public String toString() {
        return "basis of '" + model.name() + "': " + countBasic(statuses.columns()) + " of " + variableIds.length
                + " variables and " + countBasic(statuses.rows()) + " of " + constraintIds.length
                + " constraints are basic";
    }
}
