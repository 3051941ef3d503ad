package dev.egress.networks.mincost;

/** One solve by {@link CostScaling}. Costs are multiplied by one more than the nodes, so a flow is optimal at an ε of one. */
final class ScalingRun {
    /** Arcs are fixed beyond this times n to the power of three quarters, times the last phase's ε. */
    private static final double FIXING = 0.1;

    /** The fixed arcs are looked at once in so many intervals of relabels. */
    private static final int INTERVALS_PER_LOOK = 8;

    private final StandardForm form;
    private final CostScaling settings;
    private final long scale;
    private final PricedNetwork state;
    private final Discharger discharger;
    private final PriceUpdate update;
    private final PriceRefinement refinement;
    private double beta;
    private int lastPhasesSpared;

    ScalingRun(StandardForm form, CostScaling settings) {
        this.form = form;
        this.settings = settings;
        this.scale = form.nodeCount + 1L;
        form.requireSmallExcesses();
        StandardForm.requireSmall(Math.multiplyExact(scale, form.largestCost));
        this.state = new PricedNetwork(Residual.of(form));
        state.net.scaleCosts(scale);
        RankBuckets buckets = new RankBuckets(form.nodeCount, 4 * form.nodeCount + 64);
        this.discharger = new Discharger(state, settings);
        this.update = new PriceUpdate(state, buckets);
        this.refinement = new PriceRefinement(state, buckets);
        this.beta = settings.arcFixing() ? 2 + FIXING * Math.pow(form.nodeCount, 0.75) : Double.POSITIVE_INFINITY;
    }

    StandardForm.Solution solve() {
        state.epsilon = Math.max(1, form.largestCost * scale);
        boolean isFlow = false;
        do {
            long before = state.epsilon;
            state.epsilon = Math.max(1, before / settings.factor());
            if (isFlow && settings.priceRefinement() && refinement.succeeds(form)) {
                lastPhasesSpared++;
            } else {
                lastPhasesSpared = 0;
                refine(before);
            }
            isFlow = true;
        } while (state.epsilon > 1);
        return state.net.unscaled(state.prices, scale);
    }

    CostScaling.Work work() {
        return new CostScaling.Work(discharger.pushes(), discharger.relabels(), lastPhasesSpared);
    }

    private void refine(long epsilonBefore) {
        state.saturateAndFix((long) (beta * (double) epsilonBefore));
        boolean fixedWrongly = true;
        for (long interval = 1; fixedWrongly || !state.active.isEmpty(); interval++) {
            form.stopIfAsked();
            boolean stranded = dischargeForAWhile();
            if (stranded || !settings.priceUpdates()) {
                // Without a flow the relabels would go on for ever. Price updates notice that, and so spare this test.
                form.requireFeasible();
            }
            fixedWrongly = settings.arcFixing()
                    && (stranded
                            || ((state.active.isEmpty() || interval % INTERVALS_PER_LOOK == 0)
                                    && state.isWronglyFixed()));
            if (fixedWrongly) {
                beta *= 4;
                state.saturateAndFix((long) (beta * (double) epsilonBefore));
            }
        }
    }

    /** For about n relabels, and then updates the prices. Returns whether some excess seems to have no way to a deficit. */
    private boolean dischargeForAWhile() {
        long limit = discharger.relabels() + form.nodeCount + 16;
        while (!state.active.isEmpty() && discharger.relabels() < limit) {
            discharger.discharge(state.active.remove(), limit);
        }
        return !state.active.isEmpty() && settings.priceUpdates() && !update.run();
    }
}
