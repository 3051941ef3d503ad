package dev.egress.plugin.study;

import dev.egress.modeling.InputException;
import dev.egress.plugin.picture.Table;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A paper's experiments, and how their runs compare with what was published. Start from {@link #of}.
 *
 * @param remarks lines for the reader, such as how the experiment departs from the paper's
 * @param published only figures that can be compared with ours
 * @param tables makes any further tables from the finished runs
 * @param furtherExperiments those with other instances, methods or limits than the first
 * @param omissions what of the paper is not built, each with the reason
 */
public record Study(
        Experiment experiment,
        Origin origin,
        List<String> remarks,
        List<Published> published,
        Function<List<Trial>, List<Table>> tables,
        List<Experiment> furtherExperiments,
        List<Claim> claims,
        List<Setup> setups,
        List<String> omissions) {
    public Study {
        remarks = List.copyOf(remarks);
        published = List.copyOf(published);
        furtherExperiments = List.copyOf(furtherExperiments);
        claims = List.copyOf(claims);
        setups = List.copyOf(setups);
        omissions = List.copyOf(omissions);
        List<String> names = Stream.concat(Stream.of(experiment), furtherExperiments.stream())
                .map(Experiment::name)
                .toList();
        if (names.stream().distinct().count() < names.size()) {
            throw new InputException("a study's experiments need different names, but they are " + names);
        }
        for (Setup setup : setups) {
            if (!names.contains(setup.experiment())) {
                throw InputException.unknown("experiment", setup.experiment(), names);
            }
        }
    }

    public Study(
            Experiment experiment,
            Origin origin,
            List<String> remarks,
            List<Published> published,
            Function<List<Trial>, List<Table>> tables) {
        this(experiment, origin, remarks, published, tables, List.of(), List.of(), List.of(), List.of());
    }

    /** The runs of all the experiments make one campaign, and reach the claims and tables together. */
    public static Study of(List<Experiment> experiments, Origin origin, List<Claim> claims, List<Setup> setups) {
        if (experiments.isEmpty()) {
            throw new InputException("a study needs at least one experiment");
        }
        List<Experiment> further = experiments.subList(1, experiments.size());
        return new Study(
                experiments.get(0),
                origin,
                List.of(),
                List.of(),
                trials -> List.of(),
                further,
                claims,
                setups,
                List.of());
    }

    public List<Experiment> experiments() {
        return Stream.concat(Stream.of(experiment), furtherExperiments.stream()).toList();
    }

    public Study withRemarks(List<String> lines) {
        return new Study(experiment, origin, lines, published, tables, furtherExperiments, claims, setups, omissions);
    }

    public Study withPublished(List<Published> figures) {
        return new Study(experiment, origin, remarks, figures, tables, furtherExperiments, claims, setups, omissions);
    }

    public Study withTables(Function<List<Trial>, List<Table>> maker) {
        return new Study(experiment, origin, remarks, published, maker, furtherExperiments, claims, setups, omissions);
    }

    public Study withOmissions(List<String> lines) {
        return new Study(experiment, origin, remarks, published, tables, furtherExperiments, claims, setups, lines);
    }

    /** Whose the instances are. */
    public enum Origin {
        AUTHORS,
        /** Generated anew, so that only trends can be compared with the paper's. */
        REGENERATED,
        /** Neither the authors' own nor generated, such as public road networks. */
        SUBSTITUTED
    }

    /** A figure from the paper, and the way to work out ours, which is empty if the runs do not give it. */
    public record Published(String what, double value, Function<List<Trial>, OptionalDouble> ours) {}
}
