package dev.egress.plugin.study;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** A publication whose experiment {@code reproduce} runs. */
public record Paper(String name, String citation, Function<Request, Study> study) {
    /** How much computing a study may take. */
    public enum Tier {
        /** A few seconds in all, for a test that every table and claim can be worked out. */
        TINY,
        /** At most five minutes. */
        QUICK,
        /** The best evidence that an hour with two runs at a time can give. */
        HOUR,
        /** The paper's own sizes and limits. */
        FULL
    }

    /**
     * What the user asks for.
     *
     * @param full whether the tier is {@link Tier#FULL}
     * @param data the folder with the authors' files; without it, generated instances serve
     */
    public record Request(boolean full, Optional<Path> data, Tier tier) {
        public Request {
            if (full != (tier == Tier.FULL)) {
                throw new IllegalArgumentException("full is " + full + ", but the tier is " + tier);
            }
        }

        public Request(boolean full, Optional<Path> data) {
            this(full, data, full ? Tier.FULL : Tier.QUICK);
        }

        public static Request of(Tier tier, Optional<Path> data) {
            return new Request(tier == Tier.FULL, data, tier);
        }

        /** The one of these values that is for its tier. */
        public <T> T pick(T tiny, T quick, T hour, T paper) {
            return switch (tier) {
                case TINY -> tiny;
                case QUICK -> quick;
                case HOUR -> hour;
                case FULL -> paper;
            };
        }
    }
}
