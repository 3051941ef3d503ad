package dev.egress.modeling.robust;

import dev.egress.limits.Checkpoint;
import dev.egress.modeling.InputException;
import dev.egress.modeling.backend.AffineFunction;
import dev.egress.modeling.internal.conic.QuadraticForm;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/** Checks and factors a covariance matrix. */
final class Covariance {
    /** The most by which a correlation may differ from its mirror image. */
    private static final double SYMMETRY = 1e-9;

    private Covariance() {}

    /** Vectors whose outer products add up to the matrix. There are as many as its rank. */
    static <K> List<Realisation> factors(
            UncertainParameters<K> parameters, ToDoubleBiFunction<? super K, ? super K> covariance) {
        List<K> keys = parameters.keys();
        List<UncertainParameter> members = keys.stream().map(parameters::get).toList();
        double[] deviations = new double[keys.size()];
        QuadraticForm form = new QuadraticForm();
        for (int row = 0; row < keys.size(); row++) {
            Checkpoint.count(10L * row);
            double variance = covariance.applyAsDouble(keys.get(row), keys.get(row));
            if (!(variance >= 0 && Double.isFinite(variance))) {
                throw new InputException(
                        "the variance of " + members.get(row) + " must be finite and at least 0, not " + variance);
            } else if (variance > 0) {
                form.add(row, row, variance);
            }
            deviations[row] = Math.sqrt(variance);
            for (int column = 0; column < row; column++) {
                double entry = covariance.applyAsDouble(keys.get(row), keys.get(column));
                double mirrored = covariance.applyAsDouble(keys.get(column), keys.get(row));
                double most = deviations[row] * deviations[column];
                if (!(Math.abs(entry) <= most * (1 + SYMMETRY))) {
                    throw new InputException("the covariance matrix is not positive semidefinite: " + members.get(row)
                            + " and " + members.get(column) + " have the covariance " + entry
                            + ", but their variances allow at most " + most);
                } else if (!(Math.abs(entry - mirrored) <= SYMMETRY * most)) {
                    throw new InputException("the covariance matrix is not symmetric: " + members.get(row) + " and "
                            + members.get(column) + " have both " + entry + " and " + mirrored);
                } else if (entry != 0) {
                    form.add(row, column, entry + mirrored);
                }
            }
        }
        return form
                .asSquares()
                .orElseThrow(() -> new InputException("the covariance matrix of " + members.get(0)
                        + ", ... is not positive semidefinite: it gives some weighted sum a negative variance"))
                .stream()
                .map(factor -> vectorOf(factor, members))
                .toList();
    }

    private static Realisation vectorOf(AffineFunction factor, List<UncertainParameter> members) {
        Map<UncertainParameter, Double> values = new LinkedHashMap<>();
        for (int at = 0; at < factor.columns().length; at++) {
            values.put(members.get(factor.columns()[at]), factor.values()[at]);
        }
        return new Realisation(values);
    }
}
