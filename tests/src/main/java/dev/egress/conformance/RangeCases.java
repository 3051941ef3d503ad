package dev.egress.conformance;

import static dev.egress.modeling.Capability.BASIS;
import static dev.egress.modeling.Capability.CONTINUOUS_VARIABLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.egress.modeling.BasisStatus;
import dev.egress.modeling.Constraint;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Result;
import dev.egress.modeling.Sensitivity;
import dev.egress.modeling.Sensitivity.Range;
import dev.egress.modeling.Session;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/**
 * The ranges that follow from a backend's basis, confirmed by solving again just inside and just outside each.
 *
 * <p>Inside, the optimum must be the one that the solution or the duals predict. Outside, it need not change at a degenerate
 * vertex, so the basis itself is put to the solver. It is primal feasible if and only if the model has a solution with all that is
 * not basic held in place. It is dual feasible if and only if the model is bounded with no other limits than those that hold these.
 */
final class RangeCases {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double STEP = 0.01;
    private static final double FAR = 100;

    private RangeCases() {}

    static void addTo(Suite suite) {
        suite.add("ranges are a textbook's, in any units", RangeCases::textbook, CONTINUOUS_VARIABLES, BASIS);
        suite.addSeeded(
                "a basis is optimal within its ranges, and not outside",
                6,
                (solver, random) -> confirm(solver, withOptimum(solver, random)),
                CONTINUOUS_VARIABLES,
                BASIS);
        suite.addSeeded(
                "so is a degenerate one",
                6,
                (solver, random) -> confirm(solver, degenerate(solver, random)),
                CONTINUOUS_VARIABLES,
                BASIS);
        if (!suite.has(BASIS)) {
            suite.add("without a basis there are no ranges", RangeCases::refused, CONTINUOUS_VARIABLES);
        }
    }

    /** The Wyndor Glass problem of Hillier and Lieberman's Introduction to Operations Research. */
    private static void textbook(Solver solver) {
        for (double unit : new double[] {1, 1e3, 1e-3}) {
            Model model = new Model("wyndor");
            Variable doors = model.nonNegative("doors");
            Variable windows = model.nonNegative("windows");
            Expression made = windows.times(unit);
            Constraint first = model.add("first", doors.times(unit).le(4 * unit));
            Constraint second = model.add("second", made.times(2 * unit).le(12 * unit));
            Constraint third = model.add(
                    "third", doors.times(3).plus(made.times(2)).times(1 / unit).le(18 / unit));
            model.maximize(doors.times(3).plus(made.times(5)));

            Sensitivity ranges = solver.solve(model).sensitivity();

            assertRange(ranges.cost(doors), 0, 7.5);
            assertRange(ranges.cost(windows), 2 * unit, INFINITY);
            assertRange(ranges.side(first), 2 * unit, INFINITY);
            assertRange(ranges.side(second), 6 * unit, 18 * unit);
            assertRange(ranges.side(third), 12 / unit, 24 / unit);
        }
    }

    private static void assertRange(Range range, double lower, double upper) {
        assertThat(range.lower()).isCloseTo(lower, withinPercentage(1e-9));
        assertThat(1 / range.upper()).isCloseTo(1 / upper, withinPercentage(1e-9));
    }

    private static void refused(Solver solver) {
        Model model = new Model("plain");
        Variable x = model.nonNegative("x");
        model.add("limit", x.le(3));
        model.maximize(x);
        Result result = solver.solve(model);
        assertThat(result.hasSensitivity()).isFalse();
        assertThatThrownBy(result::sensitivity).hasMessageContaining("without a basis");
    }

    private static Model withOptimum(Solver solver, Random random) {
        while (true) {
            Model model = Samples.linear(random);
            if (solver.solve(model).status() == Status.OPTIMAL) {
                return model;
            }
        }
    }

    /** With more constraints through the optimum than it needs, and a free variable that the objective does not see. */
    private static Model degenerate(Solver solver, Random random) {
        Model model = withOptimum(solver, random);
        Result result = solver.solve(model);
        Expression one = Samples.terms(model.variables(), random);
        Expression other = Samples.terms(model.variables(), random);
        model.add("touching", one.le(result.value(one)));
        model.add("through", other.eq(result.value(other)));
        model.add("loose", model.variable("idle", Domain.free()).plus(one).le(FAR));
        return model;
    }

    /** A variable or a constraint: what it keeps between which limits, and where the basis has it. */
    private record Member(Relation limits, BasisStatus status, double dual, Range ofLower, Range ofUpper) {
        boolean isFixed() {
            return limits.lower() == limits.upper();
        }

        Member withLimit(boolean upper, double limit) {
            Relation moved = limits.expression()
                    .between(upper && !isFixed() ? limits.lower() : limit, upper || isFixed() ? limit : limits.upper());
            return new Member(moved, status, dual, ofLower, ofUpper);
        }

        Relation heldInPlace(Result result) {
            return switch (status) {
                case BASIC -> limits;
                case AT_LOWER -> limits.expression().eq(limits.lower());
                case AT_UPPER -> limits.expression().eq(limits.upper());
                case FREE -> limits.expression().eq(result.value(limits.expression()));
            };
        }

        Relation limitInUse() {
            boolean held = status != BasisStatus.BASIC && isFixed();
            return limits.expression()
                    .between(
                            held || status == BasisStatus.AT_LOWER ? limits.lower() : -INFINITY,
                            held || status == BasisStatus.AT_UPPER ? limits.upper() : INFINITY);
        }
    }

