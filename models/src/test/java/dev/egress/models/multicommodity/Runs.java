package dev.egress.models.multicommodity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.instances.multicommodity.SharedFlow;
import dev.egress.instances.multicommodity.SharedFlowChecker;
import dev.egress.instances.multicommodity.SharedNetwork;
import dev.egress.instances.overtime.TimeModel;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.networks.ArrivalCurve;
import dev.egress.plugin.Answer;
import dev.egress.plugin.Check;
import dev.egress.plugin.Method;
import dev.egress.plugin.Setting;
import java.util.List;
import org.hipparchus.fraction.BigFraction;

/** Runs a method and replays its plan. */
final class Runs {
    static final Solver SOLVER = Solvers.named("highs");

    private Runs() {}

    record Run(Answer<SharedFlow> answer, SharedFlowChecker replay) {
        BigFraction duration() {
            return replay.horizon().duration();
        }

        double objective() {
            return answer.summary().objective().orElseThrow();
        }

        double bound() {
            return answer.summary().bound().orElseThrow();
        }

        ArrivalCurve arrivals() {
            return replay.deliveries().get(0).arrivals();
        }
    }

    static Method<SharedNetwork, SharedFlow> method(String name) {
        return MulticommodityMethods.all().stream()
                .filter(method -> method.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static Answer<SharedFlow> answer(SharedNetwork instance, String method) {
        return method(method).solve(instance, SOLVER, SolveOptions.DEFAULTS);
    }

    static Run solve(SharedNetwork instance, String method) {
        return replayed(instance, answer(instance, method));
    }

    static Run solve(SharedNetwork instance, String method, double epsilon) {
        return replayed(
                instance,
                method(method)
                        .with(List.of(new Setting("epsilon", Double.toString(epsilon))))
                        .solve(instance, SOLVER, SolveOptions.DEFAULTS));
    }

    static Run replayed(SharedNetwork instance, Answer<SharedFlow> answer) {
        assertThat(answer.notes()).noneMatch(note -> note.contains("did not finish"));
        SharedFlow plan = answer.plan().orElseThrow();
        Check check = new MulticommodityProblem().check(instance, plan);
        assertThat(check.violations()).isEmpty();
        assertThat(answer.summary().objective()).hasValue(check.objective());
        return new Run(answer, SharedFlowChecker.replay(instance, plan));
    }

    static BigFraction optimum(SharedNetwork instance) {
        Run run = solve(instance, "expansion");
        assertThat(run.answer().summary().status()).isEqualTo(Status.OPTIMAL);
        return run.duration();
    }

    static SharedNetwork under(TimeModel time, boolean storage, SharedNetwork instance) {
        return new SharedNetwork(time, storage, instance.budget(), instance.arcs(), instance.commodities());
    }
}
