package dev.egress.modeling.robust;

import java.util.List;

/** An inequality or equation with parameters. A set says in what sense it must hold. */
public final class UncertainRelation {
    private final UncertainExpression excess;
    private final boolean equation;

    UncertainRelation(UncertainExpression excess, boolean equation) {
        this.excess = excess;
        this.equation = equation;
    }

    /** It holds where none of these is positive. */
    public List<UncertainExpression> excesses() {
        return equation ? List.of(excess, excess.negate()) : List.of(excess);
    }

    static List<UncertainExpression> excesses(List<UncertainRelation> relations) {
        return relations.stream()
                .flatMap(relation -> relation.excesses().stream())
                .toList();
    }

    @Override
    public String toString() {
        return excess + (equation ? " = 0" : " <= 0");
    }
}
