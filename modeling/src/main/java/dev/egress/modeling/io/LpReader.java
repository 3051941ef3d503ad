package dev.egress.modeling.io;

import dev.egress.modeling.Model;
import dev.egress.modeling.PiecewiseLinear;
import dev.egress.modeling.Sense;
import dev.egress.modeling.io.LpTokens.Kind;
import dev.egress.modeling.io.LpTokens.Section;
import dev.egress.modeling.io.LpTokens.Token;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the LP format of CPLEX, with ranges and products, and with general constraints in the manner of Gurobi. */
final class LpReader {
    private static final Pattern MODEL_NAME = Pattern.compile("\\\\\\h*Problem name\\h*:\\h*(\\S*)");

    private final Source source;
    private final LpTokens tokens;
    private final Draft draft;
    private final Set<Draft.Column> binaries = new HashSet<>();
    private final Map<String, Draft.Sum> labelled = new HashMap<>();

    /** The lines of the variables that nothing uses but their bounds, which are more often than not mistyped. */
    private final Map<String, Integer> onlyBounded = new LinkedHashMap<>();

    LpReader(Source source) {
        this.source = source;
        this.tokens = new LpTokens(source);
        this.draft = new Draft(source);
    }

    Model read() {
        Matcher name = MODEL_NAME.matcher(source.text());
        if (name.find()) {
            draft.name = name.group(1);
        }
        readObjective();
        while (true) {
            Token header = tokens.expect(Kind.SECTION, "a section");
            Section section = Section.valueOf(header.text());
            if (section == Section.END) {
                if (tokens.hasMoreText()) {
                    draft.warn(header.line(), "the text after End was not read");
                }
                break;
            }
            if (section == Section.MINIMIZE || section == Section.MAXIMIZE) {
                throw source.fault(header.line(), "there is a second objective");
            }
            while (!tokens.at(Kind.SECTION)) {
                readItem(section);
            }
        }
        for (Draft.Column binary : binaries) {
            binary.lower = Math.max(0, binary.lower);
            binary.upper = Math.min(1, binary.upper);
        }
        onlyBounded.entrySet().stream()
                .findFirst()
                .ifPresent(unused -> draft.warn(
                        unused.getValue(),
                        Source.quote(unused.getKey())
                                + " has a bound, but is in no constraint and not in the objective"));
        return draft.build();
    }

    private void readObjective() {
        String header = tokens.at(Kind.SECTION) ? tokens.peek(0).text() : "";
        if (!header.equals(Section.MINIMIZE.name()) && !header.equals(Section.MAXIMIZE.name())) {
            throw tokens.unexpected("Minimize or Maximize");
        }
        draft.sense = Sense.valueOf(tokens.next().text());
        readLabel();
        if (!tokens.at(Kind.SECTION)) {
            readTerms(draft.objective);
        }
        if (!tokens.at(Kind.SECTION)) {
            throw tokens.unexpected("+, - or Subject To");
        }
    }

    private void readItem(Section section) {
        switch (section) {
            case CONSTRAINTS -> readConstraint();
            case BOUNDS -> readBound();
            case SOS -> readSos();
            case DEFINITIONS -> readDefinition();
            default -> {
                // A name that is new here is far more likely a misspelt keyword or variable than an unused variable.
                Token name = tokens.expect(Kind.NAME, "a variable");
                Draft.Column column = draft.knownColumn(name.text(), name.line());
                column.orZero |= section == Section.SEMI_CONTINUOUS;
                column.integer |= section != Section.SEMI_CONTINUOUS;
                if (section == Section.BINARIES) {
                    binaries.add(column);
                }
            }
        }
    }

    /** The name before a colon, or else one made from the constraint's number. */
    private String readLabel() {
        if ((tokens.at(Kind.NAME) || tokens.at(Kind.NUMBER))
                && tokens.peek(1).kind() == Kind.COLON
                && tokens.peek(2).kind() != Kind.COLON) {
            String label = tokens.next().text();
            tokens.next();
            return label;
        }
        return "c" + (draft.constraintCount() + 1);
    }

