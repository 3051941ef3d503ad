package dev.egress.models.qmcksfp.internal.paper;

import dev.egress.models.qmcksfp.internal.core.FlowPath;

/** A column of method {@code bp}: a unit that leaves on a path at a step. */
record Departure(FlowPath path, int step) {
    int arrival() {
        return step + path.length();
    }
}
