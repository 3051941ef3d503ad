package dev.egress.models.overtime;

import dev.egress.modeling.InputException;
import dev.egress.plugin.study.Grid;
import dev.egress.plugin.study.Instances;
import dev.egress.plugin.study.Paper;
import dev.egress.plugin.study.Study;
import dev.egress.plugin.study.Trial;
import dev.egress.plugin.study.Trials;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** What the studies of papers whose instances are not published share. */
final class GeneratedPaper {
    private GeneratedPaper() {}

    static Paper of(String name, String citation, Function<Paper.Request, Study> study) {
        return new Paper(name, citation, request -> {
            if (request.data().isPresent()) {
                throw new InputException("the paper's instances are not published, so '" + name + "' takes no --data");
            }
            return study.apply(request);
        });
    }

    static Instances instances(String problem, Grid parameters, int seeds) {
        return new Instances.Generated(
                problem, parameters, LongStream.rangeClosed(1, seeds).boxed().toList());
    }

    /** On the instances with these parameters. */
    static List<Trial> runs(List<Trial> trials, String method, Grid parameters) {
        return trials.stream()
                .filter(trial -> trial.method().equals(method)
                        && trial.variation()
                                .containsAll(parameters.combinations().get(0)))
                .toList();
    }

    /** Empty unless all of the runs were proved. */
    static OptionalDouble mean(List<Trial> runs, Function<Trial, OptionalDouble> figure) {
        return runs.stream().allMatch(Trial::isProved) ? Trials.mean(runs, figure) : OptionalDouble.empty();
    }

    /** The networks of one seed share their random numbers, so they give one observation. NaN marks a seed that gives none. */
    static Function<List<Trial>, List<Double>> perSeed(ToDoubleFunction<List<Trial>> figure) {
        return trials -> Trials.bySeed(trials).stream()
                .map(figure::applyAsDouble)
                .filter(Double::isFinite)
                .toList();
    }
}
