package dev.egress.modeling.internal.vipr;

import dev.egress.modeling.Model;
import dev.egress.modeling.Sense;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** Verifies a complete certificate of version 1.0 or 1.1, section by section, and that it is about the model. */
public final class CertificateChecker {
    /**
     * What a certificate proves, with the objective's constant added.
     *
     * @param bound empty if it proves that there is no solution
     * @param objective that of the best solution in it, each of which is exactly feasible
     */
    public record Theorem(Optional<BigFraction> bound, Optional<BigFraction> objective) {}

    private final Model model;
    private final Tokens tokens;
    private final StatedModel stated;
    private final int variables;

    /** A bound says that the objective is at least it, or at most it. */
    private final int boundSense;

    private CertificateChecker(Model model, Tokens tokens) {
        this.model = model;
        this.tokens = tokens;
        this.variables = model.variables().size();
        this.boundSense = model.sense() == Sense.MINIMIZE ? Statement.AT_LEAST : Statement.AT_MOST;
        section("VER");
        if (!List.of("1.0", "1.1").contains(tokens.word("a version"))) {
            throw tokens.unexpected("the version 1.0 or 1.1");
        }
        this.stated = new StatedModel(model, readNames());
    }

    /**
     * The model must have linear constraints only. The checkpoint is called now and then, and may throw to end the check.
     *
     * @throws Rejection unless the certificate is sound and about the model
     */
    public static Theorem verify(Model model, InputStream certificate, Runnable checkpoint) {
        return new CertificateChecker(model, new Tokens(certificate, checkpoint)).verify();
    }

    private Theorem verify() {
        boolean[] integer = readIntegers();
        var reader = new StatementReader(tokens, variables, readObjective());
        List<Statement> constraints = readConstraints(reader);
        Optional<Range> range = readRelationToProve();
        Optional<BigFraction> best = readSolutions(constraints, reader.objective(), integer);
        requireConsistent(range, best);
        section("DER");
        Statement conclusion = new Derivations(
                        reader,
                        constraints,
                        integer,
                        best.map(value -> improvementOn(value, reader.objective(), integer)))
                .conclusion(tokens.count("the number of derivations"));
        if (!range.map(claimed -> conclusion.dominates(new Statement(reader.objective(), boundSense, claimed.bound())))
                .orElseGet(conclusion::isAbsurd)) {
            throw tokens.fault("the last constraint does not give what the section RTP claims");
        } else if (!tokens.isAtEnd()) {
            throw tokens.fault("there is more after the last derivation");
        }
        BigFraction constant = stated.objectiveConstant();
        return new Theorem(range.map(claimed -> claimed.bound().add(constant)), best.map(constant::add));
    }

    private void section(String name) {
        tokens.skipComments();
        tokens.expect(name);
    }

    private Rejection otherModel(String difference) {
        return tokens.fault("the certificate is about another model: " + difference);
    }

    private List<String> readNames() {
        section("VAR");
        int count = tokens.count("the number of variables");
        if (count != variables) {
            throw otherModel("it has " + count + " variables, not " + variables);
        }
        List<String> names = new ArrayList<>();
        while (names.size() < count) {
            names.add(tokens.word("the name of a variable"));
        }
        return names;
    }

    private boolean[] readIntegers() {
        section("INT");
        boolean[] integer = new boolean[variables];
        for (int left = tokens.count("the number of integer variables"); left > 0; left--) {
            integer[tokens.index("the index of a variable", variables)] = true;
        }
        for (int index = 0; index < variables; index++) {
            if (integer[index] != stated.variable(index).domain().isInteger()) {
                throw otherModel("it takes " + stated.variable(index).name() + " for "
                        + (integer[index] ? "integer" : "continuous"));
            }
        }
        return integer;
    }

