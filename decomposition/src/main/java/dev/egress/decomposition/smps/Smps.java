package dev.egress.decomposition.smps;

import dev.egress.decomposition.stochastic.Distribution;
import dev.egress.decomposition.stochastic.Outlook;
import dev.egress.decomposition.stochastic.TwoStageProgram;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Variable;
import dev.egress.modeling.io.TextFiles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stochastic program read from a core, a time and a stoch file. The random parts are discrete. */
public final class Smps {
    /** Past this, a program must be sampled. */
    private static final long MOST_LISTED = 100_000;

    private final Core core;
    private final List<Factor> parts;
    private final List<List<Outlook<Changes>>> factors;

    /** A scenario: the entries of the core that it replaces. */
    public static final class Changes {
        final Map<Core.Entry, Double> values;

        Changes(Map<Core.Entry, Double> values) {
            this.values = values;
        }

        static Changes merged(List<Changes> parts) {
            Map<Core.Entry, Double> all = new LinkedHashMap<>();
            parts.forEach(part -> all.putAll(part.values));
            return new Changes(all);
        }

        /** The sum of the differences in the entries that both replace, for scenario reduction. */
        public double distanceTo(Changes other) {
            return values.entrySet().stream()
                    .mapToDouble(entry ->
                            Math.abs(entry.getValue() - other.values.getOrDefault(entry.getKey(), entry.getValue())))
                    .sum();
        }
    }

    private Smps(Core core, List<Factor> parts) {
        this.core = core;
        this.parts = parts;
        this.factors = parts.stream().map(Factor::outlooks).toList();
    }

    public static Smps read(Path coreFile, Path timeFile, Path stochFile) {
        Core core = TextFiles.withinMemory(coreFile + " with " + timeFile, () -> new Core(coreFile, timeFile));
        return TextFiles.withinMemory(
                stochFile.toString(), () -> new Smps(core, new StochReader(core, stochFile).read()));
    }

    public int stages() {
        return core.periods().count();
    }

    /** The program, if it has two stages. */
    public TwoStageProgram<Changes> program() {
        if (stages() != 2) {
            throw new InputException(core.name() + " has " + stages() + " stages, so it is no two-stage program");
        }
        return TwoStageProgram.of(core.name(), model -> {
            @Nullable Variable[] first = core.noCopies();
            model.setObjective(core.sense(), core.addStage(model, 0, first, new Changes(Map.of()), ""));
            return (changes, tag) -> core.addStage(model, 1, first.clone(), changes, tag);
        });
    }

    /** The program with any number of stages. */
    public MultiStageSmps inStages() {
        return new MultiStageSmps(core, parts);
    }

    /** How many scenarios there are, which may be astronomically many. */
    public double scenarioCount() {
        return factors.stream().mapToDouble(List::size).reduce(1, (product, size) -> product * size);
    }

    /** Every scenario, with its probability as the file gives it, even if those do not add up to exactly 1. */
    public List<Outlook<Changes>> scenarios() {
        if (scenarioCount() > MOST_LISTED) {
            throw new InputException(String.format(
                    Locale.ROOT, "%s has %.3g scenarios, too many to list; sample some", core.name(), scenarioCount()));
        }
        List<Outlook<Changes>> all = List.of(new Outlook<>(new Changes(Map.of()), 1));
        for (List<Outlook<Changes>> factor : factors) {
            all = all.stream()
                    .flatMap(earlier -> factor.stream()
                            .map(choice -> new Outlook<>(
                                    Changes.merged(List.of(earlier.scenario(), choice.scenario())),
                                    earlier.probability() * choice.probability())))
                    .toList();
        }
        return all;
    }

    /** One dimension for each independent entry or block. */
    public Distribution<Changes> distribution() {
        return new Distribution<>(
                factors.size(),
                uniforms -> Changes.merged(IntStream.range(0, uniforms.length)
                        .mapToObj(at -> pick(factors.get(at), uniforms[at]))
                        .toList()));
    }

    private static Changes pick(List<Outlook<Changes>> choices, double uniform) {
        double left =
                uniform * choices.stream().mapToDouble(Outlook::probability).sum();
        for (Outlook<Changes> choice : choices) {
            left -= choice.probability();
            if (left < 0) {
                return choice.scenario();
            }
        }
        return choices.get(choices.size() - 1).scenario();
    }
}
