package dev.egress.modeling.io;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.PiecewiseLinear;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Variable;
import dev.egress.modeling.internal.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Writes the LP format. A range becomes two rows, which every solver reads and ours joins again. */
final class LpWriter {
    private static final int WIDTH = 100;

    private final Model model;
    private final Writer out;
    private final Listing listing;
    private int lineLength;

    LpWriter(Model model, Writer out) {
        this.model = model;
        this.out = out;
        this.listing = new Listing(model);
    }

    void write() throws IOException {
        out.write("\\ " + FileNames.MARK + "\n\\ Problem name: " + FileNames.encode(model.name()) + "\n");
        writeObjective();
        out.write("Subject To\n");
        for (Listing.Row row : listing.rows) {
            writeRow(row);
        }
        out.write("Bounds\n");
        for (Variable variable : listing.variables.keySet()) {
            writeBounds(listing.name(variable), variable.domain());
        }
        writeList("Binaries", domain -> domain.equals(Domain.binary()));
        writeList("Generals", domain -> domain.isInteger() && !domain.equals(Domain.binary()));
        writeList("Semi-Continuous", Domain::orZero);
        writeSets();
        writeDefinitions();
        out.write("End\n");
    }

    /** Lists every variable, because readers number them by first appearance. */
    private void writeObjective() throws IOException {
        out.write(model.sense() == Sense.MINIMIZE ? "Minimize\n" : "Maximize\n");
        word(listing.objectiveName + ":");
        for (Variable variable : listing.variables.keySet()) {
            word(signed(variable.cost()) + " " + listing.name(variable));
        }
        if (!listing.objectiveProducts.isEmpty()) {
            word("+ [");
            writeProducts(listing.objectiveProducts, 2);
            word("] / 2");
        }
        double constant = model.objective().constant();
        if (constant != 0) {
            word(signed(constant));
        }
        endLine();
    }

    private void writeRow(Listing.Row row) throws IOException {
        double lower = row.relation().lower();
        double upper = row.relation().upper();
        if (lower == upper) {
            writeSide(row.name(), row, "=", lower);
        } else if (Double.isInfinite(lower) && Double.isFinite(upper)) {
            writeSide(row.name(), row, "<=", upper);
        } else {
            writeSide(row.name(), row, ">=", lower);
            if (Double.isFinite(upper)) {
                writeSide(row.name() + FileNames.UPPER_SIDE, row, "<=", upper);
            }
        }
    }

    private void writeSide(String name, Listing.Row row, String comparison, double side) throws IOException {
        word(name + ":");
        Condition.Indicator indicator = row.indicator();
        if (indicator != null) {
            word(listing.name(indicator.trigger()) + " = " + (indicator.onOne() ? 1 : 0) + " ->");
        }
        List<Expression.Term> terms = row.relation().expression().terms();
        for (Expression.Term term : terms) {
            word(signed(term.coefficient()) + " " + listing.name(term.variable()));
        }
        if (!row.products().isEmpty()) {
            word(terms.isEmpty() ? "[" : "+ [");
            writeProducts(row.products(), 1);
            word("]");
        } else if (terms.isEmpty()) {
            word("0 " + listing.variables.values().stream().findFirst().orElse(""));
        }
        word(comparison + " " + Listing.number(side));
        endLine();
    }

    private void writeProducts(List<Quadratic.Product> products, double factor) throws IOException {
        for (Quadratic.Product product : products) {
            word(signed(factor * product.coefficient()) + " " + listing.firstName(product)
                    + (product.isSquare() ? " ^2" : " * " + listing.secondName(product)));
        }
    }

    private void writeBounds(String name, Domain domain) throws IOException {
        if (Double.isInfinite(domain.lower()) && Double.isInfinite(domain.upper())) {
            out.write(" " + name + " free\n");
        } else if (!domain.equals(Domain.binary()) && (domain.lower() != 0 || Double.isFinite(domain.upper()))) {
            out.write(" " + Numbers.format(domain.lower()) + " <= " + name + " <= " + Numbers.format(domain.upper())
                    + "\n");
        }
    }

    private void writeList(String header, Predicate<Domain> belongs) throws IOException {
        List<Variable> members = listing.variables.keySet().stream()
                .filter(variable -> belongs.test(variable.domain()))
                .toList();
        if (!members.isEmpty()) {
            out.write(header + "\n");
            for (Variable member : members) {
                word(listing.name(member));
            }
            endLine();
        }
    }

    private void writeSets() throws IOException {
        if (!listing.sets.isEmpty()) {
            out.write("SOS\n");
        }
        for (Map.Entry<String, Condition.Sos> set : listing.sets.entrySet()) {
            word(set.getKey() + ": S" + set.getValue().type() + "::");
            int weight = 0;
            for (Variable member : set.getValue().variables()) {
                word(listing.name(member) + ":" + ++weight);
            }
            endLine();
        }
    }

    private void writeDefinitions() throws IOException {
        if (!listing.definitions.isEmpty()) {
            out.write("General Constraints\n");
        }
        for (Map.Entry<String, Condition> definition : listing.definitions.entrySet()) {
            List<Variable> variables = definition.getValue().variables();
            word(definition.getKey() + ": " + listing.name(variables.get(0)) + " = "
                    + Definition.Keyword.of(definition.getValue()).orElseThrow());
            for (int k = 1; k < variables.size(); k++) {
                word((k == 1 ? "( " : ", ") + listing.name(variables.get(k)));
            }
            word(")");
            if (definition.getValue() instanceof Condition.Piecewise piecewise) {
                word(":");
                for (PiecewiseLinear.Breakpoint point : piecewise.function().breakpoints()) {
                    word("( " + Listing.number(point.x()) + " , " + Listing.number(point.y()) + " )");
                }
            }
            endLine();
        }
    }

    private static String signed(double value) {
        return (value < 0 ? "- " : "+ ") + Listing.number(Math.abs(value));
    }

    private void word(String text) throws IOException {
        if (lineLength > 0 && lineLength + text.length() > WIDTH) {
            endLine();
            out.write("  ");
        }
        out.write(" " + text);
        lineLength += text.length() + 1;
    }

    private void endLine() throws IOException {
        out.write("\n");
        lineLength = 0;
    }
}
