package dev.egress.models.rates.internal.study;

import dev.egress.plugin.study.Choice;
import dev.egress.plugin.study.Experiment;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.RunLimits;
import dev.egress.plugin.study.Setup;
import dev.egress.plugin.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The paper's experiment on its 180 general instances, with our default beside its methods. */
public final class RateStudy {
    public static final Paper PAPER = new Paper(
            "artigues-rates",
            "C. Artigues, E. Hébrard, A. Quilliot and H. Toussaint, The continuous time-resource"
                    + " trade-off scheduling problem with time windows",
            request -> new RateStudy(request).study());

    private static final List<Family> TINY = List.of(new Family(1, 2, 1, 0, 0, 0), new Family(2, 2, 2, 0, 0, 0));
    private static final String CPLEX = "CPLEX 12.8 on 1 thread";
    private static final int HOUR = 3600;

    private static final List<String> REMARKS = List.of(
            "The method core is ours. Its margin stands for the optimum, or for the best known where it has no proof.",
            "The others are the paper's, and get no plan or cut of core. Each starts from the least margin that an activity has alone"
                    + " as its bound, and insertion follows the authors' program where that does more than the paper prints.",
            "Below the full tier, the two exact methods meet on the smallest families, with far less time than the paper's hour.",
            "Files with the same content are run once. In the archive, two of gen2_15_2 are copies from gen1_15_2.",
            "The authors' figures for each instance come from " + AuthorsAnswers.FILE
                    + " in the data folder, if it is there.");

    private static final List<String> OMISSIONS = List.of(
            "The 108 evacuation instances of Tables 2 to 7 are not in the authors' archive, and the paper only cites their generator.",
            "The constraint program behind Table 7 is only cited. A time-indexed integer program stands in for it.",
            "The polynomial algorithms of Theorem 2 have no methods of their own, since the exact methods take those cases too.",
            "Table 8, on the precision of the branch-and-bound, is not run, since our copy of the paper lacks its figures.");

    private final Paper.Request request;
    private final List<Family> families;
    private final List<Experiment> experiments = new ArrayList<>();
    private final List<Setup> setups = new ArrayList<>();

    /** So many instances of each family that has at most so many activities, and the seconds of each run. */
    private record Size(int mostActivities, int count, double seconds) {
        static final Size TINY = new Size(15, 1, 20);
        static final Size FULL = new Size(25, 10, HOUR);
    }

    private RateStudy(Paper.Request request) {
        this.request = request;
        this.families = request.tier() == Paper.Tier.TINY && request.data().isEmpty() ? TINY : Family.ALL;
    }

    private Study study() {
        add("optima", List.of(RateClaims.CORE), "highs", size(new Size(15, 4, 3), new Size(25, 10, 8)));
        add("preemptive bound", List.of(RateClaims.PREEMPTIVE), "highs", size(new Size(15, 4, 3), new Size(25, 10, 4)));
        add("insertion", List.of(RateClaims.INSERTION), "highs", size(new Size(15, 3, 4), new Size(25, 7, 20)));
        add(
                "exact methods",
                List.of(RateClaims.CUTS, RateClaims.WINDOWS),
                "scip",
                size(new Size(15, 1, 6), new Size(15, 6, 45)));
        boolean hasDiscreteModel = request.pick(true, false, false, true);
        if (hasDiscreteModel) {
            add("discrete model", List.of(RateClaims.DISCRETE), "highs", request.full() ? Size.FULL : Size.TINY);
        }
        AuthorsAnswers answers = new AuthorsAnswers(request.data());
        return Study.of(
                        experiments,
                        request.data().isPresent() ? Study.Origin.AUTHORS : Study.Origin.REGENERATED,
                        new RateClaims(families, request.tier() != Paper.Tier.QUICK, hasDiscreteModel).all(),
                        setups)
                .withRemarks(REMARKS)
                .withOmissions(OMISSIONS)
                .withTables(trials -> List.of(
                        RateTables.byFamily(families, trials),
                        RateTables.published(),
                        RateTables.byInstance(answers, trials)));
    }

    private Size size(Size quick, Size hour) {
        return request.pick(Size.TINY, quick, hour, Size.FULL);
    }

    private void add(String name, List<Choice> methods, String solver, Size size) {
        List<Family> chosen = families.stream()
                .filter(family -> family.activities() <= size.mostActivities())
                .toList();
        experiments.add(Experiment.of(
                        name,
                        chosen.stream()
                                .map(family -> instances(family, size.count()))
                                .toList())
                .withMethods(methods)
                .withSolvers(List.of(Choice.of(solver)))
                .withLimits(RunLimits.DEFAULTS.withTimeLimit(size.seconds())));
        String theirSolver = methods.contains(RateClaims.DISCRETE) ? "CP Optimizer" : CPLEX;
        setups.add(new Setup(name, sizesOf(chosen), sizesOf(Family.ALL), "180", HOUR + " s", theirSolver));
    }

    private Instances instances(Family family, int count) {
        return request.data()
                .map(folder -> family.filesIn(folder, count))
                .orElseGet(() -> family.generated(families.indexOf(family), families.size(), count));
    }

    private static String sizesOf(List<Family> some) {
        return values(some, Family::activities) + " activities on " + values(some, Family::resources) + " resources";
    }

    private static String values(List<Family> some, Function<Family, Integer> size) {
        return some.stream().map(size).distinct().map(String::valueOf).collect(Collectors.joining(", "));
    }
}