    private void readConstraint() {
        int line = tokens.peek(0).line();
        String name = readLabel();
        Draft.Sum row = new Draft.Sum();
        if (tokens.at(Kind.NAME)
                && tokens.peek(1).text().equals("=")
                && tokens.peek(3).kind() == Kind.ARROW) {
            row.trigger = readVariable();
            tokens.next();
            double value = readNumber();
            if (value != 0 && value != 1) {
                throw source.fault(line, "an indicator's variable must equal 0 or 1");
            }
            row.onOne = value == 1;
            tokens.next();
        }
        boolean sideFirst = startsWithSide();
        if (sideFirst) {
            double side = readNumber();
            restrict(row, mirrored(tokens.next().text()), side);
        }
        if (!tokens.at(Kind.COMPARISON)) {
            readTerms(row);
        }
        if (!sideFirst || tokens.at(Kind.COMPARISON)) {
            restrict(row, tokens.expect(Kind.COMPARISON, "+, -, <=, >= or =").text(), readSide());
        }
        addRow(name, line, row);
    }

    private void addRow(String name, int line, Draft.Sum row) {
        Draft.Sum lowerSide = name.endsWith(FileNames.UPPER_SIDE)
                ? labelled.get(name.substring(0, name.length() - FileNames.UPPER_SIDE.length()))
                : null;
        if (lowerSide != null && draft.hasEncodedNames() && sameTerms(lowerSide, row)) {
            lowerSide.upper = Math.min(lowerSide.upper, row.upper);
            lowerSide.lower = Math.max(lowerSide.lower, row.lower);
        } else {
            labelled.put(name, row);
            draft.addRow(name, line, row, row::condition);
        }
    }

    private static boolean sameTerms(Draft.Sum one, Draft.Sum other) {
        return one.columns.equals(other.columns)
                && Arrays.equals(one.coefficients.toArray(), other.coefficients.toArray())
                && one.products.equals(other.products)
                && one.constant == other.constant
                && Objects.equals(one.trigger, other.trigger)
                && one.onOne == other.onOne;
    }

    /** Whether a number and a comparison come next, and then terms: {@code 0 >= 1} alone is a sum without variables. */
    private boolean startsWithSide() {
        int number = tokens.at(Kind.SIGN) ? 1 : 0;
        if (tokens.peek(number).kind() != Kind.NUMBER || tokens.peek(number + 1).kind() != Kind.COMPARISON) {
            return false;
        }
        int after = tokens.peek(number + 2).kind() == Kind.SIGN ? number + 3 : number + 2;
        Token following = tokens.peek(after + 1);
        return tokens.peek(after).kind() != Kind.NUMBER
                || (following.line() == tokens.peek(after).line() && following.kind() != Kind.END_OF_FILE);
    }

    private static void restrict(Draft.Sum row, String comparison, double side) {
        if (!comparison.equals("<=")) {
            row.lower = Math.max(row.lower, side);
        }
        if (!comparison.equals(">=")) {
            row.upper = Math.min(row.upper, side);
        }
    }

    private static String mirrored(String comparison) {
        return switch (comparison) {
            case "<=" -> ">=";
            case ">=" -> "<=";
            default -> comparison;
        };
    }

    private void readTerms(Draft.Sum sum) {
        do {
            double sign = tokens.readSigns();
            if (tokens.at(Kind.NUMBER)) {
                Token number = tokens.next();
                double value = sign * source.coefficient(number.line(), number.text());
                if (tokens.at(Kind.NAME) && tokens.peek(1).kind() != Kind.COLON) {
                    sum.add(readVariable(), value);
                } else {
                    sum.constant += value;
                }
            } else if (tokens.at(Kind.OPEN)) {
                new LpProducts(source, tokens, this::readVariable).readInto(sum, sign, sum.equals(draft.objective));
            } else {
                sum.add(readVariable(), sign);
            }
        } while (tokens.at(Kind.SIGN));
    }

    /** A right-hand side. More terms after it would silently become the start of the next constraint. */
    private double readSide() {
        double sign = tokens.readSigns();
        Token number = tokens.expect(Kind.NUMBER, "a number (variables belong on the left)");
        boolean labelFollows = tokens.peek(1).kind() == Kind.COLON;
        if (tokens.peek(0).line() == number.line() && !tokens.at(Kind.END_OF_FILE) && !labelFollows) {
            throw tokens.unexpected("the end of the line after the right-hand side");
        }
        return sign * source.bound(number.line(), number.text());
    }