    private static List<Member> members(Model model, Result result) {
        Sensitivity ranges = result.sensitivity();
        List<Member> members = new ArrayList<>();
        for (Variable variable : model.variables()) {
            members.add(new Member(
                    variable.between(
                            variable.domain().lower(), variable.domain().upper()),
                    result.basis().status(variable),
                    result.reducedCost(variable),
                    ranges.lowerBound(variable),
                    ranges.upperBound(variable)));
        }
        for (Constraint constraint : model.constraints()) {
            members.add(new Member(
                    (Relation) constraint.condition(),
                    result.basis().status(constraint),
                    result.dual(constraint),
                    ranges.lowerSide(constraint),
                    ranges.upperSide(constraint)));
        }
        return members;
    }

    /** A value just inside or just outside one end of a range. */
    private record Trial(double value, boolean inside) {
        static List<Trial> around(Range range) {
            double width = range.upper() - range.lower();
            List<Trial> trials = new ArrayList<>();
            for (int outwards : new int[] {-1, 1}) {
                double end = outwards < 0 ? range.lower() : range.upper();
                double otherEnd = outwards < 0 ? range.upper() : range.lower();
                if (Double.isInfinite(end)) {
                    trials.add(new Trial((Double.isFinite(otherEnd) ? otherEnd : 0) + outwards * FAR, true));
                } else {
                    double step = STEP * Math.max(1, Math.abs(end));
                    trials.add(new Trial(end - outwards * Math.min(step, width / 2), true));
                    trials.add(new Trial(end + outwards * step, false));
                }
            }
            return trials;
        }
    }

    private static void confirm(Solver solver, Model model) {
        Result result = solver.solve(model);
        List<Member> members = members(model, result);
        try (Restatement again = new Restatement(solver, model)) {
            for (Variable variable : model.variables()) {
                Range range = result.sensitivity().cost(variable);
                assertThat(variable.cost()).isBetween(range.lower(), range.upper());
                for (Trial trial : Trial.around(range)) {
                    Expression objective = model.objective().plus(variable.times(trial.value() - variable.cost()));
                    if (trial.inside()) {
                        Suite.assertOptimum(again.solve(members, Member::limits, objective), result.value(objective));
                    }
                    assertThat(again.solve(members, Member::limitInUse, objective)
                                    .status())
                            .as("cost of %s in %s, at %s, of%n%s", variable, range, trial, model)
                            .isEqualTo(trial.inside() ? Status.OPTIMAL : Status.UNBOUNDED);
                }
            }
            for (int at = 0; at < members.size(); at++) {
                confirmLimit(again, result, members, at, false);
                confirmLimit(again, result, members, at, true);
            }
        }
    }

    private static void confirmLimit(Restatement again, Result result, List<Member> members, int at, boolean upper) {
        Member member = members.get(at);
        Relation limits = member.limits();
        Range range = upper ? member.ofUpper() : member.ofLower();
        double present = upper ? limits.upper() : limits.lower();
        assertThat(present).isBetween(range.lower(), range.upper());
        Expression objective = again.original.objective();
        for (Trial trial : Trial.around(range)) {
            Relation held = member.status() == BasisStatus.FREE ? member.heldInPlace(result) : limits;
            if (!member.isFixed() && (upper ? trial.value() < held.lower() : trial.value() > held.upper())) {
                assertThat(trial.inside())
                        .as("the limits contradict each other within %s", range)
                        .isFalse();
                continue;
            }
            List<Member> moved = new ArrayList<>(members);
            moved.set(at, member.withLimit(upper, trial.value()));
            if (trial.inside()) {
                boolean binds =
                        member.isFixed() || member.status() == (upper ? BasisStatus.AT_UPPER : BasisStatus.AT_LOWER);
                double change = binds ? member.dual() * (trial.value() - present) : 0;
                Suite.assertOptimum(again.solve(moved, Member::limits, objective), result.objective() + change);
            }
            assertThat(again.solve(moved, each -> each.heldInPlace(result), objective)
                            .status())
                    .as(
                            "%s limit of %s in %s, at %s, of%n%s",
                            upper ? "upper" : "lower", limits, range, trial, again.original)
                    .isEqualTo(trial.inside() ? Status.OPTIMAL : Status.INFEASIBLE);
        }
    }

    /** A copy of the model, to be solved with other limits and costs. */
    private static final class Restatement implements AutoCloseable {
        private final Model original;
        private final Model copy;
        private final Session session;

        Restatement(Solver solver, Model original) {
            this.original = original;
            this.copy = original.copy();
            this.session = solver.open(copy);
        }

        Result solve(List<Member> members, Function<Member, Relation> limitsOf, Expression objective) {
            var limits = members.stream().map(limitsOf).iterator();
            for (Variable variable : copy.variables()) {
                Relation next = limits.next();
                variable.setBounds(next.lower(), next.upper());
            }
            for (Constraint constraint : copy.constraints()) {
                Relation next = limits.next();
                constraint.setBounds(next.lower(), next.upper());
            }
            copy.setObjective(original.sense(), copy.counterpart(objective));
            return session.solve(SolveOptions.DEFAULTS);
        }

        @Override
        public void close() {
            session.close();
        }
    }
}
