package dev.egress.models.hurricane.internal.core;

import dev.egress.instances.internal.hurricane.Sighting;
import dev.egress.modeling.SolverException;
import java.util.List;
import java.util.function.Function;

/** A policy that can be tried on any storms. Its solves throw a {@link SolverException} if a limit stops them. */
public record Player(String name, Function<List<List<Sighting>>, List<Played>> play) {
    public static Player stormByStorm(String name, Function<List<Sighting>, Played> play) {
        return new Player(name, storms -> storms.stream().map(play).toList());
    }
}
