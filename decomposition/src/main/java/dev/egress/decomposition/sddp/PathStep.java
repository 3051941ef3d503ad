package dev.egress.decomposition.sddp;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What happened at one stage of a path, which need not be a state of the chain.
 *
 * @param state gives the stage its data
 * @param guide the node of the same stage whose cuts stand for the future, or null to act as if there were none
 */
public record PathStep<S>(S state, @Nullable MarkovNode<S> guide) {
    /** The node's own state, with its own cuts. */
    public static <S> PathStep<S> of(MarkovNode<S> node) {
        return new PathStep<>(node.state(), node);
    }

    /** The guide, if it is in this very state. */
    Optional<MarkovNode<S>> node() {
        return Optional.ofNullable(guide).filter(known -> known.state().equals(state));
    }
}
