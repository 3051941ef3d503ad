package dev.egress.decomposition.benders;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Constraint;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.Point;
import dev.egress.modeling.Result;
import dev.egress.modeling.SolveOptions;
import dev.egress.modeling.Solver;
import dev.egress.modeling.StopReason;
import dev.egress.modeling.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * An {@link Oracle} for blocks that share some resources and maximise their gain, where the master switches each block on or off. Its
 * linear program holds only the blocks that are on. The cut covers them all: at the program's duals for the resources, each block
 * has a best gain of its own.
 */
public final class LagrangianSubproblem implements Oracle {
    private static final double OFF = 1e-9;

    private final List<? extends Block> blocks;
    private final List<Resource> resources;
    private final Solver solver;
    private final Supplier<SolveOptions> limits;

    /** A part of the subproblem. Resources are known by their places in the list. */
    public interface Block {
        /** Between zero and one, in the master's variables. */
        Expression switchedOn();

        /**
         * Adds the block's variables and rows, scaled to the share by which it is on, and returns its gain.
         *
         * @param takesUnit is told of each variable, whose lower bound must be zero, that takes a unit of a resource
         */
        Expression addTo(Model program, double share, ObjIntConsumer<Variable> takesUnit);

        /** The most that the whole block can gain, less what it pays for resources at these prices. */
        double bestGain(double[] duals);
    }

    /**
     * @param capacity in the master's variables
     * @param perturbation is added to it in the linear program alone, to choose among equally good duals
     */
    public record Resource(Expression capacity, double perturbation) {}

    /** {@code limits} gives the options of each linear program. */
    public LagrangianSubproblem(
            List<? extends Block> blocks, List<Resource> resources, Solver solver, Supplier<SolveOptions> limits) {
        this.blocks = List.copyOf(blocks);
        this.resources = List.copyOf(resources);
        this.solver = solver;
        this.limits = limits;
    }

    @Override
    public Reply at(Point master) {
        Map<Integer, Constraint> rows = new LinkedHashMap<>();
        Result optimum = solver.solve(program(master, rows), limits.get());
        if (!optimum.hasDuals()) {
            return new Stopped(
                    optimum.stopReason() == StopReason.COMPLETED ? StopReason.NUMERICAL_TROUBLE : optimum.stopReason());
        }
        double[] duals = new double[resources.size()];
        rows.forEach((resource, row) -> duals[resource] = Math.max(0, optimum.dual(row)));
        return new Tangent(sum(
                        rows.keySet(),
                        resource -> resources.get(resource).capacity().times(duals[resource]))
                .plus(sum(blocks, block -> block.switchedOn().times(block.bestGain(duals)))));
    }

    /** The linear program's result, from which the blocks that are on can read the variables that they have last added. */
    public Result solve(Point master) {
        return solver.solve(program(master, new HashMap<>()), limits.get());
    }

    private Model program(Point master, Map<Integer, Constraint> rows) {
        Model program = new Model("blocks that are on");
        Map<Integer, List<Variable>> takers = new LinkedHashMap<>();
        List<Expression> gains = new ArrayList<>();
        for (Block block : blocks) {
            double share = master.value(block.switchedOn());
            if (share > OFF) {
                gains.add(block.addTo(
                        program,
                        share,
                        (variable, resource) -> takers.computeIfAbsent(resource, key -> new ArrayList<>())
                                .add(variable)));
            }
        }
        program.maximize(sum(gains));
        takers.forEach((number, variables) -> {
            Resource resource = resources.get(number);
            double capacity = Math.max(0, master.value(resource.capacity())) + resource.perturbation();
            if (variables.stream()
                            .mapToDouble(variable -> variable.domain().upper())
                            .sum()
                    > capacity) {
                rows.put(number, program.add("capacity", sum(variables).le(capacity)));
            }
        });
        return program;
    }
}
