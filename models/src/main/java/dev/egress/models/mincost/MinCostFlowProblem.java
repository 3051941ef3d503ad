package dev.egress.models.mincost;

import dev.egress.instances.Audit;
import dev.egress.instances.DataFile;
import dev.egress.instances.mincost.CostFlow;
import dev.egress.instances.mincost.CostFlowChecker;
import dev.egress.instances.mincost.CostNetwork;
import dev.egress.instances.mincost.Dimacs;
import dev.egress.modeling.Sense;
import dev.egress.plugin.AbstractProblem;
import dev.egress.plugin.Check;
import dev.egress.plugin.Generator;
import dev.egress.plugin.Heap;
import dev.egress.plugin.InstanceFile;
import dev.egress.plugin.Method;
import dev.egress.plugin.study.Paper;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The plug-in for minimum-cost flow, from DIMACS or JSON files. */
public final class MinCostFlowProblem extends AbstractProblem<CostNetwork, CostFlow> {
    private static final int SHOWN = 20;

    public MinCostFlowProblem() {
        super(
                "min-cost-flow",
                "minimum-cost flow in whole numbers, from a DIMACS file",
                CostNetwork.class,
                CostFlow.class);
    }

    @Override
    public Set<String> fileEndings() {
        return Set.of("min");
    }

    @Override
    public CostNetwork read(InstanceFile file) {
        return file.jsonOrText(
                CostNetwork.class, (name, text) -> CostNetwork.of(Dimacs.read(new DataFile(name, text))));
    }

    @Override
    public Sense sense(CostNetwork network) {
        return Sense.MINIMIZE;
    }

    @Override
    public List<Method<CostNetwork, CostFlow>> methods() {
        return FlowMethods.all();
    }

    @Override
    public Check check(CostNetwork network, CostFlow plan) {
        Audit audit = CostFlowChecker.check(network, plan);
        Check check = new Check(audit.objective(), audit.violations());
        return plan.cut() == null ? check : check.asRefutation();
    }

    @Override
    public List<String> describe(CostNetwork network, CostFlow plan) {
        long[] flows = plan.flows();
        if (flows == null) {
            int[] cut = Objects.requireNonNull(plan.cut());
            return List.of(
                    cut.length == network.supplies().length
                            ? "The supplies and the demands do not add up to the same."
                            : "The arcs around these " + cut.length + " nodes cannot carry what their supplies need: "
                                    + IntStream.of(cut)
                                            .limit(SHOWN)
                                            .mapToObj(Integer::toString)
                                            .collect(Collectors.joining(", "))
                                    + (cut.length > SHOWN ? ", ..." : ""));
        }
        int[] used =
                IntStream.range(0, flows.length).filter(arc -> flows[arc] != 0).toArray();
        List<String> lines = new ArrayList<>(List.of(used.length + " of " + flows.length + " arcs carry flow"
                + (plan.cost() == null ? "." : ", at a cost of " + plan.cost() + ".")));
        IntStream.of(used)
                .limit(SHOWN)
                .forEach(arc ->
                        lines.add("  " + network.tails()[arc] + " -> " + network.heads()[arc] + ": " + flows[arc]));
        if (used.length > SHOWN) {
            lines.add("  ... and " + (used.length - SHOWN) + " more; --json and --out give them all");
        }
        return lines;
    }

    @Override
    public Optional<Generator<CostNetwork>> generator() {
        return Optional.of(Generator.of(FlowRecipe.SMALL, MinCostFlowProblem::generate));
    }

    private static CostNetwork generate(FlowRecipe recipe, long seed) {
        int degree =
                switch (recipe.family()) {
                    case NETGEN, NETGEN_QUARTER, GOTO -> recipe.degree();
                    case GRID, GRID_WIDE, GRID_LONG -> 2;
                    case ROAD -> 3;
                    case VISION -> 7;
                };
        Heap.requireRoomToWriteNumbers(recipe.nodes() * (1 + 5L * degree), "lower nodes or degree");
        return CostNetwork.of(recipe.draw(seed));
    }

    @Override
    public List<Paper> papers() {
        return List.of(KiralyKovacsStudy.PAPER, GoldbergStudy.PAPER);
    }
}
