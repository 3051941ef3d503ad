package dev.egress.models.multicommodity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.modeling.Basis;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Model;
import dev.egress.modeling.Variable;
import dev.egress.models.multicommodity.internal.core.ExactVertex;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ExactVertexTest {
    @Test
    void onlyAnOptimalBasisGivesAVertex() {
        Model model = new Model("thirds");
        Variable x = model.continuous("x", 0, 1);
        Constraint floor = model.add("floor", x.times(3).ge(1));
        model.minimize(x);
        Basis basis = Runs.SOLVER.solve(model).basis();
        assertThat(ExactVertex.of(model, basis).orElseThrow().value(x)).isEqualTo(new BigFraction(1, 3));

        x.setCost(-1e-12);
        assertThat(ExactVertex.of(model, basis)).as("a tiny gain is left").isEmpty();
        x.setCost(1);
        floor.setBounds(3 + 1e-12, Double.POSITIVE_INFINITY);
        assertThat(ExactVertex.of(model, basis)).as("a bound is just missed").isEmpty();
    }
}