    private LinearForm readObjective() {
        section("OBJ");
        String sense = tokens.word("min or max");
        if (!sense.equals("min") && !sense.equals("max")) {
            throw tokens.unexpected("min or max");
        }
        LinearForm objective = LinearForm.of(StatementReader.sparseVector(tokens, variables));
        if (sense.equals("min") != (model.sense() == Sense.MINIMIZE) || !objective.equals(stated.objective())) {
            throw otherModel("the objectives differ");
        }
        return objective;
    }

    private List<Statement> readConstraints(StatementReader reader) {
        section("CON");
        int count = tokens.count("the number of constraints");
        if (tokens.count("the number of bounds") > count) {
            throw tokens.fault("there are more bounds than constraints");
        }
        List<Statement> constraints = new ArrayList<>();
        while (constraints.size() < count) {
            StatementReader.Named named = reader.constraint();
            if (!stated.tickOff(named.statement())) {
                throw otherModel("its constraint " + named.name() + " is not in this one");
            }
            constraints.add(named.statement());
        }
        Optional<String> missing = stated.missing();
        if (missing.isPresent()) {
            throw otherModel("it lacks " + missing.get());
        }
        return constraints;
    }

    /** No solution is better than {@code bound}, and one is as good as {@code attained}. */
    private record Range(BigFraction bound, Optional<BigFraction> attained) {}

    /** Empty for the claim that there is no solution. */
    private Optional<Range> readRelationToProve() {
        section("RTP");
        if (tokens.accept("infeas")) {
            return Optional.empty();
        }
        tokens.expect("range");
        Optional<BigFraction> lower = numberUnless("-inf");
        Optional<BigFraction> upper = numberUnless("inf");
        boolean minimises = model.sense() == Sense.MINIMIZE;
        return Optional.of(new Range(
                (minimises ? lower : upper).orElseThrow(() -> tokens.fault("the certificate claims no bound")),
                minimises ? upper : lower));
    }

    private Optional<BigFraction> numberUnless(String infinity) {
        return tokens.accept(infinity)
                ? Optional.empty()
                : Optional.of(tokens.number().reduced());
    }

    /** Returns the best objective among them. */
    private Optional<BigFraction> readSolutions(List<Statement> constraints, LinearForm objective, boolean[] integer) {
        section("SOL");
        List<BigFraction> objectives = new ArrayList<>();
        for (int left = tokens.count("the number of solutions"); left > 0; left--) {
            String name = tokens.word("the name of a solution");
            BigFraction[] point = new BigFraction[variables];
            Arrays.fill(point, BigFraction.ZERO);
            StatementReader.sparseVector(tokens, variables).forEach((index, value) -> {
                if (integer[index] && !value.isInteger()) {
                    throw tokens.fault("in solution " + name + ", "
                            + stated.variable(index).name() + " is not whole");
                }
                point[index] = value;
            });
            for (int index = 0; index < constraints.size(); index++) {
                Statement constraint = constraints.get(index);
                if (!Statement.admits(
                        constraint.sense(), constraint.side(), constraint.form().valueAt(point))) {
                    throw tokens.fault("solution " + name + " breaks constraint " + index);
                }
            }
            objectives.add(objective.valueAt(point));
        }
        return objectives.stream().min((one, other) -> boundSense * one.compareTo(other));
    }

    /** The reason {@code sol} sets the known solutions aside, so the derivations alone do not cover them. */
    private void requireConsistent(Optional<Range> range, Optional<BigFraction> best) {
        if (best.isPresent()
                && range.filter(claimed -> Statement.admits(boundSense, claimed.bound(), best.get()))
                        .isEmpty()) {
            throw tokens.fault("a solution in the certificate refutes its own claim");
        }
        Optional<BigFraction> attained = range.flatMap(Range::attained);
        if (attained.isPresent()
                && best.filter(value -> Statement.admits(-boundSense, attained.get(), value))
                        .isEmpty()) {
            throw tokens.fault("no solution in the certificate is as good as the section RTP claims");
        }
    }

    private Statement improvementOn(BigFraction best, LinearForm objective, boolean[] integer) {
        return new Statement(objective, -boundSense, objective.isIntegral(integer) ? best.subtract(boundSense) : best);
    }
}
