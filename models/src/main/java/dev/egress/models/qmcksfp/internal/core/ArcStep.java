package dev.egress.models.qmcksfp.internal.core;

/** An arc at the step at which it is entered. */
public record ArcStep(int arc, int step) {
    public static ArcStep of(FlowPath path, int leg, int departure) {
        return new ArcStep(path.arc(leg), departure + path.offset(leg));
    }

    @Override
    public String toString() {
        return arc + "," + step;
    }
}
