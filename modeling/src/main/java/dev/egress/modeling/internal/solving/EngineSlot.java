package dev.egress.modeling.internal.solving;

import dev.egress.modeling.InputException;
import dev.egress.modeling.NativeOption;
import dev.egress.modeling.backend.Backend;
import dev.egress.modeling.backend.Engine;
import dev.egress.modeling.backend.Outcome;
import dev.egress.modeling.backend.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps one engine, and brings it up to date by edits where it can. */
final class EngineSlot implements AutoCloseable {
    private final Backend backend;
    private @Nullable Loaded loaded;

    private record Loaded(Engine engine, Program program, List<NativeOption> options) {}

    EngineSlot(Backend backend) {
        this.backend = backend;
    }

    Outcome solve(Program program, Task task) {
        boolean sound = false;
        try {
            Engine engine = engineFor(program, task);
            task.attempt().stallWatch().noteRun(task.control().seconds());
            DetachedRun.Ending ending = DetachedRun.solve(backend, engine, program, task);
            sound = true;
            if (ending.abandoned()) {
                loaded = null;
            }
            return ending.outcome();
        } catch (InputException refusal) {
            throw refusal;
        } catch (RuntimeException thrown) {
            throw new BackendFailure(thrown);
        } finally {
            if (!sound) {
                close();
            }
        }
    }

    private Engine engineFor(Program program, Task task) {
        Loaded old = loaded;
        // A fresh engine also forgets native options that no longer apply.
        if (old != null
                && old.options().equals(task.nativeOptions())
                && ProgramDiff.between(old.program(), program)
                        .filter(old.engine()::update)
                        .isPresent()) {
            loaded = new Loaded(old.engine(), program, old.options());
            return old.engine();
        }
        if (old != null && !task.isAuxiliary()) {
            task.control().emulated("edits by loading the model again");
        }
        close();
        Engine engine = backend.load(program);
        loaded = new Loaded(engine, program, task.nativeOptions());
        return engine;
    }

    @Override
    public void close() {
        Loaded old = loaded;
        loaded = null;
        if (old != null) {
            old.engine().close();
        }
    }
}
