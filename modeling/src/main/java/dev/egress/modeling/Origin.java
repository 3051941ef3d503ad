package dev.egress.modeling;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The model that another is a copy of. The two share the ids that had been given out by then. */
record Origin(Model original, int variableCount, int constraintCount) {
    @SuppressWarnings("ReferenceEquality") // A model equals only itself.
    static Origin between(Model one, Model other) {
        for (Model copy : List.of(one, other)) {
            Origin origin = copy.origin();
            if (origin != null && origin.original() == (copy == one ? other : one)) {
                return origin;
            }
        }
        throw new IllegalArgumentException(
                "neither of the models '" + one.name() + "' and '" + other.name() + "' is a copy of the other");
    }

    void requireShared(Variable variable) {
        if (variable.id() >= variableCount) {
            throw addedLater(variable.name());
        }
    }

    void requireShared(Constraint constraint) {
        if (constraint.id() >= constraintCount) {
            throw addedLater(constraint.name());
        }
    }

    private static IllegalArgumentException addedLater(String name) {
        return new IllegalArgumentException(name + " was added after the copy was made, so it has no counterpart");
    }

    /** A separator goes on speaking of the original's variables. */
    static Separator carryOver(Separator separator, Model copy) {
        return Separator.offering((point, offers) -> separator
                .separate(
                        expression -> point.value(copy.counterpart(expression)),
                        offer -> offers.accept(carryOver(offer, copy)))
                .stream()
                .map(relation -> new Replacement(copy::counterpart).in(relation))
                .toList());
    }

    private static Map<Variable, Double> carryOver(Map<Variable, Double> values, Model copy) {
        return values.entrySet().stream()
                .collect(Collectors.toMap(entry -> copy.counterpart(entry.getKey()), Map.Entry::getValue));
    }
}
