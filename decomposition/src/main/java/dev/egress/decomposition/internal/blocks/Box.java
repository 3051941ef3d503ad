package dev.egress.decomposition.internal.blocks;

/** Bounds on a block's variables. */
record Box(double[] lower, double[] upper) {
    Box copy() {
        return new Box(lower.clone(), upper.clone());
    }

    Box with(BlockBranching.Bound bound) {
        Box narrower = copy();
        narrower.narrow(bound);
        return narrower;
    }

    void narrow(BlockBranching.Bound bound) {
        if (bound.atLeast()) {
            lower[bound.place()] = Math.max(lower[bound.place()], bound.threshold());
        } else {
            upper[bound.place()] = Math.min(upper[bound.place()], bound.threshold() - 1);
        }
    }

    /** Whether all its points satisfy the bound. */
    boolean implies(BlockBranching.Bound bound) {
        return bound.atLeast() ? lower[bound.place()] >= bound.threshold() : upper[bound.place()] < bound.threshold();
    }

    boolean isEmpty() {
        for (int place = 0; place < lower.length; place++) {
            if (lower[place] > upper[place]) {
                return true;
            }
        }
        return false;
    }
}
