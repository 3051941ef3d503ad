package dev.egress.models.bep.internal.study;

import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The paper's three experiments and its Appendix D, with our default beside them. */
public final class SearchStudy {
    public static final String SOURCES = "sources";

    public static final Paper PAPER = new Paper(
            "goerigk-bep",
            "M. Goerigk, B. Grün and P. Heßler, Branch and bound algorithms for the bus evacuation problem",
            SearchStudy::study);

    static final String GAPS = "gaps";
    static final String QUALITY = "quality of bounds";
    static final int LAST_SET = 10;

    private static final String TREES = "tree sizes";
    private static final int FIRST_SET = 2;
    private static final int SET_SIZE = 10;
    private static final double THEIR_SECONDS = 900;
    private static final List<Integer> SMALLEST = List.of(FIRST_SET);
    private static final List<Integer> ALL_SETS =
            IntStream.rangeClosed(FIRST_SET, LAST_SET).boxed().toList();

    private SearchStudy() {}

    /** An experiment on the first {@code count} instances of some sets. */
    private record Part(String name, List<Choice> methods, List<Integer> sets, int count, double seconds) {
        Experiment experiment(Paper.Request request) {
            List<Instances> instances = request.data()
                    .map(folder -> List.<Instances>of(new Instances.Matching(folder, "*.json", "bep", Grid.NONE)))
                    .orElseGet(() -> sets.stream().map(this::generated).toList());
            return Experiment.of(name, instances)
                    .withMethods(methods)
                    .withLimits(RunLimits.DEFAULTS.withTimeLimit(seconds));
        }

        /** The seeds run on from set to set, since instances of one seed would share loads. */
        private Instances generated(int set) {
            String size = Integer.toString(set);
            long first = 1L + (long) SET_SIZE * (set - FIRST_SET);
            return new Instances.Generated(
                    "bep",
                    Grid.NONE.with("sources", size).with("sinks", size),
                    LongStream.range(first, first + count).boxed().toList());
        }

        Setup setup(Paper.Request request) {
            boolean trees = name.equals(TREES);
            return new Setup(
                    name,
                    request.data().isPresent()
                            ? "those of the files"
                            : sets.stream()
                                    .map(String::valueOf)
                                    .collect(Collectors.joining(", ", "", " sources and sinks")),
                    trees ? "2 sources and sinks" : "2 to 10 sources and sinks",
                    trees ? "10" : "90",
                    "900 s and 10 GB",
                    "their C++ search and CPLEX 12.4 on 1 thread");
        }
    }

    private static Study study(Paper.Request request) {
        List<Integer> sets = request.pick(SMALLEST, List.of(3, 4, 6), ALL_SETS, ALL_SETS);
        List<Part> parts = new ArrayList<>();
        parts.add(new Part(
                GAPS,
                SearchTables.methods(),
                sets,
                request.pick(1, 2, 6, SET_SIZE),
                request.pick(10.0, 1.5, 8.0, THEIR_SECONDS)));
        parts.add(new Part(
                QUALITY,
                List.of(Contender.ALL_LOWER.method(), Contender.ALL_UPPER.method()),
                request.pick(SMALLEST, ALL_SETS, ALL_SETS, ALL_SETS),
                request.pick(1, 1, SET_SIZE, SET_SIZE),
                request.pick(10.0, 1.0, 3.0, THEIR_SECONDS)));
        if (request.data().isEmpty() && (request.tier() == Paper.Tier.QUICK || request.tier() == Paper.Tier.HOUR)) {
            parts.add(new Part(
                    TREES,
                    List.of(Contender.B3.method(), Contender.ROUNDS.method()),
                    SMALLEST,
                    request.pick(1, 5, SET_SIZE, SET_SIZE),
                    request.pick(10.0, 5.0, 30.0, THEIR_SECONDS)));
        }
        return Study.of(
                        parts.stream().map(part -> part.experiment(request)).toList(),
                        request.data().isPresent() ? Study.Origin.SUBSTITUTED : Study.Origin.REGENERATED,
                        SearchClaims.all(request.full()),
                        parts.stream().map(part -> part.setup(request)).toList())
                .withRemarks(List.of(
                        "The gap is the paper's UB/LB. Gaps depend on the time limit, so the claims test their order, and the"
                                + " published ratios are geometric means over the paper's nine sets.",
                        "The round model runs without our help: it has a round for every load, and no plan but its solver's."
                                + " Where it ends without a plan or a positive bound, the instance is left out of the claims"
                                + " about it, which favours the model.",
                        "The paper does not give its order of nodes. Ours takes the best bound first, plunges, and goes depth"
                                + " first before its memory runs out, where the paper's search stops."))
                .withTables(SearchTables::all)
                .withOmissions(
                        List.of(
                                "Figures 3a, 4a, 5 and 6 are not drawn, since they plot the gaps behind Tables A1, B1, C1 and C3."));
    }

    /** The runs for Table D1. Without an experiment of their own, they are those of the smallest set. */
    static List<Trial> treeRuns(List<Trial> trials) {
        List<Trial> own = Trials.in(TREES, trials);
        return own.isEmpty() ? SearchTables.bySet(Trials.in(GAPS, trials)).getOrDefault(FIRST_SET, List.of()) : own;
    }
}
