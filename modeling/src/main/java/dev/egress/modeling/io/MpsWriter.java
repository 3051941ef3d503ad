package dev.egress.modeling.io;

import dev.egress.modeling.Condition;
import dev.egress.modeling.Domain;
import dev.egress.modeling.Expression;
import dev.egress.modeling.Model;
import dev.egress.modeling.PiecewiseLinear;
import dev.egress.modeling.Quadratic;
import dev.egress.modeling.Relation;
import dev.egress.modeling.Sense;
import dev.egress.modeling.Variable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes free MPS. */
final class MpsWriter {
    private final Model model;
    private final Writer out;
    private final Listing listing;
    private @Nullable String pendingHeader;

    MpsWriter(Model model, Writer out) {
        this.model = model;
        this.out = out;
        this.listing = new Listing(model);
    }

    void write() throws IOException {
        out.write("* " + FileNames.MARK + "\nNAME " + FileNames.encode(model.name()) + "\n");
        if (model.sense() == Sense.MAXIMIZE) {
            out.write("OBJSENSE\n    MAX\n");
        }
        out.write("ROWS\n");
        typed("N", listing.objectiveName);
        for (Listing.Row row : listing.rows) {
            typed(type(row.relation()), row.name());
        }
        writeColumns();
        writeSides();
        pendingHeader = "BOUNDS";
        for (Variable variable : listing.variables.keySet()) {
            writeBounds(listing.name(variable), variable.domain());
        }
        writeNonlinear();
        out.write("ENDATA\n");
    }

    private static String type(Relation relation) {
        if (relation.lower() == relation.upper()) {
            return "E";
        } else if (Double.isFinite(relation.lower())) {
            return "G";
        }
        return Double.isFinite(relation.upper()) ? "L" : "N";
    }

    private record Cell(String row, double value) {}

    private void writeColumns() throws IOException {
        Map<Variable, List<Cell>> cells = new HashMap<>();
        for (Listing.Row row : listing.rows) {
            for (Expression.Term term : row.relation().expression().terms()) {
                cells.computeIfAbsent(term.variable(), variable -> new ArrayList<>())
                        .add(new Cell(row.name(), term.coefficient()));
            }
        }
        out.write("COLUMNS\n");
        boolean inIntegerBlock = false;
        for (Variable variable : listing.variables.keySet()) {
            if (variable.domain().isInteger() != inIntegerBlock) {
                inIntegerBlock = !inIntegerBlock;
                data("MARKER", "'MARKER'", inIntegerBlock ? "'INTORG'" : "'INTEND'");
            }
            List<Cell> column = cells.getOrDefault(variable, List.of());
            if (variable.cost() != 0 || column.isEmpty()) {
                data(listing.name(variable), listing.objectiveName, Listing.number(variable.cost()));
            }
            for (Cell cell : column) {
                data(listing.name(variable), cell.row(), Listing.number(cell.value()));
            }
        }
        if (inIntegerBlock) {
            data("MARKER", "'MARKER'", "'INTEND'");
        }
    }

    private void writeSides() throws IOException {
        out.write("RHS\n");
        double constant = model.objective().constant();
        if (constant != 0) {
            data("%RHS", listing.objectiveName, Listing.number(-constant));
        }
        for (Listing.Row row : listing.rows) {
            double side = Double.isFinite(row.relation().lower())
                    ? row.relation().lower()
                    : row.relation().upper();
            if (side != 0 && Double.isFinite(side)) {
                data("%RHS", row.name(), Listing.number(side));
            }
        }
        pendingHeader = "RANGES";
        for (Listing.Row row : listing.rows) {
            Relation relation = row.relation();
            if (type(relation).equals("G") && Double.isFinite(relation.upper())) {
                data(
                        "%RANGE",
                        row.name(),
                        BigDecimal.valueOf(relation.upper())
                                .subtract(BigDecimal.valueOf(relation.lower()))
                                .toString());
            }
        }
    }

    /** Leaves nothing to the defaults on which readers differ: integers without bounds, and negative upper bounds. */
    private void writeBounds(String name, Domain domain) throws IOException {
        boolean unboundedAbove = Double.isInfinite(domain.upper());
        if (!domain.orZero() && domain.lower() == domain.upper()) {
            typed("FX", "%BOUND", name, Listing.number(domain.lower()));
            return;
        }
        if (!domain.orZero() && Double.isInfinite(domain.lower()) && unboundedAbove) {
            typed("FR", "%BOUND", name);
            return;
        }
        if (Double.isInfinite(domain.lower())) {
            typed("MI", "%BOUND", name);
        } else if (domain.lower() != 0 || domain.upper() < 0) {
            typed("LO", "%BOUND", name, Listing.number(domain.lower()));
        }
        if (domain.orZero() || !unboundedAbove) {
            String semiType = domain.isInteger() ? "SI" : "SC";
            typed(domain.orZero() ? semiType : "UP", "%BOUND", name, Listing.number(domain.upper()));
        } else if (domain.isInteger()) {
            typed("PL", "%BOUND", name);
        }
    }

    private void writeNonlinear() throws IOException {
        pendingHeader = "SOS";
        for (Map.Entry<String, Condition.Sos> set : listing.sets.entrySet()) {
            typed("S" + set.getValue().type(), set.getKey());
            int weight = 0;
            for (Variable member : set.getValue().variables()) {
                data(listing.name(member), Integer.toString(++weight));
            }
        }
        writeProducts();
        pendingHeader = "INDICATORS";
        for (Listing.Row row : listing.rows) {
            Condition.Indicator indicator = row.indicator();
            if (indicator != null) {
                typed("IF", row.name(), listing.name(indicator.trigger()), indicator.onOne() ? "1" : "0");
            }
        }
        pendingHeader = "GENCONS";
        for (Map.Entry<String, Condition> definition : listing.definitions.entrySet()) {
            typed(Definition.Keyword.of(definition.getValue()).orElseThrow().name(), definition.getKey());
            if (definition.getValue() instanceof Condition.Piecewise piecewise) {
                data(listing.name(piecewise.operand()), listing.name(piecewise.result()));
                for (PiecewiseLinear.Breakpoint point : piecewise.function().breakpoints()) {
                    data(Listing.number(point.x()), Listing.number(point.y()));
                }
            } else {
                for (Variable variable : definition.getValue().variables()) {
                    data(listing.name(variable));
                }
            }
        }
    }

    /** The objective is half of x'Qx, and one triangle of Q is listed. A row has all of x'Qx, and both triangles. */
    private void writeProducts() throws IOException {
        pendingHeader = "QUADOBJ";
        for (Quadratic.Product product : listing.objectiveProducts) {
            double entry = product.coefficient() * (product.isSquare() ? 2 : 1);
            data(listing.firstName(product), listing.secondName(product), Listing.number(entry));
        }
        for (Listing.Row row : listing.rows) {
            pendingHeader = "QCMATRIX " + row.name();
            for (Quadratic.Product product : row.products()) {
                String entry = Listing.number(product.coefficient() / (product.isSquare() ? 1 : 2));
                data(listing.firstName(product), listing.secondName(product), entry);
                if (!product.isSquare()) {
                    data(listing.secondName(product), listing.firstName(product), entry);
                }
            }
        }
    }

    private void data(String... fields) throws IOException {
        typed("  ", fields);
    }

    /** Writes a data line, after its section's header if it is the first. */
    private void typed(String type, String... fields) throws IOException {
        if (pendingHeader != null) {
            out.write(pendingHeader + "\n");
            pendingHeader = null;
        }
        out.write(" " + type + " " + String.join("  ", fields) + "\n");
    }
}
