package dev.egress.instances.endpptc;

/**
 * One direction of a road, in cells that a free vehicle passes in one period each.
 *
 * @param road its place among the instance's roads
 * @param lanes its own; more are contraflow
 * @param flowPerLane the vehicles that can enter or leave a cell in a period
 * @param roomPerLane the vehicles that a jammed cell holds
 */
public record Link(
        int road,
        boolean reversed,
        String from,
        String to,
        int cells,
        int lanes,
        int mostLanes,
        double flowPerLane,
        double roomPerLane) {
    public boolean opposes(Link other) {
        return road == other.road && reversed != other.reversed;
    }

    @Override
    public String toString() {
        return from + "->" + to;
    }
}
