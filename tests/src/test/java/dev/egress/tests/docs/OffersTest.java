package dev.egress.tests.docs;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.modeling.Model;
import dev.egress.modeling.Result;
import dev.egress.modeling.Separator;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.Status;
import dev.egress.modeling.Variables;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The manual's separator that offers solutions. */
class OffersTest {
    @Test
    void theExampleFindsTheBestSetOfJobs() {
        // tutorial begins
        record Job(String name, int duration, int due, int profit) {}
        List<Job> byDueDate =
                List.of(new Job("a", 3, 4, 5), new Job("b", 2, 4, 4), new Job("c", 4, 7, 7), new Job("d", 3, 9, 3));

        Model model = new Model("orders");
        Variables<Job> accept = model.binaries("accept", byDueDate);
        model.maximize(sum(byDueDate, job -> accept.get(job).times(job.profit())));
        model.lazyConstraints(Separator.offering((point, offers) -> {
            List<Job> chosen = byDueDate.stream()
                    .filter(job -> point.isOne(accept.get(job)))
                    .toList();
            int time = 0;
            for (int at = 0; at < chosen.size(); at++) {
                Job job = chosen.get(at);
                time += job.duration();
                if (time > job.due()) {
                    offers.accept(Map.of(accept.get(job), 0.0)); // the same point without the late job
                    return List.of(sum(chosen.subList(0, at + 1), accept::get).le(at));
                }
            }
            return List.of();
        }));
        Result result = Solvers.named("highs").solve(model);
        // tutorial ends

        // Jobs a and b exclude each other, and a, c and d together end at 10, which is too late.
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isEqualTo(4 + 7 + 3);
    }

    @Test
    void thePageShowsThatCode() throws IOException {
        assertThat(Manual.blocks(Manual.DOCS.resolve("modelling.md"), "java"))
                .contains(Manual.tutorialsIn("OffersTest").get(0));
    }
}
