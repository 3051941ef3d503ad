package dev.egress.models.relief;

import dev.egress.modeling.InputException;
import dev.egress.plugin.study.Claim;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the paper's four studies share: their instances, limits and remarks. */
final class ReliefStudies {
    /** Chosen for the share of evacuation in the cost, as the remarks say, and for nothing else. */
    static final int SIDE = 15_000;

    /** The paper names no gap, and this is its solver's default. */
    static final double CPLEX_GAP = 1e-4;

    static final RunLimits PAPERS_LIMITS = limits(5400, CPLEX_GAP).withMegabytes(8192);

    private static final String CITATION =
            "Y. Yin, J. Wang, F. Chu and D. Wang, Distributionally robust multi-period humanitarian relief network design";

    static final List<Paper> PAPERS = List.of(
            paper("yin-models", "Table 3", ModelsStudy::of),
            paper("yin-algorithms", "Tables 4 and A1", AlgorithmsStudy::of),
            paper("yin-sequential", "Table 5", SequentialStudy::of),
            paper("yin-sweeps", "Figures 3 to 7", SweepsStudy::of));

    private static final List<String> REMARKS = List.of(
            "The paper gives no range for coordinates. Ours lie in a square of side 15,000, which was chosen so that evacuation is"
                    + " 57% of the cost, as in Table 5, and by no other figure. Costs themselves cannot be compared.",
            "Sizes are centres/new shelters/areas. A run is solved if it reaches its gap within the time limit.",
            "The printed model had to be repaired in four places.",
            "Balance (10) gives stock and inflow to closed centres, which may not hold them. Here a centre gets them only when it is open.",
            "(23)-(32) constrain nothing as printed, share multipliers between supplies, and lose the"
                    + " absolute deviations. Here the worst-case CVaR is derived by duality.",
            "Objective (4) leaves out the flows to existing shelters. Here it is that of Theorem 3.5.",
            "The sample-average model's (A28) has the wrong sense, and its (A26) ties all samples to one"
                    + " stock. Here one plan covers all samples but the share that the risk allows.");

    static final String THREE_PERIODS =
            "Instances with three periods. Section 5.1 names one and three, but the tables do not say which they have.";

    private ReliefStudies() {}

    record Size(int centres, int newShelters, int areas) {
        /** Those of section 5.1 that have so many centres. The centres change fastest, and the areas slowest. */
        static List<Size> ofPaper(int... centres) {
            return Stream.of(60, 80, 100, 120)
                    .flatMap(areas -> Stream.of(40, 50, 60)
                            .flatMap(shelters ->
                                    IntStream.of(centres).mapToObj(count -> new Size(count, shelters, areas))))
                    .toList();
        }

        @Override
        public String toString() {
            return centres + "/" + newShelters + "/" + areas;
        }
    }

    /** Instances with the seeds from 1 to {@code count}, which take the sizes in turn. So no two share their draws. */
    record Sample(List<Size> sizes, int count) {
        Sample(Size size, int count) {
            this(List.of(size), count);
        }

        /** Each instance once for every combination of the generator's further parameters. */
        List<Instances> instances(Grid variations) {
            return IntStream.range(0, count)
                    .<Instances>mapToObj(number -> {
                        Size size = sizes.get(number % sizes.size());
                        Grid parameters = variations
                                .with("centres", Integer.toString(size.centres()))
                                .with("newShelters", Integer.toString(size.newShelters()))
                                .with("areas", Integer.toString(size.areas()))
                                .with("side", Integer.toString(SIDE));
                        return new Instances.Generated("relief", parameters, List.of(number + 1L));
                    })
                    .toList();
        }

        /** Its smallest and largest size. */
        String range() {
            Size last = sizes.get(Math.min(count, sizes.size()) - 1);
            return last.equals(sizes.get(0)) ? last.toString() : sizes.get(0) + " to " + last;
        }
    }

    private static Paper paper(String name, String part, Function<Paper.Request, Study> study) {
        return new Paper(name, CITATION + ", " + part, request -> {
            if (request.data().isPresent()) {
                throw new InputException("the paper's instances are not published, so '" + name + "' takes no --data");
            }
            return study.apply(request);
        });
    }

    static RunLimits limits(double seconds, double gap) {
        return RunLimits.DEFAULTS.withTimeLimit(seconds).withGap(gap);
    }

    static Setup setup(String experiment, String ourSizes, String theirSizes, String theirInstances) {
        return new Setup(experiment, ourSizes, theirSizes, theirInstances, "5,400 s", "CPLEX 12.8");
    }

    static Study study(List<Experiment> experiments, List<Claim> claims, List<Setup> setups, String... remarks) {
        return Study.of(experiments, Study.Origin.REGENERATED, claims, setups)
                .withRemarks(Stream.concat(Stream.of(remarks), REMARKS.stream()).toList());
    }
}
