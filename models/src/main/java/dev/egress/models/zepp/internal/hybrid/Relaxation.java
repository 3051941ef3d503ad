package dev.egress.models.zepp.internal.hybrid;

import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import java.util.Map;

/** A choice among classes of routes, whose bound holds for all plans. */
interface Relaxation {
    ClassChoice choice();

    Result solve(SolveOptions limits);

    /** For each class that sends vehicles, how many are safe in each step. */
    Map<RouteClass, double[]> arrivals(Point solution);
}
