package dev.egress.plugin;

import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import java.util.Map;
import java.util.function.Function;

/**
 * An instance that is itself one model, so that a certificate about the model is one about the instance.
 *
 * @param valuesOf gives the values of a plan that passed its check; a variable that is left out is zero
 */
public record ModelView<P>(Model model, Function<P, Map<Variable, Double>> valuesOf, Function<Point, P> planOf) {}
