package dev.egress.tests.published;

import static org.assertj.core.api.Assertions.assertThat;

import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.tests.SharedData;
import dev.egress.tests.docs.VehicleRouting;
import dev.egress.tests.docs.VehicleRouting.Leg;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** One of Solomon's instances with some of its customers, and its optimum in tenths. */
public record Solomon(String name, int customers, long optimum) {
    /** Those whose names match, with 25, 50 or 100 customers. */
    public static List<Solomon> matching(String pattern, int customers) {
        int column = 1 + List.of(25, 50, 100).indexOf(customers);
        return SharedData.table("data/solomon/answers.tsv").stream()
                .filter(row -> row.get(0).matches(pattern))
                .map(row -> new Solomon(row.get(0), customers, Math.round(10 * Double.parseDouble(row.get(column)))))
                .toList();
    }

    /** Solves it by the tutorial's program, and replays the routes. */
    public Result solve(Solver solver, SolveOptions limits) throws IOException {
        List<String> lines = Files.readAllLines(SharedData.path("data/solomon/" + name + ".txt"));
        var solved = VehicleRouting.solve(lines, customers, solver, limits);
        if (solved.result().hasSolution()) {
            List<List<Leg>> routes = solved.columns().stream()
                    .map(use -> use.column().content().arcs())
                    .toList();
            String[] fleet = lines.get(4).strip().split("\\s+", -1);
            assertThat(routes).hasSizeLessThanOrEqualTo(Integer.parseInt(fleet[0]));
            routes.forEach(route -> replay(route, Integer.parseInt(fleet[1])));
            assertThat(routes.stream()
                            .flatMap(List::stream)
                            .map(leg -> leg.to().number())
                            .filter(number -> number > 0))
                    .hasSize(customers)
                    .doesNotHaveDuplicates();
            assertThat(routes.stream()
                            .flatMap(List::stream)
                            .mapToDouble(Leg::length)
                            .sum())
                    .isEqualTo(solved.result().objective());
        }
        return solved.result();
    }

    private static void replay(List<Leg> route, int capacity) {
        int at = 0;
        double time = 0;
        for (Leg leg : route) {
            assertThat(leg.from().number()).isEqualTo(at);
            at = leg.to().number();
            time = Math.max(leg.to().ready(), time + leg.from().service() + leg.length());
            assertThat(time).isLessThanOrEqualTo(leg.to().due());
        }
        assertThat(at).isZero();
        assertThat(route.stream().mapToInt(leg -> leg.to().demand()).sum()).isLessThanOrEqualTo(capacity);
    }
}
