package dev.egress.experiments.internal;

import static java.util.Objects.requireNonNull;

import dev.egress.modeling.InputException;
import dev.egress.modeling.io.TextFiles;
import dev.egress.plugin.Problem;
import dev.egress.plugin.Problems;
import dev.egress.plugin.Setting;
import dev.egress.plugin.study.Instances;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an experiment's globs and grids into instance files. */
final class Subjects {
    private final CampaignFolder folder;

    /**
     * One instance.
     *
     * @param name null for a user's file, which is named after its path
     */
    record Found(
            Instances origin,
            @Nullable String name,
            Path file,
            @Nullable String problem,
            List<Setting> overrides,
            List<Setting> variation) {}

    Subjects(CampaignFolder folder) {
        this.folder = folder;
    }

    List<Found> of(Instances entry) {
        List<Found> found = new ArrayList<>();
        if (entry instanceof Instances.Matching matching) {
            for (Path file : Globs.matching(matching.folder(), matching.glob())) {
                Path absolute = file.toAbsolutePath().normalize();
                // A wide glob must not take a campaign's own results for instances.
                if (!absolute.startsWith(folder.root().toAbsolutePath().normalize())) {
                    matching.overrides()
                            .combinations()
                            .forEach(overrides -> found.add(
                                    new Found(entry, null, absolute, matching.problem(), overrides, overrides)));
                }
            }
            if (found.isEmpty()) {
                throw new InputException("'" + matching.glob() + "' matches only files in the campaign's own folder");
            }
        } else if (entry instanceof Instances.Given given) {
            Path file = save(given.json());
            given.overrides()
                    .combinations()
                    .forEach(overrides -> found.add(new Found(entry, given.label(), file, null, overrides, overrides)));
        } else if (entry instanceof Instances.Generated generated) {
            Problem<?, ?> problem = Problems.named(generated.problem());
            for (List<Setting> parameters : generated.parameters().combinations()) {
                for (long seed : generated.seeds()) {
                    List<Setting> variation = Stream.concat(
                                    parameters.stream(), Stream.of(new Setting("seed", Long.toString(seed))))
                            .toList();
                    found.add(new Found(
                            entry,
                            problem.name(),
                            save(Problems.generate(problem, seed, parameters)),
                            null,
                            List.of(),
                            variation));
                }
            }
        }
        return found;
    }

    /** Named by its content, so that a changed campaign never alters a file that a queued run is to read. */
    private Path save(String json) {
        Path file = folder.subfolder("instances")
                .resolve(Storage.shortHash(json) + ".json")
                .toAbsolutePath()
                .normalize();
        TextFiles.write(file, out -> out.write(json));
        return file;
    }

    static Function<Found, Run.Subject> labelling(List<Found> all) {
        Map<Path, String> fileNames = Labels.ofFiles(all.stream()
                .filter(found -> found.name() == null)
                .map(Found::file)
                .collect(Collectors.toSet()));
        Function<Found, Labels.Part> part = found -> new Labels.Part(
                found.name() == null ? requireNonNull(fileNames.get(found.file())) : found.name(), found.variation());
        Function<Labels.Part, String> label =
                Labels.among(all.stream().map(part).toList());
        return found -> new Run.Subject(
                label.apply(part.apply(found)),
                part.apply(found).name(),
                found.variation(),
                found.file().toString());
    }
}
