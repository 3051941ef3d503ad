package dev.egress.modeling;

import dev.egress.modeling.internal.Numbers;
import dev.egress.modeling.internal.guard.Docket;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Immutable limits and settings of a solve. By default there is no limit, one thread runs, and nothing is printed. */
public final class SolveOptions {
    public static final SolveOptions DEFAULTS = builder().build();

    private final Builder settings;

    private SolveOptions(Builder settings) {
        this.settings = settings;
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return settings.copy();
    }

    /** Wall-clock seconds, or infinity. */
    public double timeLimit() {
        return settings.timeLimit;
    }

    public double gap() {
        return settings.gap;
    }

    /** The most nodes to explore, or {@link Long#MAX_VALUE}. */
    public long nodeLimit() {
        return settings.nodeLimit;
    }

    public int threads() {
        return settings.threads;
    }

    public int seed() {
        return settings.seed;
    }

    public List<NativeOption> nativeOptions() {
        return settings.nativeOptions;
    }

    public boolean verbose() {
        return settings.verbose;
    }

    public boolean relaxed() {
        return settings.relaxed;
    }

    public Map<Variable, Double> start() {
        return settings.start;
    }

    public Optional<Basis> startBasis() {
        return Optional.ofNullable(settings.startBasis);
    }

    public Optional<Consumer<Progress>> progress() {
        return Optional.ofNullable(settings.progress);
    }

    public Optional<Cancellation> cancellation() {
        return Optional.ofNullable(settings.cancellation);
    }

    public SecondOpinions secondOpinions() {
        return settings.secondOpinions;
    }

    /** That of the running method whose {@link SolveTracker} made these options, if there is one. */
    @Nullable
    Docket docket() {
        Docket docket = settings.docket;
        return docket != null && docket.isOpen() ? docket : null;
    }

    /** The run that was overruled, if these are the options of its {@link Retrial}. */
    Optional<Summary> overruledRun() {
        return Optional.ofNullable(settings.overruledRun);
    }

    /** The settings that differ from the defaults. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "SolveOptions[", "]").setEmptyValue("SolveOptions[defaults]");
        BiConsumer<Boolean, String> show = (differs, setting) -> {
            if (differs) {
                text.add(setting);
            }
        };
        show.accept(Double.isFinite(timeLimit()), "timeLimit=" + Numbers.format(timeLimit()));
        show.accept(gap() != DEFAULTS.gap(), "gap=" + Numbers.format(gap()));
        show.accept(nodeLimit() != DEFAULTS.nodeLimit(), "nodeLimit=" + nodeLimit());
        show.accept(threads() != DEFAULTS.threads(), "threads=" + threads());
        show.accept(seed() != DEFAULTS.seed(), "seed=" + seed());
        show.accept(secondOpinions() != DEFAULTS.secondOpinions(), "secondOpinions=" + secondOpinions());
        nativeOptions().forEach(option -> text.add(option.name() + "=" + option.value()));
        show.accept(verbose(), "verbose");
        show.accept(relaxed(), "relaxed");
        show.accept(!start().isEmpty(), "start of " + start().size() + " values");
        show.accept(startBasis().isPresent(), "start basis");
        show.accept(progress().isPresent(), "listener");
        show.accept(cancellation().isPresent(), "cancellation");
        return text.toString();
    }

    /** Collects the options. */
    public static final class Builder {
        private double timeLimit = Double.POSITIVE_INFINITY;
        private double gap = Tolerances.GAP;
        private long nodeLimit = Long.MAX_VALUE;
        private int threads = 1;
        private int seed;
        private List<NativeOption> nativeOptions = List.of();
        private boolean verbose;
        private boolean relaxed;
        private Map<Variable, Double> start = Map.of();
        private @Nullable Basis startBasis;
        private @Nullable Consumer<Progress> progress;
        private @Nullable Cancellation cancellation;

        private SecondOpinions secondOpinions = SecondOpinions.FINAL_VERDICT;
        private @Nullable Docket docket;
        private @Nullable Summary overruledRun;

