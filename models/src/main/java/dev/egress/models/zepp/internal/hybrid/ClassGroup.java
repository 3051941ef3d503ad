package dev.egress.models.zepp.internal.hybrid;

import dev.egress.decomposition.benders.Oracle;
import dev.egress.modeling.Point;
import java.util.Map;

/** A Benders subproblem: the most that some classes of routes can save, given their picks. */
interface ClassGroup extends Oracle {
    /** For each class that is picked, how many vehicles are safe in each step. */
    Map<RouteClass, double[]> arrivals(Point solution);
}
