package dev.egress.tests.docs;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.egress.modeling.Model;
import dev.egress.modeling.Solver;
import dev.egress.modeling.Solvers;
import dev.egress.modeling.objectives.BestSolutions;
import dev.egress.modeling.objectives.Lexicographic;
import dev.egress.modeling.objectives.Objective;
import dev.egress.modeling.objectives.ParetoFront;
import dev.egress.modeling.objectives.Solution;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class ObjectivesExampleTest {
    @Test
    void theExampleGivesWhatThePageSays() throws IOException {
        // tutorial begins
        record Shelter(String name, int places, int rent) {}
        var shelters =
                List.of(new Shelter("hall", 70, 3), new Shelter("school", 100, 6), new Shelter("arena", 110, 11));
        var model = new Model("shelters");
        var open = model.binaries("open", shelters);
        model.add("budget", sum(shelters, s -> open.get(s).times(s.rent())).le(15));
        Objective places =
                Objective.maximize("places", sum(shelters, s -> open.get(s).times(s.places())));
        Objective rent =
                Objective.minimize("rent", sum(shelters, s -> open.get(s).times(s.rent())));
        Solver highs = Solvers.named("highs");

        List<Objective> order = List.of(places.withRelativeTolerance(0.1), rent);
        Solution pick = Lexicographic.solve(model, order, highs).solution();
        ParetoFront front = ParetoFront.solve(model, places, rent, highs);
        model.maximize(places.expression());
        BestSolutions best = BestSolutions.solve(model, open, 3, highs);
        // tutorial ends

        assertThat(shelters.stream().filter(s -> pick.isOne(open.get(s))).map(Shelter::name))
                .containsExactly("hall", "school");
        assertThat(front.solutions())
                .extracting(point -> point.value(places), point -> point.value(rent))
                .containsExactly(
                        tuple(180.0, 14.0), tuple(170.0, 9.0), tuple(100.0, 6.0), tuple(70.0, 3.0), tuple(0.0, 0.0));
        assertThat(best.solutions()).extracting(point -> point.value(places)).containsExactly(180.0, 170.0, 110.0);
        assertThat(Manual.DOCS.resolve("objectives.md"))
                .content(StandardCharsets.UTF_8)
                .contains(Manual.tutorialsIn("ObjectivesExampleTest"));
    }
}