        private Builder() {}

        public Builder timeLimit(double seconds) {
            require(seconds >= 0, "the time limit must be zero or more seconds, not " + seconds);
            timeLimit = seconds;
            return this;
        }

        /** Stops at this {@link Tolerances#gap}. A stop above {@link Tolerances#GAP} is feasible, not optimal. */
        public Builder gap(double relativeGap) {
            require(
                    relativeGap >= 0 && Double.isFinite(relativeGap),
                    "the gap must be zero or more, not " + relativeGap);
            gap = relativeGap;
            return this;
        }

        public Builder nodeLimit(long nodes) {
            require(nodes >= 1, "the node limit must be at least 1, not " + nodes);
            nodeLimit = nodes;
            return this;
        }

        /** The most threads to use. Some backends use one whatever this allows. */
        public Builder threads(int count) {
            require(count >= 1 && count <= 1024, "the thread count must be from 1 to 1024, not " + count);
            threads = count;
            return this;
        }

        /** Varies the backend's random choices. Zero is the default. */
        public Builder seed(int value) {
            require(value >= 0, "the seed must be zero or more, not " + value);
            seed = value;
            return this;
        }

        /** Adds an option in the backend's own terms. The backend always sees a minimisation. */
        public Builder nativeOption(String name, String value) {
            nativeOptions = Stream.concat(nativeOptions.stream(), Stream.of(new NativeOption(name, value)))
                    .toList();
            return this;
        }

        /** Lets the backend print its own log. */
        public Builder verbose(boolean on) {
            verbose = on;
            return this;
        }

        /** Solves the linear constraints, bounds, quadratics and cones alone, without integrality, other conditions or separators. */
        public Builder relaxed(boolean on) {
            relaxed = on;
            return this;
        }

        /** Starts a mixed-integer solve from these values. Those left out are completed by a short solve. */
        public Builder start(Map<Variable, Double> values) {
            values.forEach((variable, value) -> {
                if (!Numbers.isUsable(value)) {
                    throw new InputException("the start value of " + variable + " is " + value);
                }
            });
            start = Collections.unmodifiableMap(new LinkedHashMap<>(values));
            return this;
        }

        /** Starts a linear program from an earlier basis of the same model, which may have been edited since. */
        public Builder startBasis(Basis basis) {
            startBasis = basis;
            return this;
        }

        /** Listens to the solve, one event at a time. An exception stops the solve and reaches its caller. */
        public Builder onProgress(Consumer<Progress> listener) {
            progress = listener;
            return this;
        }

        /** Lets the token stop the solve. So does interrupting the thread that solves. */
        public Builder cancellation(Cancellation token) {
            cancellation = token;
            return this;
        }

        /** Chooses which mixed-integer verdicts a second solve tests. The default is the final one. */
        public Builder secondOpinions(SecondOpinions which) {
            secondOpinions = which;
            return this;
        }

        Builder overruledRun(Summary earlier) {
            overruledRun = earlier;
            return this;
        }

        Builder docket(Docket ofMethod) {
            docket = ofMethod;
            return this;
        }

        public SolveOptions build() {
            return new SolveOptions(copy());
        }

        private Builder copy() {
            Builder copy = new Builder();
            copy.timeLimit = timeLimit;
            copy.gap = gap;
            copy.nodeLimit = nodeLimit;
            copy.threads = threads;
            copy.seed = seed;
            copy.nativeOptions = nativeOptions;
            copy.verbose = verbose;
            copy.relaxed = relaxed;
            copy.start = start;
            copy.startBasis = startBasis;
            copy.progress = progress;
            copy.cancellation = cancellation;
            copy.secondOpinions = secondOpinions;
            copy.docket = docket;
            copy.overruledRun = overruledRun;
            return copy;
        }

        private static void require(boolean holds, String message) {
            if (!holds) {
                throw new InputException(message);
            }
        }
    }
}
