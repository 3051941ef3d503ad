package dev.egress.modeling;

import static dev.egress.modeling.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class CopyAndLookUpTest {
    private final Model model = new Model("depots");
    private final Variables<String> open = model.binaries("open", List.of("north", "south"));
    private final Variables2<String, Integer> sent = model.nonNegatives("sent", open.keys(), Indices.range(1, 4));
    private final Constraints<String> room = model.forAll(
            "room",
            open.keys(),
            depot -> sent.sumOverSecond(depot).le(open.get(depot).times(5)));

    @Test
    void aCopyStatesTheSameAndThenGoesItsOwnWay() {
        Variable peak = model.max("peak", sent);
        model.abs("swing", sent.get("north", 1).minus(sent.get("north", 2)));
        model.add("either", Condition.sos1(open));
        model.add("switch", peak.ge(1).when(open.get("north")));
        model.remove(model.add("gone", sum(peak, open.get("south"), peak).le(3)));
        model.maximize(peak.plus(2));
        model.decideFirst(open);
        model.addBlock(room);
        String before = model.toFullString();

        Model copy = model.copy();
        assertThat(copy.toFullString()).isEqualTo(before);
        assertThat(copy.decidedFirst())
                .containsExactly(copy.counterpart(open.get("north")), copy.counterpart(open.get("south")));
        assertThat(copy.blocks().get(0)).contains(copy.counterpart(room.get("south")));
        copy.counterpart(room.get("north")).setCoefficient(copy.counterpart(peak), 7);
        copy.counterpart(open.get("south")).relax();
        copy.remove(copy.constraintNamed("either"));
        Variable later = copy.nonNegative("later");
        assertThat(model.toFullString()).isEqualTo(before);
        assertThat(model.counterpart(copy.variableNamed("peak"))).isEqualTo(peak);
        assertThatThrownBy(() -> model.counterpart(later)).hasMessageContaining("added after the copy");
        assertThatThrownBy(() -> new Model("other").counterpart(peak)).hasMessageContaining("is a copy of the other");
        assertThatThrownBy(() -> copy.counterpart(open.get("north")).relax()).hasMessageContaining("must stay binary");
    }

    @Test
    void aCopysSeparatorsSpeakOfTheCopy() {
        model.lazyConstraints(point -> List.of(open.sum().le(point.value(open.get("north")))));
        Model copy = model.copy();
        Relation cut = copy.annotations()
                .lazyConstraints
                .get(0)
                .separate(expression ->
                        expression.terms().get(0).variable().equals(copy.variableNamed("open(north)")) ? 1 : 0)
                .get(0);
        assertThat(copy.add("cut", cut)).hasToString("cut: open(north) + open(south) <= 1");
    }

    @Test
    void aNameFindsItsOneOwnerOrSaysWhyNot() {
        assertThat(model.variableNamed("sent(south,3)")).isEqualTo(sent.get("south", 3));
        assertThat(model.constraintNamed("room(north)")).isEqualTo(room.get("north"));
        assertThatThrownBy(() -> model.variableNamed("open(nort)"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("did you mean 'open(north)'");
        Variable twin = model.binary("open(north)");
        assertThatThrownBy(() -> model.variableNamed("open(north)")).hasMessageContaining("2 variables");
        model.remove(open.get("north"));
        assertThat(model.variableNamed("open(north)")).isEqualTo(twin);
        model.remove(room.get("north"));
        assertThatThrownBy(() -> model.constraintNamed("room(north)")).hasMessageContaining("has been removed");
    }

    @Test
    void familiesAndOptionsSayWhatTheyAre() {
        assertThat(sent).hasToString("sent: 6 variables [sent(north,1), sent(north,2), sent(north,3), ...]");
        assertThat(room).hasToString("room: 2 constraints [room(north), room(south)]");
        assertThat(SolveOptions.DEFAULTS).hasToString("SolveOptions[defaults]");
        assertThat(SolveOptions.builder().timeLimit(5).threads(2).relaxed(true).build())
                .hasToString("SolveOptions[timeLimit=5, threads=2, relaxed]");
    }
}
