package dev.egress.plugin;

import java.util.List;
import java.util.ServiceLoader;

/**
 * More methods for somebody else's problem, such as a {@linkplain Method#variant variant} of its formulation. It is found by
 * {@link ServiceLoader}, and its methods then serve in every command and campaign as the problem's own do.
 */
public interface MethodProvider<I, P> {
    Problem<I, P> problem();

    List<Method<I, P>> methods();
}