    private void readBound() {
        Draft.Column column;
        if (tokens.at(Kind.NAME)) {
            column = readBoundedVariable();
            if (tokens.peek(0).isWord("free")) {
                tokens.next();
                column.lower = Double.NEGATIVE_INFINITY;
                column.upper = Double.POSITIVE_INFINITY;
                return;
            }
        } else {
            double side = readNumber();
            String comparison = tokens.expect(Kind.COMPARISON, "<=, >= or =").text();
            column = readBoundedVariable();
            setBound(column, mirrored(comparison), side);
            if (!tokens.at(Kind.COMPARISON)) {
                return;
            }
        }
        Token comparison = tokens.expect(Kind.COMPARISON, "<=, >=, = or free after " + Source.quote(column.name));
        column.line = comparison.line();
        setBound(column, comparison.text(), readNumber());
    }

    private Draft.Column readBoundedVariable() {
        Token name = tokens.peek(0);
        if (name.kind() == Kind.NAME && !draft.hasColumn(name.text())) {
            onlyBounded.put(name.text(), name.line());
        }
        return columnOf(tokens.expect(Kind.NAME, "a variable"));
    }

    private Draft.Column columnOf(Token name) {
        return draft.column(name.text(), name.line());
    }

    private static void setBound(Draft.Column column, String comparison, double value) {
        if (!comparison.equals("<=")) {
            column.lower = value;
        }
        if (!comparison.equals(">=")) {
            column.upper = value;
        }
    }

    private void readSos() {
        int line = tokens.peek(0).line();
        String name = readLabel();
        if (!tokens.peek(0).isWord("S1") && !tokens.peek(0).isWord("S2")) {
            throw tokens.unexpected("S1:: or S2::");
        }
        int type = tokens.next().text().charAt(1) - '0';
        tokens.expect(Kind.COLON, "::");
        tokens.expect(Kind.COLON, "::");
        Draft.Sum members = new Draft.Sum();
        while (tokens.at(Kind.NAME)
                && tokens.peek(1).kind() == Kind.COLON
                && (tokens.peek(2).kind() == Kind.NUMBER || tokens.peek(2).kind() == Kind.SIGN)) {
            Draft.Column member = readVariable();
            tokens.next();
            members.add(member, readNumber());
        }
        draft.addSos(name, line, type, members);
    }

    /** Reads {@code y = MAX ( a , b )} or {@code y = PWL ( x ) : ( 0 , 1 ) ( 2 , 3 )}. Names may hold brackets, so blanks matter. */
    private void readDefinition() {
        int line = tokens.peek(0).line();
        String name = readLabel();
        Draft.Column result = readVariable();
        Optional<Definition.Keyword> keyword =
                Definition.Keyword.named(tokens.peek(1).text());
        if (!tokens.next().text().equals("=") || keyword.isEmpty()) {
            throw tokens.unexpected("= and then MAX, MIN, ABS or PWL");
        }
        tokens.next();
        Definition definition = new Definition(keyword.get());
        definition.columns().add(result);
        expectWord("(");
        do {
            definition
                    .columns()
                    .add(
                            tokens.at(Kind.NAME) || !keyword.get().isExtremum()
                                    ? readVariable()
                                    : draft.fixedColumn(readCoefficient(), line));
        } while (skipWord(","));
        expectWord(")");
        if (keyword.get() == Definition.Keyword.PWL) {
            tokens.expect(Kind.COLON, "a colon before the breakpoints");
            while (skipWord("(")) {
                double x = readCoefficient();
                expectWord(",");
                definition.breakpoints().add(new PiecewiseLinear.Breakpoint(x, readCoefficient()));
                expectWord(")");
            }
        }
        draft.add(name, line, definition::condition);
    }

    private boolean skipWord(String word) {
        boolean present = tokens.peek(0).isWord(word);
        if (present) {
            tokens.next();
        }
        return present;
    }

    private void expectWord(String word) {
        if (!skipWord(word)) {
            throw tokens.unexpected("'" + word + "' with blanks around it");
        }
    }

    private Draft.Column readVariable() {
        Token name = tokens.expect(Kind.NAME, "a variable");
        onlyBounded.remove(name.text());
        return columnOf(name);
    }

    private double readCoefficient() {
        double sign = tokens.readSigns();
        Token number = tokens.expect(Kind.NUMBER, "a number");
        return sign * source.coefficient(number.line(), number.text());
    }

    private double readNumber() {
        double sign = tokens.readSigns();
        Token number = tokens.expect(Kind.NUMBER, "a number");
        return sign * source.bound(number.line(), number.text());
    }
}
