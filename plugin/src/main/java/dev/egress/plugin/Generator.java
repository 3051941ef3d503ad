package dev.egress.plugin;

import dev.egress.modeling.InputException;
import java.util.List;
import java.util.function.BiFunction;

/** Makes instances from a seed and parameters. */
public final class Generator<I> {
    private final Configured<I, ?> configured;

    private record Configured<I, O extends Record>(O defaults, BiFunction<O, Long, I> recipe) {
        I generate(long seed, List<Setting> settings) {
            O parameters = Json.override(defaults, settings);
            try {
                return recipe.apply(parameters, seed);
            } catch (IllegalArgumentException refusal) {
                throw new InputException(
                        "with seed " + seed + (settings.isEmpty() ? "" : " and " + settings) + ": "
                                + refusal.getMessage(),
                        refusal);
            }
        }
    }

    private Generator(Configured<I, ?> configured) {
        this.configured = configured;
    }

    /** A generator whose parameters are the components of a record. The defaults should give a small instance. */
    public static <I, O extends Record> Generator<I> of(O defaults, BiFunction<O, Long, I> recipe) {
        return new Generator<>(new Configured<>(defaults, recipe));
    }

    public List<Setting> parameters() {
        return Json.settings(configured.defaults());
    }

    public I generate(long seed, List<Setting> settings) {
        return configured.generate(seed, settings);
    }
}
