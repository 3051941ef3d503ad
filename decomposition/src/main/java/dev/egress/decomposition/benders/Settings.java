package dev.egress.decomposition.benders;

import dev.egress.modeling.Solver;
import dev.egress.modeling.Variable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** What {@link Benders.Builder} collected. */
record Settings(
        Solver solver,
        Benders.Search search,
        CutSelection cuts,
        StabilisationRule stabilisation,
        boolean aggregation,
        int estimates,
        int relaxedRounds,
        double firstMasterGap,
        Map<Variable, Double> corePoint,
        List<Map<Variable, Double>> initialPoints,
        List<Consumer<MasterView>> additions,
        Map<Variable, Oracle> oracles,
        List<LogicOracle> logicOracles,
        Set<Variable> alsoFirst) {}
