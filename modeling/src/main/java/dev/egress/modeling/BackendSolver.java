package dev.egress.modeling;

import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.internal.guard.ConflictSearch;
import dev.egress.modeling.internal.guard.Guard;
import dev.egress.modeling.internal.solving.Control;
import java.util.Optional;
import java.util.Set;

/** Solves a model directly on one backend. */
final class BackendSolver implements Solver {
    private final Backend backend;
    private final boolean raw;

    BackendSolver(Backend backend, boolean raw) {
        this.backend = backend;
        this.raw = raw;
    }

    @Override
    public String name() {
        return raw ? Solvers.rawName(backend.name()) : backend.name();
    }

    @Override
    public String version() {
        return backend.version();
    }

    @Override
    public Set<Capability> capabilities() {
        return Set.copyOf(backend.capabilities());
    }

    @Override
    public Session open(Model model) {
        return new BackendSession(name(), new Guard(backend, raw), model, true);
    }

    @Override
    public Result solve(Model model, SolveOptions options) {
        try (Session session = new BackendSession(name(), new Guard(backend, raw), model, false)) {
            return session.solve(options);
        }
    }

    @Override
    public Optional<Conflict> explain(Model model, SolveOptions options) {
        Snapshot snapshot = new Snapshot(model);
        Control control = new Control(options, snapshot::columnName, model.sense(), false);
        return ConflictSearch.run(backend, raw, snapshot.program(), control)
                .map(found -> new Conflict(
                        snapshot,
                        found,
                        control.emulations(),
                        control.assurance(found.isLinear() ? Evidence.CHECKED_DUALS : Evidence.BACKEND)));
    }

    @Override
    public String toString() {
        return name();
    }
}
