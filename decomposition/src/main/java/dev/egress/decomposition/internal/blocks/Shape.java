package dev.egress.decomposition.internal.blocks;

import static dev.egress.modeling.Expressions.sum;

import dev.egress.modeling.Domain;
import dev.egress.modeling.Indices;
import dev.egress.modeling.Model;
import dev.egress.modeling.Tolerances;
import dev.egress.modeling.Variables;
import java.util.List;

/** What makes blocks identical: their variables' domains, costs and linking entries, and their rows over the variables' places. */
record Shape(List<Trait> variables, List<LocalRow> rows) {
    /** A coefficient, at a linking row's number or at a variable's place. */
    record Term(int at, double value) {}

    record Trait(Domain domain, double cost, List<Term> linking) {}

    record LocalRow(List<Term> terms, double lower, double upper) {}

    int size() {
        return variables.size();
    }

    boolean isInteger(int place) {
        return variables.get(place).domain().isInteger();
    }

    boolean isBinary(int place) {
        return variables.get(place).domain().isBinary();
    }

    Box box() {
        Box box = new Box(new double[size()], new double[size()]);
        for (int place = 0; place < size(); place++) {
            Domain domain = variables.get(place).domain();
            box.lower()[place] =
                    domain.isInteger() ? Math.ceil(domain.lower() - Tolerances.INTEGRALITY) : domain.lower();
            box.upper()[place] =
                    domain.isInteger() ? Math.floor(domain.upper() + Tolerances.INTEGRALITY) : domain.upper();
        }
        return box;
    }

    /** Adds the block's variables and rows to an empty model. */
    Variables<Integer> addTo(Model model) {
        Variables<Integer> added = model.variables(
                "x", Indices.range(0, size()), place -> variables.get(place).domain());
        model.forAll("row", Indices.range(0, rows.size()), number -> {
            LocalRow row = rows.get(number);
            return sum(row.terms(), term -> added.get(term.at()).times(term.value()))
                    .between(row.lower(), row.upper());
        });
        return added;
    }
}
