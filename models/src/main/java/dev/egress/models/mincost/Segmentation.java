package dev.egress.models.mincost;

import dev.egress.networks.FlowNetwork;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The network that separates an object from its background in a cubic image, which stands in for Király and Kovács's scans of a bone. The
 * image is a bright rod with noise. Bright voxels are fed from the source and dark ones feed the sink, and each is joined to its six
 * neighbours by arcs that are the wider the more alike the two are.
 */
final class Segmentation {
    /** The standard deviation of a brightness, which is about one on the axis and zero far from it. */
    private static final double NOISE = 0.2;

    /** The difference in brightness at which an arc has lost about two fifths of its capacity. */
    private static final double CONTRAST = 0.2;

    private final FlowRecipe recipe;
    private final Random random;
    private final int side;
    private final FlowNetwork.Builder builder;

    Segmentation(FlowRecipe recipe, Random random) {
        this.recipe = recipe;
        this.random = random;
        this.side = (int) Math.round(StrictMath.cbrt(recipe.nodes()));
        this.builder = FlowNetwork.builder(sink() + 1);
    }

    int source() {
        return side * side * side;
    }

    int sink() {
        return source() + 1;
    }

    FlowNetwork.Builder arcs() {
        double[] brightness =
                IntStream.range(0, source()).mapToDouble(this::brightness).toArray();
        for (int voxel = 0; voxel < source(); voxel++) {
            double evidence = 2 * brightness[voxel] - 1;
            add(evidence > 0 ? source() : voxel, evidence > 0 ? voxel : sink(), Math.min(1, Math.abs(evidence)));
            for (int stride = 1; stride < source(); stride *= side) {
                if (voxel / stride % side + 1 < side) {
                    double difference = (brightness[voxel] - brightness[voxel + stride]) / CONTRAST;
                    double likeness = StrictMath.exp(-difference * difference / 2);
                    add(voxel, voxel + stride, likeness);
                    add(voxel + stride, voxel, likeness);
                }
            }
        }
        return builder;
    }

    /** It fades from the rod's axis outwards, so that flow must travel far. */
    private double brightness(int voxel) {
        double centre = (side - 1) / 2.0;
        double fromAxis = StrictMath.hypot(voxel % side - centre, voxel / side % side - centre) / side;
        return Math.max(0, 1 - 1.25 * fromAxis) + NOISE * random.nextGaussian();
    }

    /** As in the paper, arcs without capacity are left out. */
    private void add(int tail, int head, double share) {
        long capacity = Math.round(share * recipe.largestCapacity());
        if (capacity > 0) {
            builder.addArc(tail, head, 0, capacity, 1 + random.nextInt(recipe.largestCost()));
        }
    }
}
