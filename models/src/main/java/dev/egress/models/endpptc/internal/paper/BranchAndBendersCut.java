package dev.egress.models.endpptc.internal.paper;

import dev.egress.decomposition.benders.Benders;
import dev.egress.decomposition.benders.LinearSubproblem;
import dev.egress.decomposition.benders.Oracle;
import dev.egress.modeling.Expressions;
import dev.egress.modeling.InputException;
import dev.egress.modeling.Point;
import dev.egress.modeling.Variable;
import dev.egress.models.endpptc.internal.core.CellModel;
import dev.egress.models.endpptc.internal.core.Choices;
import dev.egress.models.endpptc.internal.core.SearchState;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The exact method of section 4. */
public final class BranchAndBendersCut implements Oracle, AutoCloseable {
    public static final String SUBPROBLEMS = "subproblems solved";

    private final SearchState state;
    private final Options options;
    private final BendersMaster master;
    private final Map<Choices, OptionalDouble> reducedValues = new HashMap<>();
    private final Map<Choices, Reply> cuts = new HashMap<>();
    private @Nullable Full full;

    /** The reduced subproblem needs the strengthened master. The paper searches one tree. */
    public record Options(boolean strengthened, boolean reduced, Benders.Search search) {
        public Options(boolean strengthened, boolean reduced) {
            this(strengthened, reduced, Benders.Search.AUTOMATIC);
        }
    }

    private record Full(CellModel cells, LinearSubproblem program) {}

    private BranchAndBendersCut(SearchState state, Options options) {
        this.state = state;
        this.options = options;
        this.master = new BendersMaster(state.network(), options.strengthened());
    }

    public static void search(SearchState state, Options options) {
        if (options.reduced() && !options.strengthened()) {
            throw new InputException("the reduced subproblem needs the strengthened master; add --set reduced=false");
        }
        try (BranchAndBendersCut search = new BranchAndBendersCut(state, options)) {
            state.solveForBound(
                    "master",
                    search.master.withCutsFrom(search, state.solver(), options.search()),
                    search.master.model(),
                    Map.of());
            state.count(SUBPROBLEMS, (double) search.reducedValues.size() + search.cuts.size());
        }
    }

    /** The reduced subproblem's duals say nothing of closed links. So it can confirm a design, but a cut takes the full one. */
    @Override
    public Reply at(Point point) {
        Choices design = master.design().design(point);
        if (options.reduced()) {
            OptionalDouble value = reducedValues.computeIfAbsent(design, key -> CellModel.drive(state, key));
            if (value.isPresent() && master.covers(value.getAsDouble(), point)) {
                return new Tangent(Expressions.constant(0));
            }
        }
        return state.tracker()
                .stop()
                .<Reply>map(Stopped::new)
                .orElseGet(() -> cuts.computeIfAbsent(design, key -> cutAt(point)));
    }

    private Reply cutAt(Point point) {
        if (full == null) {
            CellModel cells = new CellModel(master.design().choices());
            List<Variable> copies = cells.design().binaries();
            List<Variable> originals = master.design().binaries();
            Map<Variable, Variable> links = new LinkedHashMap<>();
            IntStream.range(0, copies.size()).forEach(at -> links.put(copies.get(at), originals.get(at)));
            full = new Full(cells, new LinearSubproblem(cells.model(), links, state.solver()));
        }
        LinearSubproblem.Solved solved = full.program()
                .at(
                        binary -> Math.rint(point.value(binary)),
                        state.tracker().remaining().build());
        if (solved.result().hasSolution()) {
            state.offer(full.cells().traffic(solved.result()));
        }
        return solved.reply();
    }

    @Override
    public void close() {
        if (full != null) {
            full.program().close();
        }
    }
}
