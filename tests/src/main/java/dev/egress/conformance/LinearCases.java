package dev.egress.conformance;

import static dev.egress.modeling.Capability.BASIS;
import static dev.egress.modeling.Capability.CONTINUOUS_VARIABLES;
import static dev.egress.modeling.Capability.DUALS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.modeling.BasisStatus;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sense;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.UnsupportedFeatureException;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Statuses, duals, rays and bases of linear programs. */
final class LinearCases {
    private LinearCases() {}

    static void addTo(Suite suite) {
        suite.add(
                "duals are the objective's slopes in either sense",
                LinearCases::knownDuals,
                CONTINUOUS_VARIABLES,
                DUALS);
        suite.addSeeded(
                "every answer has its proof: strong duality, a Farkas ray or a direction",
                200,
                (solver, random) -> {
                    Model model = Samples.linear(random);
                    Proofs.assertProven(solver, model, solver.solve(model));
                },
                CONTINUOUS_VARIABLES);
        suite.addSeeded(
                "a seed changes no proof",
                30,
                (solver, random) -> {
                    Model model = Samples.linear(random);
                    Proofs.assertProven(
                            solver,
                            model,
                            solver.solve(model, SolveOptions.builder().seed(7).build()));
                },
                CONTINUOUS_VARIABLES);
        suite.add("infeasible beats unbounded", LinearCases::infeasibleWithADirection, CONTINUOUS_VARIABLES);
        suite.add("an empty model has its constant as optimum", LinearCases::empty);
        suite.add("bounds alone make a model", LinearCases::withoutRows, CONTINUOUS_VARIABLES);
        suite.addSeeded("a basis agrees with the solution", 60, LinearCases::basisAgrees, CONTINUOUS_VARIABLES, BASIS);
        if (!suite.has(CONTINUOUS_VARIABLES)) {
            suite.add("a continuous variable is refused, not rounded", LinearCases::refusesContinuous);
        }
    }

    private static void knownDuals(Solver solver) {
        for (Sense sense : Sense.values()) {
            int sign = -sense.sign();
            Model model = new Model("plant");
            Variable doors = model.nonNegative("doors");
            Variable windows = model.nonNegative("windows");
            Variable gates = model.nonNegative("gates");
            Constraint frames = model.add("frames", doors.le(4));
            Constraint wood = model.add("wood", windows.times(-2).minus(gates).ge(-12));
            Constraint glass = model.add(
                    "glass", doors.times(3).plus(windows.times(2)).plus(gates).between(1, 18));
            model.setObjective(
                    sense,
                    doors.times(3).plus(windows.times(5)).plus(gates).plus(4).times(sign));

            Result result = solver.solve(model);

            Suite.assertOptimum(result, 40 * sign);
            Suite.assertClose(result.value(doors), 2);
            Suite.assertClose(result.dual(frames), 0);
            Suite.assertClose(result.dual(wood), -1.5 * sign);
            Suite.assertClose(result.dual(glass), sign);
            Suite.assertClose(result.reducedCost(gates), -1.5 * sign);
        }
    }

    private static void infeasibleWithADirection(Solver solver) {
        Model model = new Model("both");
        Variable x = model.nonNegative("x");
        Variable y = model.nonNegative("y");
        model.add("ahead", x.minus(y).ge(1));
        model.add("behind", y.minus(x).ge(1));
        model.maximize(x.plus(y));
        Result result = solver.solve(model);
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        Proofs.assertProven(solver, model, result);
        assertThatThrownBy(() -> result.value(x))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("infeasible");
    }

    private static void empty(Solver solver) {
        Model model = new Model("empty");
        model.maximize(Expressions.constant(7));
        Suite.assertOptimum(solver.solve(model), 7);
        model.add("impossible", Expressions.constant(1).le(0));
        assertThat(solver.solve(model).status()).isEqualTo(Status.INFEASIBLE);
    }

    private static void withoutRows(Solver solver) {
        Model model = new Model("box");
        Variable x = model.continuous("x", -2, 5);
        model.minimize(x.times(3));
        Suite.assertOptimum(solver.solve(model), -6);
        x.setBounds(Double.NEGATIVE_INFINITY, 5);
        assertThat(solver.solve(model).status()).isEqualTo(Status.UNBOUNDED);
        x.setBounds(6, 5);
        assertThat(solver.solve(model).status()).isEqualTo(Status.INFEASIBLE);
    }

    private static void basisAgrees(Solver solver, Random random) {
        Model model = Samples.linear(random);
        Result result = solver.solve(model);
        if (result.status() != Status.OPTIMAL) {
            assertThat(result.hasBasis()).isFalse();
            return;
        }
        List<BasisStatus> statuses = new ArrayList<>();
        for (Variable variable : model.variables()) {
            statuses.add(result.basis().status(variable));
            assertAt(
                    result.basis().status(variable),
                    result.value(variable),
                    variable.domain().lower(),
                    variable.domain().upper());
        }
        for (Constraint constraint : model.constraints()) {
            Relation row = (Relation) constraint.condition();
            statuses.add(result.basis().status(constraint));
            assertAt(result.basis().status(constraint), result.value(row.expression()), row.lower(), row.upper());
        }
        assertThat(Collections.frequency(statuses, BasisStatus.BASIC))
                .isEqualTo(model.constraints().size());
    }

    private static void assertAt(BasisStatus status, double value, double lower, double upper) {
        if (status == BasisStatus.AT_LOWER || status == BasisStatus.AT_UPPER) {
            Suite.assertClose(value, status == BasisStatus.AT_LOWER ? lower : upper);
        }
    }

    private static void refusesContinuous(Solver solver) {
        Model model = new Model("half");
        model.maximize(model.continuous("share", 0, 0.5));
        assertThatThrownBy(() -> solver.solve(model))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContainingAll(solver.name().replace(":raw", ""), "share");
    }
}
